/** What the files of the soak share. Outside the soak each makes only a few of its runs. */
import { afterAll, expect } from 'vitest';
import { computeResult } from '../../src-shared/result/result';
import { missOf } from './any-bench';

export const IS_SOAK = import.meta.env.MODE === 'soak';
export const SOAK_RUNS = Number(process.env.SOAK_RUNS ?? 2000);

/** Disturbances that are part of the bench from the start. Each takes a number from 0 to 1 for its strength. */
export const CONDITIONS = {
  bursts: (strength) => ({ bursts: { temperatureK: 30 * 100 ** strength, seconds: 1e-3, duty: 0.3 } }),
  'warm-up': (strength) => ({ sourceWarmUp: { shortfallDb: 0.5, seconds: 0.1 * 20 ** strength } }),
};

// 0.5 s in 1 MHz scatters a noise figure by 0.009 dB and a gain by 0.011 dB, so this is over 5 sigma.
const TOLERANCE_DB = 0.06;
const TOLERANCE_SIGMAS = 5.5;

/**
 * Judges each disturbed run of a file, and after the last one, all of them together. A run gives its `stored` form and
 * the readings that were `shown`. It `isPassing` if the product should get over the fault with nothing lost.
 */
export function disturbedRunJudge() {
  const tally = {};
  const passing = { runs: 0, flagged: [] };
  afterAll(() => {
    if (IS_SOAK) console.table(tally);
    if (IS_SOAK) console.log(`Of ${passing.runs} runs that met a passing fault, flagged:`, passing.flagged);
    // A 95 % bar may miss one point in twenty, and no kind may hide its misses among the others' hits.
    const beyondChance = Object.entries(tally).filter(
      ([, each]) => each.outsideBar > Math.ceil(each.unflaggedPoints / 20),
    );
    expect(beyondChance).toEqual([]);
    // A run that got over its fault is a clean run, and has the same allowance for false flags: under 1 %.
    expect(100 * passing.flagged.length, passing.flagged.join('; ')).toBeLessThan(Math.max(1, passing.runs));
  });

  return ({ name, kind, isPassing, simulator, stored, shown }, expect) => {
    const result = computeResult(stored);
    const { status, corrected, points } = result;
    const codes = result.warnings.map(({ code }) => code);
    const unflagged = points.filter((point) => point.flags.length === 0);
    expect(corrected).toBe(true);
    expect(stored.readings).toEqual(shown);
    expect(status === 'complete' ? points.length === 3 : status === 'failed' && codes.includes('run-failed')).toBe(
      true,
    );
    const counted = (tally[kind] ??= {
      unharmed: 0,
      mended: 0,
      flagged: 0,
      failed: 0,
      unflaggedPoints: 0,
      outsideBar: 0,
    });
    for (const point of unflagged) {
      const { errorDb, gainErrorDb, bars } = missOf(simulator, point);
      counted.unflaggedPoints++;
      if (bars > 1) counted.outsideBar++;
      if (bars > 1 && IS_SOAK) console.log(`${name} is ${bars.toFixed(2)} bars out`);
      // Twice a 95 % bar is four standard deviations.
      expect(bars).toBeLessThan(2);
      // A condition too faint to see may move a point within its bar. A fault must leave no trace at all.
      if (kind in CONDITIONS) continue;
      expect(errorDb).toBeLessThan(Math.max(TOLERANCE_DB, TOLERANCE_SIGMAS * point.repeatabilityDb));
      // With no preamplifier, gain scatters 2.4 times as much as noise figure on this bench.
      const isQuiet = point.repeatabilityDb < TOLERANCE_DB / TOLERANCE_SIGMAS;
      expect(gainErrorDb).toBeLessThan(isQuiet ? TOLERANCE_DB : 2.5 * TOLERANCE_SIGMAS * point.repeatabilityDb);
    }
    expect(!simulator.sourceOn() || codes.includes('power-unconfirmed')).toBe(true);
    if (isPassing) {
      expect(status, JSON.stringify(stored.warnings)).toBe('complete');
      passing.runs++;
      if (unflagged.length < 3) passing.flagged.push(`${name}: ${points.flatMap(({ flags }) => flags)}`);
    }

    const wasMended = codes.includes('recovered') || codes.includes('settings-changed');
    const outcome =
      status === 'failed' ? 'failed' : unflagged.length < 3 ? 'flagged' : wasMended ? 'mended' : 'unharmed';
    counted[outcome]++;
  };
}
