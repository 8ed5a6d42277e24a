import { DEMO_ADDRESS } from './instrument-setup';
import type { Setup } from './setup';

/** The set-up that describes the built-in simulated bench. */
export function demoSetup(): Setup {
  const enrRows = [
    [10e6, 15.4],
    [1e9, 15.2],
    [3e9, 14.9],
    [7e9, 15.1],
  ] as const;
  return {
    dut: { name: 'Demo LNA', serial: 'SIM-1' },
    receiver: { address: DEMO_ADDRESS, driver: 'auto', rbwHz: 3e6 },
    sourceSwitch: { driver: 'receiver' },
    source: {
      enr: { name: 'Demo source', points: enrRows.map(([frequencyHz, enrDb]) => ({ frequencyHz, enrDb })) },
      coldK: 296.5,
      convention: 'fixed-hot',
    },
    losses: { atSource: [], beforeDut: [], afterDut: [] },
    sweep: { startHz: 100e6, stopHz: 2e9, points: 20 },
    integration: { secondsPerState: 0.06 },
  };
}
