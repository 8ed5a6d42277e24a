/** The rtl-tcp driver on a bench that disturbs it. */
import { expect, onTestFinished, test } from 'vitest';
import { Session } from '../../../src-main/bench/session';
import { CU8 } from '../../../src-shared/noise/samples/encoding';
import { NoiseMeter } from '../../../src-shared/noise/samples/noise-meter';
import { computeResult } from '../../../src-shared/result/result';
import { sdrDemoSetup } from '../../../src-shared/setup/demo';
import { sampledReading } from '../../../src-shared/setup/sampled-reading';
import { calibrateAndMeasure, openService, simulate, worstErrorDb } from '../../support/bench';
import { QUICK_RADIO, radioSetup, stallingRelay } from '../../support/radio-bench';
import { ENCODE, radioValues } from '../../support/radio-samples';
import { neverStopped } from '../../support/transcript';

/** 0.1 s in 0.8 MHz scatters a noise figure by 0.024 dB. Samples of the other state would be worth several dB. */
const TOLERANCE_DB = 0.12;

/** Loads behind a relay, because a noise source would be watched for seconds, in real time, for its warm-up. */
const LOADS = { hotK: 9900, coldK: 296.5 };

const simulateRadio = ({ radio, model } = {}) =>
  simulate({ receiver: 'rtl-sdr', radio: { ...QUICK_RADIO, ...radio }, model: { ...LOADS, ...model } });
/** The low rate keeps the work of both ends small. */
const loadsSetup = (simulator, { receiver, ...changes } = {}) =>
  radioSetup(simulator, { source: LOADS, receiver: { sampleRateHz: 1.024e6, gainDb: 42.1, ...receiver }, ...changes });

function expectTruth(simulator, run) {
  const { points } = computeResult(run);
  expect([run.status, points.flatMap(({ flags }) => flags)]).toEqual(['complete', []]);
  expect(worstErrorDb(simulator, points)).toBeLessThan(TOLERANCE_DB);
  expect(worstErrorDb(simulator, points, 'gainDb')).toBeLessThan(2 * TOLERANCE_DB);
}

test.each([
  ['with the counter', true],
  ['without the counter', false],
])('a backlog at each switching enters no reading, %s', async (_, hasCounter) => {
  const simulator = await simulateRadio({ radio: { hasCounter } });
  const relay = await stallingRelay(simulator);
  const service = openService();
  const setup = loadsSetup(simulator, { receiver: { address: relay.address } });
  simulator.setPath('through');
  await service.call('run.start', { kind: 'calibration', setup });
  simulator.setPath('dut');
  let stalls = 0;
  service.subscribe(({ type }) => type === 'reading' && ++stalls && relay.stall());
  expectTruth(simulator, await service.call('run.start', { kind: 'measurement', setup }));
  expect(stalls).toBeGreaterThan(1);
});

test('a retune that comes late lets in neither the old frequency nor the counter', async () => {
  const simulator = await simulateRadio();
  const relay = await stallingRelay(simulator);
  const session = new Session({ signal: neverStopped, power: () => {} });
  onTestFinished(() => session.close());
  const { receiver } = await session.openUnswitched(
    loadsSetup(simulator, { receiver: { address: relay.address } }).receiver,
  );
  const read = (frequencyHz) => receiver.readPower(frequencyHz, 0.05, neverStopped);
  const prompt = await read(435e6);
  // Below its range the simulated tuner hears nothing.
  simulator.radio.settings.centreHz = 1e6;
  relay.delayCommands(500);
  const [late, next] = [await read(436e6), await read(435e6)];
  relay.delayCommands(0);
  for (const { powerDbm, overload } of [late, next]) {
    expect(overload).toBe(false);
    expect(Math.abs(powerDbm - prompt.powerDbm)).toBeLessThan(0.15);
  }
});

test('an AGC that stays on stops the run before the supply is switched on', async () => {
  const simulator = await simulateRadio({ radio: { agcStuck: true } });
  // As a killed run of the same set-up leaves it.
  simulator.radio.settings.biasTee = true;
  const setup = loadsSetup(simulator, { receiver: { biasTee: true } });
  await expect(openService().call('run.start', { kind: 'calibration', setup })).rejects.toThrow('AGC');
  expect(simulator.radio.settings.biasTee).toBe(false);
  expect(simulator.log.filter((message) => /OUTP.*ON/.test(message))).toEqual([]);
});

test('carriers that hold more power than the noise are left out', async () => {
  // The cold amplifier gives −99 dBm in the band.
  const carriers = [432.05e6, 432.4003e6].map((frequencyHz) => ({ frequencyHz, levelDbm: -95 }));
  const simulator = await simulateRadio({ model: { carriers } });
  expectTruth(simulator, await calibrateAndMeasure(openService(), loadsSetup(simulator)));
});

