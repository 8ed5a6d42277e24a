import { cableLossDb } from '../../src-shared/setup/cables';
import type { LibraryItem, SourceItem } from '../../src-shared/library/items';
import { overdueWarning } from '../../src-shared/setup/source-label';
import { sourceFromItem } from '../../src-shared/library/use';
import type { Warning } from '../../src-shared/core/warnings';
import type { CableType, EnrTable, LossTable } from '../../src-shared/setup/tables';
import { formatFixed, formatSpan } from '../../src-shared/core/quantity';

const CABLE_CURVE_POINTS = 101;
/** The length for which a cable type's loss is shown. */
export const TYPE_LENGTH_M = 100;

export const KINDS: Record<LibraryItem['kind'], { one: string; many: string }> = {
  source: { one: 'Noise source', many: 'Noise sources' },
  attenuator: { one: 'Attenuator', many: 'Attenuators' },
  cable: { one: 'Cable', many: 'Cables' },
  adapter: { one: 'Adapter', many: 'Adapters' },
  'cable-type': { one: 'Cable type', many: 'Cable types' },
};

export function overdue(item: LibraryItem): Warning | null {
  return item.kind === 'source' ? overdueWarning(sourceFromItem(item), new Date().toISOString()) : null;
}

/** Over the frequencies that the type was fitted to. */
export function cableCurve(cable: CableType, lengthM: number): LossTable {
  const points = Array.from({ length: CABLE_CURVE_POINTS }, (_, index) => {
    const share = index / (CABLE_CURVE_POINTS - 1);
    const frequencyHz = Math.round(cable.lowestHz * (1 - share) + cable.highestHz * share);
    return { frequencyHz, lossDb: cableLossDb(cable, lengthM, frequencyHz) };
  });
  return { points };
}

/** An item's one value in dB, or its values over frequency. */
export function contentOf(item: LibraryItem): number | ({ kind: 'enr' } & EnrTable) | ({ kind: 'loss' } & LossTable) {
  if (item.kind === 'source') return typeof item.enr === 'number' ? item.enr : { kind: 'enr', ...item.enr };
  const loss = item.kind === 'cable-type' ? { cable: item.type, lengthM: TYPE_LENGTH_M } : item.loss;
  if (typeof loss === 'number') return loss;
  return { kind: 'loss', ...('cable' in loss ? cableCurve(loss.cable, loss.lengthM) : loss) };
}

export function formatRange(values: number[], decimals: number): string {
  const ends = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  return [...new Set(ends.map((end) => formatFixed(end, decimals)))].join(' to ');
}

export function summaryOf(item: LibraryItem): string {
  const content = contentOf(item);
  if (typeof content === 'number') return `${formatFixed(content, 2)} dB`;
  const span = formatSpan(content.points[0]?.frequencyHz ?? 0, content.points.at(-1)?.frequencyHz ?? 0);
  if (item.kind === 'cable-type') return span;
  const valuesDb = content.points.map((row) => ('enrDb' in row ? row.enrDb : row.lossDb));
  return `${formatRange(valuesDb, 2)} dB, ${span}`;
}

/** Takes from the table's heading whatever it says of the source. */
export function sourceFromTable(enr: EnrTable, fallbackName: string): SourceItem {
  const { model, serial, calibrationDate, dueDate } = enr;
  const name = [model, serial].filter(Boolean).join(' ') || fallbackName;
  return { kind: 'source', name, model, serial, calibrationDate, dueDate, enr };
}
