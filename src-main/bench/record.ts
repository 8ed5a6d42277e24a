import { setTimeout as sleep } from 'node:timers/promises';
import type { Reading, SourceState } from '../../src-shared/setup/run';
import type { NoiseReader } from './noise-reader';
import type { TunePlan } from './tune';

/**
 * The readings of one sample, which take a second, or two where a relay must rest. Cold stands on both sides of hot,
 * so that a steady drift cancels in Y.
 */
function cycleOf({ coldOnly, dwellSeconds }: TunePlan): [SourceState, seconds: number][] {
  const hotSeconds = coldOnly ? 0 : Math.max(0.5, dwellSeconds);
  const cold: [SourceState, number] = ['cold', coldOnly ? 0.5 : hotSeconds / 2];
  return coldOnly ? [cold, cold] : [cold, ['hot', hotSeconds], cold];
}

export async function readCycle(
  plan: TunePlan,
  reader: Pick<NoiseReader, 'read'>,
  onReading: (reading: Reading) => void,
  signal: AbortSignal,
): Promise<void> {
  const { frequencyHz, warmUpSeconds } = plan;
  for (const [state, seconds] of cycleOf(plan)) {
    onReading(await reader.read({ frequencyHz, state, seconds }));
    // The same wait after the hot reading as before it keeps that midway between the cold ones.
    if (state === 'hot' && warmUpSeconds > 0) await sleep(warmUpSeconds * 1000, undefined, { signal });
  }
}
