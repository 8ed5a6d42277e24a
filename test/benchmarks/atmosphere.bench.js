import { expect, test } from 'vitest';
import { pathsThrough } from '../../src-shared/design/radio/atmosphere';

const STEPS = 200;
const RAIN = { rainMmPerHour: 30, rainHeightM: 3000, latitudeDeg: 45, availabilityPercent: 99.9 };
const itu = { gas: true, cloudWaterKgPerM2: 0.5, ...RAIN };

test.each([
  ['frequency', (step) => pathsThrough({ itu }, 30, 10e9 + step * 1e8)],
  ['elevation', (step) => pathsThrough({ itu }, 10 + step / 4, 20e9)],
])(`${STEPS} steps of %s through gas, cloud and rain take under 200 ms`, (name, compute) => {
  const startMs = performance.now();
  for (let step = 0; step < STEPS; step++) compute(step);
  const elapsedMs = performance.now() - startMs;
  console.log(`${STEPS} steps of ${name}: ${elapsedMs.toFixed(0)} ms`);
  expect(elapsedMs).toBeLessThan(200);
});
