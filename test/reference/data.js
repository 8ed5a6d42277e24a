import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const FOLDER_VARIABLE = 'NOISEBENCH_REFERENCE_DATA';

export const dataPath = (name) => resolve(process.env[FOLDER_VARIABLE], name);

export const bytesAt = (name) => readFileSync(dataPath(name));

/** The cells of a plain table. */
export function rowsOf(name, separator = /[,\s]+/) {
  const lines = bytesAt(name).toString().trim().split(/\r?\n/);
  return lines.map((line) => line.trim().split(separator));
}
