import type { Circumstances } from './checks/common';
import { checkCurve } from './checks/curve';
import type { GuidelineMargins } from './checks/guidelines';
import type { Verdict } from '../setup/limits';
import { judge } from './verdict';
import { flagDoubts, settingsWarnings, watchedReadings } from './watched-readings';
import { overdueWarning } from '../setup/source-label';
import { BUDGET_METHOD } from '../solve/uncertainty/budget';
import { buildModel, solveCalibration, type CalibrationPoint, type ModelledPoint } from '../solve/build-model';
import { warningsUnder } from './calibration-fit';
import { calibrationSource } from '../setup/chain';
import { solvePoint, type ResultPoint } from '../solve/point';
import { checkPoints } from '../solve/reading-checks';
import { advising, barToPassing, type Warning } from '../core/warnings';
import type { Reading, Run, RunStatus } from '../setup/run';
import type { Setup } from '../setup/setup';
import { isColdOnly, planOf } from '../setup/plan';

export interface Curve {
  /** Whether the receiver's own noise has been taken out. */
  corrected: boolean;
  uncertaintyMethod: string;
  /** Null without limits. */
  verdict: Verdict | null;
  points: ResultPoint[];
  /** The smallest over the unflagged points. */
  guidelineMarginsDb: GuidelineMargins;
  warnings: Warning[];
}

export interface Result extends Curve {
  /** Null for a result that is not in the log. */
  id: string | null;
  status: RunStatus;
  simulated: boolean;
}

const UNCORRECTED = advising(
  'uncorrected',
  'No calibration applies, so this is the noise figure of the DUT and the receiver together, and there is no gain.',
);

type CurveInputs = [
  setup: Setup,
  readings: readonly Reading[],
  calibrationReadings: readonly Reading[] | null,
  cutShort?: boolean,
];

function modelBothSteps(...[setup, readings, calibrationReadings, cutShort]: CurveInputs): {
  models: ModelledPoint[];
  calibration: CalibrationPoint[] | null;
} {
  const calibration = calibrationReadings && solveCalibration(setup, flagDoubts(checkPoints(calibrationReadings)));
  const points = flagDoubts(checkPoints(readings, cutShort, isColdOnly(planOf('measurement', setup))));
  return { models: points.map((point) => buildModel(setup, point, calibration)), calibration };
}

/** One model for each point of the curve, in the same order. Throws an InputError if a table does not cover a reading. */
export function modelCurve(...inputs: CurveInputs): ModelledPoint[] {
  return modelBothSteps(...inputs).models;
}

/** The one path from raw readings to numbers. */
function solveCurve(
  inputs: CurveInputs,
  known: Circumstances,
  isComplete = true,
  ofRun: readonly Warning[] = [],
): Curve {
  const { models, calibration } = modelBothSteps(...inputs);
  const solved = models.map((each) => ({
    point: each.point,
    model: each.model,
    receiver: each.receiver,
    result: solvePoint(each),
  }));
  const { warnings, guidelineMarginsDb } = checkCurve(inputs[0], solved, calibration, known);
  const points = solved.map(({ result }) => result);
  const own = [...(calibration || known.kind === 'calibration' ? [] : [UNCORRECTED]), ...warnings];
  const judged = judge(points, inputs[0].limits, {
    corrected: calibration !== null,
    gainMeasured: planOf('measurement', inputs[0]).gain === 'measured',
    barred: isComplete ? barToPassing([...ofRun, ...own]) : 'The run is not complete.',
  });
  return {
    corrected: calibration !== null,
    verdict: judged.verdict,
    uncertaintyMethod: BUDGET_METHOD,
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
  const cutShort = run.status === 'aborted' || run.status === 'failed';
  const readings = watchedReadings(run);
  if (run.kind === 'measurement')
    return [setup, readings, run.calibration ? watchedReadings(run.calibration) : null, cutShort];
  const { source, atSource } = calibrationSource(setup);
  const uncertainty = { ...setup.uncertainty, dutInputVswr: setup.uncertainty?.receiverVswr, dutOutputVswr: 1 };
  return [{ source, losses: { atSource, beforeDut: [], afterDut: [] }, uncertainty }, readings, null, cutShort];
}

/** A run's result, under its own set-up or an edited one. */
export function computeResult(run: Run, setup: Setup = run.setup): Result {
  const overdue =
    overdueWarning(setup.source, run.startedAt) ?? overdueWarning(calibrationSource(setup).source, run.startedAt);
  const [stored, late] = [[...warningsUnder(setup, run.warnings), ...settingsWarnings(run)], overdue ? [overdue] : []];
  const calibratedAt = run.calibration?.finishedAt;
  const curve = solveCurve(
    curveInputs(run, setup),
    {
      kind: run.kind,
      receiver: run.instruments?.receiver.settings ?? setup.receiver ?? {},
      receiverIdentity: run.instruments?.receiver.identity,
      calibrationAgeSeconds: calibratedAt ? (Date.parse(run.startedAt) - Date.parse(calibratedAt)) / 1000 : null,
      foreignCalibration: run.calibration?.simulated === true && !run.simulated,
    },
    run.status === 'complete',
    [...stored, ...late],
  );
  return {
    id: run.id,
    status: run.status,
    simulated: run.simulated,
    ...curve,
    warnings: [...stored, ...curve.warnings, ...late],
  };
}
