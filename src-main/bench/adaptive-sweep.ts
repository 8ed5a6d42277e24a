import type { Progress } from '../../src-shared/api';
import type { Reading, Run, SourceState } from '../../src-shared/setup/run';
import { DEFAULT_MAX_SECONDS_PER_POINT } from '../../src-shared/setup/setup';
import { IntegrationNeed, varianceRatio, type Need } from './integration-need';
import type { NoiseReader } from './noise-reader';
import { PointTally } from './point-tally';
import { shortfallWarnings, type Shortfalls } from './shortfall-warnings';
import { GROUP_OVER_SWITCH, groupSize, splitVisit, type SweepCosts, type Visit } from './sweep-plan';
import { SweepProgress } from './sweep-progress';

/** A run starts with a few short readings, which find the receiver's scatter. */
const PROBE_SECONDS = 0.01;
const MOST_PROBES = 4;
const SHORTEST_VISIT_SECONDS = 0.002;
/** The pooled variance is itself only known to a few per cent: 4 % of variance is 2 % of repeatability. */
const VARIANCE_SLACK = 1.04;
/** A further cycle aims this far past the target, so that it is the last. */
const LAST_CYCLE_MARGIN = 1.05;
/** Past this, another cycle is cheaper than making up for short cold readings with long hot ones. */
const MOST_HOT_OVER_COLD = 2;
/** A cold reading that lacks this share of its due is made up before the source goes on. */
const MADE_UP_SHARE = 0.12;
/** A hot reading this much too short stays well within the slack on variance. */
const HOT_SLACK = 0.03;
/** Drift is only straight for so long, and the curve should grow while the user watches. */
const USUAL_LONGEST_CYCLE_SECONDS = 4;
/** Two cycles by hand are five prompts. */
const MOST_CYCLES = { byHand: 2, automatic: 10_000 };
/** For a receiver that gives single values, whose scatter shows only between equal readings. */
const FEWEST_REPEATS_PER_PASS = 8;

/** Each point's time for one pass, or null in its first cycle. */
type CyclePlan = ReadonlyMap<PointTally, number | null>;
type Stay = [point: PointTally, state: SourceState, seconds: number];

/**
 * Integrates each point until its noise figure has the repeatability asked for. Each cycle goes out cold then hot,
 * choosing its times on the way, and comes back as its own mirror image, so that steady drift cancels in Y.
 */
export class AdaptiveSweep {
  private readonly need: IntegrationNeed;
  private readonly capSeconds: number;
  private readonly byHand: boolean;
  private readonly passCount: number;
  private readonly startMs = performance.now();
  private readonly progress: SweepProgress;
  private readonly probeSeconds: number;
  private needsRepeats = false;
  private readonly short: Shortfalls = { cappedHz: [], calibrationHz: [] };

  constructor(
    private readonly run: Run,
    private readonly frequenciesHz: readonly number[],
    private readonly targetDb: number,
    private readonly costs: SweepCosts,
    private readonly reader: NoiseReader,
    private readonly onReading: (reading: Reading, progress: Progress) => void,
  ) {
    this.need = new IntegrationNeed(run, targetDb, costs.coldOnly);
    this.capSeconds = run.setup.integration?.maxSecondsPerPoint ?? DEFAULT_MAX_SECONDS_PER_POINT;
    this.byHand = costs.switchSeconds === Infinity && !costs.coldOnly;
    this.passCount = costs.coldOnly ? 2 : 4;
    this.progress = new SweepProgress(frequenciesHz.length);
    this.probeSeconds = Math.min(PROBE_SECONDS, this.capSeconds / this.passCount);
  }

  async measure(): Promise<void> {
    const waiting = this.frequenciesHz.map((frequencyHz) => new PointTally(frequencyHz));
    try {
      if (waiting[0]) await this.probe(waiting[0]);
      while (waiting.length > 0) {
        const size = groupSize(this.costs, this.passCount * this.firstPassSeconds());
        await this.measureGroup(waiting.splice(0, size));
      }
    } finally {
      this.run.warnings.push(...shortfallWarnings(this.short, this.targetDb, this.capSeconds, this.byHand));
    }
  }

