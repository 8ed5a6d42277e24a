import { randomLcg, randomNormal } from 'd3-random';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ConvertingReceiver } from '../../../src-main/bench/converting-receiver';
import { NoiseReader } from '../../../src-main/bench/noise-reader';
import { runSweep } from '../../../src-main/bench/sweep';
import { computeResult } from '../../../src-shared/result/result';
import { setupSchema } from '../../../src-shared/setup/setup';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from '../../support/bench';

const BANDWIDTH_HZ = 1e6;
const WATTS_PER_KELVIN = 1.380649e-23 * BANDWIDTH_HZ;
const SOURCE_K = { cold: 290, hot: 290 * (1 + 10 ** 1.5) };

const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const changes = (values) => values.filter((value, index) => value !== values[index - 1]);
const figureDb = (temperatureK) => 10 * Math.log10(1 + temperatureK / 290);

/** Sweeps a radiometer that takes no real time. Its scatter estimate has 63 degrees of freedom, like a trace's. */
async function sweep({
  points = 20,
  setup = {},
  bench = {},
  kind = 'measurement',
  calibration = null,
  ...integration
}) {
  const { systemK = () => 100, gain = 1, switchSeconds = 0.3, driftDbPerSecond = 0, duty = 1, change } = bench;
  const normal = randomNormal.source(randomLcg(0.37))();
  const run = {
    kind,
    status: 'complete',
    warnings: [],
    readings: [],
    calibration,
    setup: setupSchema.parse({
      source: { enr: 15, coldK: 290 },
      sweep: { frequenciesHz: Array.from({ length: points }, (_, index) => 1e9 + index * 1e6) },
      integration,
      ...setup,
    }),
  };
  const reader = {
    switchSeconds,
    busySeconds: 0,
    async read({ frequencyHz, state, seconds }) {
      const elapsedSeconds = (reader.busySeconds += seconds) - seconds / 2;
      const error = 1 / Math.sqrt(BANDWIDTH_HZ * seconds * duty);
      const kelvin = SOURCE_K[bench.dead ? 'cold' : state] + systemK(frequencyHz);
      const powerW = gain * WATTS_PER_KELVIN * kelvin * (1 + error * normal());
      const reading = {
        frequencyHz,
        state,
        powerDbm: 10 * Math.log10(powerW) + 30 + driftDbPerSecond * elapsedSeconds,
        integrationSeconds: seconds * duty,
        elapsedSeconds,
        relativeError: error * (1 + normal() / Math.sqrt(126)),
        overload: false,
      };
      return { ...reading, ...change?.(reading) };
    },
  };
  const progress = [];
  await runSweep(run, reader, (reading, now) => {
    run.readings.push(reading);
    progress.push({ ...now, atSeconds: reader.busySeconds });
  });
  const result = computeResult(run);
  return {
    run,
    progress,
    points: result.points,
    seconds: reader.busySeconds,
    codes: run.warnings.map(({ code }) => code),
    states: changes(run.readings.map(({ state }) => state)),
    statedDb: rms(result.points.map((point) => point.repeatabilityDb)),
    realDb: rms(result.points.map((point) => point.noiseFigureDb - figureDb(systemK(point.frequencyHz)))),
  };
}

/** With the cold source at 290 K, σ = 4.343 · Y/(Y − 1) · √(2/(B·t)) for t in each state. */
function limitSeconds(systemK, targetDb) {
  const y = (SOURCE_K.hot + systemK) / (SOURCE_K.cold + systemK);
  return (4 * ((4.343 * y) / (y - 1) / targetDb) ** 2) / BANDWIDTH_HZ;
}

test.each([
  ['a quiet DUT', 100, {}, 1.06],
  ['a noisy DUT', 10_000, {}, 1.12],
  ['a fast switch', 100, { switchSeconds: 0.02 }, 1.06],
  ['a meter', 100, { switchSeconds: 0 }, 1.15],
  ['an analyzer that integrates a fifth of the time', 100, { duty: 0.2 }, 5 * 1.12],
  ['a receiver that gives single values', 100, { change: () => ({ relativeError: null }) }, 4],
])('with %s, the stated repeatability is the real scatter, near the least time', async (_, systemK, bench, most) => {
  const swept = await sweep({ points: 400, repeatabilityDb: 0.02, bench: { systemK: () => systemK, ...bench } });
  expect(swept.codes).toEqual([]);
  expect(swept.statedDb).toBeLessThan(0.0205);
  expect(Math.abs(swept.statedDb / swept.realDb - 1)).toBeLessThan(0.15);
  expect(swept.seconds / 400 / limitSeconds(systemK, 0.02)).toBeLessThan(most);
});

test('only the point that needs it gets more time, and drift cancels at every point', async () => {
  const systemK = (frequencyHz) => (frequencyHz === 1.005e9 ? 20_000 : 100);
  const { run, states } = await sweep({ repeatabilityDb: 0.02, bench: { systemK, driftDbPerSecond: 0.003 } });
  expect(states).toEqual(['cold', 'hot', 'cold', 'hot', 'cold']);
  for (const frequencyHz of run.setup.sweep.frequenciesHz) {
    const own = run.readings.filter((reading) => reading.frequencyHz === frequencyHz);
    const seconds = (readings) => sum(readings.map((reading) => reading.integrationSeconds));
    const [cold, hot] = ['cold', 'hot']
      .map((state) => own.filter((reading) => reading.state === state))
      .map(
        (readings) => sum(readings.map((each) => each.integrationSeconds * each.elapsedSeconds)) / seconds(readings),
      );
    expect(Math.abs(hot - cold) * 0.003).toBeLessThan(0.001);
    expect(Math.abs(seconds(own) / limitSeconds(systemK(frequencyHz), 0.02) - 1), `${frequencyHz} Hz`).toBeLessThan(
      0.25,
    );
  }
});

