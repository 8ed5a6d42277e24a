import { realpath } from 'node:fs/promises';
import { promisify } from 'node:util';
import type { SerialPort } from 'serialport';
import type { PortListing } from '../../src-shared/api';
import { InstrumentError, codeOf, messageOf } from '../../src-shared/core/errors';
import type { SerialOptions } from '../../src-shared/setup/instrument-setup';
import type { ByteSink, Transport } from './transport';

export interface ModemLines {
  dtr: boolean;
  rts: boolean;
}

type Framing = { [Name in 'baudRate' | 'dataBits' | 'parity' | 'stopBits']: NonNullable<SerialOptions[Name]> };

const START_BITS = 1;

let loaded: Promise<typeof SerialPort> | undefined;
/** serialport and its dozen parsers load on first use, because most commands open no port. */
const portClass = (): Promise<typeof SerialPort> => (loaded ??= import('serialport').then((each) => each.SerialPort));
const listPorts = async (): ReturnType<typeof SerialPort.list> => (await portClass()).list();

export class SerialTransport implements Transport {
  readonly reopenToClear = false;
  /** For a port whose lines switch something: the safe state, which they take at each opening and before closing. */
  restingLines: ModemLines | null = null;
  /** As last driven. */
  lines: ModemLines | null = null;
  private port: SerialPort | null = null;

  constructor(
    readonly name: string,
    readonly options: SerialOptions = {},
  ) {}

  get bytesPerSecond(): number {
    const { baudRate, dataBits, parity, stopBits } = this.framing();
    return baudRate / (START_BITS + dataBits + (parity === 'none' ? 0 : 1) + stopBits);
  }

  async open(sink: ByteSink): Promise<void> {
    const { flowControl } = this.options;
    const software = flowControl === 'xon-xoff';
    const flow = { rtscts: flowControl === 'rts-cts', xon: software, xoff: software };
    const hupcl = hangsUp(this.restingLines);
    const Port = await portClass();
    const port = new Port({
      path: this.name,
      ...this.framing(),
      ...flow,
      hupcl,
      autoOpen: false,
    });
    try {
      await promisify(port.open.bind(port))();
    } catch (error) {
      throw new InstrumentError(`Cannot open ${this.name}: ${explainOpenFailure(messageOf(error))}`);
    }
    this.port = port;
    const lose = (reason: string): unknown => this.port === port && sink.lost(reason);
    port.on('data', (bytes: Buffer) => sink.data(bytes));
    port.on('error', (error) => lose(error.message));
    port.on('close', () => lose('the port has gone. Check the cable'));
    // Linux and macOS assert both lines on opening.
    if (this.restingLines) await this.setLines(this.restingLines);
    // Windows leaves RTS released, which silences an instrument that waits for CTS. A virtual port may have no lines.
    else if (process.platform === 'win32' && !flow.rtscts)
      await this.setLines({ dtr: true, rts: true }).catch(() => undefined);
  }

  /** Takes both, because serialport asserts any line that a call leaves out. */
  async setLines({ dtr, rts }: ModemLines): Promise<void> {
    this.lines = null;
    try {
      await new Promise<void>((resolve, reject) => {
        if (!this.port?.isOpen) throw new Error('the port is closed');
        this.port.set({ dtr, rts }, (error) => (error ? reject(error) : resolve()));
      });
    } catch (error) {
      const cause = /ioctl|not supported/i.test(messageOf(error)) ? 'this port has none' : messageOf(error);
      throw new InstrumentError(`Cannot drive the DTR and RTS lines of ${this.name}: ${cause}.`, { cause: error });
    }
    this.lines = { dtr, rts };
  }

  write(bytes: Buffer): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.port?.isOpen) throw new Error('the port is closed');
      this.port.write(bytes, (error) => (error ? reject(error) : resolve()));
    });
  }

  async close(): Promise<void> {
    const port = this.port;
    // The port must close even so, and the switch has reported a line that it could not drive.
    if (port?.isOpen && this.restingLines) await this.setLines(this.restingLines).catch(() => undefined);
    this.port = null;
    this.lines = null;
    if (port?.isOpen) await new Promise((resolve) => port.close(resolve));
  }

  private framing(): Framing {
    const { baudRate = 9600, dataBits = 8, parity = 'none', stopBits = 1 } = this.options;
    return { baudRate, dataBits, parity, stopBits };
  }
}

/**
 * serialport's `hupcl`. On POSIX it releases both lines when the port closes, even after a kill, which is right unless
 * they rest asserted. On Windows it asserts DTR when the port opens.
 */
function hangsUp(resting: ModemLines | null): boolean {
  if (!resting) return true;
  return process.platform === 'win32' ? resting.dtr : !(resting.dtr && resting.rts);
}

function explainOpenFailure(message: string): string {
  if (/no such file|file not found/i.test(message)) return 'there is no such port. Check the cable and the name.';
  // Windows says "Access denied" of a port that is in use.
  if (/busy|lock|access denied/i.test(message)) return 'another program is using it. Close that program and try again.';
  if (/permission denied/i.test(message)) {
    return 'permission denied. Run "sudo usermod -aG dialout $USER" (the group is uucp on Arch), then log in again.';
  }
  return message;
}

/** macOS has two names for a port. serialport lists `/dev/tty.*`, but `/dev/cu.*` is the one meant for calling out. */
function calloutPath(path: string): string {
  return process.platform === 'darwin' ? path.replace(/^\/dev\/tty\./, '/dev/cu.') : path;
}

export async function listSerialPorts(): Promise<PortListing[]> {
  try {
    return (await listPorts()).map(({ path, manufacturer, vendorId, productId }) => ({
      path: calloutPath(path),
      description: [manufacturer, vendorId && `USB ${vendorId}:${productId}`].filter(Boolean).join(', '),
    }));
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'udevadm is not installed' : messageOf(error);
    throw new InstrumentError(`Cannot list serial ports: ${cause}. Type the port’s name instead.`);
  }
}

/** The port's USB vendor and product, as `0483:5740`. Null if it is not USB, or the system cannot tell. */
export async function usbIdOf(path: string): Promise<string | null> {
  const realPath = await realpath(path).catch(() => path);
  const port = (await listPorts().catch(() => [])).find((each) => calloutPath(each.path) === calloutPath(realPath));
  return port?.vendorId ? `${port.vendorId}:${port.productId}`.toLowerCase() : null;
}