  private async probe(point: PointTally): Promise<void> {
    this.progress.expect(point.frequencyHz, this.passCount * this.probeSeconds);
    await this.stay(point, 'cold', this.probeSeconds);
    this.needsRepeats = point.readings.some(({ relativeError, overload }) => relativeError === null && !overload);
    while (point.readings.length < MOST_PROBES && point.askedSeconds + this.probeSeconds <= this.firstPassSeconds()) {
      await this.stay(point, 'cold', this.probeSeconds);
    }
  }

  private async measureGroup(group: readonly PointTally[]): Promise<void> {
    const mostCycles = this.byHand ? MOST_CYCLES.byHand : MOST_CYCLES.automatic;
    let plan = new Map<PointTally, number | null>(group.map((point) => [point, null]));
    for (let cycle = 1; plan.size > 0; cycle++) {
      await this.cycle(plan);
      const points = [...plan.keys()];
      plan = new Map();
      for (const point of points) {
        const need = this.need.of(point);
        const isShort = need !== null && varianceRatio(need, point.integratedSeconds) > VARIANCE_SLACK;
        const canGoOn = point.secondsAllowed(this.capSeconds) >= this.passCount * this.shortestPassSeconds();
        if (isShort && canGoOn && cycle < mostCycles) {
          const seconds = this.secondsToGo(point, need, point.integratedSeconds, point.askedSeconds);
          plan.set(point, this.bounded(seconds / this.passCount));
          this.progress.expect(point.frequencyHz, point.askedSeconds + seconds);
          continue;
        }
        this.progress.expect(point.frequencyHz, point.askedSeconds);
        if (isShort && need.isMeasurable) this.short.cappedHz.push(point.frequencyHz);
        if (need?.calibrationLimits) this.short.calibrationHz.push(point.frequencyHz);
      }
    }
  }

  private async cycle(plan: CyclePlan): Promise<void> {
    const cold = await this.coldPass(plan);
    const hot = this.costs.coldOnly ? [] : await this.hotPass(plan);
    for (const stay of [...cold, ...hot].reverse()) await this.stay(...stay);
  }

  private async coldPass(plan: CyclePlan): Promise<Stay[]> {
    const stays: Stay[] = [];
    for (const [point, plannedSeconds] of plan) {
      const probedSeconds = plannedSeconds === null ? point.askedSeconds : 0;
      const restSeconds = (plannedSeconds ?? this.firstPassSeconds()) - probedSeconds;
      const seconds = probedSeconds > 0 && restSeconds < SHORTEST_VISIT_SECONDS ? 0 : restSeconds;
      if (plannedSeconds === null) this.progress.expect(point.frequencyHz, this.passCount * (probedSeconds + seconds));
      await this.stay(point, 'cold', seconds);
      stays.push([point, 'cold', probedSeconds + seconds]);
    }
    // The first points were timed before the scatter was well known.
    const dueSeconds = this.firstPassSeconds();
    for (const [point, , seconds] of [...stays]) {
      const lackingSeconds = dueSeconds - seconds;
      if (plan.get(point) !== null || lackingSeconds < Math.max(SHORTEST_VISIT_SECONDS, MADE_UP_SHARE * dueSeconds))
        continue;
      await this.stay(point, 'cold', lackingSeconds);
      stays.push([point, 'cold', lackingSeconds]);
    }
    return stays;
  }

  private async hotPass(plan: CyclePlan): Promise<Stay[]> {
    const stays: Stay[] = [];
    // Neighbours are alike, so starting with the last point's time usually saves a second visit.
    let lastDueSeconds = 0;
    for (const [point, plannedSeconds] of plan) {
      const coldSeconds = plannedSeconds ?? point.askedSeconds;
      const mostSeconds = Math.min(MOST_HOT_OVER_COLD * coldSeconds, this.capSeconds / 2 - coldSeconds);
      const seconds = Math.max(coldSeconds, Math.min(lastDueSeconds, mostSeconds));
      await this.stay(point, 'hot', seconds);
      const stretch = plannedSeconds === null ? this.hotStretch(point, seconds, mostSeconds) : null;
      const isWorthVisit = stretch !== null && stretch > 1 + HOT_SLACK;
      const extraSeconds = isWorthVisit ? Math.max(SHORTEST_VISIT_SECONDS, (stretch - 1) * seconds) : 0;
      if (stretch !== null) this.progress.expect(point.frequencyHz, 2 * (point.askedSeconds + extraSeconds));
      await this.stay(point, 'hot', extraSeconds);
      stays.push([point, 'hot', seconds + extraSeconds]);
      lastDueSeconds = (stretch ?? 0) * seconds;
    }
    return stays;
  }

