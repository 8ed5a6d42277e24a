import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { receiverProfileSchema } from '../../../src-shared/setup/instrument-profile';
import { switchProfileSchema } from '../../../src-shared/setup/switch-profile';
import { computeResult } from '../../../src-shared/result/result';
import { validate } from '../../../src-shared/core/validate';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from '../../support/bench';

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../../resources/examples/profiles/${name}.json`, import.meta.url), 'utf8'));
const [receiver, output, supply] = ['receiver', 'output', 'supply'].map(example);
const withCommands = (profile, commands) => ({ ...profile, commands: { ...profile.commands, ...commands } });

async function expectTruth(simulator, changes) {
  const run = await calibrateAndMeasure(
    openService(),
    setupFor(simulator, { sweep: { frequenciesHz: [1e9] }, ...changes }),
  );
  expect(worstErrorDb(simulator, computeResult(run).points)).toBeLessThan(0.05);
  expect(simulator.sourceOn()).toBe(false);
  return run;
}

/** The message with which a measurement is refused or fails. */
const failureOf = (simulator, changes) =>
  openService()
    .call('run.start', { kind: 'measurement', setup: setupFor(simulator, changes) })
    .then(JSON.stringify, (error) => error.message);

test('the example receiver and output measure the amplifier at one address', async () => {
  const simulator = await simulate();
  const sourceSwitch = { address: simulator.receiverAddress, profile: output };
  const { instruments } = await expectTruth(simulator, { receiver: { profile: receiver }, sourceSwitch });
  expect([instruments.receiver.driver, instruments.sourceSwitch.driver]).toEqual(['profile', 'profile']);
  expect(simulator.log).toContain('FORM ASC');
});

test('the example supply is set to 28 V before it is switched on', async () => {
  const simulator = await simulate();
  await expectTruth(simulator, { sourceSwitch: { address: simulator.supplyAddress, profile: supply } });
  expect(simulator.log.slice(0, simulator.log.indexOf(':OUTP CH1,ON'))).toContain(':SOUR1:VOLT 28');
});

test('a profile can read big-endian floats', async () => {
  const commands = {
    ...Object.fromEntries(
      Object.entries(receiver.commands).filter(([name]) => /Rbw|Vbw|Freq|Sweep|Span|sweep$|Error/.test(name)),
    ),
    averagingOff: 'AVER OFF',
    averageType: 'AVER:TYPE RMS',
    detector: 'DET AVER',
    getDetector: 'DET?',
    setAttenuation: 'POW:ATT {value}',
    setPreamp: 'POW:GAIN {value}',
    traceFormat: 'FORM REAL,32',
    getTrace: 'TRAC? TRACE1',
  };
  const profile = { name: 'PSA', commands, detectorReply: 'aver', traceFormat: 'float32-big-endian' };
  const simulator = await simulate({ receiver: 'keysight-psa' });
  await expectTruth(simulator, { receiver: { profile }, sourceSwitch: { address: simulator.supplyAddress } });
});

test('an override replaces one command of a driver and of its 28 V output', async () => {
  const simulator = await simulate();
  await expectTruth(simulator, {
    receiver: { commands: { setFrequency: 'SENSe:FREQuency:CENTer {value} Hz', release: '' } },
    sourceSwitch: { driver: 'receiver', commands: { on: 'DIAG:SERV:NSO 1' } },
  });
  expect(simulator.log).toEqual(expect.arrayContaining(['SENSe:FREQuency:CENTer 1000000000 Hz', 'DIAG:SERV:NSO 1']));
  for (const own of ['FREQ:CENT 1000000000', 'INIT:CONT ON', 'DIAG:SERV:NSO ON'])
    expect(simulator.log).not.toContain(own);
});

test.each([
  [{ commands: { setFrequncy: 'FREQ {value}' } }, /no command .*setFrequncy.*setFrequency/],
  [{ commands: { setFrequency: 'FREQ:CENT {hz}' } }, '{hz} has no meaning'],
  [{ commands: { detector: 'DET POS' } }, 'does not measure noise power'],
  [{ commands: { floorSubtractionOff: 'NO:SUCH OFF' } }, 'error -113'],
  [{ profile: withCommands(receiver, { setAttenuation: '' }), attenuationDb: 10 }, /attenuationDb.* out of the set-up/],
])('a receiver set-up that cannot work says why: %#', async (changes, message) => {
  const simulator = await simulate();
  const sourceSwitch = { address: simulator.supplyAddress };
  expect(await failureOf(simulator, { receiver: changes, sourceSwitch })).toMatch(message);
});

test('a channel that a profile cannot choose, or that cannot reach 28 V, is never switched', async () => {
  const simulator = await simulate();
  const on = (address, profile) => failureOf(simulator, { sourceSwitch: { address, profile, channel: 3 } });
  expect(await on(simulator.receiverAddress, output)).toMatch('cannot choose channel 3');
  expect(await on(simulator.supplyAddress, supply)).toMatch('ends at 5 V');
  expect(simulator.log.filter((message) => message !== '*IDN?')).toEqual([]);
});

test.each([
  [withCommands(receiver, { getTrace: '' }), 'commands.getTrace: this command is required'],
  [withCommands(receiver, { setRBW: 'BAND {value}' }), 'commands.setRBW: there is no such command'],
  [withCommands(receiver, { setRbw: 'BAND 1000' }), 'commands.setRbw: put {value}'],
  [withCommands(receiver, { zeroSpan: 'SPAN {value}' }), 'commands.zeroSpan: {value} has no meaning'],
  [withCommands(receiver, { getRbw: 'BAND' }), 'commands.getRbw: must be a query'],
  [withCommands(receiver, { zeroSpan: 'SPAN 0;*OPC?' }), 'commands.zeroSpan: must not be a query'],
  [withCommands(receiver, { zeroSpan: 'SPAN 0\n*RST' }), 'one line of plain ASCII'],
  [{ ...receiver, overloadMask: undefined }, 'overloadMask: give both this and the command getOverload'],
  [{ ...receiver, detectorReply: undefined }, 'detectorReply is missing'],
])('a faulty receiver profile is refused: %#', (profile, message) => {
  expect(() => validate(receiverProfileSchema, profile)).toThrow(message);
});

test.each([
  [withCommands(output, { getState: '' }), 'commands.getState: this command is required'],
  [withCommands(output, { setVoltage: 'VOLT {value}' }), 'commands.setCurrentLimit: this command is required'],
  [withCommands(supply, { on: 'OUTP {ch},ON' }), 'commands.on: {ch} has no meaning'],
])('a faulty switch profile is refused: %#', (profile, message) => {
  expect(() => validate(switchProfileSchema, profile)).toThrow(message);
});
