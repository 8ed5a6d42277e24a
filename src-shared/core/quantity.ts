import { DIMENSIONS, dimensionHeldIn, SI_PREFIXES, type Dimension } from './dimensions';
import { parseQuantity } from './parse-quantity';

const RESULT_DIGITS = 5;
const FIELD_DIGITS = 8;
const CONVERTED_DIGITS = 6;
const KILOMETRES_FROM_M = 10_000;

/** Multiplies by a power of ten so that 1.001 GHz is exactly 1001000000, which `1.001 * 1e9` is not. */
export function scaleDecimal(value: number, exponent: number): number {
  return exponent === 0 ? value : Number((value * 10 ** exponent).toPrecision(15));
}

/** The power of ten and the unit in which a value reads best. */
export function bestUnit(value: number, unit: string, digits = RESULT_DIGITS): [exponent: number, unit: string] {
  const { prefixed = {} } = DIMENSIONS[dimensionHeldIn(unit) ?? 'number'];
  if (unit !== 'Hz' && !Object.values(prefixed).includes(1)) return [0, unit];
  const power = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(digits)))) / 3) * 3;
  // Typed millihertz would be read as megahertz, and nobody says megametres.
  const exponent = unit === 'Hz' ? Math.max(power, 0) : unit === 'm' ? Math.min(power, 3) : power;
  const [prefix] = Object.entries(SI_PREFIXES).find(([, each]) => each === exponent) ?? [];
  return prefix === undefined ? [0, unit] : [exponent, prefix + unit];
}

function significant(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 10 ** (digits + 1));
  return plain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

/** A result to five significant digits, and its unit with a prefix. */
export function valueAndUnit(value: number, unit: string, digits = RESULT_DIGITS): [digits: string, unit: string] {
  const [exponent, shownUnit] = bestUnit(value, unit, digits);
  return [significant(scaleDecimal(value, -exponent), digits), shownUnit];
}

export function formatValue(value: number, unit: string, digits = RESULT_DIGITS): string {
  return valueAndUnit(value, unit, digits).join(' ').trim();
}

/** A value as it would be typed, which `parseQuantity` reads back. `shownUnit` must be a multiple of the held unit. */
export function formatQuantity(
  value: number,
  dimension: Dimension,
  { digits = FIELD_DIGITS, shownUnit }: { digits?: number; shownUnit?: string } = {},
): string {
  const { unit, hemispheres, notPrefixes = {} } = DIMENSIONS[dimension];
  const inUnit = (other: string, shownDigits = digits): string =>
    `${significant(value / parseQuantity(`1 ${other}`, dimension), shownDigits)} ${other}`;
  if (shownUnit !== undefined) return inUnit(shownUnit, shownUnit === unit ? digits : CONVERTED_DIGITS);
  if (dimension === 'frequency') return formatFrequency(value);
  if (dimension === 'time' && value > 0 && value < 1) return inUnit('ms');
  if (dimension === 'length') return inUnit(Math.abs(value) < KILOMETRES_FROM_M ? 'm' : 'km');
  if (hemispheres) return `${significant(Math.abs(value), digits + 1)}° ${hemispheres[value < 0 ? 1 : 0]}`;
  if (Object.hasOwn(notPrefixes, bestUnit(value, unit, digits)[1])) return inUnit(unit);
  return formatValue(value, unit, digits).replace(' °', '°');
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
