import type { SourceState } from '../../src-shared/setup/run';
import type { Need } from './integration-need';
import type { PointTally } from './point-tally';
import { groupSeconds, splitVisit, type SweepCosts, type Visit } from './sweep-plan';

/** A run starts with a few short readings, which find the receiver's scatter. */
const PROBE_SECONDS = 0.01;
export const SHORTEST_VISIT_SECONDS = 0.002;
/** A further cycle aims this far past the target, so that it is the last. */
const LAST_CYCLE_MARGIN = 1.05;
/** Past this, another cycle is cheaper than making up for short cold readings with long hot ones. */
const MOST_HOT_OVER_COLD = 2;
/** Drift is only straight for so long, and the curve should grow while the user watches. */
const USUAL_LONGEST_CYCLE_SECONDS = 4;
/** For a receiver that gives single values, whose scatter shows only between equal readings. */
const FEWEST_REPEATS_PER_PASS = 8;

/** The time arithmetic of a sweep to a repeatability. A pass is one stay in one state, and a cycle has two or four. */
export class PassTimes {
  readonly passCount: number;
  readonly probeSeconds: number;

  constructor(
    private readonly costs: SweepCosts,
    private readonly capSeconds: number,
    /** The receiver gives single values, so every visit is as long as a probe. */
    private readonly needsRepeats = false,
  ) {
    this.passCount = costs.coldOnly ? 2 : 4;
    this.probeSeconds = Math.min(PROBE_SECONDS, capSeconds / this.passCount);
  }

  /** A pass of a point's first cycle, given the time in each state that a quiet DUT needs. */
  first(quietSecondsPerState: number): number {
    const fewestSeconds = this.needsRepeats ? FEWEST_REPEATS_PER_PASS * this.probeSeconds : 0;
    const seconds = Math.max(fewestSeconds, quietSecondsPerState / 2);
    return this.bounded(Math.min(seconds, this.capSeconds / this.passCount));
  }

  bounded(passSeconds: number): number {
    const cycleSeconds = Math.max(USUAL_LONGEST_CYCLE_SECONDS, groupSeconds(this.costs));
    return Math.max(this.shortest(), Math.min(passSeconds, cycleSeconds / this.passCount));
  }

  longestHot(coldSeconds: number): number {
    return Math.min(MOST_HOT_OVER_COLD * coldSeconds, this.capSeconds / 2 - coldSeconds);
  }

  hasRoomForCycle(point: PointTally): boolean {
    return point.secondsAllowed(this.capSeconds) >= this.passCount * this.shortest();
  }

  /** Whether a point on its way out may have its hot pass lengthened from `hotSeconds` to `wantedSeconds`. */
  mayStretchHot(point: PointTally, coldSeconds: number, hotSeconds: number, wantedSeconds: number): boolean {
    // A meter reads hot and cold in pairs, and its switching is free.
    if (this.costs.switchSeconds === 0 || this.needsRepeats) return false;
    const roomSeconds = (point.secondsAllowed(this.capSeconds) - point.askedSeconds) / 2;
    return wantedSeconds <= Math.min(this.longestHot(coldSeconds), hotSeconds + roomSeconds);
  }

  /** The time that a point still lacks. Hot and cold weigh almost alike in Y, so it is split equally between them. */
  toGo(point: PointTally, need: Need, had: Record<SourceState, number>, askedSeconds: number): number {
    const perStateSeconds = LAST_CYCLE_MARGIN * (need.weightSeconds.cold + need.weightSeconds.hot);
    const hadSeconds = this.costs.coldOnly ? had.cold : Math.min(had.cold, had.hot);
    const wantedSeconds = ((this.passCount / 2) * (perStateSeconds - hadSeconds)) / point.duty;
    const allowedSeconds = point.secondsAllowed(this.capSeconds) + point.askedSeconds - askedSeconds;
    return Math.max(0, Math.min(wantedSeconds, allowedSeconds));
  }

  visitsOf(stay: Visit): Visit[] {
    if (!this.needsRepeats) return splitVisit(stay);
    return Array<Visit>(Math.round(stay.seconds / this.probeSeconds)).fill({ ...stay, seconds: this.probeSeconds });
  }

  private shortest(): number {
    return this.needsRepeats ? this.probeSeconds : SHORTEST_VISIT_SECONDS;
  }
}
