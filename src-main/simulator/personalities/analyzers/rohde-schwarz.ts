import type { Commands } from '../../scpi/device';
import { ScpiError } from '../../scpi/errors';
import { SECONDS, floatBlock, nearestStep, readChoice, readNumber } from '../../scpi/parameters';
import {
  HELD_TRACES,
  PEAK_AND_SAMPLE,
  accepts,
  analyzer,
  formatCommand,
  stepsUpTo,
  type AnalyzerSpec,
  type Parts,
} from './analyzer';
import { rohdeSchwarzKeyLock } from './key-locks';
import { LEVEL_UNITS } from './level-units';

const UNDERLOAD_BIT = 2;
const IF_OVERLOAD_BIT = 4;
const STEPS_HZ = stepsUpTo(10e6, [1, 2, 3, 5]);
const POWER_STATUS = ':STATus:QUEStionable:POWer:CONDition';
const SWEEP_TYPE = accepts('SWEep', 'AUTO', 'FFT');
const FSP_POINTS = [125, 251, 501, 1001, 2001, 4001, 8001];

/**
 * The FSV's operating manual, p. 715: the recorded trace is combined into one level for each of a number of pulses.
 * That a pulse past the end of the sweep is refused, and the number of digits, are assumed.
 */
function pulsePowers(state: Parts['state'], levelsDbm: number[], given: string[]): string {
  if (state.spanHz !== 0) throw new ScpiError(-221);
  const [offset = 0, length = 0, period = 0] = [0, 1, 2].map(
    (index) => (readNumber(given[index], 0, state.sweepSeconds, SECONDS) / state.sweepSeconds) * levelsDbm.length,
  );
  return Array.from({ length: readNumber(given[3], 1, levelsDbm.length) }, (_, pulse) => {
    const [first, end] = [Math.round(offset + pulse * period), Math.round(offset + pulse * period + length)];
    if (end > levelsDbm.length || end <= first) throw new ScpiError(-222);
    const sumMw = levelsDbm.slice(first, end).reduce((sum, levelDbm) => sum + 10 ** (levelDbm / 10), 0);
    return (10 * Math.log10(sumMw / (end - first))).toPrecision(12);
  }).join(',');
}

function familyCommands({ state, sweeper, levels, flag, choice, number, ...parts }: Parts): Commands {
  return {
    '[:SENSe<1>]:FREQuency:OFFSet': number('frequencyOffsetHz', -1e11, 1e11),
    '[:SENSe<1>]:SWEep:POINts': number('points', 101, 32_001, 1),
    '[:SENSe<1>]:SWEep:COUNt': number('count', 0, 32_767, 1),
    ':INPut<1>:ATTenuation': number('attenuationDb', 0, 75, 5),
    ':INPut<1>:GAIN:STATe': flag('preamp'),
    ':DISPlay[:WINDow<1>]:TRACe<1>:Y[:SCALe]:RLEVel': number('referenceLevelDbm', -130, 30),
    ':DISPlay[:WINDow<1>]:TRACe<1>:Y[:SCALe]:RLEVel:OFFSet': number('levelOffsetDb', -200, 200),
    ':CALCulate<1>:UNIT:POWer': choice('unit', [...LEVEL_UNITS, 'VOLT', 'WATT']),
    ':DISPlay[:WINDow<1>]:TRACe<1>:Y:SPACing': parts.scale,
    ':CALCulate<1>:MATH:STATe': flag('traceMath'),
    '[:SENSe<1>][:WINDow<1>]:DETector<1>[:FUNCtion]': parts.detector,
    '[:SENSe<1>]:AVERage:TYPE': parts.averageType,
    ':DISPlay[:WINDow<1>]:TRACe<1>:MODE': choice('traceMode', ['WRITe', 'AVERage', ...HELD_TRACES]),
    ':SYSTem:DISPlay:UPDate': accepts('ON', 'OFF', '1', '0'),
    ':FORMat[:DATA]': formatCommand(state),
    ':TRACe<1>[:DATA]': {
      query([name]) {
        readChoice(name, ['TRACE1']);
        return state.binary
          ? floatBlock(levels())
          : levels()
              .map((level) => level.toExponential(9).toUpperCase())
              .join(',');
      },
    },
    ':CALCulate<1>:MARKer<1>:FUNCtion:MSUMmary': { query: (given) => pulsePowers(state, levels(), given) },
    [POWER_STATUS]: { query: () => (sweeper.trace().overload ? IF_OVERLOAD_BIT : 0) },
    ':DIAGnostic:SERVice:NSOurce': parts.sourceOutput,
  };
}

