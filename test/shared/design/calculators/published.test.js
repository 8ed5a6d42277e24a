import { describe, it } from 'vitest';
import { expectWithin } from '../../helpers';
import { run } from './run';

const K = 1.380649e-23;
/** A one-sided voltage density, from a text's two-sided spectrum in V²/Hz. */
const oneSided = (spectrum) => [Math.sqrt(2 * spectrum), Math.sqrt(spectrum) * 5e-4];
const exactly = (value) => [value, Math.abs(value) * 1e-9];

/** Each row is a name, a command, and outputs as [value, tolerance]. */
function published(text, rows) {
  describe(text, () => {
    it.each(rows)('%s', (_, line, expected) => {
      const { outputs } = run(line);
      for (const [key, [value, tolerance]] of Object.entries(expected)) expectWithin(outputs[key], value, tolerance);
    });
  });
}

published('"Thermal Noise and System Noise Figure"', [
  ['example 10-1', 'power powerDbm=13', { powerW: [0.02, 5e-5] }],
  [
    'example 10-2, at ωRC = 2',
    `rc-noise resistanceOhm=1k capacitanceF=1u frequencyHz=${1000 / Math.PI}`,
    { densityVPerRootHz: oneSided((2 * K * 290e3) / 5), voltageV: exactly(Math.sqrt((K * 290) / 1e-6)) },
  ],
  [
    'example 10-3',
    'thermal-noise temperatureK=290 bandwidthHz=10k resistanceOhm=100',
    { powerW: [4e-17, 5e-20], powerDbm: [-133.98, 0.005], voltageV: [0.12655e-6, 5e-12] },
  ],
  [
    'example 10-4',
    'noise-temperature voltageV=0.1u resistanceOhm=200 bandwidthHz=10k',
    { temperatureK: [90.54, 0.005] },
  ],
  [
    'example 10-5, at ωR₁C₁ = 2',
    `rc-noise resistanceOhm=1k capacitanceF=1u temperatureK=400 seriesOhm=300 seriesK=100 frequencyHz=${1000 / Math.PI}`,
    { noiseTemperatureK: exactly(220), densityVPerRootHz: oneSided((2 * K * 550e3) / 5) },
  ],
  ['example 10-6', 'noise-figure noiseFigureDb=2 inputSnrDb=10', { outputSnrDb: exactly(8) }],
  [
    'example 10-7, in the bandwidth where 290 K gives its 2e-18 W',
    `amplifier-noise addedNoiseW=6p gainDb=60 signalDbm=-66.9897 bandwidthHz=${2e-18 / (K * 290)}`,
    { inputSnrDb: [80, 1e-4], outputNoiseW: exactly(8e-12), outputSnrDb: [73.98, 0.005], noiseFigureDb: [6.02, 0.005] },
  ],
  ['example 10-8', 'noise-figure noiseFigureDb=1.6', { noiseTemperatureK: [129.2, 0.05] }],
  ['example 10-10, the mixer', 'noise-figure noiseFactor=4.47', { noiseTemperatureK: [1006, 0.5] }],
  [
    'eq. 10-1 with h for ħ, at hf = kT',
    `thermal-noise bandwidthHz=1M frequencyHz=${(K * 290) / 6.62607015e-34}`,
    { quantumTemperatureK: exactly(290 / (Math.E - 1)) },
  ],
]);

