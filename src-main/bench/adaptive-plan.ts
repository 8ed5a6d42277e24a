import type { SourceState } from '../../src-shared/setup/run';
import { varianceRatio, type IntegrationNeed } from './integration-need';
import { PassTimes, SHORTEST_VISIT_SECONDS } from './pass-times';
import type { PointTally } from './point-tally';
import type { Shortfalls } from './shortfall-warnings';
import { groupSize, type PlannedVisit, type SweepCosts } from './sweep-plan';
import { SweepProgress } from './sweep-progress';

const MOST_PROBES = 4;
/** The pooled variance is itself only known to a few per cent: 4 % of variance is 2 % of repeatability. */
const VARIANCE_SLACK = 1.04;
/** A cold reading that lacks this share of its due is made up before the source goes on. */
const MADE_UP_SHARE = 0.12;
/** A hot reading this much too short stays well within the slack on variance. */
const HOT_SLACK = 0.03;
/** Two cycles by hand are five prompts. */
const MOST_CYCLES = { byHand: 2, automatic: 10_000 };

/** Each point's time for one pass, or null in its first cycle. */
type CyclePlan = ReadonlyMap<PointTally, number | null>;
type Stay = [point: PointTally, state: SourceState, seconds: number];
type Visits<Outcome = void> = Generator<PlannedVisit, Outcome, void>;

/**
 * Plans a sweep that integrates each point until its noise figure has the repeatability asked for. Each cycle goes out
 * cold then hot, choosing its times on the way, and comes back as its own mirror image, so that steady drift cancels
 * in Y. The plan touches no instrument and no clock: it learns only from the tallies.
 */
export class AdaptivePlan {
  readonly short: Shortfalls = { cappedHz: [], calibrationHz: [] };
  /** Whether each further cycle would cost the user two more prompts. */
  readonly byHand: boolean;
  private readonly progress: SweepProgress;
  private times: PassTimes;

  constructor(
    private readonly tallies: readonly PointTally[],
    private readonly costs: SweepCosts,
    private readonly need: Pick<IntegrationNeed, 'learn' | 'of' | 'quietSecondsPerState'>,
    private readonly capSeconds: number,
  ) {
    this.byHand = costs.switchSeconds === 'by-hand' && !costs.coldOnly;
    this.progress = new SweepProgress(tallies.length);
    this.times = new PassTimes(costs, capSeconds);
  }

  /** Each visit's reading must be in its point's tally before the next visit is asked for. */
  *visits(): Visits {
    const waiting = [...this.tallies];
    if (waiting[0]) yield* this.probe(waiting[0]);
    while (waiting.length > 0) {
      const size = groupSize(this.costs, this.times.passCount * this.firstPassSeconds());
      yield* this.group(waiting.splice(0, size));
    }
  }

  private *probe(point: PointTally): Visits {
    const { passCount, probeSeconds } = this.times;
    this.progress.expect(point.frequencyHz, passCount * probeSeconds);
    yield* this.stay(point, 'cold', probeSeconds);
    const needsRepeats = point.readings.some(({ relativeError, overload }) => relativeError === null && !overload);
    this.times = new PassTimes(this.costs, this.capSeconds, needsRepeats);
    while (point.readings.length < MOST_PROBES && point.askedSeconds + probeSeconds <= this.firstPassSeconds()) {
      yield* this.stay(point, 'cold', probeSeconds);
    }
  }

  private *group(group: readonly PointTally[]): Visits {
    const mostCycles = this.byHand ? MOST_CYCLES.byHand : MOST_CYCLES.automatic;
    let plan = new Map<PointTally, number | null>(group.map((point) => [point, null]));
    for (let cycle = 1; plan.size > 0; cycle++) {
      yield* this.cycle(plan);
      const points = [...plan.keys()];
      plan = new Map();
      for (const point of points) {
        const need = this.need.of(point);
        const isShort = need !== null && varianceRatio(need, point.integratedSeconds) > VARIANCE_SLACK;
        if (isShort && this.times.hasRoomForCycle(point) && cycle < mostCycles) {
          const seconds = this.times.toGo(point, need, point.integratedSeconds, point.askedSeconds);
          plan.set(point, this.times.bounded(seconds / this.times.passCount));
          this.progress.expect(point.frequencyHz, point.askedSeconds + seconds);
          continue;
        }
        this.progress.expect(point.frequencyHz, point.askedSeconds);
        if (isShort && need.isMeasurable) this.short.cappedHz.push(point.frequencyHz);
        if (need?.calibrationLimits) this.short.calibrationHz.push(point.frequencyHz);
      }
    }
  }