const FSV: AnalyzerSpec = {
  identity: 'Rohde&Schwarz,FSV-7,SIMULATED,3.40',
  maxFrequencyHz: 7e9,
  beyondRange: 'refuses',
  bandwidthHeader: 'BANDwidth',
  rbwStepsHz: STEPS_HZ,
  vbwStepsHz: [...STEPS_HZ, 20e6, 28e6, 40e6],
  // Auto peak draws both extremes, and a trace query returns the upper one.
  detectors: { ...PEAK_AND_SAMPLE, APEak: 'positive-peak', AVERage: 'voltage-average', RMS: 'rms' },
  averageTypes: { VIDeo: 'log', LINear: 'voltage', POWer: 'power' },
  modes: { names: ['SANalyzer', 'ADEMod'], changeSeconds: 1, elsewhere: 'refuses' },
  preset: { points: 691, count: 0, detector: 'APEak', referenceLevelDbm: -10 },
  commands: (parts) => ({ ...familyCommands(parts), '[:SENSe<1>]:POWer:NCORrection': parts.flag('noiseCorrection') }),
};

/** An FSV-7 with the preamplifier, the tracking generator and the noise source output. */
export const rsFsv = analyzer({
  ...FSV,
  commands: (parts) => ({
    ...FSV.commands(parts),
    '[:SENSe<1>]:SWEep:TYPE': SWEEP_TYPE,
    ':OUTPut<1>[:STATe]': parts.flag('trackingGenerator'),
  }),
});

/** An FSP-7: no floor subtraction, 10 dB attenuator steps, and a status that calls mere noise an underload. */
export const rsFsp = analyzer({
  ...FSV,
  identity: 'Rohde&Schwarz,FSP-7,SIMULATED,4.50',
  bandBreaksHz: [3e9],
  rbwStepsHz: stepsUpTo(10e6),
  vbwStepsHz: stepsUpTo(10e6),
  averageTypes: { VIDeo: 'log', LINear: 'voltage' },
  preset: { ...FSV.preset, points: 501, vbwHz: 10e6, referenceLevelDbm: -20 },
  found: { traceMode: 'AVERage', count: 10, traceMath: true, unit: 'WATT' },
  commands: (parts) => ({
    ...familyCommands(parts),
    ':OUTPut<1>[:STATe]': parts.flag('trackingGenerator'),
    '[:SENSe<1>]:SWEep:POINts': {
      set: ([text]) => (parts.state.points = nearestStep(readNumber(text, 125, 8001), FSP_POINTS)),
      query: () => parts.state.points,
    },
    ':INPut<1>:ATTenuation': parts.number('attenuationDb', 0, 70, 10),
    [POWER_STATUS]: { query: () => (parts.sweeper.trace().overload ? IF_OVERLOAD_BIT : UNDERLOAD_BIT) },
  }),
});

/** An FSW-26, found with floor subtraction and a frequency offset on. */
export const rsFsw = analyzer({
  ...FSV,
  identity: 'Rohde&Schwarz,FSW-26,SIMULATED,4.80',
  maxFrequencyHz: 26.5e9,
  preset: { ...FSV.preset, points: 1001, referenceLevelDbm: 0 },
  keyLock: rohdeSchwarzKeyLock,
  found: { noiseCorrection: true, frequencyOffsetHz: -2e9, levelOffsetDb: 20 },
  commands: (parts) => ({
    ...FSV.commands(parts),
    ':INPut<1>:ATTenuation': parts.number('attenuationDb', 0, 79, 1),
    '[:SENSe<1>]:SWEep:TYPE': SWEEP_TYPE,
    ':INPut<1>:GAIN:VALue': accepts('15', '30'),
  }),
});

/** An FSL-18 with the preamplifier, the tracking generator and the noise source output. */
export const rsFsl = analyzer({
  ...FSV,
  identity: 'Rohde&Schwarz,FSL-18,SIMULATED,2.30',
  maxFrequencyHz: 18e9,
  rbwStepsHz: stepsUpTo(10e6),
  vbwStepsHz: stepsUpTo(10e6),
  preset: { ...FSV.preset, points: 501, referenceLevelDbm: -20 },
  commands: (parts) => ({
    ...FSV.commands(parts),
    ':OUTPut<1>[:STATe]': parts.flag('trackingGenerator'),
    ':INPut<1>:ATTenuation': parts.number('attenuationDb', 0, 40, 5),
  }),
});
