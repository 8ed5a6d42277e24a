import { z } from 'zod';
import { warningText } from '../core/warnings';
import { isSimulated, type DesignWarning } from './warnings/warning';
import type { Report } from '../reports/report';
import { validate } from '../core/validate';
import { computeCascade } from './cascade/cascade';
import { cascadeReport } from './cascade/report';
import { cascadeSchema } from './cascade/schema';
import { computeLink } from './link/link';
import { linkReport } from './link/report';
import { linkSchema } from './link/schema';
import { stationReport } from './station/report';
import { stationSchema } from './station/schema';
import { computeStation } from './station/station';
import type { StudyKind } from './study';

export const STUDY_KINDS = {
  cascade: {
    title: 'Cascade',
    description: 'noise figure, gain and dynamic range of a chain of stages',
    schema: cascadeSchema,
    compute: computeCascade,
    report: cascadeReport,
  },
  station: {
    title: 'Station',
    description: 'antenna gain, system temperature and G/T of a receiving station',
    schema: stationSchema,
    compute: computeStation,
    report: stationReport,
  },
  link: {
    title: 'Link',
    description: 'budget and margin of a satellite or terrestrial link',
    schema: linkSchema,
    compute: computeLink,
    report: linkReport,
  },
} satisfies Record<string, StudyKind>;

export type StudyKindName = keyof typeof STUDY_KINDS;
export type StudyOf<Kind extends StudyKindName> = z.output<(typeof STUDY_KINDS)[Kind]['schema']>;
export const studyKindSchema = z.enum(Object.keys(STUDY_KINDS) as StudyKindName[]);

export function validateStudy(kind: StudyKindName, study: unknown): { name?: string } {
  return validate((STUDY_KINDS[kind] as StudyKind).schema, study);
}

/** Checks a study, computes it and lays it out. The report's `document` is the result. */
export function studyReport(
  kind: StudyKindName,
  input: unknown,
  dated: string,
): Report & { document: { warnings: DesignWarning[] } } {
  const { title, compute, report }: StudyKind = STUDY_KINDS[kind];
  const study = validateStudy(kind, input);
  const result = compute(study);
  const own = report(study, result);
  const notes = { kind: 'notes', title: 'Warnings', rows: result.warnings.map(warningText) } as const;
  return {
    verdict: null,
    ...own,
    title: study.name ?? title,
    fileName: study.name ?? kind,
    dated,
    banners: isSimulated(result.warnings)
      ? ['SIMULATED: a stage of this study comes from a simulated measurement.']
      : [],
    below: notes.rows.length > 0 ? [...own.below, notes] : own.below,
    footer: `NoiseBench  ·  ${title} study  ·  ${dated.slice(0, 10)}`,
    document: result,
  };
}
