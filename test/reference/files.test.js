import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../src-shared/formats/inspect';
import { readTableFile } from '../../src-shared/formats/table-files';
import { bytesAt } from './data';

const sample = (path) => inspectFile(path.split('/')[1], bytesAt(`samples/${path}`));
// The name must not help to tell an ENR table from a loss table.
const sampleTable = (path) => readTableFile('t.csv', bytesAt(`samples/${path}`));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const near = (value) => expect.closeTo(value, 3);

function valueAt(points, name, hz) {
  const above = points.findIndex(({ frequencyHz }) => frequencyHz >= hz);
  const [a, b] = [points[above - 1], points[above]];
  return a ? a[name] + ((b[name] - a[name]) * (hz - a.frequencyHz)) / (b.frequencyHz - a.frequencyHz) : b[name];
}

describe('ENR and loss tables', () => {
  it.each([
    ['enr/canfi_HP346B.cal', 20, 15.4257, 15.27, 15.154],
    ['enr/canfi_HP346A.cal', 20, 5.4257, 5.27, 5.154],
    ['enr/rfims_346C.txt', 11, 14.774, 14.375, 14.232],
    ['enr/noisecom_NC346B_transcribed.csv', 19, 15.3452, 15.145, 15.006],
    ['enr/346B_sn37502_transcribed.csv', 20, 15.5703, 15.075, 14.786],
    ['enr/keysight_pna_help_sample.enr', 2, 14.552, 14.6164, 14.6706],
    ['loss/CableLoss_RFI_Trailor.csv', 5, 0.6476, 1.1, 1.67],
    ['loss/CableLoss_Pinelands_7a.csv', 31, 0.7, 1.3, 1.62],
    ['loss/CableLoss_Houwteq_1a.csv', 701, 0.7874, 1.516, 1.9139],
  ])('%s', async (name, count, ...valuesDb) => {
    const table = await sampleTable(name);
    expect([table.kind, table.points.length, table.warnings]).toEqual([name.split('/')[0], count, []]);
    [432e6, 1.5e9, 2.4e9].forEach((frequencyHz, index) => {
      expect(valueAt(table.points, `${table.kind}Db`, frequencyHz)).toBeCloseTo(valuesDb[index], 3);
    });
  });

  it('a single row', async () => {
    const table = await sampleTable('enr/rfims_single_point.txt');
    expect([table.model, table.points]).toEqual(['pepe', [{ frequencyHz: 950e6, enrDb: 15 }]]);
  });
});

describe('files from instruments', () => {
  const pad = { 0.05: -6.0278, 1: -6.1011, 2.4: -6.2073, 7: -6.574 };
  it.each([
    [
      'BFU520_05V0_010mA_NF_SP.s2p',
      37,
      37,
      { 0.4: 23.8313, 1: 17.5898, 2: 11.8801 },
      { 0.4: 0.9489, 1: 0.9653, 2: 1.1427 },
    ],
    ['LFCN-2352+_Plus25degC.s2p', 2006, 0, { 1: -0.0404, 2.4: -0.0526 }, {}],
    ['ntwk_noise.s2p', 11, 2, { 1: 20, 2: 20 }, { 1: 0.5, 2: 1 }],
    ...['ex_18.s2p', 'ex_17.ts'].map((name) => [name, 2, 2, { 2: 11.0534 }, { 4: 1.7844, 18: 3.081 }]),
    ['ex_3.ts', 2, 0, { 1: 20 * Math.log10(121) }, {}],
    ['ex_13.s2p', 3, 0, { 1: -53.4679, 10: -27.9157 }, {}],
    ...['ISO-8859-1', 'UTF-8-SIG'].map((name) => [`test_encoding_${name}.s2p`, 1, 0, { 1: 3.0103 }, {}]),
    ...['DB', 'MA', 'RI'].map((name) => [`attenuator-0643_${name}.s2p`, 1601, 0, pad, {}]),
    ['scikit_unordered.s2p', 101, 0, {}, {}],
  ])('%s', async (name, count, noiseCount, gainsDb, figuresDb) => {
    const { points, noisePoints } = await sample(`touchstone/${name}`);
    expect([points.length, noisePoints.length]).toEqual([count, noiseCount]);
    for (const [ghz, gainDb] of Object.entries(gainsDb))
      expect(valueAt(points, 's21Db', ghz * 1e9)).toEqual(near(gainDb));
    for (const [ghz, figureDb] of Object.entries(figuresDb))
      expect(valueAt(noisePoints, 'noiseFigureDb', ghz * 1e9)).toEqual(near(figureDb));
  });

  it('gives the other listed values, warnings and refusals', async () => {
    expect((await sample('touchstone/RS_ZVR_1.20_beta_f.s2p')).points).toMatchObject([
      { frequencyHz: 1000, s12Db: -0.0003 },
    ]);
    expect(codes(await sample('touchstone/ex_17.ts'))).toEqual(['file-reference-impedance']);
    expect(codes(await sample('touchstone/ex_3.ts'))).toEqual(['file-row-count']);
    await expect(sample('touchstone/ex_11.s2p')).rejects.toThrow('H parameters');
    await expect(sample('touchstone/broken_pair.s2p')).rejects.toThrow('broken_pair.s2p: line 7');
    await expect(sample('limit/rs_manual_example_transcribed.csv')).rejects.toThrow(/line 18: .* is negative/);
  });

  it.each([
    [
      'keysight_N9000B_Trace_0000.csv',
      1001,
      3416999287.786,
      -74.9661,
      -7.8804,
      -27.641,
      ['trace-detector', 'trace-log-average'],
    ],
    ['rs_FSWP26.CSV', 1001, 9990009.99, -16.8317, -16.8317, -46.5162, ['trace-detector']],
    ['rs_FSWP26_cut_short.CSV', 127, 9990009.99, -16.8317, -16.8317, -37.8652, ['trace-detector', 'file-row-count']],
    ['rigol_DSA815.CSV', 601, 495012563, -30.56, -24.04, -28.9778, []],
    ['siglent_SSA3021X_nothing.csv', 751, 1e6, -56.61, -54.4, -57.3476, ['trace-detector', 'trace-log-average']],
  ])('%s', async (name, count, firstHz, firstDbm, peakDbm, meanDbm, warnings) => {
    const trace = await sample(`trace/${name}`);
    const levels = trace.points.map(({ powerDbm }) => powerDbm);
    const mean = 10 * Math.log10(levels.reduce((sum, level) => sum + 10 ** (level / 10), 0) / count);
    expect([levels.length, trace.points[0].frequencyHz, levels[0], Math.max(...levels), mean]).toEqual(
      [count, firstHz, firstDbm, peakDbm, meanDbm].map(near),
    );
    expect(codes(trace)).toEqual(warnings);
  });
});
