import { magnitudeOf } from '../../noise/phasor';
import { outputReflection } from '../../noise/two-port';
import type { Reading } from '../../setup/run';
import type { Setup } from '../../setup/setup';
import type { CalibrationPoint } from '../build-model';
import type { Flag } from '../flags';
import type { PointModel } from '../model';
import { predicted } from '../predicted';
import { budgetOf } from '../uncertainty/budget';
import { correctMismatch, statesAtDut } from '../vector/correct';
import { appliedMatch, type CorrectedPoint } from '../vector/corrected-point';
import { FILED_NOISE_ERROR } from '../uncertainty/residuals';
import { NOISE_SLOPE } from '../uncertainty/error-sources';
import { unityGain } from '../vector/waves';
import { boundOver, boundedParameters, fitErrorsOf, gainRatioOf, outcomesOf, type Outcome } from './bounds';
import { calibratedStandards, type Calibrated } from './calibrated';
import { doubtsOf, type ReceiverDoubt } from './doubts';
import type { FitFindings, NoiseParameterFields } from './fitted';
import { physicalMarginK } from './least-squares';
import { flagsOfStandards, standardReadingsOf, standardsAt } from './read-standards';
import { SPREAD_LIMITS, spreadOf } from './spread';
import { fitReceiver, fitStages, standardsAtDut, type FitInputs, type FittedStages } from './stages';

export interface FittedPoint extends CorrectedPoint {
  /** Present where the set-up has standards. */
  fit?: { fields: Required<NoiseParameterFields>; findings: FitFindings };
}

interface Attempt extends FitFindings, NoiseParameterFields {
  /** Left out where vector correction's model stands. */
  model?: PointModel | null;
  flags?: Flag[];
}

const FEWEST_STANDARDS = 3;
/** With an unusable spread, the fit's 50 Ω figure gives way to vector correction's once its bar is this much wider. */
const WIDEST_RATIO = 1.5;

/** A receiver that was not read on the standards is as doubtful as vector correction takes it to be. */
function unfittedReceiver({ match }: FitInputs, { receiver }: FittedStages): ReceiverDoubt {
  const noiseK = Math.abs(receiver.noise.aK);
  const [bShare, slopeShare] = match.receiverNoise ? [2 * FILED_NOISE_ERROR, FILED_NOISE_ERROR] : [1, NOISE_SLOPE];
  return { term: 'mismatch-output', assumed: true, bK: bShare * noiseK, slopeK: 2 * slopeShare * noiseK };
}

/** An analyzer behind its attenuator lies almost on the bound, so only a receiver that is clearly past it counts. */
function isReceiverUnphysical({ receiverFit }: FittedStages, outcomes: readonly Outcome[]): boolean {
  if (!receiverFit) return false;
  const marginK = physicalMarginK(receiverFit.noise);
  return marginK < 0 && marginK < -boundOver(outcomes, ({ receiver }) => physicalMarginK(receiver.noise) - marginK);
}

/** As `correctMismatch`, the model with the powers that a matched bench would have read. */
function matchedModel({ model, match }: FitInputs, stages: FittedStages, outcomes: readonly Outcome[]): PointModel {
  const { dut, receiver } = stages;
  const matched = predicted(
    model,
    { noiseTemperatureK: dut.noise.aK, gainRatio: gainRatioOf(stages) },
    { wattsPerKelvin: receiver.wattsPerKelvin, noiseTemperatureK: receiver.noise.aK },
  );
  return { ...matched, match, fitErrors: fitErrorsOf(stages, outcomes) };
}

/** Standards that were read on the receiver alone still improve vector correction. */
function withReceiverAlone(inputs: FitInputs): PointModel | null {
  const read = inputs.standards.filter(({ calibration }) => calibration).map(({ reflection }) => reflection.value);
  const fit =
    spreadOf([inputs.match.calibrationSource.off.value, ...read]) <= SPREAD_LIMITS.poor && fitReceiver(inputs);
  return fit ? correctMismatch(inputs.model, { ...inputs.match, receiverNoise: fit.noise }) : null;
}

