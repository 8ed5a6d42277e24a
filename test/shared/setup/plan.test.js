import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { figureOf, handWorkOf, planOf } from '../../../src-shared/setup/plan';
import { setupSchema } from '../../../src-shared/setup/setup';

const LOADS = { hotK: 297, coldK: 77.4 };
const GAIN = { gainMethod: { gainDb: 10 } };
const [MANUAL, SUPPLY] = [{ sourceSwitch: { driver: 'manual' } }, { sourceSwitch: { address: 'localhost:5025' } }];
const planFor = (kind, fields) => planOf(kind, setupSchema.parse({ source: { enr: 15 }, ...fields }));

test.each([
  ['a noise source', {}, 'noise-source', 'noise-source'],
  ['a noise source by hand', MANUAL, 'noise-source-by-hand', 'noise-source-by-hand'],
  ['loads', { source: LOADS }, 'loads-by-hand', 'loads-by-hand'],
  ['loads by hand', { source: LOADS, ...MANUAL }, 'loads-by-hand', 'loads-by-hand'],
  ['loads on a relay', { source: LOADS, ...SUPPLY }, 'relay', 'relay'],
  [
    'loads after a source',
    { source: LOADS, calibrationSource: { enr: 15 }, ...SUPPLY },
    'noise-source',
    'loads-by-hand',
  ],
  ['a source after loads', { calibrationSource: LOADS, ...SUPPLY }, 'loads-by-hand', 'noise-source'],
  ['the gain method', GAIN, 'noise-source', 'none'],
  ['the gain method with a switch', { ...GAIN, ...SUPPLY }, 'noise-source', 'noise-source'],
])('the switching of each step with %s', (_, fields, calibration, measurement) => {
  const plans = ['calibration', 'measurement'].map((kind) => planFor(kind, fields));
  expect(plans.map((plan) => plan.switching)).toEqual([calibration, measurement]);
  for (const plan of plans) expect(handWorkOf(plan) !== null).toBe(plan.switching.endsWith('by-hand'));
});

test('the gain method reads only a termination, and its calibration is a Y factor like any other', () => {
  const plan = planFor('measurement', { ...GAIN, source: { enr: 15, coldK: 300 } });
  expect(plan).toMatchObject({ method: 'gain', states: ['cold'], gain: 'given', gainDb: 10, wantsCalibration: true });
  expect(plan.feed.source).toEqual({ coldK: 300 });
  expect(plan.uncalibratedRefusal).toMatch(/needs a calibration/);
  expect(planFor('measurement', { gainMethod: { gainDb: 10, noiseBandwidthHz: 1e6 } })).toMatchObject({
    wantsCalibration: false,
    uncalibratedRefusal: null,
  });
  expect(planFor('calibration', GAIN)).toMatchObject({ method: 'noise-source', states: ['cold', 'hot'], gain: 'none' });
});

test.each([
  [{ loHz: 1e9 }, 'fixed'],
  [{ ifHz: 70e6 }, 'by-hand'],
  [{ ifHz: 70e6, oscillator: { address: 'demo' } }, 'generator'],
])('with %o the LO is %s, and the calibration converts nothing', (fields, lo) => {
  const converter = { sideband: 'upper', ...fields };
  expect(planFor('measurement', { converter }).conversion.lo).toBe(lo);
  expect(planFor('calibration', { converter }).conversion).toBeNull();
});

test.each([
  [{ sideband: 'upper' }, null],
  [{ sideband: 'sum' }, null],
  [{ sideband: 'upper', imageRejectionDb: 10 }, 'DSB NF'],
  [{ sideband: 'double' }, 'DSB NF'],
])('a converter with %o has an SSB figure, and beside it %s', (fields, dsbShort) => {
  const plan = planFor('measurement', { converter: { loHz: 1e9, ...fields } });
  expect(figureOf(plan, true)).toEqual({ title: 'SSB noise figure', short: 'SSB NF', dsbShort });
});

test('at most ten source files name gainMethod: the rest read the plan', () => {
  const naming = globSync('src-*/**/*.{ts,svelte}').filter((path) => readFileSync(path, 'utf8').includes('gainMethod'));
  expect(naming.map((path) => path.replaceAll('\\', '/'))).toContain('src-shared/setup/plan.ts');
  expect(naming.length, naming.join(', ')).toBeLessThanOrEqual(10);
}, 30_000);
