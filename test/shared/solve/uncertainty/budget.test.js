import { expect, test } from 'vitest';
import { calculate } from '../../../../src-shared/design/calculators/calculator';
import { nfUncertainty } from '../../../../src-shared/design/calculators/nf-uncertainty';
import { setupSchema } from '../../../../src-shared/setup/setup';
import { adviceFor } from '../../../../src-shared/solve/uncertainty/advice';
import { budgetOf } from '../../../../src-shared/solve/uncertainty/budget';
import { classicMismatchErrors } from '../../../../src-shared/solve/uncertainty/mismatch';
import { monteCarlo } from '../../../../src-shared/solve/uncertainty/monte-carlo';
import { halfIntervalDb } from '../../../support/sinusoid-interval';
import { plannedModel } from '../../../../src-shared/solve/uncertainty/plan';

// The worked example of Agilent application note 57-2, which gives ±0.144 dB.
const DEVICE = { dutNoiseFigureDb: 3, dutGainDb: 20, receiverNoiseFigureDb: 10 };
const STATED = {
  sourceVswr: 1.1,
  dutInputVswr: 1.5,
  dutOutputVswr: 1.5,
  receiverVswr: 1.8,
  instrumentNfDb: 0.05,
  instrumentGainDb: 0.15,
  enrUncertaintyDb: 0.1,
};
const PERFECT = {
  sourceVswr: 1,
  dutOutputVswr: 1,
  lossVswr: 1,
  instrumentNfDb: 0,
  instrumentGainDb: 0,
  enrUncertaintyDb: 0,
  coldUncertaintyK: 0,
  lossUncertaintyDb: 0,
  lossTemperatureUncertaintyK: 0,
};

const typed = (values) => Object.fromEntries(Object.entries(values).map(([key, value]) => [key, String(value)]));
const calc = (changes) => calculate(nfUncertainty, typed({ ...DEVICE, ...STATED, ...changes })).outputs;
const model = (setup, plan) =>
  plannedModel(setupSchema.parse({ source: { enr: 15, coldK: 290 }, ...setup }), {
    frequencyHz: 1e9,
    relativeError: null,
    ...DEVICE,
    ...plan,
  });

test('the classic example, and the same with 5 dB of gain', () => {
  expect(calc({}).rssDb).toBeCloseTo(0.1444, 4);
  expect(calc({}).gainRssDb).toBeCloseTo(0.5521, 4);
  expect(calc({ dutGainDb: 5 }).rssDb).toBeCloseTo(0.8511, 4);
});

test('beside the classic figure the calculator gives that of a measurement, which follows the change of match', () => {
  const uncertainty = { ...STATED, coldUncertaintyK: 0, sourceMatchChange: 0.09 };
  const { uncertaintyDb, gainUncertaintyDb } = budgetOf(model({ uncertainty }));
  expect(calc({ sourceMatchChange: 0.09 })).toMatchObject({ uncertaintyDb, gainUncertaintyDb, rssDb: calc({}).rssDb });
  expect(uncertaintyDb).toBeGreaterThan(calc({}).uncertaintyDb);
});

test('an ENR error that the two steps do not share gives the classic converter figure', () => {
  const converter = model({ calibrationSource: { enr: 15 }, uncertainty: { ...STATED, coldUncertaintyK: 0 } });
  const budget = budgetOf(converter, undefined, { mismatchOf: classicMismatchErrors });
  expect(budget.uncertaintyDb).toBeCloseTo(0.148, 3);
});

test('repeatability follows the radiometer equation', () => {
  // σ = 4.343·√2/√(B·t)·Y/(Y − 1): 0.032 dB for 4 MHz, 10 ms, ENR 15 dB and 1 dB.
  const { repeatabilityDb } = calc({
    dutNoiseFigureDb: 1,
    dutGainDb: 60,
    bandwidthHz: '4MHz',
    secondsPerState: '10ms',
  });
  expect(repeatabilityDb).toBeCloseTo(0.032, 3);
});

