import type { PointModel } from '../model';
import { Solver, noDeviation, solveModel, type Solution } from '../solver';
import { DB_PER_RELATIVE_POWER, T0_K } from '../../noise/units';
import { COVERAGE_FACTOR, errorSources, type ErrorSource, type Term } from './error-sources';
import { mismatchErrors } from './mismatch';

export const BUDGET_METHOD =
  'Root-sum-square of 95 % limits (k = 2), with mismatch from a noise-wave model in which each unknown phase is uniform.';

export const BUDGET_WITHOUT_SCATTER =
  'Root-sum-square of the limits on systematic errors (k = 2). Scatter is not in the bar, so how often it holds the truth is not known.';

export const GAIN_DEFINITION =
  'The gain is the insertion gain between 50 Ω terminations, |S21|², not the available gain.';

export interface Contribution {
  term: Term;
  uncertaintyDb: number;
  /** It rests, at least in part, on a default and not on a stated figure. */
  assumed: boolean;
}

export interface Budget {
  uncertaintyDb: number;
  gainUncertaintyDb: number | null;
  /** One standard deviation, from the scatter of both steps. Null if the readings carry none. */
  repeatabilityDb: number | null;
  /** Largest first. */
  contributions: Contribution[];
}

/** Small against any curvature, in dB or in kelvin, and large against rounding. */
const STEP = 1e-6;
const NEGLIGIBLE_DB = 1e-6;

/** Room for a budget's derivatives, which each point of a sweep uses in turn. */
let room = roomFor(0);

function roomFor(end: number): Record<'deviation' | 'figureSlopes' | 'gainSlopes', Float64Array> {
  return { deviation: noDeviation({ end }), figureSlopes: new Float64Array(end), gainSlopes: new Float64Array(end) };
}

/**
 * Sensitivities are derivatives of the solver itself, so they cover every correction that it makes. With no losses, at
 * 290 K, they are the coefficients of the classic model in Agilent's application note 57-2. `mismatchOf` is there to
 * give that model its own mismatch terms.
 */
export function budgetOf(
  model: PointModel,
  solution: Solution | null = solveModel(model),
  { mismatchOf = mismatchErrors, solver = new Solver(model) } = {},
): Budget | null {
  if (!solution || solution.noiseTemperatureK <= -T0_K) return null;
  if (!takeSlopes(solver, solution)) return null;
  const contributions: Contribution[] = [];
  const gainVariance = addUp(errorSources(model), contributions) + addUp(mismatchOf(model, solution), contributions);
  sortLargestFirst(contributions);
  const scatterDb = shareOf(contributions, 'scatter')?.uncertaintyDb;
  const calibrationScatterDb = shareOf(contributions, 'calibration-scatter')?.uncertaintyDb ?? 0;
  // Not by Math.hypot, whose guard against overflow costs as much as a tenth of the budget.
  let variance = 0;
  for (const each of contributions) variance += each.uncertaintyDb ** 2;
  return {
    uncertaintyDb: Math.sqrt(variance),
    gainUncertaintyDb: solution.gainRatio === null ? null : Math.sqrt(gainVariance),
    repeatabilityDb:
      scatterDb === undefined ? null : Math.sqrt(scatterDb ** 2 + calibrationScatterDb ** 2) / COVERAGE_FACTOR,
    contributions,
  };
}

/** Leaves the slope of each slot in `room`. False where a step leaves the readings with no answer. */
function takeSlopes(solver: Solver, { noiseTemperatureK, gainRatio }: Solution): boolean {
  const { end } = solver.slots;
  if (room.deviation.length !== end) room = roomFor(end);
  const { deviation, figureSlopes, gainSlopes } = room;
  const perStep = DB_PER_RELATIVE_POWER / STEP;
  for (let slot = 0; slot < end; slot++) {
    deviation[slot] = STEP;
    const isSolved = solver.solve(deviation);
    deviation[slot] = 0;
    if (!isSolved) return false;
    figureSlopes[slot] = (perStep * (solver.noiseTemperatureK - noiseTemperatureK)) / (noiseTemperatureK + T0_K);
    gainSlopes[slot] = perStep * (solver.gainRatio / (gainRatio ?? 1) - 1);
  }
  return true;
}

/** Gathers the noise figure's errors into `contributions` by term, and gives the variance of the gain. */
function addUp(sources: readonly ErrorSource[], contributions: Contribution[]): number {
  const { figureSlopes, gainSlopes } = room;
  let gainVariance = 0;
  for (const source of sources) {
    if (source.only !== 'figure') gainVariance += varianceOf(source, gainSlopes);
    const variance = source.only === 'gain' ? 0 : varianceOf(source, figureSlopes);
    if (variance < NEGLIGIBLE_DB ** 2) continue;
    const { term, bound } = source;
    const earlier = shareOf(contributions, term);
    if (earlier) {
      earlier.uncertaintyDb = Math.sqrt(variance + earlier.uncertaintyDb ** 2);
      earlier.assumed ||= bound.assumed;
    } else contributions.push({ term, uncertaintyDb: Math.sqrt(variance), assumed: bound.assumed });
  }
  return gainVariance;
}

function shareOf(contributions: readonly Contribution[], term: Term): Contribution | undefined {
  // From the end, because the sources of one term mostly come together.
  for (let index = contributions.length - 1; index >= 0; index--) {
    if (contributions[index]?.term === term) return contributions[index];
  }
  return undefined;
}

/** By insertion, because on so short a list the built-in sort costs more than all the derivatives. */
function sortLargestFirst(contributions: Contribution[]): void {
  contributions.forEach((each, index) => {
    let place = index;
    for (; place > 0; place--) {
      const before = contributions[place - 1];
      if (!before || !(before.uncertaintyDb < each.uncertaintyDb)) break;
      contributions[place] = before;
    }
    contributions[place] = each;
  });
}

function varianceOf({ bound, effects, addsInQuadrature }: ErrorSource, slopes: Float64Array): number {
  let sum = 0;
  let squares = 0;
  for (let index = 0; index < effects.length; index++) {
    const effect = effects[index];
    const slope = effect ? effect[1] * (slopes[effect[0]] ?? 0) : 0;
    sum += slope;
    squares += slope ** 2;
  }
  return bound.value ** 2 * (addsInQuadrature ? squares : sum ** 2);
}
