import { z } from 'zod';
import { wholeNumber } from '../core/fields';

export const MOST_SETTING_CHANGES = 50;
export const LONGEST_CAUSE = 1000;

const readingIndex = wholeNumber().nonnegative();

const settingsSchema = z.strictObject({
  /** How many of the readings were followed by a check of the receiver's settings. */
  checkedCount: readingIndex,
  /** The readings before each check that failed, from `fromIndex` up to but without `toIndex`. */
  changes: z
    .array(
      z.strictObject({
        fromIndex: readingIndex,
        toIndex: readingIndex,
        cause: z.string().max(LONGEST_CAUSE),
        retaken: z.boolean(),
      }),
    )
    .max(MOST_SETTING_CHANGES),
});

export type SettingsFindings = z.output<typeof settingsSchema>;

/** What a run measured of the bench itself. Like the readings, these are facts, which `computeResult` then judges. */
export const findingsSchema = z.strictObject({
  settings: settingsSchema.optional(),
});

export type Findings = z.output<typeof findingsSchema>;
