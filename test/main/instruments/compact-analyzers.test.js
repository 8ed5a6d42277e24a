import { describe, expect, test } from 'vitest';
import { RECEIVER_DRIVERS } from '../../../src-main/instruments/registry';
import { simulate } from '../../support/bench';
import { CASES } from '../../support/compact-analyzers';
import { converse, testLeftOverStates } from '../../support/left-over-states';
import { NO_ERROR, accepted, neverStopped, scriptedLink } from '../../support/transcript';

const driversFor = (identity) => RECEIVER_DRIVERS.filter((driver) => driver.identityPattern?.test(identity));
const connect = (identity, steps) =>
  driversFor(identity)[0].create({ link: scriptedLink(steps), identity, options: {} });
const refused = (command, error = '-113,"Undefined header"') => [command, ['SYST:ERR?', error], NO_ERROR];
const replies = (table) => Object.entries(table);

const FPC = 'Rohde&Schwarz,FPC1000,1328.6660K02/000001,1.00';
const FPH = 'Rohde&Schwarz,FPH,1321.1111.02/100001,V2.21';
const RSA = 'Rigol Technologies,RSA3045,RSA3A200100001,00.01.00';
const SSA = 'Siglent Technologies,SSA5085A,SSA5A0001,2.1.1.2';
const N9320B = 'Keysight Technologies,N9320B,CN00000001,0B.03.58';
const N9322C = 'Agilent Technologies, N9322C, 45310116, A.04.20';
const N9340B = 'Keysight Technologies,N9340B,CN00000001,A.02.07';
const FIELDFOX = 'Agilent Technologies,N9918A,MY00000001,A.07.50,2014-05-14.13:27';

test.each([
  ['Rohde&Schwarz,FSL-18,100193/018,2.30', ['rs-fs']],
  ['Rohde&Schwarz,FPC1500,1328.6660K15/100001,V1.70', ['rs-fpc']],
  [FPH, ['rs-fpc']],
  ['RIGOL TECHNOLOGIES,RSA5065N,RSA5A1,00.03.08', ['rigol-rsa']],
  [SSA, ['siglent-ssa5000a']],
  [N9320B, ['keysight-n9300']],
  [N9322C, ['keysight-n9300']],
  [N9340B, ['keysight-n9300']],
  ['Keysight Technologies,N9936B,MY00000001,A.11.55', ['keysight-fieldfox']],
  // A later Rigol with other commands, a signal generator, and a FieldFox that is only a network analyzer.
  ['RIGOL TECHNOLOGIES,RSA6265,1,1.0', []],
  ['Agilent Technologies,N9310A,CN00000001,A-02-04', []],
  ['Keysight Technologies,N9923A,MY00000001,A.07.75', []],
])('%s is claimed by %j', (identity, ids) => {
  expect(driversFor(identity).map(({ id }) => id)).toEqual(ids);
});

/** Half of the points are at -90 dBm and half at -80, but for an odd one at their mean power of 5.5 pW. */
const MEAN_DBM = -82.596;
const trace = (points, separator = ',') =>
  Array.from({ length: points }, (_, index) => (index === points - 1 ? MEAN_DBM : -90 + 10 * (index % 2)))
    .map((level) => level.toExponential(6))
    .join(separator);

const bandwidths = (unit = '') => [
  ...accepted(`BAND:RES 1000000${unit}`),
  ['BAND:RES?', '1.000000000E+06'],
  ...accepted(`BAND:VID 3000000${unit}`),
  ['BAND:VID?', '3.000000000E+06'],
];
const gains = ([attenuation, preamp, level]) => accepted(`${attenuation} 0`, `${preamp} ON`, `${level} -40`);
const gainReplies = ([attenuation, preamp, level], { band = 'BAND', rbw = '1E6', vbw = '3E6' } = {}) => [
  [`${band}:RES?`, rbw],
  [`${band}:VID?`, vbw],
  [`${attenuation}?`, '0'],
  [`${preamp}?`, '1'],
  [`${level}?`, '-4.0E+01'],
];
const tune = (hertz = '', seconds = '') => [
  `FREQ:CENT 1000000000${hertz}`,
  ['FREQ:CENT?', '1E9'],
  `SWE:TIME 0.002${seconds}`,
  ['SWE:TIME?', '2.0E-03'],
];
const SWEPT = ['INIT:IMM;*OPC?', '1'];
const START = ['INIT:CONT OFF', 'TRIG:SOUR IMM', 'FREQ:SPAN 0'];
const ZERO_SPAN = { 'FREQ:SPAN?': '0' };
const POWER_GAINS = ['POW:ATT', 'POW:GAIN', 'DISP:WIND:TRAC:Y:RLEV'];

