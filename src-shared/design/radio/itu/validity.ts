import { InputError } from '../../../core/errors';
import type { DesignWarning } from '../../warnings/warning';

/** Refuses a value that a model does not cover. `subject` is the model and the quantity. */
export function requireWithin(
  subject: string,
  value: number,
  [lowest, highest]: readonly [number, number],
  unit: string,
): void {
  if (value >= lowest && value <= highest) return;
  throw new InputError(
    `${subject} from ${lowest}${unit} to ${highest}${unit}, not ${Number(value.toPrecision(7))}${unit}.`,
  );
}

/** For a case that a model covers, but that none of the ITU's examples in our tests does. */
export function unvalidated(applies: boolean, model: string, where: string): DesignWarning[] {
  const message = `${model} has not been checked against the ITU’s validation examples ${where}.`;
  return applies ? [{ code: 'model-unvalidated', subject: `${model} ${where}`, message }] : [];
}
