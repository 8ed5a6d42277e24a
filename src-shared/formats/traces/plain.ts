import { quantityOf } from '../../core/decimal-text';
import { median } from '../../core/statistics';
import { InputError } from '../../core/errors';
import type { ReadOptions } from '../file-content';
import { unitInNotes, type StatedUnit } from '../frequencies';
import { findLayout, wordsOf, type Layout } from '../table-layout';
import { isNumber, quoted } from '../numbers';
import { holdsReadings } from '../readings-file';
import { firstLines, isComment, splitLine, withoutCommentMark } from '../rows';
import { kindNamedBy } from '../table-points';
import { noteField, type FieldRows } from './fields';
import { isLevelUnit, levelUnitIn } from './levels';
import { checkTraceCount, type TraceSource } from './source';

const TINYSA_ROW = /^\d+(\.\d{6})?, *-?\d+\.\d{3}(?!\d)/;
const NOT_A_LEVEL = /^(no|nr|index|point|row|id|unnamed.*)$|^time/;
/** Bare numbers below this are taken for levels, since pads and cables seldom lose so much. */
const HIGHEST_BARE_LEVEL_DBM = -45;
/** Whole numbers this large could only be kilohertz above 10 GHz. */
const SURELY_HERTZ = 1e7;

/** A tinySA separates its further traces with spaces. */
export function plainLayout(text: string): Layout {
  return findLayout(TINYSA_ROW.test(text) ? text.replace(/(\.\d{3}) +(?=-?\d+\.\d{3})/g, '$1,') : text);
}

function levelColumns({ titles, first, frequencyColumn }: Layout): number[] {
  return [...first.cells.keys()].filter(
    (column) =>
      column !== frequencyColumn &&
      (isNumber(first.cells[column] ?? '') || isLevelUnit(levelUnitIn(titles[column] ?? '') ?? '')) &&
      !NOT_A_LEVEL.test(wordsOf(titles[column] ?? '')),
  );
}

function ownUnit({ titles, first }: Layout, column: number): string | undefined {
  const [cell = '', next = ''] = first.cells.slice(column);
  const inCell = (quantityOf(cell, 'point') ?? quantityOf(cell, 'comma'))?.unit;
  return inCell || (levelUnitIn(titles[column] ?? '') ?? (isLevelUnit(next) ? next : undefined));
}

function notedUnit({ notes }: Layout): string | undefined {
  // A unit that follows a number belongs to a setting, as in "Ref level -20 dBm".
  const units = notes.map(({ text }) => levelUnitIn(text.replace(/\d[\s,;]*db\S*/gi, '')));
  return units.find((unit) => unit && /^db./i.test(unit));
}

function firstValues({ text, first, delimiter }: Layout, column: number): number[] {
  return firstLines(text)
    .filter(({ line }) => line >= first.line)
    .map((each) => splitLine(each.text, delimiter)[column] ?? '')
    .flatMap(smallerReading);
}

/** Before the decimal mark is known, `-1,125` must not pass for a very low level. */
function smallerReading(cell: string): number[] {
  const values = (['point', 'comma'] as const).flatMap((mark) => quantityOf(cell, mark)?.value ?? []);
  return values.sort((a, b) => Math.abs(a) - Math.abs(b)).slice(0, 1);
}

/** With no heading, a first row whose frequency is damaged would pass for a title. */
function checkFirstRow({ headingLine, notes, delimiter, frequencyColumn }: Layout, fields: FieldRows): void {
  const above = notes.at(-1);
  if (headingLine !== null || !above || isComment(above.text)) return;
  if (Object.values(fields).some(({ line }) => line === above.line)) return;
  const cells = splitLine(above.text, delimiter);
  if (cells.some((cell) => /^-[\d.,]+$/.test(cell)))
    throw new InputError(`line ${above.line}: ${quoted(cells[frequencyColumn] ?? '')} is not a frequency.`);
}

const isNamedTable = ({ titles, notes }: Layout): boolean =>
  [...titles, ...notes.map(({ text }) => text)].some((text) => kindNamedBy(wordsOf(text)) !== undefined);

export function holdsLevels(layout: Layout): boolean {
  const columns = levelColumns(layout);
  const [column] = columns;
  if (column === undefined || holdsReadings(layout)) return false;
  if (layout.titles.some((title) => kindNamedBy(wordsOf(title)))) return false;
  const units = columns.flatMap((each) => ownUnit(layout, each) ?? []);
  if (units.length > 0) return units.some((unit) => isLevelUnit(unit) || /^dbm\W/i.test(unit));
  const areLow = median(firstValues(layout, column)) < HIGHEST_BARE_LEVEL_DBM;
  return isNamedTable(layout) ? areLow && notedUnit(layout) !== undefined : areLow || notedUnit(layout) !== undefined;
}

/** The traces of a table of frequency and level, with or without a heading. */
export function plainTraces(found: Layout, options: ReadOptions): TraceSource[] {
  if (holdsReadings(found)) throw new InputError('this holds hot and cold readings together, not one trace.');
  const named = found.titles.find((title) => kindNamedBy(wordsOf(title)) && !isLevelUnit(levelUnitIn(title) ?? ''));
  if (named) throw new InputError(`the column ${quoted(named)} does not hold an analyzer's levels.`);
  const isTinySa = TINYSA_ROW.test(found.text);
  const layout = isTinySa ? { ...found, format: 'tinySA trace' } : found;
  const fields: FieldRows = {};
  for (const { line, text } of layout.notes)
    noteField(fields, {
      line,
      cells: splitLine(withoutCommentMark(text), layout.delimiter === ' ' ? ',' : layout.delimiter),
    });
  checkFirstRow(layout, fields);
  const numeric = levelColumns(layout);
  const withUnit = numeric.filter((column) => isLevelUnit(ownUnit(layout, column) ?? ''));
  const columns = withUnit.length > 0 ? withUnit : numeric;
  checkTraceCount(columns.length);
  const frequencyUnit = options.frequencyUnit || unitInNotes(layout.notes) ? undefined : bareUnit(layout, isTinySa);
  return columns.map((levelColumn, position) => ({
    name: layout.titles[levelColumn] || String(position + 1),
    instrument: null,
    layout,
    endLine: null,
    levelColumn,
    position,
    count: columns.length,
    fields,
    frequencyUnit,
    levelUnit: ownUnit(layout, levelColumn) ?? notedUnit(layout),
  }));
}

/** A tinySA writes whole hertz, or megahertz with six decimals. */
function bareUnit(layout: Layout, isTinySa: boolean): StatedUnit | undefined {
  if (layout.headingLine !== null) return undefined;
  const values = firstValues(layout, layout.frequencyColumn);
  const highest = Math.max(...values);
  if (values.every(Number.isInteger) && highest >= SURELY_HERTZ) return { unit: 'Hz', origin: 'judged by their size' };
  const hasSixDecimals = /\.\d{6}$/.test(layout.first.cells[0] ?? '');
  // Gigahertz with six decimals would look the same up to here.
  return isTinySa && hasSixDecimals && highest > 50 && highest < 20_000
    ? { unit: 'MHz', origin: 'as a tinySA writes them' }
    : undefined;
}
