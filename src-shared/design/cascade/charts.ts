import { MIN_SPANS_DB, axisOver, bandedPoint, type Line, type LineChart } from '../../reports/chart';

export interface CurvePoint {
  frequencyHz: number;
  noiseFigureDb: number | null;
  uncertaintyDb: number | null;
  gainDb: number | null;
  gainUncertaintyDb: number | null;
  flags?: readonly string[];
}

const PLOTS = [
  ['Noise figure', 'noiseFigureDb', 'uncertaintyDb'],
  ['Gain', 'gainDb', 'gainUncertaintyDb'],
] as const;

/** Noise figure above gain. Beside a measurement, the prediction is dashed. */
export function cascadeCharts(predicted: readonly CurvePoint[], measured?: readonly CurvePoint[]): LineChart[] {
  const x = axisOver((measured ?? predicted).map(({ frequencyHz }) => frequencyHz));
  return PLOTS.map(([title, valueKey, boundKey]) => {
    const line = (curve: readonly CurvePoint[], look: Omit<Line, 'points'>): Line => ({
      ...look,
      points: curve.map((point) => ({
        ...bandedPoint(point.frequencyHz, point[valueKey], point[boundKey]),
        flagged: Boolean(point.flags?.length),
      })),
    });
    const lines = [
      ...(measured ? [line(measured, { label: 'Measured', color: 'series-2' })] : []),
      line(predicted, { label: 'Predicted', color: 'series-1', undotted: true, dashed: measured !== undefined }),
    ];
    return { x, y: { title: `${title} (dB)`, minSpan: MIN_SPANS_DB[valueKey] }, lines };
  });
}
