import type { DecimalMark } from '../core/decimal-text';
import type { Warning } from '../core/warnings';
import { METRES_PER_MILE, METRES_PER_FOOT } from '../core/unit-sizes';
import { InputError, inContext } from '../core/errors';
import { MAX_ELEVATION_M, MAX_PATH_M, MAX_TERRAIN_POINTS, MIN_ELEVATION_M, type TerrainPoint } from './terrain';
import { AmbiguousFile, type ReadOptions } from './file-content';
import { detectDecimalMark, isNumber, quantityAt, quoted } from './numbers';
import {
  detectDelimiter,
  isComment,
  linesOf,
  MAX_HEADER_LINES,
  splitLine,
  withoutCommentMark,
  type Delimiter,
  type Row,
} from './rows';
import { loadFile } from './text';

export interface TerrainFile {
  points: TerrainPoint[];
  warnings: Warning[];
}

interface Column {
  what: 'distance' | 'height';
  index: number;
  heading: string;
}

const UNITS: [spelling: RegExp, metres: number][] = [
  [/^(m|met(er|re)s?|masl)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(ft|feet|foot)$/i, METRES_PER_FOOT],
  [/^(mi|miles?)$/i, METRES_PER_MILE],
];
const DISTANCE = /^(dist|range$|chainage$|d$|x$)/i;
const HEIGHT = /^(elev|height|alt$|altitud|ground$|terrain$|h$|z$)/i;
const EXAMPLE = 'such as "Distance (km)" and "Elevation (m)"';

const wordsOf = (heading: string): string[] => heading.replace(/([a-z])([A-Z])/g, '$1 $2').match(/\p{L}+/gu) ?? [];
const metresIn = (unit: string): number | undefined => UNITS.find(([spelling]) => spelling.test(unit))?.[1];

function headingUnitM(heading: string): number | undefined {
  const words = wordsOf(heading);
  const units = new Set(words.flatMap((word) => metresIn(word) ?? []));
  // A multiplier, as in "100 ft", or another kind of mile would be misread.
  return units.size === 1 && !/\d0\s*(k?m|ft|feet)\b|naut/i.test(heading) ? [...units][0] : undefined;
}

/** Between spaces, a unit is a cell of its own and has to rejoin what it follows. */
function cellsOf(text: string, delimiter: Delimiter): string[] {
  const cells = splitLine(text, delimiter);
  if (delimiter !== ' ') return cells;
  return cells.reduce<string[]>(
    (joined, cell) =>
      joined.length > 0 && metresIn(cell) ? [...joined.slice(0, -1), `${joined.at(-1)} ${cell}`] : [...joined, cell],
    [],
  );
}

function splitRows(text: string, delimiter: Delimiter): { above: string[][]; rows: Row[] } {
  const above: string[][] = [];
  const rows: Row[] = [];
  for (const { line, text: content } of linesOf(text)) {
    const cells = cellsOf(isComment(content) ? withoutCommentMark(content) : content, delimiter);
    const started =
      rows.length > 0 || (above.some(isHeadingRow) ? cells.some(isNumber) : cells.filter(isNumber).length > 1);
    if (!started || (isComment(content) && rows.length === 0)) above.push(cells);
    else if (!isComment(content)) rows.push({ line, cells });
    if (rows.length > MAX_TERRAIN_POINTS) throw new InputError('the terrain has more than the limit of 10,000 points.');
    if (above.length > MAX_HEADER_LINES) break;
  }
  if (rows.length < 2) throw new InputError('a terrain needs at least two rows of distance and height.');
  return { above, rows };
}

const named = (cells: string[], name: RegExp): number[] =>
  cells.flatMap((cell, index) => (wordsOf(cell).some((word) => name.test(word)) ? [index] : []));

function isHeadingRow(cells: string[]): boolean {
  const distances = named(cells, DISTANCE);
  const isHeading = (index: number): boolean => !/[:=]\s*\d/.test(cells[index] ?? '');
  return (
    distances.some(isHeading) && named(cells, HEIGHT).some((index) => !distances.includes(index) && isHeading(index))
  );
}