test('loss and temperature terms are those of a hand derivation', () => {
  const only = (uncertainty, beforeDut = []) =>
    budgetOf(model({ losses: { beforeDut }, uncertainty: { ...PERFECT, ...uncertainty } }, { dutGainDb: 80 }))
      .uncertaintyDb;
  const [factor, loss] = [10 ** 0.3, 10 ** 0.1];
  // At 290 K a loss adds to the noise figure dB for dB.
  expect(only({}, [{ loss: 1, uncertaintyDb: 0.07 }])).toBeCloseTo(0.07, 5);
  // dTe = dT·(L − 1)/L.
  expect(only({ lossTemperatureUncertaintyK: 10 }, [{ loss: 1 }])).toBeCloseTo(
    (4.343 * 10 * (1 - 1 / loss)) / (290 * factor),
    5,
  );
  // With Th fixed, dTe = dTc·Y/(Y − 1), and Y/(Y − 1) = 1 + F/ENR.
  expect(only({ coldUncertaintyK: 4 })).toBeCloseTo((4.343 * 4 * (1 + factor / 10 ** 1.5)) / (290 * factor), 5);
});

test('a default is marked as assumed, and a stated figure is not', () => {
  const { contributions } = budgetOf(model({ uncertainty: { enrUncertaintyDb: 0.3 } }));
  expect(contributions[0]).toMatchObject({ term: 'enr', assumed: false });
  expect(contributions.find(({ term }) => term === 'mismatch-input').assumed).toBe(true);
});

test('Monte Carlo gives ±1.96 σ for a normal error, and nearly the limits for a mismatch', () => {
  const enrOnly = model({ uncertainty: { ...PERFECT, enrUncertaintyDb: 0.2 } }, { dutGainDb: 80 });
  expect(monteCarlo(enrOnly)).toEqual({ lowDb: expect.closeTo(2.804, 2), highDb: expect.closeTo(3.196, 2) });
  expect(monteCarlo(enrOnly)).toEqual(monteCarlo(enrOnly));
  // A change of 0.05 into 0.5 moves Y by up to 0.217 dB. F = ENR/(Y − 1), with Y = 16.85, is then 2.770 or 3.231 dB.
  const uncertainty = { ...PERFECT, sourceMatchChange: 0.05, dutInputVswr: 3 };
  expect(monteCarlo(model({ uncertainty }, { dutGainDb: 80 }))).toEqual({
    lowDb: expect.closeTo(2.77, 2),
    highDb: expect.closeTo(3.231, 2),
  });
});

test('where a mismatch leads, the interval is narrower than the bar, as a sinusoid plus a normal error is', () => {
  expect(halfIntervalDb(0, 2)).toBeCloseTo(1.96, 3);
  expect(halfIntervalDb(Math.SQRT2, Math.SQRT2 + 1e-6)).toBeCloseTo(Math.cos(0.025 * Math.PI), 2);
  // The mismatch has an amplitude of 8.686·0.05·0.5·16.85/15.85 = 0.2308 dB, and so a limit of 0.3264 dB.
  const uncertainty = { ...PERFECT, sourceMatchChange: 0.05, dutInputVswr: 3, enrUncertaintyDb: 0.12 };
  const mixed = model({ uncertainty }, { dutGainDb: 80 });
  const barDb = Math.hypot(0.3264, 0.12);
  expect(budgetOf(mixed).uncertaintyDb).toBeCloseTo(barDb, 2);
  const { lowDb, highDb } = monteCarlo(mixed);
  expect((highDb - lowDb) / 2).toBeCloseTo(halfIntervalDb(0.3264, barDb), 2);
});

test('the first advice fits the largest term, and promises what the changed bench then gives', () => {
  const uncertainty = { ...STATED, sourceVswr: 1.3, dutInputVswr: 4 };
  const [first] = adviceFor(model({ uncertainty }));
  expect(first.change).toBe('a 10 dB pad on the source');
  expect(first.toDb).toBeCloseTo(
    budgetOf(model({ uncertainty, losses: { atSource: [{ loss: 10 }] } })).uncertaintyDb,
    6,
  );
  expect(first.toDb).toBeLessThan(first.fromDb / 2);
  expect(adviceFor(model({ uncertainty: STATED }, { dutGainDb: 5 }))[0].change).toMatch('preamplifier');
});

test.each([
  [{ sourceVswr: 0.9 }, 'sourceVswr: 0.9 is outside the range 1 to 100'],
  [{ gain: 3 }, 'no input "gain"'],
  [{ bandwidthHz: 1e6 }, 'both bandwidthHz and secondsPerState'],
])('the calculator refuses %j', (changes, message) => expect(() => calc(changes)).toThrow(message));
