import type { ResultPoint } from '../solve/point';
import { between, findBracket } from '../core/table';

export type Quantity = 'noiseFigureDb' | 'gainDb';
export type SpanHz = readonly [startHz: number, stopHz: number];

/** One quantity at one frequency. A curve of these rises in frequency. */
export interface Sample {
  frequencyHz: number;
  valueDb: number | null;
  /** A 95 % limit. */
  uncertaintyDb: number | null;
  flagged: boolean;
}

export interface Estimate {
  valueDb: number;
  uncertaintyDb: number | null;
}

const COVERAGE_FACTOR = 2;

/** With `repeatability` the bars hold the scatter alone, which is known for the noise figure only. */
export function samplesOf(
  points: readonly ResultPoint[],
  quantity: Quantity,
  bars: 'budget' | 'repeatability' = 'budget',
): Sample[] {
  const barOf = ({ uncertaintyDb, gainUncertaintyDb, repeatabilityDb }: ResultPoint): number | null => {
    if (bars === 'budget') return quantity === 'gainDb' ? gainUncertaintyDb : uncertaintyDb;
    return quantity === 'gainDb' || repeatabilityDb === null ? null : COVERAGE_FACTOR * repeatabilityDb;
  };
  return points.map((point) => ({
    frequencyHz: point.frequencyHz,
    valueDb: point[quantity],
    uncertaintyDb: barOf(point),
    flagged: point.flags.length > 0,
  }));
}

export function isSound(sample: Sample): sample is Sample & Estimate {
  return !sample.flagged && sample.valueDb !== null;
}

/** Null outside the curve, and wherever the answer would lean on a flagged or missing point. */
export function estimateAt(curve: readonly Sample[], frequencyHz: number): Estimate | null {
  const bracket = findBracket(curve, frequencyHz);
  if (!bracket) return null;
  const { below, above, fraction } = bracket;
  if (!isSound(below) || !isSound(above)) return null;
  const uncertaintyDb = between(bracket, (sample) => sample.uncertaintyDb ?? NaN);
  return {
    valueDb: between({ below, above, fraction }, (sample) => sample.valueDb),
    uncertaintyDb: Number.isNaN(uncertaintyDb) ? null : uncertaintyDb,
  };
}

/**
 * The curve less the reference, at its own frequencies within the span they share.
 * The two uncertainties are combined as if independent, which overstates it where the runs share errors.
 */
export function differenceOf(curve: readonly Sample[], reference: readonly Sample[]): Sample[] {
  return curve
    .filter(({ frequencyHz }) => findBracket(reference, frequencyHz))
    .map((sample) => {
      const { frequencyHz, uncertaintyDb: ownDb } = sample;
      const base = estimateAt(reference, frequencyHz);
      if (!base || !isSound(sample)) return { frequencyHz, valueDb: null, uncertaintyDb: null, flagged: false };
      return {
        frequencyHz,
        valueDb: sample.valueDb - base.valueDb,
        uncertaintyDb: ownDb === null || base.uncertaintyDb === null ? null : Math.hypot(ownDb, base.uncertaintyDb),
        flagged: false,
      };
    });
}

/** From the lowest frequency of any curve to the highest. Null if there is no point. */
export function wholeSpan(curves: readonly (readonly { frequencyHz: number }[])[]): SpanHz | null {
  const endsHz = curves.flatMap((curve) => [curve[0]?.frequencyHz ?? [], curve.at(-1)?.frequencyHz ?? []].flat());
  return endsHz.length > 0 ? [Math.min(...endsHz), Math.max(...endsHz)] : null;
}
