/** To the nearest minute, hour or day. */
export function formatAge(seconds: number): string {
  if (seconds < 60) return 'less than a minute';
  if (seconds < 2 * 3600) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}
