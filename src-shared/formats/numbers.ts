import { InputError } from '../core/errors';
import { AmbiguousFile, type ReadOptions } from './file-content';

export type DecimalMark = NonNullable<ReadOptions['decimalMark']>;

const MAX_NUMBER_LENGTH = 60;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const PARTS = /^'?([+\-−–]?)\s?([\d.,](?:[\d.,'’\s]*[\d.,])?)(e[+\-−]?\d+)?\s*([\p{L}°%]*)$/iu;
const DIGITS: Record<DecimalMark, RegExp> = {
  point: /^(?:(?:\d+|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)$/,
  comma: /^(?:(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?|,\d+)$/,
};

/** A cell's number and the unit typed after it. Null if it is no number with that decimal mark. */
export function quantityOf(cell: string, mark: DecimalMark): { value: number; unit: string } | null {
  if (cell.length > MAX_NUMBER_LENGTH) return null;
  const plain = mark === 'point' ? cell : cell.includes('.') ? '' : cell.replace(/,(?=\d)/, '.');
  if (PLAIN.test(plain)) return finite(Number(plain), '');
  const [, sign = '', digits = '', exponent = '', unit = ''] = PARTS.exec(cell) ?? [];
  if (!DIGITS[mark].test(digits)) return null;
  const bare = mark === 'point' ? digits.replace(/[^\d.]/g, '') : digits.replace(/[^\d,]/g, '').replace(',', '.');
  return finite(Number((sign + bare + exponent).replace(/[−–]/g, '-')), unit);
}

const finite = (value: number, unit: string): ReturnType<typeof quantityOf> =>
  Number.isFinite(value) ? { value, unit } : null;

/** Whether the cell is a number, with or without a unit, under either decimal mark. */
export const isNumber = (cell: string): boolean => (quantityOf(cell, 'point') ?? quantityOf(cell, 'comma')) !== null;

export const startsLikeNumber = (cell: string): boolean => /^'?[+\-−–]?\s?[.,]?\d/.test(cell);

export const quoted = (cell: string): string => `"${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}"`;

/** A cell's number, which may be followed by `unit`. */
export function numberAt(line: number, cell: string, mark: DecimalMark, unit = ''): number {
  const quantity = quantityAt(line, cell, mark);
  if (quantity.unit && quantity.unit.toLowerCase() !== unit.toLowerCase()) {
    throw new InputError(`line ${line}: ${quoted(cell)} is not a number${unit && ` in ${unit}`}.`);
  }
  return quantity.value;
}

export function quantityAt(line: number, cell: string, mark: DecimalMark): { value: number; unit: string } {
  const quantity = quantityOf(cell, mark);
  if (quantity) return quantity;
  if (cell === '') throw new InputError(`line ${line}: a value is missing.`);
  const hint = isNumber(cell) ? ` with a decimal ${mark}, as the rest of the file has` : '';
  throw new InputError(`line ${line}: ${quoted(cell)} is not a number${hint}.`);
}

/**
 * The decimal mark, from the first cell that reads only one way. If none does, `1,000` is asked about.
 * So is `1.000` between semicolons, where a point often groups thousands.
 */
export function detectDecimalMark(
  rows: Iterable<{ line: number; cells: readonly string[] }>,
  options: ReadOptions = {},
  delimiter = ',',
): DecimalMark {
  let doubt: string | undefined;
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      if (!/[.,]/.test(cell)) continue;
      const [point, comma] = [quantityOf(cell, 'point'), quantityOf(cell, 'comma')];
      if (!point !== !comma) return point ? 'point' : 'comma';
      if (point && comma && (delimiter === ';' || cell.includes(','))) {
        doubt ??= `line ${line}: ${quoted(cell)} could mean ${point.value} or ${comma.value}.`;
      }
    }
  }
  if (options.decimalMark) return options.decimalMark;
  if (doubt) throw new AmbiguousFile(doubt, 'decimalMark', ['point', 'comma']);
  return 'point';
}
