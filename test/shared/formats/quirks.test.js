// Each file here is ours and its numbers are invented, but it has the quirks of a real one in test/reference.
import { describe, expect, test } from 'vitest';
import { inspectFile } from '../../../src-shared/formats/inspect';

const read = (text, name = 'file.csv') => inspectFile(name, Buffer.from(text));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const column = (points, name) => points.map((point) => point[name]);
const near = (values) => values.map((value) => expect.closeTo(value, 3));

// prettier-ignore
test.each([
  ['units in brackets in a comment, an example that looks like a row, and no last line end', 'enr',
    '// Source 4, in use since 2019\n// Columns: Frequency[GHz]; ENR[dB]\n// Such as: 7.0; 13.11\n\n0.05; 6.25\n2.0; 5.5'],
  ['a name after an equals sign, and the heading in a comment', 'enr',
    'Device=NS7\n//Frequency (GHz), ENR (dB)\n0.05,6.25\n2.0,5.5\n'],
  ['headings after "!" and a three-digit exponent', 'enr',
    '[Filetype ENR]\n[Version 1.0]\n[Serialnumber Q77]\n! Frequency ENR\n! Hz dB\n50000000 6.25000\n2e+009 5.50000\n'],
  ['a date in words, which starts like a row', 'loss',
    '17 March 2021\nFrequency [MHz],Loss [dB]\n50.0,6.2500000000000001\n2000.0,5.5\n'],
  ['a short date, an empty cell and a spreadsheet’s exponents', 'loss',
    '12-Mar-21,\nFrequency [Hz],Loss [dB]\n5.00E+07,6.25\n2.00E+09,5.5\n'],
  ['a labelled date and spaces after the commas', 'loss',
    'Checked on:, 2021/03/17\nFrequency [Hz], Cable Loss [dB]\n50000000,6.25\n2000000000,5.5\n'],
])('a table with %s', async (_, kind, text) => {
  const table = await read(text);
  expect(table).toMatchObject({ kind, warnings: [] });
  expect([column(table.points, 'frequencyHz'), column(table.points, `${kind}Db`)]).toEqual([[50e6, 2e9], [6.25, 5.5]]);
});

test('an ENR table of one row keeps its model', async () => {
  expect(await read('Device=shed\n//Frequency (GHz), ENR (dB)\n1.3,12\n')).toMatchObject({
    model: 'shed',
    points: [{ frequencyHz: 1.3e9, enrDb: 12 }],
  });
});

test('an R&S limit line with offsets from the centre is refused', async () => {
  const text =
    'sep=;\nType;RS_LimitLineDefinition;\nFileFormatVersion;1.00;\nDate;17.Mar 2021;\nMode;UPPER\nNoOfPoints;2\n-3000000;-20\n3000000;-25\n';
  await expect(read(text)).rejects.toThrow(/line 7: .* is negative/);
});