function columnsOf(above: string[][], rows: Row[], options: ReadOptions): [Column, Column] {
  const found = above.findLastIndex(isHeadingRow);
  const names = (found < 0 ? above.at(-1) : above[found]) ?? [];
  const unitRow = found < 0 ? [] : (above[found + 1] ?? []);
  const column = (what: Column['what'], index: number): Column => {
    const below = unitRow[index] ?? '';
    return { what, index, heading: `${names[index] ?? ''} ${wordsOf(below).length === 1 ? below : ''}` };
  };
  if (found < 0) {
    if (rows.some((row) => row.cells.length > 2))
      throw new InputError(`name the columns in a heading row, ${EXAMPLE}.`);
    return [column('distance', 0), column('height', 1)];
  }
  const [distance = 0, ...otherDistances] = named(names, DISTANCE);
  if (otherDistances.length > 0)
    throw new InputError('more than one column is a distance. Keep the distance from the transmitter.');
  const heights = named(names, HEIGHT).filter((index) => index !== distance);
  const height = heights.length === 1 ? heights[0] : heights.find((index) => names[index] === options.column);
  if (height === undefined) {
    const choices = heights.map((index) => names[index] ?? '');
    throw new AmbiguousFile('more than one column could be the height of the ground.', 'column', choices);
  }
  return [column('distance', distance), column('height', height)];
}

function metresAt({ line, cells }: Row, { what, index, heading }: Column, mark: DecimalMark): number {
  const { value, unit } = quantityAt(line, cells[index] ?? '', mark);
  const metres = unit ? metresIn(unit) : headingUnitM(heading);
  if (metres !== undefined) return value * metres;
  if (unit) throw new InputError(`line ${line}: ${quoted(unit)} is not m, km, ft or mi.`);
  throw new InputError(`line ${line}: the ${what} has no known unit. Put m, km, ft or mi in the headings, ${EXAMPLE}.`);
}

function terrainOf(text: string, options: ReadOptions): TerrainFile {
  const delimiter = detectDelimiter(text);
  const { above, rows } = splitRows(text, delimiter);
  const [distance, height] = columnsOf(above, rows, options);
  const used = rows.map(({ line, cells }) => ({
    line,
    cells: [cells[distance.index] ?? '', cells[height.index] ?? ''],
  }));
  const mark = detectDecimalMark(used, options, delimiter);
  const width = above.findLast(isHeadingRow)?.length ?? Infinity;
  const points: TerrainPoint[] = [];
  for (const row of rows) {
    const refuse = (why: string): InputError => new InputError(`line ${row.line}: ${why}.`);
    if (row.cells.slice(width).some(isNumber)) throw refuse('there are more numbers than headings');
    const point = { distanceM: metresAt(row, distance, mark), elevationM: metresAt(row, height, mark) };
    if (point.distanceM < 0 || point.distanceM > MAX_PATH_M) throw refuse('the distance is outside 0 to 1000 km');
    if (point.distanceM <= (points.at(-1)?.distanceM ?? -1))
      throw refuse('each distance must be greater than the one before');
    if (point.elevationM < MIN_ELEVATION_M || point.elevationM > MAX_ELEVATION_M) {
      throw refuse(`the height is outside ${MIN_ELEVATION_M} to ${MAX_ELEVATION_M} m`);
    }
    points.push(point);
  }
  const message = 'The first row is not at distance 0. It is taken as the transmitter’s site.';
  const startM = points[0]?.distanceM ?? 0;
  return {
    points: points.map((point) => ({ ...point, distanceM: point.distanceM - startM })),
    warnings: startM > 0 ? [{ code: 'file-terrain-start', message }] : [],
  };
}

/** Distance along a path and the height of the ground above sea level, from a text file or a workbook. */
export async function readTerrainFile(
  name: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<TerrainFile> {
  const text = await loadFile(name, bytes, options);
  return inContext(name, () => terrainOf(text, options));
}
