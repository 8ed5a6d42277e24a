import { InputError } from '../../src-shared/core/errors';
import { type ReceiverProfile } from '../../src-shared/setup/instrument-profile';
import { isSupply, type SwitchProfile } from '../../src-shared/setup/switch-profile';
import { ScpiAnalyzer } from './analyzers/scpi-analyzer';
import { overridden } from './commands';
import { asBigEndianFloats, asLittleEndianFloats, asNumberList } from './replies';
import type { ReceiverDriver, SwitchDriver } from './roles';
import { BenchSupply } from './switches/bench-supply';
import { ScpiOutput } from './switches/scpi-output';

const TRACE_PARSERS = {
  ascii: asNumberList,
  'float32-little-endian': asLittleEndianFloats,
  'float32-big-endian': asBigEndianFloats,
};

export function receiverFromProfile({ name, traceFormat = 'ascii', ...model }: ReceiverProfile): ReceiverDriver {
  return {
    id: 'profile',
    title: name,
    // Nothing is known of this analyzer beyond the profile, so it is asked nothing else.
    create: (connection) =>
      new ScpiAnalyzer(connection, { ...model, hangsOnUnknownQuery: true, parseTrace: TRACE_PARSERS[traceFormat] }),
  };
}

export function switchFromProfile(profile: SwitchProfile): SwitchDriver {
  return {
    id: 'profile',
    title: profile.name,
    channelMaxV() {
      if (!isSupply(profile.commands)) return undefined;
      return profile.commands.off?.includes('{channel}') ? profile.channelMaxV : profile.channelMaxV?.slice(0, 1);
    },
    create(connection) {
      const { channel = 1, commands: overrides } = connection.options;
      const commands = overridden(profile.commands, overrides);
      if (channel !== 1 && !commands.off?.includes('{channel}')) {
        throw new InputError(
          `The profile "${profile.name}" cannot choose channel ${channel}: put {channel} in its commands.`,
        );
      }
      // Tracking may show only on the channel that leads.
      const couplingChannels = profile.channelMaxV?.map((_, index) => index + 1);
      return isSupply(profile.commands)
        ? new BenchSupply(connection, { commands, channelMaxV: profile.channelMaxV, couplingChannels })
        : new ScpiOutput(connection, commands);
    },
  };
}
