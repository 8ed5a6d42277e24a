import { setupSchema } from '../../src-shared/setup/setup';

const linear = (decibels) => 10 ** (decibels / 10);

/** Powers in units of kT0B, from a 15 dB source at 290 K through a stage into a receiver with a noise factor of 4. */
function readingsOf(frequenciesHz, gain, noiseFactor) {
  return frequenciesHz.flatMap((frequencyHz) =>
    Object.entries({ cold: 0, hot: linear(15) }).map(([state, excess]) => ({
      frequencyHz,
      state,
      powerDbm: -114 + 10 * Math.log10(gain * (noiseFactor + excess) + 3),
      integrationSeconds: 0.1,
      elapsedSeconds: null,
      relativeError: 0.001,
      overload: false,
    })),
  );
}

/** A finished, calibrated measurement of a DUT with a noise figure of 1 dB and a gain of 20 dB. */
export function storedRun(id, { startedAt = '2025-01-01T00:00:00.000Z', frequenciesHz = [1e9, 2e9], ...fields } = {}) {
  const setup = setupSchema.parse({ source: { enr: 15, coldK: 290 }, ...fields });
  const common = {
    status: 'complete',
    startedAt,
    finishedAt: startedAt,
    simulated: false,
    setup,
    instruments: null,
    warnings: [],
  };
  const readings = readingsOf(frequenciesHz, 1, 1);
  const calibration = { ...common, id: `cal-${id}`, kind: 'calibration', readings, calibration: null };
  return { ...common, id, kind: 'measurement', readings: readingsOf(frequenciesHz, 100, linear(1)), calibration };
}
