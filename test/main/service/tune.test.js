import { expect, test } from 'vitest';
import { TuneTrack } from '../../../src-renderer/state/tune-track';
import { openService, setupFor, simulate } from '../../support/bench';

/** Tunes until `isEnough` says so, then stops. */
async function tuneUntil(service, request, isEnough) {
  const seen = { readings: [] };
  const enough = Promise.withResolvers();
  service.subscribe((event) => {
    if (event.type === 'tune-started') seen.session = event.session;
    if (event.type === 'tune-reading' && seen.readings.push(event.reading) && isEnough(seen.readings)) enough.resolve();
  });
  const ended = service.call('tune.start', request);
  await Promise.race([enough.promise, ended]);
  seen.state = structuredClone(await service.call('tune.state', {}));
  await service.call('run.stop', {});
  await ended;
  return seen;
}

function lastValue({ session, readings }) {
  const track = new TuneTrack(session);
  for (const reading of readings) track.add(reading, 10);
  return track.latest;
}

test('alternates, gives the truth between calibrated points, and stops with the source off', async () => {
  const [simulator, service] = [await simulate(), openService()];
  const setup = setupFor(simulator, { sweep: { startHz: 400e6, stopHz: 1200e6, points: 21 } });
  await service.call('run.start', { kind: 'calibration', setup });
  const seen = await tuneUntil(service, { setup, frequencyHz: 432e6 }, ({ length }) => length === 22);

  expect(seen.readings.slice(0, 4).map(({ state }) => state)).toEqual(['cold', 'hot', 'cold', 'hot']);
  expect(seen.session).toMatchObject({ calibration: { state: 'interpolated' }, dwellSeconds: 0, simulated: true });
  expect(lastValue(seen).noiseFigureDb).toBeCloseTo(simulator.truthAt(432e6).noiseFigureDb, 1);
  expect(lastValue(seen).gainDb).toBeCloseTo(simulator.truthAt(432e6).gainDb, 1);
  expect(seen.state.readings.slice(0, 22)).toEqual(seen.readings.slice(0, 22));
  expect(simulator.sourceOn()).toBe(false);
  expect(await service.call('tune.state', {})).toBeNull();

  const outside = await tuneUntil(service, { setup, frequencyHz: 2e9 }, ({ length }) => length === 3);
  expect(outside.session.calibration.reason).toMatch(/2 GHz is outside/);
  expect(lastValue(outside).gainDb).toBeNull();
});

test('rests a relay for a second between switchings, and reads meanwhile', async () => {
  const simulator = await simulate({ supply: 'lcus-2' });
  const setup = setupFor(simulator, { sourceSwitch: { driver: 'lcus-relay', address: simulator.supplyAddress } });
  const { readings } = await tuneUntil(openService(), { setup, frequencyHz: 1e9 }, (all) => all.at(-1).state === 'hot');
  const firstHot = readings.findIndex(({ state }) => state === 'hot');
  expect(firstHot).toBeGreaterThan(1);
  expect(readings[firstHot].elapsedSeconds - readings[0].elapsedSeconds).toBeGreaterThan(1);
  expect(simulator.sourceOn()).toBe(false);
});

test('a receiver that is lost while the source is on ends it with the source off', async () => {
  const [supplier, analyzer, service] = [await simulate({ supply: 'lcus-2' }), await simulate(), openService()];
  const setup = setupFor(analyzer, { sourceSwitch: { driver: 'lcus-relay', address: supplier.supplyAddress } });
  let finished;
  let wasOn = false;
  service.subscribe((event) => {
    if (event.type === 'tune-finished') finished = event;
    if (event.reading?.state !== 'hot' || wasOn) return;
    wasOn = supplier.sourceOn();
    void analyzer.close();
  });
  await expect(service.call('tune.start', { setup, frequencyHz: 1e9 })).rejects.toThrow();
  expect([wasOn, supplier.sourceOn()]).toEqual([true, false]);
  expect(finished.fault).toMatch(/127\.0\.0\.1/);
});

test.each([
  [{ sourceSwitch: { driver: 'manual' } }, /cannot be done by hand/],
  [{ source: { hotK: 297, coldK: 77.4 }, sourceSwitch: undefined }, /loads that are changed by hand/],
])('refuses %j before it sends anything', async (changes, reason) => {
  const simulator = await simulate();
  const request = { setup: setupFor(simulator, changes), frequencyHz: 1e9 };
  await expect(openService().call('tune.start', request)).rejects.toThrow(reason);
  expect(simulator.log).toEqual([]);
});
