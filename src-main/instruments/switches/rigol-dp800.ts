import { InstrumentError } from '../../../src-shared/core/errors';
import { overridden } from '../commands';
import { asText, excerpt, type Parser } from '../replies';
import type { SwitchDriver } from '../roles';
import { BenchSupply } from './bench-supply';
import { forModel } from './options';
import type { SupplyModel } from './supply-model';

const commands: SupplyModel['commands'] = {
  setVoltage: ':SOUR{channel}:VOLT {value}',
  getVoltage: ':SOUR{channel}:VOLT?',
  setCurrentLimit: ':SOUR{channel}:CURR {value}',
  getCurrentLimit: ':SOUR{channel}:CURR?',
  on: ':OUTP CH{channel},ON',
  off: ':OUTP CH{channel},OFF',
  getState: ':OUTP? CH{channel}',
  measureVoltage: ':MEAS:VOLT? CH{channel}',
  getTracking: ':OUTP:TRAC? CH{channel}',
  getError: ':SYST:ERR?',
};

const DP811_RANGE = { setRange: ':OUTP:RANG P40V', getRange: ':OUTP:RANG?', restoreRange: ':OUTP:RANG {value}' };

const CHANNEL_MAX_V = {
  DP811: [40],
  DP813: [20],
  DP821: [60, 8],
  DP822: [20, 5],
  DP831: [8, 30, -30],
  DP832: [30, 30, 5],
};
/** Tracking can be set on either channel of a pair, so both are asked. The other models have none. */
const TRACKING_PAIR = { DP811: [], DP821: [], DP831: [2, 3], DP832: [1, 2] };

/** The range that is chosen with `P20V` reads back as `20V/10A`. */
const asRange: Parser<string> = (payload) => {
  const rating = /^P?([24]0V)/i.exec(asText(payload))?.[1];
  if (!rating) throw new InstrumentError(`${excerpt(asText(payload))} is not a range`);
  return `P${rating}`;
};

export const rigolDp800: SwitchDriver = {
  id: 'rigol-dp800',
  title: 'Rigol DP800',
  identityPattern: /^Rigol Technologies, ?DP8/i,
  channelMaxV: (identity) => forModel(CHANNEL_MAX_V, identity),
  create(connection) {
    const { identity, options } = connection;
    return new BenchSupply(connection, {
      commands: overridden({ ...commands, ...(/DP811/i.test(identity) && DP811_RANGE) }, options.commands),
      channelMaxV: forModel(CHANNEL_MAX_V, identity),
      couplingChannels: forModel(TRACKING_PAIR, identity),
      asRange,
    });
  },
};
