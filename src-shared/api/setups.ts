import { z } from 'zod';
import { setupSchema, type Setup } from '../setup/setup';
import { label } from '../setup/tables';
import { nothing } from './common';

const byName = z.strictObject({ name: label.trim().min(1) });

export const setupRequests = {
  'setups.list': nothing,
  'setups.get': byName,
  'setups.save': byName.extend({ setup: setupSchema }),
  'setups.delete': byName,
};

export interface SetupResponses {
  'setups.list': { name: string; updatedAt: string }[];
  'setups.get': Setup;
  'setups.save': null;
  'setups.delete': null;
}
