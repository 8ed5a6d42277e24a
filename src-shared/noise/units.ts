/** The reference temperature in the definition of noise factor. */
export const T0_K = 290;
/** Exact in the 2019 SI. */
export const BOLTZMANN_J_PER_K = 1.380649e-23;
export const PLANCK_J_S = 6.62607015e-34;
export const SPEED_OF_LIGHT_M_PER_S = 299_792_458;
/** The change in dB for a small relative change in power: 10 / ln 10. */
export const DB_PER_RELATIVE_POWER = 10 / Math.LN10;

/** Recent answers. A budget asks for the same few dozens of times a point, and a power is a solution's dearest step. */
const KEPT = 64;
const keptDb = new Float64Array(KEPT).fill(NaN);
const keptRatios = new Float64Array(KEPT);
/** Spreads round figures, and those a millionth of a dB from them, over different places. */
const SPREAD = Math.PI * 1e6;

export function powerRatioFromDb(valueDb: number): number {
  const place = (valueDb * SPREAD) & (KEPT - 1);
  if (keptDb[place] !== valueDb) {
    keptDb[place] = valueDb;
    keptRatios[place] = 10 ** (valueDb / 10);
  }
  return keptRatios[place] ?? NaN;
}

export function dbFromPowerRatio(ratio: number): number {
  return 10 * Math.log10(ratio);
}

export function wattsFromDbm(powerDbm: number): number {
  return powerRatioFromDb(powerDbm - 30);
}

export function dbmFromWatts(powerW: number): number {
  return dbFromPowerRatio(powerW) + 30;
}

export function noiseTemperatureKFromFigure(noiseFigureDb: number): number {
  return T0_K * (powerRatioFromDb(noiseFigureDb) - 1);
}

/** Null at or below -290 K, where the noise factor has no logarithm. */
export function noiseFigureDbFromTemperature(noiseTemperatureK: number): number | null {
  const noiseFactor = 1 + noiseTemperatureK / T0_K;
  return noiseFactor > 0 ? dbFromPowerRatio(noiseFactor) : null;
}
