import { expect, test } from 'vitest';
import { measureCompression } from '../../../src-shared/solve/linearity';

const DUT_K = { cold: 40_000, hot: 1_000_000 };
const FLOOR_K = 1800;
const STEP_ERRORS = { 0: 1, 10: 1.1, 20: 0.93 };

const checkWith = (readK) =>
  measureCompression({
    steps: [0, 10, 20].map((attenuationDb) => ({
      attenuationDb,
      readings: ['cold', 'hot'].map((state) => ({
        frequencyHz: 1e9,
        state,
        powerDbm:
          10 * Math.log10(readK(DUT_K[state], FLOOR_K * 10 ** (attenuationDb / 10), STEP_ERRORS[attenuationDb])) - 138,
        integrationSeconds: 1,
        elapsedSeconds: 0,
        relativeError: 1e-5,
        overload: false,
      })),
    })),
  })[0];

test.each([
  ['the pad', (dutK, floorK, error) => dutK * error + floorK],
  ['the gain after it', (dutK, floorK, error) => (dutK + floorK) * error],
])('a step error of 0.4 dB in %s is not compression', (_, readK) => {
  const { compressed, compressionDb, uncertaintyDb } = checkWith(readK);
  expect(compressed).toBe(false);
  expect(Math.abs(compressionDb)).toBeLessThan(uncertaintyDb);
});
