import { z } from 'zod';
import type { Run } from '../setup/run';
import { setupSchema, type Setup } from '../setup/setup';
import type { BenchState } from './bench';
import { nothing } from './common';

/** A set-up that is still being filled in: each field is sound, but some may be missing. */
const draftSetupSchema = z.strictObject({
  ...setupSchema.shape,
  source: z.strictObject(setupSchema.shape.source.shape),
  converter: z.strictObject(setupSchema.shape.converter.unwrap().shape).optional(),
  sweep: z.strictObject(setupSchema.shape.sweep.unwrap().shape).optional(),
});

export const appRequests = {
  /** All that a window needs in order to start, or to pick up a run after a reload. */
  'app.state': nothing,
  /** Remembers the window's set-up for the next start. The demo's does not replace the user's own. */
  'setup.remember': z.strictObject({ setup: draftSetupSchema }),
};

export interface AppResponses {
  'app.state': {
    setup: Setup | null;
    ownSetup: Setup | null;
    bench: BenchState;
    activeRun: Run | null;
    /** A message for each stored row that a list leaves out because it cannot be read. */
    damage?: string[];
  };
  'setup.remember': null;
}
