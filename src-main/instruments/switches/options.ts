import { InputError } from '../../../src-shared/core/errors';
import type { SwitchSetup } from '../../../src-shared/setup/instrument-setup';

export function refuseInvert({ invert }: SwitchSetup): void {
  if (invert)
    throw new InputError('This switch cannot be inverted. "invert" is for a relay board or a DTR or RTS line.');
}

/** What a table says of the model that an identity names. */
export function forModel<Value>(table: Record<string, Value>, identity: string): Value | undefined {
  return Object.entries(table).find(([model]) => identity.toUpperCase().includes(model))?.[1];
}

export function sharedOutputError(identity: string): InputError {
  return new InputError(
    `"${identity}" switches all its outputs together, and another may be powering the DUT. ` +
      'Leave it on and switch the 28 V with a relay board, or use another supply.',
  );
}
