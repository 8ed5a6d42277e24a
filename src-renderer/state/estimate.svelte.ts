import { quickerAcquisition, type RunEstimate } from '../../src-shared/api/estimate';
import { call } from '../host';
import { afterPaint } from './after-paint';
import { bench } from './bench.svelte';
import { Task } from './task.svelte';
import { workspace } from './workspace.svelte';

/** How long the working set-up's runs will take. */
export const estimate = new Task<RunEstimate>();

/** Asks for the estimate, and gives a new bench the quicker acquisition once its driver is known. */
async function ask(when?: Promise<void>): Promise<RunEstimate> {
  const { setup } = workspace;
  const driver = bench.identities.get(setup.receiver?.address ?? '')?.driver;
  await when;
  const answer = await call('run.estimate', { setup, driver });
  const quicker = answer.driver === null ? 'stepped' : quickerAcquisition(answer);
  if (workspace.isNewBench && workspace.setup === setup && quicker !== answer.acquisition)
    workspace.setAcquisition(quicker);
  return answer;
}

/** Run this in an effect. */
export function refreshEstimate(): void {
  void bench.logRevision;
  if (workspace.obstacle) estimate.reset();
  else void estimate.run(() => ask(afterPaint()));
}

/** Fixes a new bench's acquisition before its first run. Only the receiver can tell whether it sweeps, so it may be asked. */
export async function settleAcquisition(): Promise<void> {
  const { receiver } = workspace.setup;
  if (!workspace.isNewBench || !receiver) return;
  const answer = await ask();
  if (answer.driver === null && quickerAcquisition(answer) === 'swept') {
    bench.identities.set(receiver.address, await call('receiver.test', { receiver }));
    await ask();
  }
  workspace.isNewBench = false;
}
