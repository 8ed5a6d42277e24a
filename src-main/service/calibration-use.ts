/** Joins the choice of a calibration to the log, for measurements and Tune alike. */
import { InputError } from '../../src-shared/core/errors';
import type { Warning } from '../../src-shared/core/warnings';
import {
  chooseCalibration,
  refusalOf,
  whyUnusable,
  type CalibrationNeed,
} from '../../src-shared/result/calibration-choice';
import {
  adoptCalibrationSource,
  sameAsConnected,
  type CalibrationHeading,
} from '../../src-shared/result/calibration-fit';
import { checkReceiverChange } from '../../src-shared/result/receiver-curve';
import { runFrequenciesHz } from '../../src-shared/setup/converter';
import type { BenchRecord, Run } from '../../src-shared/setup/run';
import type { Setup } from '../../src-shared/setup/setup';
import type { History } from '../store/history';

export type CalibrationWish = Pick<CalibrationNeed, 'setupFile' | 'calibrationId'>;

type Use =
  | { state: 'missing'; reason: string }
  | { state: 'valid' | 'interpolated'; calibration: Run; setup: Setup; warnings: Warning[] };

/** Gives the whole id of a named calibration, or refuses it before any instrument is touched. */
export function requireUsable(history: History, id: string | undefined): string | undefined {
  if (id === undefined) return undefined;
  const calibration = history.calibration(id);
  const reason = whyUnusable(calibration);
  if (reason) throw new InputError(refusalOf(calibration.id, reason));
  return calibration.id;
}

/** The calibration for a connected receiver, and the set-up to use with it. A named one that does not fit is refused. */
export function useCalibration(
  history: History,
  { receiver, simulated }: { receiver: BenchRecord['receiver']; simulated: boolean },
  setup: Setup,
  wish: CalibrationWish,
): Use {
  const found = chooseCalibration(history.calibrations(), {
    ...wish,
    setup,
    simulated,
    checkReceiver: sameAsConnected(receiver, setup.receiver),
    frequenciesHz: runFrequenciesHz('calibration', setup),
  });
  if (found.state === 'missing') {
    if (wish.calibrationId) throw new InputError(found.reason);
    return found;
  }
  const calibration = history.get(found.id);
  const adopted = adoptCalibrationSource(setup, calibration.setup);
  // The window shows the first warning, and a mistyped ENR goes into the gain dB for dB.
  return { state: found.state, calibration, ...adopted, warnings: [...adopted.warnings, ...found.warnings] };
}

/** Why `other` cannot be set beside `calibration`, or null if it can. */
export function whyIncomparable(
  calibration: Pick<Run, 'setup' | 'instruments'>,
  other: CalibrationHeading,
): string | null {
  if (!calibration.instruments) return 'No receiver is recorded.';
  const [own, theirs] = [
    runFrequenciesHz('calibration', calibration.setup),
    runFrequenciesHz('calibration', other.setup),
  ];
  const overlaps = (own[0] ?? 0) <= (theirs.at(-1) ?? 0) && (theirs[0] ?? 0) <= (own.at(-1) ?? 0);
  return overlaps
    ? sameAsConnected(calibration.instruments.receiver, calibration.setup.receiver)(other)
    : 'The spans do not overlap.';
}

/** Compares a calibration that is just ending with the last comparable one, by preference of its own set-up. */
export function receiverChangeWarnings(history: History, calibration: Run): Warning[] {
  const earlier = chooseCalibration(history.calibrations(), {
    setup: { ...calibration.setup, standards: undefined },
    setupFile: calibration.findings?.setupFile,
    simulated: calibration.simulated,
    checkReceiver: (other) => whyIncomparable(calibration, other),
    frequenciesHz: [],
  });
  return earlier.state === 'missing' ? [] : checkReceiverChange(calibration, history.get(earlier.id));
}
