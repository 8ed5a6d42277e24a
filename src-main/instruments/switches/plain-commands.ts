import type { SupplyModel } from './supply-model';

/** The standard SCPI commands of a supply, which act on its selected output. */
export const PLAIN_COMMANDS: SupplyModel['commands'] = {
  setVoltage: 'VOLT {value}',
  getVoltage: 'VOLT?',
  setCurrentLimit: 'CURR {value}',
  getCurrentLimit: 'CURR?',
  on: 'OUTP ON',
  off: 'OUTP OFF',
  getState: 'OUTP?',
  measureVoltage: 'MEAS:VOLT?',
  getError: 'SYST:ERR?',
};

export const SELECTING_COMMANDS: SupplyModel['commands'] = {
  selectChannel: 'INST:NSEL {channel}',
  getChannel: 'INST:NSEL?',
  ...PLAIN_COMMANDS,
  // No dependable tracking query is known for these supplies. An override can give one.
  getTracking: '',
};
