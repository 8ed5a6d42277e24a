// The package's `noisebench/files`. Others depend on each name and signature here: add to them, never change them.
import { validate } from './core/validate';
import type { ReadOptions } from './formats/file-content';
import { readReadingsFor, type ReadingsFile } from './formats/readings-file';
import { setupSchema, type SetupInput } from './setup/setup';

export {
  AmbiguousFile,
  type Content,
  type Read,
  type ReadOptions,
  type TouchstoneContent,
  type TraceContent,
} from './formats/file-content';
export { inspectFile } from './formats/inspect';
export { readLimitFile } from './formats/limit-file';
export type { ReadingsFile } from './formats/readings-file';
export { readLoneSetup as readSetupFile } from './formats/setup-document';
export { readEnrFile, readLossFile, tableOf } from './formats/table-files';
export { writeEnrFile, writeTableCsv } from './formats/table-writers';
export { readTouchstoneFile } from './formats/touchstone';
export { readTraceFile } from './formats/traces';
export { readingsFromTraces, type TraceReadings, type Traces } from './formats/traces/readings';

/** A table of powers. It needs the set-up, because a converter's calibration belongs at the output frequency. */
export async function readReadingsFile(
  setup: SetupInput,
  name: string,
  bytes: Uint8Array,
  options?: ReadOptions,
): Promise<ReadingsFile> {
  return readReadingsFor(validate(setupSchema, setup), name, bytes, options);
}
