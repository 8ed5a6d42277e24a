import type { Socket } from 'node:net';
import { InstrumentError, messageOf } from '../../src-shared/core/errors';
import { checkReplySize, terminated, MAX_MESSAGE_BYTES } from './message';
import { readerOf, writeTo, type ReadBytes } from './socket-io';
import { connectSocket } from './tcp';
import type { ByteSink, Transport } from './transport';
import { within } from './waiting';

/** Message types of IVI-6.1. The response to a request is the next number. */
const TYPE = {
  initialize: 0,
  fatalError: 2,
  error: 3,
  data: 6,
  dataEnd: 7,
  interrupted: 13,
  maxSize: 15,
  asyncInitialize: 17,
};
const HEADER_BYTES = 16;
/** Protocol 1.0, and the vendor letters "NB". */
const CLIENT = 0x0100_4e42;
const FIRST_ID = 0xffff_ff00;
const ANY_ID = 0xffff_ffff;
const HANDSHAKE_MS = 5000;

interface Message {
  type: number;
  control: number;
  parameter: number;
  payload: Buffer;
}

interface Channel {
  socket: Socket;
  read: ReadBytes;
  ask(type: number, parameter: number, payload: Buffer): Promise<Message>;
}

interface Session {
  socket: Socket;
  /** In overlapped mode the server numbers its replies itself. */
  overlapped: boolean;
  maxPayloadBytes: number;
  lastId: number;
  /** Whether a whole reply has come since the last message was sent. */
  delivered: boolean;
}

export class HislipTransport implements Transport {
  readonly name: string;
  readonly reopenToClear = true;
  private sockets: Socket[] = [];
  private session: Session | null = null;

  constructor(private readonly target: { host: string; port: number; device: string }) {
    this.name = `${target.device} at ${target.host}:${target.port}`;
  }

  async open(sink: ByteSink, signal: AbortSignal): Promise<void> {
    const main = await this.connect(signal);
    try {
      const welcome = await main.ask(TYPE.initialize, CLIENT, Buffer.from(this.target.device));
      const side = await this.connect(signal);
      await side.ask(TYPE.asyncInitialize, welcome.parameter & 0xffff, Buffer.alloc(0));
      const size = Buffer.alloc(8);
      size.writeBigUInt64BE(BigInt(MAX_MESSAGE_BYTES));
      const { payload } = await side.ask(TYPE.maxSize, 0, size);
      const maxPayloadBytes = payload.length === 8 ? Number(payload.readBigUInt64BE()) - HEADER_BYTES : 0;
      if (maxPayloadBytes < 1) throw new InstrumentError('it gave no usable message size');
      const overlapped = (welcome.control & 1) === 1;
      const session = { socket: main.socket, overlapped, maxPayloadBytes, lastId: FIRST_ID - 2, delivered: false };
      this.session = session;
      Promise.race([receive(main.read, session, sink), ignore(side.read)]).catch((error) => {
        if (this.session !== session) return;
        void this.close();
        sink.lost(messageOf(error));
      });
    } catch (error) {
      await this.close();
      signal.throwIfAborted();
      throw new InstrumentError(`Cannot open ${this.name} by HiSLIP: ${messageOf(error).replace(/\.$/, '')}.`);
    }
  }

  async write(bytes: Buffer): Promise<void> {
    const session = this.session;
    if (!session) throw new InstrumentError('the connection is closed');
    for (let start = 0; start < bytes.length; start += session.maxPayloadBytes) {
      const end = start + session.maxPayloadBytes;
      const control = Number(session.delivered);
      session.delivered = false;
      session.lastId = (session.lastId + 2) >>> 0;
      const type = end < bytes.length ? TYPE.data : TYPE.dataEnd;
      await writeTo(
        session.socket,
        encode({ type, control, parameter: session.lastId, payload: bytes.subarray(start, end) }),
      );
    }
  }

  async close(): Promise<void> {
    this.session = null;
    for (const socket of this.sockets.splice(0)) socket.destroy();
  }

  private async connect(signal: AbortSignal): Promise<Channel> {
    const socket = await connectSocket(this.target.host, this.target.port, signal);
    this.sockets.push(socket);
    const read = readerOf(socket);
    async function ask(type: number, parameter: number, payload: Buffer): Promise<Message> {
      socket.write(encode({ type, control: 0, parameter, payload }));
      const response = await within(readMessage(read), HANDSHAKE_MS, 'there was no reply', signal);
      if (response.type !== type + 1) throw new InstrumentError(`it answered message ${type} with ${response.type}`);
      return response;
    }
    return { socket, read, ask };
  }
}

async function receive(read: ReadBytes, session: Session, sink: ByteSink): Promise<never> {
  for (let reply = Buffer.alloc(0); ;) {
    const { type, parameter, payload } = await readMessage(read);
    if (type === TYPE.interrupted) reply = Buffer.alloc(0);
    if (type !== TYPE.data && type !== TYPE.dataEnd) continue;
    const current = session.overlapped || parameter === session.lastId || parameter === ANY_ID;
    reply = current ? Buffer.concat([reply, payload]) : Buffer.alloc(0);
    checkReplySize(reply.length);
    if (!current || type !== TYPE.dataEnd) continue;
    session.delivered = true;
    sink.data(terminated(reply));
    reply = Buffer.alloc(0);
  }
}

/** Service requests are of no use here, but errors are. */
async function ignore(read: ReadBytes): Promise<never> {
  for (;;) await readMessage(read);
}

function encode({ type, control, parameter, payload }: Message): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write('HS');
  header.writeUInt8(type, 2);
  header.writeUInt8(control, 3);
  header.writeUInt32BE(parameter, 4);
  header.writeBigUInt64BE(BigInt(payload.length), 8);
  return Buffer.concat([header, payload]);
}

async function readMessage(read: ReadBytes): Promise<Message> {
  const header = await read(HEADER_BYTES);
  if (header.toString('latin1', 0, 2) !== 'HS') throw new InstrumentError('what it sent is not HiSLIP');
  const [type, control, length] = [header.readUInt8(2), header.readUInt8(3), Number(header.readBigUInt64BE(8))];
  checkReplySize(length);
  const payload = await read(length);
  if (type === TYPE.fatalError || type === TYPE.error) {
    const text = payload.toString('latin1', 0, 200).replace(/[^ -~]/g, '');
    throw new InstrumentError(`it reported HiSLIP error ${control}, "${text}"`);
  }
  return { type, control, parameter: header.readUInt32BE(4), payload };
}
