import { z } from 'zod';
import { annotationsSchema, readingsSchema, revisionSchema, runHeadingSchema } from '../../src-shared/setup/run-schema';

export const BUNDLE_FORMAT = 'noisebench-bundle';
export const BUNDLE_VERSION = 2;

export const headerSchema = z.object({ format: z.literal(BUNDLE_FORMAT), version: z.int().min(1) });
export const countSchema = z.object({ count: z.int().min(1) });

const run = runHeadingSchema.extend({
  status: runHeadingSchema.shape.status.exclude(['running']),
  readings: readingsSchema,
});

/** One measurement. Its revisions share its readings and calibration, so each is only a set-up and a reason. */
export const entrySchema = z.strictObject({
  original: run.extend({
    kind: z.literal('measurement'),
    calibration: run.extend({ kind: z.literal('calibration'), calibration: z.null() }).nullable(),
  }),
  revisions: z.array(run.pick({ id: true, setup: true }).extend({ revision: revisionSchema })).max(10_000),
  annotations: annotationsSchema,
});
