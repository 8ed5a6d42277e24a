import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openService } from '../support/bench';
import { startCli } from '../support/cli';
import { slowBench, storeSweep, until } from '../support/long-run';
import { scratch } from '../support/scratch';

test('under `serve`, the 28 V is off within 0.5 s of Stop all through an xlsx export of 10,001 points', async () => {
  const { db } = scratch();
  storeSweep(openService(db), 'long', 10_001);
  const { simulator, setup } = await slowBench();
  const { output } = startCli('serve', '--json', '--db', db);
  const { url } = await until(() => JSON.parse(output.stdout));
  const headers = { Authorization: `Bearer ${url.split('#token=')[1]}` };
  const call = async (method, request) =>
    (await fetch(new URL(`/api/${method}`, url), { method: 'POST', headers, body: JSON.stringify(request) })).json();

  let reply;
  void call('history.export', { id: 'long', format: 'xlsx' }).then((given) => (reply = given));
  const timesMs = [];
  while (!reply) {
    const run = call('run.start', { kind: 'measurement', setup });
    await until(() => expect(simulator.sourceOn()).toBe(true));
    const startMs = performance.now();
    void call('run.stop', {});
    while (simulator.sourceOn()) await sleep(1);
    timesMs.push(performance.now() - startMs);
    await run;
  }
  console.log(`Stop during an export: ${timesMs.length} times, the slowest ${Math.max(...timesMs).toFixed(0)} ms`);
  expect(reply.ok).toBe(true);
  expect(Math.max(...timesMs)).toBeLessThan(500);
});
