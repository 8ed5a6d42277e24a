import { InputError } from '../../core/errors';
import type { LossTable } from '../../setup/tables';
import { formatFrequency } from '../../core/quantity';
import type { TouchstoneContent } from '../file-content';

/** A network analyzer's calibration can leave a short adapter with this much gain. */
const MOST_PASSIVE_GAIN_DB = 0.5;
/** The most that a loss table holds. */
const MOST_LOSS_DB = 200;

const magnitudeOf = (valueDb: number | null): number => (valueDb === null ? 0 : 10 ** (valueDb / 20));

/** The loss from port 1 to port 2, with the reflection of the worse port. */
export function lossFromTouchstone({ points, referenceOhm }: TouchstoneContent): LossTable {
  if (referenceOhm.length === 1) throw new InputError('a one-port file holds no loss. Measure S21 and save a .s2p.');
  return {
    points: points.map(({ frequencyHz, s11Db, s21Db, s22Db }) => {
      if (s21Db === null || s21Db < -MOST_LOSS_DB)
        throw new InputError(`S21 is zero at ${formatFrequency(frequencyHz)}, so the file gives no loss there.`);
      if (s21Db > MOST_PASSIVE_GAIN_DB) {
        throw new InputError(
          `S21 shows ${s21Db.toFixed(2)} dB of gain at ${formatFrequency(frequencyHz)}. An amplifier cannot be used as a loss.`,
        );
      }
      const reflection = Math.max(magnitudeOf(s11Db), magnitudeOf(s22Db));
      // In a stop band, measurement error can put a total reflection just above 1.
      return { frequencyHz, lossDb: 0 - s21Db, reflection: Math.min(reflection, 1) };
    }),
  };
}

/** Frequencies at which the port reflects everything, or more, have no VSWR and are refused. */
export function matchFromTouchstone(
  { points, referenceOhm }: TouchstoneContent,
  port: 1 | 2,
): { points: { frequencyHz: number; vswr: number }[] } {
  if (port > referenceOhm.length) throw new InputError('a one-port file has no port 2.');
  // One-path analyzers write zeros for what they cannot measure, which is not a perfect match.
  if (port === 2 && points.every(({ s12Db, s22Db }) => s12Db === null && s22Db === null))
    throw new InputError('S12 and S22 are all zero, so port 2 was not measured.');
  return {
    points: points.map(({ frequencyHz, s11Db, s22Db }) => {
      const reflection = magnitudeOf(port === 1 ? s11Db : s22Db);
      if (reflection >= 1) {
        throw new InputError(
          `S${port}${port} is 0 dB or more at ${formatFrequency(frequencyHz)}, which has no VSWR. Export a narrower span.`,
        );
      }
      return { frequencyHz, vswr: (1 + reflection) / (1 - reflection) };
    }),
  };
}
