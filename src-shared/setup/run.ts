import type { Findings } from './findings';
import type { Warning } from '../core/warnings';
import type { ImportedResult } from './imported';
import type { Verdict } from './limits';
import type { OtherPowerUnit } from './power-unit';
import type { Setup } from './setup';

export type SourceState = 'cold' | 'hot';
/** `recheck` is the source, off, read again after the standards to show how far the gain drifted meanwhile. */
export type ReadingState = SourceState | 'standard' | 'recheck';
export type RunKind = 'calibration' | 'measurement';
export type RunStatus = 'running' | 'complete' | 'aborted' | 'failed';

/** One noise power, as the receiver gave it. Every result is computed from these. */
export interface Reading {
  frequencyHz: number;
  state: ReadingState;
  /** The name of the standard that stood in for the source. Present just when the state is `standard`. */
  standard?: string | undefined;
  /** In `unit`, where that is given. */
  powerDbm: number;
  /** Absent from a power in dBm. A measurement and its calibration share one. */
  unit?: OtherPowerUnit | undefined;
  /** Time spent integrating. Null for a power read elsewhere. */
  integrationSeconds: number | null;
  /** The middle of the integration, counted from the start of the run. */
  elapsedSeconds: number | null;
  /** Standard error of the power as a fraction of it, measured from the samples. Null when there were too few. */
  relativeError: number | null;
  overload: boolean;
  /** Only in a receiver's noise against its gain: the gain that was set. */
  receiverGainDb?: number | undefined;
  /** The width of the stretch of a trace that the power is the mean of. Absent from a reading in zero span. */
  bandHz?: number | undefined;
  /** How many means the scatter was measured from, where they were fewer than 64. */
  scatterBlocks?: number | undefined;
  /** Marks points whose order of readings does not cancel drift. Those of one number share a fitted drift. */
  driftGroup?: number | undefined;
  /** How far neighbouring samples rose and fell together, where steady noise would leave them independent. */
  sampleCorrelation?: number | undefined;
  /** Present when the power came from a radio's samples. Their clipping is `overload`. */
  sampled?: SampledState | undefined;
}

export interface SampledState {
  /** The passband less DC and carriers. */
  usedBandwidthHz: number;
  tooFewCounts: boolean;
  mostlyInterference: boolean;
}

export type SourceReading = Reading & { state: SourceState };

/** Whether a reading is one of those that a Y factor is made from. */
export function isOfSource(reading: Reading): reading is SourceReading {
  return reading.state === 'cold' || reading.state === 'hot';
}

/** What was really in force, as read back. Null where the instrument has no such setting or cannot tell. */
export interface ReceiverSettings {
  rbwHz: number;
  vbwHz: number | null;
  attenuationDb: number | null;
  preamp: boolean | null;
  referenceLevelDbm: number | null;
  detector: string;
  /** These four are a software radio's alone. It can read none back, so they are what it was sent. */
  gainDb?: number | undefined;
  sampleRateHz?: number | undefined;
  biasTee?: boolean | undefined;
  /** Where its tuner changes input or filter, and its gain and noise step. */
  inputSwitchesHz?: number[] | undefined;
}

export interface InstrumentRecord {
  driver: string;
  address: string | null;
  identity: string;
}

export interface BenchRecord {
  receiver: InstrumentRecord & { settings: ReceiverSettings };
  sourceSwitch: InstrumentRecord;
}

export interface Revision {
  originalId: string;
  /** The original is 1. */
  number: number;
  reason: string;
  createdAt: string;
}

/** One calibration or measurement, as the log keeps it. Times are ISO 8601 in UTC. */
export interface Run {
  id: string;
  kind: RunKind;
  status: RunStatus;
  startedAt: string;
  finishedAt: string | null;
  simulated: boolean;
  setup: Setup;
  /** Null when the powers were read elsewhere. */
  instruments: BenchRecord | null;
  /** What the bench reported, such as the fault that ended the run. */
  warnings: Warning[];
  /** Absent if there are none, as in a run from before database version 5. */
  findings?: Findings;
  readings: Reading[];
  /** A finished result from another instrument. Such a run has no readings, and only names in its set-up. */
  imported?: ImportedResult;
  /** The calibration that corrects this measurement. */
  calibration: Run | null;
  /** Absent from an original. A revision has the original's readings and times under a corrected set-up. */
  revision?: Revision;
}

/** A row of the history list. */
export interface RunSummary {
  id: string;
  status: RunStatus;
  startedAt: string;
  dut: { name: string | null; serial: string | null };
  simulated: boolean;
  corrected: boolean;
  /** Present only for a finished result from another instrument. */
  imported?: Pick<ImportedResult, 'fileName' | 'format'> | undefined;
  /** Present only for a receiver's noise against its gain, which is no curve against frequency. */
  gainSweep?: true | undefined;
  pointCount: number;
  startHz: number | null;
  stopHz: number | null;
  /** What the mean is of, such as “SSB NF”. Present only if that is neither the plain nor the system noise figure. */
  figureName?: string | undefined;
  meanNoiseFigureDb: number | null;
  meanGainDb: number | null;
  operator: string | null;
  verdict: Verdict | null;
  revision: Revision | null;
  /** The noise figure at up to 24 of the points, for a small curve. */
  sketchDb: (number | null)[];
}

/** The longest trace that a bench analyzer saves. */
export const MAX_IMPORTED_POINTS = 100_001;

/** What can change about a stored measurement without making a revision. */
export interface Annotations {
  notes: string;
  tags: string[];
  binnedAt: string | null;
}

export type HistoryRow = RunSummary &
  Annotations & {
    /** What could not be read of the stored row. */
    damage?: string;
  };
