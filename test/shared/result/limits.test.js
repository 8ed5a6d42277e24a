import { describe, expect, it } from 'vitest';
import { readSetupFile } from '../../../src-main/cli/setup-file';
import { inspectFile } from '../../../src-shared/formats/inspect';
import { readLimitFile } from '../../../src-shared/formats/limit-file';
import { readLoneSetup, writeSetup } from '../../../src-shared/formats/setup-document';
import { describeBatch, nextSerial, withUnit } from '../../../src-shared/result/batch';
import { limitDbAt } from '../../../src-shared/setup/limits';
import { judge } from '../../../src-shared/result/verdict';
import { demoSetup } from '../../../src-shared/setup/demo';
import { computeCurve, computeResult } from '../../../src-shared/result/result';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { pair, setupOf } from '../helpers';

const bytes = (text) => new TextEncoder().encode(text);
const rowsOf = (...rows) => rows.map(([megahertz, valueDb]) => ({ frequencyHz: megahertz * 1e6, valueDb }));
const source = { enr: 15, coldK: 290 };
// A DUT of about 1 dB noise figure and 20 dB gain, on a receiver of about 10 dB.
const CALIBRATION_DBM = [-103.9752, -97.7819];
const DUT_DBM = [-92.6753, -78.7938];

describe('verdicts', () => {
  const SURE = { corrected: true, gainMeasured: true, barred: null };
  const point = (more) => ({
    frequencyHz: 1e9,
    noiseFigureDb: 2,
    uncertaintyDb: 0.25,
    gainDb: 20,
    gainUncertaintyDb: 0.5,
    flags: [],
    verdict: null,
    ...more,
  });
  const verdictOf = (limits, more, doubts) => judge([point(more)], limits, { ...SURE, ...doubts }).verdict;

  it.each([
    ['noiseFigureDb', 'upper', 2.3, 'pass'],
    ['noiseFigureDb', 'upper', 2.2, 'inconclusive'],
    ['noiseFigureDb', 'upper', 1.8, 'inconclusive'],
    ['noiseFigureDb', 'upper', 1.7, 'fail'],
    ['noiseFigureDb', 'upper', 0, 'fail'],
    ['gainDb', 'lower', 19.4, 'pass'],
    ['gainDb', 'lower', 19.6, 'inconclusive'],
    ['gainDb', 'lower', 20.6, 'fail'],
  ])('2 ± 0.25 dB and 20 ± 0.5 dB, with %s %s %f: %s', (quantity, side, limitDb, verdict) => {
    expect(verdictOf({ [quantity]: { [side]: limitDb } })).toBe(verdict);
  });

  it('passes no flagged point, unmeasured gain or line that misses the sweep', () => {
    expect(verdictOf({ noiseFigureDb: { upper: 9 } }, { flags: ['overload'] })).toBe('inconclusive');
    expect(verdictOf({ gainDb: { lower: 9 } }, {}, { gainMeasured: false })).toBe('inconclusive');
    expect(verdictOf({ noiseFigureDb: { upper: { points: rowsOf([1, 9], [2, 9]) } } })).toBe('inconclusive');
    expect(verdictOf(undefined)).toBeNull();
  });

  it('gives the run its worst point’s verdict', () => {
    const points = [1, 2.9, 4].map((noiseFigureDb) => point({ noiseFigureDb }));
    expect(judge(points, { noiseFigureDb: { upper: 3 }, gainDb: { lower: 0 } }, SURE).verdict).toBe('fail');
    expect(points.map(({ verdict }) => verdict)).toEqual(['pass', 'inconclusive', 'fail']);
  });

  it('fails a run whose only point is a negative noise figure', () => {
    const setup = setupOf({ source, limits: { noiseFigureDb: { upper: 5 } } });
    expect(computeCurve(setup, pair([-90, -74.5]), pair(CALIBRATION_DBM)).verdict).toBe('fail');
  });

  it('takes an uncorrected noise figure as an upper bound', () => {
    const against = (noiseFigureDb) =>
      computeCurve(setupOf({ source, limits: { noiseFigureDb } }), pair(DUT_DBM), null).verdict;
    expect([{ upper: 3 }, { upper: 0.2 }, { lower: 0.2 }, { lower: 3 }].map(against)).toEqual([
      'pass',
      'inconclusive',
      'inconclusive',
      'fail',
    ]);
  });

  it('does not pass an aborted run', () => {
    const run = {
      kind: 'measurement',
      setup: setupOf({ source, limits: { noiseFigureDb: { upper: 3 } } }),
      readings: [...pair(DUT_DBM), ...pair(DUT_DBM, 2e9)],
      warnings: [],
    };
    expect(['complete', 'aborted'].map((status) => computeResult({ ...run, status }).verdict)).toEqual([
      'pass',
      'inconclusive',
    ]);
  });

  it('follows slopes, takes the stricter side of a step, and sets no limit in a gap or beyond the ends', () => {
    const line = { points: rowsOf([100, 1], [200, 2], [200, 4], [300, 4], [300, null], [400, 5], [500, 5]) };
    const at = (side, ...megahertz) => megahertz.map((each) => limitDbAt(line, side, each * 1e6));
    expect(at('upper', 99, 150, 200, 250, 300, 350, 400, 500, 501)).toEqual([null, 1.5, 2, 4, 4, null, 5, 5, null]);
    expect(at('lower', 200)).toEqual([4]);
  });
});

