import { InputError, inContext } from '../../core/errors';
import type { Read, ReadOptions, TraceContent } from '../file-content';
import { isKeysightTable } from '../keysight-table';
import { loadFile } from '../text';
import { isTouchstone } from '../touchstone';
import { exportedTraces, makerOf } from './exports';
import { holdsLevels, plainLayout, plainTraces } from './plain';
import { readSource } from './read';
import { chooseTrace } from './source';

/** An analyzer's export, or a table whose values are power levels. Saying what a table holds overrules the latter. */
export function isTrace(text: string, options: ReadOptions = {}): boolean {
  if (makerOf(text)) return true;
  if (options.kind || options.values || isKeysightTable(text)) return false;
  try {
    return holdsLevels(plainLayout(text));
  } catch (error) {
    // The table readers know more formats, and say what is wrong.
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function readTrace(text: string, options: ReadOptions = {}): Read<TraceContent> {
  const maker = makerOf(text);
  const sources = maker ? exportedTraces(text, maker) : plainTraces(plainLayout(text), options);
  return readSource(chooseTrace(sources, options), options);
}

export async function readTraceFile(
  name: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<Read<TraceContent>> {
  const text = await loadFile(name, bytes, options);
  return inContext(name, () => {
    if (isTouchstone(name, text)) throw new InputError('this is a Touchstone file, not a trace.');
    if (isKeysightTable(text)) throw new InputError('this is an ENR or a loss table, not a trace.');
    return readTrace(text, options);
  });
}
