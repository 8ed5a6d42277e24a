import { z } from 'zod';
import { studyKindSchema, type StudyKindName } from '../design/studies';
import { label } from '../setup/tables';
import { EXPORT_FORMATS, type ExportedFile } from '../reports/formats';
import { nothing } from './common';

const byName = z.strictObject({ kind: studyKindSchema, name: label.trim().min(1) });

/** A `study` is checked against the schema of its kind. */
export const studyRequests = {
  'studies.list': nothing,
  'studies.get': byName,
  /** Replaces one of the same kind and name. */
  'studies.save': byName.extend({ study: z.unknown() }),
  'studies.delete': byName,
  'studies.export': z.strictObject({ kind: studyKindSchema, study: z.unknown(), format: z.enum(EXPORT_FORMATS) }),
};

export interface StudyResponses {
  'studies.list': { kind: StudyKindName; name: string; updatedAt: string }[];
  'studies.get': unknown;
  'studies.save': null;
  'studies.delete': null;
  'studies.export': ExportedFile;
}
