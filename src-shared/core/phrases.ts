const MAX_SHOWN_LENGTH = 40;

/** Alternatives as a sentence has them: "a, b or c". */
export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}

/** A value from outside, short enough for a message. */
export function shownValue(value: unknown): string {
  if (typeof value === 'string') {
    return `"${value.length > MAX_SHOWN_LENGTH ? `${value.slice(0, MAX_SHOWN_LENGTH)}…` : value}"`;
  }
  if (Array.isArray(value)) return 'a list';
  if (value === undefined) return 'nothing';
  return typeof value === 'object' && value !== null ? 'a group of fields' : String(value);
}
