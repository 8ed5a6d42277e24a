import type { Personality } from '../../device';
import { scpiDevice, type Commands } from '../../scpi/device';
import { ScpiError } from '../../scpi/errors';
import { readBoolean, readChoice } from '../../scpi/parameters';
import { Supply, exponential, type Addressing } from './supply';

const RANGE_MAX_V = { P15V: 15.45, LOW: 15.45, P30V: 30.9, HIGH: 30.9 };

/** An E3632A. It starts in its 15 V range, where 28 V is an error. */
export const keysightE3632a: Personality = (bench) => {
  const supply = new Supply(bench, [RANGE_MAX_V.LOW]);
  const output = supply.output();
  return scpiDevice({
    identity: 'HEWLETT-PACKARD,E3632A,0,1.4-5.0-1.0',
    reset() {
      supply.reset();
      output.maxV = RANGE_MAX_V.LOW;
    },
    commands: {
      ...supply.commands(exponential),
      '[:SOURce]:VOLTage:RANGe': {
        set: ([text]) => output.setRange(RANGE_MAX_V[readChoice(text, ['P15V', 'LOW', 'P30V', 'HIGH'])]),
        query: () => (output.maxV === RANGE_MAX_V.LOW ? 'P15V' : 'P30V'),
      },
      ':SYSTem:REMote': { set: () => undefined },
    },
  });
};

/** Tracking and pairing tie the last two outputs, and coupling switches any of them together. */
function ties(supply: Supply): Commands {
  const modes = { track: false, pair: 'OFF', couple: 'NONE' };
  function change(changes: Partial<typeof modes>): void {
    const { track, pair, couple } = Object.assign(modes, changes);
    const paired = pair === 'OFF' ? [] : supply.outputs.slice(-2);
    supply.tracking = track ? supply.outputs.slice(-2) : paired;
    supply.coupled = supply.outputs.filter(
      (output, index) => couple === 'ALL' || couple.includes(`CH${index + 1}`) || paired.includes(output),
    );
  }
  return {
    ':OUTPut:TRACk[:STATe]': { set: ([text]) => change({ track: readBoolean(text) }), query: () => modes.track },
    ':OUTPut:PAIR': {
      set: ([text]) => change({ pair: readChoice(text, ['OFF', 'PARallel', 'SERies']).slice(0, 3) }),
      query: () => modes.pair,
    },
    ':OUTPut:COUPle:CHANnel': {
      set: (names) =>
        change({ couple: names.map((name) => readChoice(name, ['ALL', 'NONE', 'CH1', 'CH2', 'CH3'])).join() }),
      query: () => modes.couple,
    },
  };
}

/** The newer models, which take a channel list such as `(@2)`. */
function withChannelLists(model: string, maxVolts: readonly number[]): Personality {
  return (bench) => {
    const supply = new Supply(bench, maxVolts);
    const find: Addressing = (list) => {
      const number = /^\(@(\d)\)$/.exec(list ?? '')?.[1];
      if (list && !number) throw new ScpiError(-224);
      return supply.output(number);
    };
    return scpiDevice({
      identity: `Keysight Technologies,${model},SIMULATED,1.0.4-1.0.0-1.04`,
      reset: () => supply.reset(),
      commands: { ...supply.commands(exponential, find), ':INSTrument:NSELect': supply.selection(), ...ties(supply) },
    });
  };
}

export const keysightE36234a = withChannelLists('E36234A', [61.8, 61.8]);
export const keysightE36312a = withChannelLists('E36312A', [6.18, 25.75, 25.75]);
