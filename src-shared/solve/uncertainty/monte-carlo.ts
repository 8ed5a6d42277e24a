import { randomLcg, randomNormal } from 'd3-random';
import { singleSidebandK, type PointModel } from '../model';
import { Solver, noDeviation } from '../solver';
import { noiseFigureDbFromTemperature } from '../../noise/units';
import { COVERAGE_FACTOR, errorSources } from './error-sources';
import { mismatchErrors } from './mismatch';

/** Enough to place each end of the interval within about 1.5 % of its half-width. */
export const DEFAULT_TRIALS = 10_000;
const TAIL = 0.025;

/** The central 95 % of the noise figures that fit the readings. An end is null where the trials leave it unbounded. */
export interface Interval {
  lowDb: number | null;
  highDb: number | null;
}

/** Draws every error of the budget, with a random phase for each mismatch, and solves again each time. */
export function monteCarlo(model: PointModel, trials = DEFAULT_TRIALS, seed = 1): Interval {
  const uniform = randomLcg(seed);
  const gaussian = randomNormal.source(uniform)();
  const solver = new Solver(model);
  const solution = solver.solution();
  const mismatch = solution ? mismatchErrors(model, solution) : [];
  const sources = [...errorSources(model), ...mismatch].filter(({ only }) => only !== 'gain');
  const deviation = noDeviation(solver.slots);
  const temperaturesK = new Float64Array(trials);
  for (let trial = 0; trial < trials; trial++) {
    deviation.fill(0);
    for (const { bound, effects, amplitude } of sources) {
      const error =
        amplitude === undefined
          ? (gaussian() * bound.value) / COVERAGE_FACTOR
          : amplitude * Math.cos(2 * Math.PI * uniform());
      for (const [slot, sign] of effects) deviation[slot] = (deviation[slot] ?? 0) + sign * error;
    }
    // A trial whose Y falls to 1 stands for a device too noisy to measure.
    temperaturesK[trial] = solver.solve(deviation) ? solver.noiseTemperatureK : Infinity;
  }
  temperaturesK.sort();
  const quantileDb = (fraction: number): number | null => {
    const temperatureK = temperaturesK[Math.round(fraction * (trials - 1))] ?? Infinity;
    return Number.isFinite(temperatureK)
      ? noiseFigureDbFromTemperature(singleSidebandK(temperatureK, model.imageRatio))
      : null;
  };
  return { lowDb: quantileDb(TAIL), highDb: quantileDb(1 - TAIL) };
}
