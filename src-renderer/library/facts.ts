import { cableSpanHz } from '../../src-shared/setup/cables';
import type { LibraryItem } from '../../src-shared/library/items';
import type { CableType } from '../../src-shared/setup/tables';
import { formatSpan } from '../../src-shared/core/quantity';
import { formatRange, summaryOf } from './describe';

type Fact = [title: string, text: string | undefined];

function cableFacts(cable: CableType): Fact[] {
  const [a, b] = [cable.conductorDb, cable.dielectricDb].map((factor) => Number(factor.toPrecision(4)));
  return [
    ['Fitted over', formatSpan(cable.lowestHz, cable.highestHz)],
    ['Usable, with a warning', formatSpan(...cableSpanHz(cable))],
    ['dB per metre, f in MHz', `${a}·√f + ${b}·f`],
  ];
}

/** What the table's rows say, or else the item's one figure. */
function rangeOf(rows: number[], own: number | undefined, decimals: number): string | undefined {
  if (rows.length > 0) return formatRange(rows, decimals);
  return own === undefined ? undefined : formatRange([own], decimals);
}

export function factsOf(item: LibraryItem): Fact[] {
  if (item.kind === 'cable-type') return cableFacts(item.type);
  if (item.kind === 'source') {
    const rows = typeof item.enr === 'object' ? item.enr.points : [];
    const uncertaintiesDb = rows.flatMap((row) => row.uncertaintyDb ?? []);
    const reflections = rows.flatMap(({ match }) => (match ? Math.max(match.onMagnitude, match.offMagnitude) : []));
    return [
      ['ENR', summaryOf(item)],
      ['Uncertainty (± dB)', rangeOf(uncertaintiesDb, item.uncertaintyDb, 2)],
      [
        'VSWR',
        rangeOf(
          reflections.map((size) => (1 + size) / (1 - size)),
          item.vswr,
          2,
        ),
      ],
      ['Model', item.model],
      ['Serial number', item.serial],
      ['Calibrated', item.calibrationDate],
      ['Due', item.dueDate],
    ];
  }
  const run = typeof item.loss === 'object' && 'cable' in item.loss ? item.loss : undefined;
  const facts: Fact[] = [
    ['Loss', summaryOf(item)],
    ['Uncertainty (± dB)', rangeOf([], item.uncertaintyDb, 2)],
  ];
  if (!run) return facts;
  return [
    ...facts,
    ['Cable', `${Number(run.lengthM.toPrecision(5))} m of ${run.cable.name}`],
    ...cableFacts(run.cable),
  ];
}
