import { asNumberList } from '../replies';
import type { ReceiverDriver } from '../roles';
import { COMMONLY_OPTIONAL, COMMON_COMMANDS, setting } from './common-commands';
import { keysightIdentity } from './keysight';
import type { AnalyzerModel } from './model';
import { ScpiAnalyzer } from './scpi-analyzer';

/** The widest video filter differs between models, so it is found by trying. */
const model: AnalyzerModel = {
  commands: {
    ...COMMON_COMMANDS,
    // The mode's name is a case-sensitive string, and later commands do not wait for the change.
    selectMode: 'INST "SA";*OPC?',
    getMode: 'INST?',
    selectMeasurement: 'SENS:MEAS:CHAN NONE',
    trackingGeneratorOff: 'SOUR:ENAB 0',
    freeRun: 'TRIG:SOUR FREE',
    sweepCount: 'AVER:COUN 1',
    traceMode: 'TRAC1:TYPE CLRW',
    getTraceMode: 'TRAC1:TYPE?',
    frequencyOffsetOff: '',
    levelOffsetOff: 'POW:EXTG 0',
    averageType: 'AVER:TYPE POW',
    getAverageType: 'AVER:TYPE?',
    detector: 'DET:FUNC AVER',
    getDetector: 'DET:FUNC?',
    logScale: 'AMPL:SCAL LOG',
    powerUnit: 'AMPL:UNIT DBM',
    getPowerUnit: 'AMPL:UNIT?',
    // It analyses a span in pieces, and takes a sweep time only in zero span.
    setSpan: '',
    // Port 5024 cannot carry a binary block.
    traceFormat: 'FORM ASC,0',
    ...setting('Attenuation', 'POW:ATT'),
    ...setting('Preamp', 'POW:GAIN'),
    ...setting('ReferenceLevel', 'DISP:WIND:TRAC:Y:RLEV'),
    getTrace: 'TRAC1:DATA?',
    getOverload: 'CALC:MEAS:WAOR?',
  },
  optional: [...COMMONLY_OPTIONAL, 'selectMeasurement'],
  traceModeReply: 'CLRW',
  detectorReply: 'AVER',
  averageTypeReply: 'POW',
  parseTrace: asNumberList,
  overloadMask: 1,
  // From thirschbuechler's `fieldfox` class, written for an N9914A.
  keyLock: { lock: ['INST:GTR'], unlock: ['INST:GTL'] },
};

export const keysightFieldFox: ReceiverDriver = {
  id: 'keysight-fieldfox',
  title: 'Keysight FieldFox',
  // The N992x are network analyzers only.
  identityPattern: keysightIdentity('N99[1356]\\d[A-C]'),
  create: (connection) => new ScpiAnalyzer(connection, model),
};
