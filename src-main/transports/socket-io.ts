import type { Socket } from 'node:net';
import { InstrumentError } from '../../src-shared/core/errors';

export type ReadBytes = (count: number) => Promise<Buffer>;

/** Reads exact numbers of bytes, and fails once the connection has ended. */
export function readerOf(socket: Socket): ReadBytes {
  // The reader reports it; this is for an error that comes between reads.
  socket.on('error', () => undefined);
  const chunks: AsyncIterator<Buffer> = socket[Symbol.asyncIterator]();
  let received = Buffer.alloc(0);
  return async (count) => {
    while (received.length < count) {
      const chunk = await chunks.next();
      if (chunk.done) throw new InstrumentError('the instrument closed the connection');
      received = Buffer.concat([received, chunk.value]);
    }
    const bytes = received.subarray(0, count);
    received = received.subarray(count);
    return bytes;
  };
}

export function writeTo(socket: Socket, bytes: Buffer): Promise<void> {
  return new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(error) : resolve())));
}
