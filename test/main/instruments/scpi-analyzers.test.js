import { describe, expect, test } from 'vitest';
import { SCPI_ANALYZERS } from '../../../src-main/instruments/analyzers/index';
import { NO_ERROR, accepted, neverStopped, scriptedLink } from '../../support/transcript';

const driverFor = (identity) => SCPI_ANALYZERS.find((driver) => driver.identityPattern.test(identity));
const connect = (identity, steps, options = {}) =>
  driverFor(identity).create({ link: scriptedLink(steps), identity, options });
const refused = (command) => [command, ['SYST:ERR?', '-241,"Hardware missing"'], NO_ERROR];
const floats = (...levels) =>
  Buffer.concat([Buffer.from('#18'), Buffer.from(new Float32Array(levels).buffer), Buffer.from('\n')]);

const FSV = 'Rohde&Schwarz,FSV-7,1307.9002K07/102597,2.30 SP1';
const MXA = 'Agilent Technologies,N9020A,MY1,A.13.15';
const PSA = 'Agilent Technologies,E4448A,US1,A.11.21';
const RIGOL = 'Rigol Technologies,DSA815,DSA8A1,00.01.12.00.02';
const SIGLENT = 'Siglent Technologies,SSA3032X,SSA3X1,1.2.9.1';

const START = ['OUTP OFF', 'INIT:CONT OFF', 'TRIG:SOUR IMM', 'FREQ:SPAN 0'];
const LOG_SCALE = 'DISP:WIND:TRAC:Y:SPAC LOG';
const ZERO_SPAN = ['FREQ:SPAN?', '0'];
const IN_DBM = ['UNIT:POW?', 'DBM'];
const TUNE = ['FREQ:CENT 1000000000', ['FREQ:CENT?', '1E9'], 'SWE:TIME 0.002', ['SWE:TIME?', '2.0E-03']];
const SWEPT = ['INIT:IMM;*OPC?', '1'];
const JOINED = 'INIT:IMM;*OPC?;:FREQ:CENT?;:SWE:TIME?;:STAT:QUES:POW:COND?;:SYST:ERR?;:TRAC1? TRACE1';
const withTrace = (head, trace = floats(-91, -81)) => Buffer.concat([Buffer.from(`${head};`), trace]);
const SETTINGS = { rbwHz: 1e6, vbwHz: 3e6, attenuationDb: 0, preamp: true, referenceLevelDbm: -40 };

/** The default settings, as sent and read back under one maker's headers. `keywords` are the read-backs that differ. */
const levels = ({ band = 'BAND', attenuation, preamp, level, unit = '', send = accepted }, keywords) => [
  ...send(`${band}:RES 1000000`),
  [`${band}:RES?`, '1000000'],
  ...send(`${band}:VID 3000000`),
  [`${band}:VID?`, '3000000'],
  ...send(`${attenuation} 0`, `${preamp} ON`, `${level} -40${unit}`),
  ...keywords,
  [`${band}:RES?`, '1000000'],
  [`${band}:VID?`, '3000000'],
  [`${attenuation}?`, '0'],
  [`${preamp}?`, '1'],
  [`${level}?`, '-4.0E+01'],
];

const RS_HEADERS = { attenuation: 'INP:ATT', preamp: 'INP:GAIN:STAT', level: 'DISP:WIND:TRAC:Y:SCAL:RLEV' };
const RS_KEYWORDS = [
  ['INST:SEL?', 'SAN'],
  ZERO_SPAN,
  ['DISP:TRAC1:MODE?', 'WRIT'],
  ['CALC:UNIT:POW?', 'DBM'],
  ['DET?', 'RMS'],
];
const rsSetUp = (floorSteps = accepted('POW:NCOR OFF')) => [
  NO_ERROR,
  ['INST:SEL?', 'SAN'],
  ...accepted(...START, 'SWE:COUN 1', 'DISP:TRAC1:MODE WRIT', 'CALC:MATH:STAT OFF'),
  ...floorSteps,
  ...accepted(
    'FREQ:OFFS 0',
    'DISP:WIND:TRAC:Y:SCAL:RLEV:OFFS 0',
    'DET RMS',
    LOG_SCALE,
    'CALC:UNIT:POW DBM',
    'FORM REAL,32',
  ),
];
const rsReading = (status, trace = floats(-90, -80)) => [
  SWEPT,
  ['TRAC1? TRACE1', trace],
  ['STAT:QUES:POW:COND?', status],
  NO_ERROR,
];

