import { remembering } from '../../core/remembered';
import type { Bracket } from '../../core/table';
import { DB_PER_RELATIVE_POWER, T0_K, dbFromPowerRatio } from '../../noise/units';
import type { NoiseResponse } from '../../noise/y-factor';
import type { AveragedPoint } from '../averaging';
import type { Step } from '../model';
import { COVERAGE_FACTOR } from './error-sources';

type CalibrationPoint = AveragedPoint & { response: NoiseResponse | null };

/** How many calibrated points on each side of a gap tell of the ripple in it. */
const NEIGHBOURS = 6;

/** A value in dB, and the variance that scatter alone gives it. */
interface Sample {
  frequencyHz: number;
  db: number;
  variance: number;
}

/** How far each inner sample lies off the line between its neighbours. */
function offTheLine(samples: readonly Sample[]): Sample[] {
  return samples.flatMap(({ frequencyHz, db, variance }, index) => {
    const [below, above] = [samples[index - 1], samples[index + 1]];
    if (!below || !above) return [];
    const up = (frequencyHz - below.frequencyHz) / (above.frequencyHz - below.frequencyHz);
    return {
      frequencyHz,
      db: db - (1 - up) * below.db - up * above.db,
      variance: variance + (1 - up) ** 2 * below.variance + up ** 2 * above.variance,
    };
  });
}

const meanOf = (samples: readonly Sample[], value: (sample: Sample) => number): number =>
  samples.reduce((sum, sample) => sum + value(sample), 0) / samples.length;

/**
 * The RMS error of a straight line at the middle of a gap. On a ripple that turns by θ from point to point it is
 * 1 − cos(θ/2) of the ripple, and a point lies off its neighbours' line by 1 − cos θ. Taking those residuals twice gives θ.
 */
function midGapErrorDb(samples: readonly Sample[]): number {
  const residuals = offTheLine(samples);
  if (residuals.length === 0) return 0;
  const meanSquare = meanOf(residuals, ({ db }) => db ** 2);
  // Scatter has its own term.
  const ripple = meanSquare - meanOf(residuals, ({ variance }) => variance);
  if (ripple <= 0) return 0;
  const again = offTheLine(residuals);
  const oneLessCosine = again.length === 0 ? Infinity : Math.sqrt(meanOf(again, ({ db }) => db ** 2) / meanSquare);
  // Under four points to a period, any faster ripple fits as well: a gap is then as far off as a point left out.
  if (oneLessCosine > 1) return Math.sqrt(ripple);
  return Math.sqrt(ripple) / (2 * (1 + Math.sqrt(1 - oneLessCosine / 2)));
}

function sampleOf({ frequencyHz, response, hot, cold }: CalibrationPoint): { gain: Sample; floor: Sample }[] {
  if (!response || !hot || response.noiseTemperatureK <= -T0_K) return [];
  const [hotErrorW, coldErrorW] = [hot.powerW * (hot.relativeError ?? 0), cold.powerW * (cold.relativeError ?? 0)];
  const sample = (value: number, relativeError: number): Sample => ({
    frequencyHz,
    db: dbFromPowerRatio(value),
    variance: (DB_PER_RELATIVE_POWER * relativeError) ** 2,
  });
  return [
    {
      gain: sample(response.wattsPerKelvin, Math.hypot(hotErrorW, coldErrorW) / (hot.powerW - cold.powerW)),
      floor: sample(response.wattsPerKelvin * (response.noiseTemperatureK + T0_K), cold.relativeError ?? 0),
    },
  ];
}

type Errors = NonNullable<Step['interpolation']>;

/** Each gap's errors at its middle, by the point that starts it. A sweep may have many points in one gap. */
const gapErrorsOf = remembering(errorsByGap, new WeakMap());

function errorsByGap(calibration: readonly CalibrationPoint[]): Map<CalibrationPoint, Errors> {
  const samples = calibration.map(sampleOf);
  return new Map(
    calibration.map((point, index) => {
      const near = samples.slice(Math.max(0, index + 1 - NEIGHBOURS), index + 1 + NEIGHBOURS).flat();
      const [gainDb, floorDb] = [near.map(({ gain }) => gain), near.map(({ floor }) => floor)].map(midGapErrorDb);
      return [point, { gainDb: gainDb ?? 0, floorDb: floorDb ?? 0 }];
    }),
  );
}

/** The 95 % limits on what a calibration is between two of its points, from its own ripple nearby. */
export function interpolationBounds(
  calibration: readonly CalibrationPoint[],
  { below, fraction }: Bracket<CalibrationPoint>,
): Step['interpolation'] {
  if (fraction === 0) return undefined;
  const middle = gapErrorsOf(calibration).get(below);
  const factor = COVERAGE_FACTOR * 4 * fraction * (1 - fraction);
  return middle && { gainDb: factor * middle.gainDb, floorDb: factor * middle.floorDb };
}
