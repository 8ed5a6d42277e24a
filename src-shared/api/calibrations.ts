import { z } from 'zod';
import type { Warning } from '../core/warnings';
import type { CalibrationStatus } from '../result/calibration-choice';
import type { ReceiverPoint } from '../result/receiver-curve';
import type { BenchRecord, Run, RunStatus } from '../setup/run';
import { setupSchema } from '../setup/setup';
import { byId, nothing } from './common';

/** A calibration that the user has named, in place of the one that would be chosen. */
export const calibrationId = byId.shape.id.optional();

export const calibrationRequests = {
  /** Judged from the set-up alone. A measurement judges again, from what the receiver reports. */
  'calibration.status': z.strictObject({ setup: setupSchema, calibrationId }),
  /** The newest usable calibrations, for a transfer calibration. */
  'calibrations.list': nothing,
  /** Every calibration and attempt of this bench, newest first. With a set-up, each says whether it fits. */
  'calibrations.search': z.strictObject({ setup: setupSchema.optional(), limit: z.int().min(1) }),
  'calibrations.get': byId,
  'calibrations.retire': byId,
};

export interface CalibrationRow {
  id: string;
  status: RunStatus;
  startedAt: string;
  /** Null if the calibration is dated after the present. */
  ageSeconds: number | null;
  retiredAt: string | null;
  simulated: boolean;
  setupName: string;
  setupFile: string | null;
  receiver: BenchRecord['receiver'] | null;
  startHz: number;
  stopHz: number;
  warnings: Warning[];
  /** Why it does not fit the set-up that was given. Null if it does, or if none was. */
  misfit: string | null;
}

export interface ReceiverRecord {
  id: string;
  startedAt: string;
  points: ReceiverPoint[];
}

export interface CalibrationResponses {
  'calibration.status': CalibrationStatus;
  'calibrations.list': { id: string; finishedAt: string; sourceName: string; startHz: number; stopHz: number }[];
  /** `damage` has a message for each row that cannot be read. */
  'calibrations.search': { rows: CalibrationRow[]; damage: string[] };
  /** `curves` has this calibration first, and then the last few comparable ones before it. */
  'calibrations.get': { row: CalibrationRow; run: Run; curves: ReceiverRecord[] };
  'calibrations.retire': { id: string; retiredAt: string };
}
