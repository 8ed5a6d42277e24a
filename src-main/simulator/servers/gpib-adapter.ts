import type { Readable, Writable } from 'node:stream';
import type { ServedDevice } from '../device';
import { MAX_MESSAGE_LENGTH, send } from './lines';
import { LOOPBACK, listenOnLoopback } from './listen';
import { openPty } from './pty';
import type { Endpoint, Listener } from './server';
import { Talker } from './talker';

const ESCAPE = '\x1b';
const BUS_TERMINATORS = ['\r\n', '\r', '\n', ''];

/** An Arduino's serial ring of 64 bytes keeps one empty, and the port has no flow control. */
const ARDUINO_BUFFER_BYTES = 63;

/** How long an AR488 leaves its serial port unread after a line. `sendAllClear` in its firmware waits 40 ms twice. */
function ar488BusyMs(line: string): number {
  if (line === '++mode 1') return 80;
  return line.startsWith('++') ? 0 : 1;
}

/** The devices on a bus, by GPIB address. */
type Bus = Map<number, ServedDevice>;

export interface AdapterServer extends Listener {
  endpoint: Endpoint;
  addressOf(gpibAddress: number): string;
}

export async function servePrologix(bus: Bus, wantedPort: number): Promise<AdapterServer> {
  const adapter = new Adapter('Prologix GPIB-ETHERNET Controller version 01.06.06.00', bus);
  const { port, close } = await listenOnLoopback(wantedPort, (client) => adapter.serve(client, client));
  return { endpoint: { port }, addressOf: (gpib) => `PRLGX-TCPIP::${LOOPBACK}::${port}::${gpib}::INSTR`, close };
}

export async function serveAr488(bus: Bus): Promise<AdapterServer> {
  const adapter = new Adapter('AR488 GPIB controller, ver. 0.53.04, 13/04/2025', bus, ar488BusyMs);
  const { path, close } = await openPty((input, output) => adapter.serve(input, output));
  return { endpoint: { path }, addressOf: (gpib) => `AR488-ASRL::${path}::${gpib}::INSTR`, close };
}

/** The `++` command set of the Prologix GPIB-USB Controller User Manual. */
class Adapter {
  private readonly talkers: Map<number, Talker>;
  private readonly settings = new Map(
    Object.entries({
      addr: 1,
      auto: 0,
      eoi: 0,
      eos: 0,
      eot_char: 0,
      eot_enable: 0,
      mode: 1,
      read_tmo_ms: 1200,
      savecfg: 1,
    }),
  );

  constructor(
    private readonly version: string,
    bus: Bus,
    private readonly busyMs: (line: string) => number = () => 0,
  ) {
    this.talkers = new Map([...bus].map(([address, device]) => [address, new Talker(device)]));
  }

  serve(input: Readable, output: Writable): void {
    let line = '';
    let escaped = false;
    let waiting = 0;
    let work: Promise<unknown> = Promise.resolve();
    const accept = (whole: string): void => {
      waiting++;
      work = work
        .then(() => {
          waiting--;
          return this.obey(whole, output, () => waiting > 0);
        })
        .catch(() => output.destroy());
    };
    /** What has come while the adapter is busy. Null when it is listening. */
    let held: string | null = null;
    const pause = (busyMs: number): void => {
      if (busyMs === 0) return;
      held = '';
      setTimeout(() => {
        const kept = held ?? '';
        held = null;
        hear(kept);
      }, busyMs);
    };
    const hear = (chunk: string): void => {
      for (const character of chunk) {
        if (held !== null) {
          held = (held + character).slice(0, ARDUINO_BUFFER_BYTES);
          continue;
        }
        if (!escaped && (character === '\r' || character === '\n')) {
          if (line && line.length <= MAX_MESSAGE_LENGTH) {
            accept(line);
            pause(this.busyMs(line));
          }
          line = '';
        } else if (line.length <= MAX_MESSAGE_LENGTH) {
          line += character;
        }
        escaped = !escaped && character === ESCAPE;
      }
    };
    input.setEncoding('latin1');
    input.on('data', hear);
    input.on('end', () => void work.then(() => output.end()));
  }

  private setting(name: string): number {
    return this.settings.get(name) ?? 0;
  }

  private async obey(line: string, output: Writable, interrupted: () => boolean): Promise<unknown> {
    const talker = this.talkers.get(this.setting('addr'));
    if (!line.startsWith('++')) {
      // An unescaped plus sign never reaches the bus.
      const data = line.replace(new RegExp(`${ESCAPE}(.)|\\+`, 'gs'), '$1');
      talker?.write(data + (BUS_TERMINATORS[this.setting('eos')] ?? ''), () => output.destroy());
      return this.setting('auto') && this.read(talker, output, interrupted);
    }
    const [name = '', value] = line.slice(2).trim().split(/\s+/);
    const say = (text: string | number): Promise<boolean> => send(output, Buffer.from(`${text}\r\n`));
    if (name === 'ver') return say(this.version);
    if (name === 'read') return this.read(talker, output, interrupted);
    if (name === 'loc') return undefined;
    if (name === 'clr') return talker?.clear();
    if (name === 'spoll') {
      const polled = value === undefined ? talker : this.talkers.get(Number(value));
      return polled && say(await polled.statusByte());
    }
    if (!this.settings.has(name)) return say('Unrecognized command');
    return value === undefined ? say(this.setting(name)) : this.settings.set(name, Number(value));
  }

  /** Ends at EOI, at a silence, or when the host sends another line. */
  private async read(talker: Talker | undefined, output: Writable, interrupted: () => boolean): Promise<void> {
    do {
      const piece = await talker?.read(this.setting('read_tmo_ms'));
      if (!piece) return;
      const mark = piece.end && this.setting('eot_enable') ? [this.setting('eot_char')] : [];
      if (!(await send(output, Buffer.concat([piece.bytes, Buffer.from(mark)]))) || piece.end) return;
    } while (!interrupted());
  }
}
