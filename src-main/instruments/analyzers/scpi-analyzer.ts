import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { CommandTrial } from '../../../src-shared/api/checkout';
import { InstrumentError } from '../../../src-shared/core/errors';
import type { AnalyzerCommand } from '../../../src-shared/setup/instrument-profile';
import type { ReceiverSetup } from '../../../src-shared/setup/instrument-setup';
import type { ReceiverSettings } from '../../../src-shared/setup/run';
import { formatFrequency } from '../../../src-shared/core/quantity';
import { Commands, overridden } from '../commands';
import { asBoolean, asKeyword, asNumber, type Parser } from '../replies';
import type { Connection, PowerSample, Receiver, Spellings } from '../roles';
import { expectSweepTime } from '../sweep-time';
import { traceStatistics } from '../trace-statistics';
import { Corrections } from './corrections';
import { joinedSweep } from './joined-sweep';
import type { AnalyzerModel } from './model';
import { applyNoiseSettings } from './noise-settings';
import { readNoiseSettings } from './read-settings';
import { tryAnalyzerCommands } from './try-commands';

interface Acquired {
  levelsDbm: number[];
  integrationSeconds: number;
  overloadBit: boolean;
}

const POLL_MS = 10;
/** A sweep is drawn from the left, so its last points are the last to change. */
const TAIL_POINTS = 16;
const LEVEL_ROUNDING_DB = 0.01;
/** An analyzer takes no command during a sweep, so a far longer one than was asked for would hold up "off". */
const MAX_EXTRA_SWEEP_SECONDS = 5;

/** Reads noise as the mean of a zero-span sweep with a power detector. */
export class ScpiAnalyzer implements Receiver {
  private readonly commands: Commands<AnalyzerCommand>;
  private readonly options: ReceiverSetup;
  private tunedHz: number | null = null;
  private sweepTime: { askedSeconds: number; seconds: number } | null = null;
  /** Whether single commands have just given a reading. They come first, as a fault in one can be named. */
  private isProven = false;
  private referenceLevelDbm: number | null = null;
  private alignmentFound: string | null = null;
  private lastLevelsDbm: number[] = [];
  /** Null until `hold`. */
  private corrections: Corrections | null = null;
  private mayBeLocked = false;

  constructor(
    { link, options }: Connection<ReceiverSetup>,
    readonly model: AnalyzerModel,
  ) {
    this.commands = new Commands(link, overridden(model.commands, options.commands));
    this.options = options;
  }

  async configure(signal: AbortSignal): Promise<ReceiverSettings> {
    const { commands } = this;
    this.forget();
    await commands.errors(signal);
    // An alignment between hot and cold would shift the gain. A second call must not take our own "off" for the user's.
    this.alignmentFound ??= await commands.askIfAble('getAlignment', asKeyword, { signal });
    if (this.alignmentFound !== null) await commands.apply('setAlignment', 'OFF', signal);
    const settings = await applyNoiseSettings(commands, this.model, this.options, signal);
    this.referenceLevelDbm = settings.referenceLevelDbm;
    return settings;
  }

  async hold(signal: AbortSignal): Promise<void> {
    const { commands, model } = this;
    if (model.keyLock && commands.has('getError')) {
      const wasLocked = this.mayBeLocked;
      this.mayBeLocked = true;
      await commands.link.write(`${model.keyLock} ON`, signal);
      if ((await commands.errors(signal)).length > 0) this.mayBeLocked = wasLocked;
    }
    this.corrections ??= await Corrections.find(commands, !model.hangsOnUnknownQuery, signal);
  }

  async readSettings(signal: AbortSignal): Promise<ReceiverSettings> {
    const settings = await readNoiseSettings(this.commands, this.model, signal);
    await this.corrections?.expectOff(signal);
    return settings;
  }

