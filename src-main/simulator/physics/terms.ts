import type { BenchModel } from './model';
import { rowsAround } from './rows';

export const REFERENCE_K = 290;

export function ratioOf(valueDb: number): number {
  return 10 ** (valueDb / 10);
}

export function addedNoiseK(noiseFigureDb: number): number {
  return REFERENCE_K * (ratioOf(noiseFigureDb) - 1);
}

/** h/k. */
const KELVIN_PER_HZ = 4.799243073e-11;

/** What a body emits: Planck's law, and half a photon. A set-up's temperature stands where they add under 1 mK. */
export function emittedK(physicalK: number, frequencyHz: number): number {
  const photonK = KELVIN_PER_HZ * frequencyHz;
  const noiseK = photonK / Math.expm1(photonK / physicalK) + photonK / 2;
  return physicalK > 0 && noiseK > physicalK + 0.001 ? noiseK : physicalK;
}

export type BareSource = Pick<BenchModel, 'enrDb' | 'hotK' | 'coldK' | 'convention'>;

/** The source's available noise temperature at its own connector. */
export function bareSourceK(model: BareSource, frequencyHz: number, drive: number): number {
  const coldK = emittedK(model.coldK, frequencyHz);
  // A relay is on one load or the other, whatever the voltage on its coil.
  if (model.hotK) return drive > 0.5 ? emittedK(model.hotK, frequencyHz) : coldK;
  const excessK = REFERENCE_K * ratioOf(enrDbAt(model.enrDb, frequencyHz));
  const hotK = excessK + (model.convention === 'fixed-hot' ? REFERENCE_K : coldK);
  return coldK + drive * (hotK - coldK);
}

function enrDbAt(enr: BenchModel['enrDb'], frequencyHz: number): number {
  if (typeof enr === 'number') return enr;
  const { lower, upper, share } = rowsAround(enr, frequencyHz);
  return lower.enrDb + share * (upper.enrDb - lower.enrDb);
}
