import type { CommandTrial } from '../../../src-shared/api/checkout';
import type { AnalyzerCommand } from '../../../src-shared/setup/instrument-profile';
import type { ReceiverSetup } from '../../../src-shared/setup/instrument-setup';
import type { ReceiverSettings } from '../../../src-shared/setup/run';
import { Commands, overridden } from '../commands';
import { asKeyword } from '../replies';
import type { Connection, PowerSample, Receiver, SpanReader, Spellings } from '../roles';
import { BLOCK_COUNT, traceStatistics } from '../trace-statistics';
import { Corrections } from './corrections';
import { askedTogether } from './joined-queries';
import type { AnalyzerModel } from './model';
import { applyNoiseSettings } from './noise-settings';
import { PanelLock } from './panel-lock';
import { readNoiseSettings, settingQueries } from './read-settings';
import { countFrom } from './span-model';
import { ScpiSpanReader } from './span-reader';
import { TraceReader } from './trace-reader';
import { tryAnalyzerCommands } from './try-commands';

/** Enough to measure a reading's scatter to 18 % on a slow link, and to 9 % on any other that has a baud rate. */
const ZERO_SPAN_POINTS = { slow: 16, other: 64 };

/** Reads noise from the sweeps of a power detector: as the mean of one in zero span, or across a span. */
export class ScpiAnalyzer implements Receiver {
  readonly spans?: SpanReader;
  private readonly commands: Commands<AnalyzerCommand>;
  private readonly options: ReceiverSetup;
  private readonly traces: TraceReader;
  private readonly panel?: PanelLock;
  private alignmentFound: string | null = null;
  private taken: ReadonlySet<AnalyzerCommand> = new Set();
  /** Null until `hold`. */
  private corrections: Corrections | null = null;

  constructor(
    { link, options }: Connection<ReceiverSetup>,
    readonly model: AnalyzerModel,
  ) {
    this.commands = new Commands(link, overridden(model.commands, options.commands));
    this.options = options;
    // The user's own commands may not bear joining.
    const mayJoin = Boolean(model.joinsCommands) && Object.keys(options.commands ?? {}).length === 0;
    this.traces = new TraceReader(this.commands, model, mayJoin);
    if (model.keyLock) this.panel = new PanelLock(this.commands, model.keyLock);
    if (model.bands) this.spans = new ScpiSpanReader(this.traces, model, model.bands);
  }

  async configure(signal: AbortSignal): Promise<ReceiverSettings> {
    const { commands } = this;
    await this.traces.idle(signal);
    this.traces.reset();
    await commands.errors(signal);
    // An alignment between hot and cold would shift the gain. A second call must not take our own "off" for the user's.
    this.alignmentFound ??= await commands.askIfAble('getAlignment', asKeyword, { signal });
    if (this.alignmentFound !== null) await commands.apply('setAlignment', 'OFF', signal);
    const { settings, taken } = await applyNoiseSettings(commands, this.model, this.options, signal);
    this.taken = taken;
    this.traces.settings = settings;
    return settings;
  }

  async hold(signal: AbortSignal): Promise<void> {
    const { commands, model } = this;
    await this.panel?.lock(signal);
    this.corrections ??= await Corrections.find(commands, !model.hangsOnUnknownQuery, this.taken, signal);
    this.traces.repeated = this.corrections.repeated;
  }

  async readSettings(signal: AbortSignal): Promise<ReceiverSettings> {
    const { commands, corrections, traces } = this;
    await traces.idle(signal);
    const together = traces.joins ? [...settingQueries(commands), ...(corrections?.queries.values() ?? [])] : [];
    const ask = await askedTogether(commands, together, signal);
    const settings = await readNoiseSettings(commands, this.model, ask, traces.spanHz);
    await corrections?.expectOff(ask);
    return settings;
  }

  async readPower(frequencyHz: number, seconds: number, signal: AbortSignal): Promise<PowerSample> {
    const aim = { centreHz: frequencyHz, spanHz: 0, points: this.zeroSpanPoints(), seconds };
    const { levelsDbm, integrationSeconds, overload } = await this.traces.read(aim, signal);
    const sample = { ...traceStatistics(levelsDbm, overload), integrationSeconds, overload };
    const isRough = sample.relativeError !== null && levelsDbm.length < BLOCK_COUNT;
    return isRough ? { ...sample, scatterBlocks: levelsDbm.length } : sample;
  }

  tryCommands(frequencyHz: number, signal: AbortSignal, spellings: Spellings): Promise<CommandTrial[]> {
    const { model, options } = this;
    const { link } = this.commands;
    const withOverrides = (commands: Record<string, string>): Receiver =>
      new ScpiAnalyzer({ link, identity: '', options: { ...options, commands } }, model);
    return tryAnalyzerCommands({ link, model, options, signal, frequencyHz, spellings, withOverrides });
  }

  async release(): Promise<void> {
    await this.traces.idle();
    await this.panel?.unlock();
    await this.traces.release();
    if (this.alignmentFound !== null) await this.commands.send('setAlignment', this.alignmentFound);
    await this.commands.send('release');
  }

  /** Null leaves the trace as long as it is, which costs nothing on a fast link. */
  private zeroSpanPoints(): number | null {
    const { commands, model, traces } = this;
    const { pointCounts } = model;
    if (!pointCounts || !commands.has('setPoints') || commands.link.bytesPerSecond === undefined) return null;
    const fewest = pointCounts.fewestInZeroSpan ?? pointCounts.fewest;
    return countFrom(ZERO_SPAN_POINTS[traces.isSlow ? 'slow' : 'other'], { ...pointCounts, fewest });
  }
}
