import { describe, expect, test } from 'vitest';
import { stationSchema } from '../../../../src-shared/design/station/schema';
import { computeStation } from '../../../../src-shared/design/station/station';
import { pathsThrough } from '../../../../src-shared/design/radio/atmosphere';
import { levelPathGasDb } from '../../../../src-shared/design/radio/itu/gas';
import { OXYGEN_LINES, WATER_LINES } from '../../../../src-shared/design/radio/itu/gas-lines';
import { columnOf, layeredGasDb, layersBetween, slantGasDb } from '../../../../src-shared/design/radio/itu/slant-gas';
import { slantRain } from '../../../../src-shared/design/radio/itu/slant-rain';
import { validate } from '../../../../src-shared/core/validate';
import { run } from '../calculators/run';
import { expectRelative } from '../../helpers';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

// From ITU-R Study Group 3's validation examples, revision 8.1.1. Credit: ITU.
const GAS_28_GHZ_30_DEG_DB = 0.470811734729;
const LONDON_PATH = { frequencyHz: 14.25e9, elevationDeg: 31.0769912357 };
const LONDON = {
  latitudeDeg: 51.5,
  stationHeightM: 31.382984,
  rainHeightM: 2452.73333333,
  tiltDeg: 0,
  rainMmPerHour: 26.48052,
  availabilityPercent: 99,
};
const LONDON_RAIN_DB = 0.495317069023;
const typed = (values) =>
  Object.entries(values)
    .map((pair) => pair.join('='))
    .join(' ');

describe('the calculators', () => {
  test.each([
    [`rain-specific-attenuation ${typed(LONDON_PATH)} rainMmPerHour=26.48052 tiltDeg=0`, 'dbPerKm', 1.58130839367],
    [`slant-path-rain ${typed({ ...LONDON_PATH, ...LONDON })}`, 'lossDb', LONDON_RAIN_DB],
    [`slant-path-rain ${typed({ ...LONDON_PATH, ...LONDON })}`, 'referenceLossDb', 6.79807226655],
    ['slant-path-gas frequencyHz=28G elevationDeg=30', 'lossDb', GAS_28_GHZ_30_DEG_DB],
    ['slant-path-gas frequencyHz=28G elevationDeg=30 stationHeightM=1300', 'lossDb', 0.277441106046],
    ['slant-path-cloud frequencyHz=15G elevationDeg=45 cloudWaterKgPerM2=0.221336840393', 'lossDb', 0.059508816944],
    [
      `gas-specific-attenuation frequencyHz=2G pressureHpa=${1013.25 + (7.5 * 288.15) / 216.7} distanceM=10k`,
      'lossDb',
      10 * (0.00671603847441 + 0.00020438137865),
    ],
    ['radio-noise environment=residential frequencyHz=10M', 'noiseFigureDb', 44.8],
    // A wavelength of 1 m.
    ['free-space-loss distanceM=1k frequencyHz=299792458', 'lossDb', 60 + 20 * Math.log10(4 * Math.PI)],
  ])('%s: %s', (line, key, expected) => expectRelative(run(line).outputs[key], expected));

  test('free-space loss is refused in the near field', () => {
    expect(() => run('free-space-loss distanceM=0.01 frequencyHz=1M')).toThrow(/wavelength/);
  });
});

