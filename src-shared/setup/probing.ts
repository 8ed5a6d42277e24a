import type { Sweep } from './setup';
import { sweepFrequenciesHz } from './sweep';

export const TRAFFIC_MARKS = { sent: '→', received: '←', fault: '!' } as const;

/** Within reach of every receiver that has a driver. */
const CHECK_WITHOUT_SWEEP_HZ = 100e6;

/** The middle of the sweep, where a DUT with a passband is likeliest to pass the noise. */
export function checkFrequencyHz(sweep: Sweep | undefined): number {
  const frequenciesHz = sweep ? sweepFrequenciesHz(sweep) : [];
  return frequenciesHz[Math.floor(frequenciesHz.length / 2)] ?? CHECK_WITHOUT_SWEEP_HZ;
}
