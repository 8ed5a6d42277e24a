import type { DesignWarning } from '../warnings/warning';
import type { Budget } from './budget';

/** The warnings of a changed link that the link as given does not have. Messages quote figures, so are not compared. */
export function newWarnings(changed: Budget, given: Budget): DesignWarning[] {
  return changed.warnings.filter(
    ({ code, subject }) => !given.warnings.some((known) => known.code === code && known.subject === subject),
  );
}
