import type { Findings } from '../../src-shared/setup/findings';
import { runFrequenciesHz } from '../../src-shared/setup/converter';
import { planOf, stepsLo } from '../../src-shared/setup/plan';
import type { Reading, Run, SourceState } from '../../src-shared/setup/run';
import { ASSUMED_INPUTS } from '../../src-shared/setup/uncertainty-inputs';
import { SLOW_LOOK, isToTestSource } from '../../src-shared/setup/source-test';
import type { SwitchSeconds } from '../instruments/roles';
import type { OpenBench } from './session';
import { fitSlope, fitTransient, sigmasOf, type Watched } from './settling-fit';
import { ShortfallTally } from './shortfall-tally';
import type { SweepReader } from './sweep';
import { LONGEST_VISIT_SECONDS, type Visit } from './sweep-plan';

/** The first look. In 1 MHz it sees 0.17 dB a second at 5 σ. It doubles for as long as there is a hint of a change. */
const GLANCE_SECONDS = 0.6;
const LONGEST_GLANCE_SECONDS = 10;
const FEWEST_READINGS = 5;
/** A source is far likelier to rise than to fall, so a rise needs less to be a hint. */
const SIGMAS = { hintOfRise: 1, riseInKept: 2.5, hint: 3, beyondDrift: 3, sure: 4.5, ruledOut: 2.5 };
/** Where Y is less, the DUT may be outside its passband, and hide what the source does. */
const LEAST_LOOKING_Y_DB = 3;
/** The slope of a source that starts 0.5 dB low with a time constant of 30 s, in a reading that is three quarters its own. */
const SLOWEST_RISE_DB_PER_SECOND = 0.0125;
const SHORTEST_VISIT_SECONDS = 0.025;
const DRIFT_SECONDS = 2;
const WATCH_GROWTH = 1.25;
const LONGEST_WAIT_SECONDS = 60;
const SETTLED_DB = 0.005;
const NOTABLE_DB = 0.03;
/** A smaller doubt would add under 0.005 dB to a usual error bar. */
const NOTABLE_DOUBT_DB = 0.05;
/** A shorter wait would only make the progress line flicker. */
const ANNOUNCED_FROM_SECONDS = 1;
/** A shorter delay before the hot readings lets too little drift into Y to be worth matching after them. */
const MIRRORED_FROM_SECONDS = 1.5;

interface Taken {
  reading: Reading;
  busySeconds: number;
  tookSeconds: number;
}

/**
 * Learns at the first switch-on how long the source takes to settle, and waits that long after each. It waits by
 * taking readings that it does not keep, so the supply stays checked and Stop is heard as ever. Where the plan
 * offers a `look`, it reads that ahead, and keeps it if the source shows no change.
 */
export class SettlingReader implements SweepReader {
  /** The receiver's time in looking for a warm-up. It is spent once, and is no part of what a switching costs. */
  lookSeconds = 0;
  private waitSeconds = 0;
  private hasLooked: boolean;
  private isWarm = false;
  /** The delay before the hot readings. The same again after them keeps steady drift out of Y. */
  private owedSeconds = 0;
  private spentSeconds = 0;
  private unkeptBusySeconds = 0;
  /** The middle of the sweep is likeliest to be in the DUT's passband. Null where retuning is slow. */
  private readonly watchHz: number | null;
  /** What the calibration found of the same source, which may now be too warm to show it. */
  private readonly inCalibration: Findings['settling'];
  /** Null where there is no warm-up that the readings could show. */
  private readonly tally: ShortfallTally | null;
  private isPulsedUnnoted: boolean;
  /** The readings of a clean look, until the plan asks for them. */
  private spares: Taken[] = [];
  /** No calibration has vouched for the source, so this run has to rule out a slow warm-up. */
  private isUntested: boolean;
  private firstColdSeconds = 0;
  private readonly coldDbm = new Map<number, number>();

