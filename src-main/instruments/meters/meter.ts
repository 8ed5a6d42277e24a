import type { CommandTrial } from '../../../src-shared/api/checkout';
import type { ReceiverSetup } from '../../../src-shared/setup/instrument-setup';
import type { ReceiverSettings, SourceState } from '../../../src-shared/setup/run';
import type { Link } from '../link';
import type { Driver, ReceiverDriver } from '../roles';

/** The uncorrected powers with the source off and on, as multiples of the noise of a load at 290 K. */
export type PowerPair = Record<SourceState, number>;

/** A noise-figure meter, which switches the source and reads the noise itself. */
export interface Meter {
  /** About how long one pair takes. */
  readonly pairSeconds: number;
  /** What one power is worth in the radiometer equation. */
  readonly integrationSeconds: number;
  configure(options: ReceiverSetup, signal: AbortSignal): Promise<ReceiverSettings>;
  /** Reads and judges the settings, as far as the meter can report them, and changes none. */
  readSettings(signal: AbortSignal): Promise<ReceiverSettings>;
  /** Leaves out the commands that would switch the source on. */
  tryCommands(frequencyHz: number, signal: AbortSignal): Promise<CommandTrial[]>;
  /** Takes `count` new pairs, and leaves the source off. */
  readPairs(frequencyHz: number, count: number, signal: AbortSignal): Promise<PowerPair[]>;
  /** Cannot be stopped, and rejects unless the meter answers. */
  forceOff(): Promise<void>;
  /** Must not start the meter pulsing the source again. */
  release(): Promise<void>;
}

export const WOULD_SWITCH_ON = 'It needs the source on.';

export interface MeterDriver extends Driver, Pick<ReceiverDriver, 'settings'> {
  create(link: Link, overrides: Record<string, string> | undefined): Meter;
}
