import type { DecimalMark } from '../core/decimal-text';
import { InputError } from '../core/errors';
import type { EnrTable } from '../setup/tables';
import { formatFrequency } from '../core/quantity';
import type { ReadOptions } from './file-content';
import type { Remarks } from './table-rows';
import { numberAt } from './numbers';
import type { Line } from './rows';

export type TableKind = NonNullable<ReadOptions['kind']>;

/** A row of an ENR or a loss table, before it is known which. */
export interface DbRow extends Pick<EnrTable['points'][number], 'uncertaintyDb' | 'match'> {
  line: number;
  frequencyHz: number;
  valueDb: number;
  reflection?: number;
}

/** What each format's reader finds. */
export interface DbTable extends Remarks {
  format: string;
  /** What the file itself says that its values are. */
  holds: TableKind | 'gain' | undefined;
  /** Set when only a comment says so, which the user may overrule. */
  isHinted?: boolean;
  rows: DbRow[];
  /** The lines that may give a model, a serial number or a date. */
  notes: Line[];
}

const QUANTITIES = {
  value: { unit: 'dB', lowest: -200, highest: 200 },
  uncertainty: { unit: 'dB', lowest: 0, highest: 20 },
  reflection: { unit: '', lowest: 0, highest: 1 },
  angle: { unit: '°', lowest: -360, highest: 360 },
};

export function boundedAt(
  line: number,
  cell: string | undefined,
  mark: DecimalMark,
  quantity: keyof typeof QUANTITIES,
): number {
  const { unit, lowest, highest } = QUANTITIES[quantity];
  const value = numberAt(line, cell ?? '', mark, unit);
  if (value >= lowest && value <= highest) return value;
  throw new InputError(
    `line ${line}: the ${quantity} ${value} is outside ${lowest} to ${highest}${unit && ` ${unit}`}.`,
  );
}

/** From four cells: magnitude and angle with the source on, then off. */
export function matchAt(line: number, cells: (string | undefined)[], mark: DecimalMark): DbRow['match'] {
  return {
    onMagnitude: boundedAt(line, cells[0], mark, 'reflection'),
    onAngleDeg: boundedAt(line, cells[1], mark, 'angle'),
    offMagnitude: boundedAt(line, cells[2], mark, 'reflection'),
    offAngleDeg: boundedAt(line, cells[3], mark, 'angle'),
  };
}

/** The rows by rising frequency. A repeated row counts once, and two that disagree are refused. */
export function inOrder({ rows, assumptions }: DbTable): DbRow[] {
  if (rows.length === 0) throw new InputError('there are no rows with a frequency and a value.');
  if (rows.every((row, index) => row.frequencyHz > (rows[index - 1]?.frequencyHz ?? -1))) return rows;
  const sorted = rows.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  if (sorted.some((row, index) => row !== rows[index])) assumptions.push('Rows sorted by frequency');
  const contents = (row: DbRow): string => JSON.stringify({ ...row, line: 0 });
  const distinct = sorted.filter((row, index) => {
    const previous = sorted[index - 1];
    if (previous?.frequencyHz !== row.frequencyHz) return true;
    if (contents(previous) === contents(row)) return false;
    throw new InputError(
      `line ${row.line}: ${formatFrequency(row.frequencyHz)} is on line ${previous.line} too, with other values. Remove one.`,
    );
  });
  if (distinct.length < rows.length) assumptions.push('Repeated rows counted once');
  return distinct;
}

/** What a title or a comment says that values are, if it says just one thing. */
export function kindNamedBy(words: string): DbTable['holds'] {
  const kinds = [
    /\benr\b|excess noise/.test(words) && ('enr' as const),
    /loss|\batten|\bil\b|dämpfung/.test(words.replace('return loss', '')) && ('loss' as const),
    /\bgain\b|\bs21\b|transmission/.test(words) && ('gain' as const),
  ].filter((kind) => kind !== false);
  return kinds.length === 1 ? kinds[0] : undefined;
}
