import { formatValue } from '../../core/quantity';
import { InputError } from '../../core/errors';
import { METRES_PER_FOOT, METRES_PER_MILE } from '../../core/unit-sizes';
import {
  EARTH_CURVATURE_N_PER_KM,
  EARTH_RADIUS_M,
  earthBulgeM,
  gradientFromKFactor,
  horizonM,
  kFactorFromGradient,
  refractivityN,
  saturationHpa,
} from '../site/refraction';
import { defineCalculator, fromOneOf } from './calculator';
import { BETRS_GUIDE, same, SITE_GROUP as group } from './common';

const HEIGHT = { unit: 'm', range: [0, 10_000] } as const;
const GRADIENT = { title: 'Refractivity gradient', unit: 'N/km' } as const;
/** The constant gradient behind a K-factor holds in about the lowest kilometre. */
const LINEAR_ATMOSPHERE_M = 1000;

const refractivity = defineCalculator({
  name: 'refractivity',
  group,
  title: 'Radio refractivity of air',
  formula: 'N = (n − 1)·10⁶ = 77.6/T·(P + 4810·e/T);  εr = n²',
  source: `${BETRS_GUIDE}, eq. 38 and 39; humidity over water by ITU-R P.453-14`,
  inputs: {
    temperatureK: { title: 'Air temperature', unit: 'K', range: [180, 335] },
    pressureHpa: { title: 'Pressure at the site, not at sea level', unit: 'hPa', range: [100, 1100] },
    humidityPercent: { title: 'Relative humidity', unit: '%', range: [0, 100], optional: true },
    vapourHpa: { title: 'Water vapour pressure', unit: 'hPa', range: [0, 100], optional: true },
  },
  oneOf: [['humidityPercent', 'vapourHpa']],
  outputs: {
    refractivityN: { title: 'Refractivity', unit: 'N-units' },
    dryN: { title: 'Without the water vapour term', unit: 'N-units' },
    vapourHpa: { title: 'Water vapour pressure', unit: 'hPa' },
    permittivityPpm: { title: 'Relative permittivity, above 1 by', unit: 'ppm' },
  },
  example: { temperatureK: '15C', pressureHpa: '1013.25', humidityPercent: '60' },
  compute(values) {
    const { temperatureK, pressureHpa } = values;
    const vapourHpa = fromOneOf(values, {
      humidityPercent: (percent) => (percent / 100) * saturationHpa(temperatureK, pressureHpa),
      vapourHpa: same,
    });
    if (vapourHpa > pressureHpa) throw new InputError('The vapour pressure cannot exceed the total pressure.');
    const totalN = refractivityN(temperatureK, pressureHpa, vapourHpa);
    return {
      refractivityN: totalN,
      dryN: refractivityN(temperatureK, pressureHpa, 0),
      vapourHpa,
      permittivityPpm: ((1 + totalN * 1e-6) ** 2 - 1) * 1e6,
    };
  },
});

const kFactor = defineCalculator({
  name: 'k-factor',
  group,
  title: 'K-factor and refractivity gradient',
  formula: 'K = 157/(157 + dN/dh), with dN/dh in N-units per km',
  source: `${BETRS_GUIDE}, eq. 40 and table 5`,
  inputs: {
    gradientNPerKm: { ...GRADIENT, range: [-2000, 2000], optional: true },
    kFactor: { title: 'K-factor', unit: '', range: [-1000, 1000], optional: true },
  },
  oneOf: [['gradientNPerKm', 'kFactor']],
  outputs: {
    kFactor: { title: 'K-factor', unit: '' },
    gradientNPerKm: GRADIENT,
    radiusM: { title: 'Effective Earth radius', unit: 'm' },
    radiusMi: { title: 'Effective Earth radius', unit: 'mi' },
  },
  example: { gradientNPerKm: '-39' },
  compute(values, warn) {
    const gradientNPerKm = fromOneOf(values, { gradientNPerKm: same, kFactor: gradientFromKFactor });
    const factor = kFactorFromGradient(gradientNPerKm);
    if (gradientNPerKm <= -EARTH_CURVATURE_N_PER_KM) {
      const cause =
        factor === null ? 'K is infinite: rays follow the Earth' : 'Rays bend more than the Earth, in a duct';
      warn('ducting', `${cause}. There is no radio horizon.`);
    }
    const radiusM = factor && factor * EARTH_RADIUS_M;
    return { kFactor: factor, gradientNPerKm, radiusM, radiusMi: radiusM && radiusM / METRES_PER_MILE };
  },
});

const radioHorizon = defineCalculator({
  name: 'radio-horizon',
  group,
  title: 'Radio horizon and Earth bulge',
  formula: 'd = √(2·K·R·h) for each antenna;  bulge = d₁·d₂/(2·K·R);  smooth Earth, R = 6371 km',
  source: `${BETRS_GUIDE}, eq. 41`,
  inputs: {
    heightM: { ...HEIGHT, title: 'Antenna height' },
    farHeightM: { ...HEIGHT, title: 'Far antenna height', optional: true },
    kFactor: { title: 'K-factor', unit: '', range: [0.1, 100], assumed: 4 / 3 },
    pathM: { title: 'Path length', unit: 'm', range: [1, 1e6], optional: true },
  },
  outputs: {
    horizonM: { title: 'Radio horizon', unit: 'm' },
    horizonMi: { title: 'Radio horizon', unit: 'mi' },
    sightM: { title: 'Longest line of sight, grazing', unit: 'm' },
    sightMi: { title: 'Longest line of sight, grazing', unit: 'mi' },
    bulgeM: { title: 'Earth bulge at mid-path', unit: 'm' },
    bulgeFt: { title: 'Earth bulge at mid-path', unit: 'ft' },
  },
  example: { heightM: '150ft', farHeightM: '50ft', kFactor: '4/3', pathM: '25mi' },
  compute({ heightM, farHeightM, kFactor, pathM }, warn) {
    const nearM = horizonM(heightM, kFactor);
    const sightM = farHeightM === undefined ? null : nearM + horizonM(farHeightM, kFactor);
    const bulgeM = pathM === undefined ? null : earthBulgeM(pathM / 2, pathM / 2, kFactor);
    if (Math.max(heightM, farHeightM ?? 0) > LINEAR_ATMOSPHERE_M) {
      warn('high-antenna', 'Above about 1 km the gradient weakens, so one K-factor gives only a rough horizon.');
    }
    if (sightM !== null && pathM !== undefined && pathM > sightM) {
      warn('beyond-horizon', `The path is ${formatValue(pathM - sightM, 'm')} longer than the line of sight.`);
    }
    return {
      horizonM: nearM,
      horizonMi: nearM / METRES_PER_MILE,
      sightM,
      sightMi: sightM && sightM / METRES_PER_MILE,
      bulgeM,
      bulgeFt: bulgeM && bulgeM / METRES_PER_FOOT,
    };
  },
});

export const REFRACTION = [refractivity, kFactor, radioHorizon];
