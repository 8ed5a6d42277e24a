import { expect, onTestFinished, test, vi } from 'vitest';
import { printRun } from '../../../src-main/cli/run-output';
import { runReport } from '../../../src-shared/reports/run-report';
import { storedRun } from '../../support/stored-run';

/** Both steps are read at 1 GHz, which is also the IF. The DUT's 1 dB is then DSB, and an open image adds 3.01 dB. */
const converter = (sideband) =>
  storedRun('run', { frequenciesHz: [1e9], converter: { loHz: 2e9, sideband: 'lower', ...sideband } });
const [amplifier, mixer] = [storedRun('run', { frequenciesHz: [1e9] }), converter({ imageRejectionDb: 0 })];
const uncorrected = (run) => ({ ...run, calibration: null });

async function printedTable(run) {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => vi.restoreAllMocks());
  await printRun({}, run);
  const lines = printed.mock.calls[0][0].split('\n').map((line) => line.trim().split(/ {2,}/));
  const [headings, row] = lines.slice(lines.findIndex(([first]) => first === 'Frequency'));
  return { headings, rows: [row] };
}

/** Without a calibration the receiver's factor of 4, behind 20 dB, adds 0.03 to the DUT's 1.259: 1.10 dB. */
test.each([
  ['an amplifier', amplifier, 'Noise figure', { 'NF dB': 1 }],
  ['an uncorrected amplifier', uncorrected(amplifier), 'System noise figure', { 'System NF dB': 1.1 }],
  ['a calibration', amplifier.calibration, 'Receiver noise figure', { 'Receiver NF dB': 6.02 }],
  ['a converter with no image', converter({}), 'SSB noise figure', { 'SSB NF dB': 1 }],
  ['a mixer', mixer, 'SSB noise figure', { 'SSB NF dB': 4.01, 'DSB NF dB': 1 }],
  [
    'an uncorrected mixer',
    uncorrected(mixer),
    'System SSB noise figure',
    { 'System SSB NF dB': 4.11, 'System DSB NF dB': 1.1 },
  ],
])('the command line and the report name the figure of %s alike', async (_, run, title, figuresDb) => {
  const report = runReport(run, undefined);
  expect(report.headline[0][0]).toBe(title);
  for (const { headings, rows } of [await printedTable(run), report.left.find(({ kind }) => kind === 'table')]) {
    expect(headings.filter((heading) => heading.includes('NF'))).toEqual(Object.keys(figuresDb));
    for (const [heading, valueDb] of Object.entries(figuresDb))
      expect(Number(rows[0][headings.indexOf(heading)])).toBeCloseTo(valueDb, 2);
  }
});
