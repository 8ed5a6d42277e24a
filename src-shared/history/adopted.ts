import { hasLevel } from '../setup/chain';
import type { Run } from '../setup/run';
import type { Setup } from '../setup/setup';
import { sameData } from '../core/same-data';

/**
 * The part of an original measurement's `calibrationSource` that it took from its calibration, as against what its
 * own set-up said. It describes the calibration's readings, so no later set-up file takes it away by silence.
 */
export function adoptedCalibrationSource({
  setup,
  warnings,
  instruments,
  calibration,
}: Run): Setup['calibrationSource'] {
  // Powers that were read elsewhere came with one set-up for both steps.
  if (!setup.calibrationSource || !instruments || !calibration) return undefined;
  const { enr, hotK, label, atSource, coldK } = setup.calibrationSource;
  // Another level or other losses are taken with a warning, unless the set-up names no source.
  if (!hasLevel(setup.source) || warnings.some(({ code }) => code === 'calibration-source-differs')) {
    return { enr, hotK, label, atSource, coldK };
  }
  // A cold temperature is taken in silence, unless it came with a second source that both set-ups named.
  const isOwn = hasLevel(setup.calibrationSource) && sameData(calibration.setup.calibrationSource?.coldK, coldK);
  return coldK === undefined || isOwn ? undefined : { coldK };
}

/** The working set-up, as it describes `run`: the calibration's readings keep the source that they were taken with. */
export function withAdoptedSource(working: Setup, run: Run): Setup {
  const adopted = adoptedCalibrationSource(run);
  return adopted ? { ...working, calibrationSource: { ...working.calibrationSource, ...adopted } } : working;
}

/**
 * The calibration source that the working set-up takes from an edit of `withAdoptedSource`. What was adopted stays
 * behind, or the next calibration would be evaluated with the last one's source.
 */
export function withoutAdoptedSource(
  edited: Setup['calibrationSource'],
  { calibrationSource: own }: Setup,
  run: Run,
): Setup['calibrationSource'] {
  const adopted = adoptedCalibrationSource(run);
  if (!adopted) return edited;
  // Where a temperature alone was adopted, the level and losses are the set-up's own.
  return own && ('enr' in adopted ? own : { ...edited, coldK: own.coldK });
}