  /** `reader` may be exchanged for one that reads the same source at other levels. */
  constructor(
    public reader: SweepReader,
    private readonly bench: { isMeter: boolean; power: Pick<OpenBench['power'], 'warmUpSeconds'> },
    { kind, setup, calibration }: Pick<Run, 'kind' | 'setup' | 'calibration'>,
    private readonly note: (findings: Findings) => void,
    private readonly onWait: (frequencyHz: number) => void = () => undefined,
  ) {
    const plan = planOf(kind, setup);
    const frequenciesHz = runFrequenciesHz(kind, setup);
    // A meter switches the source within each reading, and a physical load has nothing to warm up.
    this.hasLooked = bench.isMeter || plan.method !== 'noise-source';
    this.isPulsedUnnoted = bench.isMeter && plan.method === 'noise-source';
    this.tally = this.hasLooked ? null : new ShortfallTally(setup.sourceSwitch?.settleSeconds ?? 0);
    this.inCalibration = setup.calibrationSource ? undefined : calibration?.findings?.settling;
    this.isUntested = isToTestSource(setup, calibration);
    this.watchHz = stepsLo(plan) ? null : (frequenciesHz[frequenciesHz.length >> 1] ?? null);
  }

  get switchSeconds(): SwitchSeconds {
    const { switchSeconds } = this.reader;
    return switchSeconds === 'by-hand' ? switchSeconds : switchSeconds + this.waitSeconds;
  }

  get wantsLook(): boolean {
    return !this.hasLooked && !this.inCalibration;
  }

  get busySeconds(): number {
    return this.reader.busySeconds - this.unkeptBusySeconds;
  }

  async read(visit: Visit): Promise<Reading> {
    const { frequencyHz, state } = visit;
    // Every pulse of a meter is alike, so its repeats cannot show how far short of the steady ENR they all fall.
    if (this.isPulsedUnnoted) this.note({ unsettled: { boundDb: 0, pulsed: true } });
    this.isPulsedUnnoted = false;
    if (state === 'cold') {
      if (this.owedSeconds > MIRRORED_FROM_SECONDS) await this.watch([], frequencyHz, 'cold', this.owedSeconds);
      this.owedSeconds = 0;
    } else if (!this.isWarm) {
      await this.settle(visit);
    }
    this.isWarm = state === 'hot';
    const spare = this.spares.shift();
    this.unkeptBusySeconds -= spare?.busySeconds ?? 0;
    const { reading, tookSeconds } = spare ?? (await this.take(visit));
    if (!this.hasLooked) {
      this.coldDbm.set(frequencyHz, reading.powerDbm);
      this.firstColdSeconds += tookSeconds;
    }
    return reading;
  }

  /** The look by itself, for a job that is no sweep. Unless it is thorough, a warm-up of many seconds can escape it. */
  lookAlone(frequencyHz: number, isThorough: boolean): Promise<Findings['settling']> {
    this.isUntested = isThorough;
    return this.learn(frequencyHz, []);
  }

  /** Notes what the readings could not rule out. Call it when the sweep ends, however it ends. */
  conclude(): void {
    const boundDb = this.tally?.boundDb() ?? 0;
    if (boundDb > NOTABLE_DOUBT_DB) this.note({ unsettled: { boundDb, pulsed: false } });
  }

  /** The source stays on for about twice the first cold pass. A long pass leaves a slow warm-up to the sweep's own repeats. */
  private get needsSlowLook(): boolean {
    return this.isUntested && this.firstColdSeconds < SLOW_LOOK.underColdSeconds;
  }

  private async take(visit: Visit): Promise<Taken> {
    const taken = await this.time(visit);
    this.tally?.add(taken.reading, taken.tookSeconds, !visit.isWatching);
    return taken;
  }

  private async time(visit: Visit): Promise<Taken> {
    const beforeSeconds = this.reader.busySeconds;
    const reading = await this.reader.read(visit);
    const busySeconds = this.reader.busySeconds - beforeSeconds;
    // A reading lasts at least as long as it integrates, even on a simulated bench that skips the time.
    const tookSeconds = Math.max(busySeconds, visit.seconds, reading.integrationSeconds ?? 0);
    return { reading, busySeconds, tookSeconds };
  }

