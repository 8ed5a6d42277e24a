import { InstrumentError } from '../../../src-shared/core/errors';
import { overridden } from '../commands';
import { asText, excerpt, type Parser } from '../replies';
import type { SwitchDriver } from '../roles';
import { identify } from '../scpi';
import { BenchSupply } from './bench-supply';
import { forModel } from './options';
import type { SupplyModel } from './supply-model';

const commands: SupplyModel['commands'] = {
  setVoltage: 'CH{channel}:VOLT {value}',
  getVoltage: 'CH{channel}:VOLT?',
  setCurrentLimit: 'CH{channel}:CURR {value}',
  getCurrentLimit: 'CH{channel}:CURR?',
  on: 'OUTP CH{channel},ON',
  off: 'OUTP CH{channel},OFF',
  getState: 'SYST:STAT?',
  getPairing: 'SYST:STAT?',
  measureVoltage: 'MEAS:VOLT? CH{channel}',
};

const CHANNEL_MAX_V = { SPD1168: [16], SPD1305: [30], SPD3303: [32, 32, 5] };
/** The SPD3303 is reported to miss messages that follow at once (pyvisa issue 362). */
const GAP_MS = 20;
/** Status bits 2 and 3 read 01 when the channels are independent, 10 in parallel and 11 in series. */
const COUPLED = 1 << 3;
const CHANNEL_1_ON = 1 << 4;

const asStatus: Parser<number> = (payload) => {
  const text = asText(payload);
  if (!/^0x[0-9a-f]{1,4}$/i.test(text)) throw new InstrumentError(`${excerpt(text)} is not a status word`);
  return Number(text);
};

const asCoupling: Parser<string> = (payload) => (asStatus(payload) & COUPLED ? asText(payload) : 'OFF');

export const siglentSpd: SwitchDriver = {
  id: 'siglent-spd',
  title: 'Siglent SPD3303 and SPD1305X',
  identityPattern: /^Siglent[^,]*, ?SPD[13]/i,
  identify(link, signal) {
    link.dialect = { ...link.dialect, gapMs: GAP_MS, readDelayMs: GAP_MS };
    return identify(link, signal);
  },
  channelMaxV: (identity) => forModel(CHANNEL_MAX_V, identity),
  create(connection) {
    const { channel = 1, commands: overrides } = connection.options;
    return new BenchSupply(connection, {
      commands: overridden(commands, overrides),
      channelMaxV: forModel(CHANNEL_MAX_V, connection.identity),
      asCoupling,
      asState: (payload) => (asStatus(payload) & (CHANNEL_1_ON << (channel - 1))) !== 0,
    });
  },
};
