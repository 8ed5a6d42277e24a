import { InputError } from './errors';
import { CELSIUS_ZERO_K } from './unit-sizes';

const PREFIX_EXPONENTS: Record<string, number> = { '': 0, k: 3, m: 6, g: 9, t: 12 };
const NUMBER_THEN_UNIT = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(\D*)$/i;

function split(text: string, example: string): { value: number; unit: string } {
  const [, digits, unit = ''] = NUMBER_THEN_UNIT.exec(text.trim().replace('−', '-')) ?? [];
  if (digits === undefined) throw new InputError(`"${text}" is not a number. Type, for example, ${example}.`);
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const readings = `${digits.replace(',', '')} or ${digits.replace(',', '.')}`;
    throw new InputError(`"${digits}" could mean ${readings}. Type the one you mean.`);
  }
  const value = Number(digits.replace(',', '.'));
  if (!Number.isFinite(value)) throw new InputError(`"${text}" is too large.`);
  return { value, unit: unit.trim() };
}

function unknownUnit(text: string, units: string): InputError {
  return new InputError(`"${text}" has an unknown unit. Use ${units}.`);
}

/** Multiplies by a power of ten so that 1.001 GHz is exactly 1001000000, which `1.001 * 1e9` is not. */
export function scaleDecimal(value: number, exponent: number): number {
  return exponent === 0 ? value : Number((value * 10 ** exponent).toPrecision(15));
}

/** Reads `1.3G`, `432 MHz` or `1e9`. A bare number is in hertz, and `m` is mega: nobody measures in millihertz. */
export function parseFrequencyHz(text: string): number {
  const { value, unit } = split(text, '432 MHz or 1.3G');
  const exponent = PREFIX_EXPONENTS[/^([kmgt]?)(hz)?$/.exec(unit.toLowerCase())?.[1] ?? 'none'];
  if (exponent === undefined) throw unknownUnit(text, 'Hz, kHz, MHz or GHz');
  if (value <= 0) throw new InputError(`"${text}" must be above 0 Hz.`);
  return scaleDecimal(value, exponent);
}

/** Reads `296.5`, `23 °C` or `73F`. A bare number is in kelvin. */
export function parseTemperatureK(text: string): number {
  const { value, unit } = split(text, '296.5 K or 23 °C');
  const scale = unit.toLowerCase().replace(/^(°|º|deg)\s*/, '');
  if (!['', 'k', 'c', 'f'].includes(scale)) throw unknownUnit(text, 'K, °C or °F');
  const celsius = scale === 'f' ? ((value - 32) * 5) / 9 : value;
  const kelvin = scale === 'c' || scale === 'f' ? Number((celsius + CELSIUS_ZERO_K).toFixed(6)) : value;
  if (kelvin < 0) throw new InputError(`"${text}" is below absolute zero.`);
  return kelvin;
}

/** Reads `0.35`, `0,35` or `10 dB`. */
export function parseDb(text: string): number {
  const { value, unit } = split(text, '0.35 dB');
  if (!/^(db)?$/i.test(unit)) throw unknownUnit(text, 'dB');
  return value;
}

/** Reads `50 ms`, `2 s` or `1 min`. A bare number is in seconds. */
export function parseSeconds(text: string): number {
  const { value, unit } = split(text, '50 ms or 2 s');
  if (/^ms?$/.test(unit)) return scaleDecimal(value, -3);
  if (/^min$/i.test(unit)) return value * 60;
  if (/^(s|sec)?$/i.test(unit)) return value;
  throw unknownUnit(text, 'ms, s or min');
}

/** Reads a number that has no unit, or only the one given. */
export function parseNumber(text: string, expectedUnit = ''): number {
  const { value, unit } = split(text, `1.5 ${expectedUnit}`.trim());
  if (unit && unit.toLowerCase() !== expectedUnit.toLowerCase()) throw unknownUnit(text, expectedUnit || 'no unit');
  return value;
}

export function formatFrequency(frequencyHz: number): string {
  const [exponent, unit] = frequencyUnit(frequencyHz);
  return `${Number((frequencyHz / 10 ** exponent).toPrecision(10))} ${unit}`;
}

/** The power of ten and the unit in which a frequency reads best. */
export function frequencyUnit(frequencyHz: number): [exponent: number, unit: string] {
  const size = Math.abs(frequencyHz);
  if (size >= 1e9) return [9, 'GHz'];
  if (size >= 1e6) return [6, 'MHz'];
  return size >= 1e3 ? [3, 'kHz'] : [0, 'Hz'];
}

export function formatSpan(startHz: number, stopHz: number): string {
  return startHz === stopHz ? formatFrequency(startHz) : `${formatFrequency(startHz)} to ${formatFrequency(stopHz)}`;
}

/** A fixed number of decimals, or a dash for a value that does not exist. */
export function formatFixed(value: number | null | undefined, decimals: number): string {
  return value === null || value === undefined ? '–' : value.toFixed(decimals);
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}
