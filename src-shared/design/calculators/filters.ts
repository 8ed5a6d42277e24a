import { InputError } from '../../core/errors';
import type { TouchstoneContent } from '../../formats/file-content';
import { dbFromPowerRatio, powerRatioFromDb } from '../../noise/units';
import { formatFrequency } from '../../core/quantity';
import { defineCalculator, fromOneOf, type Warn } from './calculator';
import { BANDWIDTH, same } from './common';

const HALF_POWER = 0.5;
/** A skirt that ends above this, 20 dB down, leaves noise outside the file. */
const HIGHEST_EDGE = 0.01;
const FEWEST_PASSBAND_POINTS = 10;

/** Noise bandwidth over 3 dB bandwidth, the same for a low-pass and for the band-pass made from it. */
const SHAPE_RATIOS = {
  butterworth: (order: number) => Math.PI / (2 * order) / Math.sin(Math.PI / (2 * order)),
  synchronous(order: number) {
    let area = Math.PI / 2;
    for (let stage = 1; stage < order; stage++) area *= (2 * stage - 1) / (2 * stage);
    return area / Math.sqrt(2 ** (1 / order) - 1);
  },
  gaussian: () => Math.sqrt(Math.PI / (4 * Math.LN2)),
};

function measuredBandwidth(
  { points }: TouchstoneContent,
  warn: Warn,
): Record<'noiseBandwidthHz' | 'peakHz' | 'peakGainDb', number> {
  const gains = points.map(({ frequencyHz, s21Db }) => ({ frequencyHz, gain: powerRatioFromDb(s21Db ?? -Infinity) }));
  const [first, last] = [gains[0], gains.at(-1)];
  const peak = gains.reduce((best, each) => (each.gain > best.gain ? each : best), { frequencyHz: 0, gain: 0 });
  if (!first || !last || peak.gain === 0) throw new InputError('The file holds no S21. Measure it and save a .s2p.');
  if (last.gain > HALF_POWER * peak.gain) {
    throw new InputError('S21 is not 3 dB down at the top of the file, so the passband has no end. Sweep wider.');
  }
  let areaHz = 0;
  let previous = first;
  for (const point of gains) {
    areaHz += ((point.gain + previous.gain) / 2) * (point.frequencyHz - previous.frequencyHz);
    previous = point;
  }
  const noiseBandwidthHz = areaHz / peak.gain;
  const openBelow = first.frequencyHz > HIGHEST_EDGE * noiseBandwidthHz;
  for (const { frequencyHz, gain } of openBelow ? [first, last] : [last]) {
    if (gain <= HIGHEST_EDGE * peak.gain) continue;
    const down = `${dbFromPowerRatio(peak.gain / gain).toFixed(1)} dB down at ${formatFrequency(frequencyHz)}`;
    warn('open-skirt', `S21 is only ${down}, where the file ends. The true noise bandwidth is larger.`);
  }
  if (gains.filter(({ gain }) => gain >= HALF_POWER * peak.gain).length < FEWEST_PASSBAND_POINTS) {
    warn('few-points', `Fewer than ${FEWEST_PASSBAND_POINTS} points lie in the passband. Sweep with finer steps.`);
  }
  return { noiseBandwidthHz, peakHz: peak.frequencyHz, peakGainDb: dbFromPowerRatio(peak.gain) };
}

const noiseBandwidth = defineCalculator({
  name: 'noise-bandwidth',
  group: 'Filters',
  title: 'Equivalent noise bandwidth',
  formula: 'Bn = ∫|H(f)|² df / |H|² at the peak. A file is summed by trapezoids over its own span',
  source: '“Θόρυβος” (Noise), eq. 2.12',
  inputs: {
    threeDbHz: { ...BANDWIDTH, title: '3 dB bandwidth', optional: true },
    file: { kind: 'touchstone', title: 'Measured filter', optional: true },
    shape: {
      kind: 'choice',
      title: 'Shape',
      choices: { butterworth: 'Butterworth', synchronous: 'Synchronously tuned', gaussian: 'Gaussian (any order)' },
      assumed: 'butterworth',
      onlyWith: 'threeDbHz',
    },
    order: { title: 'Poles or resonators', unit: '', range: [1, 30], whole: true, assumed: 1, onlyWith: 'threeDbHz' },
  },
  oneOf: [['threeDbHz', 'file']],
  outputs: {
    noiseBandwidthHz: { title: 'Noise bandwidth', unit: 'Hz' },
    noiseBandwidthDbHz: { title: 'Noise bandwidth', unit: 'dBHz' },
    ratio: { title: 'Over the 3 dB bandwidth', unit: '' },
    peakGainDb: { title: 'Peak gain, to use with it', unit: 'dB' },
    peakHz: { title: 'Peak at', unit: 'Hz' },
  },
  example: { threeDbHz: '1M', shape: 'synchronous', order: '4' },
  compute(values, warn) {
    const ratio = SHAPE_RATIOS[values.shape](values.order);
    const found = values.file
      ? { ...measuredBandwidth(values.file, warn), ratio: null }
      : { noiseBandwidthHz: ratio * fromOneOf(values, { threeDbHz: same }), ratio, peakGainDb: null, peakHz: null };
    return { ...found, noiseBandwidthDbHz: dbFromPowerRatio(found.noiseBandwidthHz) };
  },
  curve({ file }) {
    const points = file?.points.map(({ frequencyHz, s21Db }) => ({ frequencyHz, value: s21Db }));
    return points ? { title: 'S21', unit: 'dB', logarithmic: false, points } : null;
  },
});

export const FILTERS = [noiseBandwidth];
