import { describe, expect, it } from 'vitest';
import { parseQuantity } from '../../../../src-shared/core/parse-quantity';
import { expectWithin } from '../../helpers';
import { run } from './run';

const out = (line) => run(line).outputs;
const codes = (line) => run(line).warnings.map(({ code }) => code);
const served = (model, trunks, percent, each) =>
  out(`subscribers-served model=${model} trunks=${trunks} targetPercent=${percent} perSubscriberErl=${each}`);
const blocked = (model, trunks, load) => out(`trunk-blocking model=${model} trunks=${trunks} ${load}`).blockingPercent;

/** Subscribers on 1 to 8 channels. The rows run from 1 to 6 CCS in steps of 0.5. */
const SUBSCRIBER_TABLES = [
  [
    11,
    'binomial',
    1,
    [
      [1, 7, 17, 32, 49, 67, 87, 107],
      [1, 5, 12, 22, 33, 46, 59, 73],
      [1, 4, 9, 17, 25, 35, 45, 55],
      [1, 3, 8, 14, 21, 29, 37, 45],
      [1, 3, 7, 12, 18, 24, 31, 38],
      [1, 3, 6, 10, 15, 21, 27, 33],
      [1, 2, 5, 9, 14, 19, 24, 29],
      [1, 2, 5, 8, 12, 17, 21, 26],
      [1, 2, 5, 8, 11, 15, 20, 24],
      [1, 2, 4, 7, 11, 14, 18, 22],
      [1, 2, 4, 7, 10, 13, 17, 20],
    ],
  ],
  [
    12,
    'binomial',
    2,
    [
      [1, 9, 22, 38, 57, 77, 99, 121],
      [1, 6, 15, 26, 39, 52, 67, 82],
      [1, 5, 12, 20, 29, 40, 51, 62],
      [1, 4, 10, 16, 24, 33, 41, 51],
      [1, 4, 8, 14, 20, 27, 35, 43],
      [1, 3, 7, 12, 18, 24, 30, 37],
      [1, 3, 6, 11, 16, 21, 27, 32],
      [1, 3, 6, 10, 14, 19, 24, 29],
      [1, 3, 5, 9, 13, 17, 22, 26],
      [1, 2, 5, 8, 12, 16, 20, 24],
      [1, 2, 5, 8, 11, 15, 19, 22],
    ],
  ],
  [
    13,
    'engset',
    1,
    [
      [1, 7, 18, 33, 51, 72, 92, 116],
      [1, 5, 12, 23, 35, 48, 62, 78],
      [1, 4, 10, 17, 27, 37, 48, 59],
      [1, 3, 8, 14, 22, 30, 39, 48],
      [1, 3, 7, 12, 18, 25, 33, 41],
      [1, 3, 6, 11, 16, 22, 28, 35],
      [1, 2, 6, 10, 14, 19, 25, 31],
      [1, 2, 5, 9, 13, 18, 22, 28],
      [1, 2, 5, 8, 12, 16, 20, 25],
      [1, 2, 4, 7, 11, 15, 19, 23],
      [1, 2, 4, 7, 10, 14, 17, 21],
    ],
  ],
  [
    14,
    'engset',
    2,
    [
      [1, 9, 23, 41, 61, 84, 108, 132],
      [1, 6, 16, 28, 41, 56, 72, 89],
      [1, 5, 12, 21, 31, 43, 55, 67],
      [1, 4, 10, 17, 26, 35, 45, 55],
      [1, 4, 9, 15, 22, 29, 37, 46],
      [1, 3, 7, 13, 19, 25, 32, 40],
      [1, 3, 7, 11, 17, 22, 28, 35],
      [1, 3, 6, 10, 15, 20, 26, 31],
      [1, 3, 6, 9, 14, 18, 23, 28],
      [1, 2, 5, 9, 13, 17, 21, 26],
      [1, 2, 5, 8, 12, 15, 20, 24],
    ],
  ],
];

describe('"BETRS Radio Engineering Guide", section 11', () => {
  it('eq. 38 and 39: normal air has n = 1.0003', () => {
    // 77.6/288 × (1013 + 4810 × 10/288) = 272.95 + 45.00
    const air = out('refractivity temperatureK=288 pressureHpa=1013 vapourHpa=10');
    expectWithin(air.refractivityN, 317.95, 0.01);
    expectWithin(air.dryN, 272.95, 0.01);
    expectWithin(air.permittivityPpm, 636.0, 0.05);
  });

  it.each([
    [79, 2 / 3],
    [0, 1],
    [-39, 4 / 3],
    [-393, -2 / 3],
  ])('table 5: %s N/km', (gradient, k) => {
    expectWithin(out(`k-factor gradientNPerKm=${gradient}`).kFactor, k, 0.003);
    expectWithin(out(`k-factor kFactor=${k}`).gradientNPerKm, gradient, 0.51);
  });

  it('table 5: K is infinite at -157 N/km, and K = 1 is 3960 mi', () => {
    expect(out('k-factor gradientNPerKm=-157')).toMatchObject({ kFactor: null, radiusM: null });
    expectWithin(out('k-factor kFactor=1').radiusMi, 3960, 2);
  });

  it.each([
    ['4/3', 78.1],
    ['1', 104.2],
  ])('eq. 41: the bulge of a 25 mi path at K = %s', (k, feet) => {
    expectWithin(out(`radio-horizon heightM=1 pathM=25mi kFactor=${k}`).bulgeFt, feet, 0.1);
  });

  it('eq. 42: the horizon is √(2h) miles for h in feet', () => {
    const { horizonMi, sightMi } = out('radio-horizon heightM=200ft farHeightM=50ft');
    expectWithin(horizonMi, 20, 0.01);
    expectWithin(sightMi, 30, 0.01);
  });
});

