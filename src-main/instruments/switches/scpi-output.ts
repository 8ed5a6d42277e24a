import { setTimeout as sleep } from 'node:timers/promises';
import type { CommandTrial } from '../../../src-shared/api/checkout';
import { InstrumentError } from '../../../src-shared/core/errors';
import type { SwitchSetup } from '../../../src-shared/setup/instrument-setup';
import { Commands, type CommandTable } from '../commands';
import { asBoolean } from '../replies';
import type { Connection, SourceSwitch } from '../roles';
import { Trials } from '../trials';
import { refuseInvert } from './options';

export type OutputCommand = 'prepare' | 'on' | 'off' | 'getState';

/** A noise diode settles within a few milliseconds of its supply. */
const SETTLE_SECONDS = 0.02;

/** A fixed 28 V output that is only switched, such as an analyzer's own. */
export class ScpiOutput implements SourceSwitch {
  readonly switchSeconds = SETTLE_SECONDS;
  private readonly commands: Commands<OutputCommand>;
  private readonly channel: number;

  constructor(
    { link, options }: Connection<SwitchSetup>,
    private readonly table: CommandTable<OutputCommand>,
  ) {
    refuseInvert(options);
    this.channel = options.channel ?? 1;
    this.commands = new Commands(link, table, this.channel);
  }

  async prepare(signal: AbortSignal): Promise<void> {
    await this.commands.errors(signal);
    await this.commands.apply('prepare', undefined, signal);
  }

  async set(on: boolean, signal: AbortSignal): Promise<void> {
    await this.commands.apply(on ? 'on' : 'off', undefined, signal);
    await this.expectState(on, signal);
    await sleep(SETTLE_SECONDS * 1000, undefined, { signal });
  }

  async forceOff(): Promise<void> {
    await this.commands.send('off');
    await this.expectState(false);
  }

  async tryCommands(mayProgram: boolean, signal: AbortSignal): Promise<CommandTrial[]> {
    const trials = new Trials(this.commands.link, this.table, signal, { channel: this.channel });
    await trials.errorQuery();
    await trials.query('getState', asBoolean);
    if (!mayProgram) return trials.list('It changes the output, which needs your consent.');
    await trials.setting('off', 'getState', asBoolean, [{ expect: (on) => !on }]);
    await trials.command('prepare');
    return trials.list();
  }

  private async expectState(on: boolean, signal?: AbortSignal): Promise<void> {
    if ((await this.commands.askIfAble('getState', asBoolean, { signal })) === !on) {
      throw new InstrumentError(
        `The 28 V output of ${this.commands.link.transport.name} did not go ${on ? 'on' : 'off'}.`,
      );
    }
  }
}
