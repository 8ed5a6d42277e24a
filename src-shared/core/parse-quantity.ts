import { quantityOf } from './decimal-text';
import { DIMENSIONS, SI_PREFIXES, unitsOf, type Conversion, type Dimension, type DimensionRow } from './dimensions';
import { InputError } from './errors';
import { listOf, shownValue } from './phrases';

const MAX_LENGTH = 100;
const NUMBER_THEN_UNIT = /^([-+−–'’\s\d.,]*[\d.,](?:e[-+−]?\d+)?)\s*(\D*|\D*m[23]|:\s*1)$/i;
const RATIO = /^(-?\d+)\/([1-9]\d*)$/;
const TYPED_PREFIXES = new Map(Object.entries({ ...SI_PREFIXES, u: -6, c: -2, K: 3 }));

export interface ParseOptions {
  /** The unit of a bare number, where a form shows another than the held one. */
  bareUnit?: string;
  /** A calculator spans many decades, so there `2M` is two million metres and `5a` is five attoamperes. */
  everyPrefix?: boolean;
}

/** Reads a number as people type it, such as `1.3G`, `0,35` or `7.85 dBd`, into the dimension's held unit. */
export function parseQuantity(text: string, dimension: Dimension, options: ParseOptions = {}): number {
  const row = DIMENSIONS[dimension];
  const [, top, bottom] = row.unit === '' ? (RATIO.exec(text.trim()) ?? []) : [];
  if (top !== undefined) return Number(top) / Number(bottom);

  const { value, unit } = split(text, row);
  const [side, rest] = hemisphereOf(unit, row);
  if (side !== undefined && /^\s*[-+−–]/.test(text)) {
    throw new InputError(`"${text}" has both a sign and a compass letter. Give only one of them.`);
  }
  const meanings = options.everyPrefix ? undefined : meaningsOf(rest, row, options.bareUnit);
  if (meanings) throw new InputError(`"${text}" could mean ${meanings}. Use ${listOf(unitsOf(dimension))}.`);
  const convert = converterFor(rest || (options.bareUnit ?? ''), row, options.everyPrefix);
  if (!convert) throw new InputError(`"${text}" has an unknown unit. ${unitAdvice(dimension)}`);

  const held = side === -1 ? 0 - convert(value) : convert(value);
  if (!Number.isFinite(held)) {
    throw new InputError(value > 0 ? `"${text}" is too large.` : `"${text}" must be above 0 to be put in ${row.unit}.`);
  }
  if (dimension === 'frequency' && held <= 0) throw new InputError(`"${text}" must be above 0 Hz.`);
  if (dimension === 'temperature' && held < 0) throw new InputError(`"${text}" is below absolute zero.`);
  return held;
}

function split(text: string, { unit: held, example = `1.5 ${held}`.trim() }: DimensionRow): ParsedText {
  const [, typed = '', unit = ''] = text.length > MAX_LENGTH ? [] : (NUMBER_THEN_UNIT.exec(text.trim()) ?? []);
  const digits = typed.replace(/,(?=e|$)/i, '');
  const [point, comma] = [quantityOf(digits, 'point')?.value, quantityOf(digits, 'comma')?.value];
  if (point !== undefined && comma !== undefined && /,\d+$/.test(digits)) {
    throw new InputError(`"${digits}" could mean ${point} or ${comma}. Type the one you mean.`);
  }
  const value = digits.includes(',') ? (comma ?? point) : (point ?? comma);
  if (value === undefined) {
    const isHuge = Math.abs(Number(digits)) === Infinity;
    throw new InputError(
      `${shownValue(text)} is ${isHuge ? 'too large' : `not a number. Type, for example, ${example}`}.`,
    );
  }
  // Keyboards offer look-alikes of the degree, micro and ohm signs.
  return { value, unit: unit.replace(/\s/g, '').replace('º', '°').replace('\u03bc', 'µ').replace('\u2126', 'Ω') };
}

interface ParsedText {
  value: number;
  unit: string;
}

function hemisphereOf(unit: string, { hemispheres }: DimensionRow): [side: 1 | -1 | undefined, rest: string] {
  const [, rest = '', letter = ''] = /^(°|deg|)([a-z])$/i.exec(unit) ?? [];
  const index = hemispheres?.indexOf(letter.toUpperCase()) ?? -1;
  return index < 0 ? [undefined, unit] : [index === 0 ? 1 : -1, rest];
}

/** The two things that a unit could mean, if it is not clear. Where a form shows feet, `5k` could be 5000 ft or 5 km. */
function meaningsOf(unit: string, row: DimensionRow, bareUnit = row.unit): string | undefined {
  if (row.ambiguous && Object.hasOwn(row.ambiguous, unit)) return row.ambiguous[unit];
  const isLonePrefix = unit !== '' && TYPED_PREFIXES.has(unit) && loosely(unit) !== loosely(row.unit);
  return isLonePrefix && bareUnit !== row.unit ? `a multiple of ${bareUnit} or of ${row.unit}` : undefined;
}

type Converter = (typed: number) => number;

/** Rounds away binary noise, so that 1.001 GHz is exactly 1001000000, which `1.001 * 1e9` is not. */
function converter(conversion: Conversion, exponent = 0): Converter {
  if (conversion === 1 && exponent === 0) return (typed) => typed;
  return (typed) => {
    const value = typed * 10 ** exponent;
    return Number((typeof conversion === 'number' ? value * conversion : conversion(value)).toPrecision(15));
  };
}

const exactly = (name: string): string => name.replace('µ', 'u');
const loosely = (name: string): string => exactly(name).toLowerCase();

function spellings(units: DimensionRow['units'] = {}): [name: string, conversion: Conversion][] {
  return Object.entries(units).flatMap(([names, conversion]) =>
    names.split('|').map((name): [string, Conversion] => [name, conversion]),
  );
}

function converterFor(unit: string, row: DimensionRow, everyPrefix = false): Converter | undefined {
  const named = (units: DimensionRow['units'], fold: typeof exactly): Converter | undefined => {
    const found = spellings(units).find(([name]) => fold(name) === fold(unit));
    return found && converter(found[1]);
  };
  // A prefix is always read in its own letter case: m is milli and M is mega.
  const prefixed = (units: DimensionRow['units'], fold: typeof exactly): Converter | undefined =>
    spellings(units).flatMap(([name, conversion]) => {
      const exponent = TYPED_PREFIXES.get(unit.slice(0, unit.length - name.length));
      return exponent !== undefined && fold(unit).endsWith(fold(name)) ? [converter(conversion, exponent)] : [];
    })[0];
  const takesBarePrefix = spellings(row.prefixed).some(([name]) => name === row.unit);

  if (unit === '') return converter(1);
  if (!everyPrefix && row.notPrefixes && Object.hasOwn(row.notPrefixes, unit)) {
    const size = row.notPrefixes[unit];
    return size ? converter(size) : undefined;
  }
  return (
    named(row.casedUnits, exactly) ??
    prefixed(row.prefixed, exactly) ??
    (takesBarePrefix ? prefixed({ '': 1 }, exactly) : undefined) ??
    named({ [row.unit]: 1, ...row.units }, loosely) ??
    prefixed(row.prefixed, loosely)
  );
}

function unitAdvice(dimension: Dimension): string {
  const { unit, prefixed } = DIMENSIONS[dimension];
  const units = unitsOf(dimension);
  if (unit === '') return units.length > 0 ? `Type a plain number, or use ${listOf(units)}.` : 'Type a plain number.';
  const symbols = Object.keys(prefixed ?? {}).map((key) => key.replace(/\|.*/, ''));
  const prefixes = symbols.length > 0 ? ` A prefix such as u, m or k may go before ${listOf(symbols)}.` : '';
  return `Use ${listOf(units)}.${prefixes}`;
}

/** `parseQuantity` for a frequency, in the form that an option's parser takes. */
export const parseFrequencyHz = (text: string): number => parseQuantity(text, 'frequency');
