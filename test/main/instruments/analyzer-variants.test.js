import { expect, test } from 'vitest';
import { Connections } from '../../../src-main/bench/connections';
import { simulate } from '../../support/bench';
import { neverStopped } from '../../support/transcript';

/** Sets up a simulated analyzer that hears `change(message)`, and that `before` has been sent to. */
async function configure(receiver, { commands, change = (message) => message, before = [] }) {
  let analyzer;
  const wrap = (device, role) =>
    role === 'receiver' ? (analyzer = { ...device, handle: (message) => device.handle(change(message)) }) : device;
  const simulator = await simulate({ receiver, wrap });
  for (const message of before) await analyzer.handle(message);
  const connections = new Connections({ signal: neverStopped });
  const { instrument } = await connections.receiver({
    address: simulator.receiverAddress,
    timeoutSeconds: 1,
    commands,
  });
  await instrument.configure(neverStopped).finally(() => connections.close());
  return analyzer;
}

test.each([
  ['selectMode', '', /^INST\b/],
  ['traceMode', 'DISPlay:TRAC:MODE WRIT', /^DISP:TRAC1?:MODE/],
])('an override of %s is enough for an analyzer that lacks its query too', async (name, command, lacked) => {
  const change = (message) => message.replace(lacked, 'NO:SUCH');
  await expect(configure('rs-fsv', { commands: { [name]: command }, change })).resolves.toBeDefined();
});

test('a query that is answered still judges an overridden command', async () => {
  const commands = { traceMode: 'DISP:TRAC:MODE MAXH' };
  await expect(configure('rs-fsv', { commands })).rejects.toThrow(/kept its "MAXH" trace mode/);
});

test('a Siglent left measuring channel power goes to zero span', async () => {
  const analyzer = await configure('siglent-ssa3021x', { before: ['INST:MEAS CHP'] });
  expect(Number(String(await analyzer.handle('FREQ:SPAN?')))).toBe(0);
});
