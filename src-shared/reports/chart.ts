import { formatFrequency, frequencyUnit } from '../core/quantity';
import type { LimitSide } from '../setup/limits';

/** A chart of lines, as the window and the exports both draw it. */
export interface LineChart {
  x: Axis;
  y: Axis;
  lines: Line[];
  /** What the bands show, if not the uncertainty. */
  bandLabel?: string;
}

export type Range = readonly [min: number, max: number];

export interface Axis {
  /** With its unit. */
  title: string;
  /** Linear unless given. */
  scale?: 'linear' | 'log';
  /** Without one, the axis fits the lines. */
  range?: Range;
  /** The least range of a y axis, so that scatter on a flat curve does not pass for a trend. */
  minSpan?: number;
  /** The title's unit as a power of ten of the values' unit: 9 for hertz shown in GHz. */
  exponent?: number;
  /** Writes a tick that is more than a number. */
  format?: (value: number) => string;
}

export interface Line {
  label: string;
  /** In order of x. */
  points: LinePoint[];
  /** The name of a colour token. Without one, the line takes the next in turn. */
  color?: string;
  limit?: LimitSide;
  /** For a curve that was not measured here. */
  dashed?: boolean;
  /** For a line whose corners are not readings. */
  undotted?: boolean;
  /** For one curve in a crowd. */
  faint?: boolean;
}

export interface LinePoint {
  x: number;
  /** Null breaks the line. */
  y: number | null;
  /** The ends of its uncertainty. */
  band?: [low: number, high: number];
  flagged?: boolean;
}

export const MIN_SPANS_DB = { noiseFigureDb: 0.5, gainDb: 2 } as const;

const COLORS = ['series-1', 'series-2', 'series-3', 'series-4', 'good', 'simulated'];
const MAX_DOTTED_POINTS = 80;
/** A sweep that spans this ratio, with half of its points in the first tenth, is drawn on a log axis. */
const LOG_RATIO = 100;

/** How a line looks in any medium. `index` is its place in the chart. */
export function lookOf(line: Line, index: number): { color: string; isDashed: boolean; isDotted: boolean } {
  const { points, color, limit, dashed = false, undotted, faint } = line;
  const isLone = points[0]?.x === points.at(-1)?.x;
  const isPlain = dashed || [undotted, faint, limit].some(Boolean);
  return {
    color: color ?? (limit ? 'text' : (COLORS[index % COLORS.length] ?? 'text')),
    isDashed: dashed || limit === 'lower',
    isDotted: isLone || (!isPlain && points.length <= MAX_DOTTED_POINTS),
  };
}

export function bandedPoint(x: number, y: number | null, bound: number | null = null): LinePoint {
  return y === null || bound === null ? { x, y } : { x, y, band: [y - bound, y + bound] };
}

export type FrequencyAxis = Axis & { range: Range };

/** An axis in hertz. No one unit suits the decades of a log axis, so there each tick has its own. */
export function frequencyAxis(range: Range, scale: Axis['scale'] = 'linear', name = 'Frequency'): FrequencyAxis {
  if (scale === 'log') return { title: name, scale, range, format: formatFrequency };
  const [exponent, unit] = frequencyUnit(range[1]);
  return { title: `${name} (${unit})`, scale, range, exponent };
}

/** A frequency axis on the scale that the user chose, if it can take it. */
export function onScale<Given extends Axis>(axis: Given, scale: Axis['scale']): Given | FrequencyAxis {
  const { range, title } = axis;
  if (!range || !scale || scale === (axis.scale ?? 'linear') || range[0] <= 0) return axis;
  return frequencyAxis(range, scale, title.replace(/ \(\w?Hz\)$/, ''));
}

/** The axis that holds these frequencies, in any order, on the scale that spreads them best. */
export function axisOver(frequenciesHz: readonly number[], name?: string): FrequencyAxis {
  const sorted = new Float64Array(frequenciesHz).sort();
  const [startHz = 0, middleHz = 0, stopHz = 0] = [0, sorted.length >> 1, -1].map((at) => sorted.at(at));
  const isLog = startHz > 0 && stopHz >= LOG_RATIO * startHz && middleHz < stopHz / 10;
  return frequencyAxis([startHz, stopHz], isLog ? 'log' : 'linear', name);
}
