import type { Command } from '../../scpi/device';
import { readChoice } from '../../scpi/parameters';
import { PEAK_AND_SAMPLE, accepts, analyzer, formatCommand, stepsUpTo, type State } from './analyzer';
import { fieldFoxKeyLock } from './key-locks';
import { LEVEL_UNITS } from './level-units';
import { scientific } from './number-formats';
import { traceQuery } from './trace-query';

const STEPS_HZ = stepsUpTo(2e6, [1, 2, 3, 5]);
const TRACE_TYPES = { CLRW: 'WRITe', MAXH: 'MAXHold', MINH: 'MINHold', AVG: 'AVERage', VIEW: 'VIEW', BLAN: 'BLANk' };
const TRIGGERS = { FREE: 'IMMediate', EXT: 'EXTernal', VID: 'VIDeo' };

const write = (value: number): string => scientific(value, 11, { signed: true });

/** A setting for which the FieldFox has words of its own. `words` gives the state's word for each. */
function reworded(state: State, key: 'traceMode' | 'trigger', words: Record<string, string>): Command {
  return {
    set: ([text]) => (state[key] = words[readChoice(text, Object.keys(words))] ?? state[key]),
    query: () => Object.keys(words).find((word) => words[word] === state[key]) ?? '',
  };
}

/** An N9918A with the analyzer and preamplifier options. Its filters end at 2 MHz, as its programming guide has it. */
export const keysightN9918a = analyzer({
  identity: 'Agilent Technologies,N9918A,SIMULATED,A.07.50,2014-05-14.13:27',
  maxFrequencyHz: 26.5e9,
  beyondRange: 'clamps',
  bandwidthHeader: 'BANDwidth',
  rbwStepsHz: STEPS_HZ,
  vbwStepsHz: STEPS_HZ,
  detectors: { ...PEAK_AND_SAMPLE, AUTO: 'positive-peak', NORMal: 'positive-peak', AVERage: 'average' },
  averageTypes: { AUTO: 'log', LOG: 'log', POWer: 'power', VOLT: 'voltage' },
  modes: { names: ['SA', 'NA', 'CAT'], changeSeconds: 3, elsewhere: 'refuses', quoted: true },
  noError: '+0,"No error"',
  formatNumber: write,
  keyLock: fieldFoxKeyLock,
  preset: { points: 401, rbwHz: 2e6, vbwHz: 2e6, detector: 'AUTO', averageType: 'AUTO' },
  commands(parts) {
    const { state, sweeper, flag, choice, number } = parts;
    return {
      '[:SENSe]:MEASurement:CHANnel': accepts('NONE'),
      '[:SENSe]:SWEep:POINts': number('points', 2, 10_001, 1),
      '[:SENSe]:AVERage:COUNt': number('count', 1, 10_000, 1),
      '[:SENSe]:AVERage:TYPE': parts.averageType,
      '[:SENSe]:DETector:FUNCtion': parts.detector,
      '[:SENSe]:POWer[:RF]:ATTenuation': number('attenuationDb', 0, 30, 5),
      '[:SENSe]:POWer[:RF]:GAIN[:STATe]': flag('preamp'),
      '[:SENSe]:POWer[:RF]:EXTGain': {
        set(...given) {
          number('levelOffsetDb', -100, 100).set?.(...given);
          state.levelOffsetDb *= -1;
        },
        query: () => write(-state.levelOffsetDb),
      },
      '[:SENSe]:AMPLitude:SCALe': parts.scale,
      '[:SENSe]:AMPLitude:UNIT': choice('unit', LEVEL_UNITS),
      ':DISPlay:WINDow:TRACe<1>:Y[:SCALe]:RLEVel': number('referenceLevelDbm', -210, 90),
      ':TRIGger[:SEQuence]:SOURce': reworded(state, 'trigger', TRIGGERS),
      ':SOURce:ENABle': flag('trackingGenerator'),
      ':TRACe<1>:TYPE': reworded(state, 'traceMode', TRACE_TYPES),
      ':FORMat[:DATA]': formatCommand(state),
      ':CALCulate:MEASure:WAOR': { query: () => sweeper.trace().overload },
      ':TRACe<1>:DATA': traceQuery(parts, { write }),
    };
  },
});
