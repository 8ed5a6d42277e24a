import { GpibAdapter } from './gpib-adapter';
import { LINE_FEED, checkReplySize, terminated } from './message';
import type { ByteSink, Transport } from './transport';
import { unlessAborted } from './waiting';

/** An adapter takes one connection, so everything in this process that names it shares that one. */
const adapters = new Map<string, GpibAdapter>();

/** One instrument behind a Prologix or AR488 adapter. */
export class GpibTransport implements Transport {
  readonly name: string;
  readonly reopenToClear = false;
  private readonly adapter: GpibAdapter;
  private sink: ByteSink | null = null;

  constructor(
    port: Transport,
    private readonly gpibAddress: number,
  ) {
    this.name = `GPIB ${gpibAddress} at ${port.name}`;
    this.adapter = adapters.get(port.name) ?? new GpibAdapter(port);
    adapters.set(port.name, this.adapter);
  }

  get bytesPerSecond(): number | undefined {
    return this.adapter.bytesPerSecond;
  }

  async open(sink: ByteSink, signal: AbortSignal): Promise<void> {
    await this.adapter.attach(sink, signal);
    this.sink = sink;
  }

  write(bytes: Buffer): Promise<void> {
    return this.adapter.write(this.gpibAddress, bytes);
  }

  async requestReply(signal: AbortSignal): Promise<void> {
    let message = Buffer.alloc(0);
    for (;;) {
      const read = await unlessAborted(this.adapter.read(this.gpibAddress, signal), signal);
      if (!read) return;
      message = Buffer.concat([message, read.bytes]);
      checkReplySize(message.length);
      // Some older instruments end with a line feed and no EOI.
      if (read.eoi || message.at(-1) === LINE_FEED) return this.sink?.data(read.eoi ? terminated(message) : message);
    }
  }

  async close(): Promise<void> {
    const sink = this.sink;
    this.sink = null;
    if (sink) await this.adapter.detach(sink, this.gpibAddress);
  }
}
