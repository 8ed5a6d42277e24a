import { shownValue } from '../core/phrases';
import { quantityOf, type DecimalMark } from '../core/decimal-text';
import { InputError } from '../core/errors';
import { AmbiguousFile, type ReadOptions } from './file-content';

/** Whether the cell is a number, with or without a unit, under either decimal mark. */
export const isNumber = (cell: string): boolean => (quantityOf(cell, 'point') ?? quantityOf(cell, 'comma')) !== null;

export const startsLikeNumber = (cell: string): boolean => /^'?[+\-−–]?\s?[.,]?\d/.test(cell);

export const quoted = (cell: string): string => shownValue(cell);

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
