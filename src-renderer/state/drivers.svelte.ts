import type { DriverListing, InstrumentRole } from '../../src-shared/api';
import type { SwitchSetup } from '../../src-shared/setup/instrument-setup';
import { call } from '../host';
import { bench } from './bench.svelte';
import { Task } from './task.svelte';

export const drivers = new Task<DriverListing[]>();

/** Run this in an effect. */
export function loadDrivers(): void {
  if (bench.link === 'open') void drivers.run(() => call('drivers.list', {}));
}

/** The driver that was chosen, or else the one that the instrument was last found to need. */
export function driverFor(
  role: InstrumentRole,
  { driver = 'auto', address = '', profile }: Pick<SwitchSetup, 'driver' | 'address'> & { profile?: object } = {},
): DriverListing | undefined {
  const find = (id: string | undefined): DriverListing | undefined =>
    drivers.value?.find((each) => each.role === role && each.id === id);
  if (profile) return find('auto');
  return find(driver === 'auto' ? bench.identities.get(address)?.driver : driver) ?? find('auto');
}
