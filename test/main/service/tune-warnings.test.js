import { expect, test } from 'vitest';
import { computeCurve } from '../../../src-shared/result/result';
import { openService, setupFor, simulate, worstErrorDb } from '../../support/bench';

test('on a swept bench Tune uses the swept calibration, says so, and gives the true figures', async () => {
  const service = openService();
  const simulator = await simulate();
  const sweep = { startHz: 700e6, stopHz: 900e6, points: 5 };
  const setup = setupFor(simulator, { receiver: { acquisition: 'swept' }, sweep });
  await service.call('run.start', { kind: 'calibration', setup });
  let session;
  const readings = [];
  service.subscribe((event) => {
    if (event.type === 'tune-started') session = event.session;
    if (event.type === 'tune-reading' && readings.push(event.reading) === 9) void service.call('run.stop', {});
  });
  await service.call('tune.start', { setup, frequencyHz: 800e6 });
  expect(session.warnings.map(({ code }) => code)).toEqual(['tune-swept-calibration']);
  const { points } = computeCurve(session.setup, readings, session.calibration.readings);
  // Four readings of 30 ms in 1 MHz scatter by 0.013 dB, of which 1.7 times reaches each result.
  for (const quantity of ['noiseFigureDb', 'gainDb'])
    expect(worstErrorDb(simulator, points, quantity)).toBeLessThan(0.1);
});
