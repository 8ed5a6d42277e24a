import type { HistoryFilter } from '../../src-shared/api/history';
import { InputError } from '../../src-shared/core/errors';

/** A filter as it is typed: its days are ISO dates in local time, and both are included. */
export type Criteria = Omit<HistoryFilter, 'since' | 'before' | 'binned'> & { firstDay?: string; lastDay?: string };

export function filterOf({ firstDay, lastDay, ...rest }: Criteria, binned: boolean): HistoryFilter {
  if (firstDay && lastDay && firstDay > lastDay) throw new InputError('The first day is after the last day.');
  if (rest.startHz && rest.stopHz && rest.startHz > rest.stopHz) {
    throw new InputError('The band starts above its end.');
  }
  return { ...rest, binned, since: firstDay && midnight(firstDay, 0), before: lastDay && midnight(lastDay, 1) };
}

/** Counts in calendar days, because the day on which the clocks change is not 24 hours long. */
function midnight(day: string, daysLater: number): string {
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return time.toISOString();
}
