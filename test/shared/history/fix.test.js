import { expect, test } from 'vitest';
import { applyFix, fixFromSetup } from '../../../src-shared/history/fix';
import { adoptCalibrationSource } from '../../../src-shared/result/calibration-fit';
import { setupOf } from '../helpers';

test('a fix that names part of the calibration source keeps what was taken from the calibration', () => {
  const file = setupOf({ source: { enr: 15.2 }, calibrationSource: { atSource: [] } });
  const { setup } = adoptCalibrationSource(file, setupOf({ source: { enr: 14, coldK: 280 } }));
  const fixed = (fix) => applyFix(setup, fix).calibrationSource;
  expect(fixed(fixFromSetup(file))).toEqual({ enr: 14, coldK: 280, atSource: [] });
  expect(fixed({ calibrationSource: { hotK: 373 } })).toEqual({ hotK: 373, coldK: 280, atSource: [] });
  expect(fixed({ calibrationSource: null })).toBeUndefined();
});
