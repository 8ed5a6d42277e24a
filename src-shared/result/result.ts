import { lastAnswerOf, remembering } from '../core/remembered';
import type { Circumstances } from './checks/common';
import { checkCurve } from './checks/curve';
import { benchMeasures, checkFindings, type BenchMeasures } from './checks/findings';
import type { GuidelineMargins } from './checks/guidelines';
import type { Verdict } from '../setup/limits';
import { importedFlagWarnings, importedPoint, provenanceOf, type Provenance } from './imported';
import type { ImportedResult } from '../setup/imported';
import { joinGains, runsByGain, type BestGain } from './gain-sweep';
import { checkGainSweepSetup, isGainSweep, refuseGainSweep } from '../setup/gain-sweep';
import { judge } from './verdict';
import { flagDoubts, settingsWarnings, watchedReadings } from './watched-readings';
import { overdueWarning } from '../setup/source-label';
import { BUDGET_METHOD, BUDGET_WITHOUT_SCATTER, GAIN_DEFINITION, budgetOf } from '../solve/uncertainty/budget';
import { withUsualMatch } from '../solve/assumed-match';
import { modellerOf, receiverOf, solveCalibration, type CalibrationPoint } from '../solve/build-model';
import { warningsUnder } from './calibration-fit';
import { calibrationAgeSecondsOf } from './calibration-note';
import { calibrationSource } from '../setup/chain';
import { solvePoint, type ResultPoint } from '../solve/point';
import { measureCompression, withCompression } from '../solve/linearity';
import { checkAsRadiometer, checkPoints, type CheckedPoint } from '../solve/reading-checks';
import { pulsedWarnings, withUnsettledSource } from '../solve/unsettled-source';
import { withNoiseParameters, type FittedPoint } from '../solve/noise-parameters/fitted-point';
import { appliedMatch, withMismatchCorrected } from '../solve/vector/corrected-point';
import { advising, barToPassing, type Warning } from '../core/warnings';
import type { Reading, Run, RunStatus } from '../setup/run';
import { powerUnitOf, sharedPowerUnit, type PowerUnit } from '../setup/power-unit';
import type { Setup } from '../setup/setup';
import { isColdOnly, planOf } from '../setup/plan';
import { withNeighbourScatter } from '../solve/scatter/neighbours';

export interface Curve {
  /** Whether the receiver's own noise has been taken out. */
  corrected: boolean;
  /** Whether mismatch has been taken out, with the reflections in the set-up's `match`. */
  mismatchCorrected: boolean;
  /** What the points' `coldDbm` and `hotDbm` are in. */
  powerUnit: PowerUnit;
  uncertaintyMethod: string;
  /** Which gain `gainDb` is, in words. */
  gainDefinition: string;
  /** Null without limits. */
  verdict: Verdict | null;
  points: ResultPoint[];
  /** The smallest over the unflagged points. */
  guidelineMarginsDb: GuidelineMargins;
  warnings: Warning[];
}

export interface Result extends Curve, BenchMeasures {
  /** Null for a result that is not in the log. */
  id: string | null;
  status: RunStatus;
  simulated: boolean;
  /** Present only for a finished result from another instrument. */
  imported?: Provenance;
  /** Present only for a receiver's noise against its gain: one for each frequency. */
  bestGains?: BestGain[];
}

const UNCORRECTED = advising(
  'uncorrected',
  'No calibration applies, so this is the noise figure of the DUT and the receiver together, and there is no gain.',
);

interface Checked {
  measurement: CheckedPoint[];
  calibration: CheckedPoint[] | null;
}

type CurveInputs = [
  setup: Setup,
  readings: readonly Reading[],
  calibrationReadings: readonly Reading[] | null,
  cutShort?: boolean,
  bench?: Pick<Run, 'instruments' | 'findings'> & { calibrationFindings?: Run['findings'] },
];

/** What the readings say by themselves. Of the set-up it needs only to know whether the source is ever switched on. */
function checkBothSteps([, readings, calibrationReadings, cutShort, bench]: CurveInputs, coldOnly: boolean): Checked {
  sharedPowerUnit(readings, calibrationReadings);
  const radiometer = bench?.instruments?.receiver.settings;
  const calibrated =
    calibrationReadings &&
    withNeighbourScatter(
      checkAsRadiometer(flagDoubts(checkPoints(calibrationReadings)), calibrationReadings, radiometer),
    );
  const points = flagDoubts(checkPoints(readings, cutShort, coldOnly));
  return {
    measurement: withNeighbourScatter(checkAsRadiometer(points, readings, radiometer, calibrationReadings)),
    calibration: calibrated,
  };
}

