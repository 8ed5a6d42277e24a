import type { Warning } from '../../core/warnings';
import type { Budget } from './budget';

/** One code may cover several troubles, and one trouble may quote a figure that moves with the input. */
const kindOf = ({ code, message }: Warning): string => `${code} ${message.replace(/-?[\d.]+( [kMG]?Hz)?/g, '')}`;

/** The warnings of a changed link that the link as given does not have. */
export function newWarnings(changed: Budget, given: Budget): Warning[] {
  const known = given.warnings.map(kindOf);
  return changed.warnings.filter((warning) => !known.includes(kindOf(warning)));
}
