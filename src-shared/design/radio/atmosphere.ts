import { InputError } from '../../core/errors';
import type { DesignWarning } from '../warnings/warning';
import { powerRatioFromDb } from '../../noise/units';
import { RADIANS_PER_DEG } from './beam';
import { ituLosses, type ItuSite } from './itu/losses';

/** Radiating temperatures in temperate regions (Flock, "Radio Noise", section 7.2). Rain's is lower since it scatters. */
export const AIR_K = 280;
export const RAIN_K = 260;

export interface AtmosphereInput {
  gasLossDb?: number;
  cloudLossDb?: number;
  rainLossDb?: number;
  atZenith?: boolean;
  airK?: number;
  airInRainK?: number;
  rainK?: number;
  itu?: ItuSite;
}

/** A brightness T beyond the atmosphere is seen from the ground as T·transmission + airNoiseK + rainNoiseK. */
export interface SkyPath {
  transmission: number;
  /** From gas and cloud. */
  airNoiseK: number;
  rainNoiseK: number;
}

export interface AtmospherePaths {
  gasLossDb: number;
  cloudLossDb: number;
  rainLossDb: number;
  clear: SkyPath;
  rainy: SkyPath;
  warnings: DesignWarning[];
}

/** Path length over that at the zenith: Flock's eq. 7.27, and below 10° eq. 7.28, which allows for a round Earth. */
export function airMass(elevationDeg: number): number {
  const sine = Math.sin(elevationDeg * RADIANS_PER_DEG);
  return elevationDeg >= 10 ? 1 / sine : 2 / (Math.sqrt(sine ** 2 + 0.00235) + sine);
}

/** A typed zero counts as given. */
export function isGasGiven({ gasLossDb, itu }: AtmosphereInput): boolean {
  return gasLossDb !== undefined || itu?.gas === true;
}

/**
 * True where gas matters on a path to space, and none is given.
 * By ITU-R P.676 the zenith loss is 0.03 to 0.05 dB from 1 to 10 GHz, and rises steeply above.
 */
export function isGasLeftOut(
  atmosphere: AtmosphereInput,
  elevationDeg: number | undefined,
  frequencyHz: number,
): boolean {
  const matters = frequencyHz > 10e9 || (frequencyHz > 1e9 && elevationDeg !== undefined && elevationDeg < 10);
  return matters && !isGasGiven(atmosphere);
}

/** Flock's eq. 7.22, for a layer of air above a layer of rain. */
function skyPath(airLossDb: number, airK: number, rainLossDb: number, rainK: number): SkyPath {
  const [air, rain] = [powerRatioFromDb(-airLossDb), powerRatioFromDb(-rainLossDb)];
  return { transmission: air * rain, airNoiseK: (1 - air) * airK * rain, rainNoiseK: (1 - rain) * rainK };
}

/** The losses along the path, and the noise that they make, in clear sky and in cloud and rain. */
export function pathsThrough(
  atmosphere: AtmosphereInput,
  elevationDeg: number | undefined,
  frequencyHz: number,
): AtmospherePaths {
  const { atZenith, itu = {}, airK = AIR_K, airInRainK = airK, rainK = RAIN_K } = atmosphere;
  if (atZenith && elevationDeg === undefined) throw new InputError('Losses at the zenith need elevationDeg.');
  const scale = atZenith && elevationDeg !== undefined ? airMass(elevationDeg) : 1;
  const {
    gasLossDb = scale * (atmosphere.gasLossDb ?? 0),
    cloudLossDb = scale * (atmosphere.cloudLossDb ?? 0),
    rainLossDb = atmosphere.rainLossDb ?? 0,
    warnings,
  } = ituLosses(itu, elevationDeg, frequencyHz);
  return {
    gasLossDb,
    cloudLossDb,
    rainLossDb,
    clear: skyPath(gasLossDb, airK, 0, rainK),
    rainy: skyPath(gasLossDb + cloudLossDb, rainLossDb > 0 ? airInRainK : airK, rainLossDb, rainK),
    warnings,
  };
}
