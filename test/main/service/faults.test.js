import { randomInt, randomLcg } from 'd3-random';
import { expect, test, vi } from 'vitest';
import { Service } from '../../../src-main/service/service';
import { FAULT_KINDS, FaultInjector } from '../../../src-main/simulator/faults';
import { startSimulator } from '../../../src-main/simulator/simulator';
import { RECEIVERS, acquisitionFor, answerPrompts, chooseBench, setupOn, transportFor } from '../../support/any-bench';
import { setupFor } from '../../support/bench';
import { scratch } from '../../support/scratch';
import { CONDITIONS, IS_SOAK, SOAK_RUNS, disturbedRunJudge } from '../../support/soak';

vi.mock('serialport', async (original) => (await import('../../support/modem-ports')).withModemPorts(await original()));

const TIMEOUT_SECONDS = 0.6;
const KINDS = [...FAULT_KINDS, ...Object.keys(CONDITIONS)];
const RUNS = IS_SOAK ? SOAK_RUNS : 2 * KINDS.length;

const judge = disturbedRunJudge();

// One stream for all: neighbouring seeds of this generator start with nearly the same numbers.
const random = randomInt.source(randomLcg(0.42));

function scenario(seed) {
  const pick = (choices) => choices[random(choices.length)()];
  const kind = KINDS[seed % KINDS.length];
  // The short run keeps to two analyzers that need no waiting in real time.
  const choose = () => chooseBench(pick(IS_SOAK ? RECEIVERS : ['rs-fsv', 'keysight-n9020a']), pick);
  const suits = ({ supply }) =>
    (IS_SOAK || !/korad|lcus/.test(supply)) && (kind !== 'current-limit' || /^(?!lcus)./.test(supply ?? ''));
  let bench = choose();
  while (!suits(bench)) bench = choose();
  // A pseudo-terminal can neither be dropped nor flushed of an endless reply, as a real port can by unplugging it.
  const mustBeTcp = /dropped|endless/.test(kind) || process.platform === 'win32';
  return {
    seed,
    kind,
    ...bench,
    acquisition: acquisitionFor(bench, Math.floor(seed / KINDS.length)),
    transport: transportFor(bench, mustBeTcp ? 'tcp' : pick(['tcp', 'tcp', 'pty'])),
    role: bench.supply && !/knob/.test(kind) ? pick(['receiver', 'receiver', 'supply']) : 'receiver',
    moment: random(1000)() / 1000,
    messages: pick([1, 1, 3, Infinity]),
  };
}

test.concurrent.for(Array.from({ length: RUNS }, (_, seed) => scenario(seed)))(
  '$seed: $kind in the $role of $receiver, $acquisition, with $switching over $transport, for $messages messages',
  async ({ seed, kind, role, moment, messages, ...bench }, { expect, onTestFinished }) => {
    const injector = new FaultInjector(seed);
    const model = CONDITIONS[kind]?.(moment);
    const simulator = await startSimulator({ ...bench, seed, model, realTime: false, wrap: injector.wrap });
    const service = new Service(scratch(onTestFinished).db);
    onTestFinished(() => service.close().then(simulator.close));
    answerPrompts(service);
    const start = (kind, timeoutSeconds) =>
      service.call('run.start', { kind, setup: setupOn(simulator, bench, { timeoutSeconds }) });

    const shown = [];
    const counts = {};
    service.subscribe((event) => {
      if (event.type === 'reading') {
        shown.push(event.reading);
        counts.last = injector.messageCount[role];
      }
      if (event.type !== 'run-started') return;
      shown.length = 0;
      // The calibration tells how many messages a sweep takes, and so where in the measurement the moment lies.
      if (event.run.kind === 'calibration') counts.first = injector.messageCount[role];
      else if (!model)
        injector.arm({
          kind,
          role,
          messages,
          afterMessages: Math.floor(moment * (counts.last - counts.first)),
          // Past the timeout, and the half second more that a sweep is allowed.
          lateMs: 1000 * TIMEOUT_SECONDS + 600,
        });
    });
    expect((await start('calibration', 10)).status).toBe('complete');
    // Only a fault that has to be waited out needs the short timeout. A reply in many fragments can outlast it.
    const isWaitedOut = !model && !/fragments|overload|stuck|limit|knob/.test(kind);
    const measure = () => start('measurement', isWaitedOut ? TIMEOUT_SECONDS : 10);
    // No fault is armed until the run has begun, but a busy computer can outlast so short a timeout.
    const run = await measure().catch(measure);

    const stored = await service.call('history.get', { id: run.id });
    const isPassing = (isWaitedOut && messages === 1) || kind === 'fragments';
    const name = `${seed}: ${kind} on ${bench.receiver} at ${moment}`;
    judge({ name, kind, isPassing, simulator, stored, shown }, expect);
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