  /**
   * Once Y is known, a longer hot reading can often reach the target and save a whole cycle with its switchings.
   * Gives how many times longer, or null if the point must do without.
   */
  private hotStretch(point: PointTally, hotSeconds: number, mostSeconds: number): number | null {
    const need = this.need.of(point);
    if (!need) return null;
    const mirrored = { cold: 2 * point.integratedSeconds.cold, hot: 2 * point.integratedSeconds.hot };
    const leftForHot = 1 - need.weightSeconds.cold / mirrored.cold;
    const stretch = leftForHot > 0 ? need.weightSeconds.hot / leftForHot / mirrored.hot : Infinity;
    const roomSeconds = (point.secondsAllowed(this.capSeconds) - point.askedSeconds) / 2;
    const fits = stretch * hotSeconds <= Math.min(mostSeconds, hotSeconds + roomSeconds);
    // A meter reads hot and cold in pairs, and its switching is free.
    if (fits && this.costs.switchSeconds > 0 && !this.needsRepeats) return stretch;
    const cycleSeconds = 2 * point.askedSeconds;
    const laterSeconds = stretch > 1 ? this.secondsToGo(point, need, mirrored, cycleSeconds) : 0;
    this.progress.expect(point.frequencyHz, cycleSeconds + laterSeconds);
    return null;
  }

  /** Hot and cold weigh almost alike in Y, so further time is split equally between them. */
  private secondsToGo(point: PointTally, need: Need, had: Record<SourceState, number>, askedSeconds: number): number {
    const perStateSeconds = LAST_CYCLE_MARGIN * (need.weightSeconds.cold + need.weightSeconds.hot);
    const hadSeconds = this.costs.coldOnly ? had.cold : Math.min(had.cold, had.hot);
    const wantedSeconds = ((this.passCount / 2) * (perStateSeconds - hadSeconds)) / point.duty;
    const allowedSeconds = point.secondsAllowed(this.capSeconds) + point.askedSeconds - askedSeconds;
    return Math.max(0, Math.min(wantedSeconds, allowedSeconds));
  }

  private firstPassSeconds(): number {
    const fewestSeconds = this.needsRepeats ? FEWEST_REPEATS_PER_PASS * this.probeSeconds : 0;
    const seconds = Math.max(fewestSeconds, this.need.quietSecondsPerState() / 2);
    return this.bounded(Math.min(seconds, this.capSeconds / this.passCount));
  }

  private bounded(passSeconds: number): number {
    const cycleSeconds = Math.max(USUAL_LONGEST_CYCLE_SECONDS, GROUP_OVER_SWITCH * this.costs.switchSeconds);
    return Math.max(this.shortestPassSeconds(), Math.min(passSeconds, cycleSeconds / this.passCount));
  }

  private shortestPassSeconds(): number {
    return this.needsRepeats ? this.probeSeconds : SHORTEST_VISIT_SECONDS;
  }

  private async stay(point: PointTally, state: SourceState, seconds: number): Promise<void> {
    if (seconds === 0) return;
    const { reader, probeSeconds } = this;
    const whole = { frequencyHz: point.frequencyHz, state, seconds };
    const visits = this.needsRepeats
      ? Array<Visit>(Math.round(seconds / probeSeconds)).fill({ ...whole, seconds: probeSeconds })
      : splitVisit(whole);
    for (const visit of visits) {
      const busyBeforeSeconds = reader.busySeconds;
      const reading = await reader.read(visit);
      point.add(reading, visit.seconds, reader.busySeconds - busyBeforeSeconds);
      // The time that a person takes says nothing about the time left.
      const isPrompted = this.costs.switchSeconds === Infinity || this.costs.slowToTune;
      const takenSeconds = isPrompted ? reader.busySeconds : (performance.now() - this.startMs) / 1000;
      this.onReading(reading, this.progress.after(visit, takenSeconds));
    }
    this.need.learn(point);
  }
}
