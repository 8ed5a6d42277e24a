import type { SourceState } from '../../src-shared/setup/run';
import type { SwitchSeconds } from '../instruments/roles';

export interface Visit {
  frequencyHz: number;
  state: SourceState;
  seconds: number;
  /** The reading only watches the source settle, so it need not wait for that. */
  isWatching?: boolean;
}

/** A visit, with the share of the sweep that will be done after it, as far as that can be told yet. */
export interface PlannedVisit {
  visit: Visit;
  share: number;
}

/** What decides the order of a sweep. */
export interface SweepCosts {
  switchSeconds: SwitchSeconds;
  /** The source is never switched on. */
  coldOnly: boolean;
  /** A change of frequency means retuning an oscillator, so each is visited only once. */
  slowToTune: boolean;
}

/** An analyzer takes no command until its sweep ends, so this bounds the wait for its own 28 V to go off. */
export const LONGEST_VISIT_SECONDS = 0.25;
/** A group integrates this many times longer than one switching takes. */
const GROUP_OVER_SWITCH = 50;

/** How long to integrate for each switching. Nobody wants to be asked twice, so by hand there is no limit. */
export function groupSeconds({ switchSeconds }: SweepCosts): number {
  return switchSeconds === 'by-hand' ? Infinity : GROUP_OVER_SWITCH * switchSeconds;
}

/** How many frequencies share one pair of switchings. */
export function groupSize(costs: SweepCosts, secondsPerPoint: number): number {
  return costs.coldOnly || costs.slowToTune ? 1 : Math.max(1, Math.ceil(groupSeconds(costs) / secondsPerPoint));
}

/** A stay at one frequency, as equal visits that are each short enough. */
export function splitVisit(stay: Visit): Visit[] {
  const count = Math.ceil(stay.seconds / LONGEST_VISIT_SECONDS);
  return Array<Visit>(count).fill({ ...stay, seconds: stay.seconds / count });
}

/**
 * Takes the frequencies in groups. Each group is read cold, hot, then backwards hot, cold: every frequency's hot and
 * cold readings then have the same mean time, so steady drift cancels in Y, and a group costs only two switchings.
 * The costs are read afresh for each group, as the source may turn out to be slow to settle.
 */
export function* planSweep(
  frequenciesHz: readonly number[],
  secondsPerState: number,
  costs: SweepCosts,
): Generator<Visit, void, void> {
  const pass = (groupHz: readonly number[], state: SourceState): Visit[] =>
    groupHz.flatMap((frequencyHz) => splitVisit({ frequencyHz, state, seconds: secondsPerState / 2 }));

  for (const waitingHz = [...frequenciesHz]; waitingHz.length > 0;) {
    const groupHz = waitingHz.splice(0, groupSize(costs, 2 * secondsPerState));
    const out = [...pass(groupHz, 'cold'), ...(costs.coldOnly ? [] : pass(groupHz, 'hot'))];
    yield* [...out, ...out.toReversed()];
  }
}