const RS_GAINS = ['INP:ATT', 'INP:GAIN:STAT', 'DISP:TRAC:Y:RLEV'];
const rsSetUp = (mode, generator) => [
  NO_ERROR,
  ['INST?', mode],
  ...generator('SOUR:TG OFF'),
  ...accepted(...START, 'SWE:COUN 1', 'DISP:TRAC:MODE WRIT', 'CALC:MATH:STAT OFF', 'FREQ:OFFS 0'),
  ...accepted('DISP:TRAC:Y:RLEV:OFFS 0', 'DET RMS', 'DISP:TRAC:Y:SPAC LOG', 'UNIT:POW DBM', 'FORM ASC'),
  ...bandwidths('HZ'),
  ...gains(RS_GAINS),
  ...replies({ 'INST?': mode, ...ZERO_SPAN, 'DISP:TRAC:MODE?': 'WRIT', 'UNIT:POW?': 'DBM', 'DET?': 'RMS' }),
  ...gainReplies(RS_GAINS),
];
const rsReading = (points, status) => [
  ...tune('HZ', 'S'),
  SWEPT,
  ['TRAC:DATA? TRACE1', trace(points)],
  ['STAT:QUES:POW:COND?', status],
  NO_ERROR,
];

const N9300_OFFSETS = ['FREQ:OFFS 0', 'DISP:WIND:TRAC:Y:RLEV:OFFS 0'];
const N9300_UNIT = ['DISP:WIND:TRAC:Y:SPAC LOG', 'UNIT:POW DBM'];
const N9300_START = [
  NO_ERROR,
  ['INST:SEL?', 'SA'],
  ...accepted('INST:MEAS OFF', 'OUTP OFF', ...START, 'AVER:TRAC1 OFF', 'TRAC1:MODE WRIT'),
];
const n9300End = (mode, detector) => [
  ...bandwidths(),
  ...gains(POWER_GAINS),
  ...replies({ ...mode, ...ZERO_SPAN, 'TRAC1:MODE?': 'WRIT', 'UNIT:POW?': 'DBM', ...detector }),
  ...gainReplies(POWER_GAINS),
];

const RSA_AXIS = 'DISP:WINDOW:TRAC:Y:SCAL';
const RSA_GAINS = ['POW:RF:ATT', 'POW:RF:GAIN:STAT', `${RSA_AXIS}:RLEV`];

