import { describe, expect, it } from 'vitest';
import { readTyped } from '../../../../src-shared/design/calculators/inputs';
import { formatValue } from '../../../../src-shared/core/quantity';
import { calculate, commandLine } from '../../../../src-shared/design/calculators/calculator';
import { CALCULATORS, findCalculator } from '../../../../src-shared/design/calculators/registry';
import { readTouchstone } from '../../../../src-shared/formats/touchstone';
import { cli } from '../../../support/cli';
import { scratch } from '../../../support/scratch';
import { run } from './run';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** A third-order Butterworth band-pass, 10 MHz wide at 100 MHz, with 6 dB of loss. */
function filterText(startMhz, stopMhz, stepMhz) {
  const lines = ['# MHz S MA R 50'];
  for (let mhz = startMhz; mhz <= stopMhz; mhz += stepMhz) {
    const s21 = 0.5 / Math.sqrt(1 + (10 * (mhz / 100 - 100 / mhz)) ** 6);
    lines.push(`${mhz} 0.1 0 ${s21} 0 ${s21} 0 0.1 0`);
  }
  return lines.join('\n');
}
const filter = (...sweep) => run('noise-bandwidth file=a.s2p', { file: readTouchstone(filterText(...sweep)) });

describe('every calculator', () => {
  it.each(CALCULATORS)('$name runs its own example and gives the outputs that it declares', (calculator) => {
    const { outputs, warnings } = calculate(calculator, calculator.example);
    expect(Object.keys(outputs).sort()).toEqual(Object.keys(calculator.outputs).sort());
    expect(Object.values(outputs).some(Number.isFinite)).toBe(true);
    expect(warnings).toEqual([]);
    expect(findCalculator(calculator.name)).toBe(calculator);
  });
});

describe('prefixes', () => {
  it.each([
    ['10k', 'Ω', 1e4],
    ['1m', 'Ω', 1e-3],
    ['1 MOhm', 'Ω', 1e6],
    ['4.7n', 'F', 4.7e-9],
    ['1f', 'F', 1e-15],
    ['1F', 'F', 1],
    ['2,2 µH', 'H', 2.2e-6],
    ['1e-3', 'W', 1e-3],
    ['1m', 'Hz', 1e6],
    ['3m', 'm', 3],
    ['600 mm', 'm', 0.6],
    ['40km', 'm', 4e4],
    ['5 mV/m', 'V/m', 5e-3],
  ])('reads %s in %s', (text, unit, value) => expect(readTyped({ unit, range: [0, Infinity] }, text)).toBe(value));

  it.each([
    [1.26553e-7, 'V', '126.55 nV'],
    [0.9999999, 'W', '1 W'],
    [0, 'V', '0 V'],
    [1e-24, 'W', '1e-24 W'],
    [0.001, 'Hz', '0.001 Hz'],
    [-133.9752, 'dBm', '-133.98 dBm'],
  ])('writes %s %s', (value, unit, text) => expect(formatValue(value, unit)).toBe(text));
});

describe('bad input', () => {
  it.each([
    ['power resistanceOhm=50', /Give one of powerDbm/],
    ['power powerW=1 powerDbm=30', /only one of powerDbm, powerW/],
    ['power powerW=1V', /powerW: .* unknown unit/],
    ['power powerW=1 resistanceOhm=4k7', /resistanceOhm: .* not a number/],
    ['noise-temperature powerW=1p resistanceOhm=50 bandwidthHz=1', /only with voltageV/],
    ['resistors connection=star resistancesOhm=1 temperaturesK=1', /not one of series, parallel/],
    ['resistors connection=series resistancesOhm=1,2,3 temperaturesK=1,2', /one for each resistor/],
    ['resistors connection=series resistancesOhm=1,,3 temperaturesK=1', /not a number/],
    ['noise-bandwidth threeDbHz=1k order=2.5', /whole number/],
    ['thermal-noise bandwidthHz=1G frequencyHz=100M', /below 0 Hz/],
    ['source-power hotK=77 bandwidthHz=1', /hotter/],
    ['dish-gain diameterM=1 frequencyHz=10G efficiency=65', /outside the range 0.01 to 1/],
    ['dish-gain diameterM=1 frequencyHz=144M', /less than a wavelength/],
    ['vswr reflectedW=1', /forwardW is missing/],
    ['vswr forwardW=1 reflectedW=1', /less than the forward/],
    ['line-vswr vswr=2 lossDb=10', /only VSWR 1.222/],
  ])('%s is refused', (line, message) => expect(() => run(line)).toThrow(message));

  it('warns near the edge of a model', () => {
    expect(codes(run('thermal-noise temperatureK=4 bandwidthHz=1M frequencyHz=100G'))).toEqual(['quantum']);
    expect(codes(run('dish-gain diameterM=1 frequencyHz=1G'))).toEqual(['small-dish']);
  });
});

it('reports only the assumptions that it used', () => {
  expect(run('noise-temperature voltageV=1u bandwidthHz=1k').assumed).toEqual({ resistanceOhm: 50 });
  expect(run('noise-temperature powerW=1p bandwidthHz=1k').assumed).toEqual({});
});

it('quotes what a shell would split', () => {
  const line = commandLine(findCalculator('power'), { powerW: '1 mW', resistanceOhm: '75' });
  expect(line).toBe('noisebench calc power powerW="1 mW" resistanceOhm=75');
});

it.each([
  ['parallel', 20],
  ['series', 50_000],
])('draws a %s RLC spectrum whose area is kT/C', (connection, ohm) => {
  const { curve } = run(`rlc-noise connection=${connection} resistanceOhm=${ohm} inductanceH=1 capacitanceF=1u`);
  const areaV2 = curve.points.slice(1).reduce((sum, { frequencyHz, value }, index) => {
    const before = curve.points[index];
    return sum + ((value ** 2 + before.value ** 2) / 2) * (frequencyHz - before.frequencyHz);
  }, 0);
  // The span of the curve leaves out up to 7 % in the tails.
  expect(Math.abs(areaV2 / ((1.380649e-23 * 290) / 1e-6) - 0.965)).toBeLessThan(0.035);
});

describe('a Touchstone filter', () => {
  it('warns of a short or coarse sweep, and refuses one with no upper edge', () => {
    expect(codes(filter(94, 106, 0.25))).toEqual(['open-skirt', 'open-skirt']);
    expect(codes(filter(50, 200, 5))).toEqual(['few-points']);
    expect(() => filter(50, 101, 1)).toThrow(/no end/);
  });

  it('gives π/3 of the 3 dB width on the command line', async () => {
    const path = scratch().write('filter.s2p', filterText(50, 200, 0.25));
    const answer = (await cli('calc', 'noise-bandwidth', `file=${path}`, '--json')).json();
    expect(answer.noiseBandwidthHz / 1e7).toBeCloseTo(Math.PI / 3, 4);
    expect(answer).toMatchObject({ ratio: null, warnings: [] });
    expect(answer.peakGainDb).toBeCloseTo(-6.02, 2);
  });
});
