import { z } from 'zod';
import { quantity } from '../core/fields';
import { checkCommands, commandTableSchema } from './instrument-profile';
import { label } from './tables';

const OUTPUT_REQUIRED = ['on', 'off', 'getState'];
const SUPPLY_REQUIRED = ['setVoltage', 'getVoltage', 'setCurrentLimit', 'getCurrentLimit', 'measureVoltage'];

/** Queries that show whether a supply's channels are tied together. */
export const COUPLING_QUERIES = ['getTracking', 'getPairing', 'getCoupling'] as const;

/** A switch with any voltage or current command is a supply, and needs them all. */
export function isSupply(commands: Record<string, string>): boolean {
  return SUPPLY_REQUIRED.some((name) => commands[name]);
}

export const switchProfileSchema = z
  .strictObject({
    name: label,
    commands: commandTableSchema,
    /** A supply's highest voltage on each channel, from channel 1. */
    channelMaxV: z.array(quantity('voltage').min(-1e4).max(1e4)).min(1).max(16).optional(),
  })
  .superRefine(({ commands }, context) => {
    const names = isSupply(commands)
      ? { required: [...OUTPUT_REQUIRED, ...SUPPLY_REQUIRED], optional: ['getError', ...COUPLING_QUERIES] }
      : { required: OUTPUT_REQUIRED, optional: ['prepare', 'getError', ...SUPPLY_REQUIRED] };
    checkCommands(commands, { ...names, placeholders: ['{channel}'] }, context);
  });

export type SwitchProfile = z.infer<typeof switchProfileSchema>;
