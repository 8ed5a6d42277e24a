// Negative noise figure, input loss, the ENR knee, pads and averaging have their values in measurement/result.test.js.
import { describe, expect, it } from 'vitest';
import { computeCurve } from '../../src-shared/result/result';
import { cli } from '../support/cli';
import { hasSamples, sampleRows } from '../support/samples';
import { scratch } from '../support/scratch';
import { expectWithin, pair, reading, setupOf, solve } from './helpers';

const source = { enr: 15, coldK: 290 };
const CALIBRATION_DBM = [-103.9752, -97.7819];
const DUT_DBM = [-92.6753, -78.7938];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const curveOf = (fields, dutDbm, calibrationDbm) =>
  computeCurve(setupOf(fields), pair(dutDbm), calibrationDbm ? pair(calibrationDbm) : null);
const said = ({ warnings }, code) => warnings.find((warning) => warning.code === code)?.message;

describe('faults that users of other tools have hit', () => {
  it('flags a carrier equal to the cold noise, at its frequency alone', () => {
    const sweep = (at) => [1e9, 1.1e9, 1.2e9].flatMap((hertz, index) => pair(at(index), hertz));
    const measured = sweep((index) => (index === 1 ? [-89.665, -78.6197] : DUT_DBM));
    const { points } = computeCurve(
      setupOf({ source }),
      measured,
      sweep(() => CALIBRATION_DBM),
    );
    expectWithin(points[1].noiseFigureDb, 4.163);
    expectWithin(points[1].gainDb, 20);
    expect(points.map((point) => point.flags)).toEqual([[], ['interference'], []]);
  });

  it('warns of a loss at 0 K', () => {
    const losses = { beforeDut: [{ loss: 1.2, temperatureK: 0 }] };
    expect(said(curveOf({ source, losses }, DUT_DBM), 'implausible-temperature')).toMatch('before the DUT is at 0 K');
  });

  it('gives the largest possible Y with a negative noise figure', () => {
    expect(said(curveOf({ source }, [-90, -74.5]), 'negative-noise-figure')).toMatch(
      /15\.500 dB.*cannot pass 15\.135 dB/,
    );
  });

  it('says that errors in Y grow 11-fold at 10 dB above the ENR', () => {
    expect(said(curveOf({ source: { enr: 5, coldK: 290 } }, [-90, -89.58607]), 'far-from-enr')).toMatch('11-fold');
  });

  it('gives the margins of the three guidelines', () => {
    const curve = curveOf({ source: { enr: 14.66, coldK: 290 } }, [-93.6, -82.5], [-104.5, -97.6]);
    const [receiver, dut, secondStage] = [2.91, 6.07, 9.58].map((marginDb) => expect.closeTo(marginDb, 2));
    expect(curve).toMatchObject({ guidelineMarginsDb: { receiver, dut, secondStage }, warnings: [] });
  });

  it('has an uncertainty that grows with the VSWR of the DUT’s input', () => {
    const [good, fair, poor] = [1.2, 2, 5].map(
      (dutInputVswr) => solve({ source, uncertainty: { dutInputVswr } }, DUT_DBM, CALIBRATION_DBM).uncertaintyDb,
    );
    expect(fair).toBeGreaterThan(good);
    expect(poor).toBeGreaterThan(fair);
  });

  it('takes a power as true RMS, so a log average needs its 2.51 dB in the gain method and none in Y', () => {
    // The published 12.97 dB is the noise over that of a 296 K load.
    const overLoadDb = (powerDbm) => {
      const setup = setupOf({ source: { coldK: 296 }, gainMethod: { gainDb: 0, noiseBandwidthHz: 42e3 } });
      const [point] = computeCurve(setup, [reading(1e9, 'cold', powerDbm)], null).points;
      return 10 * Math.log10(1 + point.noiseTemperatureK / 296);
    };
    expectWithin(overLoadDb(-117.2 + 2.51), 12.97, 0.01);
    expectWithin(overLoadDb(-117.2), 10.46, 0.01);
    const logAveraged = (powersDbm) => powersDbm.map((powerDbm) => powerDbm - 2.507);
    const point = solve({ source }, logAveraged(DUT_DBM), logAveraged(CALIBRATION_DBM));
    expectWithin(point.noiseFigureDb, 1);
    expectWithin(point.gainDb, 20);
  });
});

