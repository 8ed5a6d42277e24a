import type { Socket } from 'node:net';
import type { ServedDevice } from '../device';
import { MAX_MESSAGE_LENGTH, send } from './lines';
import { LOOPBACK, listenOnLoopback } from './listen';
import { servePackets } from './packets';
import { words } from './rpc';
import type { InstrumentServer } from './server';
import { MESSAGE_AVAILABLE, repliesTo } from './talker';

const PREFIX = 0x4853;
const VERSION = 0x0100;
const INITIALIZE = 0;
const FATAL_ERROR = 2;
const ERROR = 3;
const DATA = 6;
const DATA_END = 7;
const DEVICE_CLEAR_COMPLETE = 8;
const ASYNC_MAX_SIZE = 15;
const ASYNC_INITIALIZE = 17;
const ASYNC_DEVICE_CLEAR = 19;
const ASYNC_STATUS_QUERY = 21;
const ASYNC_DEVICE_CLEAR_ACKNOWLEDGE = 23;
const REPLY_DELIVERED = 1;

/** What the two channels of one client share. */
interface Session {
  /** From the sending of a reply until the client reports its delivery, or sends another message. */
  replyUnread: boolean;
  /** While a device clear is under way, messages are ignored. */
  clearing: boolean;
  /** A reply is abandoned if this changes before it has gone. */
  clearCount: number;
}

/** HiSLIP 1.0 in synchronized mode, without locks or service requests. */
export async function serveHislip(device: ServedDevice, wantedPort: number): Promise<InstrumentServer> {
  const sessions = new Map<number, Session>();
  let lastId = 0;
  const { port, close } = await listenOnLoopback(wantedPort, (client) =>
    serveChannel(device, client, sessions, ++lastId & 0xffff),
  );
  return { address: `TCPIP::${LOOPBACK}::hislip0,${port}::INSTR`, endpoint: { port }, close };
}

function serveChannel(device: ServedDevice, client: Socket, sessions: Map<number, Session>, sessionId: number): void {
  let session: Session = { replyUnread: false, clearing: false, clearCount: 0 };
  let input = '';
  let lastReply: Promise<unknown> = Promise.resolve();
  const drop = (): unknown => client.destroy();

  function say(type: number, control: number, parameter: number, payload: Buffer = Buffer.alloc(0)): Promise<boolean> {
    return send(
      client,
      Buffer.concat([words((PREFIX << 16) | (type << 8) | control, parameter, 0, payload.length), payload]),
    );
  }

  function obey(messageId: number): void {
    const pieces = repliesTo(input, device, drop);
    const { clearCount } = session;
    input = '';
    lastReply = lastReply
      .then(async () => {
        for await (const { bytes, end } of pieces) {
          if (session.clearCount !== clearCount) return;
          session.replyUnread = true;
          if (!(await say(end ? DATA_END : DATA, 0, messageId, bytes))) return;
        }
      })
      .catch(drop);
  }

  function handle(header: Buffer, payload: Buffer): unknown {
    if (header.readUInt16BE() !== PREFIX) return say(FATAL_ERROR, 1, 0, Buffer.from('Poorly formed header')).then(drop);
    const type = header.readUInt8(2);
    switch (type) {
      case INITIALIZE:
        sessions.set(sessionId, session);
        client.once('close', () => sessions.delete(sessionId));
        if (payload.toString().toLowerCase() === 'hislip0') return say(type + 1, 0, (VERSION << 16) | sessionId);
        return say(FATAL_ERROR, 3, 0, Buffer.from('No such device')).then(drop);
      case ASYNC_INITIALIZE: {
        const opened = sessions.get(header.readUInt16BE(6));
        if (!opened) return say(FATAL_ERROR, 3, 0, Buffer.from('No such session')).then(drop);
        session = opened;
        return say(type + 1, 0, 0);
      }
      case ASYNC_STATUS_QUERY:
        if (header.readUInt8(3) & REPLY_DELIVERED) session.replyUnread = false;
        return say(type + 1, session.replyUnread ? MESSAGE_AVAILABLE : 0, 0);
      case ASYNC_DEVICE_CLEAR:
        Object.assign(session, { replyUnread: false, clearing: true, clearCount: session.clearCount + 1 });
        return say(ASYNC_DEVICE_CLEAR_ACKNOWLEDGE, 0, 0);
      case DEVICE_CLEAR_COMPLETE:
        input = '';
        lastReply = Promise.resolve();
        session.clearing = false;
        device.clear?.();
        return say(type + 1, 0, 0);
      case ASYNC_MAX_SIZE:
        return say(type + 1, 0, 0, words(0, MAX_MESSAGE_LENGTH));
      case DATA:
      case DATA_END:
        if (session.clearing) return;
        session.replyUnread = false;
        input = (input + payload.toString('latin1')).slice(0, MAX_MESSAGE_LENGTH + 1);
        return type === DATA_END ? obey(header.readUInt32BE(4)) : undefined;
      default:
        return say(ERROR, 1, 0, Buffer.from('Unrecognized message type'));
    }
  }

  servePackets(client, 16, (header) => Number(header.readBigUInt64BE(8)), handle);
}
