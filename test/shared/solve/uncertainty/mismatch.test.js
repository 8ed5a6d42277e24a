import { expect, test } from 'vitest';
import { computeCurve, modelCurve } from '../../../../src-shared/result/result';
import { setupSchema } from '../../../../src-shared/setup/setup';
import { adviceFor } from '../../../../src-shared/solve/uncertainty/advice';
import { budgetOf } from '../../../../src-shared/solve/uncertainty/budget';
import { classicMismatchErrors } from '../../../../src-shared/solve/uncertainty/mismatch';
import { monteCarlo } from '../../../../src-shared/solve/uncertainty/monte-carlo';
import { plannedModel } from '../../../../src-shared/solve/uncertainty/plan';

const vswr = (reflection) => (1 + reflection) / (1 - reflection);
const enrWith = ([onMagnitude, onAngleDeg], [offMagnitude, offAngleDeg]) => ({
  points: [{ frequencyHz: 1e9, enrDb: 15, match: { onMagnitude, onAngleDeg, offMagnitude, offAngleDeg } }],
});
const readings = (coldDbm, hotDbm) =>
  Object.entries({ cold: coldDbm, hot: hotDbm }).map(([state, powerDbm]) => ({
    frequencyHz: 1e9,
    state,
    powerDbm,
    relativeError: null,
    integrationSeconds: 1,
    elapsedSeconds: 0,
    overload: false,
  }));
const termOf = (budget, name) => budget.find(({ term }) => term === name);
const planned = (setup, plan) =>
  plannedModel(setupSchema.parse(setup), {
    frequencyHz: 1e9,
    relativeError: null,
    dutNoiseFigureDb: 0.3,
    dutGainDb: 20,
    receiverNoiseFigureDb: 6,
    ...plan,
  });
const inputTerm = (...inputs) => termOf(budgetOf(planned(...inputs)).contributions, 'mismatch-input');

// NXP's BFU520 at 1 GHz, 0.9653 dB, read through a full noise-wave model into a 6 dB receiver.
const BFU520 = [
  setupSchema.parse({
    source: { enr: enrWith([0.05, 150], [0.03, 20]), coldK: 296.5, convention: 'fixed-excess' },
    uncertainty: {
      dutInputVswr: vswr(0.4684),
      dutOutputVswr: vswr(0.40351),
      receiverVswr: vswr(0.25),
      enrUncertaintyDb: 0,
      coldUncertaintyK: 0,
      instrumentNfDb: 0,
      instrumentGainDb: 0,
    },
  }),
  readings(-94.41691, -80.0876),
  readings(-107.61176, -98.52332),
];

test('a BFU520 has the five amplitudes of the hand derivation, and a bar that holds its true noise figure', () => {
  const [point] = computeCurve(...BFU520).points;
  expect(point.noiseTemperatureK).toBeCloseTo(41.927, 2);
  const amplitudeK = (name) => (termOf(point.budget, name).uncertaintyDb * (290 + 41.927)) / (4.3429 * Math.SQRT2);
  expect(amplitudeK('mismatch-input')).toBeCloseTo(24.166, 2);
  expect(amplitudeK('mismatch-calibration')).toBeCloseTo(0.164, 2);
  expect(amplitudeK('noise-parameters')).toBeCloseTo(1.677, 2);
  expect(amplitudeK('mismatch-output')).toBeCloseTo(Math.hypot(4.975, 2.112), 2);
  expect(Math.abs(point.uncertaintyDb - 0.4593)).toBeLessThan(0.0002);
  expect(point.noiseFigureDb + point.uncertaintyDb).toBeGreaterThan(0.9653);
  expect(point.budget.filter(({ assumed }) => assumed).map(({ term }) => term)).toEqual([
    'mismatch-output',
    'noise-parameters',
  ]);
  expect(Math.abs(point.noiseFigureDb - 0.5864)).toBeLessThan(0.0002);
  expect(Math.abs(point.gainDb - 18.8442)).toBeLessThan(0.0002);
  const limitsDb = [0.05 * 0.4684, 0.05 * 0.25, 0.40351 * 0.25].map((product) => 20 * Math.log10(1 - product));
  expect(point.gainUncertaintyDb).toBeCloseTo(Math.SQRT2 * Math.hypot(...limitsDb), 4);
});

