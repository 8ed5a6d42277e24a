import { COMMON_LEFT_OVERS, GENERATOR_ON, scpiCase } from './scpi-receivers';

const { span, trigger, unit, 'trace mode': traceMode, 'linear scale': linearScale } = COMMON_LEFT_OVERS;
/** The left-over states of an analyzer that has no `SWE:COUN`. */
const UNCOUNTED = { span, trigger, unit, 'trace mode': traceMode, 'linear scale': linearScale };
const ROHDE_SCHWARZ = { ...COMMON_LEFT_OVERS, 'trace mode': 'DISP:TRAC1:MODE MAXH' };
/** These drivers wait out each sweep in real time, so the sweeps are short. */
const SHORT_SWEEPS = { secondsPerState: 0.03 };

const n9300 = (personality, more) =>
  scpiCase(personality, 'keysight-n9300', { leftOvers: { ...UNCOUNTED, ...GENERATOR_ON, ...more } });

/** The contract tests' cases for the portable and lower-priced SCPI analyzers. */
export const CASES = [
  scpiCase('rs-fsl', 'rs-fs', {
    leftOvers: { ...ROHDE_SCHWARZ, ...GENERATOR_ON, unit: 'CALC:UNIT:POW DBMV', mode: 'INST ADEM' },
  }),
  scpiCase('rs-fpc1500', 'rs-fpc', {
    leftOvers: { ...ROHDE_SCHWARZ, 'tracking generator': 'SOUR:TG ON', mode: 'INST REC' },
  }),
  scpiCase('rs-fph', 'rs-fpc', { leftOvers: { ...ROHDE_SCHWARZ, mode: 'INST PM' } }),
  n9300('keysight-n9320b', { averaging: 'AVER ON' }),
  n9300('keysight-n9322c', { averaging: 'AVER:TRAC1 ON', format: 'FORM REAL', mode: 'INST TGEN' }),
  n9300('keysight-n9340b', { averaging: 'AVER:TRAC1 ON', mode: 'INST TGEN' }),
  scpiCase('keysight-n9918a', 'keysight-fieldfox', {
    rbwHz: 300e3,
    leftOvers: {
      span,
      trigger,
      unit: 'AMPL:UNIT DBMV',
      'trace mode': 'TRAC1:TYPE MAXH',
      'sweep count': 'AVER:COUN 500',
      'linear scale': 'AMPL:SCAL LIN',
      'external gain': 'POW:EXTG -70',
      'tracking generator': 'SOUR:ENAB 1',
      format: 'FORM REAL,32',
      mode: 'INST "NA"',
    },
  }),
  scpiCase('rigol-rsa3030', 'rigol-rsa', {
    ...SHORT_SWEEPS,
    leftOvers: {
      ...UNCOUNTED,
      ...GENERATOR_ON,
      trigger: 'TRIG:SOUR EXT1',
      'frozen trace': 'TRAC1:UPD:STAT OFF',
      'voltage detector': 'DET AVER',
      mode: 'INST RTSA',
    },
  }),
  scpiCase('siglent-ssa5083a', 'siglent-ssa5000a', {
    ...SHORT_SWEEPS,
    hasErrorQueue: false,
    leftOvers: { ...COMMON_LEFT_OVERS, 'trace mode': 'TRAC1:TYPE MAXH' },
  }),
];
