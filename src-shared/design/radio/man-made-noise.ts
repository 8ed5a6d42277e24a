import { T0_K, powerRatioFromDb } from '../../noise/units';
import { requireBand } from './range';

/** c and d of ITU-R P.372's median, c − d·log f(MHz) dB above kT0. Credit: ITU. */
const TERMS_DB = {
  city: [76.8, 27.7],
  residential: [72.5, 27.7],
  rural: [67.2, 27.7],
  'quiet-rural': [53.6, 28.6],
} as const;

/** As a short, lossless vertical antenna near the ground receives it. */
export function manMadeNoiseK(environment: keyof typeof TERMS_DB, frequencyHz: number): number {
  requireBand('The man-made noise model', frequencyHz, [0.3e6, 250e6], 'Leave out manMade.');
  const [c, d] = TERMS_DB[environment];
  return T0_K * powerRatioFromDb(c - d * Math.log10(frequencyHz / 1e6));
}
