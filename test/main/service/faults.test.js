import { randomInt, randomLcg } from 'd3-random';
import { afterAll, expect, test } from 'vitest';
import { Service } from '../../../src-main/service/service';
import { FAULT_KINDS, FaultInjector } from '../../../src-main/simulator/faults';
import { startSimulator } from '../../../src-main/simulator/simulator';
import { computeResult } from '../../../src-shared/result/result';
import { setupFor, worstErrorDb } from '../../support/bench';
import { scratch } from '../../support/scratch';

// `npm run soak` runs 500.
const RUNS = import.meta.env.MODE === 'soak' ? 500 : 2 * FAULT_KINDS.length;
const TIMEOUT_SECONDS = 0.6;
// 0.5 s in 1 MHz scatters a noise figure by 0.009 dB and a gain by 0.011 dB, so this is over 5 sigma.
const TOLERANCE_DB = 0.06;
const RECEIVERS = ['rs-fsv', 'keysight-n9020a'];

const tally = {};
afterAll(() => import.meta.env.MODE === 'soak' && console.table(tally));

// One stream for all: neighbouring seeds of this generator start with nearly the same numbers.
const random = randomInt.source(randomLcg(0.42));

function scenario(seed) {
  const pick = (choices) => choices[random(choices.length)()];
  const kind = FAULT_KINDS[seed % FAULT_KINDS.length];
  const useSupply = kind === 'current-limit' || pick([true, false]);
  const lasting = pick([1, 1, 3, Infinity]);
  return {
    seed,
    kind,
    useSupply,
    receiver: pick(RECEIVERS),
    // A pseudo-terminal can neither be dropped nor flushed of an endless reply, as a real port can by unplugging it.
    transport: /dropped|endless/.test(kind) || process.platform === 'win32' ? 'tcp' : pick(['tcp', 'pty']),
    role: useSupply ? pick(['receiver', 'receiver', 'supply']) : 'receiver',
    moment: random(1000)() / 1000,
    messages: lasting,
  };
}

test.concurrent.for(Array.from({ length: RUNS }, (_, seed) => scenario(seed)))(
  '$seed: $kind in the $role over $transport, for $messages messages',
  async ({ seed, kind, useSupply, receiver, transport, role, moment, messages }, { expect, onTestFinished }) => {
    const injector = new FaultInjector(seed);
    const simulator = await startSimulator({ seed, realTime: false, receiver, transport, wrap: injector.wrap });
    const service = new Service(scratch(onTestFinished).db);
    onTestFinished(() => service.close().then(simulator.close));
    const setupWith = (timeoutSeconds) =>
      setupFor(simulator, {
        receiver: { timeoutSeconds },
        sourceSwitch: useSupply ? { address: simulator.supplyAddress, timeoutSeconds } : { driver: 'receiver' },
      });

    const shown = [];
    let counts;
    service.subscribe((event) => {
      if (event.type === 'reading') shown.push(event.reading);
      if (event.type !== 'run-started') return;
      shown.length = 0;
      // The calibration tells how many messages a sweep takes, and so where in the measurement the moment lies.
      if (event.run.kind === 'calibration') counts = { before: injector.messageCount[role] };
      else
        injector.arm({
          kind,
          role,
          messages,
          afterMessages: Math.floor(moment * counts.sweep),
          // Past the timeout, and the half second more that a sweep is allowed.
          lateMs: 1000 * TIMEOUT_SECONDS + 600,
        });
    });
    await service.call('run.start', { kind: 'calibration', setup: setupWith(10) });
    counts.sweep = injector.messageCount[role] - counts.before;
    // Only a fault that has to be waited out needs the short timeout. A reply in many fragments can outlast it.
    const timeoutSeconds = /fragments|overload|stuck|limit/.test(kind) ? 10 : TIMEOUT_SECONDS;
    const measure = () => service.call('run.start', { kind: 'measurement', setup: setupWith(timeoutSeconds) });
    // No fault is armed until the run has begun, but a busy computer can outlast so short a timeout.
    const run = await measure().catch(measure);

    const stored = await service.call('history.get', { id: run.id });
    const { status, corrected, points, warnings } = computeResult(stored);
    const codes = warnings.map(({ code }) => code);
    const unflagged = points.filter((point) => point.flags.length === 0);
    expect(corrected).toBe(true);
    expect(stored.readings).toEqual(shown);
    expect(status === 'complete' ? points.length === 3 : status === 'failed' && codes.includes('run-failed')).toBe(
      true,
    );
    for (const point of unflagged) {
      expect(worstErrorDb(simulator, [point])).toBeLessThan(TOLERANCE_DB);
      expect(worstErrorDb(simulator, [point], 'gainDb')).toBeLessThan(TOLERANCE_DB);
    }
    expect(!simulator.sourceOn() || codes.includes('power-unconfirmed')).toBe(true);
    const passing = messages === 1 && !/overload|stuck|limit/.test(kind);
    if (passing || kind === 'fragments') expect([status, unflagged.length]).toEqual(['complete', 3]);

    const outcome =
      status === 'failed'
        ? 'failed'
        : unflagged.length < 3
          ? 'flagged'
          : codes.includes('recovered')
            ? 'recovered'
            : 'unharmed';
    tally[kind] ??= { unharmed: 0, recovered: 0, flagged: 0, failed: 0 };
    tally[kind][outcome]++;
  },
);

test('a source that a killed process left on goes off before anything else is sent', async ({ onTestFinished }) => {
  const devices = {};
  const simulator = await startSimulator({ realTime: false, wrap: (device, role) => (devices[role] = device) });
  const service = new Service(scratch().db);
  onTestFinished(() => service.close().then(simulator.close));
  await devices.supply.handle(':SOUR1:VOLT 28;:OUTP CH1,ON');
  expect(simulator.sourceOn()).toBe(true);
  const setup = setupFor(simulator, {
    receiver: { driver: 'none' },
    sourceSwitch: { address: simulator.supplyAddress },
  });
  await expect(service.call('run.start', { kind: 'calibration', setup })).rejects.toThrow('no receiver driver');
  expect(simulator.log.find((message) => !message.includes('?'))).toBe(':OUTP CH1,OFF');
  expect(simulator.sourceOn()).toBe(false);
});
