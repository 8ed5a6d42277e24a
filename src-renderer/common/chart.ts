import {
  Chart,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  type ChartDataset,
  type ChartOptions,
  type Plugin,
} from 'chart.js';
import { theme } from './theme.svelte';

Chart.register(LinearScale, LineController, LineElement, PointElement);

export interface ChartPoint {
  x: number;
  /** Null leaves a gap in the line. */
  y: number | null;
  /** The ends of its uncertainty. */
  band?: [low: number, high: number];
  flagged?: boolean;
}

export interface Series {
  label: string;
  /** The name of a colour token. */
  color: string;
  points: ChartPoint[];
  /** For a curve that was not measured here. */
  dashed?: boolean;
  /** For a line whose corners are not readings. */
  undotted?: boolean;
  /** For one curve in a crowd. */
  faint?: boolean;
}

/** A labelled vertical line. */
export interface Mark {
  label: string;
  x: number;
}

export interface Axis {
  title: string;
  min?: number;
  max?: number;
  /** The least range to show, so that a flat curve looks flat. */
  minSpan?: number;
  format?: (value: number) => string;
}

export type LineChart = Chart<'line', ChartPoint[]>;

/** Fixed, so that stacked charts line up. */
const Y_AXIS_WIDTH_PX = 64;
const MAX_DOTTED_POINTS = 80;
const BAND_OPACITY = 0.18;
const LONE_BAND_PX = 10;
const MARK_LABEL_PX = 11;
const TICK_GAP_PX = { x: 24, y: 3 };
const DASH_PX = [6, 4];

export function datasetOf({
  label,
  color,
  points,
  dashed,
  undotted,
  faint,
}: Series): ChartDataset<'line', ChartPoint[]> {
  const lineColor = theme.token(color);
  const flagColor = theme.token('danger');
  const dotPx = undotted || points.length > (dashed || faint ? 1 : MAX_DOTTED_POINTS) ? 0 : 2.5;
  // Chart.js is much quicker when all the points of a curve share their options.
  const hasFlags = points.some(({ flagged }) => flagged);
  const byFlag = <Value>(ifFlagged: Value, otherwise: Value): Value | Value[] =>
    hasFlags ? points.map(({ flagged }) => (flagged ? ifFlagged : otherwise)) : otherwise;
  return {
    label,
    data: points,
    clip: 8,
    borderColor: lineColor,
    borderWidth: faint ? 0.75 : 2,
    borderDash: dashed ? DASH_PX : [],
    backgroundColor: lineColor,
    pointStyle: byFlag('crossRot', 'circle'),
    pointRadius: byFlag(7, dotPx),
    pointBorderWidth: byFlag(2.5, 0),
    pointBorderColor: flagColor,
  };
}

export function optionsOf(series: readonly Series[], x: Axis, y: Axis): ChartOptions<'line'> {
  const color = theme.token('muted');
  const scale = (
    { title, min, max, format }: Axis,
    gapPx: number,
  ): NonNullable<ChartOptions<'line'>['scales']>[string] => ({
    type: 'linear',
    min,
    max,
    title: { display: title !== '', text: title, color, padding: 2 },
    grid: { color: theme.token('grid') },
    border: { color: theme.token('line') },
    ticks: {
      color,
      autoSkipPadding: gapPx,
      maxRotation: 0,
      includeBounds: false,
      ...(format && { callback: (value) => format(Number(value)) }),
    },
  });
  return {
    animation: false,
    maintainAspectRatio: false,
    locale: 'en-US',
    events: [],
    layout: { autoPadding: false, padding: { top: 8, right: 18 } },
    scales: {
      x: scale(x, TICK_GAP_PX.x),
      y: {
        ...scale(y, TICK_GAP_PX.y),
        ...leastRange(series, y.minSpan ?? 0),
        afterFit: (axis) => (axis.width = Y_AXIS_WIDTH_PX),
      },
    },
  };
}

function leastRange(series: readonly Series[], span: number): { suggestedMin?: number; suggestedMax?: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const { points } of series) {
    for (const { y, band, flagged } of points) {
      // A flagged point's band can be so wide that it would flatten the rest.
      const ends = flagged ? undefined : band;
      low = Math.min(low, ends?.[0] ?? y ?? low);
      high = Math.max(high, ends?.[1] ?? y ?? high);
    }
  }
  if (low > high) return {};
  const margin = Math.max(0, span - (high - low)) / 2;
  return { suggestedMin: low - margin, suggestedMax: high + margin };
}

export function markerPlugin(marks: () => readonly Mark[]): Plugin<'line'> {
  return {
    id: 'marker',
    beforeDatasetsDraw({ ctx, chartArea, scales }) {
      if (!scales.x) return;
      ctx.save();
      ctx.font = `600 ${MARK_LABEL_PX}px ${theme.token('font')}`;
      for (const { label, x } of marks()) {
        if (x < scales.x.min || x > scales.x.max) continue;
        const atPx = Math.round(scales.x.getPixelForValue(x));
        ctx.fillStyle = theme.token(label ? 'text' : 'control-line');
        ctx.fillRect(atPx, chartArea.top, 1, chartArea.height);
        ctx.textAlign = atPx > chartArea.left + chartArea.width / 2 ? 'right' : 'left';
        ctx.fillText(` ${label} `, atPx, chartArea.top + MARK_LABEL_PX);
      }
      ctx.restore();
    },
  };
}

/** Shades each stretch of points that have a band, in the colour of their line. */
export function bandPlugin(series: () => readonly Series[]): Plugin<'line'> {
  return {
    id: 'band',
    beforeDatasetsDraw({ ctx, chartArea, scales: { x, y } }) {
      if (!x || !y) return;
      ctx.save();
      ctx.beginPath();
      ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
      ctx.clip();
      ctx.globalAlpha = BAND_OPACITY;
      for (const { color, points } of series()) {
        ctx.fillStyle = theme.token(color);
        ctx.beginPath();
        let stretch: { atPx: number; lowPx: number; highPx: number }[] = [];
        points.forEach(({ x: at, band }, index) => {
          if (!band) return;
          const edge = {
            atPx: x.getPixelForValue(at),
            lowPx: y.getPixelForValue(band[0]),
            highPx: y.getPixelForValue(band[1]),
          };
          stretch.push(edge);
          if (points[index + 1]?.band) return;
          if (stretch.length === 1) {
            ctx.rect(edge.atPx - LONE_BAND_PX / 2, edge.highPx, LONE_BAND_PX, edge.lowPx - edge.highPx);
          } else {
            ctx.moveTo(edge.atPx, edge.lowPx);
            for (const { atPx, highPx } of stretch.toReversed()) ctx.lineTo(atPx, highPx);
            for (const { atPx, lowPx } of stretch) ctx.lineTo(atPx, lowPx);
          }
          stretch = [];
        });
        ctx.fill();
      }
      ctx.restore();
    },
  };
}
