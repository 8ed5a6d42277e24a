import { describe, expect, test } from 'vitest';
import { readLossFile } from '../../../src-shared/formats/table-files';
import { computeCurve } from '../../../src-shared/result/result';
import { averageReadings } from '../../../src-shared/solve/averaging';
import { expectWithin, pair, reading, setupOf, solve } from '../helpers';

const source = { enr: 15, coldK: 290 };
// An amplifier of 20 dB gain and 1 dB noise figure, and the receiver alone.
const DUT_DBM = [-92.6753, -78.7938];
const CALIBRATION_DBM = [-103.9752, -97.7819];
/** 1 GHz lies a quarter of the way up this table. */
const table = (name, low, high) => ({
  points: [
    { frequencyHz: 0.8e9, [name]: low },
    { frequencyHz: 1.6e9, [name]: high },
  ],
});

describe('the gain method with a table of gain', () => {
  // kT₀B in 1 MHz is −113.9752 dBm, so 41 dB of gain and a noise figure of 3 dB give this.
  const at = (frequencyHz) => {
    const gainMethod = { gainDb: table('gainDb', 40, 44), noiseBandwidthHz: 1e6 };
    return computeCurve(
      setupOf({ source: { coldK: 290 }, gainMethod }),
      [reading(frequencyHz, 'cold', -69.9752)],
      null,
    );
  };
  test('interpolates it', () => expectWithin(at(1e9).points[0].noiseFigureDb, 3));
  test('is refused outside it', () => expect(() => at(2e9)).toThrow(/gain table.*2 GHz/));
});

describe('a table of VSWR', () => {
  const uncertaintyDb = (dutInputVswr) =>
    solve({ source, uncertainty: { dutInputVswr } }, DUT_DBM, CALIBRATION_DBM).uncertaintyDb;
  test('counts in the budget as its value at that frequency', () => {
    expectWithin(uncertaintyDb(table('vswr', 2, 6)), uncertaintyDb(3), 1e-9);
    expect(uncertaintyDb(3)).toBeGreaterThan(uncertaintyDb(2) + 0.01);
  });
  test('is refused outside it', () => {
    const setup = setupOf({ source, uncertainty: { dutInputVswr: table('vswr', 2, 6) } });
    expect(() => computeCurve(setup, pair(DUT_DBM, 2e9), pair(CALIBRATION_DBM, 2e9))).toThrow(/table.*2 GHz/);
  });
});

test('a pad from a Touchstone file, in either triangle or whole, comes off the noise figure', async () => {
  const head = '[Version] 2.0\n# GHz S DB R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n';
  const remarks = '[Begin Information]\n9 9 9\n[End Information]\n';
  for (const [format, middle] of [
    ['Full', '-7 0 -0.4 0'],
    ['Lower', '-0.4 0'],
    ['Upper', '-0.4 0'],
  ]) {
    const text = `${head}[Matrix Format] ${format}\n${remarks}[Network Data]\n1 -60 0 ${middle} -50 0\n[End]\n`;
    const { points } = await readLossFile('pad.ts', Buffer.from(text));
    const losses = { beforeDut: [{ loss: { points }, temperatureK: 290 }] };
    const point = solve({ source, losses }, DUT_DBM, CALIBRATION_DBM);
    expectWithin(point.noiseFigureDb, 0.6);
    expectWithin(point.gainDb, 20.4);
  }
});

test('repeated readings that state no error take it from their scatter', () => {
  // Ten values, each 10 % from their mean, have a standard error of √(10 · 0.01 / (10 · 9)) = 1/30.
  const repeats = (count) =>
    Array.from({ length: count }, (_, index) => 10 * Math.log10(index % 2 ? 1.1 : 0.9)).flatMap((offsetDb) =>
      pair([-90 + offsetDb, -80]),
    );
  const [{ cold, hot }] = averageReadings(repeats(10));
  expectWithin(cold.relativeError, 1 / 30, 1e-9);
  expectWithin(hot.relativeError, 0, 1e-9);
  expect(averageReadings(repeats(1))[0].cold.relativeError).toBeNull();
});
