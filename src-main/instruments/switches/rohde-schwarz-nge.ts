import type { CommandTable } from '../commands';
import type { SwitchDriver } from '../roles';
import { MasterOutputSupply, type MasterCommand } from './master-output';
import { SELECTING_COMMANDS } from './plain-commands';

/** `OUTP ON` may or may not power the other armed channels, so it is guarded as if it did. */
const commands: CommandTable<MasterCommand> = {
  ...SELECTING_COMMANDS,
  masterOn: 'OUTP:GEN 1',
  getMaster: 'OUTP:GEN?',
  getArmed: 'OUTP:SEL?',
};

const channelMaxV = (identity: string): number[] => (/NGE102/i.test(identity) ? [32, 32] : [32, 32, 32]);

export const rohdeSchwarzNge: SwitchDriver = {
  id: 'rs-nge',
  title: 'Rohde & Schwarz NGE100',
  identityPattern: /^Rohde ?& ?Schwarz, ?NGE10/i,
  channelMaxV,
  create: (connection) => new MasterOutputSupply(connection, commands, channelMaxV(connection.identity)),
};
