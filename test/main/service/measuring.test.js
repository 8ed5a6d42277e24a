import { expect, test } from 'vitest';
import { computeResult } from '../../../src-shared/result/result';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from '../../support/bench';
import { scratch } from '../../support/scratch';

const measure = (service, setup) => service.call('run.start', { kind: 'measurement', setup });
const calibrate = (service, setup) => service.call('run.start', { kind: 'calibration', setup });

test('a measurement through the supply finds the truth, and reopens whole from the log', async () => {
  const simulator = await simulate();
  const { db } = scratch();
  const setup = setupFor(simulator, { sourceSwitch: { address: simulator.supplyAddress } });
  const run = await calibrateAndMeasure(openService(db), setup);
  const { points, warnings } = computeResult(run);
  expect(worstErrorDb(simulator, points)).toBeLessThan(0.05);
  expect(worstErrorDb(simulator, points, 'gainDb')).toBeLessThan(0.05);
  expect(warnings).toEqual([]);
  expect(simulator.sourceOn()).toBe(false);
  expect(run).toMatchObject({ simulated: true, instruments: { sourceSwitch: { driver: 'rigol-dp800' } } });
  expect(await openService(db).call('history.get', { id: run.id })).toEqual(run);
});

test('each reading is in the log by the time that it is shown', async () => {
  const simulator = await simulate();
  const { db } = scratch();
  const [service, other] = [openService(db), openService(db)];
  const seen = [];
  service.subscribe((event) => event.type === 'reading' && seen.push(other.call('history.get', { id: event.runId })));
  await measure(service, setupFor(simulator));
  const stored = (await Promise.all(seen)).map((run) => [run.status, run.readings.length]);
  expect(stored.slice(0, 3)).toEqual([1, 2, 3].map((count) => ['running', count]));
});

test('a calibration lapses with the settings or the span, and an older one that fits is used', async () => {
  const simulator = await simulate();
  const service = openService();
  const first = await calibrate(service, setupFor(simulator));
  const wider = await measure(service, setupFor(simulator, { sweep: { frequenciesHz: [2e9] } }));
  expect(wider.warnings[0].message).toMatch('covers 400 MHz to 1.2 GHz; 2 GHz is outside');
  expect(computeResult(wider)).toMatchObject({ corrected: false, points: [{ gainDb: null }] });

  const padded = setupFor(simulator, { receiver: { attenuationDb: 10 } });
  expect((await measure(service, padded)).warnings[0].message).toMatch('attenuation was 0 dB');
  await calibrate(service, padded);
  expect((await measure(service, setupFor(simulator))).calibration.id).toBe(first.id);
});

test('a calibration keeps the source that it was made with', async () => {
  const service = openService();
  await calibrate(service, setupFor(await simulate()));
  const weak = await simulate({ model: { enrDb: 6 } });
  const run = await measure(service, setupFor(weak, { source: { enr: 6 } }));
  const result = computeResult(run);
  expect(worstErrorDb(weak, result.points, 'gainDb')).toBeLessThan(0.05);
  expect(result.warnings.map(({ code }) => code)).toContain('calibration-source-differs');

  const agreed = computeResult(run, { ...run.setup, calibrationSource: undefined });
  expect(agreed.warnings.map(({ code }) => code)).not.toContain('calibration-source-differs');
});

test('by hand, the user is asked three times, and told to switch off if stopped while on', async () => {
  const simulator = await simulate();
  const service = openService();
  const asked = [];
  service.subscribe(({ bench }) => {
    if (!bench?.prompt || bench.activity === 'stopping') return;
    asked.push(/ON|OFF/.exec(bench.prompt.message)[0]);
    void (asked.length === 5 ? service.stop() : service.call('prompt.confirm', { id: bench.prompt.id }));
  });
  const setup = setupFor(simulator, { sourceSwitch: { driver: 'manual' } });
  expect(computeResult(await calibrate(service, setup)).points[0].yDb).toBeGreaterThan(5);
  expect(asked).toEqual(['OFF', 'ON', 'OFF']);
  const stopped = await measure(service, setup);
  expect(stopped.status).toBe('aborted');
  expect(stopped.warnings.at(-1).message).toMatch('switch it off yourself');
});

test('an error while the source is on fails the run, keeps its readings and switches off', async () => {
  const simulator = await simulate();
  const service = openService();
  service.subscribe((event) => {
    if (event.reading?.state === 'hot') throw new Error('the disk is full');
  });
  const run = await measure(service, setupFor(simulator));
  expect(run.status).toBe('failed');
  expect(run.readings.at(-1).state).toBe('hot');
  expect(simulator.sourceOn()).toBe(false);
});

test('a table that does not cover the sweep is refused before any command is sent', async () => {
  const simulator = await simulate();
  const enr = { points: [1e9, 2e9].map((frequencyHz) => ({ frequencyHz, enrDb: 15 })) };
  await expect(measure(openService(), setupFor(simulator, { source: { enr } }))).rejects.toThrow('1 GHz to 2 GHz');
  expect(simulator.log).toEqual([]);
});
