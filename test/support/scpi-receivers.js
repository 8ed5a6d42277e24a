/** 4.5 standard deviations by the radiometer equation, times the 1.7 that four powers make of one. */
const scatterDb = (rbwHz, seconds) => (4.5 * 1.7 * 4.343) / Math.sqrt(rbwHz * seconds);

/**
 * A SCPI analyzer's case for the contract tests.
 *
 * - `rbwHz` is the bandwidth at which it must settle when the set-up names none.
 * - `leftOvers` holds, by name, one command with which an earlier user spoilt it for noise. Its header with a question
 *   mark must read the setting back. They are sent in order, so a change of mode comes last.
 */
export function scpiCase(personality, driver, options = {}) {
  const { secondsPerState = 0.25, rbwHz = 1e6, leftOvers = {} } = options;
  return {
    personality,
    driver,
    transport: 'tcp',
    setup: { sweep: { frequenciesHz: [400e6, 1200e6] }, integration: { secondsPerState } },
    toleranceDb: scatterDb(rbwHz, secondsPerState),
    rbwHz,
    leftOvers,
  };
}

/** The left-over states as most makers spell them. */
export const COMMON_LEFT_OVERS = {
  span: 'FREQ:SPAN 1.4E9',
  trigger: 'TRIG:SEQ:SOUR EXT',
  unit: 'UNIT:POW DBMV',
  'trace mode': 'TRAC1:MODE MAXH',
  'sweep count': 'SWE:COUN 500',
  'linear scale': 'DISP:WIND:TRAC:Y:SPAC LIN',
};
export const GENERATOR_ON = { 'tracking generator': 'OUTP ON' };

const rohdeSchwarz = (more) => ({
  leftOvers: {
    ...COMMON_LEFT_OVERS,
    unit: 'CALC:UNIT:POW DBMV',
    'trace mode': 'DISP:TRAC1:MODE MAXH',
    ...more,
    mode: 'INST ADEM',
  },
});
const keysight = (more) => ({
  leftOvers: { ...COMMON_LEFT_OVERS, 'sweep count': 'AVER ON', ...more, mode: 'INST PNOISE' },
});
/** This driver waits out each sweep in real time, so the sweeps are short. */
const siglent = (options, more) => ({
  secondsPerState: 0.03,
  leftOvers: { ...COMMON_LEFT_OVERS, ...GENERATOR_ON, ...more },
  ...options,
});

export const CASES = [
  scpiCase('rs-fsv', 'rs-fs', rohdeSchwarz(GENERATOR_ON)),
  scpiCase('rs-fsp', 'rs-fs', rohdeSchwarz(GENERATOR_ON)),
  scpiCase('rs-fsw', 'rs-fs', rohdeSchwarz()),
  scpiCase('keysight-n9020a', 'keysight-x', keysight({ ...GENERATOR_ON, 'trace mode': 'TRAC1:TYPE MAXH' })),
  scpiCase('keysight-psa', 'keysight-psa', keysight()),
  scpiCase('keysight-esa', 'keysight-esa', keysight(GENERATOR_ON)),
  scpiCase('rigol-dsa815', 'rigol-dsa800', {
    leftOvers: { ...COMMON_LEFT_OVERS, ...GENERATOR_ON, 'linear scale': 'DISP:WIN:TRAC:Y:SPAC LIN' },
  }),
  scpiCase('siglent-ssa3021x', 'siglent-ssa3000x', siglent({ rbwHz: 300e3 })),
  scpiCase('siglent-ssa3032x', 'siglent-ssa3000x', siglent()),
  scpiCase('siglent-sva1032x', 'siglent-ssa3000x', siglent({}, { mode: 'INST VNA' })),
];
