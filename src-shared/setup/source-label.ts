import type { Warning } from '../core/warnings';
import type { Source, SourceLabel } from './setup';

/** What is known of a source: its label, and where that is silent the heading of its ENR table. */
export function describeSource({ enr, label = {} }: Pick<Source, 'enr' | 'label'>): SourceLabel {
  if (enr === undefined) return {};
  const table = typeof enr === 'object' ? enr : undefined;
  return {
    ...label,
    name: label.name ?? table?.name,
    model: label.model ?? table?.model,
    serial: label.serial ?? table?.serial,
    calibrationDate: label.calibrationDate ?? table?.calibrationDate,
    dueDate: label.dueDate ?? table?.dueDate,
  };
}

/** `when` is an ISO date or time. A source is still good on its due date. */
export function overdueWarning(source: Pick<Source, 'enr' | 'label'>, when: string): Warning | null {
  const { name, dueDate } = describeSource(source);
  if (dueDate === undefined || when.slice(0, 10) <= dueDate) return null;
  const message = `The source${name ? ` "${name}"` : ''} was due for calibration on ${dueDate}. Have it calibrated, or compare it with one that is in date.`;
  return { code: 'source-overdue', message };
}
