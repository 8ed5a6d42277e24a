import { range } from 'd3-array';
import { limitDbAt, limitOutline } from '../setup/limits';
import { figureOf, planOf } from '../setup/plan';
import type { ResultPoint } from '../solve/point';
import { MIN_SPANS_DB, axisOver, onScale } from './chart';
import type { Axis, FrequencyAxis, Line, LineChart, LinePoint } from './chart';
import type { RunDocument } from './run-document';

const LIMITS = [
  ['upper', 'Upper limit'],
  ['lower', 'Lower limit'],
] as const;
/** A sloping limit is straight in frequency, so on a log axis it bends, through this many steps. */
const LOG_STEPS = 100;

/** What a run's charts are drawn from. */
export interface Charted extends Pick<RunDocument, 'kind' | 'status' | 'setup' | 'corrected' | 'imported'> {
  points: readonly ResultPoint[];
}

export type RunMethod = Pick<Charted, 'kind' | 'setup' | 'corrected' | 'imported'>;

interface Trace extends Pick<Line, 'label' | 'color' | 'dashed'> {
  at: (point: ResultPoint) => LinePoint;
}

interface Companion extends Trace {
  hasValue: (point: ResultPoint) => boolean;
}

/** One way to show a run. */
export interface Plot {
  title: string;
  /** Empty for a ratio. */
  unit: string;
  /** The least range of the axis around a value. */
  minSpan: (value: number) => number;
  traces: Trace[];
  /** Curves that only some results have. Each is drawn where a point has a value for it. */
  companions?: Companion[];
  /** The result that it shows and the way from dB to its axis, which limits and other curves take too. */
  shows?: { quantity: keyof typeof BOUNDS; convert: (db: number) => number };
}

const BOUNDS = {
  noiseFigureDb: 'uncertaintyDb',
  gainDb: 'gainUncertaintyDb',
} as const;
const SCALARS = {
  noiseFigureDb: 'scalarNoiseFigureDb',
  gainDb: 'scalarGainDb',
} as const;

/** A plot of noise figure or gain. The band is symmetric in dB, so its ends are converted and not its width. */
export function plotOf(quantity: keyof typeof BOUNDS, title: string, convert = (db: number) => db): Plot {
  const placed = (x: number, valueDb: number | null = null, boundDb: number | null = null): LinePoint => ({
    x,
    y: valueDb === null ? null : convert(valueDb),
    band: valueDb === null || boundDb === null ? undefined : [convert(valueDb - boundDb), convert(valueDb + boundDb)],
    // Named here, because a field that is added later takes an allocation of its own.
    flagged: false,
  });
  const [boundField, scalarField] = [BOUNDS[quantity], SCALARS[quantity]];
  const at = (point: ResultPoint): LinePoint => placed(point.frequencyHz, point[quantity], point[boundField]);
  const scalar: Companion = {
    label: 'Mismatch not corrected',
    color: 'series-4',
    dashed: true,
    hasValue: (point) => typeof point[scalarField] === 'number',
    at: (point) => placed(point.frequencyHz, point[scalarField]),
  };
  const minimum: Companion = {
    label: 'Minimum, at Γopt',
    color: 'series-3',
    hasValue: ({ noiseParameters }) => typeof noiseParameters?.minimumNoiseFigureDb === 'number',
    at: ({ frequencyHz, noiseParameters }) => placed(frequencyHz, noiseParameters?.minimumNoiseFigureDb),
  };
  return {
    title,
    unit: 'dB',
    minSpan: () => MIN_SPANS_DB[quantity],
    traces: [
      {
        label: 'Measured',
        color: quantity === 'gainDb' ? 'series-2' : 'series-1',
        at,
      },
    ],
    companions: quantity === 'gainDb' ? [scalar] : [scalar, minimum],
    shows: { quantity, convert },
  };
}

/** The noise figure, and the gain where that was measured: a given gain must not pass for a measured one. */
export function runPlots({ kind, setup, corrected, imported }: RunMethod): [figure: Plot, gain?: Plot] {
  const plan = planOf(kind, setup);
  const figure = plotOf('noiseFigureDb', figureOf(plan, corrected).title);
  const hasGain = imported?.hasGain ?? (corrected && plan.gain === 'measured');
  return hasGain ? [figure, plotOf('gainDb', plan.gainTitle)] : [figure];
}

/** An unfinished run is drawn over its whole sweep, so that the axis stands still while points arrive. */
export function runAxis({ kind, status, setup, points }: Charted): FrequencyAxis {
  const readHz = points.map(({ frequencyHz }) => frequencyHz);
  const { converter, sweep } = setup;
  // A converter's calibration is read at the output frequencies, and not at the sweep's.
  if (converter && kind === 'calibration') return axisOver(readHz);
  const name = planOf(kind, setup).conversion ? 'Input frequency' : undefined;
  if (status === 'complete' || !sweep) return axisOver(readHz, name);
  return axisOver(sweep.frequenciesHz ?? [sweep.startHz ?? 0, sweep.stopHz ?? 0], name);
}

/** The limits that apply to a plot, cut to the axis, with their steps and gaps. */
function limitLines({ kind, setup }: Charted, { shows }: Plot, axis: FrequencyAxis): Line[] {
  if (!shows || kind === 'calibration') return [];
  const [startHz, stopHz] = axis.range;
  const bendsHz = range(1, axis.scale === 'log' ? LOG_STEPS : 0).map(
    (step) => startHz * (stopHz / startHz) ** (step / LOG_STEPS),
  );
  return LIMITS.map(([limit, label]): Line => {
    const line = setup.limits?.[shows.quantity]?.[limit];
    const corners = limitOutline(line, limit, startHz, stopHz);
    const bends = bendsHz
      .filter((bendHz) => corners.every(({ frequencyHz }) => frequencyHz !== bendHz))
      .map((frequencyHz) => ({
        frequencyHz,
        valueDb: limitDbAt(line, limit, frequencyHz),
      }));
    const points = [...corners, ...bends]
      .sort((a, b) => a.frequencyHz - b.frequencyHz)
      .map(({ frequencyHz, valueDb }) => ({
        x: frequencyHz,
        y: valueDb === null ? null : shows.convert(valueDb),
      }));
    return { label, limit, points };
  }).filter(({ points }) => points.some(({ y }) => y !== null));
}

/** A run's charts from the top down, with bands, limits and flagged points. */
export function runCharts(
  run: Charted,
  plots = runPlots(run).filter((plot) => plot !== undefined),
  scale?: Axis['scale'],
): LineChart[] {
  const x = onScale(runAxis(run), scale);
  const points = [...run.points].sort((a, b) => a.frequencyHz - b.frequencyHz);
  return plots.map((plot) => {
    const { title, unit, minSpan, traces, companions = [] } = plot;
    const measured = traces.map(({ label, color, at }) => ({
      label,
      color,
      points: points.map((point) => {
        const placed = at(point);
        placed.flagged = point.flags.length > 0;
        return placed;
      }),
    }));
    const beside = companions
      .filter(({ hasValue }) => points.some(hasValue))
      .map(({ label, color, dashed, at }) => ({
        label,
        color,
        dashed,
        points: points.map(at),
      }));
    const known = measured[0]?.points.filter(({ y }) => y !== null) ?? [];
    return {
      x,
      y: {
        title: unit ? `${title} (${unit})` : title,
        minSpan: minSpan(known[known.length >> 1]?.y ?? 0),
      },
      lines: [...measured, ...beside, ...limitLines(run, plot, x)],
    };
  });
}
