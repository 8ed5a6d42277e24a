import { z } from 'zod';
import { DIMENSIONS } from './dimensions';
import { InputError } from './errors';
import { dimensionOf, shapesAt, shapesOf, type Shape } from './fields';
import { listOf, shownValue } from './phrases';
import { outOfRange } from './range';

const MAX_PROBLEMS_SHOWN = 5;
/** In a larger value, only the first fault is reported. */
const MAX_VALUES_FULLY_REPORTED = 20_000;
/** Stands in for zod's own message, so that one which a schema supplies can be told from it. */
const UNWORDED = '\0';

const TYPE_NAMES: Partial<Record<string, string>> = {
  string: 'text in quotes',
  int: 'a whole number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'a group of fields in { }',
  record: 'a group of fields in { }',
};
const FORMAT_NAMES: Partial<Record<string, string>> = {
  date: 'a date. Write year-month-day, as in 2025-03-31',
  datetime: 'a date and time. Write it as in 2025-03-31T14:30:00.000Z',
};

// The window's content security policy forbids the `eval` that zod would otherwise try.
z.config({ jitless: true });

type Issue = z.core.$ZodIssue;

export interface Problem {
  path: PropertyKey[];
  code: Issue['code'] | 'missing';
  /** What is wrong, without the field's name. */
  text: string;
}

/** Checks a value from outside, and names each offending field if it does not fit. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const outcome = check(schema, value);
  if (outcome.success) return outcome.data;
  const { issues } = outcome.error;
  const problems = issues.flatMap((issue) => innermost(issue, []));
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN).map((issue) => lineOf(problemOf(issue, schema)));
  if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more`);
  throw new InputError(lines.reduce((all, line) => `${all.replace(/\.$/, '')}; ${line}`));
}

/** All that is wrong with a value, for a form that shows each problem beside its field. */
export function problemsOf(schema: z.ZodType, value: unknown): Problem[] {
  const issues = check(schema, value).error?.issues ?? [];
  return issues.flatMap((issue) => innermost(issue, [])).map((issue) => problemOf(issue, schema));
}

function check<Schema extends z.ZodType>(schema: Schema, value: unknown): z.ZodSafeParseResult<z.output<Schema>> {
  // With `abortEarly`, zod leaves a list or a group at its first fault, and builds no issue for each later entry.
  const context = { reportInput: true, error: () => UNWORDED, abortEarly: isLarge(value) };
  return schema.safeParse(value, context);
}

function isLarge(value: unknown): boolean {
  const values = [value];
  for (const each of values) {
    if (typeof each !== 'object' || each === null) continue;
    const inner: unknown[] = Array.isArray(each) ? each : Object.values(each);
    if (values.length + inner.length > MAX_VALUES_FULLY_REPORTED) return true;
    values.push(...inner);
  }
  return false;
}

/** For the entries of a long list. zod would go on to the next entry after one that is only out of range. */
export function stoppingAtFault<Schema extends z.ZodType>(entry: Schema): Schema {
  return entry.check(({ issues }) => {
    for (const issue of issues) Object.assign(issue, { continue: false });
  });
}

function lineOf({ path, code, text }: Problem): string {
  const field = z.core.toDotPath(path);
  if (!field) return text;
  return code === 'missing' ? `${field} is missing` : `${field}: ${text}`;
}

/** When a value has the type of exactly one branch of a union, that branch's complaints are the useful ones. */
function innermost(issue: Issue, parent: PropertyKey[]): Issue[] {
  const path = [...parent, ...issue.path];
  const branches = issue.code === 'invalid_union' && issue.input !== undefined ? issue.errors : [];
  const near = branches.filter((list) => !list.some((each) => each.code === 'invalid_type' && each.path.length === 0));
  return near.length === 1 ? near.flat().flatMap((inner) => innermost(inner, path)) : [{ ...issue, path }];
}

