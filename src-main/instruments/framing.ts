import { InstrumentError } from '../../src-shared/core/errors';

/** A whole reply at the front of the bytes received so far. */
export interface Frame {
  payload: Buffer;
  /** How many bytes it took up, with its header and terminator. */
  length: number;
}

/** Null while the reply is incomplete. `quiet` is true once the instrument has paused. */
export type Framer = (received: Buffer, quiet: boolean) => Frame | null;

const LINE_FEED = 0x0a;
const BLOCK_MARK = 0x23;

export const lineFramer: Framer = (received) => {
  const end = received.indexOf(LINE_FEED);
  return end < 0 ? null : { payload: received.subarray(0, end), length: end + 1 };
};

/**
 * An IEEE 488.2 definite-length block: `#`, a digit n, n digits of byte count, the bytes, a line feed.
 * The bytes may hold line feeds. A reply that is no block is read as a line.
 */
export const scpiFramer: Framer = (received, quiet) => {
  if (received[0] !== BLOCK_MARK) return lineFramer(received, quiet);
  if (received.length < 2) return null;
  const digitCount = Number(received.toString('latin1', 1, 2));
  const start = 2 + digitCount;
  if (received.length < start) return null;
  const digits = received.toString('latin1', 2, start);
  if (!/^\d+$/.test(digits)) throw new InstrumentError('it starts like a binary block, but has no byte count');
  const end = start + Number(digits);
  const terminator = received.indexOf(LINE_FEED, end);
  if (terminator >= 0 && received.toString('latin1', end, terminator).trim()) {
    throw new InstrumentError('the binary block is longer than its header says');
  }
  if (terminator < 0 && !(quiet && received.length === end)) return null;
  return { payload: received.subarray(start, end), length: terminator < 0 ? end : terminator + 1 };
};
