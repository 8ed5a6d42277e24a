import { InputError, InstrumentError, messageOf } from '../../src-shared/core/errors';
import { formatFrequency } from '../../src-shared/core/quantity';
import type { Reading, ReceiverSettings } from '../../src-shared/setup/run';
import { NoiseReader } from './noise-reader';
import type { OpenBench } from './session';
import { LONGEST_VISIT_SECONDS, type Visit } from './sweep-plan';

/** A check is due after either of these, once it would cost no more than its share of the time. */
const USUAL_GAP = { readings: 16, ms: 2000 };
const CHECK_SHARE = 0.03;
/** However slow the link, a check is due after either of these. */
const LONGEST_GAP = { readings: 256, ms: 30_000 };
const MOST_CHANGES_IN_A_ROW = 3;
/** The source is off by then, so this delays only the end of the job. */
const LAST_CHECK_MS = 3000;

const SETTING_NAMES: Record<keyof ReceiverSettings, string> = {
  rbwHz: 'resolution bandwidth',
  vbwHz: 'video bandwidth',
  attenuationDb: 'attenuation',
  preamp: 'preamplifier',
  referenceLevelDbm: 'reference level',
  detector: 'detector',
};

/** Keeps account of which readings the checks vouch for. */
export interface Ledger {
  /** The settings held for the readings since the last check. */
  confirm(): void;
  /** They may not have. Gives the readings to take again. */
  doubt(cause: string): readonly Reading[];
  addRetaken(reading: Reading): void;
}

/** Reads the receiver's settings back between readings. After a change it sets the receiver up and reads again. */
export class WatchedReader extends NoiseReader {
  private readonly visits = new WeakMap<Reading, Visit>();
  private uncheckedCount = 0;
  private checkedMs = performance.now();
  private checkCostMs = 0;
  private isHeld = false;
  private isRetaking = false;
  /** A change that was found on the way to recovering from a fault. */
  private foundChange: string | null = null;

  constructor(
    bench: OpenBench,
    signal: AbortSignal,
    private readonly ledger: Ledger,
  ) {
    super(bench, signal);
  }

  override async read(visit: Visit): Promise<Reading> {
    if (this.foundChange !== null || this.isDue()) await this.check();
    return this.take(visit);
  }

  /** Resolves once every reading so far is either vouched for or has been taken again. */
  async check(): Promise<void> {
    if (this.uncheckedCount === 0) return;
    let owed: Visit[] | undefined;
    for (let round = 1; ; round++) {
      const cause = this.foundChange ?? (await this.findChange(this.signal));
      const suspect = this.conclude(cause);
      this.isRetaking = false;
      if (cause === null) return;
      this.mustRestore = true;
      owed ??= suspect.map((reading) => this.visitOf(reading));
      if (owed.length === 0) return;
      if (round > MOST_CHANGES_IN_A_ROW) throw new InstrumentError(`The receiver's settings do not hold. ${cause}`);
      this.isRetaking = true;
      for (const visit of owed) this.ledger.addRetaken(await this.take(visit));
    }
  }

  /** For a job that was stopped or has failed, once its source is off. What it cannot vouch for stays unchecked. */
  async lastCheck(): Promise<void> {
    if (this.uncheckedCount === 0 || this.isRetaking) return;
    // A restore that failed half-way was preceded by a check, and has changed the settings since.
    const isKnown = this.foundChange !== null || this.mustRestore;
    const late = 'The receiver did not report its settings at the end.';
    this.conclude(
      isKnown ? this.foundChange : await this.findChange(AbortSignal.timeout(LAST_CHECK_MS)).catch(() => late),
    );
  }

  protected override async readOnce(visit: Visit): Promise<Reading> {
    if (!this.isHeld) await this.bench.receiver.hold?.(this.signal);
    this.isHeld = true;
    return super.readOnce(visit);
  }

  /** Setting the receiver up again would hide a change, so it is looked for first. */
  protected override async restore(): Promise<void> {
    if (this.uncheckedCount > 0 && !this.mustRestore) this.foundChange ??= await this.findChange(this.signal);
    this.isHeld = false;
    await super.restore();
  }

  private async take(visit: Visit): Promise<Reading> {
    const reading = await super.read(visit);
    this.visits.set(reading, visit);
    this.uncheckedCount++;
    return reading;
  }

  private visitOf(reading: Reading): Visit {
    const { frequencyHz, state, integrationSeconds } = reading;
    return this.visits.get(reading) ?? { frequencyHz, state, seconds: integrationSeconds ?? LONGEST_VISIT_SECONDS };
  }

  private conclude(cause: string | null): readonly Reading[] {
    this.foundChange = null;
    this.uncheckedCount = 0;
    this.checkedMs = performance.now();
    if (cause !== null) return this.ledger.doubt(cause);
    this.ledger.confirm();
    return [];
  }

  private isDue(): boolean {
    const gapMs = performance.now() - this.checkedMs;
    const isPast = ({ readings, ms }: typeof USUAL_GAP): boolean => this.uncheckedCount >= readings || gapMs >= ms;
    return isPast(LONGEST_GAP) || (isPast(USUAL_GAP) && this.checkCostMs <= CHECK_SHARE * gapMs);
  }

  /** Null if the settings are those that the job began with. A receiver that does not answer vouches for nothing. */
  private async findChange(signal: AbortSignal): Promise<string | null> {
    const startMs = performance.now();
    try {
      const now = await this.bench.receiver.readSettings(signal);
      this.checkCostMs = performance.now() - startMs;
      return describeChange(this.bench.record.receiver.settings, now);
    } catch (error) {
      signal.throwIfAborted();
      // An input error ends in advice on the set-up, which is not at fault here.
      const found = error instanceof InputError ? error.message.replace(/\. .*/, '.') : messageOf(error);
      return `A check of the receiver's settings failed. ${found}`;
    }
  }
}

function describeChange(before: ReceiverSettings, now: ReceiverSettings): string | null {
  const keys = (Object.keys(SETTING_NAMES) as (keyof ReceiverSettings)[]).filter((key) => before[key] !== now[key]);
  const changes = keys.map((key) => `${SETTING_NAMES[key]} went from ${shown(key, before)} to ${shown(key, now)}`);
  return changes.length === 0 ? null : `The receiver's ${changes.join(', and its ')}.`;
}

function shown(key: keyof ReceiverSettings, settings: ReceiverSettings): string {
  const value = settings[key];
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value !== 'number') return value ?? 'unknown';
  return key.endsWith('Hz') ? formatFrequency(value) : `${value} ${key.endsWith('Dbm') ? 'dBm' : 'dB'}`;
}
