// A few rows that reach what London at 99 % does not. test/reference has all of them.
// The figures are from ITU-R Study Group 3's validation examples, revision 8.1.1, and its HF program. Credit: ITU.
import { test } from 'vitest';
import { gasSpecificAttenuation, spectrumOf } from '../../../../src-shared/design/radio/itu/gas';
import { rainSpecificAttenuation } from '../../../../src-shared/design/radio/itu/rain';
import { slantRain } from '../../../../src-shared/design/radio/itu/slant-rain';
import { knifeEdgeLossDb } from '../../../../src-shared/design/radio/terrestrial/edges';
import { expectRelative, expectWithin } from '../../helpers';
import { run } from '../calculators/run';

// prettier-ignore
test.each([
  ['beyond 36° of latitude', 41.9, 46.12298801, 3047.49333333, 14.25e9, 40.2320359964, 0, 33.936232, 99.999, 17.6715576625],
  ['in the tropics, below 25° of elevation', 22.9, 0, 4158.77866667, 14.25e9, 22.2783346841, 0, 50.639304, 99.9, 8.27164743808],
  ['near the zenith, polarised vertically', 3.133, 51.2514559529, 4957.9744, 29e9, 85.8045956575, 90, 99.15117186, 99.999, 96.6752108151],
])('P.618 rain %s', (_, latitudeDeg, stationHeightM, rainHeightM, frequencyHz, elevationDeg, tiltDeg, rainMmPerHour, availabilityPercent, lossDb) => {
  const site = { latitudeDeg, stationHeightM, rainHeightM, rainMmPerHour };
  expectRelative(slantRain({ ...site, frequencyHz, elevationDeg, tiltDeg, availabilityPercent }).lossDb, lossDb);
});

test.each([
  [1e9, 0, 2.59e-5, 0.9691],
  [4e9, 90, 2.461e-4, 1.2476],
])('P.838 at %d Hz and a tilt of %d°', (frequencyHz, tiltDeg, k, alpha) => {
  const found = rainSpecificAttenuation({ frequencyHz, tiltDeg, rainMmPerHour: 1, elevationDeg: 0 });
  expectRelative(found.k, k, 0.002);
  expectWithin(found.alpha, alpha, 1e-4);
});

test.each([
  [22e9, 0.0131302229654, 0.174207033337],
  [60e9, 14.6234747965, 0.154841840636],
  [183e9, 0.0127339088359, 27.6650083142],
])('P.676 on the line at %d Hz', (frequencyHz, oxygenDbPerKm, waterDbPerKm) => {
  const air = { temperatureK: 288.15, dryPressureHpa: 1013.25, vapourPressureHpa: (7.5 * 288.15) / 216.7 };
  const found = gasSpecificAttenuation(frequencyHz, spectrumOf(air));
  expectRelative(found.oxygenDbPerKm, oxygenDbPerKm);
  expectRelative(found.waterDbPerKm, waterDbPerKm);
});

test.each([
  ['rural', 45.45],
  ['galactic', 33.94],
])('P.372 %s noise at 6.1 MHz', (environment, figureDb) => {
  expectWithin(run(`radio-noise environment=${environment} frequencyHz=6.1M`).outputs.noiseFigureDb, figureDb, 0.01);
});

// Not the ITU's: these are −20·log(√((1 − C − S)² + (C − S)²)/2), from the Fresnel integrals C(ν) and S(ν).
test.each([
  [-0.5, 1.8586],
  [0, 6.0206],
  [1, 13.8641],
  [5, 26.9362],
])('a knife edge at ν = %d', (nu, lossDb) => expectWithin(knifeEdgeLossDb(nu), lossDb, 0.15));
