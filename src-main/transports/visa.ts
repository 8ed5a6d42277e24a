import { setTimeout as sleep } from 'node:timers/promises';
import { InstrumentError, messageOf } from '../../src-shared/core/errors';
import { adapterExamples, parseAddress, type Endpoint } from './address';
import { LINE_FEED, checkReplySize, terminated } from './message';
import type { ByteSink, Transport } from './transport';
import { loadVisa } from './visa-library';
import { VisaSession } from './visa-session';
import { unlessAborted, within } from './waiting';

type Target = Extract<Endpoint, { kind: 'usb' | 'gpib-card' }>;

/**
 * VISA need not be able to cancel a read, and on GPIB a read holds the whole bus, so a long wait is many reads. On USB
 * a timeout aborts the transfer, which an instrument may take badly, so there they are longer.
 */
const READ_TIMEOUT_MS = { 'gpib-card': 1000, usb: 2000 };
const WRITE_TIMEOUT_MS = 3000;
/** Leaves the bus free for another instrument's "off". */
const RETRY_PAUSE_MS = 10;
const OPEN_MS = 15_000;
const CLOSE_MS = 4000;

/** An instrument on USB or on a GPIB card, through the VISA library that is installed. */
export class VisaTransport implements Transport {
  readonly name: string;
  readonly reopenToClear = true;
  private opened: { session: VisaSession; sink: ByteSink } | null = null;

  constructor(private readonly target: Target) {
    this.name = resourceOf(target);
  }

  async open(sink: ByteSink, signal: AbortSignal): Promise<void> {
    let session: VisaSession | undefined;
    try {
      session = new VisaSession(await loadVisa(adviceWithoutVisa(this.target)));
      const limited = <Value>(work: Promise<Value>): Promise<Value> =>
        within(work, OPEN_MS, 'VISA did not answer', signal);
      await limited(session.open(await limited(this.locate(session))));
      this.opened = { session, sink };
    } catch (error) {
      session?.close().catch(() => undefined);
      signal.throwIfAborted();
      throw new InstrumentError(`Cannot open ${this.name}: ${messageOf(error).replace(/\.$/, '')}.`);
    }
  }

  async write(bytes: Buffer): Promise<void> {
    if (!this.opened) throw new InstrumentError('the VISA session is closed');
    await this.opened.session.write(bytes, WRITE_TIMEOUT_MS);
  }

  async requestReply(signal: AbortSignal): Promise<void> {
    if (!this.opened) throw new InstrumentError('the VISA session is closed');
    const { session, sink } = this.opened;
    const { kind } = this.target;
    for (let message = Buffer.alloc(0); !signal.aborted;) {
      const read = await unlessAborted(session.read(READ_TIMEOUT_MS[kind]), signal);
      if (!read) return;
      message = Buffer.concat([message, read.bytes]);
      checkReplySize(message.length);
      // Some USB instruments flag the end early, so there it adds no line feed: part of a number must not pass for all.
      if (read.end && message.length > 0) return sink.data(kind === 'usb' ? message : terminated(message));
      // Some older instruments end with a line feed and no EOI.
      if (read.timedOut && message.at(-1) === LINE_FEED) return sink.data(message);
      if (read.bytes.length === 0) await sleep(RETRY_PAUSE_MS);
    }
  }

  async close(): Promise<void> {
    const session = this.opened?.session;
    this.opened = null;
    if (session) await unlessAborted(session.close(), AbortSignal.timeout(CLOSE_MS));
  }

  /** VISA needs a USB instrument's serial number, which an address here may leave out. */
  private async locate(session: VisaSession): Promise<string> {
    const { target } = this;
    if (target.kind !== 'usb' || target.serial) return this.name;
    const names = (await session.find('USB?*INSTR')).filter((name) => {
      const found = parseAddress(name);
      return found.kind === 'usb' && found.vendorId === target.vendorId && found.productId === target.productId;
    });
    const [name, another] = names;
    if (another) throw new InstrumentError(`there is more than one. Write ${names.join(' or ')}`);
    if (!name) throw new InstrumentError('VISA lists no such instrument. Check the cable and the numbers');
    return name;
  }
}

function resourceOf(target: Target): string {
  const hex = (id: number): string => `0x${id.toString(16).toUpperCase().padStart(4, '0')}`;
  const parts =
    target.kind === 'usb'
      ? ['USB0', hex(target.vendorId), hex(target.productId), target.serial]
      : [`GPIB${target.board}`, target.gpibAddress, target.secondaryAddress];
  return [...parts.filter((part) => part !== undefined), 'INSTR'].join('::');
}

function adviceWithoutVisa(target: Target): string {
  if (target.kind === 'usb') return 'The instrument’s LAN port needs none: write it like TCPIP::192.168.1.20::INSTR.';
  return `A Prologix, an AR488 or a LAN gateway needs none. ${adapterExamples(target.gpibAddress)}`;
}
