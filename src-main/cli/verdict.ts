import type { Result } from '../../src-shared/result/result';
import { tell } from './output';

export interface StrictOptions {
  strict?: boolean;
}

export const STRICT_HELP = 'exit 4 if the run is cut short, a point is flagged or the verdict is inconclusive';

type Judged = Pick<Result, 'status' | 'verdict' | 'points'>;

/** Why `--strict` refuses a result, or null if it does not. */
function strictObjection({ status, verdict, points }: Judged): string | null {
  const flagged = points.filter(({ flags }) => flags.length > 0).length;
  if (status !== 'complete') return 'the run was cut short';
  if (flagged > 0) return `${flagged} of ${points.length} points are flagged`;
  return verdict === 'inconclusive' ? 'the verdict is inconclusive' : null;
}

/** Status 4 never replaces another, so the order of the results in a batch does not matter. */
export function enforceStrict({ strict }: StrictOptions, result: Judged): void {
  const objection = strict && strictObjection(result);
  if (!objection) return;
  tell(`Strict: ${objection}.`);
  process.exitCode ||= 4;
}

export function reportVerdict(verdict: Result['verdict']): void {
  if (verdict) tell(`Verdict: ${verdict.toUpperCase()}`);
  if (verdict === 'fail') process.exitCode = 1;
}

export function reportOutcome(options: StrictOptions, result: Judged): void {
  reportVerdict(result.verdict);
  enforceStrict(options, result);
}
