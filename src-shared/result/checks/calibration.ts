import { isLoads } from '../../setup/chain';
import { advising, type Warning } from '../../core/warnings';
import type { Setup } from '../../setup/setup';
import { powerUnitOf } from '../../setup/power-unit';
import { BOLTZMANN_J_PER_K, DB_PER_RELATIVE_POWER, dbFromPowerRatio } from '../../noise/units';
import { formatAge } from '../../core/age';
import { median } from '../../core/statistics';
import { deliveredBy, where, type Circumstances, type SolvedPoint } from './common';

const OLD_SECONDS = 4 * 3600;
/** How far the gain may drift, and Y move beyond its scatter, with nothing changed on the bench. */
const SAME_GAIN_DB = 0.3;
const SAME_Y_DB = 0.05;
/** No analyzer is this quiet without an amplifier ahead of it. */
const BEST_RECEIVER_DB = 1.5;
/** An analyzer reads the level at its own input, so it shows no gain. Gain with a low noise figure is an amplifier. */
const AMPLIFIED = { gainDb: 10, noiseFigureDb: 6 };
/** A receiver with an attenuator reads true levels, so this much gain is an amplifier whatever the noise figure. */
const MOST_ANALYZER_GAIN_DB = 6;

/** Compares the powers themselves, so that losses in the set-up cannot hide it. */
function readsAsCalibration({ model: { measurement, calibration } }: SolvedPoint): boolean {
  if (!measurement.hotW || !calibration?.hotW) return false;
  const hotDb = dbFromPowerRatio(measurement.hotW / calibration.hotW);
  if (!(Math.abs(hotDb) < SAME_GAIN_DB)) return false;
  const coldDb = dbFromPowerRatio(measurement.coldW / calibration.coldW);
  const errors = [measurement.hotError, measurement.coldError, calibration.hotError, calibration.coldError];
  const scatterDb = 3 * DB_PER_RELATIVE_POWER * Math.hypot(...errors.map((error) => error ?? 0));
  return Math.abs(hotDb - coldDb) < SAME_Y_DB + scatterDb;
}

function receiverWattsPerKelvin({ model: { measurement }, receiver }: SolvedPoint): number {
  if (receiver) return receiver.response?.wattsPerKelvin ?? NaN;
  const { hotK, coldK } = deliveredBy(measurement);
  return ((measurement.hotW ?? NaN) - measurement.coldW) / (hotK - coldK);
}

/** Flagged points count too: with the DUT left in, scatter makes half the noise figures negative. */
export function checkDutInCalibration(setup: Setup, points: readonly SolvedPoint[], known: Circumstances): Warning[] {
  if (points.filter(readsAsCalibration).length > 0.8 * points.length) {
    const finding =
      'The readings are the same as in the calibration, as for 0 dB of gain and noise figure. Either the DUT was left ' +
      'in during the calibration, or is not in now, or this is a through.';
    return [advising('dut-in-calibration', finding)];
  }
  const field = known.kind === 'calibration' ? 'noiseFigureDb' : 'receiverNoiseFigureDb';
  const solved = points.filter(({ result }) => result[field] !== null);
  const figureDb = median(solved.map(({ result }) => result[field] ?? NaN));
  const unit = powerUnitOf(points[0]?.point.readings ?? []);
  // Relative powers tell nothing of the receiver's gain.
  const bandwidthHz = unit === 'dBm/Hz' ? 1 : unit === 'dBm' ? (known.receiver.rbwHz ?? NaN) : NaN;
  const gainDb = dbFromPowerRatio(median(solved.map(receiverWattsPerKelvin)) / (BOLTZMANN_J_PER_K * bandwidthHz));
  const unexplainedDb = gainDb - (setup.externalPreampGainDb ?? 0);
  const amplified =
    (unexplainedDb > AMPLIFIED.gainDb && figureDb < AMPLIFIED.noiseFigureDb) ||
    (unexplainedDb > MOST_ANALYZER_GAIN_DB && typeof known.receiver.attenuationDb === 'number');
  // Physical loads are used on receivers that really are that quiet.
  const mayBeQuiet = isLoads(setup.source) || Boolean(setup.externalPreampGainDb);
  if (!amplified && !(figureDb < BEST_RECEIVER_DB && !mayBeQuiet)) return [];
  const finding =
    `The calibration gives the receiver a noise figure of ${figureDb.toFixed(1)} dB` +
    `${amplified ? ` and ${gainDb.toFixed(0)} dB of gain` : ''}, as if an amplifier was ahead of it.`;
  return [advising('receiver-implausible', finding)];
}

export function checkCalibrationFit(
  points: readonly SolvedPoint[],
  { calibrationAgeSeconds }: Circumstances,
): Warning[] {
  const warnings: Warning[] = [];
  const interpolated = points.filter(({ model }) => model.calibration?.interpolation);
  if (interpolated.length > 0) {
    const finding = `${where(interpolated)}: the calibration is interpolated, which misses any ripple or step between its points.`;
    warnings.push(advising('calibration-interpolated', finding));
  }
  if (calibrationAgeSeconds !== null && calibrationAgeSeconds < 0) {
    const finding = `The calibration is dated ${formatAge(-calibrationAgeSeconds)} after this measurement. That is a clock fault, so its age is unknown.`;
    warnings.push(advising('clock-fault', finding));
  }
  if (calibrationAgeSeconds !== null && calibrationAgeSeconds > OLD_SECONDS) {
    const finding = `The calibration was ${formatAge(calibrationAgeSeconds)} old when this was measured, and a receiver’s gain moves with temperature.`;
    warnings.push(advising('calibration-old', finding));
  }
  return warnings;
}
