import { z } from 'zod';
import type { Warning } from '../core/warnings';
import type { Reading } from '../setup/run';
import { setupSchema, type Setup } from '../setup/setup';
import { frequencyHz } from '../setup/tables';
import { calibrationId } from './calibrations';
import { nothing } from './common';

/** How many of the latest readings either process keeps: over a minute's worth. */
export const MAX_TUNE_READINGS = 1200;

export const tuneRequests = {
  /** Answers once `run.stop` has ended it, and fails on a fault. The set-up's sweep and integration play no part. */
  'tune.start': z.strictObject({ setup: setupSchema, frequencyHz, calibrationId }),
  /** For a window that has just opened. Null unless tuning is going on. */
  'tune.state': nothing,
  /** Stores the readings from one to another as a measurement, once a check of the settings has vouched for them. */
  'tune.keep': z.strictObject({ sessionId: z.string().max(100), fromSeconds: z.number(), toSeconds: z.number() }),
};

export interface TuneResponses {
  'tune.start': null;
  'tune.keep': { id: string };
  'tune.state': { session: TuneSession; readings: Reading[] } | null;
}

export type TuneEvent =
  | { type: 'tune-started'; session: TuneSession }
  | { type: 'tune-reading'; sessionId: string; reading: Reading }
  /** A setting of the receiver has changed, so the readings after `sinceSeconds` are withdrawn. */
  | { type: 'tune-disturbed'; sessionId: string; sinceSeconds: number; warning: Warning }
  /** `fault` is null after a Stop. */
  | { type: 'tune-finished'; sessionId: string; fault: string | null; warnings: Warning[] };

/** All that is needed to turn the readings into numbers. */
export interface TuneSession {
  id: string;
  frequencyHz: number;
  setup: Setup;
  simulated: boolean;
  /** `note` names it and gives its age. The readings are only those near the frequency. */
  calibration:
    | { state: 'valid' | 'interpolated'; note: string; readings: Reading[] }
    | { state: 'missing'; reason: string };
  /** The least time between two switchings. 0 where nothing can wear out. */
  dwellSeconds: number;
  warnings: Warning[];
}

/** Appends to a list that never grows past `MAX_TUNE_READINGS`. */
export function keepLatest<Item>(items: Item[], item: Item): void {
  if (items.push(item) > MAX_TUNE_READINGS) items.shift();
}