function keysightSetUp({
  measurement = [],
  trace = ['TRAC1:MODE WRIT', 'CALC:NTD OFF'],
  offset = 'FREQ:OFFS 0',
  detector = 'DET',
  last = [],
} = {}) {
  return [
    ...accepted('CAL:AUTO OFF'),
    ['INST?', 'SA'],
    ...accepted(...measurement, ...START, 'AVER:STAT OFF', ...trace, offset, 'DISP:WIND:TRAC:Y:RLEV:OFFS 0'),
    ...accepted(
      'AVER:TYPE RMS',
      `${detector} AVER`,
      LOG_SCALE,
      'UNIT:POW DBM',
      'FORM REAL,32',
      'FORM:BORD SWAP',
      ...last,
    ),
    ...levels({ attenuation: 'POW:ATT', preamp: 'POW:GAIN:STAT', level: 'DISP:WIND:TRAC:Y:RLEV' }, [
      ['INST?', 'SA'],
      ZERO_SPAN,
      [trace[0].replace(' WRIT', '?'), 'WRIT'],
      IN_DBM,
      [`${detector}?`, 'AVER'],
      ['AVER:TYPE?', 'RMS'],
    ]),
  ];
}
const keysight = (alignment, setUp, status) => ({
  setUp: [NO_ERROR, ['CAL:AUTO?', alignment], ...keysightSetUp(setUp)],
  detector: 'AVER (RMS)',
  reading: [SWEPT, ['TRAC:DATA? TRACE1', floats(-90, -80)], ['STAT:QUES:INT:COND?', status], NO_ERROR],
  release: [`CAL:AUTO ${alignment}`],
});

