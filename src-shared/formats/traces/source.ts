import { InputError } from '../../core/errors';
import { AmbiguousFile, type ReadOptions } from '../file-content';
import type { StatedUnit } from '../frequencies';
import type { Layout } from '../table-layout';
import { quoted } from '../numbers';
import type { FieldRows } from './fields';

/** Where one trace of a file lies, and what the file says of it. */
export interface TraceSource {
  name: string;
  instrument: string | null;
  layout: Layout;
  /** The first line that belongs to something else. */
  endLine: number | null;
  levelColumn: number;
  /** Among the traces that stand side by side. */
  position: number;
  count: number;
  fields: FieldRows;
  frequencyUnit: StatedUnit | undefined;
  /** Undefined where only the format's habit says dBm. */
  levelUnit: string | undefined;
}

export const DEFAULT_UNIT: StatedUnit = { unit: 'Hz', origin: 'the format’s default' };

const MOST_TRACES = 100;

export function checkTraceCount(count: number): void {
  if (count > MOST_TRACES) throw new InputError(`the file has more than the limit of ${MOST_TRACES} traces.`);
}

export function chooseTrace(sources: TraceSource[], options: ReadOptions): TraceSource {
  const [first] = sources;
  if (!first) throw new InputError('there are no rows with a frequency and a level.');
  if (sources.length === 1) return first;
  const isUnique = new Set(sources.map(({ name }) => name)).size === sources.length;
  const names = sources.map(({ name }, index) => (isUnique ? name : String(index + 1)));
  const bare = (name: string): string => name.toLowerCase().replace(/^\s*trace|\s/g, '');
  const asked = options.trace ?? options.column;
  const chosen = asked === undefined ? undefined : sources[names.findIndex((name) => bare(name) === bare(asked))];
  if (chosen) return chosen;
  const problem =
    asked === undefined ? `the file holds ${sources.length} traces.` : `there is no trace ${quoted(asked)}.`;
  throw new AmbiguousFile(problem, 'trace', names);
}
