import { InputError } from '../../../src-shared/core/errors';
import type { SwitchSetup } from '../../../src-shared/setup/instrument-setup';
import { Commands, overridden, type CommandTable } from '../commands';
import { asBoolean } from '../replies';
import type { Connection } from '../roles';
import { BenchSupply } from './bench-supply';
import type { SupplyCommand } from './supply-model';

export type MasterCommand = SupplyCommand | 'masterOn' | 'getMaster' | 'getArmed';

/** A channel is live when it is armed and the master output is on. The master powers every armed channel. */
export class MasterOutputSupply extends BenchSupply {
  private readonly master: Commands<MasterCommand>;
  private readonly channels: Commands<MasterCommand>[];

  constructor(connection: Connection<SwitchSetup>, own: CommandTable<MasterCommand>, channelMaxV: readonly number[]) {
    const table = overridden(own, connection.options.commands);
    super(connection, { commands: table, channelMaxV });
    this.master = new Commands(connection.link, table);
    this.channels = channelMaxV.map((_, index) => new Commands(connection.link, table, index + 1));
  }

  protected override async switchOutput(on: boolean, signal?: AbortSignal): Promise<void> {
    const needsMaster = on && (await this.master.askIfAble('getMaster', asBoolean, { signal })) === false;
    if (needsMaster) await this.refuseOthersArmed(signal);
    await super.switchOutput(on, signal);
    if (needsMaster) await this.master.send('masterOn', undefined, signal);
  }

  private async refuseOthersArmed(signal?: AbortSignal): Promise<void> {
    for (const [index, other] of this.channels.entries()) {
      if (index + 1 === this.channel.number) continue;
      await other.send('selectChannel', undefined, signal);
      if (await other.ask(other.has('getArmed') ? 'getArmed' : 'getState', asBoolean, { signal })) {
        throw new InputError(
          `Turning on the supply’s master output would also power channel ${index + 1}. ` +
            'Press Output on the supply yourself, or deactivate that channel.',
        );
      }
    }
  }
}
