import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Session } from '../../src-main/bench/session';
import { DEFAULT_MODEL } from '../../src-main/simulator/physics/model';
import { computeCurve, computeResult } from '../../src-shared/result/result';
import { sweepFrequenciesHz } from '../../src-shared/setup/sweep';
import { openService, setupFor, simulate } from '../support/bench';

const TARGET_DB = 0.02;
const SETTLE_SECONDS = 0.25;
const SWEEP = { startHz: 400e6, stopHz: 1400e6, points: 51 };
const FREQUENCIES_HZ = sweepFrequenciesHz(SWEEP);

const ratioOf = (valueDb) => 10 ** (valueDb / 10);
const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);

/** The radiometer equation gives each power to 1/√(B·t), and dNF = 4.343 · (Tsys + Tc)/(Tdut + 290) · Y/(Y − 1) · dY/Y. */
function limitSecondsPerState(frequencyHz, noiseBandwidthHz) {
  const { dutNoiseFigureDb, dutGainDb, receiverNoiseFigureDb, enrDb, coldK } = DEFAULT_MODEL;
  const dutK = 290 * (ratioOf(dutNoiseFigureDb(frequencyHz)) - 1);
  const systemK = dutK + (290 * (ratioOf(receiverNoiseFigureDb(frequencyHz)) - 1)) / ratioOf(dutGainDb(frequencyHz));
  const y = (290 * (ratioOf(enrDb) + 1) + systemK) / (coldK + systemK);
  const slopeDb = (((10 / Math.LN10) * (systemK + coldK)) / (dutK + 290)) * (y / (y - 1));
  return (2 * (slopeDb / TARGET_DB) ** 2) / noiseBandwidthHz;
}

async function calibratedBench(seed) {
  const seen = {};
  const simulator = await simulate({
    seed,
    realTime: true,
    latencyMs: 1,
    // The driver waits for 27.5 V on the way up, and for 1 V on the way down.
    model: {
      driftDbPerMinute: 0.1,
      supplyRiseSeconds: SETTLE_SECONDS / Math.log(28 / 0.5),
      supplyFallSeconds: SETTLE_SECONDS / Math.log(28 / 1),
    },
    wrap(device, role, bench) {
      if (role !== 'receiver') return device;
      const acquire = bench.acquire.bind(bench);
      bench.acquire = (sweep) => {
        seen.noiseBandwidthHz = sweep.noiseBandwidthHz;
        return acquire(sweep);
      };
      return device;
    },
  });
  const service = openService();
  const setup = setupFor(simulator, {
    receiver: { rbwHz: 1e6 },
    sourceSwitch: { address: simulator.supplyAddress },
    sweep: SWEEP,
    integration: { repeatabilityDb: TARGET_DB },
  });
  const calibration = await service.call('run.start', { kind: 'calibration', setup });
  return { simulator, service, setup, calibration, noiseBandwidthHz: seen.noiseBandwidthHz };
}

async function timed({ simulator }, measure) {
  const [startMs, messagesBefore] = [performance.now(), simulator.log.length];
  const { points, warnings } = await measure();
  const seconds = (performance.now() - startMs) / 1000;
  const errorsDb = points.map((point) => point.noiseFigureDb - simulator.truthAt(point.frequencyHz).noiseFigureDb);
  expect(points).toHaveLength(SWEEP.points);
  return {
    seconds,
    messages: simulator.log.length - messagesBefore,
    statedDb: rms(points.map((point) => point.repeatabilityDb)),
    realDb: rms(errorsDb),
    warnings,
  };
}

async function ourSweep({ service, setup }) {
  return computeResult(await service.call('run.start', { kind: 'measurement', setup }));
}

/** It has the same drivers, and is told the ideal integration time, which it could not really know. */
async function usualLoop({ simulator, setup, calibration, noiseBandwidthHz }) {
  const { signal } = new AbortController();
  const session = new Session({ signal, power: () => undefined });
  const readings = [];
  simulator.setPath('dut');
  try {
    const { receiver, power } = await session.open(setup.receiver, setup.sourceSwitch);
    for (const frequencyHz of FREQUENCIES_HZ) {
      await sleep(100);
      for (const state of ['hot', 'cold']) {
        await Promise.all([power.set(state, signal), sleep(500)]);
        const sample = await receiver.readPower(
          frequencyHz,
          limitSecondsPerState(frequencyHz, noiseBandwidthHz),
          signal,
        );
        readings.push({ frequencyHz, state, elapsedSeconds: null, ...sample });
      }
    }
  } finally {
    await session.close();
  }
  return computeCurve(setup, readings, calibration.readings);
}

test('51 points to 0.02 dB in 1 MHz', async () => {
  const [first, second] = await Promise.all([calibratedBench(1), calibratedBench(2)]);
  const [ours, usual] = await Promise.all([
    timed(first, () => ourSweep(first)),
    timed(second, () => usualLoop(second)),
  ]);
  const limitSeconds = FREQUENCIES_HZ.reduce(
    (sum, hz) => sum + 2 * limitSecondsPerState(hz, first.noiseBandwidthHz),
    0,
  );

  console.log(`Radiometer limit: ${limitSeconds.toFixed(2)} s in a noise bandwidth of ${first.noiseBandwidthHz} Hz`);
  for (const [name, { seconds, messages, statedDb, realDb }] of Object.entries({
    NoiseBench: ours,
    'Usual loop': usual,
  })) {
    console.log(
      `${name}: ${seconds.toFixed(2)} s, ${(seconds / limitSeconds).toFixed(3)} × the limit, ${messages} messages, ` +
        `stated ${statedDb.toFixed(4)} dB, real ${realDb.toFixed(4)} dB`,
    );
  }
  console.log(`${(usual.seconds / ours.seconds).toFixed(2)} × faster than the usual loop`);

  expect(ours.warnings).toEqual([]);
  expect(ours.statedDb).toBeLessThan(1.03 * TARGET_DB);
  // The RMS of 51 errors is itself uncertain by 10 %.
  expect(ours.realDb).toBeLessThan(1.35 * TARGET_DB);
  expect(ours.seconds / limitSeconds).toBeLessThanOrEqual(1.25);
  expect(usual.seconds / ours.seconds).toBeGreaterThanOrEqual(4);
});
