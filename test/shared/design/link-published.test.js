import { describe, expect, test } from 'vitest';
import { freeSpaceLossDb } from '../../../src-shared/design/radio/free-space';
import { bitErrorRate, ebN0DbFor } from '../../../src-shared/design/radio/modulation';
import { expectWithin } from '../helpers';
import { db, linkOf } from './link-support';

const plain = (fields) => linkOf({ losses: [], thresholdCnDb: undefined, ...fields });
/** For an example that starts from the received power. */
const receiving = (receivedDbm, frequencyHz, receiver, fields) =>
  plain({
    frequencyHz,
    transmitter: { eirpDbw: receivedDbm - 30 + freeSpaceLossDb(1e4, frequencyHz) },
    path: { distanceM: 1e4 },
    receiver: { antenna: { gainDbi: 0 }, ...receiver },
    ...fields,
  });

describe('"System noise and communications link budgets"', () => {
  test('example 12.5: flux, field and received power at 20 km', () => {
    const antenna = { gainDbi: 42 + db(0.95) };
    const { hop } = plain({
      frequencyHz: 4e9,
      transmitter: { powerDbm: 25, antenna },
      path: { distanceM: 20e3 },
      receiver: { antenna, noiseFigureDb: 3 },
    });
    expectWithin(10 ** (hop.eirpDbw / 10) / (4 * Math.PI), 378.9, 0.05);
    expectWithin(hop.fluxDbwPerM2, -60.2, 0.05);
    expectWithin(10 ** (hop.fieldDbuvPerM / 20) / 1000, 18.9, 0.05);
    // The printed −21.9 dBm has both gains rounded to 41.8 dBi.
    expectWithin(hop.receivedDbm, 25 + 2 * 41.777 - 130.51, 0.005);
  });

  test('example 12.6, in free space', () => {
    const antenna = { diameterM: 2, apertureEfficiency: 0.7, ohmicEfficiency: 0.99 };
    const { hop } = plain({
      frequencyHz: 6e9,
      transmitter: { powerW: 1, antenna },
      path: { distanceM: 40e3 },
      receiver: { antenna, noiseFigureDb: 3 },
    });
    expectWithin(hop.transmitter.gainDbi, 40.398, 0.001);
    expectWithin(hop.receivedDbm - 30, -59.257, 0.001);
  });

  test('example 12.7: clear, and in 2 dB of rain', () => {
    const receiver = {
      antenna: { gainDbi: 0, ohmicEfficiency: 0.95, physicalK: 280 },
      bodies: [{ name: 'Sky', fraction: 1, temperatureK: 100, beyondAtmosphere: true }],
      noiseFigureDb: 5,
    };
    const result = receiving(-40, 10e9, receiver, { atmosphere: { rainLossDb: 2, rainK: 280 } });
    expectWithin(result.clearCnDb, 56.92, 0.005);
    expectWithin(result.cnDb, 54.56, 0.005);
    expectWithin(result.hop.receiver.antennaTemperatureK, 172, 0.5);
  });

  test.each([
    [6, 3.3],
    [10, 4.4],
    [14, 4.8],
  ])('problem 12.3: the noise figure of a %d dB preamplifier', (gainDb, noiseFigureDb) => {
    const stages = [
      { gainDb, noiseFigureDb: 1 },
      { gainDb: 60, noiseFigureDb: 7 },
    ];
    const fields = { bandwidthHz: 1e6, thresholdCnDb: 18, solve: 'noise-figure' };
    expectWithin(receiving(-113.975 + 23, 1e9, { stages }, fields).solution.value, noiseFigureDb, 0.06);
  });

  test('problems 12.4 and 12.5: 36.2 GHz over 15.5 km', () => {
    const dish = (diameterM) => ({ diameterM, apertureEfficiency: 0.67, ohmicEfficiency: 0.97 });
    const { hop, cnDb } = plain({
      frequencyHz: 36.2e9,
      transmitter: { powerDbm: 0, antenna: dish(0.7) },
      path: { distanceM: 15.5e3 },
      receiver: { antenna: dish(0.5), bodies: [{ name: 'All', fraction: 1, temperatureK: 200 }], noiseFigureDb: 4 },
      bandwidthHz: 100e3,
    });
    expectWithin(10 ** (hop.eirpDbw / 10) / (4 * Math.PI), 3.64, 0.01);
    expectWithin(hop.eirpDbw - hop.fluxDbwPerM2, 94.8, 0.05);
    expectWithin(hop.pathLossDb, 147.4, 0.05);
    expectWithin(hop.eirpDbw + 30, 46.6, 0.05);
    expectWithin(hop.fluxDbwPerM2, -78.2, 0.05);
    expectWithin(hop.receivedDbm, -57.1, 0.05);
    expectWithin(cnDb, 63.4, 0.05);
  });

  const relay = (frequencyHz, distanceM, sendLossDb, feedLossDb, fields) =>
    plain({
      frequencyHz,
      transmitter: { powerW: 10, feedLossDb: sendLossDb, antenna: { gainDbi: 40 } },
      path: { distanceM },
      receiver: { antenna: { gainDbi: 40 }, feedLossDb, noiseFigureDb: 10 },
      ...fields,
    });

  test('problem 12.10, whose 4 dB is at each end', () => {
    const { cnDb, marginDb } = relay(6e9, 40e3, 4, 4, { bandwidthHz: 24e6, thresholdCnDb: 30 });
    expectWithin(cnDb, 62, 0.15);
    expectWithin(marginDb, 32, 0.15);
  });

  test.each([
    [128, true],
    [256, false],
  ])('problem 12.11, whose 10 W is behind the feed: %d-QAM', (states, closes) => {
    const result = relay(4e9, 80e3, 0, 7, {
      losses: [{ name: 'Fade', lossDb: 30 }],
      bandwidthHz: 15.8e6,
      bitRateBps: 15.8e6 * Math.log2(states),
      modulation: { kind: 'qam', states, bitErrorRate: 1e-6 },
    });
    expectWithin(result.cnDb, 32.5, 0.1);
    expect(result.closes).toBe(closes);
  });

  test('problems 12.12 and 12.13: a laboratory on the Moon, by day and night', () => {
    const cnDbAt = (physicalK) =>
      plain({
        frequencyHz: 4e9,
        transmitter: { eirpDbw: 40 },
        path: { distanceM: 3.844e8 },
        receiver: {
          antenna: { diameterM: 3, apertureEfficiency: 0.72, ohmicEfficiency: 0.98, physicalK },
          bodies: [
            { name: 'Moon', fraction: 0.02, temperatureK: physicalK },
            { name: 'Earth', fraction: 0.5, temperatureK: 280 },
            { name: 'Space', fraction: 0.48, temperatureK: 3 },
          ],
          noiseFigureDb: 2,
        },
        bandwidthHz: 30e3,
      }).cnDb;
    expectWithin(cnDbAt(375), 23.0, 0.05);
    expectWithin(cnDbAt(125) - cnDbAt(375), 0.14, 0.006);
  });
});

