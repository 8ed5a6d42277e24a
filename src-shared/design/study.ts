import type { z } from 'zod';
import type { DesignWarning } from './warnings/warning';
import type { Report } from '../reports/report';

/** The parts of a report that differ from one kind of study to another. Its title and warnings are added. */
export type StudyReport = Pick<Report, 'subtitle' | 'headline' | 'charts' | 'left' | 'right' | 'below' | 'sheets'> &
  Partial<Pick<Report, 'verdict'>>;

/** One kind of design study. Its command, its storage and its exports all come from this. */
export interface StudyKind<
  Study extends { name?: string } = { name?: string },
  Result extends { warnings: DesignWarning[] } = { warnings: DesignWarning[] },
> {
  title: string;
  /** For the command's help. */
  description: string;
  schema: z.ZodType<Study>;
  /** Throws an InputError for an input outside a model's range. */
  compute(study: Study): Result;
  report(study: Study, result: Result): StudyReport;
}