describe('"BETRS Radio Engineering Guide", section 14', () => {
  it.each([
    ['open', 900, 0.62],
    ['wooded', 1300, 0.35],
    ['city', 1700, 0.21],
  ])('table 6: %s', (surface, feet, ratio) => {
    const line = `wind-speed speedMPerS=100mph surface=${surface} referenceHeightM=${feet}ft heightM=33ft`;
    expectWithin(out(line).meanMph, 100 * ratio, 0.5);
  });

  it('eq. 64: gusts, from the hourly mean and back to it', () => {
    const line = 'wind-speed surface=open heightM=10';
    expectWithin(out(`${line} speedMPerS=10 gustSeconds=36`).gustMPerS, 13.16);
    expectWithin(out(`${line} speedMPerS=10`).gustMPerS, 15.619);
    expectWithin(out(`${line} speedMPerS=13.16 averagingSeconds=36`).meanMPerS, 10);
  });
});

describe('"BETRS Radio Engineering Guide", section 18', () => {
  it.each(SUBSCRIBER_TABLES)('table %s: %s at %s percent, which allows up to one more', (_, model, percent, rows) => {
    const misses = rows.flatMap((row, index) =>
      row.flatMap((printed, column) => {
        const ccs = 1 + index / 2;
        const { subscribers } = served(model, column + 1, percent, `${ccs}CCS`);
        return [0, 1].includes(printed - subscribers) ? [] : [{ ccs, trunks: column + 1, printed, subscribers }];
      }),
    );
    expect(misses).toEqual([]);
  });

  it.each([
    ['binomial', [1, 4, 9, 16, 25, 34, 44, 55]],
    ['engset', [1, 4, 9, 17, 26, 36, 47, 58]],
  ])('table 10: %s at 2 CCS, held strictly to 1 percent', (model, counts) => {
    expect(counts.map((_, index) => served(model, index + 1, 1, '2CCS').subscribers)).toEqual(counts);
  });

  it('eq. 71: 80 calls of 0.05 hours are 4 erlangs', () => {
    const answer = out('trunks-needed model=erlang-b targetPercent=1 callsPerHour=80 holdingSeconds=0.05h');
    expect(answer).toMatchObject({ trafficErl: 4, trafficCcs: 144, trunks: 10 });
  });
});

describe('"BETRS Radio Engineering Guide", section 21', () => {
  it.each([
    ['lengthM=25ft currentA=2.5 allowedDropV=0.5', 14, 0.374],
    ['lengthM=100ft currentA=5 allowedDropV=2', 12, 1.88],
  ])('the example with %s', (feed, awg, dropV) => {
    expect(out(`wire-size wire=cord ${feed}`).awg).toBe(awg);
    expectWithin(out(`dc-drop wire=cord awg=${awg} ${feed}`).dropV, dropV);
  });

  it.each([
    [2, 0.0179, 95, 80, 0.05213],
    [4, 0.0274, 70, 60, 0.03278],
    [6, 0.0436, 55, 40, 0.02062],
    [8, 0.07, 40, 35, 0.01297],
    [10, 0.11, 30, 25, 0.00816],
    [12, 0.188, 25, 20, 0.00513],
    [14, 0.299, 18, 15, 0.00323],
    [16, 0.476, 13, 10, 0.00203],
  ])('table 20 and eq. 75: %s AWG', (awg, ohm, ampacityA, fuseA, squareInches) => {
    const line = `dc-drop awg=${awg} lengthM=50ft currentA=2 allowedDropV=0.5`;
    const cord = out(`${line} wire=cord`);
    expect(cord).toMatchObject({ ampacityA, fuseA });
    expectWithin(cord.loopOhm, ohm, 1e-9);
    expectWithin(cord.longestFt, (50 * 0.5) / (2 * ohm));
    expectWithin(out(`${line} wire=solid`).loopOhm * 58 * squareInches * 25.4 ** 2, 30.48, 0.05);
  });
});

