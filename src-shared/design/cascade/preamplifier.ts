import { InputError } from '../../core/errors';
import { T0_K, dbFromPowerRatio, noiseTemperatureKFromFigure, powerRatioFromDb } from '../../noise/units';
import { chainTotals } from './friis';
import type { Target } from './schema';
import type { TwoPort } from './stages';

export interface Preamplifier {
  /** The least gain, or the most noise, that meets the target. */
  gainDb: number;
  noiseFigureDb: number;
  noiseTemperatureK: number;
}

/** Solves Ttarget = Tahead + (Tpreamp + Tafter/Gpreamp)/Gahead. Gives the reason if no preamplifier can. */
export function solvePreamplifier(ports: readonly TwoPort[], sourceK: number, target: Target): Preamplifier | string {
  const { afterStages = 0, preampGainDb, preampNoiseFigureDb = 0 } = target;
  if (afterStages >= ports.length)
    throw new InputError(`A preamplifier after ${afterStages} stages would have nothing behind it.`);
  const [ahead, after] = [chainTotals(ports.slice(0, afterStages)), chainTotals(ports.slice(afterStages))];
  const goalK =
    target.noiseFigureDb === undefined
      ? (target.systemTemperatureK ?? 0) - sourceK
      : noiseTemperatureKFromFigure(target.noiseFigureDb);
  const allowedK = (goalK - ahead.noiseTemperatureK) * powerRatioFromDb(ahead.gainDb);
  if (allowedK <= 0) return 'What lies ahead of the preamplifier already uses up the target.';
  if (after.noiseTemperatureK <= allowedK) return 'The chain meets the target without a preamplifier.';
  const withNoise = (gainDb: number, noiseTemperatureK: number): Preamplifier => ({
    gainDb,
    noiseFigureDb: dbFromPowerRatio(1 + noiseTemperatureK / T0_K),
    noiseTemperatureK,
  });
  if (preampGainDb !== undefined) {
    const ownK = allowedK - after.noiseTemperatureK / powerRatioFromDb(preampGainDb);
    const leastDb = dbFromPowerRatio(after.noiseTemperatureK / allowedK).toFixed(1);
    return ownK < 0 ? `Even a noiseless preamplifier needs ${leastDb} dB of gain.` : withNoise(preampGainDb, ownK);
  }
  const ownK = noiseTemperatureKFromFigure(preampNoiseFigureDb);
  const mostDb = dbFromPowerRatio(1 + allowedK / T0_K).toFixed(2);
  if (ownK >= allowedK) return `Whatever its gain, the preamplifier must be below ${mostDb} dB.`;
  return withNoise(dbFromPowerRatio(after.noiseTemperatureK / (allowedK - ownK)), ownK);
}