const TRANSCRIPTS = [
  { identity: FPC, setUp: rsSetUp('SPEC', accepted), reading: rsReading(1183, '4'), overload: true },
  { identity: FPH, setUp: rsSetUp('SAN', refused), reading: rsReading(711, '0') },
  {
    identity: RSA,
    detector: 'RAV',
    setUp: [
      NO_ERROR,
      ['INST:SEL?', 'SA'],
      ...accepted('CONF:SAN', 'OUTP:EXT:STAT OFF', 'INIT:CONT OFF', 'TRIG:SEQ:SOUR IMM', 'TRAC1:UPD:STAT ON'),
      ...accepted('FREQ:SPAN:ZERO', 'TRAC1:MODE WRIT', 'TRAC:MATH:STAT OFF', 'FREQ:OFFS 0', `${RSA_AXIS}:RLEV:OFFS 0`),
      ...accepted('DET:TRAC1 RAV', `${RSA_AXIS}:SPAC LOG`, 'UNIT:POW DBM', 'FORM:TRAC:DATA ASC'),
      ...bandwidths(),
      ...gains(RSA_GAINS),
      ...replies({ 'INST:SEL?': 'SA', ...ZERO_SPAN, 'TRAC1:MODE?': 'WRIT', 'UNIT:POW?': 'DBM', 'DET:TRAC1?': 'RAV' }),
      ...gainReplies(RSA_GAINS),
    ],
    reading: [
      ...tune(),
      SWEPT,
      ['STAT:OPER:COND?', '8'],
      ['STAT:OPER:COND?', '0'],
      ['TRAC:DATA? TRACE1', trace(801, ', ')],
      NO_ERROR,
    ],
  },
  {
    identity: SSA,
    detector: 'AVER (POW)',
    setUp: [
      ['INST?', 'SA'],
      ...['INIT:CONT OFF', 'TRIG:SOUR IMM', 'SWE:MODE SWE', 'FREQ:SPAN 0', 'SWE:COUN 1', 'TRAC1:TYPE WRIT'],
      ...['TRAC:MATH:TYPE OFF', 'FREQ:OFFS 0', 'DISP:WIND:TRAC:Y:SCAL:RLEV:OFFS 0', 'AVER:TYPE POW', 'DET:TRAC1 AVER'],
      ...['DISP:WIND:TRAC:Y:SPAC LOG', 'UNIT:POW DBM', 'FORM ASC'],
      ...['BWID:RES 1000000', ['BWID:RES?', '1E6'], 'BWID:VID 3000000', ['BWID:VID?', '3E6']],
      ...['POW:ATT 0', 'POW:GAIN ON', 'DISP:WIND:TRAC:Y:RLEV -40 DBM'],
      ...replies({ 'INST?': 'SA', ...ZERO_SPAN, 'TRAC1:TYPE?': 'WRIT', 'UNIT:POW?': 'DBM' }),
      ...replies({ 'DET:TRAC1?': 'AVER', 'AVER:TYPE?': 'POW' }),
      ...gainReplies(POWER_GAINS, { band: 'BWID' }),
    ],
    reading: [...tune(), ['TRAC1:DATA?', '-100,'], 'INIT:IMM', ['*OPC?', '1'], ['TRAC1:DATA?', `${trace(201)},`]],
  },
  {
    identity: N9320B,
    setUp: [
      ...[NO_ERROR, ['CONF?', 'TGEN'], 'CONF:SAN', ['CONF?', 'SAN'], NO_ERROR],
      ...accepted('OUTP OFF', ...START, 'AVER OFF', 'TRAC1:MODE WRIT', ...N9300_OFFSETS, 'DET RMS', ...N9300_UNIT),
      ...n9300End({ 'CONF?': 'SAN' }, { 'DET?': 'RMS' }),
    ],
    reading: [...tune(), SWEPT, ['TRAC:DATA? TRACE1', trace(461)], NO_ERROR],
  },
  {
    identity: N9322C,
    detector: 'AVER (POW)',
    setUp: [
      ...N9300_START,
      ...accepted('TRAC:MATH:TYPE OFF', ...N9300_OFFSETS, 'AVER:TYPE POW', 'DET:TRAC1 AVER', ...N9300_UNIT, 'FORM ASC'),
      ...n9300End({ 'INST:SEL?': 'SA' }, { 'DET:TRAC1?': 'AVER', 'AVER:TYPE?': 'POW' }),
    ],
    reading: [...tune(), SWEPT, ['TRAC:DATA? TRACE1', trace(461)], NO_ERROR],
  },
  {
    identity: N9340B,
    setUp: [
      ...N9300_START,
      ...accepted(...N9300_OFFSETS, 'DET RMS', ...N9300_UNIT, 'TRAC:FORM ASC'),
      ...n9300End({ 'INST:SEL?': 'SA' }, { 'DET?': 'RMS' }),
    ],
    reading: [...tune(), SWEPT, ['TRAC1:DATA?', trace(461)], NO_ERROR],
  },
  {
    identity: FIELDFOX,
    detector: 'AVER (POW)',
    bandwidthsHz: { rbwHz: 300e3, vbwHz: 1e6 },
    setUp: [
      ...[NO_ERROR, ['INST?', '"NA"'], ['INST "SA";*OPC?', '1'], ['INST?', '"SA"'], NO_ERROR],
      ...accepted('SENS:MEAS:CHAN NONE', 'SOUR:ENAB 0', 'INIT:CONT OFF', 'TRIG:SOUR FREE', 'FREQ:SPAN 0'),
      ...accepted('AVER:COUN 1', 'TRAC1:TYPE CLRW', 'POW:EXTG 0', 'AVER:TYPE POW', 'DET:FUNC AVER'),
      ...accepted('AMPL:SCAL LOG', 'AMPL:UNIT DBM', 'FORM ASC,0'),
      // This one's video filter stops at 2 MHz, which is too narrow for 1 MHz.
      ...bandwidths().with(-1, ['BAND:VID?', '2E6']),
      ...[...accepted('BAND:RES 300000'), ['BAND:RES?', '3E5'], ...accepted('BAND:VID 1000000'), ['BAND:VID?', '1E6']],
      ...gains(POWER_GAINS),
      ...replies({ 'INST?': '"SA"', ...ZERO_SPAN, 'TRAC1:TYPE?': 'CLRW', 'AMPL:UNIT?': 'DBM' }),
      ...replies({ 'DET:FUNC?': 'AVER', 'AVER:TYPE?': 'POW' }),
      ...gainReplies(POWER_GAINS, { rbw: '3E5', vbw: '1E6' }),
    ],
    reading: [...tune(), SWEPT, ['TRAC1:DATA?', trace(401)], ['CALC:MEAS:WAOR?', '1'], NO_ERROR],
    overload: true,
    release: ['INST:GTL', NO_ERROR],
  },
];

