import { Chart, LinearScale, LogarithmicScale, type ChartOptions, type Plugin } from 'chart.js';
import { line as curveThrough } from 'd3-shape';
import { lookOf, type Line, type LinePoint } from '../../src-shared/reports/chart';
import type { Axes } from '../../src-shared/reports/chart-layout';
import { outlineOf, type Corner } from './band-outline';
import { scalesOf } from './chart-scales';
import { theme } from './theme.svelte';

Chart.register(LinearScale, LogarithmicScale);
Chart.defaults.font.family = theme.token('font');

/** A labelled vertical line. */
export interface Mark {
  label: string;
  x: number;
}

const BAND_OPACITY = 0.18;
const LONE_BAND_PX = 10;
const MARK_LABEL_PX = 11;
export const DASH_PX = [6, 4];
const DOT_RADIUS_PX = 2.5;
const CROSS_PX = { reach: 5, width: 2.5 };
/** How far past the frame a line may go, so that a dot or a cross on the frame is whole. */
const OVERHANG_PX = 8;
/** A ragged line is painted in less than half the time as many short paths. */
const POINTS_PER_PIECE = 40;

export function optionsOf(axes: Axes): ChartOptions<'line'> {
  return {
    animation: false,
    maintainAspectRatio: false,
    locale: 'en-US',
    events: [],
    layout: { autoPadding: false, padding: { top: 8, right: 18 } },
    scales: scalesOf(axes, (name) => theme.token(name)),
  };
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
export function bandPlugin(lines: () => readonly Line[]): Plugin<'line'> {
  return {
    id: 'band',
    beforeDatasetsDraw({ ctx, chartArea, scales: { x, y } }) {
      if (!x || !y) return;
      ctx.save();
      ctx.beginPath();
      ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
      ctx.clip();
      ctx.globalAlpha = BAND_OPACITY;
      for (const [place, line] of lines().entries()) {
        const { points } = line;
        ctx.fillStyle = theme.token(lookOf(line, place).color);
        ctx.beginPath();
        let [lows, highs]: [Corner[], Corner[]] = [[], []];
        points.forEach(({ x: at, band }, index) => {
          if (!band) return;
          const xPx = x.getPixelForValue(at);
          const lowPx = y.getPixelForValue(band[0]);
          const highPx = y.getPixelForValue(band[1]);
          lows.push({ xPx, yPx: lowPx });
          highs.push({ xPx, yPx: highPx });
          if (points[index + 1]?.band) return;
          if (lows.length === 1) {
            ctx.rect(xPx - LONE_BAND_PX / 2, highPx, LONE_BAND_PX, lowPx - highPx);
          } else {
            ctx.moveTo(xPx, lowPx);
            for (const corner of outlineOf(highs, 'top').reverse()) ctx.lineTo(corner.xPx, corner.yPx);
            for (const corner of outlineOf(lows, 'bottom')) ctx.lineTo(corner.xPx, corner.yPx);
          }
          [lows, highs] = [[], []];
        });
        ctx.fill();
      }
      ctx.restore();
    },
  };
}

/** Draws the lines, the first on top. As Chart.js's own datasets, they could not change without a new layout of the axes. */
export function linePlugin(lines: () => readonly Line[]): Plugin<'line'> {
  return {
    id: 'line',
    afterDatasetsDraw(chart) {
      const { ctx, chartArea, scales } = chart;
      const { x, y } = scales;
      if (!x || !y) return;
      const xPx = (point: LinePoint): number => x.getPixelForValue(point.x);
      const yPx = (point: LinePoint): number => y.getPixelForValue(point.y ?? NaN);
      const hasValue = (point?: LinePoint): boolean => !Number.isNaN(point?.y ?? NaN);
      const isInSight = (point: LinePoint): boolean => chart.isPointInArea({ x: xPx(point), y: yPx(point) });
      const trace = curveThrough(xPx, yPx).defined(hasValue).context(ctx);
      const { left, top, width, height } = chartArea;
      ctx.save();
      ctx.beginPath();
      ctx.rect(left - OVERHANG_PX, top - OVERHANG_PX, width + 2 * OVERHANG_PX, height + 2 * OVERHANG_PX);
      ctx.clip();
      ctx.lineJoin = 'bevel';
      for (const [place, line] of [...lines().entries()].reverse()) {
        const { color, isDashed, isDotted } = lookOf(line, place);
        ctx.strokeStyle = ctx.fillStyle = theme.token(color);
        ctx.lineWidth = line.faint ? 0.75 : 2;
        ctx.setLineDash(isDashed ? DASH_PX : []);
        // Each piece would start the dashes again.
        const pieceLength = isDashed ? Infinity : POINTS_PER_PIECE;
        for (let start = 0; start < line.points.length; start += pieceLength) {
          ctx.beginPath();
          // Pieces share a segment, so that every corner is joined.
          trace(line.points.slice(start, start + pieceLength + 2));
          ctx.stroke();
        }
        ctx.setLineDash([]);
        // A point with a gap on each side has no line to show it.
        const isLone = (at: number): boolean => !hasValue(line.points[at - 1]) && !hasValue(line.points[at + 1]);
        const marked = line.points.filter(
          (point, at) => (isDotted || point.flagged === true || isLone(at)) && isInSight(point),
        );
        if (marked.length === 0) continue;
        ctx.strokeStyle = theme.token('danger');
        ctx.lineWidth = CROSS_PX.width;
        for (const point of marked) (point.flagged ? cross : dot)(ctx, xPx(point), yPx(point));
      }
      ctx.restore();
    },
  };
}

function dot(ctx: CanvasRenderingContext2D, xPx: number, yPx: number): void {
  ctx.beginPath();
  ctx.arc(xPx, yPx, DOT_RADIUS_PX, 0, 2 * Math.PI);
  ctx.fill();
}

function cross(ctx: CanvasRenderingContext2D, xPx: number, yPx: number): void {
  const { reach } = CROSS_PX;
  ctx.beginPath();
  for (const rise of [reach, -reach]) {
    ctx.moveTo(xPx - reach, yPx - rise);
    ctx.lineTo(xPx + reach, yPx + rise);
  }
  ctx.stroke();
}