  async readPower(frequencyHz: number, seconds: number, signal: AbortSignal): Promise<PowerSample> {
    try {
      // The user's own commands may not bear joining.
      const joins = this.isProven && this.model.joinsCommands && Object.keys(this.options.commands ?? {}).length === 0;
      const { levelsDbm, integrationSeconds, overloadBit } = await (joins
        ? this.acquireJoined(frequencyHz, seconds, signal)
        : this.acquire(frequencyHz, seconds, signal));
      const overload = overloadBit || this.isOffScale(levelsDbm);
      const statistics = traceStatistics(levelsDbm, overload);
      if (!overload && levelsDbm.length > 1 && isDeepStrictEqual(levelsDbm, this.lastLevelsDbm)) {
        throw new InstrumentError(
          'The analyzer sent the same trace twice, so it is not sweeping. Check its trigger and trace mode.',
        );
      }
      this.lastLevelsDbm = levelsDbm;
      this.isProven = true;
      return { ...statistics, integrationSeconds, overload };
    } catch (error) {
      this.forget();
      throw error;
    }
  }

  tryCommands(frequencyHz: number, signal: AbortSignal, spellings: Spellings): Promise<CommandTrial[]> {
    const { model, options } = this;
    const { link } = this.commands;
    const withOverrides = (commands: Record<string, string>): Receiver =>
      new ScpiAnalyzer({ link, identity: '', options: { ...options, commands } }, model);
    return tryAnalyzerCommands({ link, model, options, signal, frequencyHz, spellings, withOverrides });
  }

  async release(): Promise<void> {
    if (this.mayBeLocked) await this.commands.link.write(`${this.model.keyLock} OFF`);
    this.mayBeLocked = false;
    if (this.alignmentFound !== null) await this.commands.send('setAlignment', this.alignmentFound);
    await this.commands.send('release');
  }

  private readonly asWholeTrace: Parser<number[]> = (payload) => {
    const levelsDbm = this.model.parseTrace(payload);
    const { tracePoints = levelsDbm.length } = this.model;
    if (levelsDbm.length === tracePoints) return levelsDbm;
    throw new InstrumentError(`the trace has ${levelsDbm.length} points, not ${tracePoints}`);
  };

  private forget(): void {
    this.tunedHz = this.sweepTime = null;
    this.isProven = false;
  }

  private async acquire(frequencyHz: number, seconds: number, signal: AbortSignal): Promise<Acquired> {
    for (const name of this.corrections?.repeated ?? []) await this.commands.send(name, undefined, signal);
    await this.tune(frequencyHz, signal);
    const integrationSeconds = await this.useSweepTime(seconds, signal);
    const levelsDbm = await this.sweep(integrationSeconds, signal);
    if (this.corrections) await this.expectUnmoved(frequencyHz, integrationSeconds, signal);
    const overloadBit = await this.hasBits('getOverload', this.model.overloadMask, signal);
    await this.commands.expectNoErrors(`while measuring at ${formatFrequency(frequencyHz)}`, signal);
    return { levelsDbm, integrationSeconds, overloadBit };
  }

  /** The next tuning would hide a change in these two, so they cannot wait for a check of the settings. */
  private async expectUnmoved(frequencyHz: number, sweepSeconds: number, signal: AbortSignal): Promise<void> {
    await this.acceptFrequency(frequencyHz, await this.commands.ask('getFrequency', asNumber, { signal }), signal);
    expectSweepTime(sweepSeconds, await this.commands.ask('getSweepTime', asNumber, { signal }));
  }

  /** Makes every check of `acquire`, in one message. */
  private async acquireJoined(frequencyHz: number, seconds: number, signal: AbortSignal): Promise<Acquired> {
    const { commands, model, sweepTime } = this;
    const swept = await joinedSweep(commands, signal, {
      repeated: this.corrections?.repeated ?? [],
      frequencyHz: this.tunedHz === frequencyHz ? null : frequencyHz,
      sweepSeconds: sweepTime?.askedSeconds === seconds ? null : roundedSeconds(seconds),
      workSeconds: 2 * Math.max(seconds, sweepTime?.seconds ?? 0),
      parseTrace: this.asWholeTrace,
    });
    await this.acceptFrequency(frequencyHz, swept.frequencyHz, signal);
    if (this.corrections && sweepTime?.askedSeconds === seconds) expectSweepTime(sweepTime.seconds, swept.sweepSeconds);
    this.acceptSweepTime(seconds, swept.sweepSeconds);
    await commands.expectNoErrors(`while measuring at ${formatFrequency(frequencyHz)}`, signal, swept.error);
    return {
      levelsDbm: swept.levelsDbm,
      integrationSeconds: swept.sweepSeconds,
      overloadBit: (swept.status & (model.overloadMask ?? 0)) !== 0,
    };
  }

