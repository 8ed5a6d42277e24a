import { extent } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Line, LineChart, LinePoint, Range } from './chart';

/** Shared among a chart's lines, so that hundreds of them still draw at once. */
const STRETCHES_PER_CHART = 8000;
const MAX_STRETCHES_PER_LINE = 1000;
/** Of the y range at each end, to keep a curve off the frame. */
const Y_MARGIN = 0.04;
/** With this many ticks to a decade, 2 and 5 are labelled as well as 1. */
const ROOMY_TICKS_PER_DECADE = 2.5;

export type LaidAxis = Axis & Required<Pick<Axis, 'scale' | 'range'>>;

export interface Layout extends LineChart {
  x: LaidAxis;
  y: LaidAxis;
}

export type Axes = Pick<Layout, 'x' | 'y'>;

/** All that a painter needs: both ranges, and the lines cut to the x range and thinned. */
export function layOut(chart: LineChart): Layout {
  const { x, y } = chart;
  const [low = 0, high = 0] = x.range ?? extent(chart.lines.flatMap(({ points }) => points.map((point) => point.x)));
  const range = widened([low, high]);
  const lines = chart.lines.map((line) => ({ ...line, points: pointsInRange(line.points, range) }));
  const stretches = Math.min(MAX_STRETCHES_PER_LINE, Math.ceil(STRETCHES_PER_CHART / lines.length));
  return {
    ...chart,
    x: { ...x, scale: x.scale ?? 'linear', range },
    // A log axis is never fitted to the lines.
    y: { ...y, scale: (y.range && y.scale) ?? 'linear', range: y.range ?? yRange(lines, y.minSpan ?? 0) },
    lines: lines.map((line) => ({ ...line, points: thin(line.points, stretches) })),
  };
}

/** A single value is given some room to each side. */
function widened([min, max]: Range): Range {
  const margin = min < max ? 0 : Math.abs(min) * 0.01 || 1;
  return [min - margin, max + margin];
}

function yRange(lines: readonly Line[], minSpan: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const { points } of lines) {
    for (const { y, band, flagged } of points) {
      if (y === null || !Number.isFinite(y)) continue;
      // A flagged point's band can be so wide that it would flatten the rest.
      const ends = flagged ? undefined : band;
      low = Math.min(low, ends?.[0] ?? y);
      high = Math.max(high, ends?.[1] ?? y);
    }
  }
  if (low > high) return [0, 1];
  const [widening, margin] = [(minSpan - (high - low)) / 2, Y_MARGIN * (high - low)];
  // The margin alone does not take an axis below zero, where a density or a height cannot go.
  const below = Math.max(widening, low >= 0 ? Math.min(margin, low) : margin);
  const [min = low, max = high] = scaleLinear()
    .domain(widened([low - below, high + Math.max(widening, margin)]))
    .nice()
    .domain();
  return [min, max];
}

/** The points in the range and one to each side, so that the line reaches the edges. */
export function pointsInRange(points: LinePoint[], [min, max]: Range): LinePoint[] {
  if ((points[0]?.x ?? min) >= min && (points.at(-1)?.x ?? max) <= max) return points;
  return points.filter(
    ({ x }, index) =>
      (x >= min && x <= max) || ((points[index + 1]?.x ?? x) > min && (points[index - 1]?.x ?? x) < max),
  );
}

/** Keeps a long line's ends, flags, the edges of its gaps, and each stretch's extremes, so that no notch is lost. */
function thin(points: LinePoint[], stretches: number): LinePoint[] {
  const size = Math.ceil(points.length / stretches);
  if (size <= 2) return points;
  const isExtreme = new Uint8Array(points.length);
  for (let start = 0; start < points.length; start += size) markExtremes(points, start, start + size, isExtreme);
  const isEdge = (point: LinePoint, next?: LinePoint): boolean =>
    !next || (point.y === null) !== (next.y === null) || !point.band !== !next.band;
  return points.filter(
    (point, at) =>
      point.flagged === true || isExtreme[at] === 1 || isEdge(point, points[at - 1]) || isEdge(point, points[at + 1]),
  );
}

function markExtremes(points: readonly LinePoint[], start: number, end: number, isExtreme: Uint8Array): void {
  let lowest: { at: number; y: number } | undefined;
  let highest = lowest;
  for (let at = start; at < Math.min(end, points.length); at++) {
    const y = points[at]?.y ?? null;
    if (y === null) continue;
    if (!lowest || y < lowest.y) lowest = { at, y };
    if (!highest || y > highest.y) highest = { at, y };
  }
  if (lowest && highest) isExtreme[lowest.at] = isExtreme[highest.at] = 1;
}

interface Tick {
  value: number;
  label: string;
}

/** About `count` labelled ticks. A log axis has unlabelled ones between them. */
export function ticksOf(axis: LaidAxis, count: number): Tick[] {
  const { scale, range, exponent = 0, format } = axis;
  const unit = 10 ** exponent;
  const shown = range.map((end) => end / unit);
  const tick = (at: number, label: string): Tick => ({ value: at * unit, label: format?.(at * unit) ?? label });
  const decades = scale === 'log' ? Math.log10(range[1] / range[0]) : 0;
  if (decades < 1) {
    const linear = scaleLinear().domain(shown);
    // On a log axis even steps close up towards the top, to this share of their mean pitch.
    const share = decades > 0 ? (1 - 10 ** -decades) / (decades * Math.LN10) : 1;
    const fitting = Math.max(2, count * share);
    const write = linear.tickFormat(fitting, 'f');
    return linear.ticks(fitting).map((at) => tick(at, write(at)));
  }
  const labelled = count / decades >= ROOMY_TICKS_PER_DECADE ? '125' : '1';
  return scaleLog()
    .domain(shown)
    .ticks(count)
    .map((at) => {
      const rounded = at.toExponential(0);
      return labelled.includes(rounded.charAt(0)) ? tick(at, String(Number(rounded))) : { value: at * unit, label: '' };
    });
}
