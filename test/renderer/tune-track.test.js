import { expect, test } from 'vitest';
import { TuneTrack } from '../../src-renderer/state/tune-track';
import { MAX_TUNE_READINGS } from '../../src-shared/api/tune';
import { setupSchema } from '../../src-shared/setup/setup';

/** Feeds a track sixteen readings a second from an ideal system behind a 15 dB source at 290 K. */
function bench(smoothingSeconds) {
  const setup = setupSchema.parse({ source: { enr: 15, coldK: 290 } });
  const track = new TuneTrack({ setup, calibration: { state: 'missing' } });
  let count = 0;
  function feed(readings, noiseFigureDb, { overload = false, rampDb = 0 } = {}) {
    for (const end = count + readings; count < end; count++) {
      const state = count % 2 ? 'hot' : 'cold';
      const power = 10 ** (noiseFigureDb / 10) + (state === 'hot' ? 10 ** 1.5 : 0);
      const powerDbm = 10 * Math.log10(power) - 90 + rampDb * count;
      const timing = { integrationSeconds: 0.04, elapsedSeconds: count / 16 };
      track.add({ frequencyHz: 1e9, state, powerDbm, ...timing, relativeError: 0.005, overload }, smoothingSeconds);
    }
  }
  return { track, feed };
}

test('holds the best through worse and flagged values, until it is reset', () => {
  const { track, feed } = bench(1);
  feed(10, 2);
  expect(track.latest.noiseFigureDb).toBeCloseTo(2, 6);
  expect(track.hold.best).toBeNull();
  feed(30, 2);
  feed(40, 1, { overload: true });
  expect(track.latest.noiseFigureDb).toBeCloseTo(1, 6);
  feed(40, 3);
  expect(track.hold.best.noiseFigureDb).toBeCloseTo(2, 6);
  track.resetBest();
  feed(10, 3);
  expect(track.hold.best).toBeNull();
  feed(10, 3);
  expect(track.hold.best.noiseFigureDb).toBeCloseTo(3, 6);
});

test('one lucky reading is not the best, even with the least smoothing', () => {
  const { track, feed } = bench(0);
  feed(40, 2);
  feed(1, 1.92);
  feed(1, 2);
  expect(track.latest.noiseFigureDb).toBeCloseTo(1.92, 1);
  feed(40, 2);
  // It is one of at least eight cold readings in a second.
  expect(track.hold.best.noiseFigureDb).toBeGreaterThan(2 - 0.085 / 8);
});

test('a gain that is turned steadily does not shift the noise figure', () => {
  const { track, feed } = bench(0);
  feed(8, 2, { rampDb: 0.05 });
  expect(track.samples).toHaveLength(6);
  for (const { noiseFigureDb } of track.samples) expect(noiseFigureDb).toBeCloseTo(2, 2);
});

test('passes on advice that is not a flag', () => {
  const { track, feed } = bench(1);
  feed(20, 2);
  expect(track.advice).toEqual([]);
  feed(40, 28);
  expect(track.advice.map(({ code }) => code)).toContain('far-from-enr');
});

test('keeps only the latest samples', () => {
  const { track, feed } = bench(1);
  feed(MAX_TUNE_READINGS + 50, 2);
  expect(track.samples).toHaveLength(MAX_TUNE_READINGS);
  expect(track.samples[0].elapsedSeconds).toBe(50 / 16);
});
