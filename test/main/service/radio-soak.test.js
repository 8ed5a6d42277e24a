/** The soak's runs on software radios. They keep to the wall clock, so they are fewer, and only a few run at once. */
import { randomInt, randomLcg } from 'd3-random';
import { test, vi } from 'vitest';
import { Service } from '../../../src-main/service/service';
import { FAULT_KINDS, FaultInjector } from '../../../src-main/simulator/faults';
import { RADIOS } from '../../../src-main/simulator/radio/traits';
import { startSimulator } from '../../../src-main/simulator/simulator';
import { SUPPLIES, setupOn } from '../../support/any-bench';
import { QUICK_RADIO, stallingRelay } from '../../support/radio-bench';
import { scratch } from '../../support/scratch';
import { CONDITIONS, IS_SOAK, SOAK_RUNS, disturbedRunJudge } from '../../support/soak';

vi.setConfig({ maxConcurrency: 3 });

const TIMEOUT_SECONDS = 2;
/** Three points, each read twice cold and twice hot. */
const READINGS = 12;
const SECONDS_PER_STATE = 0.2;
/** Low rates keep the work of both ends small. */
const RATES_HZ = { 'rtl-sdr': 1.024e6, 'sdrplay-rsp': 1.536e6 };

/** A radio never replies, so the faults of its link are those of a stream. */
const STREAM_FAULTS = {
  'dropped stream': ({ radio }) => radio.dropClient(),
  'another client': ({ radio }) => {
    radio.dropClient();
    Object.assign(radio.settings, { gainDb: 20.7, centreHz: 50e6, sampleRateHz: 2.048e6, tunerAgc: true });
  },
  backlog: (_, relay) => relay.stall(),
  'stalled stream': (_, relay) => relay.stall(3000 * TIMEOUT_SECONDS),
  undisturbed: () => {},
};
/** These strike the supply or, at one of its messages, the bench. */
const OTHER_FAULTS = FAULT_KINDS.filter((kind) => kind !== 'knob');
const KINDS = [...Object.keys(STREAM_FAULTS), ...Object.keys(CONDITIONS), ...OTHER_FAULTS];

const judge = disturbedRunJudge();
const random = randomInt.source(randomLcg(0.23));

function scenario(seed) {
  const pick = (choices) => choices[random(choices.length)()];
  const kind = KINDS[seed % KINDS.length];
  return {
    seed,
    kind,
    receiver: [...RADIOS.keys()][Math.floor(seed / KINDS.length) % RADIOS.size],
    // A relay has no current limit, and gets too few messages to be struck.
    supply: pick(SUPPLIES.filter((supply) => !(OTHER_FAULTS.includes(kind) && supply.startsWith('lcus')))),
    moment: random(1000)() / 1000,
  };
}

test.concurrent.for(Array.from({ length: IS_SOAK ? Math.ceil(SOAK_RUNS / 20) : 1 }, (_, seed) => scenario(seed)))(
  '$seed: $kind on $receiver with $supply',
  async ({ seed, kind, moment, ...bench }, { expect, onTestFinished }) => {
    const injector = new FaultInjector(seed);
    const model = CONDITIONS[kind]?.(moment);
    const simulator = await startSimulator({ ...bench, seed, model, radio: QUICK_RADIO, wrap: injector.wrap });
    const relay = await stallingRelay(simulator, onTestFinished);
    const service = new Service(scratch(onTestFinished).db);
    onTestFinished(() => service.close().then(simulator.close));
    const setup = setupOn({ ...simulator, receiverAddress: relay.address }, bench, {
      timeoutSeconds: TIMEOUT_SECONDS,
      integration: { secondsPerState: SECONDS_PER_STATE },
    });
    Object.assign(setup.receiver, { sampleRateHz: RATES_HZ[bench.receiver], gainDb: 42.1 });
    // Behind the relay the service cannot find the simulator's hands.
    simulator.setPath('through');
    expect((await service.call('run.start', { kind: 'calibration', setup })).status).toBe('complete');
    simulator.setPath('dut');

    const strike = () =>
      OTHER_FAULTS.includes(kind)
        ? injector.arm({ kind, role: 'supply', messages: 1, afterMessages: 0, lateMs: 1000 * TIMEOUT_SECONDS + 600 })
        : STREAM_FAULTS[kind]?.(simulator, relay);
    const readingsBefore = moment * (READINGS - 1);
    const shown = [];
    service.subscribe(({ type, reading }) => {
      if (type === 'reading' && shown.push(reading) === Math.floor(readingsBefore) + 1)
        setTimeout(strike, 500 * SECONDS_PER_STATE * (readingsBefore % 1));
    });
    const { id } = await service.call('run.start', { kind: 'measurement', setup });

    const stored = await service.call('history.get', { id });
    const isPassing = !model && !/overload|stuck|limit/.test(kind);
    judge(
      { name: `${seed}: ${kind} on ${bench.receiver} at ${moment}`, kind, isPassing, simulator, stored, shown },
      expect,
    );
  },
);