test.each([
  {
    id: 'rs-fs',
    identity: 'Rohde&Schwarz,FSP-7,100001/007,4.50',
    setUp: [...rsSetUp(refused('POW:NCOR OFF')), ...levels(RS_HEADERS, RS_KEYWORDS)],
    reading: rsReading('2'),
    release: ['SYST:KLOC OFF', NO_ERROR],
  },
  {
    id: 'rs-fs',
    identity: 'Rohde&Schwarz,FSW-26,1312.8000K26/1,4.80',
    setUp: [...rsSetUp(), ...accepted('INP:GAIN:VAL 30'), ...levels(RS_HEADERS, RS_KEYWORDS)],
    reading: rsReading('8'),
    release: ['SYST:KLOC OFF', NO_ERROR],
    overload: true,
  },
  {
    id: 'keysight-x',
    identity: MXA,
    ...keysight(
      'PART',
      {
        measurement: ['CONF:SAN:NDEF'],
        trace: ['TRAC1:TYPE WRIT', 'CALC:MATH TRACE1,OFF,TRACE2,TRACE3,0,0', 'CORR:NOIS:FLO OFF'],
        detector: 'DET:TRAC',
        last: ['POW:GAIN:BAND FULL'],
      },
      '+16',
    ),
    overload: true,
  },
  { id: 'keysight-psa', identity: PSA, ...keysight('ALER', {}, '+0') },
  {
    id: 'keysight-esa',
    identity: 'Hewlett-Packard, E4407B, US1, A.14.01',
    ...keysight('1', { offset: 'DISP:WIND:TRAC:X:OFFS 0' }, '+0'),
  },
  {
    id: 'rigol-dsa800',
    identity: RIGOL,
    release: [
      ...'FREQ SPAN AMP BW SWEEP TRACE TG TUNE MEAS PRESET'.split(' ').map((key) => `SYST:KLOC 0,${key}`),
      NO_ERROR,
    ],
    setUp: [
      NO_ERROR,
      ...accepted(
        'OUTP OFF',
        'INIT:CONT OFF',
        'TRIG:SEQ:SOUR IMM',
        'FREQ:SPAN 0',
        'SWE:COUN 1',
        'TRAC1:MODE WRIT',
        'TRAC:MATH:STAT OFF',
      ),
      ...accepted(
        'FREQ:OFFS 0',
        'DISP:WIN:TRAC:Y:SCAL:RLEV:OFFS 0',
        'DET:FUNC RMS',
        'DISP:WIN:TRAC:Y:SCAL:SPAC LOG',
        'UNIT:POW DBM',
        'FORM:TRAC:DATA ASC',
      ),
      ...levels({ attenuation: 'POW:RF:ATT', preamp: 'POW:RF:GAIN:STAT', level: 'DISP:WIN:TRAC:Y:SCAL:RLEV' }, [
        ZERO_SPAN,
        ['TRAC1:MODE?', 'WRIT'],
        IN_DBM,
        ['DET:FUNC?', 'RMS'],
      ]),
    ],
    reading: [
      SWEPT,
      ['STAT:OPER:COND?', '8'],
      ['STAT:OPER:COND?', '0'],
      ['TRAC:DATA? TRACE1', '#9000000029 -9.000000e+01, -8.000000e+01'],
      NO_ERROR,
    ],
  },
  {
    id: 'siglent-ssa3000x',
    identity: SIGLENT,
    setUp: [
      ['INST?', 'SA'],
      'INST:MEAS OFF',
      ...START.toSpliced(-1, 0, 'SWE:MODE SWE'),
      ...['SWE:COUN 1', 'TRAC1:MODE WRIT', 'TRAC:MATH:TYPE OFF', 'FREQ:OFFS 0', 'DISP:WIND:TRAC:Y:SCAL:RLEV:OFFS 0'],
      ...['AVER:TYPE POW', 'DET:TRAC1 AVER', LOG_SCALE, 'UNIT:POW DBM', 'FORM ASC'],
      ...levels(
        {
          band: 'BWID',
          attenuation: 'POW:ATT',
          preamp: 'POW:GAIN',
          level: 'DISP:WIND:TRAC:Y:RLEV',
          unit: ' DBM',
          send: (...commands) => commands,
        },
        [['INST?', 'SA'], ZERO_SPAN, ['TRAC1:MODE?', 'WRITE'], IN_DBM, ['DET:TRAC1?', 'AVER'], ['AVER:TYPE?', 'POW']],
      ),
    ],
    detector: 'AVER (POW)',
    reading: [
      ['TRAC:DATA? 1', `${'-60,-61,'.repeat(375)}-60,`],
      'INIT:IMM',
      ['*OPC?', '1'],
      ['TRAC:DATA? 1', `${'-60,-61,'.repeat(375)}-60,`],
      ['TRAC:DATA? 1', `${'-90,-80,'.repeat(375)}-82.596,`],
    ],
  },
])(
  '$identity is set up, read and released',
  async ({ id, identity, setUp, reading, release = [], detector = 'RMS', overload = false }) => {
    expect(driverFor(identity).id).toBe(id);
    const receiver = connect(identity, [...setUp, ...TUNE, ...reading, ...release, 'INIT:CONT ON']);
    expect(await receiver.configure(neverStopped)).toEqual({ ...SETTINGS, detector });
    // The mean of 1 pW and 10 pW.
    expect(await receiver.readPower(1e9, 0.002, neverStopped)).toMatchObject({
      powerDbm: expect.closeTo(-82.596, 3),
      overload,
    });
    await receiver.release();
  },
);

