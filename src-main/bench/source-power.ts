import { setTimeout as sleep } from 'node:timers/promises';
import type { BenchState } from '../../src-shared/api';
import type { CommandTrial } from '../../src-shared/api/checkout';
import { hasFailed } from '../../src-shared/api/checkout-text';
import { InstrumentError, messageOf } from '../../src-shared/core/errors';
import type { Warning } from '../../src-shared/core/warnings';
import type { SourceState } from '../../src-shared/setup/run';
import type { SourceSwitch, SwitchSeconds } from '../instruments/roles';
import { ChannelInUse } from '../instruments/switches/channel-in-use';
import { OffUnconfirmed } from '../instruments/switches/off-unconfirmed';

const ATTEMPTS = 3;

/** Owns the 28 V for one job: every switching goes through here, and so does every way out. */
export class SourcePower {
  private state: SourceState | null = null;
  /** How long the source has been seen to take to settle after switch-on. */
  warmUpSeconds = 0;
  /** Why `shutDown` left a supply's channel alone, if it did. */
  refusal: ChannelInUse | null = null;

  constructor(
    private readonly sourceSwitch: SourceSwitch,
    private readonly settleSeconds: number,
    private readonly report: (power: BenchState['power']) => void,
  ) {}

  get switchSeconds(): SwitchSeconds {
    const { switchSeconds } = this.sourceSwitch;
    return switchSeconds === 'by-hand' ? switchSeconds : switchSeconds + this.settleSeconds;
  }

  /** Off comes first, because a process that was killed may have left the source on. Nothing is programmed. */
  async connect(): Promise<void> {
    await this.sourceSwitch.forceOff().catch((error: unknown) => {
      if (!(error instanceof OffUnconfirmed)) throw error;
    });
  }

  async prepare(signal: AbortSignal): Promise<void> {
    await this.connect();
    await this.sourceSwitch.prepare(signal);
  }

  /** For the check-out. Off comes first, and if that fails the trials show why. */
  async tryCommands(mayProgram: boolean, signal: AbortSignal): Promise<CommandTrial[]> {
    const fault = await lastFaultOf(() => this.connect(), 1);
    const trials = await this.sourceSwitch.tryCommands?.(mayProgram, signal);
    if (fault && !trials?.some(hasFailed)) throw new InstrumentError(fault.message);
    return trials ?? [];
  }

  /** A caller that `isWatching` the source warm up is not made to wait for that. */
  async set(state: SourceState, signal: AbortSignal, isWatching = false): Promise<void> {
    if (state === this.state) return;
    this.state = null;
    if (state === 'hot') this.report('on');
    await this.sourceSwitch.set(state === 'hot', signal);
    if (state === 'cold') this.report('off');
    const waitSeconds = this.settleSeconds + (state === 'hot' && !isWatching ? this.warmUpSeconds : 0);
    if (waitSeconds > 0) await sleep(waitSeconds * 1000, undefined, { signal });
    this.state = state;
  }

  /** Rejects if a source that should be on has lost its voltage. */
  async check(signal: AbortSignal): Promise<void> {
    if (this.state === 'hot') await this.sourceSwitch.checkOn?.(signal);
  }

  /** Starts afresh after a fault: a supply that restarted may have lost its voltage and its limit. */
  async restore(signal: AbortSignal): Promise<void> {
    // A person needs no restoring, and should not be asked again.
    if (this.switchSeconds === 'by-hand') return;
    this.state = null;
    // The fault may be that someone has put the channel to another use.
    await this.sourceSwitch.look?.(signal);
    await this.prepare(signal);
  }

  /** Never throws. Gives the warning to show if the source may still be on, or a supply is not as it was found. */
  async shutDown(): Promise<Warning | null> {
    const { sourceSwitch } = this;
    this.state = null;
    const offFault = await lastFaultOf(() => sourceSwitch.forceOff());
    // The old current limit must never reach a source that may be on.
    const fault = offFault ?? (await lastFaultOf(async () => sourceSwitch.putBack?.()));
    // The selection is a courtesy, and a supply that has gone is reported already.
    await sourceSwitch.leave?.().catch(() => undefined);
    const unrestored = sourceSwitch.unrestored ?? '';
    if (offFault instanceof ChannelInUse) {
      this.refusal = offFault;
      this.report('unknown');
    } else if (offFault) {
      this.report('unconfirmed');
      const message = `The 28 V could not be confirmed off: switch it off yourself. ${offFault.message} ${unrestored}`;
      return { code: 'power-unconfirmed', message: message.trim() };
    } else {
      this.report('off');
    }
    return fault && unrestored ? { code: 'supply-not-restored', message: `${unrestored} ${fault.message}` } : null;
  }
}

/** Null once `work` has succeeded. A refusal is final, and is not tried again. */
async function lastFaultOf(work: () => Promise<void>, attempts = ATTEMPTS): Promise<Error | null> {
  for (let attempt = 1; ; attempt++) {
    try {
      await work();
      return null;
    } catch (error) {
      if (error instanceof ChannelInUse) return error;
      if (attempt === attempts) return new Error(messageOf(error));
    }
  }
}