test.each([
  ['mostly-interference', 8, Array.from({ length: 80 }, (_, tooth) => [-0.39 + 0.0071 * tooth, 2.5])],
  ['too-few-counts', 1, []],
])('samples flag their point %s, here and after a bundle', async (flag, coldCounts, tones) => {
  const readingOf = (state, rms) => {
    const meter = new NoiseMeter({ format: CU8, sampleRateHz: 2.4e6 });
    meter.add(ENCODE.cu8(radioValues({ samples: 2 ** 14, rms, tones })));
    return { frequencyHz: 432e6, state, elapsedSeconds: null, ...sampledReading(meter.result()) };
  };
  const readings = [readingOf('cold', coldCounts), readingOf('hot', 2 * coldCounts)];
  const [service, other] = [openService(), openService()];
  const setup = { source: { enr: 15.2, coldK: 296.5 }, dut: {}, losses: { atSource: [], beforeDut: [], afterDut: [] } };
  const { id } = await service.call('history.import', { setup, readings, calibrationReadings: null, warnings: [] });
  await other.call('bundle.merge', { base64: (await service.call('bundle.export', { ids: [id] })).base64 });
  for (const each of [service, other]) {
    const run = await each.call('history.get', { id });
    expect(run.readings).toEqual(readings);
    expect(computeResult(run).points[0].flags).toContain(flag);
  }
});

test('a dropped connection is mended, with the gain that another client changed meanwhile', async () => {
  const simulator = await simulateRadio();
  const service = openService();
  const setup = loadsSetup(simulator, { receiver: { biasTee: true } });
  await service.call('run.start', { kind: 'calibration', setup });
  let readings = 0;
  service.subscribe(({ type }) => {
    if (type !== 'reading' || ++readings !== 1) return;
    simulator.radio.dropClient();
    Object.assign(simulator.radio.settings, { gainDb: 20.7, centreHz: 100e6 });
  });
  const run = await service.call('run.start', { kind: 'measurement', setup });
  expectTruth(simulator, run);
  expect(run.warnings.map(({ code }) => code)).toContain('recovered');
  expect(simulator.radio.settings.biasTee).toBe(false);
});

test.each([
  ['Stop', (service) => service.call('run.stop', {})],
  ['closing', (service) => service.close()],
  ['Stop on a dropped connection', (service, { radio }) => (radio.dropClient(), service.call('run.stop', {}))],
])('the bias tee and the supply go off after %s', async (_, leave) => {
  const simulator = await simulateRadio();
  const service = openService();
  const setup = loadsSetup(simulator, { receiver: { biasTee: true }, sweep: { frequenciesHz: [400e6, 500e6] } });
  const hot = Promise.withResolvers();
  service.subscribe(({ type, reading }) => type === 'reading' && reading.state === 'hot' && hot.resolve());
  const run = service.call('run.start', { kind: 'calibration', setup });
  await Promise.race([hot.promise, run]);
  expect(simulator.radio.settings.biasTee).toBe(true);
  await leave(service, simulator);
  await run;
  expect([simulator.radio.settings.biasTee, simulator.sourceOn()]).toEqual([false, false]);
});

test('the bias tee goes off after a refusal, and one that was left on goes off unless asked for', async () => {
  const simulator = await simulateRadio();
  const service = openService();
  const beyond = loadsSetup(simulator, { receiver: { biasTee: true }, sweep: { frequenciesHz: [2.4e9] } });
  const refusal = await service.call('run.start', { kind: 'calibration', setup: beyond }).catch((error) => error);
  expect(refusal.message ?? JSON.stringify(refusal.warnings)).toMatch('1.766 GHz');
  expect(simulator.radio.settings.biasTee).toBe(false);

  simulator.radio.settings.biasTee = true;
  await service.call('run.start', { kind: 'calibration', setup: loadsSetup(simulator) });
  expect(simulator.radio.settings.biasTee).toBe(false);
});

test('the demo has a radio and a supply, which no real receiver may borrow', async () => {
  const service = openService();
  const { receiver, sourceSwitch } = sdrDemoSetup();
  expect((await service.call('receiver.test', { receiver })).identity).toBe('rtl_tcp, R820T');
  expect((await service.call('switch.test', { receiver, sourceSwitch })).identity).toMatch('DP832');
  const { receiverAddress: address } = await simulate();
  const borrowed = service.call('bench.check', { receiver: { address }, sourceSwitch, frequencyHz: 500e6 });
  await expect(borrowed).rejects.toThrow('The demo supply works only with the demo receiver.');
});
