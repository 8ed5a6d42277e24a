import { receiverFrequencyHz } from '../../setup/converter';
import { advising, type Warning } from '../../core/warnings';
import { powerUnitOf } from '../../setup/power-unit';
import type { Setup } from '../../setup/setup';
import { BOLTZMANN_J_PER_K, dbmFromWatts } from '../../noise/units';
import { where, type Circumstances, type SolvedPoint } from './common';

/** Assumed 1 dB compression points at the input of an analyzer with no attenuation. */
export const COMPRESSION_DBM = { preamp: -26, mixer: -5 };
/** Noise this far below the 1 dB compression point is compressed by less than 0.1 dB. */
export const BACK_OFF_DB = 7;
/** Noise power passes ten times its mean in one sample of 22,000. */
const CREST_DB = 10;

/** The noise that reaches the receiver across the sweep. Whatever the DUT passes outside the sweep comes on top. */
function broadbandDbm(setup: Setup, points: readonly SolvedPoint[]): number {
  let totalW = 0;
  let previous: { outputHz: number; noiseK: number } | undefined;
  for (const { point, receiver } of points) {
    if (!receiver?.response) continue;
    const { wattsPerKelvin, noiseTemperatureK } = receiver.response;
    const noiseK = (point.hot ?? point.cold).powerW / wattsPerKelvin - noiseTemperatureK;
    const outputHz = receiverFrequencyHz(setup, point.frequencyHz);
    if (previous)
      totalW += (BOLTZMANN_J_PER_K * (noiseK + previous.noiseK) * Math.abs(outputHz - previous.outputHz)) / 2;
    previous = { outputHz, noiseK };
  }
  return dbmFromWatts(totalW);
}

export function checkLevels(setup: Setup, points: readonly SolvedPoint[], { receiver }: Circumstances): Warning[] {
  const warnings: Warning[] = [];
  const totalDbm = broadbandDbm(setup, points);
  const compressionDbm =
    COMPRESSION_DBM[receiver.preamp === false ? 'mixer' : 'preamp'] + (receiver.attenuationDb ?? 0);
  const isMeasured = points.every(({ isLinearityMeasured }) => isLinearityMeasured);
  if (!isMeasured && totalDbm > compressionDbm - BACK_OFF_DB) {
    const finding =
      `The DUT puts at least ${totalDbm.toFixed(1)} dBm of broadband noise into the receiver, which is assumed to ` +
      `compress at ${compressionDbm} dBm. Within ${BACK_OFF_DB} dB of that, noise figure reads high and gain low.`;
    warnings.push(advising('compression-likely', finding));
  }
  const referenceDbm = receiver.referenceLevelDbm ?? Infinity;
  const high = points.filter(
    ({ point, result }) =>
      (result.hotDbm ?? result.coldDbm ?? -Infinity) > referenceDbm - CREST_DB && powerUnitOf(point.readings) === 'dBm',
  );
  if (high.length > 0) {
    const finding =
      `${where(high)}: the noise is less than ${CREST_DB} dB below the reference level of ${referenceDbm} dBm, so its ` +
      'peaks may be clipped.';
    warnings.push(advising('near-reference-level', finding));
  }
  return warnings;
}
