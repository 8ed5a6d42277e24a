import { overridden } from '../commands';
import { asLittleEndianFloats } from '../replies';
import type { ReceiverDriver } from '../roles';
import { ScpiOutput } from '../switches/scpi-output';
import { COMMONLY_OPTIONAL, COMMON_COMMANDS, setting } from './common-commands';
import type { AnalyzerModel } from './model';
import { ScpiAnalyzer } from './scpi-analyzer';
import { bands, forModel, onlyCounts } from './span-model';

const ANY_COUNT = { fewest: 101, most: 32_001 };
const FSP_COUNTS = onlyCounts(125, 251, 501, 1001, 2001, 4001, 8001);
const FSU = {
  lowestHz: 20,
  topsGhz: [3.6, 8, 26.5, 40, 43, 46, 50, 67],
  pointCounts: onlyCounts(155, 313, 625, 1251, 2501, 5001, 10_001),
};
const FSV = { lowestHz: 10, topsGhz: [3.6, 4, 7, 7.5, 13.6, 30, 40, 44], pointCounts: ANY_COUNT };
/** `topsGhz` holds the ends of a family's bands and of its models. */
const FAMILIES = {
  FSL: { lowestHz: 9e3, topsGhz: [3, 6, 18], pointCounts: FSP_COUNTS },
  FSP: { lowestHz: 9e3, topsGhz: [3, 7, 13.6, 30, 31, 40], pointCounts: FSP_COUNTS },
  FSU,
  FSQ: FSU,
  FSW: { lowestHz: 2, topsGhz: [1, 3, 8, 13.6, 26.5, 43.5, 50, 67, 85], pointCounts: ANY_COUNT },
};

function modelOf(identity: string): AnalyzerModel {
  const { lowestHz, topsGhz, pointCounts } = forModel(identity, /,\s*(FS\w)/i, FAMILIES) ?? FSV;
  // A model is named for the whole gigahertz of its range: an FSV-13 ends at 13.6 GHz.
  const namedGhz = Number(/,\s*FS[A-Z]+-(\d\d?)\b/i.exec(identity)?.[1]);
  const highestGhz = topsGhz.find((ghz) => Math.floor(ghz) === namedGhz);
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
      ...setting('Points', 'SWE:POIN'),
      // Left to itself, an FSV or FSW may analyse a span by FFT.
      sweptSpans: /,\s*FS[VW]/i.test(identity) ? 'SWE:TYPE SWE' : '',
      getTrace: 'TRAC1? TRACE1',
      // The powers of evenly spaced parts of the last sweep: offset, length, period, count.
      getBlockPowers: 'CALC:MARK:FUNC:MSUM? {value}',
      getOverload: 'STAT:QUES:POW:COND?',
    },
    optional: [...COMMONLY_OPTIONAL, 'selectMode', 'getBlockPowers'],
    pointCounts,
    bands: bands(lowestHz, topsGhz, highestGhz),
    joinsCommands: true,
    modeReply: 'SAN',
    detectorReply: 'RMS',
    parseTrace: asLittleEndianFloats,
    // Bit 0 is RF overload and bit 2 IF overload. Bit 3 is the input's protection on the FSW, and an overload while
    // averaging on the FSP. Bit 1, underload, is no fault with noise.
    overloadMask: 0b1101,
    keyLock: { lock: ['SYST:KLOC ON'], unlock: ['SYST:KLOC OFF'] },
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
  canSweep: true,
  create: (connection) => new ScpiAnalyzer(connection, modelOf(connection.identity)),
  createSwitch: (connection) => new ScpiOutput(connection, overridden(OUTPUT_COMMANDS, connection.options.commands)),
};
