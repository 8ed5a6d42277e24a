import { expect, test } from 'vitest';
import { stageFromRun } from '../../../src-shared/design/cascade/parts';
import { runReport } from '../../../src-shared/reports/run-report';
import { computeResult } from '../../../src-shared/result/result';
import { summarise } from '../../../src-shared/result/summary';
import { chooseGains, gainSweepSetup, parseGains } from '../../../src-shared/setup/gain-sweep';
import { setupSchema } from '../../../src-shared/setup/setup';
import { storedRun } from '../../support/stored-run';

/**
 * A bare RTL-SDR at 1 GHz with an ENR of 14.54 dB: gain, hot, cold and the noise figure that the authors found. From
 * run 16-05-33 of github.com/daniel4828/SDR-Characterisation-for-Radio-Astronomy (TU Berlin, commit ee4d92f). Their
 * formula is ENR/(Y − 1), which puts the cold source at 290 K.
 */
const PUBLISHED = [
  [10, -55.434, -55.49, 33.4],
  [20, -64.792, -65.177, 24.86],
  [30, -70.82, -73.508, 15.21],
  [40, -76.828, -81.568, 11.58],
  [45, -77.745, -84.276, 9.1],
];

function publishedRun(changesAt = {}) {
  const readings = PUBLISHED.flatMap(([receiverGainDb, hot, cold]) =>
    Object.entries({ cold, hot }).map(([state, powerDbm]) => ({
      frequencyHz: 1e9,
      state,
      powerDbm,
      unit: 'dB',
      receiverGainDb,
      integrationSeconds: null,
      elapsedSeconds: null,
      relativeError: null,
      overload: false,
      ...changesAt[receiverGainDb],
    })),
  );
  const findings = { receiverGainsDb: PUBLISHED.map(([gainDb]) => gainDb) };
  return { ...storedRun('published', { source: { enr: 14.54, coldK: 290 } }), readings, findings, calibration: null };
}

test('the published noise figures of an RTL-SDR reproduce, and the highest gain is best', () => {
  const { points, bestGains } = computeResult(publishedRun());
  expect(points.map((point) => point.receiverGainDb)).toEqual([10, 20, 30, 40, 45]);
  for (const [index, [, hot, cold, publishedDb]] of PUBLISHED.entries()) {
    // The powers are rounded to 0.001 dB, which Y/(Y − 1) magnifies, and the figure to its last digit.
    const roundingDb = 0.001 / (1 - 10 ** ((cold - hot) / 10)) + (index === 0 ? 0.05 : 0.005);
    expect(Math.abs(points[index].noiseFigureDb - publishedDb)).toBeLessThan(roundingDb);
  }
  expect(points[0].flags).toEqual(['source-not-switching']);
  expect(bestGains).toMatchObject([{ frequencyHz: 1e9, receiverGainDb: 45 }]);
  expect(summarise(publishedRun())).toMatchObject({ meanNoiseFigureDb: expect.closeTo(9.1, 2), gainSweep: true });
});

test('a clipped or starved gain is never best, however low its figure', () => {
  const starved = { sampled: { usedBandwidthHz: 1.8e6, tooFewCounts: true, mostlyInterference: false } };
  const { points, warnings } = computeResult(publishedRun({ 45: { overload: true }, 40: starved }));
  expect(points.filter((point) => point.isBestGain).map((point) => point.receiverGainDb)).toEqual([30]);
  expect(warnings.find(({ code }) => code === 'overload').message).toMatch(/^With 45 dB of gain: /);

  const allClipped = Object.fromEntries(PUBLISHED.map(([gainDb]) => [gainDb, { overload: true }]));
  expect(computeResult(publishedRun(allClipped)).bestGains[0].receiverGainDb).toBeNull();
});

test('no rise is blamed on the gain if a higher gain shows one, and otherwise on the source', () => {
  const toldOf = (code, changesAt) =>
    computeResult(publishedRun(changesAt)).warnings.find((warning) => warning.code === code).message;
  const low = toldOf('source-not-switching');
  expect(low).toMatch(/^With 10 dB of gain: .*use a higher gain/);
  expect(low).not.toContain('28 V');
  expect(toldOf('y-not-above-one', { 10: { powerDbm: -55 } })).toContain('use a higher gain');
  expect(toldOf('y-not-above-one', { 45: { powerDbm: -80 } })).toContain('Check that the source switches');
});

test('its report is drawn against gain, and each row names its gain', () => {
  const { charts, sheets } = runReport(publishedRun(), undefined);
  expect(charts[0].lines.map(({ label, points }) => [label, points.map(({ x }) => x)])).toEqual([
    ['1 GHz', [10, 20, 30, 40, 45]],
    ['Best gain, 45 dB', [expect.closeTo(45, 2), 45]],
  ]);
  for (const { name, headings } of sheets) expect(headings.includes('receiver_gain_db')).toBe(name !== 'Record');
});

test('it does not pass for a curve against frequency, nor take a correction that would do nothing', () => {
  const run = publishedRun();
  expect(() => stageFromRun(run)).toThrow('not one curve against frequency');
  const losses = { ...run.setup.losses, beforeDut: [{ loss: 1 }] };
  expect(() => computeResult(run, { ...run.setup, losses })).toThrow('no use for losses.beforeDut');
});

test('it takes the calibration’s source and frequencies, and nothing of the DUT', () => {
  const setup = setupSchema.parse({
    receiver: { address: 'demo' },
    source: { enr: 15 },
    calibrationSource: { enr: 6, atSource: [{ loss: 3 }] },
    losses: { beforeDut: [{ loss: 1 }] },
    converter: { loHz: 1152e6, sideband: 'upper' },
    sweep: { frequenciesHz: [1296e6] },
  });
  expect(gainSweepSetup(setup)).toMatchObject({
    source: { enr: 6 },
    losses: { atSource: [{ loss: 3 }], beforeDut: [] },
    sweep: { frequenciesHz: [144e6] },
  });
});

test('gains are a list of the tuner’s steps, in any order', () => {
  expect(chooseGains([-1, 1.5, 4], parseGains('4, -1.0,4'))).toEqual([-1, 4]);
  expect(() => chooseGains([-1, 1.5, 4], [2])).toThrow('no gain step of 2 dB. Its steps are -1, 1.5, 4 dB.');
  for (const text of ['', '4,', '4;5', '0x10', 'all']) expect(() => parseGains(text)).toThrow('commas between them');
});