  private *cycle(plan: CyclePlan): Visits {
    const cold = yield* this.coldPass(plan);
    const hot = this.costs.coldOnly ? [] : yield* this.hotPass(plan);
    for (const stay of [...cold, ...hot].reverse()) yield* this.stay(...stay);
  }

  private *coldPass(plan: CyclePlan): Visits<Stay[]> {
    const stays: Stay[] = [];
    for (const [point, plannedSeconds] of plan) {
      const probedSeconds = plannedSeconds === null ? point.askedSeconds : 0;
      const restSeconds = (plannedSeconds ?? this.firstPassSeconds()) - probedSeconds;
      const seconds = probedSeconds > 0 && restSeconds < SHORTEST_VISIT_SECONDS ? 0 : restSeconds;
      if (plannedSeconds === null)
        this.progress.expect(point.frequencyHz, this.times.passCount * (probedSeconds + seconds));
      yield* this.stay(point, 'cold', seconds);
      stays.push([point, 'cold', probedSeconds + seconds]);
    }
    // The first points were timed before the scatter was well known.
    const dueSeconds = this.firstPassSeconds();
    for (const [point, , seconds] of [...stays]) {
      const lackingSeconds = dueSeconds - seconds;
      if (plan.get(point) !== null || lackingSeconds < Math.max(SHORTEST_VISIT_SECONDS, MADE_UP_SHARE * dueSeconds))
        continue;
      yield* this.stay(point, 'cold', lackingSeconds);
      stays.push([point, 'cold', lackingSeconds]);
    }
    return stays;
  }

  private *hotPass(plan: CyclePlan): Visits<Stay[]> {
    const stays: Stay[] = [];
    // Neighbours are alike, so starting with the last point's time usually saves a second visit.
    let lastDueSeconds = 0;
    for (const [point, plannedSeconds] of plan) {
      const coldSeconds = plannedSeconds ?? point.askedSeconds;
      const seconds = Math.max(coldSeconds, Math.min(lastDueSeconds, this.times.longestHot(coldSeconds)));
      yield* this.stay(point, 'hot', seconds);
      const stretch = plannedSeconds === null ? this.hotStretch(point, coldSeconds, seconds) : null;
      const isWorthVisit = stretch !== null && stretch > 1 + HOT_SLACK;
      const extraSeconds = isWorthVisit ? Math.max(SHORTEST_VISIT_SECONDS, (stretch - 1) * seconds) : 0;
      if (stretch !== null) this.progress.expect(point.frequencyHz, 2 * (point.askedSeconds + extraSeconds));
      yield* this.stay(point, 'hot', extraSeconds);
      stays.push([point, 'hot', seconds + extraSeconds]);
      lastDueSeconds = (stretch ?? 0) * seconds;
    }
    return stays;
  }

  /**
   * Once Y is known, a longer hot reading can often reach the target and save a whole cycle with its switchings.
   * Gives how many times longer, or null if the point must do without.
   */
  private hotStretch(point: PointTally, coldSeconds: number, hotSeconds: number): number | null {
    const need = this.need.of(point);
    if (!need) return null;
    const mirrored = { cold: 2 * point.integratedSeconds.cold, hot: 2 * point.integratedSeconds.hot };
    const leftForHot = 1 - need.weightSeconds.cold / mirrored.cold;
    const stretch = leftForHot > 0 ? need.weightSeconds.hot / leftForHot / mirrored.hot : Infinity;
    if (this.times.mayStretchHot(point, coldSeconds, hotSeconds, stretch * hotSeconds)) return stretch;
    const cycleSeconds = 2 * point.askedSeconds;
    const laterSeconds = stretch > 1 ? this.times.toGo(point, need, mirrored, cycleSeconds) : 0;
    this.progress.expect(point.frequencyHz, cycleSeconds + laterSeconds);
    return null;
  }

  private firstPassSeconds(): number {
    return this.times.first(this.need.quietSecondsPerState());
  }

  private *stay(point: PointTally, state: SourceState, seconds: number): Visits {
    if (seconds === 0) return;
    for (const visit of this.times.visitsOf({ frequencyHz: point.frequencyHz, state, seconds })) {
      yield { visit, share: this.progress.shareAfter(visit.seconds) };
    }
    this.need.learn(point);
  }
}
