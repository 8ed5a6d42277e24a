import { InputError } from '../../core/errors';
import { requireBand } from './range';

/**
 * A rule of thumb for a television dish, from "Satellite TVRO G/T calculations", eq. 18. That text states no range:
 * the limits here keep it to the dishes and bands that it is about.
 */
export function smallDishGroundK(diameterM: number, elevationDeg: number, frequencyHz: number): number {
  const remedy = 'Give groundNoiseK or groundFraction.';
  requireBand('The estimate of ground noise', frequencyHz, [2e9, 22e9], remedy);
  if (diameterM < 0.3 || diameterM > 5 || elevationDeg < 5) {
    throw new InputError(`The estimate of ground noise is for dishes of 0.3 to 5 m, at 5° or higher. ${remedy}`);
  }
  return 15 + 30 / diameterM + 180 / elevationDeg;
}
