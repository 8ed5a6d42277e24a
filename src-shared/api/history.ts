import { z } from 'zod';
import { MAX_IMPORTED_POINTS, type Run, type RunSummary } from '../setup/run';
import { setupSchema } from '../setup/setup';
import { frequencyHz, label } from '../setup/tables';
import { byId } from './common';

const readings = z
  .array(
    z.strictObject({
      frequencyHz,
      state: z.enum(['cold', 'hot']),
      powerDbm: z.number().min(-300).max(300),
      integrationSeconds: z.number().positive().nullable(),
      elapsedSeconds: z.number().min(0).nullable(),
      relativeError: z.number().min(0).nullable(),
      overload: z.boolean(),
    }),
  )
  .min(1)
  .max(2 * MAX_IMPORTED_POINTS, 'a stored measurement has at most 100,001 points');

export const historyRequests = {
  'history.list': z.strictObject({ limit: z.int().min(1).max(500), offset: z.int().min(0) }),
  'history.get': byId,
  /** Stores powers that were read elsewhere as a measurement. */
  'history.import': z.strictObject({
    setup: setupSchema,
    readings,
    calibrationReadings: readings.nullable(),
    warnings: z.array(z.strictObject({ code: label, message: z.string().max(2000) })).max(100),
  }),
};

export interface HistoryResponses {
  'history.list': RunSummary[];
  'history.get': Run;
  'history.import': Run;
}
