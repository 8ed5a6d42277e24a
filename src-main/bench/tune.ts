import { InputError } from '../../src-shared/core/errors';
import type { InstrumentRecord, Reading, SourceState } from '../../src-shared/setup/run';
import { isColdOnly, type Plan } from '../../src-shared/setup/plan';
import type { NoiseReader } from './noise-reader';

/** With the switching and the messages, this leaves room for ten readings a second. */
const READING_SECONDS = 0.03;
const RELAY_DWELL_SECONDS = 1;
/** A state is read for as long as it was waited for, up to this, or a slow source would give one reading a wait. */
const LONGEST_STAY_SECONDS = 1;

/** A plan that reads only the cold state needs nobody to switch. Nor does an LO that is set once. */
export function requireAutomaticSwitching(plan: Plan, who: string): void {
  if (isColdOnly(plan)) return;
  if (plan.switching === 'loads-by-hand') {
    throw new InputError(
      `${who} alternates hot and cold continuously, and loads that are changed by hand cannot follow. Use a noise source, or Measure.`,
    );
  }
  if (plan.switching === 'noise-source-by-hand') {
    throw new InputError(
      `${who} switches the source continuously, which cannot be done by hand. Choose another switch on the Bench screen, or use Measure.`,
    );
  }
}

/** Only the receiver's own output is made to be pulsed. A modem line may drive a relay, and a supply may contain one. */
export function dwellSecondsOf({ driver }: InstrumentRecord): number {
  return driver === 'receiver' ? 0 : RELAY_DWELL_SECONDS;
}

export interface TunePlan {
  frequencyHz: number;
  dwellSeconds: number;
  coldOnly: boolean;
  /** The wait that follows each switch-on. */
  warmUpSeconds: number;
}

/** Ends only by rejecting, on a Stop or a fault. While the switch must rest, it goes on reading the same state. */
export async function runTune(
  { frequencyHz, dwellSeconds, coldOnly, warmUpSeconds }: TunePlan,
  reader: Pick<NoiseReader, 'read'>,
  onReading: (reading: Reading) => void,
): Promise<never> {
  const staySeconds = Math.max(dwellSeconds, Math.min(LONGEST_STAY_SECONDS, warmUpSeconds));
  for (let state: SourceState = 'cold'; ; state = state === 'cold' && !coldOnly ? 'hot' : 'cold') {
    // Counted from the first reading, because only then is the switching known to be over.
    let restedMs: number | undefined;
    do {
      onReading(await reader.read({ frequencyHz, state, seconds: READING_SECONDS }));
      restedMs ??= performance.now() + staySeconds * 1000;
    } while (performance.now() < restedMs);
  }
}