describe('setting up', () => {
  test('records what the analyzer made of each request, and that it has no preamplifier', async () => {
    const steps = [
      ...rsSetUp(),
      ...accepted('BAND:RES 1900000'),
      ['BAND:RES?', '2000000'],
      ...accepted('BAND:VID 10000000', 'INP:ATT 7'),
      ...refused('INP:GAIN:STAT ON'),
      ...accepted('DISP:WIND:TRAC:Y:SCAL:RLEV -40'),
      ...refused('INP:GAIN:STAT ON'),
      ...RS_KEYWORDS,
      ['BAND:RES?', '2000000'],
      ['BAND:VID?', '10000000'],
      ['INP:ATT?', '5'],
      ['DISP:WIND:TRAC:Y:SCAL:RLEV?', '-40'],
    ];
    const settings = await connect(FSV, steps, { rbwHz: 1.9e6, attenuationDb: 7 }).configure(neverStopped);
    expect(settings).toMatchObject({ rbwHz: 2e6, vbwHz: 10e6, attenuationDb: 5, preamp: null });
  });

  test('a video filter that stays narrow is refused', async () => {
    const steps = [...rsSetUp(), ...levels(RS_HEADERS, RS_KEYWORDS).slice(0, -4), ['BAND:VID?', '1000000']];
    await expect(connect(FSV, steps).configure(neverStopped)).rejects.toThrow('noise would read low');
  });

  test('an average type that stays logarithmic is refused', async () => {
    const steps = [NO_ERROR, ['CAL:AUTO?', 'ON'], ...keysightSetUp().slice(0, -6), ['AVER:TYPE?', 'LOG']];
    await expect(connect(PSA, steps).configure(neverStopped)).rejects.toThrow('kept its "LOG" average type');
  });

  test('a second time, it tunes again and still restores the alignment that it first found', async () => {
    const { setUp, reading } = keysight('ON', {}, '0');
    const again = [NO_ERROR, ...keysightSetUp(), ...TUNE, ...reading.with(1, ['TRAC:DATA? TRACE1', floats(-91, -81)])];
    const receiver = connect(PSA, [...setUp, ...TUNE, ...reading, ...again, 'CAL:AUTO ON', 'INIT:CONT ON']);
    for (const powerDbm of [-82.596, -83.596]) {
      await receiver.configure(neverStopped);
      expect((await receiver.readPower(1e9, 0.002, neverStopped)).powerDbm).toBeCloseTo(powerDbm, 3);
    }
    await receiver.release();
  });
});

describe('after the first reading, one message tunes, sweeps and reads back', () => {
  async function second(reply, ...rest) {
    const message = `FREQ:CENT 2000000000;:SWE:TIME 0.05;*WAI;:${JOINED}`;
    const receiver = connect(FSV, [...TUNE, ...rsReading('0'), [message, withTrace(reply)], ...rest]);
    await receiver.readPower(1e9, 0.002, neverStopped);
    return receiver.readPower(2e9, 0.05, neverStopped);
  }

  test('the sweep time and the overload bit are those reported', async () => {
    const sample = await second('1;2E9;0.06;4;0,"No error"');
    expect(sample).toMatchObject({ integrationSeconds: 0.06, overload: true });
  });

  test.each([
    ['is at 1.5 GHz', '1;1.5E9;0.05;0;0,"No error"', [NO_ERROR]],
    ['sweep time is 60 s', '1;2E9;60;0;0,"No error"', []],
    ['Settings conflict;SWE:TIME', '1;2E9;0.05;0;-221,"Settings conflict;SWE:TIME"', [NO_ERROR]],
    ['did not finish', '0;2E9;0.05;0;0,"No error"', []],
    ['does not answer every query', '1;2E9', []],
  ])('refuses with "%s"', (message, reply, rest) => expect(second(reply, ...rest)).rejects.toThrow(message));
});

test('a trace that repeats is refused, and the next reading tunes again', async () => {
  const receiver = connect(FSV, [
    ...TUNE,
    ...rsReading('0'),
    [JOINED, withTrace('1;1E9;2.0E-03;0;0,"No error"', floats(-90, -80))],
    ...TUNE,
    ...rsReading('4', floats(-91, -81)),
  ]);
  const read = () => receiver.readPower(1e9, 0.002, neverStopped);
  await read();
  await expect(read()).rejects.toThrow('same trace twice');
  expect(await read()).toMatchObject({ overload: true });
});

test.each([
  [MXA, 'SOUR:NOIS:STAT', accepted('SOUR:NOIS:TYPE NORM')],
  [FSV, 'DIAG:SERV:NSO', []],
])('the 28 V output of %s is switched and read back', async (identity, header, prepare) => {
  const link = scriptedLink([
    NO_ERROR,
    ...prepare,
    ...accepted(`${header} ON`),
    [`${header}?`, '1'],
    `${header} 0`,
    [`${header}?`, '0'],
  ]);
  const output = driverFor(identity).createSwitch({ link, identity, options: { commands: { off: `${header} 0` } } });
  await output.prepare(neverStopped);
  await output.set(true, neverStopped);
  await output.forceOff();
});
