import type { Personality } from '../../device';
import { scpiDevice, type Commands } from '../../scpi/device';
import { ScpiError } from '../../scpi/errors';
import { readBoolean, readChoice } from '../../scpi/parameters';
import { Supply, type Output } from './supply';

/** A Rigol DP800. It names the channel ahead of the state, and answers `ON` or `OFF`. */
function dp800(model: string, maxVolts: readonly number[], extras: (supply: Supply) => Commands): Personality {
  return (bench) => {
    const supply = new Supply(bench, maxVolts);
    return scpiDevice({
      identity: `RIGOL TECHNOLOGIES,${model},SIMULATED,00.01.14`,
      reset: () => supply.reset(),
      commands: {
        ...supply.commands(
          (value) => value.toFixed(4),
          (name, suffix) => named(supply, name, suffix),
          '[:SOURce<n>]',
        ),
        ':INSTrument:NSELect': supply.selection(),
        ':OUTPut[:STATe]': {
          set: (parameters) => named(supply, parameters.at(-2)).switch(readBoolean(parameters.at(-1))),
          query: ([name]) => (named(supply, name).on ? 'ON' : 'OFF'),
        },
        ...extras(supply),
      },
    });
  };
}

function named(supply: Supply, name: string | undefined, suffix?: string): Output {
  return supply.output(name ? readChoice(name, ['CH1', 'CH2', 'CH3']).slice(2) : suffix);
}

/** Tracking is set on one of the first two channels, and shows on that one only. The third answers `NONE`. */
export const rigolDp832 = dp800('DP832', [32, 32, 5.3], (supply) => {
  const pair = supply.outputs.slice(0, 2);
  let leader: Output | null = null;
  return {
    ':OUTPut:TRACk': {
      set([name, state]) {
        if (!pair.includes(named(supply, name))) throw new ScpiError(-224);
        leader = readBoolean(state) ? named(supply, name) : null;
        supply.tracking = leader ? pair : [];
      },
      query([name]) {
        const output = named(supply, name);
        if (!pair.includes(output)) return 'NONE';
        return output === leader && supply.tracking.length > 0 ? 'ON' : 'OFF';
      },
    },
  };
});

/** It starts in its 20 V range, where 28 V is an error, and names a range otherwise than it takes one. */
export const rigolDp811 = dp800('DP811', [21], (supply) => ({
  ':OUTPut:RANGe': {
    set: ([text]) =>
      supply.output().setRange(/P40V|HIGH/.test(readChoice(text, ['P20V', 'LOW', 'P40V', 'HIGH'])) ? 42 : 21),
    query: () => (supply.output().maxV > 21 ? '40V/5A' : '20V/10A'),
  },
}));
