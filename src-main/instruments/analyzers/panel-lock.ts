import type { AnalyzerCommand } from '../../../src-shared/setup/instrument-profile';
import type { Commands } from '../commands';
import type { KeyLock } from './model';

/** Keeps hands off an analyzer's keys. One that refuses is measured all the same, as its settings are read back. */
export class PanelLock {
  /** Undefined until the analyzer has been asked. */
  private isRefused?: boolean;

  constructor(
    private readonly commands: Commands<AnalyzerCommand>,
    private readonly keys: KeyLock,
  ) {}

  async lock(signal: AbortSignal): Promise<void> {
    const { commands, keys } = this;
    if (this.isRefused || !commands.has('getError')) return;
    for (const command of keys.lock) await commands.link.write(command, signal);
    this.isRefused = (await commands.errors(signal)).length >= keys.lock.length;
  }

  /** Also for a job that locked nothing, because a process that was killed may have left the keys locked. */
  async unlock(): Promise<void> {
    const { commands, keys } = this;
    if (this.isRefused || !commands.has('getError')) return;
    for (const command of keys.unlock) await commands.link.write(command);
    // A refusal must not wait in the error queue for the analyzer's next user.
    if (this.isRefused === undefined) await commands.errors();
  }
}
