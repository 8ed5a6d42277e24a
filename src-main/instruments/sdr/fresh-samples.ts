import { InstrumentError } from '../../../src-shared/core/errors';
import { formatFrequency } from '../../../src-shared/core/quantity';
import { CounterWatch } from './counter-watch';
import { BLOCK_BYTES, blockSeconds, BYTES_PER_SAMPLE, type CommandName } from './protocol';
import type { RadioModel } from './radio-models';
import { SampleClock } from './sample-clock';
import type { Listener, SampleStream } from './sample-stream';

/** Dropped after the counter, for the level to settle. */
const AFTER_COUNTER_SECONDS = 0.005;
/** A server that has sent this much, and for this long, without the counter is taken to have none. */
const COUNTER_PATIENCE = { bytes: 4 * BLOCK_BYTES, ms: 1000 };
/** Far longer than a retune, so a count that was held this long is not a retune's that came late. */
const HELD_COUNTER_SECONDS = 0.5;
const SLOWEST_RATE_HZ = 225_001;
/** Without the counter: the blocks that a server may be filling and sending, and the network's least delay. */
const MARGIN = { blocks: 2, seconds: 0.1 };
/** The nearest two rates in common use, 2.4 and 2.5 MS/s, differ by 4 %. */
const RATE_TOLERANCE = 0.03;
/** A busy computer upsets a short count, so one that disagrees goes on. */
const COUNT = { leastBlocks: 4, leastSeconds: 0.2, furtherSeconds: 3 };
/** Stalls can make even that count too low by a quarter, and a backlog too high by any share. Such a one goes on longer. */
const DOUBTFUL_COUNT = { leastShare: 0.75, furtherSeconds: 10 };

/**
 * Gives samples that were all taken after they were asked for, and after every command sent so far had acted. One call
 * must end before the next begins, or what is left of one count could pass for the next.
 */
export class FreshSamples {
  hasCounter = false;
  private countsDuringRetune = true;
  private sampleRateHz = SLOWEST_RATE_HZ;
  /** When the server will have carried out the commands sent so far. */
  private idleMs = 0;

  constructor(
    private readonly stream: SampleStream,
    private readonly model: RadioModel,
  ) {}

  send(name: CommandName, value: number): Promise<void> {
    this.idleMs = Math.max(this.idleMs, performance.now()) + 1000 * this.model.commandSeconds;
    return this.stream.send(name, value);
  }

  /** Where there is one, all that follows is fresh. */
  private async findCounter(): Promise<void> {
    if (this.model.lacksCounter) return;
    const watch = new CounterWatch();
    const startMs = performance.now();
    let count = 0;
    const look: Listener = (bytes) => {
      watch.scan(bytes, 0);
      count += bytes.length;
      const isOver = count >= COUNTER_PATIENCE.bytes && performance.now() - startMs >= COUNTER_PATIENCE.ms;
      return watch.bytesSince !== null || isOver ? 0 : null;
    };
    const seconds = COUNTER_PATIENCE.bytes / BYTES_PER_SAMPLE / SLOWEST_RATE_HZ;
    await this.stream.send('counter', 1);
    await this.stream.listen([look], seconds, 'too few samples came');
    await this.stream.send('counter', 0);
    this.hasCounter = watch.bytesSince !== null;
    if (this.hasCounter) await this.stream.listen([this.pastCounter(watch)], seconds, 'the counter did not end');
  }

  /** The count that `checkRate` judges starts here. */
  async setRate(sampleRateHz: number, signal: AbortSignal): Promise<void> {
    await this.send('sampleRate', sampleRateHz);
    this.sampleRateHz = sampleRateHz;
    this.stream.clock = null;
    const wasKnown = this.hasCounter;
    if (!wasKnown) await this.findCounter();
    if (wasKnown || !this.hasCounter) await this.take(0, () => undefined, signal);
    this.stream.clock = new SampleClock(sampleRateHz);
  }

  async checkRate(signal: AbortSignal): Promise<void> {
    const { sampleRateHz, stream } = this;
    const clock = (stream.clock ??= new SampleClock(sampleRateHz));
    const leastSeconds = Math.max(COUNT.leastSeconds, COUNT.leastBlocks * blockSeconds(sampleRateHz));
    const mostSeconds = leastSeconds + DOUBTFUL_COUNT.furtherSeconds;
    let countedHz = 0;
    const agrees = (): boolean => Math.abs(countedHz / sampleRateHz - 1) <= RATE_TOLERANCE;
    const count: Listener = () => {
      if (agrees()) return 0;
      if (clock.countedSeconds < leastSeconds) return null;
      countedHz = clock.countedRateHz() ?? 0;
      const { furtherSeconds } = countedHz >= DOUBTFUL_COUNT.leastShare * sampleRateHz ? DOUBTFUL_COUNT : COUNT;
      return agrees() || clock.countedSeconds > leastSeconds + furtherSeconds ? 0 : null;
    };
    if (count(Buffer.alloc(0)) === null) await stream.listen([count], mostSeconds, 'too few samples came', signal);
    clock.endCount();
    if (agrees()) return;
    const cause =
      countedHz < sampleRateHz
        ? 'It lacks that rate, or samples are lost or held up: by the USB port, the network, or a busy computer at ' +
          'either end. Close other programs and try again, or choose a lower sampleRateHz.'
        : 'It lacks that rate, or a busy computer let samples pile up. Try again, or choose another sampleRateHz.';
    const found =
      countedHz > 0 ? `about ${formatFrequency(Number(countedHz.toPrecision(3)))} arrives` : 'too few came to count';
    throw new InstrumentError(
      `The radio was asked for a sample rate of ${formatFrequency(sampleRateHz)}, but ${found}. ${cause}`,
    );
  }

