import { expect, test } from 'vitest';
import { skippingTime } from '../../../src-main/simulator/physics/clock';
import { loadRecord } from '../../../src-shared/api/records';
import { computeCurve } from '../../../src-shared/result/result';
import { openService, setupFor, simulate, worstErrorDb } from '../../support/bench';

/** Read at once for 30 ms, it is 0.5 · (50/30) · (1 − exp(−30/50)) = 0.38 dB low. */
const SLOW = { model: { sourceWarmUp: { shortfallDb: 0.5, seconds: 0.05 } } };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Stops once there have been `stays` in one state or the other. `early` counts switch-ons before the session began. */
async function tune(service, setup, stays) {
  const seen = { readings: [], early: 0 };
  let count = 0;
  const leave = service.subscribe((event) => {
    if (event.bench?.power === 'on' && !seen.session) seen.early++;
    if (event.type === 'tune-started') seen.session = event.session;
    if (event.type === 'tune-reading') {
      if (event.reading.state !== seen.readings.at(-1)?.state) count++;
      seen.readings.push(event.reading);
    }
    if (event.type.startsWith('tune-') && count >= stays) void service.call('run.stop', {});
  });
  await service.call('tune.start', { setup, frequencyHz: 800e6 });
  leave();
  return seen;
}

function pointsOf({ session, readings }) {
  return computeCurve(session.setup, readings, session.calibration.readings ?? null).points;
}

test('Tune and a record wait as long as the calibration did, and so give the true gain', async () => {
  const [simulator, service] = [await simulate(SLOW), openService()];
  const setup = setupFor(simulator);
  await service.call('run.start', { kind: 'calibration', setup });
  const seen = await tune(service, setup, 3);
  expect(seen.early).toBe(0);
  expect(codesOf(seen.session)).toEqual(['source-awaited']);
  const firstHot = seen.readings.findIndex(({ state }) => state === 'hot');
  const first = { ...seen, readings: seen.readings.slice(0, firstHot + 1) };
  // One reading of 30 ms in 1 MHz scatters by 0.025 dB.
  expect(worstErrorDb(simulator, pointsOf(first), 'gainDb')).toBeLessThan(0.1);

  const { id } = await service.call('records.start', { mode: 'noise-figure', setup, frequencyHz: 800e6, seconds: 1 });
  const record = await loadRecord((from) => service.call('records.get', { id, from }));
  expect(codesOf(record)).toContain('source-awaited');
  // Without the wait, 0.5 s would be 0.05 dB low.
  expect(Math.abs(record.samples[0].gainDb - simulator.truthAt(800e6).gainDb)).toBeLessThan(0.03);
});

test('with nothing in the log, Tune looks for itself', async () => {
  const simulator = await simulate({
    time: skippingTime({ nowSeconds: () => 0 }),
    model: { sourceWarmUp: { shortfallDb: 0.5, seconds: 2 } },
  });
  const { session } = await tune(openService(), setupFor(simulator), 0);
  expect(codesOf(session)).toEqual(['source-awaited']);
  // 2 s · ln(0.5 dB / 0.005 dB) is 9.2 s.
  const waitSeconds = Number(/wait of ([\d.]+) s/.exec(session.warnings[0].message)[1]);
  expect(waitSeconds).toBeGreaterThan(8);
  expect(simulator.sourceOn()).toBe(false);
});

test('a Stop during the look ends Tune with no fault, and with the source off', async () => {
  const [simulator, service] = [await simulate(), openService()];
  service.subscribe(({ bench }) => bench?.power === 'on' && bench.activity === 'connecting' && void service.stop());
  expect(await service.call('tune.start', { setup: setupFor(simulator), frequencyHz: 800e6 })).toBeNull();
  expect(simulator.sourceOn()).toBe(false);
});

test('a source that the calibration found quick gets no look and no wait, until a later run finds it slow', async () => {
  const service = openService();
  const setup = setupFor(await simulate());
  await service.call('run.start', { kind: 'calibration', setup });
  expect(await tune(service, setup, 0)).toMatchObject({ early: 0, session: { warnings: [] } });

  await service.call('run.start', { kind: 'measurement', setup });
  service.database
    .prepare(`UPDATE runs SET findings = json_set(findings, '$.settling', json(?)) WHERE kind = 'measurement'`)
    .run(JSON.stringify({ changeDb: 0.5, waitSeconds: 9, settled: true }));
  const warningsWith = async (changes) => (await tune(service, { ...setup, ...changes }, 0)).session.warnings;
  const settlingFor = (settleSeconds) => ({ sourceSwitch: { ...setup.sourceSwitch, settleSeconds } });
  expect(await warningsWith(settlingFor(2))).toMatchObject([
    { code: 'source-awaited', message: expect.stringMatching(/wait of 7.0 s/) },
    { code: 'calibration-unsettled' },
  ]);
  expect(await warningsWith(settlingFor(9))).toEqual([]);
  const other = await tune(service, { ...setup, source: { ...setup.source, enr: 6 } }, 0);
  expect(other.early).toBeGreaterThan(0);
  expect(codesOf(other.session)).not.toContain('source-awaited');
});

test('on a meter, Tune warns that the source is pulsed, unless its settling is stated', async () => {
  const service = openService();
  const setup = setupFor(await simulate({ receiver: 'agilent-n8973a' }));
  expect(codesOf((await tune(service, setup, 0)).session)).toEqual(['source-pulsed']);
  expect((await tune(service, { ...setup, uncertainty: { sourceSettlingDb: 0 } }, 0)).session.warnings).toEqual([]);
});
