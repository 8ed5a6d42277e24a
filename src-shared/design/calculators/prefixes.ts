import { InputError } from '../../core/errors';
import { parseFrequencyHz, parseNumber, parseSeconds, parseTemperatureK, scaleDecimal } from '../../core/quantity';

const DIGITS = 5;
const PREFIXES: Record<string, number> = {
  a: -18,
  f: -15,
  p: -12,
  n: -9,
  µ: -6,
  m: -3,
  '': 0,
  k: 3,
  M: 6,
  G: 9,
  T: 12,
};
const TYPED_PREFIXES = new Map(Object.entries({ ...PREFIXES, u: -6, μ: -6, c: -2, K: 3 }));
const PREFIXED_UNITS = ['Ω', 'F', 'H', 'A', 'V', 'W', 'm', 'S', 'V/m', 'W/m²', 'V/√Hz', 'A/√Hz', 'Hz'];
const OWN_PARSERS: Record<string, (text: string) => number> = {
  Hz: parseFrequencyHz,
  K: parseTemperatureK,
  s: parseSeconds,
};

/** Reads `10k`, `4.7 nF` or `1m`. Case matters: m is milli and M is mega. A length of `3m` is in metres. */
export function parseValue(text: string, unit: string): number {
  if (OWN_PARSERS[unit]) return OWN_PARSERS[unit](text);
  const [, digits, suffix] = /^(.*[\d.])\s*([^\d.]*)$/.exec(text.trim()) ?? [];
  if (!PREFIXED_UNITS.includes(unit) || digits === undefined || suffix === undefined) return parseNumber(text, unit);
  const spelled = suffix.replace(/(ohms?|\u2126)$/i, 'Ω');
  const exponent = TYPED_PREFIXES.get(spelled.endsWith(unit) ? spelled.slice(0, -unit.length) : spelled);
  if (exponent === undefined) {
    throw new InputError(`"${text}" has an unknown unit. Use ${unit}, with f, p, n, u, m, k, M or G if you like.`);
  }
  return scaleDecimal(parseNumber(digits), exponent);
}

/** The power of ten and the unit in which a value reads best. */
export function bestUnit(value: number, unit: string): [exponent: number, unit: string] {
  if (!PREFIXED_UNITS.includes(unit)) return [0, unit];
  const power = Math.floor(Math.log10(Math.abs(Number(value.toPrecision(DIGITS)))) / 3) * 3;
  // Typed millihertz would be read as megahertz, and nobody says megametres.
  const exponent = unit === 'Hz' ? Math.max(power, 0) : unit === 'm' ? Math.min(power, 3) : power;
  const [prefix] = Object.entries(PREFIXES).find(([, each]) => each === exponent) ?? [];
  return prefix === undefined ? [0, unit] : [exponent, prefix + unit];
}

/** Five significant digits, and the unit with its prefix. */
export function valueAndUnit(value: number, unit: string): [digits: string, unit: string] {
  const [exponent, shownUnit] = bestUnit(value, unit);
  const rounded = Number(scaleDecimal(value, -exponent).toPrecision(DIGITS));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return [plain ? String(rounded) : rounded.toExponential().replace('e+', 'e'), shownUnit];
}

export function formatValue(value: number, unit: string): string {
  return valueAndUnit(value, unit).join(' ').trim();
}
