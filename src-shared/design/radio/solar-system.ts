import { InputError } from '../../core/errors';
import { JY_PER_SFU } from './flux';
import { isInBand, requireBand } from './range';

/** Mean optical diameters. The Sun is larger at radio wavelengths, and the Moon varies from 0.49° to 0.56°. */
export const SUN_DIAMETER_DEG = 0.533;
export const MOON_DIAMETER_DEG = 0.518;

/** The spotless Sun at 1 AU, in three power laws after A. O. Benz. An active Sun is several times stronger. */
export function quietSunFluxJy(frequencyHz: number): number {
  requireBand('The quiet Sun’s flux', frequencyHz, [30e6, 100e9], 'Give fluxSfu.');
  const megahertz = frequencyHz / 1e6;
  const [scale, exponent] = megahertz < 350 ? [1.94e-4, 1.992] : megahertz < 6000 ? [0.845, 0.5617] : [2.79e-5, 1.748];
  return scale * megahertz ** exponent * JY_PER_SFU;
}

/** The mean over a month in the S and X bands (Flock, "Radio Noise", section 7.3.4). */
export function moonBrightnessK(frequencyHz: number): number {
  requireBand('The Moon’s brightness', frequencyHz, [2e9, 12e9], 'Give brightnessK, which is 200 to 300 K.');
  return 240;
}

/** Flux in the deep-space S and X bands at 1 AU (Flock's table 7.3). Jupiter's first is the middle of 91 to 118. */
const PLANETS_JY = { venus: [0.53, 7.4], mars: [0.05, 0.68], jupiter: [104.5, 330], saturn: [14, 170] } as const;

export function planetFluxJy(planet: keyof typeof PLANETS_JY, distanceAu: number, frequencyHz: number): number {
  const [sBandJy, xBandJy] = PLANETS_JY[planet];
  if (isInBand(frequencyHz, [2.2e9, 2.4e9])) return sBandJy / distanceAu ** 2;
  if (isInBand(frequencyHz, [8e9, 8.8e9])) return xBandJy / distanceAu ** 2;
  throw new InputError('A planet’s flux is known from 2.2 to 2.4 GHz and from 8 to 8.8 GHz only. Give fluxJy.');
}
