import { vi } from 'vitest';
import { History } from '../../src-main/store/history';
import { setupFor, simulate } from './bench';
import { storedRun } from './stored-run';

export const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

/** A simulated bench in real time, and a set-up that keeps it busy for minutes. */
export async function slowBench(options = {}, changes = () => ({})) {
  const simulator = await simulate({ realTime: true, ...options });
  const sweep = { startHz: 1e8, stopHz: 1e9, points: 300 };
  return { simulator, setup: setupFor(simulator, { sweep, ...changes(simulator) }) };
}

export function storeSweep(service, id, points) {
  const frequenciesHz = Array.from({ length: points }, (_, index) => 1e9 + index * 1e5);
  new History(service.database).import(storedRun(id, { frequenciesHz }));
}
