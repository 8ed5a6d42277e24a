import type { CommandTable } from '../commands';
import type { SwitchDriver } from '../roles';
import { MasterOutputSupply, type MasterCommand } from './master-output';
import { forModel } from './options';
import { SELECTING_COMMANDS } from './plain-commands';

const commands: CommandTable<MasterCommand> = {
  ...SELECTING_COMMANDS,
  on: 'OUTP:SEL 1',
  off: 'OUTP:SEL 0',
  getState: 'OUTP:SEL?',
  masterOn: 'OUTP:GEN 1',
  getMaster: 'OUTP:GEN?',
};

const CHANNEL_COUNT = { HMP2020: 2, HMP2030: 3, HMP4030: 3, HMP4040: 4 };
const channelMaxV = (identity: string): number[] => Array<number>(forModel(CHANNEL_COUNT, identity) ?? 4).fill(32);

export const rohdeSchwarzHmp: SwitchDriver = {
  id: 'rs-hmp',
  title: 'Rohde & Schwarz/Hameg HMP',
  identityPattern: /^(Rohde ?& ?Schwarz|HAMEG)[^,]*, ?HMP/i,
  channelMaxV,
  create: (connection) => new MasterOutputSupply(connection, commands, channelMaxV(connection.identity)),
};
