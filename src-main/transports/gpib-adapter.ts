import { setTimeout as sleep } from 'node:timers/promises';
import { InstrumentError, messageOf } from '../../src-shared/core/errors';
import { MAX_MESSAGE_BYTES, checkReplySize } from './message';
import type { ByteSink, Transport } from './transport';
import { Turns, within } from './waiting';

/** A read holds the whole bus, so it is short, and a long wait is many reads. */
const READ_TIMEOUT_MS = 300;
const SILENCE_MS = READ_TIMEOUT_MS + 100;
/** The same setting limits how long a busy instrument may hold up a write. This is the most that a Prologix takes. */
const WRITE_TIMEOUT_MS = 3000;
const ADAPTER_TIMEOUT_MS = 5000;
/** An Arduino restarts when its port opens, and hears nothing for about two seconds. */
const GREETING_TRIES = 5;
const GREETING_MS = 1000;

/** An AR488 on an Uno, Nano or Mega keeps this much of what comes while it is busy, and loses the rest. */
const ARDUINO_BUFFER_BYTES = 63;

const ASK_VERSION = '++ver';
const ESCAPE = '\x1b';
const EOI_MARK = '\x04';
const VERSION = /(?:Prologix|AR488|GPIB-USB)[ -~]*\r?\n/i;
const SET_UP = ['mode 1', 'auto 0', 'eoi 1', 'eos 3', 'eot_enable 1', `eot_char ${EOI_MARK.charCodeAt(0)}`];

export interface BusRead {
  bytes: Buffer;
  eoi: boolean;
}

/**
 * A Prologix or AR488 controller, shared by the instruments on its bus. Commands are from the Prologix GPIB-USB
 * Controller User Manual. It never sends a device clear, which would preset an HP 8970.
 */
export class GpibAdapter {
  private readonly users = new Set<ByteSink>();
  private readonly turns = new Turns();
  private readonly settings = new Map<string, number>();
  private connected = false;
  private version = '';
  /** Latin-1. Once it is too long to be a reply, only its end is kept. */
  private received = '';
  private receivedCount = 0;
  /** Bytes sent since the adapter last showed that it was idle. */
  private backlogBytes = 0;
  private wake: (() => void) | null = null;

  constructor(private readonly port: Transport) {}

  /** Known once it has connected. A Prologix GPIB-USB ignores its port's baud rate, as its manual says. */
  get bytesPerSecond(): number | undefined {
    return this.isPrologix() ? undefined : this.port.bytesPerSecond;
  }

  attach(user: ByteSink, signal: AbortSignal): Promise<void> {
    return this.turns.take(async () => {
      if (!this.connected) await this.connect(signal);
      this.users.add(user);
    });
  }

  /**
   * Being addressed puts an instrument in remote, which locks all its keys but Local, so `++loc` gives them back (`loc_h`
   * in the AR488's firmware, 2ee1956). `++llo` is never sent: it reaches the whole bus, and would lock a supply too.
   */
  detach(user: ByteSink, gpibAddress: number): Promise<void> {
    return this.turns.take(async () => {
      if (this.users.delete(user))
        await this.sendPaced(...this.select(gpibAddress, WRITE_TIMEOUT_MS), '++loc').catch(() => undefined);
      if (this.users.size > 0) return;
      // The last write, often "off", must be through before the port closes.
      this.forget();
      if (this.connected) await this.catchUp().catch(() => undefined);
      this.connected = false;
      await this.port.close();
    });
  }

  write(gpibAddress: number, bytes: Buffer): Promise<void> {
    const escaped = bytes.toString('latin1').replace(new RegExp(`[\r\n+${ESCAPE}]`, 'g'), `${ESCAPE}$&`);
    return this.turns.take(() => this.sendPaced(...this.select(gpibAddress, WRITE_TIMEOUT_MS), escaped));
  }

  /** Addresses an instrument to talk, once. The bus is held until the adapter has finished, even after an abort. */
  read(gpibAddress: number, signal: AbortSignal): Promise<BusRead> {
    return this.turns.take(async () => {
      if (signal.aborted) return { bytes: Buffer.alloc(0), eoi: false };
      this.forget();
      await this.sendPaced(...this.select(gpibAddress, READ_TIMEOUT_MS), '++read eoi');
      while (!isWhole(this.received) && !signal.aborted && this.receivedCount <= MAX_MESSAGE_BYTES) {
        if (!(await this.moreBytes(SILENCE_MS))) break;
      }
      const text = isWhole(this.received) ? this.received : await this.catchUp();
      this.backlogBytes = 0;
      checkReplySize(this.receivedCount);
      const eoi = text.endsWith(EOI_MARK);
      return { bytes: Buffer.from(eoi ? text.slice(0, -1) : text, 'latin1'), eoi };
    });
  }

