import { withAssumedMatch } from '../assumed-match';
import { buildModel, solveCalibration } from '../build-model';
import type { PointModel } from '../model';
import { predicted } from '../predicted';
import type { CheckedPoint } from '../reading-checks';
import type { Setup } from '../../setup/setup';
import { BOLTZMANN_J_PER_K, noiseTemperatureKFromFigure, powerRatioFromDb } from '../../noise/units';

export interface Plan {
  frequencyHz: number;
  dutNoiseFigureDb: number;
  dutGainDb: number;
  receiverNoiseFigureDb: number;
  /** The standard error of each power, as a fraction. Null leaves scatter out. */
  relativeError: number | null;
}

/** The model of a measurement that has not been made yet, so that it gets the same budget as one that has. */
export function plannedModel(setup: Setup, plan: Plan): PointModel {
  const { frequencyHz, relativeError } = plan;
  // Any powers with Y above 1 will do: the predicted ones replace them.
  const [cold, hot] = [
    { powerW: 1, relativeError },
    { powerW: 2, relativeError },
  ];
  const point: CheckedPoint = { frequencyHz, cold, hot, overload: false, readings: [], flags: [] };
  const model = predicted(
    buildModel(setup, point, solveCalibration(setup, [point])).model,
    {
      noiseTemperatureK: noiseTemperatureKFromFigure(plan.dutNoiseFigureDb),
      gainRatio: powerRatioFromDb(plan.dutGainDb),
    },
    { noiseTemperatureK: noiseTemperatureKFromFigure(plan.receiverNoiseFigureDb), wattsPerKelvin: BOLTZMANN_J_PER_K },
  );
  return withAssumedMatch(model);
}
