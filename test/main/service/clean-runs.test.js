import { randomInt, randomLcg } from 'd3-random';
import { afterAll, expect, test, vi } from 'vitest';
import { Service } from '../../../src-main/service/service';
import { startSimulator } from '../../../src-main/simulator/simulator';
import { computeResult } from '../../../src-shared/result/result';
import {
  RECEIVERS,
  acquisitionFor,
  answerPrompts,
  chooseBench,
  missOf,
  setupOn,
  transportFor,
} from '../../support/any-bench';
import { calibrateAndMeasure } from '../../support/bench';
import { scratch } from '../../support/scratch';
import { IS_SOAK, SOAK_RUNS } from '../../support/soak';

vi.mock('serialport', async (original) => (await import('../../support/modem-ports')).withModemPorts(await original()));

const RUNS = IS_SOAK ? SOAK_RUNS / 2 : 3;

const random = randomInt.source(randomLcg(0.17));
const pick = (choices) => choices[random(choices.length)()];
const tally = { runs: 0, sweptRuns: 0, flaggedRuns: 0 };
const raised = {};

afterAll(() => {
  if (IS_SOAK) console.table({ ...tally, ...raised });
  expect(tally.sweptRuns).toBeGreaterThan(0);
  expect(tally.flaggedRuns).toBeLessThan(RUNS / 100);
});

test.concurrent.for(
  Array.from({ length: RUNS }, (_, seed) => ({ seed, ...chooseBench(RECEIVERS[seed % RECEIVERS.length], pick) })),
)('$seed: an undisturbed $receiver with $switching', async ({ seed, ...choice }, { expect, onTestFinished }) => {
  const acquisition = acquisitionFor(choice, Math.floor(seed / RECEIVERS.length) + (seed % RECEIVERS.length));
  const bench = { ...choice, acquisition, transport: transportFor(choice, 'tcp') };
  const simulator = await startSimulator({ ...bench, seed, realTime: false });
  const service = new Service(scratch(onTestFinished).db);
  onTestFinished(() => service.close().then(simulator.close));
  answerPrompts(service);
  const run = await calibrateAndMeasure(service, setupOn(simulator, bench, { timeoutSeconds: 20 }));
  const results = [run.calibration, run].map((each) => computeResult(each));

  expect([run.status, simulator.sourceOn()]).toEqual(['complete', false]);
  for (const point of results[1].points)
    if (point.flags.length === 0) expect(missOf(simulator, point).bars).toBeLessThan(2);
  tally.runs++;
  if (results[1].points.some(({ bandHz }) => bandHz !== null)) tally.sweptRuns++;
  if (results.some(({ points }) => points.some(({ flags }) => flags.length > 0))) tally.flaggedRuns++;
  for (const code of new Set(results.flatMap(({ warnings }) => warnings.map((warning) => warning.code)))) {
    raised[code] = (raised[code] ?? 0) + 1;
  }
});
