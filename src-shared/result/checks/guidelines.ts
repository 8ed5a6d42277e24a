import type { Step } from '../../solve/model';
import { advising, type Warning } from '../../core/warnings';
import type { RunKind } from '../../setup/run';
import { totalLossDb } from '../../noise/losses';
import { T0_K, dbFromPowerRatio } from '../../noise/units';
import { deliveredBy, where, type SolvedPoint } from './common';

/** By how many dB each guideline is met. Negative where it is missed, and null where it does not apply. */
export type GuidelineMargins = Record<keyof typeof GUIDELINES, number | null>;

const GUIDELINES = {
  receiver: {
    code: 'guideline-receiver',
    rule: 'the ENR should be 3 dB above the receiver’s noise figure',
  },
  dut: {
    code: 'guideline-dut',
    rule: 'the ENR should be 5 dB above the DUT’s noise figure',
  },
  secondStage: {
    code: 'guideline-second-stage',
    rule: 'the DUT’s noise figure plus its gain should be 1 dB above the receiver’s noise figure',
  },
} as const;
const NAMES = Object.keys(GUIDELINES) as (keyof typeof GUIDELINES)[];

/** Reached when the noise figure is about 10 dB above the ENR, beyond which the method is not advised. */
const LARGEST_ERROR_GROWTH = 10;

/** NaN for physical loads: the first two guidelines are for noise sources, and no pair of ordinary loads meets them. */
function enrDbOf(step: Step | null): number {
  if (!step || step.hotW === null || !('enrDb' in step.source.hot)) return NaN;
  const { hotK, coldK } = deliveredBy(step);
  return dbFromPowerRatio((hotK - coldK) / T0_K);
}

/** NaN where the guideline does not apply. In a calibration the receiver is the device under test. */
function marginDb(name: keyof GuidelineMargins, { model, result }: SolvedPoint, kind: RunKind): number {
  const figureDb = result.dsbNoiseFigureDb ?? result.noiseFigureDb ?? NaN;
  const receiverDb = result.receiverNoiseFigureDb ?? NaN;
  if (kind === 'calibration') return name === 'receiver' ? enrDbOf(model.measurement) - figureDb - 3 : NaN;
  if (name === 'receiver') return enrDbOf(model.calibration) - receiverDb - 3;
  if (name === 'dut') return enrDbOf(model.measurement) - totalLossDb(model.beforeDut) - figureDb - 5;
  return (result.noiseFigureDb ?? NaN) + (result.gainDb ?? NaN) - totalLossDb(model.afterDut) - receiverDb - 1;
}

/** The smallest margins of the sweep, and a warning for each guideline that is missed. */
export function checkGuidelines(
  points: readonly SolvedPoint[],
  kind: RunKind,
): { margins: GuidelineMargins; warnings: Warning[] } {
  const margins: GuidelineMargins = {
    receiver: null,
    dut: null,
    secondStage: null,
  };
  const tallies = NAMES.map((name) => ({
    name,
    worstDb: Infinity,
    missed: [] as SolvedPoint[],
  }));
  // In one pass, because fetching a long sweep's models from memory costs more than the arithmetic.
  for (const point of points) {
    for (const tally of tallies) {
      const eachDb = marginDb(tally.name, point, kind);
      if (eachDb < tally.worstDb) tally.worstDb = eachDb;
      if (eachDb < 0) tally.missed.push(point);
    }
  }
  const warnings = tallies.flatMap(({ name, worstDb, missed }) => {
    if (worstDb < Infinity) margins[name] = worstDb;
    if (missed.length === 0) return [];
    const { code, rule } = GUIDELINES[name];
    const shortfall = `${missed.length > 1 ? 'up to ' : ''}${(-worstDb).toFixed(2)} dB`;
    return [advising(code, `${where(missed)}: ${rule}, and falls ${shortfall} short of that.`)];
  });
  return { margins, warnings };
}

/** F is proportional to 1/(Y − 1), so an error in Y grows by Y/(Y − 1). */
function errorGrowth({ point: { hot, cold } }: SolvedPoint): number {
  return hot ? hot.powerW / (hot.powerW - cold.powerW) : 1;
}

export function checkSmallY(points: readonly SolvedPoint[]): Warning[] {
  const weak = points.filter((point) => errorGrowth(point) > LARGEST_ERROR_GROWTH);
  if (weak.length === 0) return [];
  const growth = weak.reduce((most, point) => Math.max(most, errorGrowth(point)), 0);
  const finding =
    `${where(weak)}: the noise figure is too far above the ENR, so errors in Y grow ` +
    `${weak.length > 1 ? 'up to ' : ''}${growth.toFixed(0)}-fold.`;
  return [advising('far-from-enr', finding)];
}
