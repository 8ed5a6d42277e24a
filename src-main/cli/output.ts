import { warningText, type ShownWarning } from '../../src-shared/core/warnings';
import { textWidth } from './text-width';

export type OutputOptions = { json?: boolean };

export type Column<Row> = [heading: string, cell: (row: Row) => string, align?: 'left'];

/** Control characters in a name or an instrument's reply must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '�');
}

/** Standard output gets one JSON document, or else the readable form. */
export function print({ json }: OutputOptions, value: unknown, readable: () => string): void {
  console.log(json ? JSON.stringify(value) : printable(readable()));
}

export function tell(message: string): void {
  console.error(printable(message));
}

export function tellWarnings(warnings: readonly ShownWarning[]): void {
  for (const warning of warnings) tell(`Warning: ${warningText(warning)}`);
}

export function formatTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const cells = [columns.map(([heading]) => heading), ...rows.map((row) => columns.map(([, cell]) => cell(row)))];
  const widths = columns.map((_, index) =>
    cells.reduce((width, row) => Math.max(width, textWidth(row[index] ?? '')), 0),
  );
  const pad = (text: string, index: number): string => {
    const space = ' '.repeat((widths[index] ?? 0) - textWidth(text));
    return columns[index]?.[2] === 'left' ? text + space : space + text;
  };
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
