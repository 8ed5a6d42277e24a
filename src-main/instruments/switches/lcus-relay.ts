import { setTimeout as sleep } from 'node:timers/promises';
import type { CommandTrial } from '../../../src-shared/api/checkout';
import { InstrumentError } from '../../../src-shared/core/errors';
import type { SwitchSetup } from '../../../src-shared/setup/instrument-setup';
import { overridden } from '../commands';
import type { Framer } from '../framing';
import type { Link } from '../link';
import { excerpt } from '../replies';
import type { Connection, SourceSwitch, SwitchDriver } from '../roles';
import { Trials } from '../trials';
import { OffUnconfirmed } from './off-unconfirmed';

const FRAME_START = 0xa0;
const STATUS_QUERY = '\xff';
/** For the contacts to move and stop bouncing, and for the board to take another frame. */
const SETTLE_MS = 50;

/** One relay of an LC Technology board. Some boards report their relays, and many never say a thing. */
class LcusRelay implements SourceSwitch {
  readonly switchSeconds = 0.2;
  private readonly link: Link;
  private readonly channel: number;
  private readonly invert: boolean;
  /** Null until the board has been asked. */
  private reports: boolean | null = null;

  constructor({ link, options }: Connection<SwitchSetup>) {
    overridden({}, options.commands);
    this.link = link;
    this.channel = options.channel ?? 1;
    this.invert = options.invert ?? false;
  }

  async prepare(): Promise<void> {}

  async set(on: boolean, signal?: AbortSignal): Promise<void> {
    const energised = on !== this.invert;
    const state = Number(energised);
    await this.link.write(Buffer.from([FRAME_START, this.channel, state, FRAME_START + this.channel + state]), signal);
    await sleep(SETTLE_MS, undefined, { signal });
    if (this.reports !== false && (await this.readRelay(signal)) === !energised) {
      throw new InstrumentError(`Relay ${this.channel} of ${this.link.transport.name} did not switch.`);
    }
  }

  async forceOff(): Promise<void> {
    await this.set(false);
    if (!this.reports) {
      throw new OffUnconfirmed('The relay was told to switch it off, but this board does not report its state.');
    }
  }

  /** The board's frames are bytes, which no override can replace, so only its report is tried. */
  async tryCommands(_mayProgram: boolean, signal: AbortSignal): Promise<CommandTrial[]> {
    const trials = new Trials(this.link, { getState: 'FF (hex)' }, signal, { optional: ['getState'] });
    await trials.action('getState', async () => {
      if ((await this.readRelay(signal)) === null) throw new InstrumentError('This board does not report its state.');
    });
    return trials.list();
  }

  /** Null from a mute board. Silence from one that has answered before is a fault. */
  private async readRelay(signal?: AbortSignal): Promise<boolean | null> {
    const framer: Framer = (received, quiet) =>
      quiet && (received.length > 0 || !this.reports) ? { payload: received, length: received.length } : null;
    const energised = await this.link.query(
      STATUS_QUERY,
      (payload) => (payload.length === 0 ? null : relayIn(payload, this.channel)),
      { signal, framer },
    );
    this.reports = energised !== null;
    return energised;
  }
}

/** A board answers with a line such as `CH1: ON` for each relay, or with a byte for each. */
function relayIn(status: Buffer, channel: number): boolean {
  const text = status.toString('latin1');
  const word = new RegExp(`CH${channel}: ?(ON|OFF)`, 'i').exec(text)?.[1];
  if (word) return word.toUpperCase() === 'ON';
  if (channel <= status.length && status.every((byte) => byte <= 1)) return status[channel - 1] === 1;
  throw new InstrumentError(`${excerpt(text)} does not give the state of relay ${channel}`);
}

/** It has no `usbId`, as its CH340 chip is in countless other things. */
export const lcusRelay: SwitchDriver = {
  id: 'lcus-relay',
  title: 'LCUS USB relay board',
  async identify(link, signal) {
    link.dialect = { ...link.dialect, terminator: '' };
    await link.open(signal);
    return 'LCUS relay board';
  },
  create: (connection) => new LcusRelay(connection),
};
