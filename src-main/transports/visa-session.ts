import { InstrumentError } from '../../src-shared/core/errors';
import type { Out, VisaLibrary } from './visa-library';
import { Turns } from './waiting';

const NO_LOCK = 0;
const OPEN_TIMEOUT_MS = 2000;
const ATTRIBUTE = { sendEnd: 0x3fff0016, timeoutMs: 0x3fff001a, stopAtCharacter: 0x3fff0038 };
const NAME_BYTES = 256;
const READ_BYTES = 65_536;

const MORE_TO_READ = 0x3fff0006;
const NOT_FOUND = 0xbfff0011;
const TIMED_OUT = 0xbfff0015;
const ERRORS: Record<number, string> = {
  0xbfff000f: 'another program has locked it',
  [NOT_FOUND]: 'VISA does not see it. Check the cable and the address, and that VISA’s own utility lists it',
  [TIMED_OUT]: 'it timed out',
  0xbfff003e: 'an I/O error. Check the cable',
  0xbfff005f: 'nothing listens at that GPIB address. Check it, and that the instrument is on',
  0xbfff0060: 'the GPIB card is not the controller of its bus',
  0xbfff0072: 'another program is using it. Close that program and try again',
  0xbfff009e: 'VISA lacks the driver for that interface. Install the one from its maker, such as NI-488.2',
  0xbfff00a5: 'VISA has no interface of that number',
  0xbfff00a6: 'the connection was lost',
};

export interface VisaRead {
  bytes: Buffer;
  /** Whether the instrument marked the end of its message. */
  end: boolean;
  timedOut: boolean;
}

/**
 * One instrument, and a resource manager of its own. Calls take turns, even those that nobody waits for any more. It
 * never sends a device clear, which would preset an HP 8970.
 */
export class VisaSession {
  private readonly turns = new Turns();
  private manager: number | null = null;
  private instrument = 0;
  private timeoutMs: number | null = null;

  constructor(private readonly library: VisaLibrary) {}

  /** The names of the resources that match a VISA search pattern. Closing the manager closes the search. */
  find(pattern: string): Promise<string[]> {
    return this.turns.take(async () => {
      const list: Out = [0];
      const count: Out = [0];
      const name = Buffer.alloc(NAME_BYTES);
      const status = await this.library.viFindRsrc(await this.openManager(), pattern, list, count, name);
      if (status >>> 0 === NOT_FOUND) return [];
      check(status);
      const names: string[] = [];
      while (names.length < count[0]) {
        if (names.length > 0) check(await this.library.viFindNext(list[0], name));
        names.push(name.toString('latin1', 0, name.indexOf(0)));
      }
      return names;
    });
  }

  open(resource: string): Promise<void> {
    return this.turns.take(async () => {
      const instrument: Out = [0];
      check(await this.library.viOpen(await this.openManager(), resource, NO_LOCK, OPEN_TIMEOUT_MS, instrument));
      [this.instrument] = instrument;
      // Both are VISA's defaults, which a vendor's utility can change. A binary block may hold any character.
      check(await this.library.viSetAttribute(this.instrument, ATTRIBUTE.sendEnd, 1));
      check(await this.library.viSetAttribute(this.instrument, ATTRIBUTE.stopAtCharacter, 0));
    });
  }

  write(bytes: Buffer, timeoutMs: number): Promise<void> {
    return this.turns.take(async () => {
      const written: Out = [0];
      await this.setTimeout(timeoutMs);
      check(await this.library.viWrite(this.instrument, bytes, bytes.length, written));
      if (written[0] < bytes.length) throw new InstrumentError('the instrument took only part of the message');
    });
  }

  read(timeoutMs: number): Promise<VisaRead> {
    return this.turns.take(async () => {
      const bytes = Buffer.alloc(READ_BYTES);
      const count: Out = [0];
      await this.setTimeout(timeoutMs);
      const status = await this.library.viRead(this.instrument, bytes, bytes.length, count);
      const timedOut = status >>> 0 === TIMED_OUT;
      if (!timedOut) check(status);
      return { bytes: bytes.subarray(0, count[0]), end: !timedOut && status !== MORE_TO_READ, timedOut };
    });
  }

  /** Closing a resource manager closes all that was opened through it. */
  close(): Promise<void> {
    return this.turns.take(async () => {
      if (this.manager !== null) await this.library.viClose(this.manager);
      this.manager = null;
    });
  }

  private async openManager(): Promise<number> {
    if (this.manager !== null) return this.manager;
    const manager: Out = [0];
    check(await this.library.viOpenDefaultRM(manager));
    return (this.manager = manager[0]);
  }

  private async setTimeout(timeoutMs: number): Promise<void> {
    if (timeoutMs === this.timeoutMs) return;
    check(await this.library.viSetAttribute(this.instrument, ATTRIBUTE.timeoutMs, timeoutMs));
    this.timeoutMs = timeoutMs;
  }
}

/** An error is negative. A positive status is a success with a remark. */
function check(status: number): void {
  if (status >= 0) return;
  const code = status >>> 0;
  throw new InstrumentError(`${ERRORS[code] ?? 'it failed'} (VISA error 0x${code.toString(16).toUpperCase()})`);
}