  /**
   * Hands at least `sampleCount` fresh samples to `use`, in pieces, after tuning to `retuneHz` if that is given. A Stop
   * ends it once any fence is behind it.
   */
  async take(
    sampleCount: number,
    use: (bytes: Buffer) => void,
    signal?: AbortSignal,
    retuneHz?: number,
  ): Promise<void> {
    signal?.throwIfAborted();
    let wanted = BYTES_PER_SAMPLE * sampleCount;
    const collect: Listener = (bytes) => {
      // The rest of a block has been waited for, and is as fresh.
      const piece = bytes.subarray(0, Math.max(0, wanted + BLOCK_BYTES));
      if (piece.length > 0) use(piece);
      wanted -= piece.length;
      return wanted <= 0 || signal?.aborted ? piece.length : null;
    };
    const seconds = sampleCount / this.sampleRateHz;
    if (retuneHz !== undefined && this.hasCounter && this.countsDuringRetune) {
      this.countsDuringRetune = await this.afterRetune(retuneHz, collect, seconds);
      if (!this.countsDuringRetune) await this.afterCounter(collect, seconds, HELD_COUNTER_SECONDS);
    } else {
      if (retuneHz !== undefined) await this.send('frequency', retuneHz);
      if (this.hasCounter) await this.afterCounter(collect, seconds);
      else await this.listen([this.pastTime(this.freshMs()), collect], seconds, signal);
    }
    signal?.throwIfAborted();
  }

  /** Commands run in order, so whatever follows the counter was taken after all that was sent before it. */
  private async afterCounter(collect: Listener, seconds: number, heldSeconds = 0): Promise<void> {
    const watch = new CounterWatch(heldSeconds > 0 ? BYTES_PER_SAMPLE * heldSeconds * this.sampleRateHz : undefined);
    await this.stream.send('counter', 1);
    await this.listen([this.toCounter(watch), this.pastCounter(watch), collect], heldSeconds + seconds);
  }

  /**
   * Runs the counter for just as long as the retune takes, which saves waiting a block to see it. False, with nothing
   * collected, if it has not shown in good time.
   */
  private async afterRetune(frequencyHz: number, collect: Listener, seconds: number): Promise<boolean> {
    await this.stream.send('counter', 1);
    await this.send('frequency', frequencyHz);
    await this.stream.send('counter', 0);
    const watch = new CounterWatch();
    const overdue = this.pastTime(this.freshMs());
    const toCounter: Listener = (bytes) => {
      const used = watch.scan(bytes, 0);
      return watch.bytesSince === null ? overdue(bytes) : used;
    };
    const ifSeen =
      (next: Listener): Listener =>
      (bytes) =>
        watch.bytesSince === null ? 0 : next(bytes);
    await this.listen([toCounter, ifSeen(this.pastCounter(watch)), ifSeen(collect)], seconds);
    return watch.bytesSince !== null;
  }

  /** Samples taken from then on follow every command so far, going by the margin. */
  private freshMs(): number {
    const marginSeconds = MARGIN.blocks * blockSeconds(this.sampleRateHz) + MARGIN.seconds;
    return Math.max(this.idleMs, performance.now()) + 1000 * marginSeconds;
  }

  private listen(listeners: readonly Listener[], seconds: number, signal?: AbortSignal): Promise<void> {
    const waitSeconds = (this.freshMs() - performance.now()) / 1000;
    return this.stream.listen(listeners, waitSeconds + seconds, 'fresh samples did not come', signal);
  }

  /** The counter is ended only once it has been seen: a timed pulse can vanish in the queue behind a retune. */
  private toCounter(watch: CounterWatch): Listener {
    return (bytes) => {
      const used = watch.scan(bytes, 0);
      if (watch.bytesSince === null) return null;
      this.stream.send('counter', 0).catch((error: unknown) => this.stream.lost(String(error)));
      return used;
    };
  }

  private pastCounter(watch: CounterWatch): Listener {
    const enough = BYTES_PER_SAMPLE * Math.ceil(AFTER_COUNTER_SECONDS * this.sampleRateHz);
    return (bytes) => {
      const used = watch.scan(bytes, enough);
      return (watch.bytesSince ?? 0) >= enough ? used : null;
    };
  }

  /** Waiting clears no queue, so this goes by when the samples were taken, once the rate is there to tell that. */
  private pastTime(freshMs: number): Listener {
    return (bytes) => ((this.stream.clock?.takenMs ?? performance.now()) >= freshMs ? bytes.length : null);
  }
}
