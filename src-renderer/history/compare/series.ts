import type { Quantity, Sample, SpanHz } from '../../../src-shared/history/curves';
import {
  MIN_SPANS_DB,
  axisOver,
  bandedPoint,
  frequencyAxis,
  type Axis,
  type Line,
} from '../../../src-shared/reports/chart';
import { PLAIN_FIGURES } from '../../../src-shared/setup/figure';
import type { Compared } from './compared';

/** Red is kept for flags. */
const COLORS = ['series-1', 'series-2', 'series-3', 'text', 'series-4'];
/** Each colour solid, then dashed. More curves than this cannot be told apart, so one is picked out from grey. */
const MAX_DISTINCT = 2 * COLORS.length;

interface Plot {
  quantity: Quantity;
  title: string;
  short: string;
  minSpan: number;
}

/** The figure has its own name if all the runs share it. Otherwise each run's label tells it apart. */
export function plotsFor(runs: readonly Compared[]): Plot[] {
  const first = runs[0]?.figure;
  const isShared = first && runs.every(({ figure }) => figure.title === first.title);
  const { title, short } = isShared ? first : PLAIN_FIGURES.corrected;
  const noiseFigure: Plot = { quantity: 'noiseFigureDb', title, short, minSpan: MIN_SPANS_DB.noiseFigureDb };
  const gain: Plot = { quantity: 'gainDb', title: 'Gain', short: 'Gain', minSpan: MIN_SPANS_DB.gainDb };
  return runs.some((run) => run.curves.gainDb.length > 0) ? [noiseFigure, gain] : [noiseFigure];
}

/** Over the span, on the scale that the first run has alone. */
export function axisFor(runs: readonly Compared[], spanHz: SpanHz): Axis {
  const { scale } = axisOver(runs[0]?.curves.noiseFigureDb.map(({ frequencyHz }) => frequencyHz) ?? []);
  return frequencyAxis(spanHz, scale);
}

/** One curve for each run, the picked one in front and with its uncertainty band. */
export function seriesOf(
  runs: readonly Compared[],
  picked: Compared | undefined,
  quantity: Quantity,
  curveOf: (run: Compared, quantity: Quantity) => Sample[] | null,
): { lines: Line[]; legend: Line[] } {
  const isCrowd = runs.length > MAX_DISTINCT;
  const all = runs.flatMap((run, index): Line[] => {
    const curve = curveOf(run, quantity);
    if (!curve) return [];
    const isPicked = run === picked;
    const look = isCrowd
      ? { color: isPicked ? 'series-2' : 'control-line', faint: !isPicked }
      : { color: COLORS[index % COLORS.length] ?? 'text', dashed: index >= COLORS.length };
    const points = curve.map(({ frequencyHz, valueDb, uncertaintyDb, flagged }) => ({
      ...bandedPoint(frequencyHz, valueDb, isPicked ? uncertaintyDb : null),
      flagged,
    }));
    return [{ label: run.label, ...look, points }];
  });
  const [front, crowd] = [all.filter(({ faint }) => !faint), all.filter(({ faint }) => faint)];
  const others = crowd.slice(0, 1).map((first) => ({ ...first, label: `${crowd.length} others` }));
  return { lines: [...front, ...crowd], legend: quantity === 'noiseFigureDb' ? [...front, ...others] : [] };
}
