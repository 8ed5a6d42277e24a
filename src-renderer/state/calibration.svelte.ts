import type { CalibrationStatus } from '../../src-shared/result/calibration-choice';
import { call } from '../host';
import { afterPaint } from './after-paint';
import { bench } from './bench.svelte';
import { calibrationPick } from './calibration-pick.svelte';
import { Task } from './task.svelte';
import { workspace } from './workspace.svelte';

/** Whether a stored calibration fits the working set-up. */
export const calibration = new Task<CalibrationStatus>();

export function isCalibrated(): boolean {
  return calibration.value !== undefined && calibration.value.state !== 'missing';
}

/** Run this in an effect. */
export function refreshCalibration(): void {
  void bench.logRevision;
  const { setup, obstacle } = workspace;
  const calibrationId = calibrationPick.id;
  if (obstacle) calibration.reset();
  else void calibration.run(() => afterPaint().then(() => call('calibration.status', { setup, calibrationId })));
}
