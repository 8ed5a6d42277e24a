import { CLOCK_FAULT, formatAge, secondsBetween } from '../core/age';
import type { Run } from '../setup/run';

type Calibrated = Pick<Run, 'calibration' | 'startedAt'>;

export function shortId(id: string): string {
  return id.slice(0, 8);
}

/** What a user knows a calibration's set-up by: its DUT and its file. Empty if it has neither. */
export function setupNameOf({ setup, findings }: Pick<Run, 'setup' | 'findings'>): string {
  return [setup.dut?.name, findings?.setupFile?.split(/[\\/]/).at(-1)].filter(Boolean).join(' in ');
}

/** From the end of the calibration to the start of the run. Negative if the clock went back. */
export function calibrationAgeSecondsOf({ calibration, startedAt }: Calibrated): number | null {
  return calibration?.finishedAt ? secondsBetween(calibration.finishedAt, Date.parse(startedAt)) : null;
}

/** Names a measurement's calibration and its age, in the same words wherever a result is shown. */
export function calibrationNote(run: Calibrated): string {
  const { calibration } = run;
  if (!calibration) return 'None';
  const seconds = calibrationAgeSecondsOf(run);
  if (!calibration.instruments || seconds === null) return `${shortId(calibration.id)}, from files, age unknown`;
  const name = setupNameOf(calibration);
  const age = seconds < 0 ? `age unknown (${CLOCK_FAULT})` : `${formatAge(seconds)} old at the start`;
  return `${shortId(calibration.id)}${name && ` (${name})`}, ${age}`;
}
