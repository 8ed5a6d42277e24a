import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ServedDevice, ServedReply } from '../device';
import { messagesIn } from './lines';

/** The one bit of the IEEE 488.2 status byte that is simulated. */
export const MESSAGE_AVAILABLE = 0x10;

export interface Piece {
  bytes: Buffer;
  /** Whether the message ends here: EOI on GPIB, END on a network. */
  end: boolean;
}

/** Gives a transfer to a device at once, and yields its replies as they come. `drop` is called if it rejects. */
export function repliesTo(transfer: string, device: ServedDevice, drop: () => void): AsyncGenerator<Piece> {
  return piecesOf(messagesIn(transfer, device).map((message) => device.handle(message).catch(() => void drop())));
}

async function* piecesOf(replies: (Promise<ServedReply | null | undefined> | undefined)[]): AsyncGenerator<Piece> {
  for (const pending of replies) {
    const reply = await pending;
    if (Buffer.isBuffer(reply)) {
      yield { bytes: reply, end: true };
    } else if (reply) {
      for await (const bytes of reply) yield { bytes, end: false };
      yield { bytes: Buffer.alloc(0), end: true };
    }
  }
}

/** A device on a bus where it talks only when told to. As in IEEE 488.2, a new message discards an unread reply. */
export class Talker {
  private output = piecesOf([]);
  private next: Promise<IteratorResult<Piece>> | null = null;

  constructor(private readonly device: ServedDevice) {}

  write(transfer: string, drop: () => void): void {
    this.replaceOutput(repliesTo(transfer, this.device, drop));
  }

  dropReply(): void {
    this.replaceOutput(piecesOf([]));
  }

  clear(): void {
    this.dropReply();
    this.device.clear?.();
  }

  /** A serial poll, which is answered at once even while the device is busy. */
  async statusByte(): Promise<number> {
    const waiting = await Promise.race([(this.next ??= this.output.next()), nextTurn(null)]);
    return waiting && !waiting.done ? MESSAGE_AVAILABLE : 0;
  }

  /** Null if it says nothing in time. What it says later is kept for the next read. */
  async read(timeoutMs: number, maxBytes = Infinity): Promise<Piece | null> {
    const expired = Promise.withResolvers<null>();
    const timer = setTimeout(expired.resolve, Math.min(timeoutMs, 2 ** 31 - 1), null).unref();
    const take = (): Promise<IteratorResult<Piece> | null> =>
      Promise.race([(this.next ??= this.output.next()), expired.promise]);
    try {
      let result = await take();
      if (result?.done) {
        this.replaceOutput(piecesOf([this.device.talk?.()]));
        result = await take();
      }
      if (!result || result.done) return await expired.promise;
      const { bytes, end } = result.value;
      const rest = bytes.subarray(maxBytes);
      this.next = rest.length > 0 ? Promise.resolve({ value: { bytes: rest, end } }) : null;
      return { bytes: bytes.subarray(0, maxBytes), end: end && rest.length === 0 };
    } finally {
      clearTimeout(timer);
    }
  }

  private replaceOutput(output: AsyncGenerator<Piece>): void {
    this.output.return(undefined).catch(() => undefined);
    this.output = output;
    this.next = null;
  }
}
