import { BOLTZMANN_J_PER_K, PLANCK_J_S, T0_K, powerRatioFromDb } from './units';

/**
 * What stays fixed when the source's body is not at 290 K.
 * - `fixed-hot`: Th = T0·(ENR + 1). Reeve, "Noise Tutorial, Part V", eq. 5-4 and 5-14.
 * - `fixed-excess`: Th = T0·ENR + Tc. The same text's eq. 5-1.
 */
export const CONVENTIONS = ['fixed-hot', 'fixed-excess'] as const;
export type Convention = (typeof CONVENTIONS)[number];

export interface SourceTemperatures {
  hotK: number;
  coldK: number;
}

/** A noise source's temperatures when on and off, from its excess noise ratio and the temperature of its body. */
export function sourceTemperatures(enrDb: number, coldK: number, convention: Convention): SourceTemperatures {
  const excessK = T0_K * powerRatioFromDb(enrDb);
  return { hotK: excessK + (convention === 'fixed-hot' ? T0_K : coldK), coldK };
}

/** No thermometer on a load resolves this, so below it a temperature stays as it was typed. */
const NEGLIGIBLE_K = 0.001;

/**
 * The noise temperature of a body: Planck's law with the zero-point term, (hf/2k)·coth(hf/2kT), after Callen and
 * Welton. It exceeds the physical temperature where hf nears kT, as for a cryogenic load at millimetre waves.
 */
export function radiatedK(physicalK: number, frequencyHz: number): number {
  const zeroPointK = (PLANCK_J_S * frequencyHz) / (2 * BOLTZMANN_J_PER_K);
  // The excess is under (hf/2k)²/3T, which on most benches spares the tanh.
  if (zeroPointK ** 2 < NEGLIGIBLE_K * physicalK) return physicalK;
  const noiseK = zeroPointK / Math.tanh(zeroPointK / physicalK);
  return physicalK > 0 && noiseK - physicalK > NEGLIGIBLE_K ? noiseK : physicalK;
}
