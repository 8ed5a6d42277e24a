import { InputError } from '../core/errors';
import { AmbiguousFile, type ReadOptions } from './file-content';
import { unitInNotes } from './frequencies';
import { wordsOf, type Layout } from './table-layout';
import { eachRow } from './table-rows';
import { isNumber, quoted } from './numbers';
import { boundedAt, kindNamedBy, matchAt, type DbRow, type DbTable, type TableKind } from './table-points';

const UNCERTAINTY = /\bunc|toleran/;
const MATCH = [/\bon mag/, /\bon (ang|phase)/, /\boff mag/, /\boff (ang|phase)/];
const REFLECTION = /^reflection$/;
const NOT_A_VALUE = /swr|return loss|\bs(11|22)\b|phase|angle|^(no|nr|index|point|row|id|unnamed.*)$/;
const NOT_DECIBELS = /\b(k|kelvin|lin|linear|dbm|m?w|np)\b|%|\bdb (per )?(100 ?)?(m|ft|km)\b/;

/** A table of frequency and dB in columns: CSV, TSV, typed text, a sheet, or an X-series amplitude correction. */
export function readDelimitedTable(layout: Layout, options: ReadOptions): DbTable {
  const { notes, titles } = layout;
  const words = titles.map(wordsOf);
  const find = (pattern: RegExp): number => words.findIndex((title) => pattern.test(title));
  const [uncertainty, reflection, match] = [find(UNCERTAINTY), find(REFLECTION), MATCH.map(find)];
  const value = valueColumn(layout, [uncertainty, reflection, ...match], options);
  for (const column of [value, uncertainty]) {
    // "k=2" is a coverage factor, not kelvin.
    const title = (words[column] ?? '').replace(/\bk \d|\b95 ?%/, '');
    if (NOT_DECIBELS.test(title)) {
      throw new InputError(`line ${layout.headingLine ?? 1}: the column ${quoted(titles[column] ?? '')} is not in dB.`);
    }
  }
  const noteWords = notes.map(({ text }) => wordsOf(text));
  const titled = kindNamedBy(words[value] ?? '');
  const holds = titled ?? kindNamedBy(noteWords.join(' '));
  const table: DbTable = {
    format: layout.format,
    holds,
    isHinted: !titled,
    rows: [],
    notes,
    assumptions: [],
    warnings: [],
  };
  if (titles.length > 2) table.assumptions.push(`Values from the column ${quoted(nameOf(layout, value))}`);
  const isCorrection = noteWords.includes('amplitude correction');
  if (isCorrection) noteCorrection(table, noteWords);
  const unitLine = notes.filter((_, index) => noteWords[index]?.startsWith('frequency unit'));
  const hasMatch = match.every((column) => column >= 0);
  eachRow(
    layout,
    [value, uncertainty, reflection, ...match].filter((column) => column >= 0),
    options,
    table,
    ({ line, cells }, frequencyHz, mark) => {
      const row: DbRow = { line, frequencyHz, valueDb: boundedAt(line, cells[value], mark, 'value') };
      if (uncertainty >= 0 && cells[uncertainty]) {
        row.uncertaintyDb = boundedAt(line, cells[uncertainty].replace(/^(±|\+\/-)\s*/, ''), mark, 'uncertainty');
      }
      if (reflection >= 0 && cells[reflection]) row.reflection = boundedAt(line, cells[reflection], mark, 'reflection');
      if (hasMatch && match.some((column) => cells[column]))
        row.match = matchAt(
          line,
          match.map((column) => cells[column]),
          mark,
        );
      table.rows.push(row);
    },
    isCorrection ? (unitInNotes(unitLine) ?? { unit: 'Hz', origin: 'the format’s default' }) : undefined,
  );
  return table;
}

const nameOf = ({ titles }: Layout, column: number): string =>
  titles[column] && titles.indexOf(titles[column]) === titles.lastIndexOf(titles[column])
    ? titles[column]
    : String(column + 1);

function valueColumn(layout: Layout, taken: number[], options: ReadOptions): number {
  const { titles, first, frequencyColumn } = layout;
  const words = titles.map(wordsOf);
  const others = [...titles.keys()].filter((column) => column !== frequencyColumn && !taken.includes(column));
  const possible = others.filter((column) => !NOT_A_VALUE.test(words[column] ?? ''));
  const kindOf = (column: number): TableKind | undefined => {
    const named = kindNamedBy(words[column] ?? '');
    return named === 'gain' ? 'loss' : named;
  };
  const offered =
    [
      possible.filter((column) => options.kind && kindOf(column) === options.kind),
      possible.filter(kindOf),
      possible.filter((column) => isNumber(first.cells[column] ?? '')),
      possible,
    ].find((columns) => columns.length > 0) ?? [];
  const asked = options.column?.trim().toLowerCase();
  const chosen = others.find((column) => asked && [titles[column]?.toLowerCase(), String(column + 1)].includes(asked));
  if (chosen !== undefined) return chosen;
  const [only, second] = offered;
  if (only === undefined)
    throw new InputError(`line ${layout.headingLine ?? first.line}: no column holds an ENR or a loss.`);
  if (second === undefined && (asked === undefined || others.length === 1)) return only;
  const problem =
    asked === undefined ? 'several columns could hold the values.' : `there is no column ${quoted(asked)}.`;
  throw new AmbiguousFile(
    `line ${layout.headingLine ?? first.line}: ${problem}`,
    'column',
    offered.map((column) => nameOf(layout, column)),
  );
}

/** The analyzer adds a correction to what it reads, so a positive one makes up for a loss. */
function noteCorrection(table: DbTable, noteWords: string[]): void {
  table.format = 'Keysight X-series amplitude correction';
  table.holds = 'loss';
  table.isHinted = false;
  if (noteWords.some((words) => /^antenna unit (?!none)/.test(words))) {
    throw new InputError('this correction has an antenna unit, so it is an antenna factor and not a loss.');
  }
  if (noteWords.some((words) => words.startsWith('frequency interpolation log'))) {
    table.warnings.push({
      code: 'file-interpolation',
      message:
        'The file asks for logarithmic frequency interpolation. NoiseBench interpolates linearly between its rows.',
    });
  }
}
