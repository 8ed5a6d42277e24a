import { z } from 'zod';
import {
  LONGEST_RECORD_SECONDS,
  RECORD_MODES,
  stretchesSchema,
  type RecordRow,
  type RecordSample,
  type TimeRecord,
} from '../history/record/record';
import { EXPORT_FORMATS, type ExportedFile } from '../reports/formats';
import { hasLevel } from '../setup/chain';
import { asColdOnly } from '../setup/plan';
import { setupSchema, type Setup } from '../setup/setup';
import { frequencyHz } from '../setup/tables';
import { calibrationId } from './calibrations';
import { byId, nothing } from './common';

/** Few enough that reading and sending them does not hold up the thread that owns the 28 V. */
export const PAGE_SAMPLES = 10_000;

export const recordRequests = {
  /** Answers when the record has ended: after `seconds`, at `run.stop`, on a fault, or after 24 hours. */
  'records.start': z.strictObject({
    setup: setupSchema,
    frequencyHz,
    mode: z.enum(RECORD_MODES),
    seconds: z.number().positive().max(LONGEST_RECORD_SECONDS, 'a record lasts at most 24 hours').optional(),
    calibrationId,
  }),
  /** Newest first. */
  'records.list': nothing,
  /** With a page of samples, from that index on. */
  'records.get': byId.extend({ from: z.int().min(0) }),
  /** Replaces the stretches. */
  'records.mark': byId.extend({ stretches: stretchesSchema }),
  'records.export': byId.extend({ format: z.enum(EXPORT_FORMATS) }),
  'records.delete': byId,
};

export interface RecordResponses {
  'records.start': { id: string };
  'records.list': { rows: RecordRow[]; damage: string[] };
  'records.get': TimeRecord;
  'records.mark': null;
  'records.export': ExportedFile;
  'records.delete': { id: string };
}

/** A record of power needs no noise source, though a set-up that reads hot does. */
export function forPowerRecord(setup: Setup): Setup {
  return hasLevel(setup.source) ? setup : asColdOnly(setup);
}

/** The whole record. Of one that is `known`, only the samples that were still awaiting their check are fetched again. */
export async function loadRecord(
  getPage: (from: number) => Promise<TimeRecord>,
  known?: TimeRecord,
): Promise<TimeRecord> {
  let samples: RecordSample[] = known?.samples.slice(0, known.checkedCount) ?? [];
  for (;;) {
    const page = await getPage(samples.length);
    samples = samples.concat(page.samples);
    if (page.samples.length < PAGE_SAMPLES) return { ...page, samples };
  }
}
