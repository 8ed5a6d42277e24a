import { setTimeout as sleep } from 'node:timers/promises';
import { InstrumentError, messageOf } from '../../src-shared/core/errors';
import { checkReplySize, terminated } from './message';
import { RpcClient } from './onc-rpc';
import { connectSocket } from './tcp';
import type { ByteSink, Transport } from './transport';
import { unlessAborted, within } from './waiting';

export const PORTMAPPER_PORT = 111;
const PORTMAPPER = { program: 100_000, version: 2, getPort: 3, tcp: 6 };
const CORE = { program: 0x0607af, version: 1, createLink: 10, write: 11, read: 12, destroyLink: 23 };
const FLAG_END = 8;
const REASON_END = 4;
const IO_TIMEOUT = 15;

/** There is no abort channel, which hangs some instruments, so a long wait is many short reads. */
const READ_TIMEOUT_MS = 500;
const RETRY_PAUSE_MS = 10;
const WRITE_TIMEOUT_MS = 10_000;
const RPC_TIMEOUT_MS = 5000;
const GOODBYE_MS = 2000;
const READ_BYTES = 1_048_576;
/** The least that VXI-11 lets a server accept in one write. */
const FALLBACK_WRITE_BYTES = 1024;

const ERRORS: Record<number, string> = {
  3: 'it has no device of that name',
  4: 'the link is no longer valid',
  9: 'it has no free link. Close other programs that use it, or restart it',
  11: 'another program has locked it',
  15: 'it timed out',
  17: 'an I/O error. On a gateway, check the GPIB address and that the instrument is on',
  21: 'it has no device at that address',
};

export interface Vxi11Target {
  host: string;
  /** The core channel's port. Without it, the portmapper is asked. */
  port?: number;
  device: string;
}

interface DeviceLink {
  rpc: RpcClient;
  id: number;
  maxWriteBytes: number;
  sink: ByteSink;
}

export class Vxi11Transport implements Transport {
  readonly name: string;
  readonly reopenToClear = true;
  private link: DeviceLink | null = null;

  constructor(
    private readonly target: Vxi11Target,
    private readonly portmapperPort = PORTMAPPER_PORT,
  ) {
    this.name = `${target.device} at ${target.host}${target.port ? `:${target.port}` : ''}`;
  }

  async open(sink: ByteSink, signal: AbortSignal): Promise<void> {
    const { host, device, port = await this.findPort(signal) } = this.target;
    const rpc = new RpcClient(await connectSocket(host, port, signal), CORE.program, CORE.version);
    const creating = rpc
      .call(CORE.createLink, [process.pid, 0, 0, Buffer.from(device)], RPC_TIMEOUT_MS)
      .then((reply) => {
        check(reply.word());
        const [id, , maxWriteBytes] = [reply.word(), reply.word(), reply.word()];
        return { rpc, id, maxWriteBytes: maxWriteBytes || FALLBACK_WRITE_BYTES, sink };
      });
    try {
      const link = await within(creating, RPC_TIMEOUT_MS, 'there was no RPC reply', signal);
      this.link = link;
      void rpc.ended.then((reason) => this.link === link && sink.lost(reason));
    } catch (error) {
      // After an abort the link may yet be made, and an instrument has few of them.
      void creating.then(destroy, () => rpc.close());
      signal.throwIfAborted();
      throw new InstrumentError(`Cannot open ${this.name} by VXI-11: ${messageOf(error)}.`);
    }
  }

  async write(bytes: Buffer): Promise<void> {
    const { rpc, id, maxWriteBytes } = this.opened();
    for (let rest = bytes; rest.length > 0;) {
      const part = rest.subarray(0, maxWriteBytes);
      const fields = [id, WRITE_TIMEOUT_MS, 0, part.length === rest.length ? FLAG_END : 0, part];
      const reply = await rpc.call(CORE.write, fields, WRITE_TIMEOUT_MS + RPC_TIMEOUT_MS);
      check(reply.word());
      const taken = Math.min(reply.word(), part.length);
      if (taken === 0) throw new InstrumentError('the instrument is not accepting data');
      rest = rest.subarray(taken);
    }
  }

  async requestReply(signal: AbortSignal): Promise<void> {
    const { rpc, id, sink } = this.opened();
    let message = Buffer.alloc(0);
    while (!signal.aborted) {
      const reading = rpc.call(CORE.read, [id, READ_BYTES, READ_TIMEOUT_MS, 0, 0, 0], READ_TIMEOUT_MS + RPC_TIMEOUT_MS);
      const reply = await unlessAborted(reading, signal);
      if (!reply) return;
      const [error, reason, bytes] = [reply.word(), reply.word(), reply.opaque()];
      if (error !== IO_TIMEOUT) check(error);
      message = Buffer.concat([message, bytes]);
      checkReplySize(message.length);
      if (reason & REASON_END && message.length > 0) return sink.data(terminated(message));
      if (bytes.length === 0) await sleep(RETRY_PAUSE_MS);
    }
  }

  async close(): Promise<void> {
    const link = this.link;
    this.link = null;
    if (link) await destroy(link);
  }

  private opened(): DeviceLink {
    if (!this.link) throw new InstrumentError('the connection is closed');
    return this.link;
  }

  private async findPort(signal: AbortSignal): Promise<number> {
    const { host } = this.target;
    const advice = `If the instrument has no VXI-11, use its socket, such as TCPIP::${host}::5025::SOCKET.`;
    const socket = await connectSocket(host, this.portmapperPort, signal).catch((error) => {
      signal.throwIfAborted();
      throw new InstrumentError(`${messageOf(error)} ${advice}`);
    });
    const rpc = new RpcClient(socket, PORTMAPPER.program, PORTMAPPER.version);
    try {
      const asking = rpc.call(PORTMAPPER.getPort, [CORE.program, CORE.version, PORTMAPPER.tcp, 0], RPC_TIMEOUT_MS);
      const reply = await within(asking, RPC_TIMEOUT_MS, 'there was no RPC reply', signal);
      const port = reply.word();
      if (port < 1 || port > 65535) throw new InstrumentError('its portmapper does not list it');
      return port;
    } catch (error) {
      signal.throwIfAborted();
      throw new InstrumentError(`Cannot find VXI-11 on ${host}: ${messageOf(error)}. ${advice}`);
    } finally {
      rpc.close();
    }
  }
}

function check(error: number): void {
  if (error !== 0) throw new InstrumentError(`${ERRORS[error] ?? 'it refused'} (VXI-11 error ${error})`);
}

async function destroy({ rpc, id }: DeviceLink): Promise<void> {
  await unlessAborted(
    rpc.call(CORE.destroyLink, [id], GOODBYE_MS).catch(() => undefined),
    AbortSignal.timeout(GOODBYE_MS),
  );
  rpc.close();
}
