import type { AnalyzerCommand } from '../../../src-shared/setup/instrument-profile';
import type { CommandTable } from '../commands';
import type { Parser } from '../replies';
import type { Bands, PointCounts } from './span-model';

/** The commands that lock the front panel and give it back. A firmware may refuse them. */
export interface KeyLock {
  lock: readonly string[];
  unlock: readonly string[];
}

/** All that tells one SCPI spectrum analyzer from another. */
export interface AnalyzerModel {
  /** With an empty `getError`, the analyzer has no error queue, and only the read-backs show a refused setting. */
  commands: CommandTable<AnalyzerCommand>;
  /**
   * Set-up commands for a feature that not every model or firmware has, which it may therefore refuse. `getMode` may be
   * listed too, and may then go unanswered.
   */
  optional?: readonly AnalyzerCommand[];
  /** How the replies to `getDetector` and `getAverageType` must start. */
  detectorReply: string;
  averageTypeReply?: string;
  /** How the reply to `getMode` starts in the swept analyzer's mode. By default, `SA`. */
  modeReply?: string;
  /** How the reply to `getTraceMode` starts when each sweep replaces the last. By default, `WRIT`. */
  traceModeReply?: string;
  /** The pause after a change of mode, for an analyzer that drops what it is sent meanwhile. */
  modeSeconds?: number;
  parseTrace: Parser<number[]>;
  /** The length of a whole trace, where that is fixed. A list that was cut short shows in no other way. */
  tracePoints?: number;
  /** The length that a trace should have, where it is never set and sources do not agree that it is fixed. */
  usualPoints?: number;
  pointCounts?: PointCounts;
  /** Left out for a model that cannot sweep noise across a span. */
  bands?: Bands;
  /** The bits of `getOverload` that mean the level cannot be trusted. */
  overloadMask?: number;
  /** The bits of `getSweeping` that are set during a sweep. */
  sweepingMask?: number;
  /** The reply to `sweep` can come before the sweep has ended. */
  answersEarly?: boolean;
  /** It follows IEEE 488.2 in taking many commands and queries in one message, and in waiting at `*OPC?`. */
  joinsCommands?: boolean;
  /** A query that it cannot answer hangs it, so it is asked none beyond those in `commands`. */
  hangsOnUnknownQuery?: boolean;
  keyLock?: KeyLock;
  maxVbwHz?: number;
}