describe('the models', () => {
  test('a level path has the loss of the ITU’s lowest layer', () => {
    expectRelative(levelPathGasDb(28e9, 10e3), 10 * (0.018331839318 + 0.0825116082344), 1e-4);
  });

  test.each([0, 1300, 10_000])(
    'from %s m, a study’s gas loss is within a thousandth of the sum over every layer',
    (heightM) => {
      const exact = columnOf(layersBetween(heightM / 1000));
      const centresGhz = [...OXYGEN_LINES, ...WATER_LINES].map(([ghz]) => ghz).filter((ghz) => ghz < 1000);
      const spreadGhz = Array.from({ length: 31 }, (_, step) => 10 ** (step / 10));
      for (const frequencyHz of [...centresGhz, ...spreadGhz].map((ghz) => ghz * 1e9)) {
        for (const elevationDeg of [0, 90]) {
          expectRelative(
            slantGasDb(frequencyHz, elevationDeg, heightM),
            layeredGasDb(exact, frequencyHz, elevationDeg),
            1e-3,
          );
        }
      }
    },
  );

  test('a kept result is never given for other inputs', () => {
    for (const heightM of [0, 1300, 10, 20, 30, 40, 0, 1300]) slantGasDb(20e9, 30, heightM);
    expectRelative(slantGasDb(28e9, 30, 0), GAS_28_GHZ_30_DEG_DB, 1e-3);
    expectRelative(slantGasDb(28e9, 90, 0), GAS_28_GHZ_30_DEG_DB / 2, 0.002);
  });

  test('the horizon and the zenith join their neighbours, and south is like north', () => {
    const rainDb = (changes) => slantRain({ ...LONDON_PATH, ...LONDON, availabilityPercent: 99.9, ...changes }).lossDb;
    expectRelative(rainDb({ elevationDeg: 90 }), rainDb({ elevationDeg: 89.9999 }), 1e-3);
    expectRelative(rainDb({ elevationDeg: 0 }), rainDb({ elevationDeg: 1e-6 }), 1e-3);
    expectRelative(rainDb({ elevationDeg: 4.9999 }), rainDb({ elevationDeg: 5 }), 0.02);
    expectRelative(slantGasDb(12e9, 0, 0), slantGasDb(12e9, 1e-4, 0), 1e-3);
    expect(rainDb({ latitudeDeg: -10 })).toBe(rainDb({ latitudeDeg: 10 }));
    expect(rainDb({ rainMmPerHour: 0 })).toBe(0);
  });

  test.each([
    [{ gas: true }, 30, 0.9e9, /P.676.*from 1 GHz/],
    [{ gas: true }, -1, 12e9, /elevations from 0° to 90°, not -1°/],
    [{ gas: true }, undefined, 12e9, /need elevationDeg/],
    [{ cloudWaterKgPerM2: 1 }, 4, 12e9, /P.840.*from 5°/],
    [{ cloudWaterKgPerM2: 1 }, 30, 201e9, /P.840.*200 GHz/],
    [LONDON, 30, 56e9, /P.618.*55 GHz/],
    [{ ...LONDON, availabilityPercent: 99.9999 }, 30, 12e9, /95 % to 99.999 %, not 99.9999 %/],
  ])('refuses %j at %s° and %s Hz', (itu, elevationDeg, frequencyHz, message) => {
    expect(() => pathsThrough({ itu }, elevationDeg, frequencyHz)).toThrow(message);
  });

  test.each([
    [{ ...LONDON, gas: true, cloudWaterKgPerM2: 1 }, 30, 20e9, []],
    [{ gas: true }, 3, 20e9, ['model-unvalidated']],
    [{ gas: true }, 30, 400e9, ['model-unvalidated']],
    [{ cloudWaterKgPerM2: 1 }, 30, 76e9, ['model-unvalidated']],
    [LONDON, 10, 40e9, ['model-unvalidated', 'model-unvalidated']],
    [{ ...LONDON, stationHeightM: 3000 }, 30, 20e9, ['above-the-rain']],
  ])('%j at %s° and %s Hz warns of %j', (itu, elevationDeg, frequencyHz, expected) => {
    expect(codes(pathsThrough({ itu }, elevationDeg, frequencyHz))).toEqual(expected);
  });
});

describe('a station', () => {
  const base = { antenna: { gainDbi: 40 }, sky: { groundNoiseK: 0 }, stages: [{ gainDb: 30, noiseTemperatureK: 50 }] };
  const solve = (path, atmosphere) => computeStation(validate(stationSchema, { ...base, ...path, atmosphere }));
  const behind = (beyondK, lossDb, radiatingK) => radiatingK + (beyondK - radiatingK) * 10 ** (-lossDb / 10);

  test('hears the gas and the cloud', () => {
    const result = solve({ frequencyHz: 28e9, elevationDeg: 30 }, { itu: { gas: true } });
    expectRelative(result.antennaTemperatureK, behind(2.7, GAS_28_GHZ_30_DEG_DB, 280), 1e-3);
    expect(codes(result)).toEqual([]);
    const { rain } = solve({ frequencyHz: 15e9, elevationDeg: 45 }, { itu: { cloudWaterKgPerM2: 0.221336840393 } });
    expectRelative(rain.antennaTemperatureK, behind(2.7, 0.059508816944, 280));
  });

  test('hears modelled rain below typed gas', () => {
    const { rain } = solve(LONDON_PATH, { gasLossDb: 0.2, itu: LONDON });
    expectRelative(rain.antennaTemperatureK, behind(behind(2.7, 0.2, 280), LONDON_RAIN_DB, 260));
  });

  test('passes on the models’ warnings', () => {
    expect(codes(solve({ frequencyHz: 12e9, elevationDeg: 2 }, { itu: { gas: true } }))).toEqual(['model-unvalidated']);
  });

  test.each([
    [{ gasLossDb: 0, itu: { gas: true } }, /either gasLossDb/],
    [{ cloudLossDb: 1, itu: { cloudWaterKgPerM2: 0 } }, /either cloudLossDb/],
    [{ rainLossDb: 1, itu: LONDON }, /either rainLossDb/],
    [{ itu: { availabilityPercent: 99.9 } }, /together/],
    [{ itu: { ...LONDON, rainHeightM: 2.45 } }, /rainHeightM/],
  ])('refuses %j', (atmosphere, message) => expect(() => solve(LONDON_PATH, atmosphere)).toThrow(message));
});
