import { InputError } from '../core/errors';
import { powerRatioFromDb } from '../noise/units';
import { formatFrequency } from '../core/quantity';
import type { RunKind } from './run';
import type { Converter, Setup } from './setup';
import { sweepFrequenciesHz } from './sweep';

export interface Conversion {
  loHz: number;
  /** What the DUT puts out, and the receiver is tuned to. */
  ifHz: number;
  /** The other input frequency that reaches the same output. */
  imageHz: number;
  /** The image's gain over the wanted sideband's: 0 for a pure single sideband, 1 for double sideband. */
  imageRatio: number;
}

/** How much less gain a converter's image has: infinitely less where there is none. */
export function imageRejectionDbOf({ imageRejectionDb, sideband }: Converter): number {
  return imageRejectionDb ?? (sideband === 'double' ? 0 : Infinity);
}

/** The frequencies around a converter whose input is at `rfHz`. */
export function conversionAt(converter: Converter, rfHz: number): Conversion {
  const { sideband } = converter;
  const side = sideband === 'lower' ? -1 : 1;
  const fixedIfHz = converter.ifHz ?? 0;
  const loHz = converter.loHz ?? (sideband === 'sum' ? fixedIfHz - rfHz : rfHz - side * fixedIfHz);
  const offsetHz = sideband === 'double' ? Math.abs(rfHz - loHz) : side * (rfHz - loHz);
  const ifHz = Math.round(sideband === 'sum' ? rfHz + loHz : offsetHz);
  if (ifHz <= 0 || loHz <= 0) {
    const fixed =
      converter.loHz === undefined ? `an IF of ${formatFrequency(fixedIfHz)}` : `an LO at ${formatFrequency(loHz)}`;
    throw new InputError(
      `With ${fixed}, ${formatFrequency(rfHz)} cannot be the "${sideband}" sideband. Check the sweep and the sideband.`,
    );
  }
  const imageHz = sideband === 'sum' ? ifHz + loHz : Math.abs(2 * loHz - rfHz);
  return { loHz, ifHz, imageHz, imageRatio: powerRatioFromDb(-imageRejectionDbOf(converter)) };
}

/** Where the receiver listens while the DUT's input is at `frequencyHz`. */
export function receiverFrequencyHz({ converter }: Setup, frequencyHz: number): number {
  return converter ? conversionAt(converter, frequencyHz).ifHz : frequencyHz;
}

/** The frequencies that a run's readings carry: the DUT's input in a measurement, the receiver's in a calibration. */
export function runFrequenciesHz(kind: RunKind, setup: Setup): number[] {
  const inputHz = sweepFrequenciesHz(setup.sweep);
  if (kind === 'measurement') return inputHz;
  return [...new Set(inputHz.map((frequencyHz) => receiverFrequencyHz(setup, frequencyHz)))].sort((a, b) => a - b);
}
