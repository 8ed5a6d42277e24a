import type { Through } from '../../../src-shared/api/checkout';
import { averageReadings } from '../../../src-shared/solve/averaging';
import { computeCurve } from '../../../src-shared/result/result';
import type { Reading } from '../../../src-shared/setup/run';
import { DB_PER_RELATIVE_POWER, dbFromPowerRatio, powerRatioFromDb } from '../../../src-shared/noise/units';
import { formatFixed } from '../../../src-shared/core/quantity';
import type { NoiseReader } from '../noise-reader';
import { planSweep } from '../sweep-plan';

const SECONDS_PER_STATE = 0.3;
const SIGMAS = 4;
/** What a sound receiver's gain may move between two steps a few seconds apart. */
const DRIFT_DB = 0.05;
/** With a wider tolerance than this, a faulty bench would pass too. */
const WIDEST_GAIN_TOLERANCE_DB = 1;

/** Calibrates and measures with nothing changed in between. */
export async function measureThrough(reader: NoiseReader, frequencyHz: number, enrDb: number): Promise<Through> {
  const costs = { switchSeconds: reader.switchSeconds, coldOnly: false, slowToTune: false };
  const step = async (): Promise<Reading[]> => {
    const readings: Reading[] = [];
    for (const visit of planSweep([frequencyHz], SECONDS_PER_STATE, costs)) readings.push(await reader.read(visit));
    return readings;
  };
  const calibration = await step();
  return judgeThrough(calibration, await step(), enrDb);
}

export function judgeThrough(calibration: readonly Reading[], measured: readonly Reading[], enrDb: number): Through {
  const setup = { source: { enr: enrDb }, losses: { atSource: [], beforeDut: [], afterDut: [] } };
  const [point] = computeCurve(setup, measured, calibration).points;
  const { gainDb = null, noiseFigureDb = null, repeatabilityDb, receiverNoiseFigureDb } = point ?? {};
  const gainToleranceDb = DRIFT_DB + SIGMAS * Math.hypot(excessScatterDb(calibration), excessScatterDb(measured));
  // A through's own noise is the small difference of two receiver noises, so drift is magnified by the receiver's.
  const driftRatio = (powerRatioFromDb(DRIFT_DB) - 1) * powerRatioFromDb(receiverNoiseFigureDb ?? 0);
  const noiseFigureToleranceDb = dbFromPowerRatio(1 + driftRatio) + SIGMAS * (repeatabilityDb ?? 0);
  const isTelling = gainToleranceDb <= WIDEST_GAIN_TOLERANCE_DB;
  const passed =
    isTelling &&
    Math.abs(gainDb ?? Infinity) <= gainToleranceDb &&
    Math.abs(noiseFigureDb ?? Infinity) <= noiseFigureToleranceDb;
  const figure = (valueDb: number | null, toleranceDb: number): string =>
    valueDb === null ? 'no value' : `${formatFixed(valueDb, 2)} dB (±${formatFixed(toleranceDb, 2)} allowed)`;
  const figures = `gain ${figure(gainDb, gainToleranceDb)}, noise figure ${figure(noiseFigureDb, noiseFigureToleranceDb)}.`;
  const message = passed
    ? `The through gives 0 dB: ${figures}`
    : isTelling
      ? `The through does not give 0 dB: ${figures} Let the receiver warm up, tighten the connectors, and look for a signal leaking in.`
      : `The through scatters too much to prove anything: ${figures} Use less attenuation, or a preamplifier.`;
  return { passed, message, gainDb, gainToleranceDb, noiseFigureDb, noiseFigureToleranceDb };
}

/** One standard deviation of hot less cold, to which gain is proportional. */
function excessScatterDb(readings: readonly Reading[]): number {
  const [{ hot, cold } = { hot: null, cold: null }] = averageReadings(readings);
  if (!hot || !cold || hot.powerW <= cold.powerW) return 0;
  const scatterW = Math.hypot(hot.powerW * (hot.relativeError ?? 0), cold.powerW * (cold.relativeError ?? 0));
  return (DB_PER_RELATIVE_POWER * scatterW) / (hot.powerW - cold.powerW);
}
