import { InputError } from '../core/errors';
import { formatFrequency } from '../core/quantity';
import type { Sweep } from './setup';

/** The frequencies to visit, rising, in whole hertz as instruments tune. */
export function sweepFrequenciesHz(sweep: Sweep | undefined): number[] {
  const frequenciesHz = (sweep?.frequenciesHz ?? evenSteps(sweep)).map(Math.round).sort((a, b) => a - b);
  const repeatedHz = frequenciesHz.find((frequencyHz, index) => frequencyHz === frequenciesHz[index - 1]);
  if (repeatedHz !== undefined) {
    throw new InputError(`The sweep visits ${formatFrequency(repeatedHz)} twice. List it once, or use fewer points.`);
  }
  return frequenciesHz;
}

function evenSteps(sweep: Sweep | undefined): number[] {
  const { startHz, stopHz, points } = sweep ?? {};
  if (startHz === undefined || stopHz === undefined || points === undefined) {
    throw new InputError(
      'The set-up has no sweep. Give a start, a stop and points, or a list: in a file, startHz, stopHz and points, or frequenciesHz.',
    );
  }
  if (stopHz < startHz) {
    throw new InputError(
      `The sweep stops at ${formatFrequency(stopHz)}, below its start at ${formatFrequency(startHz)}.`,
    );
  }
  if (points === 1) {
    if (stopHz !== startHz) throw new InputError('A sweep of one point must start and stop at the same frequency.');
    return [startHz];
  }
  return Array.from({ length: points }, (_, index) => startHz + ((stopHz - startHz) * index) / (points - 1));
}
