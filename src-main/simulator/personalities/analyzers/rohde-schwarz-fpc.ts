import type { Personality } from '../../device';
import { HELD_TRACES, PEAK_AND_SAMPLE, analyzer, formatCommand, stepsUpTo, type AnalyzerSpec } from './analyzer';
import { traceQuery } from './trace-query';

const IF_OVERLOAD_BIT = 4;
const TRACE = ':DISPlay<1>[:WINDow]:TRACe<1>';

/** The headers are those of the FPC's user manual: no `OUTPut`, no `CALCulate:UNIT`, and no noise source output. */
const FPC1500: AnalyzerSpec = {
  identity: 'Rohde&Schwarz,FPC1500,1328.6660K03/SIMULATED,1.70',
  maxFrequencyHz: 3e9,
  beyondRange: 'refuses',
  bandwidthHeader: 'BANDwidth',
  rbwStepsHz: [...stepsUpTo(3e6), 200e3],
  vbwStepsHz: stepsUpTo(3e6),
  detectors: { ...PEAK_AND_SAMPLE, APEak: 'positive-peak', AVERage: 'voltage-average', RMS: 'rms' },
  averageTypes: { VIDeo: 'log' },
  modes: { names: ['SANalyzer', 'ADEMod', 'RECeiver'], changeSeconds: 1, elsewhere: 'refuses' },
  preset: { points: 1183, detector: 'APEak', referenceLevelDbm: -20 },
  commands: (parts) => ({
    '[:SENSe]:FREQuency:OFFSet': parts.number('frequencyOffsetHz', -1e11, 1e11),
    '[:SENSe]:SWEep:COUNt': parts.number('count', 1, 999, 1),
    '[:SENSe]:DETector<1>[:FUNCtion]': parts.detector,
    ':INPut:ATTenuation': parts.number('attenuationDb', 0, 40, 5),
    ':INPut:GAIN:STATe': parts.flag('preamp'),
    [`${TRACE}:MODE`]: parts.choice('traceMode', ['WRITe', 'AVERage', ...HELD_TRACES]),
    [`${TRACE}:Y:SPACing`]: parts.scale,
    [`${TRACE}:Y[:SCALe]:RLEVel`]: parts.number('referenceLevelDbm', -130, 30),
    [`${TRACE}:Y[:SCALe]:RLEVel:OFFSet`]: parts.number('levelOffsetDb', -100, 100),
    ':UNIT<1>:POWer': parts.choice('unit', ['DBM', 'DBMV', 'DBUV', 'V', 'W']),
    ':SOURce:TG[:STATe]': parts.flag('trackingGenerator'),
    ':CALCulate<1>:MATH<1>:STATe': parts.flag('traceMath'),
    ':FORMat[:DATA]': formatCommand(parts.state),
    ':STATus:QUEStionable:POWer:CONDition': { query: () => (parts.sweeper.trace().overload ? IF_OVERLOAD_BIT : 0) },
    ':TRACe<1>[:DATA]': traceQuery(parts, { name: 'TRACE1', write: (level) => level.toPrecision(9) }),
  }),
};

/** An FPC1500 with the preamplifier and the 3 GHz upgrade. */
export const rsFpc1500 = analyzer(FPC1500);

const fph = analyzer({
  ...FPC1500,
  identity: 'Rohde&Schwarz,FPH,1321.1111.02/SIMULATED,V2.21',
  maxFrequencyHz: 2e9,
  rbwStepsHz: stepsUpTo(3e6),
  modes: { names: ['SANalyzer', 'PM'], changeSeconds: 1, elsewhere: 'refuses' },
  preset: { ...FPC1500.preset, points: 711 },
  commands: (parts) => ({ ...FPC1500.commands(parts), ':SOURce:TG[:STATe]': {} }),
});

/** Gives a bare number the unit that the FPH's manual names as its default. */
function withDefaultUnits(message: string): string {
  return message
    .replace(/(:CENT(ER)?\s+[\d.E+-]+)(?=\s*(;|$))/gi, '$1MHZ')
    .replace(/(\bBAND(WIDTH)?(:[A-Z]+)?\s+[\d.E+-]+)(?=\s*(;|$))/gi, '$1GHZ');
}

/** A Spectrum Rider FPH with the preamplifier and no tracking generator. */
export const rsFph: Personality = (bench) => {
  const device = fph(bench);
  return { ...device, handle: (message) => device.handle(withDefaultUnits(message)) };
};
