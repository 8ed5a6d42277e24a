import { readBoolean, readChoice } from '../../scpi/parameters';
import { shortForm } from '../../scpi/syntax';
import { PEAK_AND_SAMPLE, analyzer, formatCommand, stepsUpTo } from './analyzer';
import { LEVEL_UNITS } from './level-units';
import { scientific } from './number-formats';
import { traceQuery } from './trace-query';

const SWEEPING_BIT = 8;
const Y_AXIS = ':DISPlay:WINDow:TRACe:Y[:SCALe]';
const DETECTORS = {
  ...PEAK_AND_SAMPLE,
  NORMal: 'positive-peak',
  AVERage: 'voltage-average',
  RAVerage: 'rms',
} as const;
const DETECTOR_ALIASES: Record<string, string> = { RMS: 'RAVerage', VAVerage: 'AVERage' };

/**
 * An RSA3030-TG, after its programming guide: no sweep count, no overload status, and a trace that is frozen by a
 * switch and not by a trace mode. Whether `*OPC?` waits for a sweep is unsettled, so here it does not.
 */
export const rigolRsa3030 = analyzer({
  identity: 'Rigol Technologies,RSA3030,SIMULATED,00.01.00',
  maxFrequencyHz: 3e9,
  beyondRange: 'refuses',
  bandwidthHeader: 'BANDwidth',
  rbwStepsHz: stepsUpTo(3e6),
  vbwStepsHz: stepsUpTo(10e6),
  detectors: DETECTORS,
  averageTypes: { LOG: 'log', RMS: 'power', SCALar: 'voltage' },
  modes: { names: ['SA', 'RTSA'], changeSeconds: 8, elsewhere: 'ignores' },
  answersEarly: true,
  preset: { points: 801, averageType: 'LOG' },
  commands(parts) {
    const { state, sweeper, flag, choice, number } = parts;
    // The state's trace mode is VIEW while updates are off, and this is the one that the instrument reports.
    let traceType = state.traceMode;
    const setUpdates = (updates: boolean): string => (state.traceMode = updates ? traceType : 'VIEW');
    const type = {
      set([text]: string[]) {
        traceType = readChoice(text, ['WRITe', 'AVERage', 'MAXHold', 'MINHold']);
        setUpdates(state.traceMode !== 'VIEW');
      },
      query: () => shortForm(state.traceMode === 'VIEW' ? traceType : state.traceMode),
    };
    const detector = {
      ...parts.detector,
      set([text]: string[]) {
        const name = readChoice(text, Object.keys({ ...DETECTORS, ...DETECTOR_ALIASES }));
        state.detector = DETECTOR_ALIASES[name] ?? name;
      },
    };
    return {
      ':CONFigure:SANalyzer': { set: () => undefined },
      '[:SENSe]:FREQuency:SPAN:ZERO': { set: () => (state.spanHz = 0) },
      '[:SENSe]:FREQuency:OFFSet': number('frequencyOffsetHz', -500e9, 500e9),
      '[:SENSe]:SWEep:POINts': number('points', 101, 10_001, 1),
      '[:SENSe]:AVERage:TYPE': parts.averageType,
      '[:SENSe]:DETector[:FUNCtion]': detector,
      '[:SENSe]:DETector:TRACe<1>': detector,
      '[:SENSe]:POWer[:RF]:ATTenuation': number('attenuationDb', 0, 50, 1),
      '[:SENSe]:POWer[:RF]:GAIN[:STATe]': flag('preamp'),
      [`${Y_AXIS}:RLEVel`]: number('referenceLevelDbm', -170, 30),
      [`${Y_AXIS}:RLEVel:OFFSet`]: number('levelOffsetDb', -300, 300),
      [`${Y_AXIS}:SPACing`]: parts.scale,
      ':TRIGger[:SEQuence]:SOURce': choice('trigger', ['IMMediate', 'VIDeo', 'EXTernal1', 'EXTernal2']),
      ':UNIT:POWer': choice('unit', LEVEL_UNITS),
      ':OUTPut[:EXTernal][:STATe]': flag('trackingGenerator'),
      ':TRACe<1>:MODE': type,
      ':TRACe<1>:TYPE': type,
      ':TRACe<1>:UPDate:STATe': {
        set: ([text]) => setUpdates(readBoolean(text)),
        query: () => state.traceMode !== 'VIEW',
      },
      ':TRACe:MATH:STATe': flag('traceMath'),
      ':FORMat[:TRACe][:DATA]': { ...formatCommand(state), query: () => (state.binary ? 'REAL,32' : 'ASC,8') },
      ':STATus:OPERation:CONDition': { query: () => (state.continuous || sweeper.sweeping() ? SWEEPING_BIT : 0) },
      ':TRACe[:DATA]': traceQuery(parts, {
        name: 'TRACE1',
        write: (level) => scientific(level, 6).toLowerCase(),
        separator: ', ',
      }),
    };
  },
});
