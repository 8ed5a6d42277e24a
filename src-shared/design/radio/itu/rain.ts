import type { DesignWarning } from '../../warnings/warning';
import { RADIANS_PER_DEG } from '../beam';
import { requireBand } from '../range';
import { unvalidated } from './validity';

const MODEL = 'The ITU-R P.838 rain model';
export const RAIN_BAND_HZ = [1e9, 1000e9] as const;
export const CIRCULAR_TILT_DEG = 45;

/** A curve in x = log f(GHz): Σ a·exp(−((x − b)/c)²) + slope·x + offset. */
interface Fit {
  gaussians: readonly (readonly [a: number, b: number, c: number])[];
  slope: number;
  offset: number;
}

// The coefficients of Recommendation ITU-R P.838-3. Credit: ITU.
const LOG_K_HORIZONTAL: Fit = {
  gaussians: [
    [-5.3398, -0.10008, 1.13098],
    [-0.35351, 1.2697, 0.454],
    [-0.23789, 0.86036, 0.15354],
    [-0.94158, 0.64552, 0.16817],
  ],
  slope: -0.18961,
  offset: 0.71147,
};
const LOG_K_VERTICAL: Fit = {
  gaussians: [
    [-3.80595, 0.56934, 0.81061],
    [-3.44965, -0.22911, 0.51059],
    [-0.39902, 0.73042, 0.11899],
    [0.50167, 1.07319, 0.27195],
  ],
  slope: -0.16398,
  offset: 0.63297,
};
const ALPHA_HORIZONTAL: Fit = {
  gaussians: [
    [-0.14318, 1.82442, -0.55187],
    [0.29591, 0.77564, 0.19822],
    [0.32177, 0.63773, 0.13164],
    [-5.3761, -0.9623, 1.47828],
    [16.1721, -3.2998, 3.4399],
  ],
  slope: 0.67849,
  offset: -1.95537,
};
const ALPHA_VERTICAL: Fit = {
  gaussians: [
    [-0.07771, 2.3384, -0.76284],
    [0.56727, 0.95545, 0.54039],
    [-0.20238, 1.1452, 0.26809],
    [-48.2991, 0.791669, 0.116226],
    [48.5833, 0.791459, 0.116479],
  ],
  slope: -0.053739,
  offset: 0.83433,
};

export interface RainPath {
  frequencyHz: number;
  rainMmPerHour: number;
  elevationDeg: number;
  /** Of the polarization: 0 is horizontal, 90 vertical and 45 circular. */
  tiltDeg: number;
}

export function rainSpecificAttenuation(path: RainPath): { k: number; alpha: number; dbPerKm: number } {
  const { frequencyHz, rainMmPerHour, elevationDeg, tiltDeg } = path;
  requireBand(MODEL, frequencyHz, RAIN_BAND_HZ, 'Type the rain loss instead.');
  const x = Math.log10(frequencyHz / 1e9);
  const at = ({ gaussians, slope, offset }: Fit): number =>
    gaussians.reduce((sum, [a, b, c]) => sum + a * Math.exp(-(((x - b) / c) ** 2)), slope * x + offset);
  const leaning = Math.cos(elevationDeg * RADIANS_PER_DEG) ** 2 * Math.cos(2 * tiltDeg * RADIANS_PER_DEG);
  const horizontal = (10 ** at(LOG_K_HORIZONTAL) * (1 + leaning)) / 2;
  const vertical = (10 ** at(LOG_K_VERTICAL) * (1 - leaning)) / 2;
  const k = horizontal + vertical;
  const alpha = (horizontal * at(ALPHA_HORIZONTAL) + vertical * at(ALPHA_VERTICAL)) / k;
  return { k, alpha, dbPerKm: k * rainMmPerHour ** alpha };
}

export function rainWarnings(frequencyHz: number): DesignWarning[] {
  return unvalidated(frequencyHz > 29e9, MODEL, 'above 29 GHz');
}
