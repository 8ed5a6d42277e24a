import { expect } from 'vitest';
import { computeCurve } from '../../src-shared/result/result';
import { setupSchema } from '../../src-shared/setup/setup';
import { validate } from '../../src-shared/core/validate';
import { meanPowerW } from '../../src-main/simulator/physics/forward';

export function expectWithin(actual, expected, tolerance = 0.001) {
  expect(actual).toBeTypeOf('number');
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export const expectRelative = (actual, expected, tolerance = 1e-9) =>
  expectWithin(actual, expected, tolerance * Math.abs(expected));

export const setupOf = (fields) => validate(setupSchema, fields);

export function reading(frequencyHz, state, powerDbm, more = {}) {
  const unknown = { integrationSeconds: null, elapsedSeconds: null, relativeError: null };
  return { frequencyHz, state, powerDbm, overload: false, ...unknown, ...more };
}

export function pair([coldDbm, hotDbm], frequencyHz = 1e9, more = {}) {
  return [reading(frequencyHz, 'cold', coldDbm, more), reading(frequencyHz, 'hot', hotDbm, more)];
}

/** Solves one frequency. Powers are [cold, hot] in dBm. */
export function solve(fields, dutDbm, calibrationDbm) {
  return computeCurve(setupOf(fields), pair(dutDbm), calibrationDbm ? pair(calibrationDbm) : null).points[0];
}

/** [cold, hot] in dBm, from the simulator's forward model in 1 MHz. */
export function forwardDbm(model, path, frequencyHz = 1e9) {
  const frontEnd = { attenuationDb: 0, preamp: true, noiseBandwidthHz: 1e6 };
  return [0, 1].map((drive) => 10 * Math.log10(meanPowerW(model, { frequencyHz, path, drive }, frontEnd)) + 30);
}

/** The set-up that a careful user would enter for a simulated bench. A loss that varies carries its `table`. */
export function describeBench({ enrDb, coldK, convention, atSource, beforeDut, afterDut }) {
  const entered = (losses) =>
    losses.map(({ lossDb, table, temperatureK }) => ({ loss: table ?? lossDb, temperatureK }));
  return {
    source: { enr: typeof enrDb === 'number' ? enrDb : { points: enrDb }, coldK, convention },
    losses: { atSource: entered(atSource), beforeDut: entered(beforeDut), afterDut: entered(afterDut) },
  };
}
