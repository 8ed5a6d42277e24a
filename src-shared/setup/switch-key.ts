import { switchSetupSchema } from './instrument-setup';
import type { Setup } from './setup';

export type SwitchChoice = Pick<Setup, 'receiver' | 'sourceSwitch'>;

/** Names the output that the 28 V comes from. A switch with no address of its own belongs to its receiver. */
export function outputKey({ receiver, sourceSwitch }: SwitchChoice): string {
  return JSON.stringify([sourceSwitch?.address ?? receiver?.address, sourceSwitch?.channel]);
}

/** Equal for two set-ups only if "off" through the one means "off" through the other. */
export function switchKey(choice: SwitchChoice): string {
  const given = choice.sourceSwitch ?? { driver: 'receiver' };
  const fields = Object.entries(switchSetupSchema.safeParse(given).data ?? given)
    .filter(([name, value]) => value !== undefined && !name.endsWith('Seconds'))
    .sort(([a], [b]) => a.localeCompare(b));
  return outputKey(choice) + JSON.stringify(fields);
}
