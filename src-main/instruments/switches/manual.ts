import { InstrumentError } from '../../../src-shared/core/errors';
import type { SourceSwitch } from '../roles';

/** Asks the user to switch the source, and resolves when they say that they have. */
export type AskToSwitch = (on: boolean, signal: AbortSignal) => Promise<void>;

export class ManualSwitch implements SourceSwitch {
  readonly switchSeconds = 'by-hand';
  private mayBeOn = false;

  constructor(private readonly ask: AskToSwitch) {}

  async prepare(): Promise<void> {}

  async set(on: boolean, signal: AbortSignal): Promise<void> {
    this.mayBeOn = true;
    await this.ask(on, signal);
    this.mayBeOn = on;
  }

  async forceOff(): Promise<void> {
    if (this.mayBeOn) throw new InstrumentError('It is switched by hand.');
  }
}
