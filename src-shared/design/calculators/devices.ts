import { BOLTZMANN_J_PER_K, T0_K, dbFromPowerRatio } from '../../noise/units';
import { defineCalculator } from './calculator';
import { BANDWIDTH, LINK_CHAPTER, RESISTANCE, TEMPERATURE } from './common';

const group = 'Diodes and transistors';
/** Exact in the 2019 SI. */
const ELECTRON_CHARGE_C = 1.602176634e-19;

const shotNoise = defineCalculator({
  name: 'shot-noise',
  group,
  title: 'Shot noise',
  formula: 'I = √(2·q·Idc·B), well below the inverse of the transit time',
  source: `${LINK_CHAPTER}, eq. 12.25`,
  inputs: {
    dcCurrentA: { title: 'Direct current', unit: 'A', range: [1e-15, 1e3] },
    bandwidthHz: BANDWIDTH,
    resistanceOhm: { ...RESISTANCE, title: 'Load', optional: true },
  },
  outputs: {
    currentA: { title: 'RMS noise current', unit: 'A' },
    densityAPerRootHz: { title: 'Noise density', unit: 'A/√Hz' },
    voltageV: { title: 'RMS voltage across the load, shot noise alone', unit: 'V' },
    temperatureK: { title: 'Temperature at which the load is as noisy', unit: 'K' },
  },
  example: { dcCurrentA: '1m', bandwidthHz: '1M', resistanceOhm: '50' },
  compute({ dcCurrentA, bandwidthHz, resistanceOhm }) {
    const squareA2PerHz = 2 * ELECTRON_CHARGE_C * dcCurrentA;
    const currentA = Math.sqrt(squareA2PerHz * bandwidthHz);
    return {
      currentA,
      densityAPerRootHz: Math.sqrt(squareA2PerHz),
      voltageV: resistanceOhm === undefined ? null : currentA * resistanceOhm,
      temperatureK: resistanceOhm === undefined ? null : (squareA2PerHz * resistanceOhm) / (4 * BOLTZMANN_J_PER_K),
    };
  },
});

const bipolarStage = defineCalculator({
  name: 'bipolar-stage',
  group,
  title: 'Noise of a bipolar stage',
  formula:
    'Rn = rb + gm·(Rs + rb)²/(2·hFE) + (Rs + rb + rπ)²/(2·gm·rπ²);  gm = q·Ic/kT;  rπ = hfe/gm;  Te = T·Rn/Rs. ' +
    'Common emitter, above the flicker corner and well below fT/√hfe',
  source: `${LINK_CHAPTER}, eq. 12.26 to 12.28`,
  inputs: {
    collectorCurrentA: { title: 'Collector current', unit: 'A', range: [1e-9, 1] },
    sourceOhm: { ...RESISTANCE, title: 'Source, with the bias resistors' },
    baseOhm: { title: 'Base spreading resistance', unit: 'Ω', range: [0, 1e5] },
    dcGain: { title: 'DC current gain, hFE', unit: '', range: [1, 1e5] },
    acGain: { title: 'Small-signal gain, if not hFE', unit: '', range: [1, 1e5], optional: true },
    temperatureK: { ...TEMPERATURE, range: [200, 450] },
    loadOhm: { ...RESISTANCE, title: 'Collector load', optional: true },
    outputOhm: { ...RESISTANCE, title: 'Output resistance, ro', optional: true, onlyWith: 'loadOhm' },
  },
  outputs: {
    noiseFigureDb: { title: 'Noise figure', unit: 'dB' },
    noiseFactor: { title: 'Noise factor', unit: '' },
    noiseResistanceOhm: { title: 'Equivalent noise resistance', unit: 'Ω' },
    bestSourceOhm: { title: 'Source for the lowest noise figure', unit: 'Ω' },
    transconductanceS: { title: 'Transconductance', unit: 'S' },
    outputVPerRootHz: { title: 'Noise density at the collector', unit: 'V/√Hz' },
  },
  example: { collectorCurrentA: '1m', sourceOhm: '600', baseOhm: '50', dcGain: '200', loadOhm: '4.7k' },
  compute({ collectorCurrentA, sourceOhm, baseOhm, dcGain, acGain = dcGain, temperatureK, loadOhm, outputOhm }) {
    const thermalJ = BOLTZMANN_J_PER_K * temperatureK;
    const transconductanceS = (ELECTRON_CHARGE_C * collectorCurrentA) / thermalJ;
    const inputOhm = acGain / transconductanceS;
    const baseShotS = transconductanceS / (2 * dcGain);
    const collectorShotS = 1 / (2 * transconductanceS * inputOhm ** 2);
    const noiseOhmFrom = (ohm: number): number =>
      baseOhm + baseShotS * (ohm + baseOhm) ** 2 + collectorShotS * (ohm + baseOhm + inputOhm) ** 2;
    const noiseResistanceOhm = noiseOhmFrom(sourceOhm);
    const noiseFactor = 1 + ((temperatureK / T0_K) * noiseResistanceOhm) / sourceOhm;
    const outputDensity = (ohm: number): number => {
      const gainS = acGain / (sourceOhm + baseOhm + inputOhm);
      const currentA2PerHz = 4 * thermalJ * ((sourceOhm + noiseResistanceOhm) * gainS ** 2 + 1 / ohm);
      return Math.sqrt(currentA2PerHz) / (1 / ohm + 1 / (outputOhm ?? Infinity));
    };
    return {
      noiseFigureDb: dbFromPowerRatio(noiseFactor),
      noiseFactor,
      noiseResistanceOhm,
      bestSourceOhm: Math.sqrt(noiseOhmFrom(0) / (baseShotS + collectorShotS)),
      transconductanceS,
      outputVPerRootHz: loadOhm === undefined ? null : outputDensity(loadOhm),
    };
  },
});

export const DEVICES = [shotNoise, bipolarStage];
