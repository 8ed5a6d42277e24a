import type { RunStatus } from '../../src-shared/setup/run';
import { formatFixed } from '../../src-shared/core/quantity';

export const STATUS_TITLES: Record<RunStatus, string> = {
  running: 'Running',
  complete: 'Complete',
  aborted: 'Stopped',
  failed: 'Failed',
};

export function formatTime(isoTime: string): string {
  return new Date(isoTime).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatSigned(valueDb: number | null | undefined): string {
  return ((valueDb ?? 0) > 0 ? '+' : '') + formatFixed(valueDb, 3);
}

/** Two significant digits of the uncertainty, and the value to the same place (GUM 7.2.6), but no finer than 0.001. */
export function formatUncertain(
  value: number | null | undefined,
  uncertainty: number | null | undefined,
): { value: string; uncertainty?: string } {
  if (!uncertainty) return { value: formatFixed(value, 2) };
  const decimals = Math.min(3, Math.max(0, 1 - Math.floor(Math.log10(Number(uncertainty.toPrecision(2))))));
  return { value: formatFixed(value, decimals), uncertainty: formatFixed(uncertainty, decimals) };
}
