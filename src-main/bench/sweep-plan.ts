import type { SourceState } from '../../src-shared/setup/run';

export interface Visit {
  frequencyHz: number;
  state: SourceState;
  seconds: number;
}

/** What decides the order of a sweep. */
export interface SweepCosts {
  switchSeconds: number;
  /** The source is never switched on. */
  coldOnly: boolean;
  /** A change of frequency means retuning an oscillator, so each is visited only once. */
  slowToTune: boolean;
}

/** An analyzer takes no command until its sweep ends, so this bounds the wait for its own 28 V to go off. */
export const LONGEST_VISIT_SECONDS = 0.25;
/** A group integrates this many times longer than one switching takes. */
export const GROUP_OVER_SWITCH = 50;

/** How many frequencies share one pair of switchings. */
export function groupSize({ switchSeconds, coldOnly, slowToTune }: SweepCosts, secondsPerPoint: number): number {
  return coldOnly || slowToTune ? 1 : Math.max(1, Math.ceil((GROUP_OVER_SWITCH * switchSeconds) / secondsPerPoint));
}

/** A stay at one frequency, as equal visits that are each short enough. */
export function splitVisit(stay: Visit): Visit[] {
  const count = Math.ceil(stay.seconds / LONGEST_VISIT_SECONDS);
  return Array<Visit>(count).fill({ ...stay, seconds: stay.seconds / count });
}

/**
 * Takes the frequencies in groups. Each group is read cold, hot, then backwards hot, cold: every frequency's hot and
 * cold readings then have the same mean time, so steady drift cancels in Y, and a group costs only two switchings.
 */
export function planSweep(frequenciesHz: readonly number[], secondsPerState: number, costs: SweepCosts): Visit[] {
  const size = Math.min(frequenciesHz.length, groupSize(costs, 2 * secondsPerState));
  const pass = (groupHz: readonly number[], state: SourceState): Visit[] =>
    groupHz.flatMap((frequencyHz) => splitVisit({ frequencyHz, state, seconds: secondsPerState / 2 }));

  return Array.from({ length: Math.ceil(frequenciesHz.length / size) }).flatMap((_, group) => {
    const groupHz = frequenciesHz.slice(group * size, (group + 1) * size);
    const out = [...pass(groupHz, 'cold'), ...(costs.coldOnly ? [] : pass(groupHz, 'hot'))];
    return [...out, ...out.toReversed()];
  });
}