describe('"Satellite Link Design", after Pratt and Bostian', () => {
  test('example 4.1.1: 2 W from 40,000 km', () => {
    const { hop, cnDb } = plain({
      frequencyHz: 11e9,
      transmitter: { powerW: 2, antenna: { gainDbi: 17 } },
      path: { distanceM: 4e7 },
      receiver: { antenna: { effectiveAreaM2: 10 }, systemTemperatureK: 152 },
      bandwidthHz: 500e6,
    });
    expectWithin(hop.fluxDbwPerM2, -143, 0.05);
    expectWithin(hop.receivedDbm - 30, -133, 0.05);
    expectWithin(hop.noiseDbm - 30, -119.79, 0.005);
    expectWithin(cnDb, -13.2, 0.05);
  });

  test('power budget example 2: direct broadcast', () => {
    const { hop, cnDb, marginDb } = linkOf();
    expectWithin(hop.losses[0].lossDb, 205.7, 0.05);
    expectWithin(hop.receivedDbm - 30, -119.7, 0.005);
    expectWithin(cnDb, 14.34, 0.005);
    expectWithin(marginDb, 5.74, 0.005);
  });

  test('example 4.2.2: 2 dB of waveguide gives 196.09 K, and costs 4.6 dB', () => {
    const stages = [
      [23, 50],
      [0, 500],
      [30, 1000],
    ].map(([gainDb, noiseTemperatureK]) => ({ gainDb, noiseTemperatureK }));
    const [bare, lossy] = [0, 2].map((feedLossDb) =>
      receiving(-90, 4e9, { antennaTemperatureK: 50, stages, feedLossDb }),
    );
    expectWithin(lossy.hop.receiver.systemTemperatureK, 196.09, 0.005);
    expectWithin(bare.cnDb - lossy.cnDb, 4.6, 0.02);
  });

  describe('multi-bounce budgets', () => {
    const uplinkOf = (moreDb, fields) => ({
      frequencyHz: 12e9,
      transmitter: { eirpDbw: db(160) + 34.3 - 3.8 + moreDb },
      path: { distanceM: 38_500e3 },
      receiver: { gOverTDbPerK: 33.5 - db(143) },
      ...fields,
    });
    const bpsk = {
      thresholdCnDb: undefined,
      bitRateBps: 20e6,
      modulation: { kind: 'psk', states: 2, bitErrorRate: 1e-6 },
    };

    test('a bent pipe adds the hops’ noise', () => {
      expectWithin(linkOf({ uplink: uplinkOf(0) }).cnDb, 14.34 - db(2), 0.005);
      expectWithin(linkOf({ uplink: uplinkOf(10) }).cnDb, 14.34 - db(1.1), 0.005);
    });

    test('a regenerative link adds their errors', () => {
      const result = linkOf({ ...bpsk, uplink: uplinkOf(0), transponder: 'regenerative' });
      expectWithin(result.bitErrorRate / linkOf(bpsk).bitErrorRate, 2, 1e-6);
      // Each hop may make 5e-7 errors, and Q(4.8916) = 5e-7.
      expectWithin(result.thresholdCnDb, db(4.8916 ** 2 / 2), 0.001);
    });

    test('uplink rain adds no noise, and cuts the downlink only at fixed gain', () => {
      const uplink = uplinkOf(0, { atmosphere: { rainLossDb: 3 } });
      const [levelled, fixed] = [false, true].map((fixedGain) => linkOf({ uplink, fixedGain }));
      expectWithin(levelled.uplink.cnDb, 11.34, 0.005);
      expectWithin(levelled.hop.cnDb, 14.34, 0.005);
      expectWithin(fixed.hop.cnDb, 11.34, 0.005);
      expectWithin(fixed.clearCnDb, 14.34 - db(2), 0.005);
    });
  });
});

