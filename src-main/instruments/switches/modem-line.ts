import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, InstrumentError } from '../../../src-shared/core/errors';
import type { SwitchSetup } from '../../../src-shared/setup/instrument-setup';
import { SerialTransport, type ModemLines } from '../../transports/serial';
import { overridden } from '../commands';
import type { Link } from '../link';
import type { Connection, SourceSwitch, SwitchDriver } from '../roles';
import { OffUnconfirmed } from './off-unconfirmed';

type Line = keyof ModemLines;

/** The line may drive a relay, and a USB adapter takes some milliseconds to move it. */
const SETTLE_SECONDS = 0.05;

/** A handshake line that drives a transistor or a relay. It sends no bytes, so a receiver can have the same port. */
class ModemLine implements SourceSwitch {
  readonly switchSeconds = SETTLE_SECONDS;
  private readonly link: Link;
  private readonly port: SerialTransport;
  private readonly invert: boolean;
  private on = false;

  constructor(
    { link, options }: Connection<SwitchSetup>,
    private readonly line: Line,
  ) {
    const port = link.transport;
    if (!(port instanceof SerialTransport)) {
      throw new InputError(`${port.name} is not a serial port, so it has no ${line.toUpperCase()} line.`);
    }
    if (line === 'rts' && port.options.flowControl === 'rts-cts') {
      throw new InputError(`RTS of ${port.name} is taken by rts-cts flow control. Use serial-dtr.`);
    }
    overridden({}, options.commands);
    this.link = link;
    this.port = port;
    this.invert = options.invert ?? false;
    port.restingLines = this.linesFor(false);
  }

  async prepare(): Promise<void> {}

  async set(on: boolean, signal: AbortSignal): Promise<void> {
    // A reopening late in the last hot reading would otherwise go unseen.
    if (this.on) await this.checkOn();
    await this.drive(on, signal);
    await sleep(SETTLE_SECONDS * 1000, undefined, { signal });
  }

  async checkOn(): Promise<void> {
    if (this.port.lines?.[this.line] === !this.invert) return;
    this.on = false;
    throw new InstrumentError(
      `${this.port.name} was opened again, which switched the source off while it was read hot.`,
    );
  }

  async forceOff(): Promise<void> {
    // Straight to the port first: the link may be waiting for a receiver's reply.
    await this.port.setLines(this.linesFor(false)).catch(() => this.drive(false));
    this.on = false;
    if (this.invert) {
      throw new OffUnconfirmed(
        `Inverted wiring powers the source whenever ${this.line.toUpperCase()} is released, ` +
          'and closing the port releases it. Expect the source to be on now.',
      );
    }
  }

  private async drive(on: boolean, signal?: AbortSignal): Promise<void> {
    await this.link.open(signal);
    await this.port.setLines(this.linesFor(on));
    this.on = on;
  }

  /** The other line stays asserted, as an instrument on the same port expects. */
  private linesFor(on: boolean): ModemLines {
    return { dtr: true, rts: true, [this.line]: on !== this.invert };
  }
}

function lineDriver(line: Line): SwitchDriver {
  const title = `${line.toUpperCase()} line of a serial port`;
  return {
    id: `serial-${line}`,
    title,
    // The port stays closed until the switch has said how its lines must rest.
    identify: async () => title,
    create: (connection) => new ModemLine(connection, line),
  };
}

export const serialDtr = lineDriver('dtr');
export const serialRts = lineDriver('rts');