/** The stages whose answers most edits leave as they were. */
const EARLY_STAGES = { check: checkBothSteps, calibrate: solveCalibration, interpolate: receiverOf };

function modelBothSteps(
  inputs: CurveInputs,
  { check, calibrate, interpolate } = EARLY_STAGES,
): {
  models: FittedPoint[];
  calibration: CalibrationPoint[] | null;
} {
  const [setup, readings, calibrationReadings, , bench] = inputs;
  const checked = check(inputs, isColdOnly(planOf('measurement', setup)));
  const calibration = checked.calibration && calibrate(setup, checked.calibration);
  const models = checked.measurement.map(
    modellerOf(setup, calibration, calibration && interpolate(setup, calibration)),
  );
  const doubted = withUnsettledSource(models, setup, bench?.findings?.unsettled, bench?.calibrationFindings?.unsettled);
  const scalar = withCompression(doubted, measureCompression(bench?.findings?.linearity));
  const calibrated = { points: calibration ?? [], readings: calibrationReadings ?? [] };
  return {
    models: withNoiseParameters(withMismatchCorrected(scalar, setup), setup, readings, calibrated),
    calibration,
  };
}

/** One model for each point of the curve, in the same order. Throws an InputError if a table does not cover a reading. */
export function modelCurve(...inputs: CurveInputs): FittedPoint[] {
  return modelBothSteps(inputs).models;
}

/** The one path from raw readings to numbers. */
function solveCurve(
  inputs: CurveInputs,
  known: Circumstances,
  isComplete = true,
  ofRun: readonly Warning[] = [],
  stages = EARLY_STAGES,
): Curve {
  const { models, calibration } = modelBothSteps(inputs, stages);
  const solved = models.map((each) => ({
    point: each.point,
    // The checks judge the powers as they were read.
    model: each.scalar ?? each.model,
    corrected: each.scalar && each.model,
    receiver: each.receiver,
    isLinearityMeasured: each.isLinearityMeasured ?? false,
    fit: each.fit?.findings,
    result: each.fit ? Object.assign(solvePoint(each), each.fit.fields) : solvePoint(each),
  }));
  const { warnings, guidelineMarginsDb } = checkCurve(inputs[0], solved, calibration, known);
  const points = solved.map(({ result }) => result);
  const own = [...(calibration || known.kind === 'calibration' ? [] : [UNCORRECTED]), ...warnings];
  const judged = judge(points, inputs[0].limits, {
    corrected: calibration !== null,
    gainMeasured: planOf('measurement', inputs[0]).gain === 'measured',
    isComplete,
    usualBarsAt: (index) => (models[index] ? budgetOf(withUsualMatch(models[index].model)) : null),
    barred: isComplete ? barToPassing([...ofRun, ...own]) : 'The run is not complete.',
  });
  return {
    corrected: calibration !== null,
    mismatchCorrected: appliedMatch(inputs[0]) !== undefined,
    powerUnit: powerUnitOf(inputs[1]),
    verdict: judged.verdict,
    uncertaintyMethod: warnings.some(({ code }) => code === 'scatter-unknown') ? BUDGET_WITHOUT_SCATTER : BUDGET_METHOD,
    gainDefinition: GAIN_DEFINITION,
    points,
    guidelineMarginsDb,
    warnings: [...own, ...judged.warnings],
  };
}

/** The curve of readings that belong to no run, so that only the set-up can tell of the receiver. */
export function computeCurve(...inputs: CurveInputs): Curve {
  const receiver = inputs[0].receiver ?? {};
  return solveCurve(inputs, { kind: 'measurement', receiver, calibrationAgeSeconds: null, foreignCalibration: false });
}

/** What `modelCurve` and `computeCurve` take for a run. In a calibration the receiver is the device under test. */
export function curveInputs(run: Run, setup: Setup = run.setup): CurveInputs {
  refuseGainSweep(run);
  const cutShort = run.status === 'aborted' || run.status === 'failed';
  const bench = {
    instruments: run.instruments,
    ...(run.findings && { findings: run.findings }),
    calibrationFindings: run.calibration?.findings,
  };
  const readings = watchedReadings(run);
  if (run.kind === 'measurement')
    return [setup, readings, run.calibration ? watchedReadings(run.calibration) : null, cutShort, bench];
  const { source, atSource } = calibrationSource(setup);
  const uncertainty = { ...setup.uncertainty, dutInputVswr: setup.uncertainty?.receiverVswr, dutOutputVswr: 1 };
  const { externalPreampGainDb } = setup;
  return [
    { source, losses: { atSource, beforeDut: [], afterDut: [] }, uncertainty, externalPreampGainDb },
    readings,
    null,
    cutShort,
    bench,
  ];
}

