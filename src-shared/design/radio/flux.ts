import { BOLTZMANN_J_PER_K } from '../../noise/units';
import { wavelengthM } from './aperture';
import { RADIANS_PER_DEG } from './beam';

/** In W/m²/Hz. */
const JANSKY = 1e-26;
export const JY_PER_SFU = 1e4;

/** Rayleigh–Jeans: S = 2kT·Ω/λ² (Flock, "Radio Noise", eq. 7.29). */
export function discFluxJy(brightnessK: number, diameterDeg: number, frequencyHz: number): number {
  const solidAngleSr = (Math.PI / 4) * (diameterDeg * RADIANS_PER_DEG) ** 2;
  return (2 * BOLTZMANN_J_PER_K * brightnessK * solidAngleSr) / wavelengthM(frequencyHz) ** 2 / JANSKY;
}

/** S·Ae/2k, for a point on the axis. An antenna takes one polarization, and so half of an unpolarized flux. */
export function pointSourceK(fluxJy: number, effectiveAreaM2: number): number {
  return (fluxJy * JANSKY * effectiveAreaM2) / (2 * BOLTZMANN_J_PER_K);
}
