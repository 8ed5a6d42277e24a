import type { Verdict } from '../setup/limits';
import { findBracket } from '../core/table';
import { estimateAt, isSound, type Estimate, type Sample, type SpanHz } from './curves';

/** Bounds the work when every run of a batch has its own frequencies. */
const MAX_SPREAD_FREQUENCIES = 10_001;

export interface BandStatistics {
  count: number;
  /** Points in the band that are flagged or have no value. */
  leftOut: number;
  lowest: (Sample & Estimate) | null;
  highest: (Sample & Estimate) | null;
  mean: Estimate | null;
}

export interface Spread {
  frequencyHz: number;
  count: number;
  meanDb: number | null;
  /** The sample standard deviation, which takes two runs. */
  sigmaDb: number | null;
  minDb: number | null;
  maxDb: number | null;
}

const meanOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Over the points in the band, ends included. The points of a sweep share most errors, so the mean keeps their mean bar. */
export function bandStatistics(curve: readonly Sample[], [startHz, stopHz]: SpanHz): BandStatistics {
  const inside = curve.filter(({ frequencyHz }) => frequencyHz >= startHz && frequencyHz <= stopHz);
  const sound = inside.filter(isSound);
  const counts = { count: sound.length, leftOut: inside.length - sound.length };
  if (sound.length === 0) return { ...counts, lowest: null, highest: null, mean: null };
  const barDb = meanOf(sound.map(({ uncertaintyDb }) => uncertaintyDb ?? NaN));
  return {
    ...counts,
    lowest: sound.reduce((best, each) => (each.valueDb < best.valueDb ? each : best)),
    highest: sound.reduce((best, each) => (each.valueDb > best.valueDb ? each : best)),
    mean: { valueDb: meanOf(sound.map(({ valueDb }) => valueDb)), uncertaintyDb: Number.isNaN(barDb) ? null : barDb },
  };
}

/** A run's place in a trend. The mean over a part of the band would pass for a change, so such a run has none. */
export function trendValue(curve: readonly Sample[], band: SpanHz): { estimate: Estimate | null; leftOut: number } {
  if (band[0] === band[1]) return { estimate: estimateAt(curve, band[0]), leftOut: 0 };
  if (!band.every((endHz) => findBracket(curve, endHz))) return { estimate: null, leftOut: 0 };
  const { mean, leftOut } = bandStatistics(curve, band);
  return { estimate: mean, leftOut };
}

/** At each frequency that any curve has, over the curves that have a sound value there. */
export function spreadOf(curves: readonly (readonly Sample[])[]): Spread[] {
  const allHz = [...new Set(curves.flatMap((curve) => curve.map(({ frequencyHz }) => frequencyHz)))];
  const stride = Math.ceil(allHz.length / MAX_SPREAD_FREQUENCIES);
  return allHz
    .sort((a, b) => a - b)
    .filter((_, index) => index % stride === 0 || index === allHz.length - 1)
    .map((frequencyHz) => {
      const valuesDb = curves.map((curve) => estimateAt(curve, frequencyHz)?.valueDb).filter((db) => db !== undefined);
      const count = valuesDb.length;
      if (count === 0) return { frequencyHz, count, meanDb: null, sigmaDb: null, minDb: null, maxDb: null };
      const meanDb = meanOf(valuesDb);
      const squares = valuesDb.reduce((sum, valueDb) => sum + (valueDb - meanDb) ** 2, 0);
      const sigmaDb = count > 1 ? Math.sqrt(squares / (count - 1)) : null;
      return { frequencyHz, count, meanDb, sigmaDb, minDb: Math.min(...valuesDb), maxDb: Math.max(...valuesDb) };
    });
}

/** The yield is the share of passes among the runs that had limits. An inconclusive run is not a pass. */
export function yieldOf(
  verdicts: readonly (Verdict | null)[],
): Record<Verdict | 'unjudged', number> & { passedFraction: number | null } {
  const count = (verdict: Verdict | null): number => verdicts.filter((each) => each === verdict).length;
  const judged = verdicts.length - count(null);
  return {
    pass: count('pass'),
    fail: count('fail'),
    inconclusive: count('inconclusive'),
    unjudged: count(null),
    passedFraction: judged > 0 ? count('pass') / judged : null,
  };
}
