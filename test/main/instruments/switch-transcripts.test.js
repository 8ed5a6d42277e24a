import { expect, test, vi } from 'vitest';
import { SWITCH_DRIVERS } from '../../../src-main/instruments/switches/index';
import { ScpiOutput } from '../../../src-main/instruments/switches/scpi-output';
import { NO_ERROR, accepted, neverStopped, scriptedLink } from '../../support/transcript';

const driver = (id) => SWITCH_DRIVERS.find((each) => each.id === id);
const connect = (id, identity, steps, options = {}) =>
  driver(id).create({ link: scriptedLink(steps), identity, options });
const bytes = (hex) => Buffer.from(hex, 'hex');

async function cycle(source) {
  await source.prepare(neverStopped);
  await source.set(true, neverStopped);
  await source.set(false, neverStopped);
}

const RIGOL_NO_ERROR = [':SYST:ERR?', '0,"No error"'];
const SELECT = 'INST:NSEL 2';
const ENTER = [['INST:NSEL?', '1'], SELECT, ['INST:NSEL?', '2']];
const FOUND = [
  ['VOLT?', '5.000'],
  ['CURR?', '1.0000'],
];
const PLAIN_SETTINGS = [...accepted('CURR 0.1', 'VOLT 28'), ['VOLT?', '28.000'], ['CURR?', '0.1000']];

// prettier-ignore
test.each([
  ['rigol-dp800', 'RIGOL TECHNOLOGIES,DP832,DP8C1,00.01.14', 2, [
    [':OUTP:TRAC? CH1', 'OFF'], [':OUTP:TRAC? CH2', 'OFF'], [':OUTP? CH2', 'OFF'],
    [':SOUR2:VOLT?', '5.000'], [':SOUR2:CURR?', '1.000'],
    RIGOL_NO_ERROR, ':SOUR2:CURR 0.1', RIGOL_NO_ERROR, ':SOUR2:VOLT 28', RIGOL_NO_ERROR,
    [':SOUR2:VOLT?', '28.000'], [':SOUR2:CURR?', '0.100'],
    ':OUTP CH2,ON', [':MEAS:VOLT? CH2', '19.2'], [':MEAS:VOLT? CH2', '27.99'],
    ':OUTP CH2,OFF', [':MEAS:VOLT? CH2', '12.0'], [':MEAS:VOLT? CH2', '0.2'],
  ]],
  ['siglent-spd', 'Siglent Technologies,SPD3303C,SPD3E,1.02.01.01.03R9,V1.3', 2, [
    ['SYST:STAT?', '0x14'], ['SYST:STAT?', '0x14'], ['CH2:VOLT?', '5.00'], ['CH2:CURR?', '1.00'],
    'CH2:CURR 0.1', 'CH2:VOLT 28', ['CH2:VOLT?', '28.00'], ['CH2:CURR?', '0.10'],
    'OUTP CH2,ON', ['MEAS:VOLT? CH2', '28.00'], 'OUTP CH2,OFF', ['MEAS:VOLT? CH2', '0.00'],
  ]],
  ['keysight-e3630', 'HEWLETT-PACKARD,E3634A,0,1.8-5.0-1.0', 1, [
    ['OUTP?', '0'], ['VOLT:RANG?', 'P25V'], ...FOUND, NO_ERROR, ...accepted('VOLT:RANG P50V'), ...PLAIN_SETTINGS,
    'OUTP ON', ['MEAS:VOLT?', '+2.79990000E+01'], 'OUTP OFF', ['MEAS:VOLT?', '-1.20000000E-03'],
  ]],
  ['keysight-e36300', 'Keysight Technologies,E36234A,MY1,1.0.4', 2, [
    ['OUTP:TRAC?', '0'], ['OUTP:PAIR?', 'OFF'], ['OUTP:COUP:CHAN?', 'NONE'], ['OUTP? (@2)', '0'],
    ['VOLT? (@2)', '+5.00000000E+00'], ['CURR? (@2)', '+1.00000000E+00'],
    NO_ERROR, ...accepted('CURR 0.1,(@2)', 'VOLT 28,(@2)'),
    ['VOLT? (@2)', '+2.80000000E+01'], ['CURR? (@2)', '+1.00000000E-01'],
    'OUTP 1,(@2)', ['MEAS:VOLT? (@2)', '+2.8E+01'], 'OUTP 0,(@2)', ['MEAS:VOLT? (@2)', '+1.0E-03'],
  ]],
  ['rs-nge', 'Rohde&Schwarz,NGE103B,5601.3800k03/1,1.54', 2, [
    ...ENTER, ['OUTP?', '0'], ...FOUND, NO_ERROR, ...PLAIN_SETTINGS, ['OUTP:GEN?', '1'],
    SELECT, 'OUTP ON', SELECT, ['MEAS:VOLT?', '28.00'], SELECT, 'OUTP OFF', SELECT, ['MEAS:VOLT?', '0.00'],
  ]],
  ['rs-hmp', 'HAMEG,HMP2020,1,HW50020001/SW2.51', 2, [
    ...ENTER, ['OUTP:SEL?', '0'], ...FOUND, NO_ERROR, ...PLAIN_SETTINGS,
    ['OUTP:GEN?', '0'], 'INST:NSEL 1', ['OUTP:SEL?', '0'], SELECT, 'OUTP:SEL 1', 'OUTP:GEN 1',
    SELECT, ['MEAS:VOLT?', '28.000'], SELECT, 'OUTP:SEL 0', SELECT, ['MEAS:VOLT?', '0.000'],
  ]],
])('%s sets and reads back both levels before switching on', async (id, identity, channel, steps) => {
  expect(SWITCH_DRIVERS.filter((each) => each.identityPattern?.test(identity))).toEqual([driver(id)]);
  await cycle(connect(id, identity, steps, { channel }));
});