  private async tune(frequencyHz: number, signal: AbortSignal): Promise<void> {
    if (this.tunedHz === frequencyHz) return;
    await this.commands.send('setFrequency', frequencyHz, signal);
    await this.acceptFrequency(frequencyHz, await this.commands.ask('getFrequency', asNumber, { signal }), signal);
  }

  private async acceptFrequency(frequencyHz: number, actualHz: number, signal: AbortSignal): Promise<void> {
    if (Math.abs(actualHz - frequencyHz) > Math.max(1, frequencyHz * 1e-8)) {
      // The analyzer's own complaint must not be blamed on the next command.
      await this.commands.errors(signal);
      throw new InstrumentError(
        `The analyzer is at ${formatFrequency(actualHz)}, not ${formatFrequency(frequencyHz)}. Keep the sweep within its range.`,
      );
    }
    this.tunedHz = frequencyHz;
  }

  private async useSweepTime(askedSeconds: number, signal: AbortSignal): Promise<number> {
    if (this.sweepTime?.askedSeconds === askedSeconds) return this.sweepTime.seconds;
    await this.commands.send('setSweepTime', roundedSeconds(askedSeconds), signal);
    const seconds = await this.commands.ask('getSweepTime', asNumber, { signal });
    this.acceptSweepTime(askedSeconds, seconds);
    return seconds;
  }

  private acceptSweepTime(askedSeconds: number, seconds: number): void {
    if (seconds <= 0 || seconds > askedSeconds + MAX_EXTRA_SWEEP_SECONDS) {
      throw new InstrumentError(`The analyzer's sweep time is ${seconds} s after being asked for ${askedSeconds} s.`);
    }
    this.sweepTime = { askedSeconds, seconds };
  }

  /** Gives the trace of a new, whole sweep. */
  private async sweep(seconds: number, signal: AbortSignal): Promise<number[]> {
    const { commands, model } = this;
    const readTrace = (): Promise<number[]> => commands.ask('getTrace', this.asWholeTrace, { signal });
    const answers = commands.text('sweep').includes('?');
    const tellsEnd = (answers || commands.has('getComplete')) && !model.answersEarly;
    const oldTail = tellsEnd || commands.has('getSweeping') ? null : (await readTrace()).slice(-TAIL_POINTS);

    const startMs = performance.now();
    const unfinished = new InstrumentError('The analyzer did not finish its sweep.');
    const patiently = { signal, workSeconds: 2 * seconds };
    if (!answers) await commands.send('sweep', undefined, signal);
    else if (!(await commands.ask('sweep', asBoolean, patiently))) throw unfinished;
    if ((await commands.askIfAble('getComplete', asBoolean, patiently)) === false) throw unfinished;
    if (!tellsEnd) await sleep(Math.max(0, startMs + seconds * 1000 - performance.now()), undefined, { signal });

    const deadlineMs = performance.now() + (seconds + commands.link.timeoutSeconds) * 1000;
    do {
      if (!(await this.hasBits('getSweeping', model.sweepingMask, signal))) {
        const levelsDbm = await readTrace();
        const tail = levelsDbm.slice(-TAIL_POINTS);
        // A clipped trace looks the same after every sweep.
        const isClipped = new Set(tail).size === 1 && this.isOffScale(tail);
        if (isClipped || !isDeepStrictEqual(tail, oldTail)) return levelsDbm;
      }
      await sleep(POLL_MS, undefined, { signal });
    } while (performance.now() < deadlineMs);
    throw unfinished;
  }

  private async hasBits(name: AnalyzerCommand, mask: number | undefined, signal: AbortSignal): Promise<boolean> {
    return (((await this.commands.askIfAble(name, asNumber, { signal })) ?? 0) & (mask ?? 0)) !== 0;
  }

  /** The only sign of overload on an analyzer with no status bit for it. */
  private isOffScale(levelsDbm: readonly number[]): boolean {
    const topDbm = (this.referenceLevelDbm ?? Infinity) - LEVEL_ROUNDING_DB;
    return levelsDbm.some((levelDbm) => levelDbm >= topDbm);
  }
}

function roundedSeconds(seconds: number): number {
  return Number(seconds.toPrecision(6));
}
