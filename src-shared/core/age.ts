/** To the nearest minute, hour or day. */
export function formatAge(seconds: number): string {
  if (seconds < 60) return 'less than a minute';
  if (seconds < 2 * 3600) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

/** What a negative age means. */
export const CLOCK_FAULT = 'clock fault';

export function secondsBetween(isoTime: string, laterMs: number): number {
  return (laterMs - Date.parse(isoTime)) / 1000;
}

/** Follows "made". A time in the future is never passed off as recent. */
export function formatAgo(seconds: number): string {
  return seconds < 0 ? `at a time that is still to come (${CLOCK_FAULT})` : `${formatAge(seconds)} ago`;
}