test('by hand a quiet DUT takes three prompts, a noisy one five, and the time left is near the truth', async () => {
  const bench = { switchSeconds: 'by-hand' };
  expect((await sweep({ points: 200, repeatabilityDb: 0.02, bench })).states).toHaveLength(3);
  const noisy = await sweep({ repeatabilityDb: 0.02, bench: { ...bench, systemK: () => 20_000 } });
  expect(noisy.states).toHaveLength(5);
  expect(noisy.statedDb).toBeLessThan(0.0205);
  for (const { secondsLeft, atSeconds } of noisy.progress.slice(60)) {
    expect(Math.abs(atSeconds + secondsLeft - noisy.seconds)).toBeLessThan(0.1 * noisy.seconds);
  }
  expect(noisy.progress.at(-1).fraction).toBeCloseTo(1, 2);
});

test.each([0.01, 1, 10])('a cap of %s s is kept and gives a warning', async (maxSecondsPerPoint) => {
  const { run, seconds } = await sweep({ points: 3, repeatabilityDb: 0.001, maxSecondsPerPoint });
  expect(seconds / 3 / maxSecondsPerPoint).toBeCloseTo(1, 1);
  expect(run.warnings).toEqual([{ code: 'integration-capped', message: expect.stringMatching(/^At 3 points from/) }]);
});

test.each([
  ['source-not-switching', { dead: true }],
  ['overload', { change: () => ({ overload: true }) }],
])('a point flagged %s is not run to the cap', async (flag, bench) => {
  const { points, seconds } = await sweep({ repeatabilityDb: 0.02, bench });
  expect(points.every((point) => point.flags.includes(flag))).toBe(true);
  expect(seconds / 20).toBeLessThan(0.3);
});

test("the calibration's scatter is allowed for, and named when it alone is too much", async () => {
  const calibrated = async (secondsPerState) => {
    const { run } = await sweep({ kind: 'calibration', secondsPerState, bench: { systemK: () => 2000 } });
    return sweep({ repeatabilityDb: 0.02, calibration: run, bench: { gain: 4, systemK: () => 600 } });
  };
  const [good, poor] = [await calibrated(1), await calibrated(0.01)];
  expect(good.codes).toEqual([]);
  expect(Math.abs(good.statedDb / 0.02 - 1)).toBeLessThan(0.05);
  expect(poor.codes).toEqual(['calibration-limits-repeatability']);
  expect(poor.seconds).toBeLessThan(good.seconds);
});

const INTEGRATIONS = [{ secondsPerState: 0.1 }, { repeatabilityDb: 0.02 }];

test.each(INTEGRATIONS)('the gain method never switches on, with %o', async (integration) => {
  const setup = { gainMethod: { gainDb: 0, noiseBandwidthHz: BANDWIDTH_HZ } };
  const { states, run, realDb } = await sweep({ ...integration, setup });
  expect(states).toEqual(['cold']);
  expect(run.readings.length).toBeGreaterThanOrEqual(40);
  expect(realDb).toBeLessThan(0.03);
});

test.each(INTEGRATIONS)('a fixed IF visits each frequency once, with %o', async (integration) => {
  const setup = { converter: { ifHz: 70e6, sideband: 'upper' } };
  const { run } = await sweep({ ...integration, setup, bench: { systemK: () => 10_000 } });
  expect(changes(run.readings.map(({ frequencyHz }) => frequencyHz))).toEqual(run.setup.sweep.frequenciesHz);
});

test.each([
  ['keysight-n9020a', 'auto', 'tcp', false],
  ['hp-8970b', 'hp-8970', 'prologix', false],
  ['hp-8563e', 'hp-856x', 'tcp', true],
])('the simulated %s reaches a repeatability', async (receiver, driver, transport, needsSupply) => {
  const simulator = await simulate({ receiver, transport, model: { preampBenefitDb: 0 } });
  const setup = setupFor(simulator, {
    receiver: { driver },
    ...(needsSupply && { sourceSwitch: { address: simulator.supplyAddress } }),
    integration: { repeatabilityDb: 0.1 },
  });
  const { points, warnings } = computeResult(await calibrateAndMeasure(openService(), setup));
  // A meter pulses the source, and says so.
  expect(warnings.map(({ code }) => code)).toEqual(receiver === 'hp-8970b' ? ['source-pulsed'] : []);
  expect(Math.max(...points.map((point) => point.repeatabilityDb))).toBeLessThan(0.12);
  expect(worstErrorDb(simulator, points)).toBeLessThan(0.45);
});

test('the time that a person takes to set the LO is not counted as measuring', async () => {
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  const taking = (ms, value) => async () => {
    nowMs += ms;
    return value;
  };
  const receiver = new ConvertingReceiver(
    { receiver: { readPower: taking(100, { powerDbm: -90 }) } },
    { ifHz: 70e6, sideband: 'upper' },
    { tune: taking(60_000, true) },
  );
  const reader = new NoiseReader({ receiver, power: { set: taking(0), check: taking(0) } });
  const reading = await reader.read({ frequencyHz: 1e9, state: 'cold', seconds: 0.1 });
  expect([reader.busySeconds, reading.elapsedSeconds]).toEqual([0.1, 60.05]);
});