function attemptFit({ inputs, interpolated }: Calibrated, corrected: PointModel): Attempt {
  const { model, match } = inputs;
  if (!model.calibration) return { lack: 'calibration' };
  if (match.networks.beforeDut.includes(null)) return { lack: 'loss-phase', model: withReceiverAlone(inputs) };
  const read = standardsAtDut(inputs);
  if (read.length < FEWEST_STANDARDS) return { lack: 'readings', model: withReceiverAlone(inputs) };

  const spread = spreadOf([statesAtDut(model, match).cold, ...read].map(({ reflection }) => reflection));
  const dut = unityGain(match.dut);
  const known: Attempt = {
    standardsSpread: Number.isFinite(spread) ? spread : null,
    unstable: read.filter((each) => !(magnitudeOf(outputReflection(dut, each.reflection)) < 1)).map(({ name }) => name),
    flags: spread > SPREAD_LIMITS.unusable ? ['standards-degenerate'] : [],
  };
  const stages = fitStages(inputs);
  const ofReceiver = stages && (stages.receiverFit ? (interpolated?.doubt ?? null) : unfittedReceiver(inputs, stages));
  const outcomes = stages && stages.dut.wattsPerKelvin > 0 && outcomesOf(stages, doubtsOf(inputs, ofReceiver));
  const fitted = outcomes ? matchedModel(inputs, stages, outcomes) : null;
  if (spread > SPREAD_LIMITS.unusable) {
    const barOf = (each: PointModel | null): number => (each && budgetOf(each)?.uncertaintyDb) ?? Infinity;
    return { ...known, model: barOf(fitted) < WIDEST_RATIO * barOf(corrected) ? fitted : null };
  }
  if (!outcomes) return { ...known, flags: ['noise-parameters-unphysical'] };

  const noiseParameters = boundedParameters(stages.dut.noise, outcomes);
  return {
    ...known,
    model: fitted,
    noiseParameters,
    flags: noiseParameters && physicalMarginK(stages.dut.noise) >= 0 ? [] : ['noise-parameters-unphysical'],
    residuals: {
      measurement: stages.dut.residual ?? 0,
      calibration: interpolated?.residual ?? stages.receiverFit?.residual ?? 0,
    },
    residualBounds: {
      measurement: boundOver(outcomes, ({ dut }) => dut.residualShift ?? 0),
      calibration: boundOver(outcomes, ({ receiver }) => receiver.residualShift ?? 0),
    },
    receiver: !stages.receiverFit ? 'unread' : isReceiverUnphysical(stages, outcomes) ? 'unphysical' : 'sound',
  };
}

/** Fits each point's noise parameters. Throws an InputError if a standard's file does not cover a point. */
export function withNoiseParameters(
  models: CorrectedPoint[],
  setup: Setup,
  readings: readonly Reading[],
  calibration: { points: readonly CalibrationPoint[]; readings: readonly Reading[] },
): FittedPoint[] {
  const match = appliedMatch(setup);
  if (!setup.standards) return models;
  const [onDut, onReceiver] = [standardReadingsOf(readings), standardReadingsOf(calibration.readings)];
  const calibrate = match && calibratedStandards(setup, match, calibration.points, onReceiver);

  function attemptAt({ point: { frequencyHz }, scalar, model }: CorrectedPoint): Attempt {
    if (!calibrate || !scalar || !model.match) return { lack: 'method' };
    const read = { measurement: onDut.get(frequencyHz), calibration: onReceiver.get(frequencyHz) };
    const standards = standardsAt(setup, frequencyHz, read);
    const calibrated = calibrate({ model: scalar, match: model.match, standards }, frequencyHz);
    // Where hot is not above cold there is nothing to fit, and the point is flagged for that.
    if (!((scalar.measurement.hotW ?? 0) > scalar.measurement.coldW)) return {};
    const attempt = attemptFit(calibrated, model);
    const flags = [...(attempt.flags ?? []), ...flagsOfStandards(setup, read.measurement), ...calibrated.flags];
    return { ...attempt, flags };
  }

  return models.map((modelled) => {
    const { model, flags = [], noiseParameters = null, standardsSpread = null, ...findings } = attemptAt(modelled);
    return {
      ...modelled,
      model: model ?? modelled.model,
      point: { ...modelled.point, flags: [...new Set([...modelled.point.flags, ...flags])] },
      fit: { fields: { noiseParameters, standardsSpread }, findings },
    };
  });
}
