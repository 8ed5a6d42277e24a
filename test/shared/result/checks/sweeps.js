import { DEFAULT_MODEL } from '../../../../src-main/simulator/physics/model';
import { describeBench, forwardDbm, reading, setupOf } from '../../helpers';

/** Park and Miller's generator, with Box and Muller's transform. */
export function seeded(seed) {
  let state = 1 + ((seed * 2654435761) % 2147483646);
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return {
    uniform: (min, max) => min + (max - min) * next(),
    normal: () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()),
  };
}

/**
 * A run from 1 to 2 GHz on the forward model, read cold, hot, hot, cold, ten minutes after its calibration.
 * `carrier(path, index)` is a power added to both states, as a multiple of the cold noise. `bare` drops the scatter figures.
 */
export function runOn(changes = {}, options = {}) {
  const { count = 21, seed = 1, error = 0.002, drift = 0, carrier, bare, fields, paths = ['through', 'dut'] } = options;
  const model = { ...DEFAULT_MODEL, ...changes };
  const { normal } = seeded(seed);
  const read = (path) =>
    Array.from({ length: count }).flatMap((_, index) => {
      const frequencyHz = 1e9 + Math.round((1e9 * index) / (count - 1));
      const powers = forwardDbm(model, path, frequencyHz).map((powerDbm) => 10 ** (powerDbm / 10));
      return [0, 1, 1, 0].map((drive, pass) => {
        const elapsedSeconds = 0.1 * (pass * count + (pass < 2 ? index : count - 1 - index));
        const power = (powers[drive] + powers[0] * (carrier?.(path, index) ?? 0)) * (1 + error * normal());
        const known = bare ? {} : { integrationSeconds: 0.1, elapsedSeconds, relativeError: error };
        return reading(
          frequencyHz,
          drive ? 'hot' : 'cold',
          10 * Math.log10(power) + (drift * elapsedSeconds) / 60,
          known,
        );
      });
    });
  const setup = setupOf({ ...describeBench(model), ...fields });
  const run = { id: 'run', status: 'complete', simulated: false, setup, instruments: null, warnings: [] };
  const calibration = { ...run, kind: 'calibration', finishedAt: '2025-01-01T12:00:00Z', readings: read(paths[0]) };
  return { ...run, kind: 'measurement', startedAt: '2025-01-01T12:10:00Z', readings: read(paths[1]), calibration };
}
