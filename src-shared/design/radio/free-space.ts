import { dbFromPowerRatio } from '../../noise/units';
import { wavelengthM } from './aperture';

export { wavelengthM };

export const FREE_SPACE_OHM = 376.730313;
/** The gain of a half-wave dipole, which ERP is referred to. */
export const DIPOLE_GAIN_DBI = 2.15;

/** Between isotropic antennas, each in the other's far field: (4πd/λ)². */
export function freeSpaceLossDb(distanceM: number, frequencyHz: number): number {
  return 2 * dbFromPowerRatio((4 * Math.PI * distanceM) / wavelengthM(frequencyHz));
}

/** The r.m.s. field of a plane wave: E² = S·Z0. */
export function fieldDbuvPerM(fluxDbwPerM2: number): number {
  return fluxDbwPerM2 + dbFromPowerRatio(FREE_SPACE_OHM) + 120;
}
