import { describe, expect, onTestFinished, test } from 'vitest';
import { Connections } from '../../../src-main/bench/connections';
import { siglentSsa3000x } from '../../../src-main/instruments/analyzers/siglent-ssa3000x';
import { openService, simulate } from '../../support/bench';
import { converse } from '../../support/left-over-states';
import { neverStopped } from '../../support/transcript';

/** An analyzer that was `left` so, never hears the messages that match `deafTo`, and has its replies edited. */
async function connect(personality, { left = [], deafTo, edit = (reply) => reply, options } = {}) {
  const wrap = (device) => ({
    ...device,
    handle: async (message) => (deafTo?.test(message) ? null : edit(await device.handle(message), message)),
  });
  const simulator = await simulate({ receiver: personality, wrap });
  await converse(simulator, left);
  const connections = new Connections({ signal: neverStopped });
  onTestFinished(() => connections.close());
  const { instrument } = await connections.receiver({ address: simulator.receiverAddress, ...options });
  return { simulator, receiver: instrument, configure: () => instrument.configure(neverStopped) };
}

describe('an analyzer with no error queue', () => {
  test.each([
    ['FREQ:SPAN 1E6', /^FREQ:SPAN 0/, 'kept a span of 1 MHz'],
    ['TRAC1:MODE MAXH', /^TRAC1:MODE WRIT/, 'kept its "MAXHold" trace mode'],
    ['UNIT:POW DBMV', /^UNIT:POW DBM$/, 'kept its "DBMV" unit'],
  ])('is refused if it stays at %s', async (command, deafTo, message) => {
    const { configure } = await connect('siglent-ssa3021x', { left: [command], deafTo });
    await expect(configure()).rejects.toThrow(message);
  });

  test('is refused if it stays a network analyzer', async () => {
    const options = { commands: { selectMode: '' } };
    const { configure } = await connect('siglent-sva1032x', { left: ['INST VNA'], options });
    await expect(configure()).rejects.toThrow('kept its "VNA" mode');
  });

  test('is refused if the preamplifier that was asked for stays off', async () => {
    const { configure } = await connect('siglent-ssa3021x', { deafTo: /^POW:GAIN ON/, options: { preamp: true } });
    await expect(configure()).rejects.toThrow('no preamplifier');
  });

  test('is not asked for errors by the console', async () => {
    const simulator = await simulate({ receiver: 'siglent-ssa3021x' });
    const target = { role: 'either', connection: { address: simulator.receiverAddress } };
    const { exchanges } = await openService().call('console.send', { target, commands: ['INIT:CONT?'] });
    expect(exchanges).toEqual([{ command: 'INIT:CONT?', reply: '1', fault: null, errors: null }]);
  });
});

describe('a video filter that ends at 1 MHz', () => {
  test('steps the default resolution bandwidth down', async () => {
    const { configure } = await connect('siglent-ssa3021x');
    expect(await configure()).toMatchObject({ rbwHz: 300e3, vbwHz: 1e6 });
  });

  test('does not change one that was asked for', async () => {
    const { configure } = await connect('siglent-ssa3021x', { options: { rbwHz: 1e6 } });
    await expect(configure()).rejects.toThrow('Lower "rbwHz"');
  });
});

test('a mode that is right is not selected again', async () => {
  const { simulator, configure } = await connect('siglent-sva1032x');
  await configure();
  expect(new Set(simulator.log.filter((message) => /^INST(?!:MEAS)/.test(message)))).toEqual(new Set(['INST?']));
});

test('an ESA that has no modes is asked for its mode only once', async () => {
  const { simulator, configure } = await connect('keysight-esa', { deafTo: /^INST/, options: { timeoutSeconds: 1 } });
  expect(await configure()).toMatchObject({ detector: 'AVER (RMS)' });
  expect(simulator.log.filter((message) => message === 'INST?')).toHaveLength(1);
});

test('a Siglent trace that is cut short at a comma is refused', async () => {
  const cut = (reply) => Buffer.from(`${reply.toString().split(',').slice(0, 500).join(',')}\n`);
  const edit = (reply, message) => (message.startsWith('TRAC:DATA?') ? cut(reply) : reply);
  const { receiver, configure } = await connect('siglent-ssa3021x', { edit });
  await configure();
  await expect(receiver.readPower(1e9, 0.01, neverStopped)).rejects.toThrow('500 points, not 751');
});

test.each(['SSA3032', 'SVA1015', 'SSA3021X Plus'])('the Siglent driver knows the identity %s', (model) => {
  expect(`Siglent Technologies,${model},1234567890,100.01.02.06.01`).toMatch(siglentSsa3000x.identityPattern);
});

test('a DSA815 that was left at its top reference level still gets its preamplifier', async () => {
  const { configure } = await connect('rigol-dsa815', { left: ['DISP:WIN:TRAC:Y:RLEV 20'] });
  expect(await configure()).toMatchObject({ preamp: true, referenceLevelDbm: -40 });
});
