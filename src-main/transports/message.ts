import { InstrumentError } from '../../src-shared/core/errors';

export const MAX_MESSAGE_BYTES = 2_000_000;
export const LINE_FEED = 0x0a;

export function checkReplySize(byteCount: number): void {
  if (byteCount > MAX_MESSAGE_BYTES) throw new InstrumentError('the reply went on past 2 MB');
}

/** A bus may mark the end of a message by itself, but framers look for a line feed. */
export function terminated(message: Buffer): Buffer {
  return message.at(-1) === LINE_FEED ? message : Buffer.concat([message, Buffer.of(LINE_FEED)]);
}