test('the classic terms give that BFU520 less than half the bar, and miss its true noise figure', () => {
  const [{ model }] = modelCurve(...BFU520);
  const { uncertaintyDb } = budgetOf(model, undefined, { mismatchOf: classicMismatchErrors });
  expect(Math.abs(uncertaintyDb - 0.2172)).toBeLessThan(0.0002);
});

test('without a calibration only the terms at the input remain', () => {
  const [point] = computeCurve(BFU520[0], BFU520[1], null).points;
  expect(point.budget.map(({ term }) => term)).toEqual(['mismatch-input', 'noise-parameters']);
});

test('a 0.30 dB preamplifier that reads 0.94 dB, as the source’s match swings, has a bar that holds 0.30', () => {
  const dbm = (gamma, sourceK) =>
    -130 + 10 * Math.log10(((1 - gamma ** 2) / (1 - 0.7 * gamma) ** 2) * (sourceK + 290 * (10 ** 0.03 - 1)));
  const inputs = [
    setupSchema.parse({
      source: { enr: enrWith([0.05, 180], [0.05, 0]), coldK: 290 },
      uncertainty: { dutInputVswr: vswr(0.7) },
    }),
    readings(dbm(0.05, 290), dbm(-0.05, 290 * (1 + 10 ** 1.5))),
    null,
  ];
  const [point] = computeCurve(...inputs).points;
  expect(point.noiseFigureDb).toBeCloseTo(0.93, 1);
  expect(point.noiseFigureDb - point.uncertaintyDb).toBeLessThan(0.3);
  expect(monteCarlo(modelCurve(...inputs)[0].model).lowDb).toBeLessThan(0.3);
});

test('a pad is advised for a badly matched preamplifier on a 15 dB source, and not on a 5 dB one', () => {
  const advice = (enr) =>
    adviceFor(planned({ source: { enr, coldK: 290 }, uncertainty: { dutInputVswr: vswr(0.7) } }))
      .map(({ change }) => change)
      .join();
  expect(advice(15)).toMatch('pad');
  expect(advice(5)).not.toMatch('pad');
});

test.each([
  ['a 15 dB source changes by its whole reflection', { enr: 15 }, {}, 0.1, 10 ** 1.5, true],
  ['a 5 dB source changes by 0.01', { enr: 5 }, {}, 0.01, 10 ** 0.5, true],
  ['two loads differ by their whole reflection', { hotK: 580 }, {}, 0.1, 1, true],
  ['a stated change comes first', { enr: 15 }, { sourceMatchChange: 0.02 }, 0.02, 10 ** 1.5, false],
])('%s', (_, source, stated, change, excess, assumed) => {
  const uncertainty = { sourceVswr: vswr(0.1), dutInputVswr: vswr(0.5), ...stated };
  // At 290 K, Y/(Y − 1) = 1 + F/ENR.
  const expectedDb = 4.3429 * Math.SQRT2 * 2 * change * Math.hypot(0.5, 0.1) * (1 + 10 ** 0.03 / excess);
  expect(inputTerm({ source: { ...source, coldK: 290 }, uncertainty }, { dutGainDb: 80 })).toMatchObject({
    uncertaintyDb: expect.closeTo(expectedDb, 3),
    assumed,
  });
});

test.each(['atSource', 'beforeDut'])('10 dB of loss %s leaves a tenth of the bare source’s change', (place) => {
  const uncertainty = { sourceVswr: vswr(0.1), dutInputVswr: vswr(0.5), lossVswr: 1 };
  const setup = { source: { enr: 15, coldK: 290 }, losses: { [place]: [{ loss: 10 }] }, uncertainty };
  expect(inputTerm(setup, { dutGainDb: 80 }).uncertaintyDb).toBeCloseTo(
    4.3429 * Math.SQRT2 * 2 * 0.01 * Math.hypot(0.5, 0.01) * (1 + 10 ** 0.03 / 10 ** 0.5),
    3,
  );
});

test('in the gain method the whole input mismatch moves the noise figure, and the change of match does not', () => {
  const setup = {
    source: { enr: 15, coldK: 290 },
    gainMethod: { gainDb: 80 },
    uncertainty: { sourceVswr: vswr(0.1), dutInputVswr: vswr(0.5), sourceMatchChange: 0.2 },
  };
  expect(inputTerm(setup, { dutGainDb: 80 }).uncertaintyDb).toBeCloseTo(-Math.SQRT2 * 20 * Math.log10(0.95), 3);
});
