import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../../src-shared/core/errors';
import { JOBS } from './jobs';
import { MAY_TERMINATE, STOP_WANTED, stopped, type Control, type Order, type Report } from './protocol';

const report = (message: Report): void => parentPort?.postMessage(message);

function controlOf(flags: Int32Array): Control {
  let toldPercent = 0;
  const check = (): void => {
    if (Atomics.load(flags, STOP_WANTED)) throw stopped();
  };
  return {
    check,
    step: (done, total) => {
      check();
      const percent = Math.floor((100 * done) / total);
      if (percent > toldPercent) report({ fraction: (toldPercent = percent) / 100 });
    },
    holdsNothing: () => {
      Atomics.store(flags, MAY_TERMINATE, 1);
      check();
    },
  };
}

async function obey({ name, input, flags }: Order): Promise<void> {
  try {
    const control = controlOf(flags);
    control.check();
    report({ value: await JOBS[name as keyof typeof JOBS](input as never, control) });
  } catch (error) {
    report({ error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) } });
  }
}

parentPort?.on('message', (order: Order) => void obey(order));