describe('a Touchstone file', () => {
  const touchstone = (text) => read(text, 'part.s2p');
  const ROWS = '1 .3 -40 10 120 .02 50 .6 -20\n3 .3 -90 5 70 .04 40 .5 -50\n';
  const GAINS_DB = [20, 13.9794];
  const version2 = (keywords, rest = '') =>
    `[Version] 2.0\n#\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n[Number of Frequencies] 2\n${keywords}[Network Data]\n${ROWS}${rest}`;
  // With Γopt = 0.5 at 180°, F = Fmin + 4 · rn · 0.25 / 0.25, so Fmin = 1 and rn = 0.25 give 2. Γopt = 0 gives Fmin.
  const FIGURES_DB = [3.0103, 1.5];

  // prettier-ignore
  test.each([
    ['a bare option line', `#\n${ROWS}`, []],
    ['a Latin-1 comment', Buffer.from(`! Mesuré à 23 °C\n# GHz S MA \n${ROWS}`, 'latin1'), []],
    ['a byte-order mark', `\uFEFF! Mesuré\n# GHz S MA \n${ROWS}`, []],
    ['tabs after comments, and a heading among them',
      `! Maker\t\t\t\n! D:\\lab\\7 parts\n# GHZ S MA R 50.0\n!Freq S11 dB S11 DEG\n${ROWS.replace(/^1/, '   1.000E+000')}\n`, []],
    ['noise rows that it declares but lacks', version2('[Number of Noise Frequencies] 2 \n').trimEnd(), ['file-row-count']],
  ])('with %s', async (_, text, warnings) => {
    const file = await touchstone(text);
    expect([column(file.points, 'frequencyHz'), column(file.points, 's21Db')]).toEqual([[1e9, 3e9], near(GAINS_DB)]);
    expect([file.noisePoints, codes(file)]).toEqual([[], warnings]);
  });

  // prettier-ignore
  test.each([
    ['version 1, where Rn is over 50 Ω', `#\n${ROWS}1.5 0 .5 180 .25\n2.5 1.5 0 0 .4\n`, []],
    ['version 2, where Rn is in ohms, with two references',
      version2('[Number of Noise Frequencies] 2\n[Reference] 50 75.0\n', '[Noise Data]\n1.5 0 .5 180 12.5\n2.5 1.5 0 0 20 '),
      ['file-reference-impedance']],
  ])('has noise rows at frequencies of their own in %s', async (_, text, warnings) => {
    const file = await touchstone(text);
    expect(column(file.noisePoints, 'frequencyHz')).toEqual([1.5e9, 2.5e9]);
    expect([column(file.noisePoints, 'noiseFigureDb'), codes(file)]).toEqual([near(FIGURES_DB), warnings]);
  });

  test('whose last row steps back in frequency has no noise row, and may leave S12 and S22 at zero', async () => {
    const row = (hertz, s21) => `${hertz} 0.9 -2e-04 ${s21} 0.0 0.0 0.0 0.0 0.0\n`;
    const file = await touchstone(`# Hz S RI R 50.0\n${row(1e4, 0.1)}${row(9e8, 0.001)}${row(2e7, 0.01)}`);
    expect(column(file.points, 'frequencyHz')).toEqual([1e4, 2e7, 9e8]);
    expect([column(file.points, 's21Db'), file.noisePoints]).toEqual([near([-20, -40, -60]), []]);
  });

  test('whose first row is short is refused by name and line', async () => {
    await expect(touchstone(`! A pad\n#\n${ROWS.replace(' -20', '')}`)).rejects.toThrow('part.s2p: line 3');
  });
});

describe('a saved trace', () => {
  const rohde = (count) =>
    'sep=;\nType;FSW-8;\nDate;17.Mar 2021;\nCenter Freq;1500000.000000;Hz\nStart;0.000000;Hz\nWindow;1;Frequency Sweep\n' +
    `Ref Position;100.000000;%\nx-Unit;Hz;\ny-Unit;dBm;\nTrace;2;\nTrace Mode;CLR/WRITE;\nDetector;MAXPEAK;\nValues;${count};\n` +
    '1000000.2500000000000;-71.500000000000000000;\n2000000.5;-68.25;\n';

  // prettier-ignore
  test.each([
    ['Keysight, with fractions of a hertz and a long header', ['trace-detector', 'trace-log-average'],
      'Trace\nSwept SA\nA.19.05,N9010A\n507 B25 P07 ,01\nSegment,0\nNumber of Points,2\nAverage Type,LogPower(Video)\nRBW,5.1\n' +
      'RBW Filter BW,3dB\nExternal Gain,0\nDetector,Normal\nTrace Math Oper1,Trace5\nTrace Name,Trace1\nX Axis Units,Hz\n' +
      'Y Axis Units,dBm\nDATA\n1000000.25,-71.5\n2000000.5,-68.25\n'],
    ['R&S, whose only trace is the second', ['trace-detector'], rohde(2)],
    ['R&S, cut short at the end of a row', ['trace-detector', 'file-row-count'], rohde(501)],
    ['Rigol, with padded cells', [],
      'Trace1,\nFreq,,Amp,,\n      1000000.25,Hz,        -71.50, dBm,\n       2000000.5,Hz,        -68.25, dBm,\n'],
    ['Siglent, with a table of markers and blank traces', ['trace-detector', 'trace-log-average'],
      'Machine Module,SSA3032X,1.3.9.8\nY Axis Unit,dBm\nNumber of Points,2\nRef Level,-1.000000000E+01\nAverage Type,Log Pwr\n' +
      'Marker,1,2,3,4\nMarker Type,Off,Off,Off,Off\nMarker Ampt,,,,\nTrace Variable X,Trace A\nTrace Name,Trace A\n' +
      'Trace Type,Average\nTrace Detector,Pos Peak\nTrace Data\n1000000.25,-71.5\n2000000.5,-68.25\nTrace Name,Trace B\nTrace Type,Blank\n'],
  ])('from %s', async (_, warnings, text) => {
    const trace = await read(text);
    expect(trace.points).toEqual([{ frequencyHz: 1000000.25, powerDbm: -71.5 }, { frequencyHz: 2000000.5, powerDbm: -68.25 }]);
    expect(codes(trace)).toEqual(warnings);
  });
});
