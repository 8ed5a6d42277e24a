import { inputTitle, numericInputs } from '../../../src-shared/design/link/inputs';
import type { Link } from '../../../src-shared/design/link/schema';
import type { NumericField } from '../form/fields';
import { numericFields } from '../form/inputs';
import { sectionsOf } from './sections';
import { number } from './shorthand';

/** What can be swept, in the order and the words of the form. A copied chain or station has no fields, and comes last. */
export function linkInputs(link: Link): NumericField<Link>[] {
  const paths = numericInputs(link).map(({ input }) => input);
  const copied = paths.filter((path) => /receiver\.(stages|station)\./.test(path));
  return [
    ...numericFields(sectionsOf(link), link).filter(({ path }) => paths.includes(path)),
    ...copied.map((path) => number<Link>(path, inputTitle(path))),
  ];
}