describe('limit files', () => {
  const RS =
    'sep=;\r\nType;RS_LimitLineDefinition;\r\nDate;01.Oct 2020;\r\nMode;LOWER\r\nXAxisUnit;FREQ_HZ\r\nXAxisScaleMode;ABSOLUTE\r\nYAxisUnit;LEVEL_DB\r\nNoOfPoints;2\r\n100000000;18,5\r\n900000000;17\r\n';
  const X_SERIES =
    'Limit\n"2 stage LNA"\n""\nA.01.00,N9020A\nP13,01\ntype, upper\nX Axis Unit, MHz\nAmplitude Unit, dB\nX Offset, 0\nDATA\n100,1.5\n200,1.5\n200,2\n300,1000\n';
  const NFA = '[Filetype LIM]\n[Version 1.0]\n[Limittype UPPER]\n1e8, 1, 1\n2e8, 1, 1\n3e8, 2, 0\n4e8, 2, 1\n';

  it.each([
    ['R&S', RS, 'lower', rowsOf([100, 18.5], [900, 17])],
    ['X-series', X_SERIES, 'upper', rowsOf([100, 1.5], [200, 1.5], [200, 2], [300, null])],
    ['NFA', NFA, 'upper', rowsOf([100, 1], [200, 1], [300, null], [300, 2], [400, 2])],
    ['a plain table', 'Frequency (GHz);NF max (dB)\n1;1,5\n2;2\n', 'upper', rowsOf([1000, 1.5], [2000, 2])],
  ])('reads %s', async (_, text, side, points) => {
    expect(await inspectFile('a.csv', bytes(text))).toMatchObject({ kind: 'limit', side, points });
  });

  it.each([
    ['upper', X_SERIES.replace('upper', 'uper'), /line 6: .*neither upper nor lower/],
    ['upper', RS, /marked as the lower limit/],
    ['lower', RS.replace('ABSOLUTE', 'RELATIVE'), /line 6: .*relative/],
    ['lower', RS.replace('Points;2', 'Points;3'), /announces 3 points, but has 2/],
    ['upper', X_SERIES.replace('Offset, 0', 'Offset, 10'), /line 9: .*offset/],
    ['upper', X_SERIES.replace('Unit, dB', 'Unit, dBuV'), /line 8: .*not in dB/],
    ['upper', X_SERIES.replace('300,', '150,'), /line 14: the frequency falls/],
    ['upper', 'MHz,NF max,Gain max\n1,2,30\n2,2,30', /several columns/],
  ])('refuses what would set another limit than was meant (%#)', async (side, text, message) => {
    await expect(readLimitFile(side, 'a.csv', bytes(text))).rejects.toThrow(message);
  });

  it('is named from a set-up file, which the window then cannot open', async () => {
    const { write } = scratch();
    write('nf.csv', '100 MHz 1\n200 MHz 2');
    const text = JSON.stringify({ source, limits: { noiseFigureDb: { upper: 'nf.csv' }, gainDb: { lower: '18 dB' } } });
    expect((await readSetupFile(write('a.json', text))).limits).toEqual({
      noiseFigureDb: { upper: { name: 'nf.csv', points: rowsOf([100, 1], [200, 2]) } },
      gainDb: { lower: 18 },
    });
    await expect(readLoneSetup('a.json', bytes(text))).rejects.toThrow(/a.json names another file, "nf.csv"/);
  });
});

it('a set-up saved as JSON reads back equal, on the command line and in the window', async () => {
  const setup = setupOf({
    ...demoSetup(),
    dut: { name: '<b>低噪声</b> =1+1', serial: '0007' },
    operator: 'Σοφία',
    losses: { beforeDut: [{ name: 'file', loss: { name: 'a.s2p', points: [{ frequencyHz: 1e9, lossDb: 1 / 3 }] } }] },
    limits: { noiseFigureDb: { upper: { name: 'nf.csv', points: rowsOf([1, 2], [1, null]) } }, gainDb: { lower: 0 } },
  });
  const text = writeSetup(setup);
  expect(await readSetupFile(scratch().write('a.json', text))).toEqual(setup);
  expect(await readLoneSetup('a.json', bytes(text))).toEqual(setup);
});

describe('a batch', () => {
  it('counts serial numbers up', () => {
    expect(['0007', 'A1-099b', '99', '90071992547409931', 'proto', undefined].map(nextSerial)).toEqual([
      '0008',
      'A1-100b',
      '100',
      '90071992547409932',
      undefined,
      undefined,
    ]);
  });

  it('counts a unit that is measured again once', () => {
    const runs = [
      ['1', 'fail'],
      ['2', 'fail'],
      ['1', 'pass'],
      [undefined, 'pass'],
      [undefined, 'inconclusive'],
    ];
    const units = runs.reduce((all, [serial, verdict], id) => withUnit(all, { id, serial, verdict }), []);
    expect(describeBatch(units)).toBe('4 units: 2 passed, 1 failed, 1 inconclusive');
  });
});

it('the command line exits 1 on a fail', async () => {
  const { write, db } = scratch();
  const sweep = { frequenciesHz: [1e9] };
  const setup = write('a.json', { ...demoSetup(), sweep, limits: { noiseFigureDb: { lower: 20 } } });
  const { status, json } = await cli('measure', setup, '--serial', '0007', '--operator', 'Ada', '--json', '--db', db);
  expect(status).toBe(1);
  expect(json()).toMatchObject({ verdict: 'fail', dut: { serial: '0007' }, setup: { operator: 'Ada' } });
});
