import type { DesignWarning } from '../../warnings/warning';
import { RADIANS_PER_DEG } from '../beam';
import { requireBand } from '../range';
import { rainSpecificAttenuation, rainWarnings, type RainPath } from './rain';
import { requireWithin, unvalidated } from './validity';

const MODEL = 'The ITU-R P.618 rain model';
const EFFECTIVE_EARTH_RADIUS_KM = 8500;
const LOWEST_FLAT_EARTH_DEG = 5;
export const SLANT_RAIN_BAND_HZ = [1e9, 55e9] as const;
/** Our limits. The lower one catches kilometres typed as metres. */
export const RAIN_HEIGHTS_M = [100, 10_000] as const;
export const AVAILABILITIES_PERCENT = [95, 99.999] as const;

/** `rainMmPerHour` is the rate exceeded for 0.01 % of an average year. Heights are above sea level. */
export interface SlantRainPath extends RainPath {
  latitudeDeg: number;
  stationHeightM: number;
  rainHeightM: number;
  availabilityPercent: number;
}

export interface SlantRain {
  /** Exceeded for the part of the year that is not available. */
  lossDb: number;
  /** Exceeded for 0.01 % of the year. */
  referenceLossDb: number;
  /** Below the rain height. */
  slantKm: number;
}

/** The method and constants of Recommendation ITU-R P.618-14. Credit: ITU. */
export function slantRain(path: SlantRainPath): SlantRain {
  const { frequencyHz, elevationDeg, availabilityPercent } = path;
  requireBand(MODEL, frequencyHz, SLANT_RAIN_BAND_HZ, 'Type the rain loss instead.');
  requireWithin(`${MODEL} holds for elevations`, elevationDeg, [0, 90], '°');
  requireWithin(`${MODEL} holds for availabilities`, availabilityPercent, AVAILABILITIES_PERCENT, ' %');
  const depthKm = (path.rainHeightM - path.stationHeightM) / 1000;
  if (depthKm <= 0) return { lossDb: 0, referenceLossDb: 0, slantKm: 0 };

  const ghz = frequencyHz / 1e9;
  const elevation = elevationDeg * RADIANS_PER_DEG;
  const [sine, cosine] = [Math.sin(elevation), Math.cos(elevation)];
  const slantKm =
    elevationDeg >= LOWEST_FLAT_EARTH_DEG
      ? depthKm / sine
      : (2 * depthKm) / (Math.sqrt(sine ** 2 + (2 * depthKm) / EFFECTIVE_EARTH_RADIUS_KM) + sine);
  const { dbPerKm } = rainSpecificAttenuation(path);
  if (dbPerKm === 0) return { lossDb: 0, referenceLossDb: 0, slantKm };

  const groundKm = slantKm * cosine;
  const cellKm = groundKm / (1 + 0.78 * Math.sqrt((groundKm * dbPerKm) / ghz) - 0.38 * (1 - Math.exp(-2 * groundKm)));
  const wetKm = Math.atan2(depthKm, cellKm) > elevation ? cellKm / cosine : depthKm / sine;
  const tropicalDeg = Math.max(0, 36 - Math.abs(path.latitudeDeg));
  const thinning = (31 * (1 - Math.exp(-elevationDeg / (1 + tropicalDeg))) * Math.sqrt(wetKm * dbPerKm)) / ghz ** 2;
  const referenceLossDb = (dbPerKm * wetKm) / (1 + Math.sqrt(sine) * (thinning - 0.45));

  const percent = 100 - availabilityPercent;
  const beta =
    percent >= 1 || tropicalDeg === 0 ? 0 : 0.005 * tropicalDeg + (elevationDeg >= 25 ? 0 : 1.8 - 4.25 * sine);
  const exponent = 0.655 + 0.033 * Math.log(percent) - 0.045 * Math.log(referenceLossDb) - beta * (1 - percent) * sine;
  return { lossDb: referenceLossDb * (percent / 0.01) ** -exponent, referenceLossDb, slantKm };
}

export function slantRainWarnings({
  frequencyHz,
  elevationDeg,
  rainHeightM,
  stationHeightM,
}: SlantRainPath): DesignWarning[] {
  if (rainHeightM <= stationHeightM) {
    const message =
      'The rain height is not above the station, so there is no rain loss. Check both heights and their units.';
    return [{ code: 'above-the-rain', message }];
  }
  return [...rainWarnings(frequencyHz), ...unvalidated(elevationDeg < 20, MODEL, 'below 20° of elevation')];
}