published('"Θόρυβος" (Noise)', [
  [
    'example 1',
    'resistors connection=parallel resistancesOhm=1k,3k temperaturesK=100,500',
    { resistanceOhm: exactly(750), densityVPerRootHz: oneSided(((2 * K * 3e6) / 16e6) * (3e3 * 100 + 1e3 * 500)) },
  ],
  [
    'example 1, at one temperature',
    'resistors connection=parallel resistancesOhm=1k,3k temperaturesK=300',
    { densityVPerRootHz: oneSided(2 * K * 300 * 750) },
  ],
  [
    'example 5, the network’s |H|² at ω²LC = 4 and ωRC = 2',
    `rlc-noise connection=series resistanceOhm=1k inductanceH=1 capacitanceF=1u frequencyHz=${1000 / Math.PI}`,
    { densityVPerRootHz: oneSided((2 * K * 290e3) / (4 + 9)) },
  ],
  [
    'example 6α, at ωL = 2R',
    `rl-noise resistanceOhm=1k inductanceH=1 frequencyHz=${1000 / Math.PI}`,
    { densityVPerRootHz: oneSided((2 * K * 290e3 * 4) / 5) },
  ],
  [
    'example 6β, series',
    'resistors connection=series resistancesOhm=1k,1k temperaturesK=300,400',
    { densityVPerRootHz: oneSided(1.932e-17) },
  ],
  [
    'example 6β, parallel',
    'resistors connection=parallel resistancesOhm=1k,1k temperaturesK=300,400',
    { densityVPerRootHz: oneSided(4.83e-18) },
  ],
]);

describe('"Θόρυβος" (Noise), in two steps', () => {
  it('example 2', () => {
    const pair = run('resistors connection=series resistancesOhm=1k,3k temperaturesK=100,500').outputs;
    const line = `rc-noise resistanceOhm=${pair.resistanceOhm} temperatureK=${pair.temperatureK} capacitanceF=1n`;
    expectWithin(run(line).outputs.voltageV, ...exactly(Math.sqrt((K * (1e5 + 15e5)) / (4e3 * 1e-9))));
  });

  it('example 7: the SNR, with the text’s expression for the signal', () => {
    const { voltageV } = run('rc-noise resistanceOhm=10k capacitanceF=30n temperatureK=300').outputs;
    const signalV2 = ((4 * 3e-12) / (27 * Math.PI * 1e-4)) * (1 - Math.atan(1));
    expectWithin(10 * Math.log10(signalV2 / voltageV ** 2), 33.42, 0.005);
  });
});

published('Reeve, "Noise Tutorial, Part V"', [
  [
    'section 5-1, 15 dB',
    'source-power enrDb=15 bandwidthHz=1',
    { hotK: [9460.6, 0.05], hotDbmPerHz: [-158.84, 0.005], coldDbm: [-173.98, 0.005] },
  ],
  ['section 5-1, 5 dB', 'source-power enrDb=5 bandwidthHz=1', { hotK: [1207.1, 0.05], hotDbmPerHz: [-167.78, 0.005] }],
  ['example 5-1', 'source-power enrDb=15 bandwidthHz=500M', { hotDbm: [-71.85, 0.005], hotW: [6.53e-11, 5e-14] }],
  [
    'eq. 5-9, 10 dB at 310 K',
    'source-power enrDb=15 bandwidthHz=1 lossDb=10 lossK=310',
    { hotK: [1225.1, 0.05], coldK: [308, 0.05] },
  ],
]);

published('Reeve, "BETRS Radio Engineering Guide"', [
  ['eq. 76: 2 W and 0.25 W, rounded there to 2', 'vswr forwardW=2 reflectedW=0.25', { vswr: [2.094, 5e-4] }],
  ['eq. 77 with L² for 2L', 'line-vswr forwardW=1 reflectedW=10m lossDb=2', { loadVswr: [1.377, 5e-4] }],
  ['4:1 behind 2 dB', 'line-vswr vswr=4 lossDb=2 at=load', { totalLossDb: [3.3, 0.05], addedLossDb: [1.3, 0.05] }],
  ['1.5:1 behind 2 dB', 'line-vswr vswr=1.5 lossDb=2 at=load', { addedLossDb: [0.1, 0.01] }],
  ['eq. 66', 'field-strength fieldDbuvPerM=40 frequencyHz=29979245.8', { powerDbm: [40 + 20 - 126.76, 0.01] }],
]);

