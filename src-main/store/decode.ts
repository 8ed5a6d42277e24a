import type { z } from 'zod';
import { InputError, messageOf } from '../../src-shared/core/errors';
import { validate } from '../../src-shared/core/validate';

/** One row does not hold what it should. The database as a whole may well be sound. */
export class UnreadableRow extends InputError {
  constructor(subject: string, cause: unknown) {
    const finding = cause instanceof SyntaxError ? 'it is not JSON' : messageOf(cause).replace(/\.$/, '');
    super(
      `The stored ${subject} cannot be read: ${finding}. It is damaged, or a newer NoiseBench wrote it. ` +
        'Upgrade, or restore a backup.',
      { cause },
    );
  }
}

/** Reads each row that can be read, and adds a message to `damage` for each that cannot. */
export function readable<Row, Value>(rows: Iterable<Row>, read: (row: Row) => Value, damage: string[] = []): Value[] {
  const values: Value[] = [];
  for (const row of rows) {
    try {
      values.push(read(row));
    } catch (error) {
      if (!(error instanceof UnreadableRow)) throw error;
      damage.push(error.message);
    }
  }
  return values;
}

/** Parses a JSON column. */
export type ParseColumn = (text: string | null) => unknown;

const parseColumn: ParseColumn = (text) => JSON.parse(text ?? 'null');

/**
 * The one way from a row to a typed value. `subject` names the row in an error, as in `set-up "23 cm"`, and `read`
 * puts its columns together.
 */
export function decode<Schema extends z.ZodType>(
  subject: string,
  schema: Schema,
  read: (json: ParseColumn) => unknown,
): z.output<Schema> {
  try {
    const stored = read(parseColumn);
    const outcome = schema.safeParse(stored);
    if (outcome.success) return outcome.data;
    return outcome.error.issues.every(isOnlyBound) ? (stored as z.output<Schema>) : validate(schema, stored);
  } catch (error) {
    throw error instanceof InputError || error instanceof SyntaxError ? new UnreadableRow(subject, error) : error;
  }
}

/**
 * A bound or a pattern limits what may be entered, and the command line has stored values past them, such as a long
 * serial number in a batch. Such a value still has its type. An unknown field is not let through, since it might
 * change what the readings mean.
 */
function isOnlyBound(issue: z.core.$ZodIssue): boolean {
  if (issue.code === 'invalid_union') return issue.errors.some((alternative) => alternative.every(isOnlyBound));
  return issue.code === 'too_big' || issue.code === 'too_small' || issue.code === 'invalid_format';
}
