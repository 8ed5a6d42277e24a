import { deviation, mean } from 'd3-array';
import { randomExponential, randomLcg } from 'd3-random';
import { expect, test } from 'vitest';
import { correlationOverPasses } from '../../../src-main/instruments/native-analyzers/tinysa-spans';

const STEPS = 300;
/** Bartlett's 1/√n for each lag, under triangular weights over nine lags: √285/45. */
const sigmaOf = (passes) => Math.sqrt(285) / 45 / Math.sqrt(passes * STEPS);

/** Single samples of noise, whose mean at each step of each pass is `meanAt`. */
function passesDbm(source, count, meanAt) {
  const noise = randomExponential.source(source)(1);
  return Array.from({ length: count }, (_, pass) =>
    Array.from({ length: STEPS }, (_, step) => 10 * Math.log10(meanAt(step, pass) * noise()) - 100),
  );
}

test.each([2, 10])('ripple and a carrier leave %i passes as uncorrelated as steady noise', (count) => {
  const source = randomLcg(0.3);
  const shape = (step) => 2 + Math.sin(step / 20) + (Math.abs(step - 100) < 3 ? 100 : 0);
  const found = Array.from({ length: 200 }, () => correlationOverPasses(passesDbm(source, count, shape)));
  expect(Math.abs(mean(found))).toBeLessThan(0.3 * sigmaOf(count));
  expect(deviation(found) / sigmaOf(count)).toBeCloseTo(1, 0.5);
});

test('bursts that outlast a step stand clear of chance', () => {
  const source = randomLcg(0.4);
  const slots = Array.from({ length: 1000 }, () => (source() < 0.3 ? 4 : 1));
  const bursts = (step, pass) => slots[Math.floor((pass * STEPS + step) / 3)];
  expect(correlationOverPasses(passesDbm(source, 10, bursts))).toBeGreaterThan(3 * sigmaOf(10));
});

test('one pass cannot tell bursts from the response', () => {
  expect(correlationOverPasses(passesDbm(randomLcg(0.5), 1, () => 1))).toBeUndefined();
});
