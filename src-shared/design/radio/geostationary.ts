import { InputError } from '../../core/errors';
import { RADIANS_PER_DEG } from './beam';

/** WGS 84, and the orbit whose period is one sidereal day. */
const EQUATORIAL_RADIUS_M = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ORBIT_RADIUS_M = 42_164_170;

/** The Earth's width as the satellite sees it. */
export const EARTH_DIAMETER_DEG = (2 * Math.asin(EQUATORIAL_RADIUS_M / ORBIT_RADIUS_M)) / RADIANS_PER_DEG;

export interface GeostationaryPath {
  latitudeDeg: number;
  longitudeDeg: number;
  heightM?: number;
  satelliteLongitudeDeg: number;
}

export interface LookAngles {
  distanceM: number;
  /** Geometric: refraction is left out. */
  elevationDeg: number;
  /** Clockwise from true north. */
  azimuthDeg: number;
}

export function lookAngles(path: GeostationaryPath): LookAngles {
  const { latitudeDeg, longitudeDeg, heightM = 0, satelliteLongitudeDeg } = path;
  const [sine, cosine] = [Math.sin(latitudeDeg * RADIANS_PER_DEG), Math.cos(latitudeDeg * RADIANS_PER_DEG)];
  const eastwardRad = (satelliteLongitudeDeg - longitudeDeg) * RADIANS_PER_DEG;
  const eccentricitySquared = FLATTENING * (2 - FLATTENING);
  const normalM = EQUATORIAL_RADIUS_M / Math.sqrt(1 - eccentricitySquared * sine ** 2);
  // From the site to the satellite: away from the Earth's axis, along it, and to the east.
  const outwardM = ORBIT_RADIUS_M * Math.cos(eastwardRad) - (normalM + heightM) * cosine;
  const axialM = -(normalM * (1 - eccentricitySquared) + heightM) * sine;
  const eastM = ORBIT_RADIUS_M * Math.sin(eastwardRad);
  const [northM, upM] = [axialM * cosine - outwardM * sine, outwardM * cosine + axialM * sine];
  const elevationDeg = Math.atan2(upM, Math.hypot(eastM, northM)) / RADIANS_PER_DEG;
  if (elevationDeg < 0) {
    throw new InputError(
      `The satellite is ${(-elevationDeg).toFixed(1)}° below the horizon. Longitudes to the west are negative.`,
    );
  }
  return {
    distanceM: Math.hypot(eastM, northM, upM),
    elevationDeg,
    azimuthDeg: (Math.atan2(eastM, northM) / RADIANS_PER_DEG + 360) % 360,
  };
}
