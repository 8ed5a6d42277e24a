import { z } from 'zod';
import { quantity } from '../core/fields';
import { decibels, label } from './tables';
import { between, findBracket } from '../core/table';

export const MAX_LIMIT_POINTS = 10_000;

/** A flat line, or one through points. A frequency may repeat to make a step, and a null value makes a gap. */
const limitLineSchema = z.union(
  [
    decibels,
    z.strictObject({
      name: label.optional(),
      points: z
        .array(z.strictObject({ frequencyHz: quantity('frequency').min(0), valueDb: decibels.nullable() }))
        .min(1)
        .max(MAX_LIMIT_POINTS)
        .refine(
          (rows) => rows.every((row, index) => row.frequencyHz >= (rows[index - 1]?.frequencyHz ?? 0)),
          'frequencies must not fall',
        ),
    }),
  ],
  'expected a limit in dB, a file or a table',
);

const pairSchema = z
  .strictObject({ upper: limitLineSchema.optional(), lower: limitLineSchema.optional() })
  .refine(
    ({ upper, lower }) => typeof upper !== 'number' || typeof lower !== 'number' || lower <= upper,
    'the lower limit is above the upper one',
  );

export const limitsSchema = z.strictObject({ noiseFigureDb: pairSchema.optional(), gainDb: pairSchema.optional() });

export type Limits = z.infer<typeof limitsSchema>;
export type LimitLine = z.infer<typeof limitLineSchema>;
export type LimitSide = 'upper' | 'lower';

export const VERDICTS = ['pass', 'fail', 'inconclusive'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** Null where the line sets no limit. On a step, the stricter value holds. */
export function limitDbAt(line: LimitLine | undefined, side: LimitSide, frequencyHz: number): number | null {
  if (typeof line !== 'object') return line ?? null;
  const bracket = findBracket(line.points, frequencyHz);
  if (!bracket) return null;
  const onRowsDb =
    bracket.fraction === 0
      ? line.points.filter((row) => row.frequencyHz === frequencyHz).map((row) => row.valueDb ?? NaN)
      : null;
  const valuesDb = (onRowsDb ?? [between(bracket, (row) => row.valueDb ?? NaN)]).filter(
    (valueDb) => !Number.isNaN(valueDb),
  );
  if (valuesDb.length === 0) return null;
  return side === 'upper' ? Math.min(...valuesDb) : Math.max(...valuesDb);
}

/** A line as it is drawn: cut to a span, with its steps and gaps. */
export function limitOutline(
  line: LimitLine | undefined,
  side: LimitSide,
  startHz: number,
  stopHz: number,
): { frequencyHz: number; valueDb: number | null }[] {
  const inside = (typeof line === 'object' ? line.points : []).filter(
    ({ frequencyHz }) => frequencyHz >= startHz && frequencyHz <= stopHz,
  );
  return [
    { frequencyHz: startHz, valueDb: limitDbAt(line, side, startHz) },
    ...inside,
    { frequencyHz: stopHz, valueDb: limitDbAt(line, side, stopHz) },
  ];
}