function problemOf(issue: Issue, schema: z.ZodType): Problem {
  const { path, code, input, message } = issue;
  if (input === undefined && code !== 'custom') return { path, code: 'missing', text: 'This cannot be left empty.' };
  return { path, code, text: message === UNWORDED ? worded(issue, shapesAt(shapesOf(schema), path)) : message };
}

function worded(issue: Issue, shapes: Shape[]): string {
  const value = shownValue(issue.input);
  switch (issue.code) {
    case 'invalid_type':
      return `${value} is not ${typeName(issue.expected, shapes)}.`;
    case 'too_big':
    case 'too_small':
      return wrongSize(issue, shapes);
    case 'invalid_format':
      return `${value} is not ${FORMAT_NAMES[issue.format] ?? 'written in the form that this field takes'}.`;
    case 'not_multiple_of':
      return `${value} is not a multiple of ${issue.divisor}.`;
    case 'invalid_value':
      return notAChoice(issue.input, issue.values);
    case 'unrecognized_keys': {
      const known = new Set(shapes.flatMap(({ properties = {} }) => Object.keys(properties)));
      const cure = known.size > 0 ? ` The fields here are ${[...known].join(', ')}.` : '';
      return `unknown field ${issue.keys.slice(0, MAX_PROBLEMS_SHOWN).map(shownValue).join(', ')}.${cure}`;
    }
    case 'invalid_union':
      return fitsNoBranch(issue, shapes);
    case 'invalid_key':
      return `this name cannot be used: ${issue.issues.map((inner) => worded(inner, [])).join(' ')}`;
    case 'invalid_element':
    case 'custom':
      return `${value} cannot be used here.`;
  }
}

function typeName(type: string, shapes: Shape[]): string {
  if (type !== 'number') return TYPE_NAMES[type] ?? 'the kind of value that this field takes';
  const { unit } = DIMENSIONS[dimensionOf(shapes)];
  return unit ? `a number in ${unit}` : 'a number';
}

function notAChoice(input: unknown, choices: readonly unknown[]): string {
  return `${shownValue(input)} is not a choice here. Use ${listOf([...new Set(choices)].map(String))}.`;
}

function fitsNoBranch({ input, discriminator }: z.core.$ZodIssueInvalidUnion, shapes: Shape[]): string {
  if (discriminator !== undefined) {
    const choices = shapes.flatMap((shape) => shape.enum ?? [shape.const]);
    return notAChoice((input as Record<string, unknown>)[discriminator], choices);
  }
  const types = new Set(shapes.flatMap(({ type = [] }) => [type].flat().map((each) => typeName(each, shapes))));
  return `${shownValue(input)} does not fit here.${types.size > 0 ? ` Give ${listOf([...types])}.` : ''}`;
}

function wrongSize(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, shapes: Shape[]): string {
  const { input, inclusive } = issue;
  const isBig = issue.code === 'too_big';
  const limit = Number(isBig ? issue.maximum : issue.minimum);
  if (typeof input === 'number') {
    const broken = isBig ? (inclusive ? 'maximum' : 'exclusiveMaximum') : inclusive ? 'minimum' : 'exclusiveMinimum';
    const whole = shapes.find((shape) => shape[broken] === limit);
    // zod gives every whole number the limits of a safe integer, which are no use to a reader.
    const ends = Object.entries(whole ?? {}).filter(([, end]) => Math.abs(Number(end)) !== Number.MAX_SAFE_INTEGER);
    return outOfRange(input, dimensionOf(shapes), { ...Object.fromEntries(ends), [broken]: limit });
  }
  const length = typeof input === 'string' || Array.isArray(input) ? input.length : undefined;
  if (!isBig && limit === 1) return 'this must not be empty.';
  const items = issue.origin === 'string' ? 'characters' : 'entries';
  return `this must have ${isBig ? 'at most' : 'at least'} ${limit} ${items}${length === undefined ? '' : `, and has ${length}`}.`;
}
