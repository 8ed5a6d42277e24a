import { overridden } from '../commands';
import type { SwitchDriver } from '../roles';
import { identify } from '../scpi';
import { BenchSupply } from './bench-supply';
import { forModel, sharedOutputError } from './options';
import { PLAIN_COMMANDS } from './plain-commands';

/** The rating of the high range. The E3631A's outputs can be set 3 % past theirs. */
const CHANNEL_MAX_V = {
  E3631A: [6.18, 25.75, -25.75],
  E3632A: [30],
  E3633A: [20],
  E3634A: [50],
  E3640A: [20],
  E3641A: [60],
  E3642A: [20],
  E3643A: [60],
  E3644A: [20],
  E3645A: [60],
  E3646A: [20, 20],
  E3648A: [20, 20],
};
const RANGE = { E3632A: 'P30V', E3634A: 'P50V' };

export const keysightE3630: SwitchDriver = {
  id: 'keysight-e3630',
  title: 'Keysight/Agilent/HP E363xA and E364xA',
  identityPattern: /^(Keysight|Agilent|Hewlett)[^,]*, ?E36[34]\dA/i,
  serial: { stopBits: 2 },
  async identify(link, signal) {
    // RS-232 needs it ahead of any setting, and GPIB takes it for an error. Only a serial port has modem lines.
    if (link.transport.setLines) await link.write('SYST:REM', signal);
    return identify(link, signal);
  },
  channelMaxV: (identity) => forModel(CHANNEL_MAX_V, identity),
  create(connection) {
    const { identity, options } = connection;
    if (/E364[79]A/i.test(identity)) throw sharedOutputError(identity);
    const setRange = `VOLT:RANG ${forModel(RANGE, identity) ?? 'HIGH'}`;
    return new BenchSupply(connection, {
      commands: overridden(
        { setRange, getRange: 'VOLT:RANG?', restoreRange: 'VOLT:RANG {value}', ...PLAIN_COMMANDS },
        options.commands,
      ),
      channelMaxV: forModel(CHANNEL_MAX_V, identity),
    });
  },
};
