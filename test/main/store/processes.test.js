import { randomLcg } from 'd3-random';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, expect, test } from 'vitest';
import { Service } from '../../../src-main/service/service';
import { RADIOS } from '../../../src-main/simulator/radio/traits';
import { startSimulator } from '../../../src-main/simulator/simulator';
import { RECEIVERS, chooseBench, setupOn, transportFor } from '../../support/any-bench';
import { openService, setupFor, simulate } from '../../support/bench';
import { BIN, cli, startCli } from '../../support/cli';
import { databaseAt, inspect } from '../../support/databases';
import { QUICK_RADIO } from '../../support/radio-bench';
import { scratch } from '../../support/scratch';
import { IS_SOAK, SOAK_RUNS } from '../../support/soak';

const KILLS = IS_SOAK ? SOAK_RUNS / 4 : 3;
const KILLED_ON = [...RECEIVERS, ...RADIOS.keys()];
const random = randomLcg(0.6);
const pick = (choices) => choices[Math.floor(choices.length * random())];
/** A slow switch has all 101 points read cold first, and this reaches well into the hot ones. */
const MOST_READINGS = 180;
const tally = { kills: 0, shown: 0, storedButNotYetShown: 0, leftOnUntilNextConnection: 0 };
afterAll(() => IS_SOAK && console.table(tally));

/** The sweep is far longer than the latest kill, so that it cannot finish first on a busy computer. */
const LONG_SWEEP = { sweep: { startHz: 100e6, stopHz: 300e6, points: 101 }, integration: { secondsPerState: 0.01 } };

async function eventsOf(url) {
  const [stream] = await once(get(new URL(`/api/events?token=${url.split('#token=')[1]}`, url)), 'response');
  return createInterface(stream).on('error', () => undefined);
}

test.concurrent.for(
  Array.from({ length: KILLS }, (_, index) => ({
    ...chooseBench(KILLED_ON[index % KILLED_ON.length], pick, { inProcess: false }),
    afterReadings: Math.floor(MOST_READINGS * random()),
    delayMs: Math.floor(10 * random()),
  })),
)(
  'a hard kill $delayMs ms after $afterReadings readings of $receiver with $switching',
  async ({ afterReadings, delayMs, ...choice }, { expect, onTestFinished }) => {
    const { db } = scratch(onTestFinished);
    const bench = { ...choice, transport: transportFor(choice, 'tcp') };
    const simulator = await startSimulator({ ...bench, seed: 1, realTime: false, radio: QUICK_RADIO });
    const setup = setupOn(simulator, bench, { timeoutSeconds: 20, ...LONG_SWEEP });
    const child = spawn(process.execPath, [BIN, 'serve', '--db', db, '--json'], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => (child.kill('SIGKILL'), simulator.close()));
    const died = once(child, 'close');
    const { url } = JSON.parse((await once(createInterface(child.stdout), 'line'))[0]);

    const shown = [];
    let id;
    const events = await eventsOf(url);
    const drained = new Promise((resolve) => events.input.on('close', resolve));
    events.on('line', (line) => {
      const event = line.startsWith('data: ') ? JSON.parse(line.slice(6)) : {};
      if (event.type === 'run-started') id = event.run.id;
      else if (event.type === 'reading') shown.push(event.reading);
      else return;
      if (shown.length === afterReadings) setTimeout(() => child.kill('SIGKILL'), delayMs);
    });
    const answer = fetch(new URL('/api/run.start', url), {
      method: 'POST',
      headers: { Authorization: `Bearer ${url.split('#token=')[1]}` },
      body: JSON.stringify({ kind: 'measurement', setup }),
    });
    expect(await answer.then((response) => response.text()).catch(() => 'cut off')).toBe('cut off');
    expect(await died).toEqual([null, 'SIGKILL']);
    await drained;

    expect(inspect(db, (database) => database.pragma('integrity_check', { simple: true }))).toBe('ok');
    const service = new Service(db);
    onTestFinished(() => service.close());
    expect(await service.call('history.list', { limit: 5, offset: 0 })).toMatchObject([{ id, status: 'aborted' }]);
    const { readings, status } = await service.call('history.get', { id });
    expect([status, shown.length >= afterReadings]).toEqual(['aborted', true]);
    expect(readings.slice(0, shown.length)).toEqual(shown);
    // Nothing can act for a process that was killed, so the next connection must.
    tally.leftOnUntilNextConnection += Number(simulator.sourceOn());
    await service.call('switch.test', { sourceSwitch: setup.sourceSwitch, receiver: setup.receiver });
    expect(simulator.sourceOn()).toBe(false);
    tally.kills++;
    tally.shown += shown.length;
    tally.storedButNotYetShown += readings.length - shown.length;
  },
);

test('the window and the command line measure into one database at once', async () => {
  const { db, write } = scratch();
  const sweep = { ...LONG_SWEEP, sweep: { ...LONG_SWEEP.sweep, points: 40 } };
  const [theirs, ours] = [setupFor(await simulate(), sweep), setupFor(await simulate(), sweep)];
  const service = openService(db);
  const { child, ended } = startCli('measure', write('setup.json', theirs), '--db', db, '--json');
  await once(child.stderr, 'data');
  const runs = [];
  do {
    runs.push(await service.call('run.start', { kind: 'measurement', setup: ours }));
    // Listing closes abandoned runs, and must leave the other process's alone.
    await service.call('history.list', { limit: 1, offset: 0 });
  } while (child.exitCode === null);

  const { status, json } = await ended;
  expect(status).toBe(0);
  // Each of the 40 points is read twice cold and twice hot.
  for (const { id } of [json(), ...runs]) {
    const stored = await service.call('history.get', { id });
    expect([stored.status, stored.readings.length]).toEqual(['complete', 160]);
  }
});

test('the command line refuses a damaged database with status 2, and restores it', async () => {
  const { db, folder } = scratch();
  writeFileSync(db, 'no database '.repeat(500));
  const refused = await cli('history', 'list', '--db', db);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/^noisebench: .*is damaged/)]);
  const restored = await cli('history', 'restore', databaseAt(2, join(folder, 'old.db')), '--db', db, '--json');
  expect(readFileSync(restored.json().setAside, 'utf8')).toBe('no database '.repeat(500));
  expect(await openService(db).call('history.list', { limit: 9, offset: 0 })).toHaveLength(4);
});
