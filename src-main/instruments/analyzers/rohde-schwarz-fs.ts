import { overridden } from '../commands';
import { asLittleEndianFloats } from '../replies';
import type { ReceiverDriver } from '../roles';
import { ScpiOutput } from '../switches/scpi-output';
import { COMMONLY_OPTIONAL, COMMON_COMMANDS, setting } from './common-commands';
import type { AnalyzerModel } from './model';
import { ScpiAnalyzer } from './scpi-analyzer';

function modelOf(identity: string): AnalyzerModel {
  return {
    commands: {
      ...COMMON_COMMANDS,
      selectMode: 'INST:SEL SAN',
      getMode: 'INST:SEL?',
      trackingGeneratorOff: 'OUTP OFF',
      sweepCount: 'SWE:COUN 1',
      traceMode: 'DISP:TRAC1:MODE WRIT',
      getTraceMode: 'DISP:TRAC1:MODE?',
      traceMathOff: 'CALC:MATH:STAT OFF',
      floorSubtractionOff: 'POW:NCOR OFF',
      levelOffsetOff: 'DISP:WIND:TRAC:Y:SCAL:RLEV:OFFS 0',
      // On these analyzers AVER is a voltage average.
      detector: 'DET RMS',
      getDetector: 'DET?',
      logScale: 'DISP:WIND:TRAC:Y:SPAC LOG',
      powerUnit: 'CALC:UNIT:POW DBM',
      getPowerUnit: 'CALC:UNIT:POW?',
      traceFormat: 'FORM REAL,32',
      // The FSW's preamplifier has two gains, and a calibration holds for only one of them.
      preampRange: /,\s*FSW/i.test(identity) ? 'INP:GAIN:VAL 30' : '',
      ...setting('Attenuation', 'INP:ATT'),
      ...setting('Preamp', 'INP:GAIN:STAT'),
      ...setting('ReferenceLevel', 'DISP:WIND:TRAC:Y:SCAL:RLEV'),
      getTrace: 'TRAC1? TRACE1',
      getOverload: 'STAT:QUES:POW:COND?',
    },
    optional: [...COMMONLY_OPTIONAL, 'selectMode'],
    joinsCommands: true,
    modeReply: 'SAN',
    detectorReply: 'RMS',
    parseTrace: asLittleEndianFloats,
    // Bit 0 is RF overload and bit 2 IF overload. Bit 3 is the input's protection on the FSW, and an overload while
    // averaging on the FSP. Bit 1, underload, is no fault with noise.
    overloadMask: 0b1101,
    keyLock: 'SYST:KLOC',
    maxVbwHz: 10e6,
  };
}

const OUTPUT_COMMANDS = {
  on: 'DIAG:SERV:NSO ON',
  off: 'DIAG:SERV:NSO OFF',
  getState: 'DIAG:SERV:NSO?',
  getError: 'SYST:ERR?',
};

export const rohdeSchwarzFs: ReceiverDriver = {
  id: 'rs-fs',
  title: 'R&S FSL, FSP, FSU, FSV, FSW',
  identityPattern: /^Rohde ?& ?Schwarz, ?FS[LPUQVW]/i,
  create: (connection) => new ScpiAnalyzer(connection, modelOf(connection.identity)),
  createSwitch: (connection) => new ScpiOutput(connection, overridden(OUTPUT_COMMANDS, connection.options.commands)),
};
