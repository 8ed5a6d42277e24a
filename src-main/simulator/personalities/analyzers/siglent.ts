import { floatBlock, readChoice } from '../../scpi/parameters';
import {
  HELD_TRACES,
  PEAK_AND_SAMPLE,
  accepts,
  analyzer,
  formatCommand,
  stepsUpTo,
  type AnalyzerSpec,
} from './analyzer';
import { LEVEL_UNITS } from './level-units';
import { scientific } from './number-formats';

/** No RMS keyword, no error queue, and no status for overload or sweeping. */
export const SSA3021X: AnalyzerSpec = {
  identity: 'Siglent Technologies,SSA3021X,SIMULATED,1.3.9.10',
  maxFrequencyHz: 2.1e9,
  beyondRange: 'clamps',
  bandwidthHeader: 'BWIDth',
  rbwStepsHz: stepsUpTo(1e6),
  vbwStepsHz: stepsUpTo(1e6),
  roundsBandwidth: 'up',
  detectors: { ...PEAK_AND_SAMPLE, NORMal: 'positive-peak', AVERage: 'average' },
  averageTypes: { LOGPower: 'log', POWer: 'power', VOLTage: 'voltage' },
  modes: { names: ['SA'], changeSeconds: 5, elsewhere: 'ignores' },
  lacksErrorQueue: true,
  longForms: true,
  formatNumber: (value, key) => (key === 'attenuationDb' ? value.toFixed(6) : scientific(value, 10, { signed: true })),
  preset: { points: 751, rbwHz: 1e6, vbwHz: 1e6, attenuationDb: 20, averageType: 'LOGPower' },
  commands: ({ state, levels, flag, choice, number, detector, averageType, scale }) => ({
    '[:SENSe]:DETector:TRACe<1>[:FUNCtion]': detector,
    '[:SENSe]:AVERage:TYPE': averageType,
    '[:SENSe]:SWEep:COUNt': number('count', 1, 99_999, 1),
    // What a measurement does to the settings is not documented. This one takes the span, as the worse case.
    ':INSTrument:MEASure': {
      set([text]) {
        state.measuring = readChoice(text, ['OFF', 'ACPR', 'CHPower', 'OBW', 'TOI', 'HARMonics', 'CNR']) !== 'OFF';
        if (state.measuring) state.spanHz = 2e6;
      },
    },
    '[:SENSe]:SWEep:MODE': accepts('AUTO', 'FFT', 'SWEep'),
    '[:SENSe]:POWer[:RF]:ATTenuation': number('attenuationDb', 0, 50, 1),
    '[:SENSe]:POWer[:RF]:GAIN[:STATe]': flag('preamp'),
    ':DISPlay:WINDow:TRACe:Y[:SCALe]:RLEVel': number('referenceLevelDbm', -100, 30),
    ':DISPlay:WINDow:TRACe:Y:SCALe:RLEVel:OFFSet': number('levelOffsetDb', -300, 300),
    ':DISPlay:WINDow:TRACe:Y[:SCALe]:SPACing': scale,
    ':UNIT:POWer': choice('unit', LEVEL_UNITS),
    ':OUTPut[:STATe]': flag('trackingGenerator'),
    ':TRACe<1>:MODE': choice('traceMode', ['WRITe', 'AVERage', ...HELD_TRACES]),
    ':TRACe:MATH:TYPE': { set: ([type]) => (state.traceMath = type?.toUpperCase() !== 'OFF') },
    ':FORMat[:TRACe][:DATA]': formatCommand(state),
    ':TRACe[:DATA]': {
      query([name]) {
        readChoice(name, ['1']);
        if (state.binary) return floatBlock(levels());
        return levels()
          .map((level) => `${scientific(level, 9, { signed: true })},`)
          .join('');
      },
    },
  }),
};

/** An SSA3021X with the tracking generator, whose video filter ends at 1 MHz. */
export const siglentSsa3021x = analyzer(SSA3021X);

/** An SSA3032X that takes the other side of what is unsettled: a 3 MHz video filter, an error queue, an early `*OPC?`. */
export const siglentSsa3032x = analyzer({
  ...SSA3021X,
  identity: 'Siglent Technologies,SSA3032X,SIMULATED,1.3.9.8',
  maxFrequencyHz: 3.2e9,
  vbwStepsHz: stepsUpTo(3e6),
  lacksErrorQueue: false,
  longForms: false,
  answersEarly: true,
  found: { traceMode: 'AVERage', traceMath: true, binary: true },
});

/** An SVA1032X, which ignores the analyzer's settings without complaint while it is a network analyzer. */
export const siglentSva1032x = analyzer({
  ...SSA3021X,
  identity: 'Siglent Technologies,SVA1032X,SIMULATED,3.2.2.6.3R16',
  maxFrequencyHz: 3.2e9,
  vbwStepsHz: stepsUpTo(3e6),
  modes: { names: ['SA', 'VNA', 'DTF'], changeSeconds: 5, elsewhere: 'ignores' },
});