describe('traffic', () => {
  it.each([
    [1, 1, 0.0101, 5e-5],
    [5, 1, 1.36, 0.005],
    [10, 1, 4.46, 0.005],
    [15, 1, 8.108, 5e-4],
    [20, 1, 12.0, 0.05],
    [100, 1, 84.1, 0.05],
    [10, 2, 5.08, 0.005],
    [30, 2, 21.9, 0.05],
    [100, 2, 88.0, 0.05],
    [1000, 1, 971.2, 0.05],
  ])('Erlang B table: %s trunks at %s percent', (trunks, percent, erlangs, tolerance) => {
    expectWithin(served('erlang-b', trunks, percent, 0.01).capacityErl, erlangs, tolerance);
  });

  it.each([
    ['erlang-b', 1 / 5],
    ['erlang-c', 1 / 3],
    ['poisson', 1 - 2 / Math.E],
    ['binomial', 10 / 64],
    ['engset', 1 / 7],
  ])('%s matches its closed form for 1 erlang from 4 subscribers on 2 trunks', (model, chance) => {
    expectWithin(blocked(model, 2, 'trafficErl=1 subscribers=4'), 100 * chance, 1e-9);
  });

  it('holds at 100000 trunks', () => {
    // Ramanujan's expansions for a load equal to the number of trunks.
    const root = Math.sqrt(2 * Math.PI * 1e5);
    expectWithin(blocked('erlang-b', 1e5, 'trafficErl=1e5'), 100 / (root / 2 + 2 / 3), 1e-6);
    expectWithin(blocked('poisson', 1e5, 'trafficErl=1e5'), 50 + 100 / (3 * root), 1e-5);
    // 199999 fair coins give 100000 heads or more half the time.
    expectWithin(blocked('binomial', 1e5, 'trafficErl=1e5 subscribers=2e5'), 50, 1e-5);
    expect(blocked('poisson', 1e5, 'trafficErl=1')).toBe(0);
    expect(blocked('poisson', 10, 'trafficErl=1e6')).toBe(100);
  });
});

it('takes humidity and US units', () => {
  // Water's vapour pressure at 20 °C is 23.39 hPa, and 0.4 % more in air.
  expectWithin(out('refractivity temperatureK=68F pressureHpa=29.92inHg humidityPercent=50').vapourHpa, 11.745, 0.01);
  expectWithin(parseQuantity('36 km/h', 'speed'), 10);
  expectWithin(parseQuantity('250kcmil', 'wireArea'), 126.68, 0.01);
});

it('allows for warm copper, and for the fuse on a short cord', () => {
  expectWithin(out('dc-drop areaMm2=1mm2 lengthM=29 currentA=1 temperatureK=70C supplyV=12').loadV, 12 - 1.1965);
  expect(out('wire-size wire=cord lengthM=1ft currentA=22 allowedDropV=2').awg).toBe(10);
});

it.each([
  ['k-factor kFactor=-2/3', ['ducting']],
  ['radio-horizon heightM=2km farHeightM=1 pathM=300km', ['high-antenna', 'beyond-horizon']],
  ['subscribers-served model=poisson trunks=1 targetPercent=1 perSubscriberErl=0.1', ['few-subscribers']],
  ['dc-drop awg=16 wire=cord lengthM=10 currentA=20 allowedDropV=1', ['large-drop', 'overload']],
  ['wire-size wire=solid lengthM=1km currentA=50 allowedDropV=1', ['no-gauge', 'unrated']],
])('%s warns', (line, expected) => expect(codes(line)).toEqual(expected));

it.each([
  ['refractivity temperatureK=-50C pressureHpa=1000 humidityPercent=50', /−40 to 50 °C/],
  ['k-factor kFactor=0', /No gradient/],
  ['k-factor kFactor=1/0', /not a number/],
  ['trunk-blocking model=erlang-c trunks=4 trafficErl=4', /without end/],
  ['trunk-blocking model=engset trunks=4 trafficErl=4', /subscribers is missing/],
  ['trunk-blocking model=engset trunks=2 trafficErl=4 subscribers=4', /less than 1 erlang/],
  ['trunks-needed model=erlang-b targetPercent=1 trafficErl=1e6', /100000 trunks/],
  ['subscribers-served model=engset trunks=100 targetPercent=1 perSubscriberErl=1e-6', /10000000 subscribers/],
  ['dc-drop awg=13 wire=cord lengthM=1 currentA=1', /sizes are 16, 14/],
  ['dc-drop awg=00 wire=solid lengthM=1 currentA=1', /outside the range/],
  ['dc-drop awg=30 wire=solid lengthM=100 currentA=1 supplyV=12', /cannot drive/],
  ['wind-speed speedMPerS=10 surface=open heightM=1000ft', /900 ft/],
])('%s is refused', (line, message) => expect(() => run(line)).toThrow(message));
