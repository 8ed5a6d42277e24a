import { z } from 'zod';
import { InputError } from './errors';

const MAX_ISSUES_SHOWN = 5;

// The window's content security policy forbids the `eval` that zod would otherwise try.
z.config({ jitless: true });

/** Checks a value from outside, and names each offending field if it does not fit. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const outcome = schema.safeParse(value, { reportInput: true });
  if (outcome.success) return outcome.data;
  const problems = outcome.error.issues.flatMap((issue) => describe(issue, []));
  const hidden = problems.length - MAX_ISSUES_SHOWN;
  throw new InputError(problems.slice(0, MAX_ISSUES_SHOWN).join('; ') + (hidden > 0 ? `; and ${hidden} more` : ''));
}

function describe(issue: z.core.$ZodIssue, parent: PropertyKey[]): string[] {
  const path = [...parent, ...issue.path];
  const field = z.core.toDotPath(path);
  if (issue.input === undefined && field && issue.code !== 'custom') return [`${field} is missing`];
  if (issue.code === 'invalid_union') {
    // When the value has the type of exactly one alternative, that one's complaint is the useful one.
    const near = issue.errors.filter((list) => !list.some((e) => e.code === 'invalid_type' && e.path.length === 0));
    if (near.length === 1) return near.flat().flatMap((inner) => describe(inner, path));
  }
  const text =
    issue.code === 'unrecognized_keys'
      ? `unknown field ${issue.keys.map((key) => `"${key}"`).join(', ')}`
      : issue.message.replace(/^Invalid input: /, '');
  return [field ? `${field}: ${text}` : text];
}
