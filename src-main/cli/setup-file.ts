import { isUtf8 } from 'node:buffer';
import { dirname, resolve } from 'node:path';
import type { z } from 'zod';
import { advising } from '../../src-shared/core/warnings';
import { readJsonDocument, type LinkedFiles } from '../../src-shared/formats/json-document';
import { setupFileFields } from '../../src-shared/formats/setup-document';
import { setupSchema, type Setup } from '../../src-shared/setup/setup';
import { readUserFile } from './files';
import { tellWarnings } from './output';

export const SETUP_FILE_FIELDS = setupFileFields((warning) => tellWarnings([warning]));

/** Reads a JSON file, and puts inside it the files that its `fields` name. Their paths start at its folder. */
export function readDocumentFile<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
  fields: LinkedFiles['fields'],
): Promise<z.output<Schema>> {
  const open: LinkedFiles['open'] = (file, read) =>
    readUserFile(resolve(dirname(path), file.trim().replaceAll('\\', '/')), read);
  return readUserFile(path, (name, bytes) => {
    // Zero bytes are UTF-16's, which needs no guess.
    if (!isUtf8(bytes) && !bytes.includes(0)) {
      tellWarnings([advising('file-encoding', `${name} is not UTF-8, and was read as Windows-1252.`)]);
    }
    return readJsonDocument(name, bytes, schema, { fields, open });
  });
}

export function readSetupFile(path: string): Promise<Setup> {
  return readDocumentFile(path, setupSchema, SETUP_FILE_FIELDS);
}
