import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { InstrumentError, codeOf, messageOf } from '../../src-shared/core/errors';
import { writeTo } from './socket-io';
import type { ByteSink, Transport } from './transport';

const CONNECT_TIMEOUT_MS = 5000;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused. Check the port number, and that remote control is switched on',
  ENOTFOUND: 'no host has that name',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'the host cannot be reached. Check the address and the network cable',
  ENETUNREACH: 'there is no route to that network',
  ABORT_ERR: `nothing answered within ${CONNECT_TIMEOUT_MS / 1000} s. Check the address, and that the instrument is on`,
};

const LOCAL_NETWORK_ADVICE =
  'macOS also says this when it blocks a program: allow NoiseBench, or the terminal that started it, under System ' +
  'Settings > Privacy & Security > Local Network';

export async function connectSocket(host: string, port: number, signal: AbortSignal): Promise<Socket> {
  const socket = connect({ host, port, noDelay: true });
  try {
    await once(socket, 'connect', { signal: AbortSignal.any([signal, AbortSignal.timeout(CONNECT_TIMEOUT_MS)]) });
    return socket;
  } catch (error) {
    socket.destroy();
    signal.throwIfAborted();
    throw new InstrumentError(`Cannot connect to ${host}:${port}: ${explainConnectFailure(error)}.`);
  }
}

export function explainConnectFailure(error: unknown, platform = process.platform): string {
  const code = codeOf(error) ?? '';
  const cause = CAUSES[code] ?? messageOf(error);
  return code === 'EHOSTUNREACH' && platform === 'darwin' ? `${cause}. ${LOCAL_NETWORK_ADVICE}` : cause;
}

export class TcpTransport implements Transport {
  readonly name: string;
  readonly reopenToClear = true;
  private socket: Socket | null = null;

  constructor(
    private readonly host: string,
    private readonly port: number,
  ) {
    this.name = `${host}:${port}`;
  }

  async open(sink: ByteSink, signal: AbortSignal): Promise<void> {
    const socket = await connectSocket(this.host, this.port, signal);
    this.socket = socket;
    let reason = 'the instrument closed the connection';
    socket.on('data', (bytes: Buffer) => sink.data(bytes));
    socket.on('error', (error) => (reason = error.message));
    socket.on('close', () => this.socket === socket && sink.lost(reason));
  }

  async write(bytes: Buffer): Promise<void> {
    if (!this.socket) throw new Error('the connection is closed');
    await writeTo(this.socket, bytes);
  }

  async close(): Promise<void> {
    this.socket?.destroy();
    this.socket = null;
  }
}