function importedResult({ id, status, simulated, warnings }: Run, imported: ImportedResult): Result {
  const { corrected } = imported;
  const points = imported.points.map((point) => importedPoint(point, corrected));
  return {
    id,
    status,
    simulated,
    imported: provenanceOf(imported),
    corrected,
    mismatchCorrected: false,
    powerUnit: 'dBm',
    verdict: null,
    uncertaintyMethod: 'No uncertainty is known: the result was imported without raw readings.',
    gainDefinition: 'Any gain is as the file gives it.',
    points,
    guidelineMarginsDb: { receiver: null, dut: null, secondStage: null },
    warnings: [...warnings, ...importedFlagWarnings(points)],
  };
}

function gainSweepResult(run: Run, setup: Setup): Result {
  checkGainSweepSetup(setup);
  const curves = runsByGain(run).map(([gainDb, atGain]) => ({ gainDb, ...computeResult(atGain, setup) }));
  const { points, bestGains, warnings } = joinGains(curves);
  return {
    id: run.id,
    status: run.status,
    simulated: run.simulated,
    corrected: false,
    mismatchCorrected: false,
    powerUnit: powerUnitOf(run.readings),
    verdict: null,
    uncertaintyMethod: curves.at(-1)?.uncertaintyMethod ?? BUDGET_METHOD,
    gainDefinition: 'A gain setting is the tuner’s own label for a step, and is not measured.',
    points,
    bestGains,
    guidelineMarginsDb: { receiver: null, dut: null, secondStage: null },
    ...benchMeasures(run.findings),
    warnings: [...run.warnings, ...settingsWarnings(run), ...warnings],
  };
}

/** A run's result, under its own set-up or an edited one. */
export function computeResult(run: Run, setup: Setup = run.setup): Result {
  return resultOf(run, setup, EARLY_STAGES);
}

/** `computeResult` for one run under many set-ups, with its readings checked only once. They must not change meanwhile. */
export function resultsOf(run: Run): (setup: Setup) => Result {
  const stages: typeof EARLY_STAGES = {
    check: lastAnswerOf(checkBothSteps, (_, coldOnly) => [coldOnly]),
    // Of the set-up, a calibration rests on its source alone.
    calibrate: lastAnswerOf(solveCalibration, (setup, points) => [points, JSON.stringify(calibrationSource(setup))]),
    interpolate: lastAnswerOf(
      (setup, calibration) => remembering(receiverOf(setup, calibration)),
      (setup, calibration) => [calibration, JSON.stringify(setup.uncertainty)],
    ),
  };
  return (setup) => resultOf(run, setup, stages);
}

function resultOf(run: Run, setup: Setup, stages: typeof EARLY_STAGES): Result {
  if (run.imported) return importedResult(run, run.imported);
  if (isGainSweep(run)) return gainSweepResult(run, setup);
  const overdue =
    overdueWarning(setup.source, run.startedAt) ?? overdueWarning(calibrationSource(setup).source, run.startedAt);
  const [stored, late] = [
    [...warningsUnder(setup, run.warnings), ...settingsWarnings(run)],
    [...checkFindings(run), ...pulsedWarnings(setup, run.findings?.unsettled), ...(overdue ? [overdue] : [])],
  ];
  const curve = solveCurve(
    curveInputs(run, setup),
    {
      kind: run.kind,
      receiver: run.instruments?.receiver.settings ?? setup.receiver ?? {},
      receiverIdentity: run.instruments?.receiver.identity,
      calibrationAgeSeconds: calibrationAgeSecondsOf(run),
      foreignCalibration: run.calibration?.simulated === true && !run.simulated,
      isRunning: run.status === 'running',
      carriersHz: run.findings?.carriersHz,
    },
    run.status === 'complete',
    [...stored, ...late],
    stages,
  );
  return {
    id: run.id,
    status: run.status,
    simulated: run.simulated,
    ...curve,
    ...benchMeasures(run.findings),
    warnings: [...stored, ...curve.warnings, ...late],
  };
}