test('korad sends no terminator, paces itself and drops stray bytes', async () => {
  // prettier-ignore
  const link = scriptedLink([
    ['*IDN?', 'KORADKA3005PV2.0\xbc'], ['STATUS?', '\0'], ['VSET1?', '05.00'], ['ISET1?', '1.000K'],
    'ISET1:0.100', 'VSET1:28.00', ['VSET1?', '28.00'], ['ISET1?', '0.100K'],
    'OUT1', ['VOUT1?', '27.99'], 'OUT0', ['VOUT1?', '00.00'],
    ['STATUS?', '\x41'], ['VSET1?', '28.00'], 'OUT0', ['STATUS?', '\x41'],
  ], '');
  const identity = await driver('korad').identify(link, neverStopped);
  expect([identity, link.dialect.gapMs]).toEqual(['KORADKA3005PV2.0', 80]);
  link.dialect.gapMs = 0;
  const supply = driver('korad').create({ link, identity, options: {} });
  await cycle(supply);
  await expect(supply.forceOff()).rejects.toThrow('still on');
});

test('an E363xA is put in remote on a serial port only', async () => {
  const asked = ['*IDN?', 'HEWLETT-PACKARD,E3632A,0,1.4'];
  const serial = scriptedLink(['SYST:REM', asked]);
  serial.transport.setLines = async () => {};
  for (const link of [serial, scriptedLink([asked])]) {
    expect(await driver('keysight-e3630').identify(link, neverStopped)).toBe(asked[1]);
  }
});

test('lcus-relay inverts, and reads both forms of status', async () => {
  // prettier-ignore
  const link = scriptedLink([
    bytes('a00201a3'), ['\xff', 'CH1: OFF\r\nCH2: ON \r\n'],
    bytes('a00200a2'), ['\xff', bytes('0100')],
    bytes('a00201a3'), ['\xff', 'CH1: ON \r\nCH2: OFF\r\n'],
  ], '');
  const identity = await driver('lcus-relay').identify(link, neverStopped);
  const relay = driver('lcus-relay').create({ link, identity, options: { channel: 2, invert: true } });
  await relay.forceOff();
  await relay.set(true, neverStopped);
  await expect(relay.forceOff()).rejects.toThrow('Relay 2 of script did not switch');
});

