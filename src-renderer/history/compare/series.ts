import type { Quantity, Sample, SpanHz } from '../../../src-shared/history/curves';
import {
  MIN_SPANS_DB,
  axisOver,
  bandedPoint,
  frequencyAxis,
  type Axis,
  type Line,
} from '../../../src-shared/reports/chart';
import type { Compared } from './compared';

/** Red is kept for flags. */
const COLORS = ['series-1', 'series-2', 'series-3', 'text', 'series-4'];
/** Each colour solid, then dashed. More curves than this cannot be told apart, so one is picked out from grey. */
const MAX_DISTINCT = 2 * COLORS.length;

const PLOTS = [
  { quantity: 'noiseFigureDb', title: 'Noise figure', short: 'NF', minSpan: MIN_SPANS_DB.noiseFigureDb },
  { quantity: 'gainDb', title: 'Gain', short: 'Gain', minSpan: MIN_SPANS_DB.gainDb },
] as const;

export function plotsFor(runs: readonly Compared[]): (typeof PLOTS)[number][] {
  return PLOTS.filter(
    ({ quantity }) => quantity === 'noiseFigureDb' || runs.some((run) => run.curves.gainDb.length > 0),
  );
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
