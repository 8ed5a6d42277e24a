import { expect, test } from 'vitest';
import { computeResult } from '../../../src-shared/result/result';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from '../../support/bench';

test.each([
  ['tinysa', 'tinysa'],
  ['hp-8563e', 'hp-856x'],
  ['hp-8594e', 'hp-859x'],
])('%s, which has no preamplifier, measures unflagged when no integration is given', async (receiver, driver) => {
  const simulator = await simulate({ receiver, model: { supplyRiseSeconds: 1e-4, supplyFallSeconds: 1e-4 } });
  const setup = setupFor(simulator, {
    receiver: { driver },
    sourceSwitch: { address: simulator.supplyAddress },
    sweep: { frequenciesHz: [150e6, 300e6] },
    integration: undefined,
  });
  const run = await calibrateAndMeasure(openService(), setup);
  const { points } = computeResult(run);
  expect(points.flatMap(({ flags }) => flags)).toEqual([]);
  expect(run.setup.integration).toEqual({ secondsPerState: 1.5 });
  // The slowest gives 12,000 samples in a state, and on this bench 3.2 times their scatter reaches the noise figure.
  expect(worstErrorDb(simulator, points)).toBeLessThan((3.5 * 3.2 * 4.343) / Math.sqrt(12_000));
});
