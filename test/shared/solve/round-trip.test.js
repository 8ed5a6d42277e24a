import fc from 'fast-check';
import { expect, it } from 'vitest';
import { computeCurve } from '../../../src-shared/result/result';
import { describeBench, expectWithin, forwardDbm, pair, setupOf } from '../helpers';

const START_HZ = 1e7;
const STOP_HZ = 1e10;

// fc.double would crowd its values near zero.
const range = (min, max) => fc.integer({ min: 0, max: 10_000 }).map((step) => min + ((max - min) * step) / 10_000);
const slopingLoss = fc.tuple(range(0, 4), range(0, 4)).map(([startDb, stopDb]) => ({
  lossDb: (frequencyHz) => startDb + ((stopDb - startDb) * (frequencyHz - START_HZ)) / (STOP_HZ - START_HZ),
  table: {
    points: [
      { frequencyHz: START_HZ, lossDb: startDb },
      { frequencyHz: STOP_HZ, lossDb: stopDb },
    ],
  },
}));
const losses = fc.array(
  fc
    .tuple(fc.oneof(fc.record({ lossDb: range(0, 6) }), slopingLoss), range(4, 400))
    .map(([loss, temperatureK]) => ({ ...loss, temperatureK })),
  { maxLength: 3 },
);
const enrTable = fc.tuple(
  ...[START_HZ, 1e9, 4e9, STOP_HZ].map((frequencyHz) =>
    fc.record({ frequencyHz: fc.constant(frequencyHz), enrDb: range(4, 25) }),
  ),
);
const benches = fc.record({
  enrDb: fc.oneof(range(4, 25), enrTable),
  coldK: range(250, 330),
  convention: fc.constantFrom('fixed-hot', 'fixed-excess'),
  atSource: losses,
  beforeDut: losses,
  afterDut: losses,
  dutNoiseFigureDb: range(0.05, 20),
  dutGainDb: range(-10, 50),
  receiverNoiseFigureDb: range(1, 25),
});
const sweeps = fc.uniqueArray(range(START_HZ, STOP_HZ), { minLength: 1, maxLength: 4 });

it('recovers noise figure and gain from the forward model of any bench', () => {
  const property = fc.property(benches, sweeps, (model, frequenciesHz) => {
    const read = (path) =>
      frequenciesHz.flatMap((frequencyHz) => pair(forwardDbm(model, path, frequencyHz), frequencyHz));
    const { points } = computeCurve(setupOf(describeBench(model)), read('dut'), read('through'));
    // Some of these benches leave a Y so near 1 that, with no scatter stated, it is not trusted.
    const flags = points.flatMap((point) => point.flags);
    expect(flags.filter((flag) => !['source-not-switching', 'calibration-unusable'].includes(flag))).toEqual([]);
    expect(points.map((point) => point.frequencyHz)).toEqual(frequenciesHz.toSorted((a, b) => a - b));
    for (const point of points) {
      expectWithin(point.noiseFigureDb, model.dutNoiseFigureDb, 1e-5);
      expectWithin(point.gainDb, model.dutGainDb, 1e-5);
    }
  });
  fc.assert(property, { seed: 290, numRuns: 500 });
});
