import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { userInfo } from 'node:os';
import { basename } from 'node:path';
import { InstrumentError, codeOf, messageOf } from '../../src-shared/core/errors';
import { parseAddress } from '../transports/address';
import { instrumentNames } from '../transports/instrument-names';

const ANSWER_MS = 1000;
const LONGEST_ANSWER = 400;
const SILENT_HOLDER = 'another NoiseBench process, which is busy or suspended';
/** Linux's abstract sockets and Windows' pipes end with their process. Elsewhere a socket leaves a file behind. */
const SOCKET_PREFIX = { linux: '\0', win32: '\\\\.\\pipe\\' }[process.platform as string];

/** The sockets on which this process listens, one for each name of an instrument, and the jobs that need each. */
const held = new Map<string, { server: Promise<Server>; users: Set<InstrumentClaims> }>();

/**
 * Keeps other processes on this computer off a job's instruments. A claim is a listening local socket: the system lets
 * only one process have it, frees it on a kill, and gives the next comer a way to ask who is there.
 */
export class InstrumentClaims {
  private readonly claimed = new Set<string>();

  /** Rejects if another process has the instrument. */
  async claim(address: string): Promise<void> {
    if (this.claimed.has(address)) return;
    // In one order, so that two processes cannot each take a name that the other needs.
    for (const name of (await instrumentNames(parseAddress(address))).sort()) {
      const entry = held.get(name) ?? { server: listen(socketPath(name), address), users: new Set() };
      held.set(name, entry);
      entry.users.add(this);
      await entry.server.catch((error: unknown) => {
        if (held.get(name) === entry) held.delete(name);
        throw error;
      });
    }
    this.claimed.add(address);
  }

  async release(): Promise<void> {
    this.claimed.clear();
    const unused = [...held].filter(([, { users }]) => users.delete(this) && users.size === 0);
    for (const [name] of unused) held.delete(name);
    await Promise.allSettled(unused.map(async ([, { server }]) => (await server).close()));
  }
}

/** Not in the temporary folder of the environment, which two processes need not share. */
function socketPath(name: string): string {
  const digest = createHash('sha256').update(name).digest('hex').slice(0, 32);
  return `${SOCKET_PREFIX ?? '/tmp/'}noisebench-instrument-${digest}`;
}

async function listen(path: string, address: string, mayRetry = true): Promise<Server> {
  const holder = describeThisProcess();
  const server = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .unref()
      .end(holder),
  );
  try {
    await once(server.listen({ path, writableAll: SOCKET_PREFIX === undefined }).unref(), 'listening');
    return server;
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE') {
      throw new InstrumentError(`${address} could not be reserved for this process: ${messageOf(error)}`);
    }
  }
  const other = await askHolder(path);
  if (other === null && mayRetry) {
    if (SOCKET_PREFIX === undefined) rmSync(path, { force: true });
    return listen(path, address, false);
  }
  throw new InstrumentError(`${address} is in use by ${other ?? SILENT_HOLDER}. Wait for it to finish, or stop it.`);
}

/** Null if the holder has gone. */
function askHolder(path: string): Promise<string | null> {
  return new Promise((resolve) => {
    let answer = '';
    const socket = connect({ path, signal: AbortSignal.timeout(ANSWER_MS) }).setEncoding('utf8');
    socket.on('data', (text: string) => (answer = (answer + text).slice(0, LONGEST_ANSWER)));
    socket.on('error', (error) => resolve(error.name === 'AbortError' ? SILENT_HOLDER : null));
    socket.on('end', () => resolve(answer.replaceAll(/\p{Cc}/gu, ' ') || null));
  });
}

/** Only the command's name is told, since any user may ask and its arguments may be private. */
function describeThisProcess(): string {
  const [program = '', script = program, ...words] = process.argv;
  const command = [basename(script), ...words.filter((word) => /^[a-z]+$/.test(word)).slice(0, 1)].join(' ');
  return `process ${process.pid} (${command}) of user ${userName()}, since ${new Date().toISOString().slice(0, 19)}Z`;
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no entry in the password file.
    return String(process.getuid?.());
  }
}
