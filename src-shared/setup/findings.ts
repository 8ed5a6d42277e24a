import { z } from 'zod';

/** What a run measured of the bench itself. Like the readings, these are facts, which `computeResult` then judges. */
export const findingsSchema = z.strictObject({});

export type Findings = z.output<typeof findingsSchema>;