  private async settle({ frequencyHz, look }: Visit): Promise<void> {
    const beforeSeconds = this.spentSeconds;
    if (this.hasLooked) await this.watch([], frequencyHz, 'hot', this.waitSeconds);
    else if (look) await this.lookAhead(look, frequencyHz);
    else await this.look(this.watchHz ?? frequencyHz, []);
    this.hasLooked = true;
    this.bench.power.warmUpSeconds = this.waitSeconds;
    this.owedSeconds += this.spentSeconds - beforeSeconds;
  }

  /** Keeps the visits' readings as spares, unless they hint at a change: then they only begin a longer look. */
  private async lookAhead(visits: readonly Visit[], firstHz: number): Promise<void> {
    const { restoreCount } = this.reader;
    const taken: Taken[] = [];
    const hot: Watched[] = [];
    let isBlind = false;
    for (const visit of visits) {
      const next = await this.time(visit);
      const { reading, tookSeconds } = next;
      taken.push(next);
      hot.push({ reading, startSeconds: lengthSeconds(hot), endSeconds: lengthSeconds(hot) + tookSeconds });
      const yDb = reading.powerDbm - (this.coldDbm.get(firstHz) ?? Infinity);
      isBlind = !isTelling(reading) || (taken.length === 1 && yDb < LEAST_LOOKING_Y_DB);
      if (isBlind) break;
    }
    const isClean = !isBlind && restoreCount === this.reader.restoreCount && !hintsAtChange(hot, SIGMAS.riseInKept);
    const isKept = isClean && !this.needsSlowLook;
    for (const { reading, busySeconds, tookSeconds } of taken) {
      this.tally?.add(reading, tookSeconds, isKept);
      this.unkeptBusySeconds += busySeconds;
      if (isKept) continue;
      this.spentSeconds += tookSeconds;
      this.lookSeconds += busySeconds;
    }
    if (isKept) this.spares = taken;
    else
      await this.look(
        isBlind ? (this.watchHz ?? firstHz) : firstHz,
        hot.filter(({ reading }) => isTelling(reading)),
      );
  }

  /** Leaves the source on and settled, as far as this run or its calibration can tell. */
  private async look(frequencyHz: number, begun: Watched[]): Promise<void> {
    const seen = await this.learn(frequencyHz, begun);
    const settling = seen ?? this.inCalibration;
    if (!settling) return;
    this.waitSeconds = settling.waitSeconds;
    this.note({ settling });
    if (!seen) await this.watch([], frequencyHz, 'hot', this.waitSeconds);
  }

  private async learn(frequencyHz: number, begun: Watched[]): Promise<Findings['settling']> {
    const first = await this.glance(frequencyHz, begun);
    if (!first) return undefined;
    // Drift moves the cold reading too. The first of them may hold the source's dying away.
    const cold = await this.watch(
      [],
      frequencyHz,
      'cold',
      Math.max(DRIFT_SECONDS, 2 * lengthSeconds(first)),
      FEWEST_READINGS,
    );
    const drift = fitSlope(cold.slice(1));
    const isSeenAtFirst = sigmasOf(fitTransient(first, drift).changeDb) > SIGMAS.beyondDrift;
    if (!isSeenAtFirst) return undefined;

    const hot: Watched[] = [];
    for (let seconds = 2 * lengthSeconds(first); ; seconds = Math.min(LONGEST_WAIT_SECONDS, WATCH_GROWTH * seconds)) {
      await this.watch(hot, frequencyHz, 'hot', seconds, FEWEST_READINGS);
      const { changeDb, timeConstantSeconds } = fitTransient(hot, drift);
      const isSeen = sigmasOf(changeDb) > SIGMAS.beyondDrift && Math.abs(changeDb.value) > NOTABLE_DB;
      if (!isSeen && seconds >= LONGEST_GLANCE_SECONDS) return undefined;
      // A source that was on a moment ago shows less than it will after a long rest.
      const foldings = Math.log(Math.max(ASSUMED_INPUTS.sourceSettlingDb, Math.abs(changeDb.value)) / SETTLED_DB);
      const settled = isSeen && timeConstantSeconds * foldings <= seconds;
      if (!settled && seconds < LONGEST_WAIT_SECONDS) continue;
      const waitSeconds = Math.min(LONGEST_WAIT_SECONDS, timeConstantSeconds * foldings);
      const seenDb = changeDb.value * (1 - Math.exp(-seconds / timeConstantSeconds));
      return { changeDb: seenDb, waitSeconds, settled };
    }
  }