test('"Satellite TVRO G/T calculations", eq. 29 to 31: 0.83 dB of rain costs 1.561 dB', () => {
  const station = {
    frequencyHz: 11.332e9,
    elevationDeg: 25,
    antenna: { diameterM: 0.65, apertureEfficiency: 0.67, otherLossDb: 0.646 },
    sky: { groundEstimate: true },
    atmosphere: { gasLossDb: 0.17, rainLossDb: 0.83, airInRainK: 260 },
    stages: [{ lossDb: 0.3 }, { gainDb: 55, noiseFigureDb: 1.5 }],
  };
  const { hop, cnDb, clearCnDb, cn0DbHz } = plain({ frequencyHz: 11.332e9, receiver: { station } });
  expectWithin(clearCnDb - cnDb, 1.561, 0.001);
  expectWithin(hop.receiver.gOverTDbPerK, 12.383, 0.001);
  expectWithin(cn0DbHz - (hop.eirpDbw - hop.pathLossDb + 228.599), 11.006, 0.001);
});

describe('Flock, "Radio Noise", section 7.4', () => {
  const antennaK = (earth, antenna, atmosphere) =>
    plain({ atmosphere, receiver: { antenna, earth, noiseFigureDb: 2 } }).hop.receiver.antennaTemperatureK;

  test('eq. 7.43: land at 292 K and an emissivity of 0.93 is 272 K', () =>
    expectWithin(antennaK({ surfaceK: 292, emissivity: 0.93, fraction: 1 }, { gainDbi: 30 }), 272, 0.5));

  test('eq. 7.35: sea through air that passes half, whatever the rain', () => {
    const atmosphere = { gasLossDb: db(2), rainLossDb: 9 };
    const expectedK = 140 + (0.4 * 290 + 0.6 * (140 + 1.35)) / 2;
    expectWithin(antennaK({ emissivity: 0.4, fraction: 1 }, { gainDbi: 30 }, atmosphere), expectedK, 1e-6);
  });

  test('a beam as wide as the Earth has half its power on it', () =>
    expectWithin(antennaK({ emissivity: 1 }, { gainDbi: 19, beamwidthDeg: 17.4 }), (290 + 2.7) / 2, 0.05));
});

