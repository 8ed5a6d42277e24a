import { setTimeout as sleep } from 'node:timers/promises';
import type { CommandTrial } from '../../../src-shared/api/checkout';
import { InputError, InstrumentError, messageOf } from '../../../src-shared/core/errors';
import type { SwitchSetup } from '../../../src-shared/setup/instrument-setup';
import { asNumber } from '../replies';
import type { Connection, SourceSwitch } from '../roles';
import { Trials } from '../trials';
import { ChannelInUse } from './channel-in-use';
import { refuseInvert } from './options';
import { SOURCE_TOLERANCE_V, SupplyChannel, type ChannelSettings } from './supply-channel';
import { SOURCE_V, checkReach, type SupplyModel } from './supply-model';
import { tryQueries, trySettings } from './supply-trials';

/** A 346-series source draws up to about 60 mA. */
export const DEFAULT_CURRENT_LIMIT_A = 0.1;
/** Half of the source's tolerance leaves room for the supply's own meter. */
const ON_TOLERANCE_V = SOURCE_TOLERANCE_V / 2;
const OFF_BELOW_V = 1;
const SETTLE_TIMEOUT_SECONDS = 10;
/** A voltage that moves less than this, for this long, is not going to arrive. */
const STUCK_WITHIN_V = 0.1;
const STUCK_SECONDS = 1.5;
const POLL_MS = 5;

/** One channel of a laboratory supply. The other channels may be powering the DUT, and are never touched. */
export class BenchSupply implements SourceSwitch {
  readonly switchSeconds: number;
  protected readonly channel: SupplyChannel;
  private readonly currentLimitA: number;
  /** "On" was sent and has not been seen undone. Only then may "off" be sent without a look first. */
  private switchedOn = false;
  /** The channel's settings from before it was first programmed, until they have been put back. */
  private found: ChannelSettings | null = null;

  constructor({ link, options }: Connection<SwitchSetup>, model: SupplyModel) {
    refuseInvert(options);
    this.switchSeconds = 0.3 + (2 * link.dialect.gapMs) / 1000;
    this.channel = new SupplyChannel(link, model, options.channel ?? 1);
    this.currentLimitA = options.currentLimitA ?? DEFAULT_CURRENT_LIMIT_A;
    // Refused before any command: a channel that cannot be the source's may well be the DUT's.
    if (model.channelMaxV) checkReach(model.channelMaxV, this.channel.number);
  }

  async look(signal?: AbortSignal): Promise<boolean> {
    try {
      return await this.channel.look(signal);
    } catch (error) {
      if (error instanceof ChannelInUse && !error.mayPowerSource) this.switchedOn = false;
      throw error;
    }
  }

  async prepare(signal: AbortSignal): Promise<void> {
    await this.look(signal);
    this.found ??= await this.channel.readSettings(signal);
    await this.channel.program({ voltageV: SOURCE_V, limitA: this.currentLimitA }, signal);
  }

  async set(on: boolean, signal: AbortSignal): Promise<void> {
    this.switchedOn ||= on;
    await this.switchOutput(on, signal);
    const deadlineMs = performance.now() + SETTLE_TIMEOUT_SECONDS * 1000;
    let lastMove = { voltageV: Infinity, atMs: 0 };
    for (;;) {
      const askedMs = performance.now();
      const voltageV = await (on ? this.measureWhileOn(signal) : this.channel.measureV(signal));
      if (isAt(on, voltageV)) break;
      if (Math.abs(voltageV - lastMove.voltageV) > STUCK_WITHIN_V) lastMove = { voltageV, atMs: performance.now() };
      if (askedMs > Math.min(deadlineMs, lastMove.atMs + STUCK_SECONDS * 1000)) {
        const advice = on ? this.adviceWhenOn(voltageV) : 'Check what else is connected to it.';
        throw new InstrumentError(
          `${this.channel.title} stays at ${voltageV} V after switching ${on ? 'on' : 'off'}. ${advice}`,
        );
      }
      await sleep(POLL_MS, undefined, { signal });
    }
    this.switchedOn = on;
  }

  async checkOn(signal: AbortSignal): Promise<void> {
    const voltageV = await this.measureWhileOn(signal);
    if (isAt(true, voltageV)) return;
    throw new InstrumentError(
      `${this.channel.title} went to ${voltageV} V during a hot reading. ${this.adviceWhenOn(voltageV)}`,
    );
  }

  async forceOff(): Promise<void> {
    if (!this.switchedOn && !(await this.look())) return;
    await this.switchOutput(false);
    if (await this.channel.isOn()) throw new InstrumentError(`${this.channel.title} is still on.`);
    this.switchedOn = false;
  }

  get unrestored(): string | null {
    if (!this.found) return null;
    return (
      `${this.channel.title} may still be set to ${SOURCE_V} V and ${this.currentLimitA} A. ` +
      `It had ${this.found.voltageV} V and ${this.found.limitA} A: check it before you use it for anything else.`
    );
  }

  async putBack(): Promise<void> {
    if (!this.found) return;
    if (await this.look()) throw new InstrumentError(`${this.channel.title} is still on.`);
    await this.channel.putBack(this.found);
    this.found = null;
  }

  leave(): Promise<void> {
    return this.channel.leave();
  }

  async tryCommands(mayProgram: boolean, signal: AbortSignal): Promise<CommandTrial[]> {
    const { channel } = this;
    const trials = new Trials(channel.commands.link, channel.model.commands, signal, { channel: channel.number });
    let whyNotTried = mayProgram ? null : 'It changes the supply, which needs your consent.';
    try {
      await trials.errorQuery();
      await trials.query('getChannel', asNumber);
      await trials.action('selectChannel', () => channel.enter(signal));
      await tryQueries(trials, channel);
      if (mayProgram) {
        await this.forceOff();
        this.found ??= await channel.readSettings(signal);
        await trySettings(trials, channel, this.currentLimitA);
      }
    } catch (error) {
      if (!(error instanceof ChannelInUse || error instanceof InstrumentError)) throw error;
      whyNotTried = error.message;
    } finally {
      await this.endTrials();
    }
    return trials.list(whyNotTried);
  }

  protected async switchOutput(on: boolean, signal?: AbortSignal): Promise<void> {
    await this.channel.select(signal);
    await this.channel.commands.send(on ? 'on' : 'off', undefined, signal);
  }

  private async endTrials(): Promise<void> {
    try {
      await this.putBack();
    } catch (error) {
      throw new InstrumentError(`${this.unrestored} ${messageOf(error)}`, { cause: error });
    } finally {
      await this.leave().catch(() => undefined);
    }
  }

  /** Over-voltage is no InstrumentError, because a run answers those by switching on again. */
  private async measureWhileOn(signal: AbortSignal): Promise<number> {
    const voltageV = await this.channel.measureV(signal);
    if (voltageV <= SOURCE_V + SOURCE_TOLERANCE_V) return voltageV;
    await this.switchOutput(false);
    throw new InputError(
      `${this.channel.title} went to ${voltageV} V, which can damage a noise source, and was told to switch off. ` +
        'Check its voltage setting and its sense leads.',
    );
  }

  private adviceWhenOn(voltageV: number): string {
    return voltageV > SOURCE_V
      ? 'Check whether its voltage has been changed.'
      : `It may be at its ${Math.round(this.currentLimitA * 1000)} mA current limit: look for a short, or raise currentLimitA.`;
  }
}

function isAt(on: boolean, voltageV: number): boolean {
  return on ? Math.abs(voltageV - SOURCE_V) <= ON_TOLERANCE_V : Math.abs(voltageV) < OFF_BELOW_V;
}
