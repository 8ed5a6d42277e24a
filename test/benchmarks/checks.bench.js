import { expect, test } from 'vitest';
import { median } from '../../src-shared/core/statistics';
import { checkCurve } from '../../src-shared/result/checks/curve';
import { solveCalibration } from '../../src-shared/solve/build-model';
import { solvePoint } from '../../src-shared/solve/point';
import { checkPoints } from '../../src-shared/solve/reading-checks';
import { curveInputs, modelCurve } from '../../src-shared/result/result';
import { runOn } from '../shared/result/checks/sweeps';

test('checking a curve of 1,001 points takes at most 5 ms', () => {
  const run = runOn({}, { count: 1001 });
  const points = modelCurve(...curveInputs(run)).map((each) => ({ ...each, result: solvePoint(each) }));
  const calibration = solveCalibration(run.setup, checkPoints(run.calibration.readings));
  const known = { kind: 'measurement', receiver: {}, calibrationAgeSeconds: 600, foreignCalibration: false };
  const timesMs = Array.from({ length: 101 }, () => {
    const startMs = performance.now();
    checkCurve(run.setup, points, calibration, known);
    return performance.now() - startMs;
  });
  console.log(`Checks of 1,001 points: ${median(timesMs).toFixed(2)} ms`);
  expect(median(timesMs)).toBeLessThan(5);
});
