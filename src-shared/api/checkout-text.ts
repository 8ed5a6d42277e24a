import type { CheckoutRequest, CommandTrial, Transcript, TrialOutcome } from './checkout';
import { InputError } from '../core/errors';
import { calibrationSource, sourceAt, isLoads } from '../setup/chain';
import { runFrequenciesHz } from '../setup/converter';
import type { Setup } from '../setup/setup';
import { checkFrequencyHz } from '../setup/probing';

export const TOGGLE_CONSENT =
  'Connect the noise source straight to the receiver, with no DUT. The check-out then switches the 28 V on and off, and measures that through, which must give 0 dB.';

export const OUTCOME_TITLES: Record<TrialOutcome, string> = {
  taken: 'taken',
  refused: 'refused',
  ignored: 'ignored',
  unconfirmed: 'sent, unconfirmed',
  'not-tried': 'not tried',
};

export function hasFailed({ outcome }: CommandTrial): boolean {
  return outcome === 'refused' || outcome === 'ignored';
}

export function blocksRun(trial: CommandTrial): boolean {
  return hasFailed(trial) && !trial.optional;
}

/** The cures, as they go into a set-up's `commands`. */
export function curesOf(trials: readonly CommandTrial[]): Record<string, string> {
  return Object.fromEntries(trials.flatMap(({ name, cure }) => (cure === null ? [] : [[name, cure]])));
}

/** What to do about a command that failed. */
export function trialAdvice(trial: CommandTrial): string | null {
  if (!hasFailed(trial)) return null;
  if (trial.cure !== null) return `Cure: "${trial.name}": ${JSON.stringify(trial.cure)}`;
  return trial.optional
    ? 'A run does without it.'
    : `Find this command in the instrument’s manual, and give it as "${trial.name}" under "commands".`;
}

/** A check-out is made where the set-up calibrates, which for a converter is at its IF. */
export function checkoutRequestFor(setup: Setup, toggle: boolean): CheckoutRequest {
  const { receiver, sourceSwitch, sweep } = setup;
  if (!receiver) throw new InputError('The set-up has no receiver. Give its address.');
  const frequencyHz = checkFrequencyHz(sweep && { frequenciesHz: runFrequenciesHz('calibration', setup) });
  const padded = calibrationSource(setup);
  if (toggle && isLoads(padded.source)) {
    throw new InputError('The set-up calibrates with hot and cold loads, so there is no noise source to toggle.');
  }
  const enrDb = toggle && padded.source.enr !== undefined ? sourceAt(padded, frequencyHz).enrDb : undefined;
  return { receiver, sourceSwitch, frequencyHz, enrDb, toggle };
}

/** One exchange to a line, so that its owner can read what they are about to share. */
export function transcriptText({ links, ...head }: Transcript): string {
  const linkTexts = Object.entries(links).map(([name, { talksOnRequest, exchanges }]) => {
    const lines = exchanges.map((exchange) => JSON.stringify(exchange)).join(',\n');
    return `${JSON.stringify(name)}: {"talksOnRequest": ${talksOnRequest}, "exchanges": [\n${lines}\n]}`;
  });
  return `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "links": {\n${linkTexts.join(',\n')}\n}}\n`;
}

export function transcriptFileName({ request }: Transcript, now = new Date()): string {
  const stamp = now.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return `checkout-${(request.receiver.driver ?? 'profile').replace(/[^\w-]/g, '')}-${stamp}.json`;
}
