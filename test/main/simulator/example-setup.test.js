import { expect, test } from 'vitest';
import { Session } from '../../../src-main/bench/session';
import { exampleSetup } from '../../../src-main/simulator/example-setup';
import { simulate } from '../../support/bench';
import { neverStopped } from '../../support/transcript';

test.each([
  { receiver: 'tinysa', supply: 'lcus-1' },
  { receiver: 'tinysa-ultra', supply: 'lcus-2' },
  { receiver: 'hp-8563e', supply: 'korad-ka3005p' },
  { receiver: 'hp-8594e' },
  { receiver: 'hp-8970b', transport: 'prologix' },
  { receiver: 'agilent-n8973a' },
  { receiver: 'rs-fsv', transport: 'prologix' },
])('the example set-up for %j opens the bench and reads the end of its sweep', async (options) => {
  const { receiver, sourceSwitch, sweep } = exampleSetup(options, await simulate(options));
  const session = new Session({ signal: neverStopped, power: () => {} });
  try {
    const bench = await session.open(receiver, sourceSwitch);
    await bench.power.set('cold', neverStopped);
    expect((await bench.receiver.readPower(sweep.stopHz, 0.01, neverStopped)).powerDbm).toBeLessThan(0);
  } finally {
    await session.close();
  }
});
