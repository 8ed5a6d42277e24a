import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src-shared/core/errors';
import * as quantity from '../../../src-shared/core/quantity';

describe('typed quantities', () => {
  it.each([
    ['parseFrequencyHz', '1.001 GHz', 1_001_000_000],
    ['parseFrequencyHz', '432m', 432e6],
    ['parseFrequencyHz', '1,3G', 1.3e9],
    ['parseFrequencyHz', ' 1e9 ', 1e9],
    ['parseTemperatureK', '296.5', 296.5],
    ['parseTemperatureK', '23 °C', 296.15],
    ['parseTemperatureK', '-40F', 233.15],
    ['parseDb', '0,350', 0.35],
    ['parseDb', '−3 dB', -3],
    ['parseSeconds', '50 ms', 0.05],
    ['parseSeconds', '2 min', 120],
    ['parseNumber', '1.5', 1.5],
  ])('%s reads "%s"', (parser, text, value) => {
    expect(quantity[parser](text)).toBe(value);
  });

  it.each([
    ['parseFrequencyHz', '', 'not a number'],
    ['parseFrequencyHz', '1,296 MHz', '1296 or 1.296'],
    ['parseFrequencyHz', '1.2.3', 'not a number'],
    ['parseFrequencyHz', '5 dB', 'unknown unit'],
    ['parseFrequencyHz', '0', 'above 0 Hz'],
    ['parseFrequencyHz', '1e999', 'too large'],
    ['parseTemperatureK', '-274 C', 'absolute zero'],
    ['parseDb', '3 dBm', 'unknown unit'],
    ['parseSeconds', '3 Hz', 'unknown unit'],
    ['parseNumber', '3 V', 'unknown unit'],
  ])('%s refuses "%s"', (parser, text, message) => {
    expect(() => quantity[parser](text)).toThrow(InputError);
    expect(() => quantity[parser](text)).toThrow(message);
  });
});

describe('shown quantities', () => {
  it.each([
    ['formatFrequency', [1_420_405_752], '1.420405752 GHz'],
    ['formatFrequency', [999], '999 Hz'],
    ['formatSpan', [10e6, 7e9], '10 MHz to 7 GHz'],
    ['formatSpan', [1e3, 1e3], '1 kHz'],
    ['formatFixed', [null, 2], '–'],
    ['formatFixed', [0, 2], '0.00'],
    ['formatDuration', [600], '10 min'],
  ])('%s shows %j', (formatter, values, text) => {
    expect(quantity[formatter](...values)).toBe(text);
  });
});
