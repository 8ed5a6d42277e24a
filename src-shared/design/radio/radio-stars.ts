import { requireBand, type BandHz } from './range';

/**
 * log S(Jy) = Σ aᵢ·(log f(GHz))ⁱ, from Perley and Butler, "An Accurate Flux Density Scale from 50 MHz to 50 GHz",
 * table 5. The diameters are rough, and matter only to a beam under half a degree.
 */
export const RADIO_STARS = {
  'cassiopeia-a': { terms: [3.3584, -0.7518, -0.035, -0.071], bandHz: [200e6, 4e9], diameterDeg: 0.077 },
  'cygnus-a': { terms: [3.3498, -1.0022, -0.225, 0.023, 0.043], bandHz: [50e6, 12e9], diameterDeg: 0.04 },
  'taurus-a': { terms: [2.9516, -0.217, -0.047, -0.067], bandHz: [50e6, 4e9], diameterDeg: 0.077 },
  'virgo-a': { terms: [2.4466, -0.8116, -0.048], bandHz: [50e6, 3e9], diameterDeg: 0.1 },
} satisfies Record<string, { terms: number[]; bandHz: BandHz; diameterDeg: number }>;

const SCALE_YEAR = 2016;

export function radioStarFluxJy(star: keyof typeof RADIO_STARS, frequencyHz: number): number {
  const { terms, bandHz } = RADIO_STARS[star];
  requireBand('The flux scale', frequencyHz, bandHz, 'Give fluxJy.');
  const logGhz = Math.log10(frequencyHz / 1e9);
  return 10 ** terms.reduce((sum, term, power) => sum + term * logGhz ** power, 0);
}

/**
 * Cassiopeia A's flux over that of the scale above. Reichart and Stephens (2000) find 0.6 to 0.7 % a year at all radio
 * frequencies, and that the faster rates of Baars et al. (1977) no longer hold.
 */
export function cassiopeiaFading(year: number): number {
  return (1 - 0.0065) ** (year - SCALE_YEAR);
}