  private async connect(signal: AbortSignal): Promise<void> {
    await this.port.close();
    this.settings.clear();
    this.forget();
    await this.port.open({ data: (bytes) => this.hear(bytes), lost: (reason) => this.lose(reason) }, signal);
    this.connected = true;
    try {
      this.version = await this.greet(signal);
      this.backlogBytes = 0;
      // A Prologix otherwise writes its EEPROM at each change of address. To an AR488 this command means "save now".
      const spareMemory = this.isPrologix() ? ['savecfg 0'] : [];
      await this.sendPaced(...[...spareMemory, ...SET_UP].map((command) => `++${command}`));
    } catch (error) {
      this.connected = false;
      await this.port.close();
      signal.throwIfAborted();
      throw new InstrumentError(`Cannot use the GPIB adapter at ${this.port.name}: ${messageOf(error)}.`);
    }
  }

  private async greet(signal: AbortSignal): Promise<string> {
    for (let tries = 0; tries < GREETING_TRIES; tries++) {
      signal.throwIfAborted();
      await this.send(ASK_VERSION);
      await this.until(() => VERSION.test(this.received), GREETING_MS);
      const version = VERSION.exec(this.received)?.[0];
      if (!version) continue;
      // The answers to other tries may follow.
      if (tries > 0) await sleep(SILENCE_MS);
      return version;
    }
    throw new InstrumentError(
      'it did not answer ++ver as a Prologix or AR488 does. Check the port, that no other program has it, and that an AR488 runs at 115200 baud',
    );
  }

  /** A read times out silently. The answer to `++ver` proves that it is over; returns what came before that answer. */
  private async catchUp(): Promise<string> {
    await this.send(ASK_VERSION);
    if (!(await this.until(() => this.received.endsWith(this.version), ADAPTER_TIMEOUT_MS))) {
      throw this.lose('the GPIB adapter has stopped answering');
    }
    return this.received.slice(0, -this.version.length);
  }

  private select(gpibAddress: number, timeoutMs: number): string[] {
    const wanted = Object.entries({ addr: gpibAddress, read_tmo_ms: timeoutMs });
    const changes = wanted.filter(([name, value]) => this.settings.get(name) !== value);
    for (const [name, value] of changes) this.settings.set(name, value);
    return changes.map(([name, value]) => `++${name} ${value}`);
  }

  private isPrologix(): boolean {
    return /^Prologix/i.test(this.version);
  }

  /**
   * An AR488 has no flow control, and is busy for 80 ms after `++mode 1` and for as long as an instrument takes to
   * accept a message. So it is never sent more than it can keep, with room left to ask whether it has caught up.
   */
  private async sendPaced(...lines: string[]): Promise<void> {
    if (this.isPrologix()) return this.send(...lines);
    for (const line of lines) {
      if (this.backlogBytes > 0 && this.backlogBytes + `${line}\n${ASK_VERSION}\n`.length > ARDUINO_BUFFER_BYTES) {
        this.forget();
        await this.catchUp();
        this.forget();
        this.backlogBytes = 0;
      }
      await this.send(line);
      this.backlogBytes += line.length + 1;
    }
  }

  private async send(...lines: string[]): Promise<void> {
    if (!this.connected) throw new InstrumentError('the connection to the GPIB adapter was lost');
    try {
      const writing = this.port.write(Buffer.from(`${lines.join('\n')}\n`, 'latin1'));
      await within(writing, ADAPTER_TIMEOUT_MS, 'the GPIB adapter took no data');
    } catch (error) {
      throw this.lose(messageOf(error));
    }
  }

  private async until(done: () => boolean, timeoutMs: number): Promise<boolean> {
    const deadlineMs = performance.now() + timeoutMs;
    while (!done() && this.connected && performance.now() < deadlineMs)
      await this.moreBytes(deadlineMs - performance.now());
    return done();
  }

  private moreBytes(timeoutMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, timeoutMs, false);
      this.wake = () => {
        clearTimeout(timer);
        resolve(this.connected);
      };
    });
  }

  private hear(bytes: Buffer): void {
    this.receivedCount += bytes.length;
    this.received += bytes.toString('latin1');
    if (this.receivedCount > MAX_MESSAGE_BYTES) this.received = this.received.slice(-1000);
    this.wake?.();
  }

  private forget(): void {
    this.received = '';
    this.receivedCount = 0;
  }

  private lose(reason: string): InstrumentError {
    this.connected = false;
    for (const user of this.users) user.lost(reason);
    this.users.clear();
    this.wake?.();
    return new InstrumentError(reason);
  }
}

/** Binary data can hold the mark too. It surely means EOI only after text, or past the end of a counted block. */
function isWhole(received: string): boolean {
  if (!received.endsWith(EOI_MARK)) return false;
  // An HP analyzer's block has a count of two bytes.
  if (received.startsWith('#A')) return received.length > 4 + 256 * received.charCodeAt(2) + received.charCodeAt(3);
  const digitCount = Number(/^#([1-9])/.exec(received)?.[1] ?? 0);
  if (digitCount === 0) return /^(?!#)[ -~\s\0]+$/.test(received.slice(0, -1));
  return received.length > 2 + digitCount + Number(received.slice(2, 2 + digitCount));
}
