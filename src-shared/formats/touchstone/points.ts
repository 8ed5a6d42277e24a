import { InputError } from '../../core/errors';
import { dbFromPowerRatio, powerRatioFromDb } from '../../noise/units';
import { scaleDecimal } from '../../core/quantity';
import type { NoisePoint, TwoPortPoint } from '../file-content';
import type { Header } from './header';

export const DEFAULT_REFERENCE_OHM = 50;
const GIGAHERTZ = 9;

export function frequencyOf([frequency = NaN]: readonly number[], { unitExponent }: Header): number {
  const frequencyHz = scaleDecimal(frequency, unitExponent ?? GIGAHERTZ);
  if (frequencyHz >= 0 && frequencyHz <= 1e13) return frequencyHz;
  throw new InputError(`the frequency, ${frequencyHz} Hz, is outside 0 Hz to 10 THz. Check the option line's unit.`);
}

function magnitudeDb(first: number, second: number, { pairFormat }: Header): number | null {
  if (pairFormat === 'db') return first === -Infinity ? null : first;
  if (pairFormat !== 'ri' && first < 0)
    throw new InputError(`a magnitude of ${first} is negative. The option line may need DB or RI in place of MA.`);
  const magnitude = pairFormat === 'ri' ? Math.hypot(first, second) : first;
  if (magnitude === Infinity) throw new InputError('a magnitude is infinite.');
  return magnitude === 0 ? null : 20 * Math.log10(magnitude);
}

export function networkPoint(numbers: readonly number[], ports: number, header: Header): TwoPortPoint {
  const frequencyHz = frequencyOf(numbers, header);
  const pair = (index: number): number | null =>
    magnitudeDb(numbers[1 + 2 * index] ?? NaN, numbers[2 + 2 * index] ?? NaN, header);
  if (ports === 1) return { frequencyHz, s11Db: pair(0), s21Db: null, s12Db: null, s22Db: null };
  if (header.triangular) return { frequencyHz, s11Db: pair(0), s21Db: pair(1), s12Db: pair(1), s22Db: pair(2) };
  if (header.version === 2 && header.order === null)
    throw new InputError('[Two-Port Data Order] is missing, so S21 cannot be told from S12.');
  const forward = header.order === '12_21' ? 2 : 1;
  return { frequencyHz, s11Db: pair(0), s21Db: pair(forward), s12Db: pair(3 - forward), s22Db: pair(3) };
}

/** The optimum reflection is always polar. Version 1 divides Rn by the reference; version 2 gives it in ohms. */
export function noisePoint(numbers: readonly number[], header: Header): NoisePoint {
  const [, minimumNoiseFigureDb = NaN, optimumMagnitude = NaN, optimumAngleDeg = NaN, resistance = NaN] = numbers;
  const referenceOhm = header.resistanceOhm[0] ?? DEFAULT_REFERENCE_OHM;
  const noiseResistanceOhm = header.version === 1 ? resistance * referenceOhm : resistance;
  const angle = (optimumAngleDeg * Math.PI) / 180;
  // F = Fmin + 4 rn |Γopt|² / |1 + Γopt|², for a source that reflects nothing.
  const mismatch = optimumMagnitude ** 2 / (1 + 2 * optimumMagnitude * Math.cos(angle) + optimumMagnitude ** 2);
  const noiseFigureDb = dbFromPowerRatio(
    powerRatioFromDb(minimumNoiseFigureDb) + (4 * noiseResistanceOhm * mismatch) / referenceOhm,
  );
  const isPhysical = minimumNoiseFigureDb >= 0 && optimumMagnitude >= 0 && optimumMagnitude <= 1 && resistance >= 0;
  if (!isPhysical || !Number.isFinite(noiseFigureDb))
    throw new InputError('a noise row needs an NFmin and an Rn of 0 or more, and a reflection from 0 to 1.');
  const frequencyHz = frequencyOf(numbers, header);
  return { frequencyHz, minimumNoiseFigureDb, optimumMagnitude, optimumAngleDeg, noiseResistanceOhm, noiseFigureDb };
}
