import { InputError } from '../core/errors';
import { formatDuration } from '../core/quantity';
import { modellerOf } from './build-model';
import { withMismatchCorrected } from './vector/corrected-point';
import { calibrationSource, sourceAt } from '../setup/chain';
import { runFrequenciesHz } from '../setup/converter';
import type { RunKind } from '../setup/run';
import { DEFAULT_SECONDS_PER_STATE, type Setup } from '../setup/setup';
import { isColdOnly, planOf } from '../setup/plan';

const LONGEST_RUN_SECONDS = 24 * 3600;

/** Finds what would spoil a run before any instrument is touched. */
export function checkRunnable(kind: RunKind, setup: Setup): void {
  const frequenciesHz = runFrequenciesHz(kind, setup);
  // A step that reads only cold needs no source of its own, and takes the calibration's from the calibration.
  if (!isColdOnly(planOf(kind, setup))) {
    const source = calibrationSource(setup);
    for (const frequencyHz of runFrequenciesHz('calibration', setup)) sourceAt(source, frequencyHz);
  }
  if (kind === 'measurement') {
    // Building a model looks every table up, whatever the powers.
    const cold = { powerW: 1, relativeError: null };
    const modelOf = modellerOf(setup, []);
    const models = frequenciesHz.map((frequencyHz) =>
      modelOf({ frequencyHz, cold, hot: null, overload: false, readings: [], flags: [] }),
    );
    withMismatchCorrected(models, setup);
  }
  checkDuration(setup, frequenciesHz.length);
}

export function checkDuration(setup: Setup, pointCount: number): void {
  const seconds = 2 * (setup.integration?.secondsPerState ?? DEFAULT_SECONDS_PER_STATE) * pointCount;
  // A run to a repeatability is bounded by its cap on each point, and seldom comes near it.
  if (setup.integration?.repeatabilityDb === undefined && seconds > LONGEST_RUN_SECONDS) {
    throw new InputError(
      `This sweep would take ${formatDuration(seconds)}; the limit is 24 h. Use fewer points or less time.`,
    );
  }
}
