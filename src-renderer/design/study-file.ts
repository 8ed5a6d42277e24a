import { withMeasurements } from '../../src-shared/design/cascade/parts';
import { STUDY_KINDS, validateStudy, type StudyKindName } from '../../src-shared/design/studies';
import { studyFileFields } from '../../src-shared/design/study-document';
import { InputError } from '../../src-shared/core/errors';
import { readJsonDocument } from '../../src-shared/formats/json-document';
import { quoted } from '../../src-shared/formats/numbers';
import { MAX_FILE_BYTES } from '../../src-shared/formats/rows';
import { call, saveFile } from '../host';

export async function readStudyFile(kind: StudyKindName, file: File): Promise<unknown> {
  if (file.size > MAX_FILE_BYTES) {
    throw new InputError(`${file.name}: the file is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
  }
  const study = await readJsonDocument(file.name, new Uint8Array(await file.arrayBuffer()), STUDY_KINDS[kind].schema, {
    fields: studyFileFields(() => undefined),
    open: (path) => {
      throw new InputError(
        `${file.name} names another file, ${quoted(path)}, which only the command line can follow. Run "noisebench ${kind}" on it with --save, and then use Open saved.`,
      );
    },
  });
  return withMeasurements(study, (id) => call('history.get', { id }));
}

/** With its tables and curves inside it. */
export function saveStudyFile(kind: StudyKindName, study: { name?: string }): void {
  const text = JSON.stringify({ kind, ...validateStudy(kind, study) }, null, 2);
  saveFile(`${study.name ?? kind}.json`, `${text}\n`, 'application/json');
}
