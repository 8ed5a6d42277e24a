import { expect, test } from 'vitest';
import { openDatabase } from '../../../src-main/store/database';
import { History } from '../../../src-main/store/history';
import { fixFromSetup, fixedSetup } from '../../../src-shared/history/fix';
import { adoptCalibrationSource } from '../../../src-shared/result/calibration-fit';
import { setupSchema } from '../../../src-shared/setup/setup';
import { storedRun } from '../../support/stored-run';

const FILE = { source: { enr: 15, coldK: 290, convention: 'fixed-hot' } };
const fixOf = (file) => ({ ...fixFromSetup(setupSchema.parse(file)), whole: 'all' });

test.each([
  { gainMethod: { gainDb: 18 } },
  { calibrationSource: { enr: 12, coldK: 300 } },
  { uncertainty: {}, limits: {}, externalPreampGainDb: 20 },
  { source: { enr: 14, label: { name: 'Other' } }, dut: { name: 'Other', serial: '9' }, operator: 'Other' },
  { losses: { beforeDut: [{ loss: 1 }] } },
])('the original file undoes a correction with %j', (change) => {
  const history = new History(openDatabase(':memory:'));
  history.import(storedRun('unit', { dut: { serial: '7' } }));
  const [wrong] = history.recompute(['unit'], fixOf({ ...FILE, ...change }), 'Wrong');
  const [{ id }] = history.recompute([wrong.id], fixOf(FILE), 'Right');
  expect(history.get(id).setup).toEqual(setupSchema.parse({ ...FILE, dut: { serial: '7' } }));
  expect(history.row(id).meanNoiseFigureDb).toBeCloseTo(1, 6);
});

test.each([
  ['another ENR is kept', FILE, { source: { enr: 14, coldK: 290 } }, { enr: 14 }],
  ['another cold temperature is kept', FILE, { source: { enr: 15, coldK: 280 } }, { coldK: 280 }],
  ['what the set-up itself said goes', { ...FILE, calibrationSource: { enr: 5, coldK: 280 } }, null, undefined],
])('of the calibration source, %s', (_, measured, calibrated, kept) => {
  const then = setupSchema.parse(calibrated ?? measured);
  const adopted = adoptCalibrationSource(setupSchema.parse(measured), then);
  const original = { ...storedRun('unit'), ...adopted, instruments: {}, calibration: { setup: then } };
  const corrected = { ...original, setup: { ...original.setup, calibrationSource: { enr: 1, coldK: 1 } } };
  expect(fixedSetup(corrected, fixOf(FILE), () => original).calibrationSource).toEqual(kept);
});

test('cold readings cannot lose their gain method', () => {
  const run = storedRun('unit', { gainMethod: { gainDb: 20 } });
  run.readings = run.readings.filter(({ state }) => state === 'cold');
  expect(() => fixedSetup(run, fixOf(FILE), () => run)).toThrow('needs a gainMethod');
});
