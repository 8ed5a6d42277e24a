import type { Socket } from 'node:net';
import type { ServedDevice } from '../device';
import { MAX_MESSAGE_LENGTH } from './lines';
import { LOOPBACK, listenOnLoopback } from './listen';
import { serveRpc, words, type Arguments } from './rpc';
import type { InstrumentServer, Listener } from './server';
import { Talker } from './talker';

const CORE_PROGRAM = 395_183;
const MAX_LINKS = 8;
const ERROR = { none: 0, noDevice: 3, badLink: 4, noResources: 9, timeout: 15 };

/** The address has pyvisa-py's `host,port` form, which needs no portmapper. */
export async function serveVxi11(device: ServedDevice, wantedPort: number): Promise<InstrumentServer> {
  const { port, close } = await listenOnLoopback(wantedPort, (client) => serveCore(device, client));
  return { address: `TCPIP::${LOOPBACK},${port}::inst0::INSTR`, endpoint: { port }, close };
}

/** Answers GETPORT with `corePort`, for clients that cannot be given a port. */
export async function servePortmapper(
  corePort: number,
  wantedPort: number,
): Promise<Listener & { endpoint: { port: number } }> {
  const getPort = ({ word }: Arguments): Buffer => words(word(0) === CORE_PROGRAM && word(2) === 6 ? corePort : 0);
  const { port, close } = await listenOnLoopback(wantedPort, (client) => serveRpc(client, 100_000, 2, { 3: getPort }));
  return { endpoint: { port }, close };
}

function serveCore(device: ServedDevice, client: Socket): void {
  const links = new Map<number, { talker: Talker; input: string; writtenMs: number }>();
  let lastId = 0;

  function createLink({ text }: Arguments): Buffer {
    if (text(3).toLowerCase() !== 'inst0') return words(ERROR.noDevice, 0, 0, 0);
    if (links.size >= MAX_LINKS) return words(ERROR.noResources, 0, 0, 0);
    links.set(++lastId, { talker: new Talker(device), input: '', writtenMs: -Infinity });
    return words(ERROR.none, lastId, 0, MAX_MESSAGE_LENGTH);
  }

  function write({ word, text }: Arguments): Buffer {
    const link = links.get(word(0));
    if (!link) return words(ERROR.badLink, 0);
    link.input = (link.input + text(4)).slice(0, MAX_MESSAGE_LENGTH + 1);
    // A line feed ends a message as well as the END flag does.
    if (word(3) & 8 || link.input.endsWith('\n')) {
      link.talker.write(link.input, () => client.destroy());
      link.input = '';
      link.writtenMs = performance.now();
    }
    return words(ERROR.none, word(4));
  }

  async function read({ word }: Arguments): Promise<Buffer> {
    const link = links.get(word(0));
    if (!link) return words(ERROR.badLink, 0, 0);
    if (performance.now() - link.writtenMs < (device.readDelayMs ?? 0)) link.talker.dropReply();
    const piece = await link.talker.read(word(2), word(1));
    if (!piece) return words(ERROR.timeout, 0, 0);
    const { bytes, end } = piece;
    const reason = (end ? 4 : 0) | (bytes.length === word(1) ? 1 : 0);
    return Buffer.concat([words(ERROR.none, reason, bytes.length), bytes, Buffer.alloc((4 - (bytes.length % 4)) % 4)]);
  }

  async function readStatus({ word }: Arguments): Promise<Buffer> {
    const link = links.get(word(0));
    return link ? words(ERROR.none, await link.talker.statusByte()) : words(ERROR.badLink, 0);
  }

  function clear({ word }: Arguments): Buffer {
    const link = links.get(word(0));
    link?.talker.clear();
    return words(link ? ERROR.none : ERROR.badLink);
  }

  const destroyLink = ({ word }: Arguments): Buffer => words(links.delete(word(0)) ? ERROR.none : ERROR.badLink);
  serveRpc(client, CORE_PROGRAM, 1, {
    10: createLink,
    11: write,
    12: read,
    13: readStatus,
    15: clear,
    23: destroyLink,
  });
}
