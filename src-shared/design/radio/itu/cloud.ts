import type { DesignWarning } from '../../warnings/warning';
import { RADIANS_PER_DEG } from '../beam';
import { requireBand } from '../range';
import { requireWithin, unvalidated } from './validity';

// The constants are those of Recommendation ITU-R P.840-9. Credit: ITU.
const MODEL = 'The ITU-R P.840 cloud model';
const THETA = 300 / 273.75;
const STATIC_PERMITTIVITY = 77.66 + 103.3 * (THETA - 1);
const MIDDLE_PERMITTIVITY = 0.0671 * STATIC_PERMITTIVITY;
const OPTICAL_PERMITTIVITY = 3.52;
const PRINCIPAL_GHZ = 20.2 - 146 * (THETA - 1) + 316 * (THETA - 1) ** 2;
const RELAXATIONS: readonly (readonly [step: number, relaxationGhz: number])[] = [
  [STATIC_PERMITTIVITY - MIDDLE_PERMITTIVITY, PRINCIPAL_GHZ],
  [MIDDLE_PERMITTIVITY - OPTICAL_PERMITTIVITY, 39.8 * PRINCIPAL_GHZ],
];
export const CLOUD_BAND_HZ = [1e9, 200e9] as const;
export const CLOUD_ELEVATIONS_DEG = [5, 90] as const;

/** The double Debye model, at 273.75 K. */
export function waterPermittivity(frequencyHz: number): { real: number; imaginary: number } {
  let [real, imaginary] = [OPTICAL_PERMITTIVITY, 0];
  for (const [step, relaxationGhz] of RELAXATIONS) {
    const ratio = frequencyHz / 1e9 / relaxationGhz;
    real += step / (1 + ratio ** 2);
    imaginary += (step * ratio) / (1 + ratio ** 2);
  }
  return { real, imaginary };
}

/** KL: the loss at the zenith for 1 kg/m² of liquid water. */
export function cloudDbPerKgPerM2(frequencyHz: number): number {
  requireBand(MODEL, frequencyHz, CLOUD_BAND_HZ, 'Type the cloud loss instead.');
  const ghz = frequencyHz / 1e9;
  const { real, imaginary } = waterPermittivity(frequencyHz);
  const rayleigh = (0.819 * ghz) / (imaginary * (1 + ((2 + real) / imaginary) ** 2));
  const correction =
    0.1522 * Math.exp(-((ghz + 23.9589) ** 2) / 3299.1) +
    11.51 * Math.exp(-((ghz - 219.2096) ** 2) / 2.7595e6) -
    10.4912;
  return rayleigh * correction;
}

export function slantCloudDb(frequencyHz: number, elevationDeg: number, waterKgPerM2: number): number {
  requireWithin(`${MODEL} holds for elevations`, elevationDeg, CLOUD_ELEVATIONS_DEG, '°');
  return (cloudDbPerKgPerM2(frequencyHz) * waterKgPerM2) / Math.sin(elevationDeg * RADIANS_PER_DEG);
}

export function cloudWarnings(frequencyHz: number): DesignWarning[] {
  return unvalidated(frequencyHz > 45e9, MODEL, 'above 45 GHz');
}
