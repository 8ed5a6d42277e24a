import { expect, test } from 'vitest';
import { computeResult, resultsOf } from '../../src-shared/result/result.ts';
import { setupSchema } from '../../src-shared/setup/setup.ts';

const unknown = { integrationSeconds: null, elapsedSeconds: null, relativeError: null };
const readingsOf = (coldDbm, hotDbm) =>
  [1e9, 2e9, 3e9].flatMap((frequencyHz) => [
    { frequencyHz, state: 'cold', powerDbm: coldDbm, overload: frequencyHz === 3e9, ...unknown },
    { frequencyHz, state: 'hot', powerDbm: hotDbm, overload: false, ...unknown },
  ]);

test('no edit leaves a trace in the next one’s result', () => {
  const setups = [
    {},
    { losses: { beforeDut: [{ loss: 1 }] }, limits: { noiseFigureDb: { upper: 1 } } },
    { gainMethod: { gainDb: 15 } },
    { source: { enr: 6 } },
    {},
    { losses: { atSource: [{ loss: 3 }] } },
    {},
    { calibrationSource: { coldK: 300 } },
    {},
    { uncertainty: { enrUncertaintyDb: 0.4, sourceVswr: 1.4 } },
    {},
  ].map((edit) => setupSchema.parse({ source: { enr: 14.66, coldK: 290 }, ...edit }));
  const step = {
    status: 'complete',
    startedAt: '2026-01-01T00:00:00Z',
    finishedAt: '2026-01-01T00:00:00Z',
    warnings: [],
    setup: setups[0],
  };
  const calibration = { ...step, kind: 'calibration', readings: readingsOf(-104.5, -97.6) };
  const run = { ...step, kind: 'measurement', readings: readingsOf(-93.6, -82.5), calibration };

  const results = setups.map(resultsOf(run));
  expect(results).toEqual(setups.map((setup) => computeResult(run, setup)));
  // The worked example of Rohde & Schwarz application note 1MA178.
  expect(results.at(-1).points[0].noiseFigureDb).toBeCloseTo(3.59, 2);
  expect(results[2].points[0].yDb).toBeNull();
});