  /** The first hot readings, if they surely change. */
  private async glance(frequencyHz: number, hot: Watched[]): Promise<Watched[] | null> {
    const [begunSeconds, fewest] = [lengthSeconds(hot), hot.length + FEWEST_READINGS];
    for (let seconds = GLANCE_SECONDS; seconds <= LONGEST_GLANCE_SECONDS;) {
      await this.watch(hot, frequencyHz, 'hot', begunSeconds + seconds, fewest);
      if (!hot.every(({ reading }) => isTelling(reading))) return null;
      const { changeDb } = fitTransient(hot, null);
      if (sigmasOf(changeDb) > SIGMAS.sure && Math.abs(changeDb.value) > NOTABLE_DB) return hot;
      // A real slope gains significance as the 1.5th power of the time, so ever more is asked of a hint.
      const riseSigmas = SIGMAS.hintOfRise * (seconds / GLANCE_SECONDS) ** 0.75;
      const isOpen = this.needsSlowLook && seconds < SLOW_LOOK.longestSeconds && mayRiseSlowly(hot);
      if (hintsAtChange(hot, riseSigmas)) seconds *= 2;
      else if (isOpen) seconds += LONGEST_VISIT_SECONDS;
      else return null;
    }
    return null;
  }

  /** Adds readings to `watched` until it spans `untilSeconds`. They start short, to resolve a quick change. */
  private async watch(
    watched: Watched[],
    frequencyHz: number,
    state: SourceState,
    untilSeconds: number,
    fewest = 0,
  ): Promise<Watched[]> {
    if (untilSeconds > ANNOUNCED_FROM_SECONDS) this.onWait(frequencyHz);
    while (lengthSeconds(watched) < untilSeconds || watched.length < fewest) {
      const startSeconds = lengthSeconds(watched);
      const wantedSeconds = Math.min(LONGEST_VISIT_SECONDS, 0.6 * startSeconds, untilSeconds - startSeconds);
      const seconds = Math.max(SHORTEST_VISIT_SECONDS, wantedSeconds);
      const { reading, busySeconds, tookSeconds } = await this.take({ frequencyHz, state, seconds, isWatching: true });
      this.unkeptBusySeconds += busySeconds;
      this.spentSeconds += tookSeconds;
      if (this.waitSeconds === 0) this.lookSeconds += busySeconds;
      watched.push({ reading, startSeconds, endSeconds: startSeconds + tookSeconds });
    }
    return watched;
  }
}

function isTelling({ overload, relativeError }: Reading): boolean {
  return !overload && Boolean(relativeError);
}

function hintsAtChange(hot: readonly Watched[], riseSigmas: number): boolean {
  const slope = fitSlope(hot);
  return slope.value > riseSigmas * slope.sigma || sigmasOf(fitTransient(hot, null).changeDb) > SIGMAS.hint;
}

function mayRiseSlowly(hot: readonly Watched[]): boolean {
  const slope = fitSlope(hot);
  return slope.value + SIGMAS.ruledOut * slope.sigma > SLOWEST_RISE_DB_PER_SECOND;
}

function lengthSeconds(watched: readonly Watched[]): number {
  return watched.at(-1)?.endSeconds ?? 0;
}
