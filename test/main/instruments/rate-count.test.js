import { expect, test } from 'vitest';
import { FreshSamples } from '../../../src-main/instruments/sdr/fresh-samples';

const RATE_HZ = 1_536_000;
const PIECE_MS = 20;

/** Checks the rate of a stream whose samples arrive at `paceAt(seconds)` times the rate asked for. No time passes. */
async function checkRate(paceAt) {
  const stream = {
    send: async () => {},
    async listen([count]) {
      for (let atMs = 0; count(Buffer.alloc(0)) === null; atMs += PIECE_MS)
        stream.clock.add((2 * RATE_HZ * paceAt(atMs / 1000) * PIECE_MS) / 1000, atMs);
    },
  };
  const samples = new FreshSamples(stream, { lacksCounter: true, commandSeconds: 0 });
  samples.take = async () => {};
  await samples.setRate(RATE_HZ);
  return samples.checkRate();
}

test.each([
  ['a backlog that drains', (seconds) => (seconds < 2.5 ? 1.5 : 1)],
  ['a hold-up that is made good', (seconds) => (seconds < 4 ? 0.9 : seconds < 5 ? 1.4 : 1)],
])('%s is not taken for another rate', async (_, paceAt) => {
  await expect(checkRate(paceAt)).resolves.toBeUndefined();
});

test.each([
  [0.5, '768 kHz'],
  [1.04, '1.6 MHz'],
  [1.5, '2.3 MHz'],
])('%s times the rate, for good, is refused', async (pace, named) => {
  await expect(checkRate(() => pace)).rejects.toThrow(`about ${named} arrives`);
});
