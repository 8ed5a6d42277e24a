import { expect, test } from 'vitest';
import { fitRange, roundRange, scaleRange, zoomOn } from '../../src-renderer/common/zoom.ts';

test('keeps a zoom within the sweep', () => {
  expect(scaleRange([0, 100], 0.5, 20)).toEqual([10, 60]);
  expect(fitRange([80, 120], [0, 100])).toEqual([60, 100]);
  expect(fitRange([-10, 90], [0, 100])).toBeUndefined();
  expect(roundRange([1224637681, 1586956522])).toEqual([1224e6, 1587e6]);
});

test('zooms and pans a log axis by ratios', () => {
  const zoom = zoomOn({ scale: 'log', range: [1e6, 1e10] });
  expect(zoom.scale([1e6, 1e10], 0.5)).toEqual([1e7, 1e9]);
  expect(zoom.pan([1e7, 1e9], -2)).toEqual([1e6, 1e8]);
  expect(zoom.scale([1e7, 1e9], 2)).toBeUndefined();
  expect(roundRange([2_345_678, 5e9])).toEqual([2_340_000, 5e9]);
});
