import type { Verdict } from '../../src-shared/setup/limits';
import { tell } from './output';

export function reportVerdict(verdict: Verdict | null): void {
  if (verdict) tell(`Verdict: ${verdict.toUpperCase()}`);
  if (verdict === 'fail') process.exitCode = 1;
}
