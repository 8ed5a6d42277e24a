import { asNumberList } from '../replies';
import type { ReceiverDriver } from '../roles';
import { COMMONLY_OPTIONAL, COMMON_COMMANDS, setting } from './common-commands';
import type { AnalyzerModel } from './model';
import { ScpiAnalyzer } from './scpi-analyzer';
import { bands, forModel } from './span-model';

/**
 * The keys that can change a reading. It locks them one by one, in the form that Ben Mowbray's QCoDeS driver for the
 * DSA800 sends.
 */
const KEYS = ['FREQ', 'SPAN', 'AMP', 'BW', 'SWEEP', 'TRACE', 'TG', 'TUNE', 'MEAS', 'PRESET'];
const setKeys = (state: 0 | 1): string[] => KEYS.map((key) => `SYST:KLOC ${state},${key}`);

/**
 * Port 5555 stops answering until a power cycle after a query that the analyzer cannot answer. Every query here is in
 * the DSA800 Programming Guide and needs no option, and none is sent during a sweep.
 */
const model: AnalyzerModel = {
  commands: {
    ...COMMON_COMMANDS,
    trackingGeneratorOff: 'OUTP OFF',
    freeRun: 'TRIG:SEQ:SOUR IMM',
    sweepCount: 'SWE:COUN 1',
    traceMode: 'TRAC1:MODE WRIT',
    getTraceMode: 'TRAC1:MODE?',
    traceMathOff: 'TRAC:MATH:STAT OFF',
    levelOffsetOff: 'DISP:WIN:TRAC:Y:SCAL:RLEV:OFFS 0',
    detector: 'DET:FUNC RMS',
    getDetector: 'DET:FUNC?',
    logScale: 'DISP:WIN:TRAC:Y:SCAL:SPAC LOG',
    powerUnit: 'UNIT:POW DBM',
    getPowerUnit: 'UNIT:POW?',
    // The manual and working programs disagree on the byte order of the binary format.
    traceFormat: 'FORM:TRAC:DATA ASC',
    ...setting('Attenuation', 'POW:RF:ATT'),
    ...setting('Preamp', 'POW:RF:GAIN:STAT'),
    ...setting('ReferenceLevel', 'DISP:WIN:TRAC:Y:SCAL:RLEV'),
    // *OPC? waits for the sweep on a DSA815. This bit covers a model on which it does not.
    getSweeping: 'STAT:OPER:COND?',
    getTrace: 'TRAC:DATA? TRACE1',
  },
  optional: COMMONLY_OPTIONAL,
  detectorReply: 'RMS',
  parseTrace: asNumberList,
  usualPoints: 601,
  sweepingMask: 1 << 3,
  hangsOnUnknownQuery: true,
  keyLock: { lock: setKeys(1), unlock: setKeys(0) },
  maxVbwHz: 3e6,
};

const BAND_TOPS_GHZ = [3.2, 7.5];
const HIGHEST_GHZ = { DSA705: 0.5, DSA710: 1, DSA815: 1.5, DSA832: 3.2 };

function modelOf(identity: string): AnalyzerModel {
  return {
    ...model,
    bands: bands(/DSA7/i.test(identity) ? 100e3 : 9e3, BAND_TOPS_GHZ, forModel(identity, /(DSA\d{3})/i, HIGHEST_GHZ)),
  };
}

export const rigolDsa800: ReceiverDriver = {
  id: 'rigol-dsa800',
  title: 'Rigol DSA800, DSA700',
  identityPattern: /^Rigol[^,]*,\s*DSA[78]\d\d/i,
  canSweep: true,
  create: (connection) => new ScpiAnalyzer(connection, modelOf(connection.identity)),
};
