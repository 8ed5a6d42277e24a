import { expect, test } from 'vitest';
import { Connections } from '../../src-main/bench/connections';
import { asText } from '../../src-main/instruments/replies';
import { computeResult } from '../../src-shared/result/result';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from './bench';
import { neverStopped } from './transcript';

/** Sends messages to a simulated analyzer as another program would, and gives the replies to the queries among them. */
export async function converse(simulator, messages) {
  const connections = new Connections({ signal: neverStopped });
  try {
    const link = connections.linkTo({ address: simulator.receiverAddress });
    const replies = [];
    for (const message of messages) {
      if (message.includes('?')) replies.push(await link.query(message, asText));
      else await link.write(message);
    }
    await link.query('*IDN?', asText);
    return replies;
  } finally {
    await connections.close();
  }
}

async function measureAfter({ personality, setup, toleranceDb, rbwHz }, state, commands, service) {
  const model = { supplyRiseSeconds: 1e-4, supplyFallSeconds: 1e-4 };
  const simulator = await simulate({ receiver: personality, model });
  const queries = commands.map((command) => `${command.split(' ')[0]}?`);
  const left = await converse(
    simulator,
    commands.flatMap((command, index) => [command, queries[index]]),
  );

  // At this frequency a span that was left wide cannot stay centred.
  const sweep = { frequenciesHz: [400e6] };
  const sourceSwitch = { address: simulator.supplyAddress };
  const run = await calibrateAndMeasure(service, setupFor(simulator, { ...setup, sweep, sourceSwitch }));
  expect(worstErrorDb(simulator, computeResult(run).points), state).toBeLessThan(toleranceDb);
  expect(run.instruments.receiver.settings.rbwHz, state).toBe(rbwHz);
  // A setting that reads as it did was either never taken or never undone.
  const now = await converse(simulator, queries);
  expect(commands.filter((_, index) => now[index] === left[index])).toEqual([]);
}

/**
 * Declares a test for each case made by `scpiCase`. It measures from each left-over state and from all at once, on
 * benches that run side by side because a change of mode is waited out in real time.
 */
export function testLeftOverStates(cases) {
  test.each(cases)(
    '$personality measures the amplifier however it was left',
    async (each) => {
      const states = Object.entries(each.leftOvers).map(([state, command]) => [state, [command]]);
      expect(states).not.toEqual([]);
      states.push(['all at once', Object.values(each.leftOvers)]);
      await Promise.all(states.map(([state, commands]) => measureAfter(each, state, commands, openService())));
    },
    60_000,
  );
}
