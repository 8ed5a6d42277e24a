import { numericInputs } from '../../../src-shared/design/link/inputs';
import { linkSchema, type Link } from '../../../src-shared/design/link/schema';
import { InputError } from '../../../src-shared/core/errors';
import { attempt } from '../../common/attempt';
import { sameData } from '../../../src-shared/core/same-data';
import { Draft } from '../draft.svelte';
import { edited, valueAt } from '../form/edit';
import type { Form } from '../form/fields';
import { inFormWords } from '../form/words';
import { sectionsOf } from './sections';

export const draft = new Draft<Link>('link', {
  frequencyHz: 1296e6,
  transmitter: { powerW: 1, antenna: { gainDbi: 0 } },
  path: { distanceM: 10_000 },
  receiver: { antenna: { gainDbi: 0 }, noiseFigureDb: 3 },
  bandwidthHz: 25e3,
  thresholdCnDb: 10,
});

export const reworded = (message: string): string => inFormWords(message, sectionsOf(draft.study));

/** A sweep ends with the input that it varies. */
export function replaceLink(link: Link): void {
  const isStale = link.sweep && !numericInputs(link).some(({ input }) => input === link.sweep?.input);
  draft.replace(isStale ? { ...link, sweep: undefined } : link);
}

/** Even an empty atmosphere would replace a copied station's, and even empty ITU-R models ask for a path into space. */
function withoutEmptyWeather(link: Link): Link {
  return ['atmosphere.itu', 'atmosphere', 'uplink.atmosphere.itu', 'uplink.atmosphere'].reduce(
    (each, path) => (sameData(valueAt(each, path), {}) ? edited(linkSchema, each, { [path]: undefined }) : each),
    link,
  );
}

export const form: Form<Link> = {
  schema: linkSchema,
  get study() {
    return draft.study;
  },
  change(changes) {
    const outcome = attempt(() => edited(linkSchema, draft.study, changes));
    if (outcome.error !== undefined) throw new InputError(reworded(outcome.error));
    replaceLink(withoutEmptyWeather(outcome.value));
  },
};
