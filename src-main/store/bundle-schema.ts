import { z } from 'zod';
import { historyRequests } from '../../src-shared/api/history';
import { setupSchema } from '../../src-shared/setup/setup';

export const BUNDLE_FORMAT = 'noisebench-bundle';
export const BUNDLE_VERSION = 1;

export const headerSchema = z.object({ format: z.literal(BUNDLE_FORMAT), version: z.int().min(1) });
export const countSchema = z.object({ count: z.int().min(1) });

const id = z.string().regex(/^[\w-]{1,100}$/, 'expected an id');
/** The log sorts times as text, so they all need one form. */
const instant = z.iso.datetime({ precision: 3 });
const text = z.string().max(1_000_000);

const instrument = z.strictObject({ driver: text, address: text.nullable(), identity: text });
const settings = z.strictObject({
  rbwHz: z.number().positive(),
  vbwHz: z.number().nullable(),
  attenuationDb: z.number().nullable(),
  preamp: z.boolean().nullable(),
  referenceLevelDbm: z.number().nullable(),
  detector: text,
});

const run = z.strictObject({
  id,
  status: z.enum(['complete', 'aborted', 'failed']),
  startedAt: instant,
  finishedAt: instant.nullable(),
  simulated: z.boolean(),
  setup: setupSchema,
  instruments: z.strictObject({ receiver: instrument.extend({ settings }), sourceSwitch: instrument }).nullable(),
  warnings: z.array(z.strictObject({ code: text, message: text })),
  readings: z.array(historyRequests['history.import'].shape.readings.element),
});

/** One measurement. Its revisions share its readings and calibration, so each is only a set-up and a reason. */
export const entrySchema = z.strictObject({
  original: run.extend({
    kind: z.literal('measurement'),
    calibration: run.extend({ kind: z.literal('calibration'), calibration: z.null() }).nullable(),
  }),
  revisions: z
    .array(
      z.strictObject({
        id,
        setup: setupSchema,
        revision: z.strictObject({ originalId: id, number: z.int().min(2).max(1e6), reason: text, createdAt: instant }),
      }),
    )
    .max(10_000),
  annotations: z.strictObject({ notes: text, tags: z.array(text.min(1)).max(1000), binnedAt: instant.nullable() }),
});
