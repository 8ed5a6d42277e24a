// The package's `noisebench/measure`. Others depend on each name and signature here: add to them, never change them.
import { z } from 'zod';
import { readingsSchema } from './setup/run-schema';
import { InputError } from './core/errors';
import { validate } from './core/validate';
import { correctEnr as correctChain, type CorrectedPoint } from './library/enr-correction';
import { adviceOn } from './reports/run-document';
import { computeCurve, modelCurve, type Curve } from './result/result';
import type { Reading } from './setup/run';
import { setupSchema, type SetupInput } from './setup/setup';
import { frequencyHz as frequencySchema } from './setup/tables';

export { InputError };
export type { Warning } from './core/warnings';
export type { CorrectedPoint, EnrStep } from './library/enr-correction';
export type { Verdict } from './setup/limits';
export type { Reading } from './setup/run';
export type { Setup, SetupInput } from './setup/setup';
export type { Flag } from './solve/flags';
export type { ResultPoint } from './solve/point';

/** A power, with whatever else is known of it. */
export type ReadingInput = Pick<Reading, 'frequencyHz' | 'state' | 'powerDbm'> & Partial<Reading>;

export interface Measurement extends Curve {
  /** What would most improve the least certain point. */
  advice: ReturnType<typeof adviceOn>;
}

const UNKNOWN = { integrationSeconds: null, elapsedSeconds: null, relativeError: null, overload: false };
const measurementSchema = z.object({
  setup: setupSchema,
  readings: readingsSchema,
  calibrationReadings: readingsSchema.nullable(),
});

/** What `noisebench compute` gives. A calibration's frequencies are the receiver's. Throws an InputError on bad input. */
export function computeMeasurement(
  setup: SetupInput,
  readings: readonly ReadingInput[],
  calibrationReadings: readonly ReadingInput[] | null = null,
): Measurement {
  const whole = (given: readonly ReadingInput[] | null): unknown =>
    Array.isArray(given) ? given.map((reading: ReadingInput) => ({ ...UNKNOWN, ...reading })) : given;
  const checked = validate(measurementSchema, {
    setup,
    readings: whole(readings),
    calibrationReadings: whole(calibrationReadings),
  });
  const inputs = [checked.setup, checked.readings, checked.calibrationReadings] as const;
  const curve = computeCurve(...inputs);
  if (curve.points.length === 0) throw new InputError('No frequency has both a cold and a hot reading.');
  return { ...curve, advice: adviceOn(curve.points, modelCurve(...inputs)) };
}

/** The ENR of a set-up's source after each of its `losses.atSource`, as `noisebench enr` gives it. */
export function correctEnr(setup: SetupInput, frequencyHz: number): CorrectedPoint {
  const checked = validate(z.object({ setup: setupSchema, frequencyHz: frequencySchema }), { setup, frequencyHz });
  return correctChain({ source: checked.setup.source, losses: checked.setup.losses.atSource }, checked.frequencyHz);
}