published('"System noise and communications link budgets"', [
  ['table 12.1', 'power powerDbw=-20', { powerW: exactly(0.01), powerDbm: exactly(10) }],
  [
    'example 12.1, the source',
    'resistors connection=parallel resistancesOhm=1.7k,10k,3.3k temperaturesK=290',
    { resistanceOhm: [1000, 10] },
  ],
  [
    'example 12.1, whose 4.3e-13 V²/Hz is 4.09e-13 without the rounding',
    'bipolar-stage collectorCurrentA=1.8m sourceOhm=1k baseOhm=150 dcGain=80 acGain=100 loadOhm=3.3k outputOhm=40k',
    { noiseResistanceOhm: [768, 0.7], noiseFactor: [1.77, 0.005], outputVPerRootHz: [Math.sqrt(4.09e-13), 5e-10] },
  ],
  ['example 12.2', 'amplifier-noise noiseTemperatureK=580 gainDb=20 bandwidthHz=1M', { outputNoiseDbm: [-89.2, 0.05] }],
  [
    'example 12.5, at the receiver',
    'field-strength fluxWPerM2=9.52e-7 frequencyHz=4G gainDbi=41.8',
    { fieldVPerM: [0.0189, 5e-5], effectiveAreaM2: [6.775, 0.01], powerDbm: [-21.9, 0.05] },
  ],
  [
    'example 12.6, the dish',
    'dish-gain diameterM=2 frequencyHz=6G efficiency=0.693',
    { gainDbi: [40.398, 5e-4], effectiveAreaM2: [2.177, 5e-4] },
  ],
  ['problem 12.1, the preamplifier', 'noise-figure noiseTemperatureK=200', { noiseFigureDb: [2.28, 0.005] }],
  ['problem 12.4 (d)', 'dish-gain diameterM=0.7 frequencyHz=36.2G efficiency=0.6499', { gainDbi: [46.6, 0.05] }],
]);

published('Derived from the definitions', [
  ['1 mA of shot noise', 'shot-noise dcCurrentA=1m bandwidthHz=1M', { currentA: [17.9e-9, 5e-12] }],
  [
    'a drop of 2kT/q is as noisy as T',
    'shot-noise dcCurrentA=1m bandwidthHz=1 resistanceOhm=49.98',
    { temperatureK: [290, 0.01] },
  ],
  ['1 µV in 50 Ω', 'power voltageDbuv=0', { powerDbm: [-106.99, 0.005], peakToPeakV: [2.828e-6, 5e-10] }],
  ['one pole', 'noise-bandwidth threeDbHz=1k', { noiseBandwidthHz: exactly(500 * Math.PI) }],
  ['three Butterworth poles', 'noise-bandwidth threeDbHz=1 order=3', { ratio: exactly(Math.PI / 3) }],
  ['four synchronous poles', 'noise-bandwidth threeDbHz=1 shape=synchronous order=4', { ratio: [1.1285, 5e-5] }],
  ['Gaussian', 'noise-bandwidth threeDbHz=1 shape=gaussian', { ratio: [1.0645, 5e-5] }],
  [
    '|Γ| of 0.1 facing 0.2',
    'vswr returnLossDb=20 otherVswr=1.5',
    { mismatchLossDb: [0.0436, 5e-5], mismatchHighDb: [0.1755, 5e-5], mismatchLowDb: [-0.172, 5e-5] },
  ],
  [
    'all of Planck’s spectrum, (πkT)²/6h',
    'thermal-noise temperatureK=0.1 bandwidthHz=1T frequencyHz=500G',
    { quantumTemperatureK: [(Math.PI ** 2 * K * 0.01) / (6 * 6.62607015e-34 * 1e12), 1e-8] },
  ],
  [
    'the best source with no base resistance, β/(gm·√(β + 1))',
    'bipolar-stage collectorCurrentA=1m sourceOhm=50 baseOhm=0 dcGain=99',
    { bestSourceOhm: [(99 * 24.99) / 10, 0.01] },
  ],
]);