test.each([
  ['rigol-dp800', 'DP832', { channel: 3 }, 'ends at 5 V. A noise source needs 28 V: use channel 1 or 2.'],
  ['rigol-dp800', 'DP822A', {}, 'ends at 20 V. A noise source needs 28 V: use another supply.'],
  ['rigol-dp800', 'DP813', {}, 'ends at 20 V'],
  ['siglent-spd', 'SPD1168X', {}, 'ends at 16 V'],
  ['keysight-e3630', 'E3631A', { channel: 2 }, 'ends at 25.75 V. A noise source needs 28 V: use another supply.'],
  ['keysight-e3630', 'E3647A', {}, 'switches all its outputs together'],
  ['keysight-e36300', 'E36312A', { channel: 2 }, 'ends at 25.75 V'],
  ['korad', 'KORAD KA3305P V5.5', {}, 'switches all its outputs together'],
  ['rs-hmp', 'HMP2020', { channel: 3 }, 'no channel 3'],
  ['rs-nge', 'NGE102B', { invert: true }, 'cannot be inverted'],
  ['serial-dtr', '', {}, 'not a serial port'],
])('%s refuses %s with %o before any command', (id, identity, options, message) => {
  expect(() => connect(id, identity, [], options)).toThrow(message);
});

test.each(SWITCH_DRIVERS.map(({ id }) => id).filter((id) => !id.startsWith('serial-')))(
  '%s refuses to override a command that it lacks',
  (id) => expect(() => connect(id, '', [], { commands: { of: 'X' } })).toThrow('no command "of"'),
);

test('an overridden command is sent in place of the built-in one', async () => {
  const options = { commands: { off: 'OUTP:STAT 0,(@{channel})' } };
  const leftOn = [
    ['OUTP? (@1)', '1'],
    ['VOLT? (@1)', '28'],
  ];
  await connect('keysight-e36300', 'E36231A', [...leftOn, 'OUTP:STAT 0,(@1)', ['OUTP? (@1)', '0']], options).forceOff();
});

test('nothing is switched when the command would reach another channel', async () => {
  const tracking = connect('siglent-spd', 'SPD3303X', Array(2).fill(['SYST:STAT?', '0xc']));
  await expect(tracking.forceOff()).rejects.toThrow('series or parallel');
  const unselected = connect('rs-nge', 'NGE10X', [['INST:NSEL?', '1'], SELECT, ['INST:NSEL?', '1']], { channel: 2 });
  await expect(unselected.forceOff()).rejects.toThrow('stays on channel 1');
  const armed = connect('rs-hmp', 'HMP2020', [['OUTP:GEN?', '0'], SELECT, ['OUTP:SEL?', '1']]);
  await expect(armed.set(true, neverStopped)).rejects.toThrow('would also power channel 2');
});

test('a voltage that has stopped short is given up within two seconds', async ({ onTestFinished }) => {
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  const link = scriptedLink([':OUTP CH1,ON', ...Array(5).fill([':MEAS:VOLT? CH1', '7.0'])]);
  const { write } = link.transport;
  link.transport.write = (message) => ((nowMs += 600), write(message));
  const supply = driver('rigol-dp800').create({ link, identity: 'DP832', options: {} });
  await expect(supply.set(true, neverStopped)).rejects.toThrow(/stays at 7 V.*100 mA current limit/);
});

test('a check-out never switches a fixed output or a relay on', async () => {
  const outcomes = async (source) =>
    Object.fromEntries((await source.tryCommands(true, neverStopped)).map(({ name, outcome }) => [name, outcome]));
  const link = scriptedLink([['NSO?', '1'], 'NSO OFF', ['NSO?', '1']]);
  const stuck = new ScpiOutput({ link, options: {} }, { on: 'NSO ON', off: 'NSO OFF', getState: 'NSO?' });
  expect(await outcomes(stuck)).toEqual({ getState: 'taken', off: 'ignored', on: 'not-tried' });
  const relay = connect('lcus-relay', '', [['\xff', 'CH1: OFF']]);
  expect(await outcomes(relay)).toEqual({ getState: 'taken' });
});
