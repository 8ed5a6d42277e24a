import { InputError } from '../../../src-shared/core/errors';
import type { Personality } from '../device';
import { SCPI_ANALYZERS } from './analyzers/index';
import { METERS } from './meters/index';
import { NATIVE_ANALYZERS } from './native-analyzers/index';
import { SWITCHES } from './switches/index';

export const PERSONALITIES = {
  receiver: new Map(Object.entries({ ...SCPI_ANALYZERS, ...NATIVE_ANALYZERS, ...METERS })),
  supply: new Map(Object.entries(SWITCHES)),
};

export function findPersonality(role: keyof typeof PERSONALITIES, id: string): Personality {
  const personality = PERSONALITIES[role].get(id);
  if (personality) return personality;
  throw new InputError(`The simulator has no ${role} "${id}". It has: ${[...PERSONALITIES[role].keys()].join(', ')}.`);
}
