import {
  T0_K,
  dbFromPowerRatio,
  dbmFromWatts,
  noiseFigureDbFromTemperature,
  noiseTemperatureKFromFigure,
  wattsFromDbm,
} from '../../noise/units';
import { defineCalculator, fromOneOf } from './calculator';
import {
  NOISE_FIGURE,
  NOISE_TEMPERATURE,
  POWER_DBM,
  POWER_W,
  RESISTANCE,
  THERMAL_CHAPTER,
  VOLTAGE,
  optional,
  same,
} from './common';

const group = 'Conversions';

const noiseFigure = defineCalculator({
  name: 'noise-figure',
  group,
  title: 'Noise figure, factor and temperature',
  formula: 'NF = 10·log F;  Te = 290 K·(F − 1);  from a source at 290 K, SNR out = SNR in − NF',
  source: `${THERMAL_CHAPTER}, eq. 10-35 to 10-37`,
  inputs: {
    noiseFigureDb: optional(NOISE_FIGURE),
    noiseFactor: { title: 'Noise factor', unit: '', range: [1, 1e10], optional: true },
    noiseTemperatureK: optional(NOISE_TEMPERATURE),
    inputSnrDb: { title: 'Input SNR, source at 290 K', unit: 'dB', range: [-100, 200], optional: true },
  },
  oneOf: [['noiseFigureDb', 'noiseFactor', 'noiseTemperatureK']],
  outputs: {
    noiseFigureDb: { title: 'Noise figure', unit: 'dB' },
    noiseFactor: { title: 'Noise factor', unit: '' },
    noiseTemperatureK: { title: 'Noise temperature', unit: 'K' },
    outputSnrDb: { title: 'Output SNR', unit: 'dB' },
  },
  example: { noiseFigureDb: '0.8' },
  compute(values) {
    const noiseTemperatureK = fromOneOf(values, {
      noiseFigureDb: noiseTemperatureKFromFigure,
      noiseFactor: (factor) => T0_K * (factor - 1),
      noiseTemperatureK: same,
    });
    const noiseFactor = 1 + noiseTemperatureK / T0_K;
    return {
      noiseFigureDb: noiseFigureDbFromTemperature(noiseTemperatureK),
      noiseFactor,
      noiseTemperatureK,
      outputSnrDb: values.inputSnrDb === undefined ? null : values.inputSnrDb - dbFromPowerRatio(noiseFactor),
    };
  },
});

const power = defineCalculator({
  name: 'power',
  group,
  title: 'dBm, watts and volts',
  formula: 'dBm = 10·log(P / 1 mW);  P = V²/R;  dBµV = 20·log(V / 1 µV), with V across the load',
  source: `${THERMAL_CHAPTER}, eq. 10-7, and Ohm’s law`,
  inputs: {
    powerDbm: optional(POWER_DBM),
    powerDbw: { title: 'Power', unit: 'dBW', range: [-300, 90], optional: true },
    powerW: optional(POWER_W),
    voltageV: optional(VOLTAGE),
    voltageDbuv: { title: 'RMS voltage', unit: 'dBµV', range: [-180, 240], optional: true },
    resistanceOhm: { ...RESISTANCE, title: 'Load', assumed: 50 },
  },
  oneOf: [['powerDbm', 'powerDbw', 'powerW', 'voltageV', 'voltageDbuv']],
  outputs: {
    powerDbm: { title: 'Power', unit: 'dBm' },
    powerDbw: { title: 'Power', unit: 'dBW' },
    powerW: { title: 'Power', unit: 'W' },
    voltageV: { title: 'RMS voltage across the load', unit: 'V' },
    voltageDbuv: { title: 'RMS voltage across the load', unit: 'dBµV' },
    peakToPeakV: { title: 'Peak to peak, for a sine wave', unit: 'V' },
  },
  example: { powerDbm: '-107' },
  compute(values) {
    const powerW = fromOneOf(values, {
      powerDbm: wattsFromDbm,
      powerDbw: (dbw) => wattsFromDbm(dbw + 30),
      powerW: same,
      voltageV: (volts) => volts ** 2 / values.resistanceOhm,
      voltageDbuv: (dbuv) => 10 ** (dbuv / 10 - 12) / values.resistanceOhm,
    });
    const voltageV = Math.sqrt(powerW * values.resistanceOhm);
    return {
      powerDbm: dbmFromWatts(powerW),
      powerDbw: dbFromPowerRatio(powerW),
      powerW,
      voltageV,
      voltageDbuv: 20 * Math.log10(voltageV) + 120,
      peakToPeakV: 2 * Math.SQRT2 * voltageV,
    };
  },
});

export const CONVERSIONS = [noiseFigure, power];
