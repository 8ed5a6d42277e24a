import { advising, type Warning } from '../core/warnings';
import type { Findings } from '../setup/findings';
import type { Setup } from '../setup/setup';
import type { ModelledPoint } from './build-model';
import type { Step } from './model';

type Doubt = Findings['unsettled'];

/** Gives each step what its run could not rule out of the source's warm-up. A stated figure replaces that. */
export function withUnsettledSource(
  models: ModelledPoint[],
  setup: Setup,
  inMeasurement: Doubt,
  inCalibration: Doubt,
): ModelledPoint[] {
  const statedDb = setup.uncertainty?.sourceSettlingDb;
  if (!inMeasurement && !inCalibration && !statedDb) return models;
  const doubted = (step: Step, doubt: Doubt): Step => {
    const value = statedDb ?? doubt?.boundDb;
    if (!value || step.hotW === null || !('enrDb' in step.source.hot)) return step;
    const bound = { value, assumed: statedDb === undefined };
    return { ...step, unsettled: { bound, isPulsed: doubt?.pulsed ?? false } };
  };
  return models.map((modelled) => {
    const { measurement, calibration } = modelled.model;
    const steps = {
      measurement: doubted(measurement, inMeasurement),
      calibration: calibration && doubted(calibration, inCalibration),
    };
    return { ...modelled, model: { ...modelled.model, ...steps } };
  });
}

/** Nothing that a meter reads can show a pulsed source falling short, so only the user can put a figure on it. */
export function pulsedWarnings({ uncertainty }: Setup, doubt: Doubt): Warning[] {
  if (!doubt?.pulsed || uncertainty?.sourceSettlingDb !== undefined) return [];
  const finding =
    'The meter pulses the source, so a source that is slow to reach its ENR would go unseen, and the error bar does not allow for one.';
  return [advising('source-pulsed', finding)];
}
