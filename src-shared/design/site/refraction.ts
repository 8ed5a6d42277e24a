import { InputError } from '../../core/errors';
import { CELSIUS_ZERO_K } from '../../core/unit-sizes';

export const EARTH_RADIUS_M = 6_371_000;
/** 10⁶ over the Earth's radius in km: a ray follows the surface where N falls this fast. */
export const EARTH_CURVATURE_N_PER_KM = 157;

export function refractivityN(temperatureK: number, pressureHpa: number, vapourHpa: number): number {
  return (77.6 / temperatureK) * (pressureHpa + (4810 * vapourHpa) / temperatureK);
}

/** Over liquid water, by ITU-R P.453-14 eq. 9. */
export function saturationHpa(temperatureK: number, pressureHpa: number): number {
  const celsius = temperatureK - CELSIUS_ZERO_K;
  if (celsius < -40.001 || celsius > 50.001) {
    throw new InputError('Humidity can be converted only from −40 to 50 °C. Give the vapour pressure instead.');
  }
  const enhancement = 1 + 1e-4 * (7.2 + pressureHpa * (0.032 + 5.9e-6 * celsius ** 2));
  return enhancement * 6.1121 * Math.exp(((18.678 - celsius / 234.5) * celsius) / (celsius + 257.14));
}

/** Null where the Earth looks flat and K is infinite. */
export function kFactorFromGradient(gradientNPerKm: number): number | null {
  const curvature = EARTH_CURVATURE_N_PER_KM + gradientNPerKm;
  return curvature === 0 ? null : EARTH_CURVATURE_N_PER_KM / curvature;
}

export function gradientFromKFactor(kFactor: number): number {
  if (kFactor === 0) throw new InputError('No gradient gives a K-factor of 0.');
  return EARTH_CURVATURE_N_PER_KM * (1 / kFactor - 1);
}

/** Over a smooth Earth, for a height far below its radius. */
export function horizonM(heightM: number, kFactor: number): number {
  return Math.sqrt(2 * kFactor * EARTH_RADIUS_M * heightM);
}

export function earthBulgeM(nearM: number, farM: number, kFactor: number): number {
  return (nearM * farM) / (2 * kFactor * EARTH_RADIUS_M);
}
