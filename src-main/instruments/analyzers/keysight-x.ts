import { overridden } from '../commands';
import type { ReceiverDriver } from '../roles';
import { ScpiOutput } from '../switches/scpi-output';
import { COMMONLY_OPTIONAL } from './common-commands';
import { KEYSIGHT, keysightIdentity } from './keysight';
import type { AnalyzerModel } from './model';
import { ScpiAnalyzer } from './scpi-analyzer';

const model: AnalyzerModel = {
  ...KEYSIGHT,
  commands: {
    ...KEYSIGHT.commands,
    // NDEF selects the swept measurement without presetting it.
    selectMeasurement: 'CONF:SAN:NDEF',
    traceMode: 'TRAC1:TYPE WRIT',
    getTraceMode: 'TRAC1:TYPE?',
    traceMathOff: 'CALC:MATH TRACE1,OFF,TRACE2,TRACE3,0,0',
    floorSubtractionOff: 'CORR:NOIS:FLO OFF',
    detector: 'DET:TRAC AVER',
    getDetector: 'DET:TRAC?',
    // Otherwise the preamplifier drops out above the lowest band.
    preampRange: 'POW:GAIN:BAND FULL',
  },
  optional: [...COMMONLY_OPTIONAL, 'selectMode', 'selectMeasurement'],
};

const OUTPUT_COMMANDS = {
  prepare: 'SOUR:NOIS:TYPE NORM',
  on: 'SOUR:NOIS:STAT ON',
  off: 'SOUR:NOIS:STAT OFF',
  getState: 'SOUR:NOIS:STAT?',
  getError: 'SYST:ERR?',
};

export const keysightX: ReceiverDriver = {
  id: 'keysight-x',
  title: 'Keysight X-series (CXA, EXA, MXA, PXA, UXA)',
  identityPattern: keysightIdentity('N90[0-4]\\d[AB]'),
  create: (connection) => new ScpiAnalyzer(connection, model),
  createSwitch: (connection) => new ScpiOutput(connection, overridden(OUTPUT_COMMANDS, connection.options.commands)),
};
