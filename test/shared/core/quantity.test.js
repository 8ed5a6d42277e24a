import { describe, expect, it } from 'vitest';
import { parseQuantity } from '../../../src-shared/core/parse-quantity';
import { DIMENSIONS } from '../../../src-shared/core/dimensions';
import { InputError } from '../../../src-shared/core/errors';
import * as quantity from '../../../src-shared/core/quantity';

describe('typed quantities', () => {
  it.each([
    ['frequency', '1.001 GHz', 1_001_000_000],
    ['frequency', '432m', 432e6],
    ['frequency', '1,3G', 1.3e9],
    ['frequency', ' 1e9 ', 1e9],
    ['temperature', '296.5', 296.5],
    ['temperature', '23 °C', 296.15],
    ['temperature', '-40F', 233.15],
    ['decibels', '0,350', 0.35],
    ['decibels', '−3 dB', -3],
    ['time', '50 ms', 0.05],
    ['time', '2 min', 120],
    ['number', '1.5', 1.5],
    ['number', '3/4', 0.75],
    ['frequency', '1,296,000 kHz', 1.296e9],
    ['frequency', '432 mhz', 432e6],
    ['time', '50m', 0.05],
    ['length', '2 M', 2],
    ['length', '5 MM', 0.005],
    ['current', '50 MA', 0.05],
    ['current', '2 a', 2],
    ['powerW', '2 MW', 2e6],
    ['powerW', '2 mw', 0.002],
    ['voltage', '60 dBuV', 0.001],
    ['voltage', '3 \u03bcV', 3e-6],
    ['resistance', '2 k\u2126', 2000],
  ])('%s reads "%s"', (dimension, text, value) => {
    expect(parseQuantity(text, dimension)).toBe(value);
  });

  it.each([
    ['frequency', '', 'not a number'],
    ['frequency', '1,296 MHz', '1296 or 1.296'],
    ['frequency', '1.2.3', 'not a number'],
    ['frequency', '5 dB', 'unknown unit'],
    ['frequency', '0', 'above 0 Hz'],
    ['frequency', '1e999', 'too large'],
    ['temperature', '-274 C', 'absolute zero'],
    ['decibels', '3 dBm', 'unknown unit'],
    ['time', '3 Hz', 'unknown unit'],
    ['number', '3 V', 'unknown unit'],
    ['number', '3 %', 'unknown unit'],
    ['number', '3 constructor', 'unknown unit'],
    ['antennaGain', '10 dB', 'Use dBi or dBd'],
    ['powerDbm', '10 m', 'unknown unit'],
    ['powerDbm', '1 µV', 'unknown unit'],
    ['powerDbm', '0 W', 'must be above 0'],
    ['longitude', '-30 W', 'both a sign and a compass letter'],
    ['latitude', '30 W', 'unknown unit'],
    ['length', '5f', 'unknown unit'],
    ['length', '36 Mm', 'could mean millimetres or megametres'],
    ['length', '20 nm', 'could mean nautical miles or nanometres'],
    ['time', '5 M', 'unknown unit'],
  ])('%s refuses "%s"', (dimension, text, message) => {
    expect(() => parseQuantity(text, dimension)).toThrow(InputError);
    expect(() => parseQuantity(text, dimension)).toThrow(message);
  });
});

describe('a length’s prefix', () => {
  it('is read strictly in a calculator', () => {
    expect(parseQuantity('36 Mm', 'length', { everyPrefix: true })).toBe(36e6);
    expect(parseQuantity('20 nm', 'length', { everyPrefix: true })).toBe(2e-8);
  });

  it('may stand alone only where a bare number is in metres', () => {
    expect(parseQuantity('36k', 'length', { bareUnit: 'm' })).toBe(36_000);
    for (const bareUnit of ['km', 'ft']) {
      expect(() => parseQuantity('36k', 'length', { bareUnit })).toThrow(`a multiple of ${bareUnit} or of m`);
      expect(parseQuantity('36 km', 'length', { bareUnit })).toBe(36_000);
      expect(parseQuantity('36m', 'length', { bareUnit })).toBe(36);
    }
  });
});

describe('shown quantities', () => {
  it.each(Object.keys(DIMENSIONS))('reads back a %s as it is shown', (dimension) => {
    for (const value of [2.5e-7, 0.035, 1, 47.5, 12_500, 3.6e7, 2e15]) {
      expect(parseQuantity(quantity.formatQuantity(value, dimension), dimension) / value).toBeCloseTo(1, 12);
    }
  });

  it.each([
    ['formatFrequency', [1_420_405_752], '1.420405752 GHz'],
    ['formatFrequency', [999], '999 Hz'],
    ['formatSpan', [10e6, 7e9], '10 MHz to 7 GHz'],
    ['formatSpan', [1e3, 1e3], '1 kHz'],
    ['formatFixed', [null, 2], '–'],
    ['formatFixed', [0, 2], '0.00'],
    ['formatQuantity', [-30, 'longitude'], '30° W'],
    ['formatQuantity', [3.048, 'length', { shownUnit: 'ft' }], '10 ft'],
    ['formatDuration', [600], '10 min'],
  ])('%s shows %j', (formatter, values, text) => {
    expect(quantity[formatter](...values)).toBe(text);
  });
});