describe('Reeve, "BETRS Radio Engineering Guide"', () => {
  const radio = (receivedDbm, fields) =>
    receiving(receivedDbm, 457e6, { noiseFigureDb: 8 }, { bandwidthHz: 16e3, ...fields });

  test('eq. 44 to 51: FM threshold and SNR, and no SNR below the threshold', () => {
    const modulation = { kind: 'fm', peakDeviationHz: 2000, highestAudioHz: 3000 };
    const result = radio(-107, { modulation });
    expectWithin(result.thresholdDbm, -114.93, 0.005);
    expectWithin(result.cnDb, 16.93, 0.005);
    expectWithin(result.fmSnrDb, 22.44, 0.005);
    expect(radio(-115, { modulation })).toMatchObject({ fmSnrDb: null, closes: false });
  });

  test.each([
    [1e-6, 11.2],
    [1e-4, 9.3],
  ])('eq. 53 and 57: DPSK at %d needs %d dB, whatever the bandwidth', (rate, ebN0Db) => {
    const modulation = { kind: 'dpsk', states: 2, bitErrorRate: rate };
    const { thresholdDbm } = radio(-100, { modulation, bitRateBps: 70e3, bandwidthHz: 100e3 });
    expectWithin(thresholdDbm, -173.975 + 8 + db(70e3) + ebN0Db, 0.05);
  });

  test.each([
    [8, 1e-3, 6],
    [32, 1e-3, 10.1],
    [8, 1e-6, 9.6],
    [32, 1e-6, 13.8],
  ])('eq. 54, which prints erfc(x) for Q(x) = erfc(x/√2)/2: %d-QAM at %d', (states, rate, printedDb) =>
    expectWithin(ebN0DbFor({ kind: 'qam', states }, rate / 2) - db(2), printedDb, 0.15),
  );

  test('from 4 to 16 states, DPSK needs 12 dB more C/N; from 8 to 32, QAM needs about 7 dB more', () => {
    const cnDb = (kind, states, rate) => ebN0DbFor({ kind, states }, rate) + db(Math.log2(states));
    expectWithin(cnDb('dpsk', 16, 1e-4) - cnDb('dpsk', 4, 1e-4), 12, 1);
    expectWithin(cnDb('qam', 32, 1e-6) - cnDb('qam', 8, 1e-6), 7, 0.7);
  });
});

test.each([
  ['psk', 2, 10.53],
  ['psk', 4, 10.53],
  ['psk', 8, 13.95],
  ['qam', 4, 10.53],
  ['qam', 16, 14.4],
  ['qam', 64, 18.78],
])('the usual tables: %s with %d states needs %d dB for 1e-6', (kind, states, ebN0Db) => {
  expectWithin(ebN0DbFor({ kind, states }, 1e-6), ebN0Db, 0.01);
  expectWithin(bitErrorRate({ kind, states }, ebN0Db) / 1e-6, 1, 0.03);
  expect(bitErrorRate({ kind, states }, -10) === null).toBe(states > 4);
});