test.each(TRANSCRIPTS)('$identity is set up, read and released', async (each) => {
  const { identity, setUp, reading, detector = 'RMS', overload = false, release = [] } = each;
  const { bandwidthsHz = { rbwHz: 1e6, vbwHz: 3e6 } } = each;
  const receiver = connect(identity, [...setUp, ...reading, ...release, 'INIT:CONT ON']);
  expect(await receiver.configure(neverStopped)).toMatchObject({
    ...bandwidthsHz,
    attenuationDb: 0,
    preamp: true,
    referenceLevelDbm: -40,
    detector,
  });
  expect(await receiver.readPower(1e9, 0.002, neverStopped)).toMatchObject({
    powerDbm: expect.closeTo(MEAN_DBM, 2),
    overload,
  });
  await receiver.release();
});

test('an N9340B whose firmware refuses the detector command gives no reading', async () => {
  const steps = [...N9300_START, ...accepted(...N9300_OFFSETS), ...refused('DET RMS', '-171,"Invalid expression"')];
  await expect(connect(N9340B, steps).configure(neverStopped)).rejects.toThrow(/-171.*after "DET RMS"/);
});

describe('the simulated instruments are as awkward as their guides say', () => {
  const ask = async (receiver, messages) => converse(await simulate({ receiver }), messages);

  test.each([
    ['rs-fpc1500', 'CALC:UNIT:POW DBM', -113],
    ['rs-fph', 'FREQ:CENT 1000000000', -222],
    ['rs-fph', 'BAND:RES 1000000', -222],
    ['rigol-rsa3030', 'SWE:COUN 1', -113],
    ['keysight-n9320b', 'FORM ASC', -113],
    ['keysight-n9322c', 'DET:TRAC1 RMS', -224],
    ['keysight-n9340b', 'SWE:POIN 461', -113],
    ['keysight-n9918a', 'TRIG:SOUR IMM', -224],
    ['keysight-n9918a', 'UNIT:POW DBM', -113],
  ])('%s refuses %s', async (receiver, command, code) => {
    expect(parseInt((await ask(receiver, [command, 'SYST:ERR?']))[0])).toBe(code);
  });

  test('an RSA reads its RMS detector back as RAV', async () => {
    expect(await ask('rigol-rsa3030', ['DET RMS', 'DET?'])).toEqual(['RAV']);
  });
});

testLeftOverStates(CASES);
