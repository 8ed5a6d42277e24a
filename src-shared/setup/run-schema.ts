/** The parts of a run as they are written down. The database, a bundle and an import are all read through these. */
import { z } from 'zod';
import { findingsSchema } from './findings';
import { importedResultSchema, importedSetupSchema } from './imported';
import { readingSchema } from './reading-schema';
import { storedWarning } from '../core/warnings';
import { stoppingAtFault } from '../core/validate';
import { VERDICTS } from './limits';
import { MAX_IMPORTED_POINTS } from './run';
import { setupSchema } from './setup';

const id = z
  .string()
  .max(100)
  .regex(/^[\w-]{1,100}$/, 'expected an id');
/** The log sorts times as text, so they all need one form. */
const instant = z.iso.datetime({ precision: 3 }).max(24);
const text = z.string().max(1_000_000);
const figure = z.number().nullable();

export const readingsSchema = z
  .array(stoppingAtFault(readingSchema))
  .min(1)
  .max(2 * MAX_IMPORTED_POINTS, 'a stored measurement has at most 100,001 points');

const instrument = z.strictObject({ driver: text, address: text.nullable(), identity: text });
const settings = z.strictObject({
  rbwHz: z.number().positive(),
  vbwHz: figure,
  attenuationDb: figure,
  preamp: z.boolean().nullable(),
  referenceLevelDbm: figure,
  detector: text,
  gainDb: z.number().optional(),
  sampleRateHz: z.number().positive().optional(),
  biasTee: z.boolean().optional(),
  inputSwitchesHz: z.array(z.number().positive()).max(100).optional(),
});

export const revisionSchema = z.strictObject({
  originalId: id,
  number: z.int().min(2).max(1e6),
  reason: text,
  createdAt: instant,
});

/** A run without its readings, its calibration or its place among revisions. */
export const runHeadingSchema = z.strictObject({
  id,
  kind: z.enum(['calibration', 'measurement']),
  status: z.enum(['running', 'complete', 'aborted', 'failed']),
  startedAt: instant,
  finishedAt: instant.nullable(),
  simulated: z.boolean(),
  setup: setupSchema,
  instruments: z.strictObject({ receiver: instrument.extend({ settings }), sourceSwitch: instrument }).nullable(),
  /** A code is any text, because another version of NoiseBench may have written it. */
  warnings: z.array(z.strictObject({ code: text, message: text }).transform(storedWarning)).max(20_000),
  findings: findingsSchema.optional(),
});

export const importedHeadingSchema = runHeadingSchema.omit({ findings: true }).extend({
  kind: z.literal('measurement'),
  status: z.literal('complete'),
  setup: importedSetupSchema,
  instruments: z.null(),
  imported: importedResultSchema,
});

export const annotationsSchema = z.strictObject({
  notes: text,
  tags: z.array(text.min(1)).max(1000),
  binnedAt: instant.nullable(),
});

export const runSummarySchema = z.object({
  ...runHeadingSchema.pick({ id: true, status: true, startedAt: true }).shape,
  dut: z.object({ name: text.nullable(), serial: text.nullable() }),
  simulated: z.boolean(),
  corrected: z.boolean(),
  imported: z.object({ fileName: text, format: text }).optional(),
  gainSweep: z.literal(true).optional(),
  pointCount: z.int(),
  startHz: figure,
  stopHz: figure,
  figureName: text.optional(),
  meanNoiseFigureDb: figure,
  meanGainDb: figure,
  operator: text.nullable(),
  verdict: z.enum(VERDICTS).nullable(),
  revision: revisionSchema.nullable(),
  sketchDb: z.array(figure),
});
