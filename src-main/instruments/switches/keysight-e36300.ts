import { overridden } from '../commands';
import type { SwitchDriver } from '../roles';
import { BenchSupply } from './bench-supply';
import { forModel } from './options';
import type { SupplyModel } from './supply-model';

const commands: SupplyModel['commands'] = {
  setVoltage: 'VOLT {value},(@{channel})',
  getVoltage: 'VOLT? (@{channel})',
  setCurrentLimit: 'CURR {value},(@{channel})',
  getCurrentLimit: 'CURR? (@{channel})',
  on: 'OUTP 1,(@{channel})',
  off: 'OUTP 0,(@{channel})',
  getState: 'OUTP? (@{channel})',
  measureVoltage: 'MEAS:VOLT? (@{channel})',
  getTracking: 'OUTP:TRAC?',
  getPairing: 'OUTP:PAIR?',
  getCoupling: 'OUTP:COUP:CHAN?',
  getError: 'SYST:ERR?',
};

const CHANNEL_MAX_V = {
  E36231A: [30],
  E36232A: [60],
  E36233A: [30, 30],
  E36234A: [60, 60],
  E36311A: [6.18, 25.75, -25.75],
  E36312A: [6.18, 25.75, 25.75],
  E36313A: [6.18, 25.75, 25.75],
  EDU36311A: [6, 30, 30],
};

export const keysightE36300: SwitchDriver = {
  id: 'keysight-e36300',
  title: 'Keysight E36200, E36300 and EDU36311A',
  identityPattern: /^Keysight[^,]*, ?E(DU)?36[23]\d\dA/i,
  channelMaxV: (identity) => forModel(CHANNEL_MAX_V, identity),
  create: (connection) =>
    new BenchSupply(connection, {
      commands: overridden(commands, connection.options.commands),
      channelMaxV: forModel(CHANNEL_MAX_V, connection.identity),
      // A single output has nothing to be tied to.
      couplingChannels: /E3623[12]A/i.test(connection.identity) ? [] : undefined,
    }),
};
