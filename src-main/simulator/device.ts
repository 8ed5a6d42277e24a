import { setTimeout as sleep } from 'node:timers/promises';
import type { PhysicalBench } from './physics/bench';
import type { Clock } from './physics/clock';
import type { DeadTime } from './physics/dead-time';

/** A receiver's front panel. */
export interface Panel {
  /** Each moves one setting away from where a measurement has it, as a second client could even under a lock. */
  knobs: Record<string, () => unknown>;
  /** Left out where the keys cannot be locked. */
  isLocked?(knob: string): boolean;
}

/** Turns a knob by hand, and tells whether the panel let it be turned. */
export function turnByHand({ knobs, isLocked }: Panel, name: string): boolean {
  const turn = knobs[name];
  if (!turn || isLocked?.(name)) return false;
  turn();
  return true;
}

/** An instrument with no transport. */
export interface Device<Reply = Buffer> {
  /** Takes one message without its terminator. Gives the whole reply, or null when there is none. */
  handle(message: string): Promise<Reply | null>;
  /**
   * For an instrument whose messages are not lines: cuts whole messages from the Latin-1 text received on a byte
   * stream. `quiet` is true once the sender has paused.
   */
  split?(received: string, quiet: boolean): { messages: string[]; rest: string };
  /** On GPIB: what it says when addressed to talk with no reply waiting. */
  talk?(): Promise<Reply | null>;
  /** On GPIB: a device clear. */
  clear?(): void;
  /** Over VXI-11: a read request that follows its query sooner than this loses the reply. */
  readDelayMs?: number;
  panel?: Panel;
}

/** A reply given whole, or piece by piece. The pieces need never end. */
export type ServedReply = Buffer | AsyncIterable<Buffer>;

export type ServedDevice = Device<ServedReply>;

export type Personality = (bench: PhysicalBench) => Device;

export interface InputOptions {
  latencyMs: number;
  deadTime: DeadTime;
  clock: Clock;
  onMessage(message: string): void;
  closing: AbortSignal;
}

/** Gives a device its input queue, so that it sees one message at a time, in the order of arrival. */
export function withInputQueue(device: ServedDevice, options: InputOptions): ServedDevice {
  const { latencyMs, deadTime, clock, onMessage, closing } = options;
  let previous: Promise<unknown> = Promise.resolve();
  return {
    ...device,
    handle(message) {
      onMessage(message);
      const reply = previous.then(async () => {
        closing.throwIfAborted();
        if (latencyMs > 0) await sleep(latencyMs, undefined, { signal: closing });
        const busySeconds = deadTime.messageSeconds + message.split(';').length * deadTime.commandSeconds;
        if (busySeconds > 0) await clock.waitUntil(clock.nowSeconds() + busySeconds);
        return device.handle(message);
      });
      previous = reply.catch(() => undefined);
      return reply;
    },
  };
}
