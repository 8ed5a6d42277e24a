import { expect, test } from 'vitest';
import { computeCurve } from '../../../src-shared/result/result';
import { setupSchema } from '../../../src-shared/setup/setup';

const KT0_DBM_PER_HZ = 10 * Math.log10(1.380649e-23 * 290) + 30;
const ratio = (valueDb) => 10 ** (valueDb / 10);

function readings(frequencyHz, coldDbm, hotDbm) {
  const unknown = { integrationSeconds: null, elapsedSeconds: null, relativeError: null, overload: false };
  const cold = { frequencyHz, state: 'cold', powerDbm: coldDbm, ...unknown };
  return hotDbm === undefined ? [cold] : [cold, { ...cold, state: 'hot', powerDbm: hotDbm }];
}

const pointOf = (setup, measured, calibration = null) =>
  computeCurve(setupSchema.parse(setup), measured, calibration).points[0];

test.each([
  [0, 3.0103],
  [4, 1.4554],
  [10, 0.4139],
  [20, 0.0432],
])('%d dB of image rejection raises noise figure and lowers gain by %d dB', (imageRejectionDb, stepDb) => {
  const [single, withImage] = [undefined, imageRejectionDb].map((imageRejectionDb) =>
    pointOf(
      { source: { enr: 14.66, coldK: 290 }, converter: { loHz: 1e9, sideband: 'upper', imageRejectionDb } },
      readings(1.1e9, -93.6, -82.5),
      readings(100e6, -104.5, -97.6),
    ),
  );
  expect(withImage.noiseFigureDb - single.noiseFigureDb).toBeCloseTo(stepDb, 4);
  expect(single.gainDb - withImage.gainDb).toBeCloseTo(stepDb, 4);
});

test('Maxim note 2875: -90 dBm/Hz after 80 dB of gain is 4 dB, or 3.975 dB with kT0 unrounded', () => {
  const setup = { source: { coldK: 290 }, gainMethod: { gainDb: 80, noiseBandwidthHz: 1 } };
  expect(pointOf(setup, readings(2e9, -90)).noiseFigureDb).toBeCloseTo(3.975, 3);
});

test('Maxim note 2875: a Y of 3 dB from an ENR of 5.28 dB is 5.3 dB', () => {
  expect(pointOf({ source: { enr: 5.28, coldK: 290 } }, readings(2e9, -90, -87)).noiseFigureDb).toBeCloseTo(5.3006, 4);
});

// zjujournals.com/eng/article/2020/1008-973X/202003019/Table1.html: an attenuator ahead of an LNA.
test.each([
  [12, 6, 6, 6.0],
  [11.9, 5.9, 5.9, 6.28],
  [11.9, 6.1, 6.1, 4.72],
  [12.1, 5.9, 5.9, 6.97],
  [12, 6, 6.1, 5.69],
  [11.9, 6, 6, 5.59],
])(
  '%d dB in all, with a second stage of %d dB after a loss of %d dB, leaves %d dB',
  (totalDb, secondDb, lossDb, firstDb) => {
    const through = (figureDb, gainDb) =>
      readings(1e9, ...[0, ratio(15)].map((enr) => KT0_DBM_PER_HZ + gainDb + 10 * Math.log10(ratio(figureDb) + enr)));
    const point = pointOf({ source: { enr: 15, coldK: 290 } }, through(totalDb, -lossDb), through(secondDb, 0));
    expect(Math.abs(point.noiseFigureDb - firstDb)).toBeLessThan(0.005);
  },
);
