import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { exampleSetup } from '../../src-main/simulator/example-setup';
import { setupFor } from './bench';

/** The small blocks of the librtlsdr fork and a fast tuner, so that a reading has little dead time. */
export const QUICK_RADIO = { blockBytes: 16_384, retuneSeconds: 0.005 };

const STALL_MS = 400;

/** One frequency, whose band holds the crystal's 15th harmonic. */
export function radioSetup(simulator, changes = {}) {
  const { receiver, sourceSwitch } = exampleSetup({ receiver: 'rtl-sdr' }, simulator);
  return setupFor(simulator, {
    sourceSwitch,
    sweep: { frequenciesHz: [432.2e6] },
    integration: { secondsPerState: 0.1 },
    ...changes,
    receiver: { ...receiver, ...changes.receiver },
  });
}

/** A network on the way to the radio, which can hold its samples, or the commands, back for a while. */
export async function stallingRelay({ receiverAddress }, onFinished = onTestFinished) {
  let far;
  let delayMs = 0;
  const server = createServer({ noDelay: true }, (near) => {
    const own = (far = connect({ host: '127.0.0.1', port: Number(receiverAddress.split(':')[1]), noDelay: true }));
    near.on('data', (bytes) => (delayMs ? setTimeout(() => own.write(bytes), delayMs) : own.write(bytes)));
    own.on('data', (bytes) => near.write(bytes));
    for (const socket of [near, own]) socket.on('error', () => {}).on('close', () => [near.destroy(), own.destroy()]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onFinished(() => void server.close());
  return {
    address: `127.0.0.1:${server.address().port}`,
    delayCommands: (ms) => void (delayMs = ms),
    stall(ms = STALL_MS) {
      const stalled = far.pause();
      setTimeout(() => stalled.resume(), ms);
    },
  };
}
