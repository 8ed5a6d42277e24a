import { InputError } from '../../core/errors';
import { formatFrequency } from '../../core/quantity';

export type BandHz = readonly [lowest: number, highest: number];

export function isInBand(frequencyHz: number, [lowestHz, highestHz]: BandHz): boolean {
  return frequencyHz >= lowestHz && frequencyHz <= highestHz;
}

/** Refuses a frequency that a model does not cover. `remedy` says what to do instead. */
export function requireBand(model: string, frequencyHz: number, band: BandHz, remedy: string): void {
  if (isInBand(frequencyHz, band)) return;
  const [lowest, highest, asked] = [...band, frequencyHz].map((each) => formatFrequency(each));
  throw new InputError(`${model} holds from ${lowest} to ${highest}, not at ${asked}. ${remedy}`);
}
