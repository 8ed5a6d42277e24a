import type { Socket } from 'node:net';
import { InstrumentError, messageOf } from '../../src-shared/core/errors';
import { checkReplySize } from './message';
import { readerOf, writeTo, type ReadBytes } from './socket-io';
import { Turns, within } from './waiting';

const CALL = 0;
const REPLY = 1;
const RPC_VERSION = 2;
const NO_CREDENTIALS = [0, 0, 0, 0];
const LAST_FRAGMENT = 0x8000_0000;

/** An XDR unsigned integer, or variable-length opaque data. */
type Field = number | Buffer;

function encode(field: Field): Buffer {
  if (typeof field !== 'number') return Buffer.concat([encode(field.length), field, Buffer.alloc(-field.length & 3)]);
  const word = Buffer.alloc(4);
  word.writeUInt32BE(field);
  return word;
}

export class XdrReader {
  constructor(private rest: Buffer) {}

  word(): number {
    return this.take(4).readUInt32BE();
  }

  opaque(): Buffer {
    const length = this.word();
    return this.take(length + (-length & 3)).subarray(0, length);
  }

  private take(count: number): Buffer {
    if (count > this.rest.length) throw new InstrumentError('an RPC reply was cut short');
    const bytes = this.rest.subarray(0, count);
    this.rest = this.rest.subarray(count);
    return bytes;
  }
}

/** ONC RPC over TCP (RFC 5531). One call at a time, which is all that an instrument's server can be trusted with. */
export class RpcClient {
  /** Resolves with the reason when the connection ends. */
  readonly ended: Promise<string>;
  private readonly turns = new Turns();
  private xid = 0;
  private waiting: PromiseWithResolvers<XdrReader> | null = null;

  constructor(
    private readonly socket: Socket,
    private readonly program: number,
    private readonly version: number,
  ) {
    this.ended = this.listen(readerOf(socket)).catch((error) => {
      this.close();
      this.waiting?.reject(error);
      return messageOf(error);
    });
  }

  call(procedure: number, fields: Field[], timeoutMs: number): Promise<XdrReader> {
    return this.turns.take(async () => {
      const header = [++this.xid, CALL, RPC_VERSION, this.program, this.version, procedure, ...NO_CREDENTIALS];
      const body = Buffer.concat([...header, ...fields].map(encode));
      this.waiting = Promise.withResolvers();
      const sent = writeTo(this.socket, Buffer.concat([encode(LAST_FRAGMENT + body.length), body]));
      const [reply] = await within(Promise.all([this.waiting.promise, sent]), timeoutMs, 'there was no RPC reply');
      return resultsOf(reply);
    });
  }

  close(): void {
    this.socket.destroy();
  }

  private async listen(read: ReadBytes): Promise<never> {
    for (;;) {
      const reply = new XdrReader(await readRecord(read));
      // Any other id belongs to a call that was given up.
      if (reply.word() === this.xid) this.waiting?.resolve(reply);
    }
  }
}

async function readRecord(read: ReadBytes): Promise<Buffer> {
  const fragments: Buffer[] = [];
  for (let size = 0; ;) {
    const mark = (await read(4)).readUInt32BE();
    checkReplySize((size += 4 + (mark % LAST_FRAGMENT)));
    fragments.push(await read(mark % LAST_FRAGMENT));
    if (mark >= LAST_FRAGMENT) return Buffer.concat(fragments);
  }
}

function resultsOf(reply: XdrReader): XdrReader {
  if (reply.word() !== REPLY || reply.word() !== 0) throw new InstrumentError('the RPC call was denied');
  // The verifier: a flavour and a body.
  reply.word();
  reply.opaque();
  const status = reply.word();
  if (status !== 0) throw new InstrumentError(`that port does not offer the service (RPC status ${status})`);
  return reply;
}
