import type { LineChart } from './chart';

/** What is handed on, in no format. Every string is plain text, which a writer escapes as its format needs. */
export interface Report {
  title: string;
  subtitle: string;
  /** Without an extension, and not yet made safe for a file system. */
  fileName: string;
  /** ISO 8601. It dates the subject and not the export, so that exporting twice gives the same bytes. */
  dated: string;
  /** What no reader may miss, such as that the data are simulated. */
  banners: string[];
  verdict: { text: string; tone: Tone } | null;
  headline: Fact[];
  charts: Chart[];
  /** Two columns under the charts, and then the page's full width. */
  left: Block[];
  right: Block[];
  below: Block[];
  footer: string;
  /** A CSV file holds the first. */
  sheets: [Sheet, ...Sheet[]];
  /** What the command line prints with `--json`. */
  document: unknown;
}

export type Tone = 'good' | 'bad' | 'doubtful';
export type Fact = [label: string, value: string];
export type Chart = LineChart | BarChart;
export type Block =
  | BarChart
  | { kind: 'facts'; title: string; rows: Fact[] }
  | { kind: 'table'; title: string; headings: string[]; rows: string[][] }
  | { kind: 'notes'; title: string; rows: string[] };

export interface BarChart {
  kind: 'bars';
  title: string;
  /** A `muted` bar is drawn paler. Its `text` must say why. */
  bars: { label: string; value: number; text: string; muted?: boolean }[];
}

export type Cell = string | number | boolean | null;

export interface Sheet {
  name: string;
  headings: string[];
  rows: Cell[][];
}

export function sheetOf<Row>(name: string, rows: readonly Row[], columns: Record<string, (row: Row) => Cell>): Sheet {
  const cells = Object.values(columns);
  return { name, headings: Object.keys(columns), rows: rows.map((row) => cells.map((cell) => cell(row))) };
}