describe.skipIf(!hasSamples)('a real LNA between loads at 297 K and in liquid nitrogen (kiranshila/ad_ntl)', () => {
  function lnaRows() {
    const [heading, ...rows] = sampleRows('yfactor/lna_NTL_raw.csv');
    return rows.map((cells) => {
      const meanDbm = (name) => mean(cells.filter((_, column) => heading[column].startsWith(name)).map(Number));
      const gigahertz = cells[0] / 1e9;
      return {
        frequencyHz: Number(cells[0]),
        source: { hotK: 297, coldK: 78.0824 + 1.2425 * gigahertz - 0.1166 * gigahertz ** 2 },
        dutDbm: ['dut_cold', 'dut_hot'].map(meanDbm),
        calibrationDbm: ['sa_cold', 'sa_hot'].map(meanDbm),
      };
    });
  }

  it.for([
    [1e9, 38.525, 8.065, 0.1191],
    [1.4e9, 38.738, 11.813, 0.1734],
    [1.8e9, 37.147, 12.186, 0.1788],
  ])('gives the textbook values at %d Hz through `compute`', async ([frequencyHz, gainDb, kelvin, figureDb]) => {
    const { source, dutDbm, calibrationDbm } = lnaRows().find((row) => Math.abs(row.frequencyHz - frequencyHz) < 1);
    const { write } = scratch();
    const table = `frequency_hz,cold_dbm,hot_dbm,cal_cold_dbm,cal_hot_dbm\n${[frequencyHz, ...dutDbm, ...calibrationDbm]}\n`;
    const ended = await cli('compute', write('lna.csv', table), '--setup', write('lna.json', { source }), '--json');
    const { points, warnings } = ended.json();
    expectWithin(points[0].gainDb, gainDb, 0.0005);
    expectWithin(points[0].noiseTemperatureK, kelvin, 0.0005);
    expectWithin(points[0].noiseFigureDb, figureDb, 0.00005);
    expect(warnings).toEqual([]);
  });

  it('averages 11.699 K and lies within 2 K of the published curve', () => {
    const kelvins = lnaRows().map(
      (row) => solve({ source: row.source }, row.dutDbm, row.calibrationDbm).noiseTemperatureK,
    );
    // Rows 50 to 700, counted from 1.
    expectWithin(mean(kelvins.slice(49, 700)), 11.699, 0.0005);
    // The author smoothed over 115 points.
    const published = sampleRows('yfactor/lna_NTL_published.csv').slice(1);
    for (let row = 57; row < 751 - 57; row++) {
      expectWithin(mean(kelvins.slice(row - 57, row + 58)), Number(published[row][1]), 2);
    }
  });

  it('raises no flag across the sweep', () => {
    const rows = lnaRows();
    const [dut, calibration] = ['dutDbm', 'calibrationDbm'].map((step) =>
      rows.flatMap((row) => pair(row[step], row.frequencyHz)),
    );
    const { warnings } = computeCurve(setupOf({ source: { hotK: 297, coldK: 79.5 } }), dut, calibration);
    expect(warnings).toEqual([]);
  });
});

describe.skipIf(!hasSamples)('a real noise source, on and off (hughbg/leda_cal2)', () => {
  const fields = { source: { enr: 7.95, coldK: 305.15, convention: 'fixed-excess' } };
  const read = (state, name) =>
    sampleRows(`yfactor/leda_252A_source_${name}.dat`).map(([megahertz, power]) =>
      reading(megahertz * 1e6, state, 10 * Math.log10(power)),
    );
  const readings = () => [...read('cold', 'off'), ...read('hot', 'on')];

  it('gives no number in the 1,097 rows where on is not above off', () => {
    const { points } = computeCurve(setupOf(fields), readings(), null);
    const dead = points.filter((point) => point.flags.includes('y-not-above-one'));
    expect(dead.map((point) => point.noiseFigureDb)).toEqual(Array(1097).fill(null));
  });

  it.each([
    [50e6, 3.0065, 596.3, 4.852],
    [70e6, 2.854, 670.5, 5.201],
  ])('gives the values of the megahertz from %d Hz', (startHz, y, kelvin, figureDb) => {
    const band = readings().filter(({ frequencyHz }) => frequencyHz >= startHz && frequencyHz < startHz + 1e6);
    const pooled = band.map((each) => ({ ...each, frequencyHz: startHz }));
    const [point] = computeCurve(setupOf(fields), pooled, null).points;
    expectWithin(10 ** (point.yDb / 10), y, 0.00005);
    expectWithin(point.noiseTemperatureK, kelvin, 0.05);
    expectWithin(point.noiseFigureDb, figureDb, 0.0005);
  });
});
