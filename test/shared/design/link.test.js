import fc from 'fast-check';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fitPage } from '../../../src-main/exports/page';
import { studyReport } from '../../../src-shared/design/studies';
import { lookAngles } from '../../../src-shared/design/radio/geostationary';
import { expectWithin } from '../helpers';
import { BROADCAST, db, linkOf } from './link-support';

const RAD = Math.PI / 180;
const DISH = { diameterM: 0.6, apertureEfficiency: 0.6 };
const TYPED = { antenna: { gainDbi: 33.5 }, antennaTemperatureK: 50, noiseFigureDb: 1 };
const CURVE = {
  points: [11e9, 13e9].map((frequencyHz) => ({ frequencyHz, gainDb: 30, noiseFigureDb: 1, uncertaintyDb: 0.1 })),
};
const MEASURED = { ...TYPED, noiseFigureDb: undefined, stages: [{ curve: CURVE }] };
const example = (name) => JSON.parse(readFileSync(`resources/examples/${name}`, 'utf8'));
const reportOf = (link) => studyReport('link', link, '2026-01-01T00:00:00Z');

describe('a geostationary satellite', () => {
  test('is 35,786 km over the equator', () => {
    const look = lookAngles({ latitudeDeg: 0, longitudeDeg: 350, satelliteLongitudeDeg: -10 });
    expectWithin(look.distanceM, 35_786_033, 1);
    expectWithin(look.elevationDeg, 90, 1e-6);
  });

  test('lies where spherical trigonometry puts it, in all four quadrants', () => {
    const within = (min, max) => fc.tuple(fc.double({ min, max, noNaN: true }), fc.constantFrom(1, -1));
    fc.assert(
      fc.property(within(10, 65), within(1, 55), ([north, northSign], [east, eastSign]) => {
        const [latitudeDeg, satelliteLongitudeDeg] = [north * northSign, east * eastSign];
        const look = lookAngles({ latitudeDeg, longitudeDeg: 0, satelliteLongitudeDeg });
        const cosine = Math.cos(north * RAD) * Math.cos(east * RAD);
        const turnDeg = (eastSign * Math.atan(Math.tan(east * RAD) / Math.sin(north * RAD))) / RAD;
        expectWithin(look.distanceM / 1e3, Math.sqrt(42164 ** 2 + 6378 ** 2 - 2 * 42164 * 6378 * cosine), 15);
        expectWithin(look.elevationDeg, Math.atan2(cosine - 0.15127, Math.sqrt(1 - cosine ** 2)) / RAD, 0.05);
        expectWithin(look.azimuthDeg, northSign > 0 ? 180 - turnDeg : (360 + turnDeg) % 360, 0.06);
      }),
      { seed: 9 },
    );
  });
});

describe('a budget', () => {
  test('has levels that end at the received power', () => {
    const { hop, ledgers } = linkOf({
      transmitter: { powerW: 10, feedLossDb: 1, antenna: { ...DISH, otherLossDb: 0.4 } },
      atmosphere: { gasLossDb: 0.2, cloudLossDb: 0.3, rainLossDb: 2 },
      receiver: { ...TYPED, feedLossDb: 0.5, antenna: { ...DISH, pointingErrorsDeg: [0.5] } },
    });
    const { lines } = ledgers[0];
    expectWithin(lines.findLast(({ levelDbm }) => levelDbm !== null).levelDbm, hop.receivedDbm, 1e-9);
    expectWithin(lines.find(({ name }) => name === 'ERP').value, hop.eirpDbw - 2.15, 1e-9);
  });

  test.each([
    ['gasLossDb', 280],
    ['cloudLossDb', 280],
    ['rainLossDb', 260],
  ])('pays for %s in signal and in noise', (field, mediumK) => {
    const receiver = { antenna: { gainDbi: 30 }, sky: { groundNoiseK: 0 }, noiseTemperatureK: 50 };
    const lostDb = linkOf({ receiver }).cnDb - linkOf({ receiver, atmosphere: { [field]: db(2) } }).cnDb;
    expectWithin(lostDb, db(2) + db((50 + 1.35 + mediumK / 2) / 52.7), 1e-9);
  });

  test('adds all of the rain’s noise to a typed system temperature', () => {
    const receiver = { ...BROADCAST.receiver, systemTemperatureK: 400 };
    const { hop } = linkOf({ receiver, atmosphere: { rainLossDb: 10 } });
    expectWithin(hop.receiver.systemTemperatureK, 400 + 0.9 * (260 - 2.7), 1e-9);
  });

  test('holds a threshold in dBm against the level alone', () => {
    const result = linkOf({ thresholdCnDb: undefined, thresholdDbm: -100, atmosphere: { rainLossDb: 3 } });
    expectWithin(result.marginDb, 7.3, 0.005);
    expectWithin(result.clearMarginDb, 10.3, 0.005);
  });

  test.each([
    ['typed', { ...TYPED, uncertaintyDb: 0.1 }],
    ['measured', MEASURED],
  ])('carries a %s noise figure’s limits to the margin', (_, receiver) => {
    const factorK = 290 * 10 ** 0.1;
    expectWithin(linkOf({ receiver }).uncertaintyDb, (0.1 * factorK) / (factorK - 290 + 50), 0.005);
  });

  test.each([
    [{}, 'good', 'Closes with 5.74 dB to spare'],
    [{ wantedMarginDb: 7 }, 'bad', 'Short of the wanted margin by 1.26 dB'],
    [{ thresholdCnDb: 15 }, 'bad', 'Does not close: 0.66 dB short'],
    [{ thresholdCnDb: 14, receiver: { gOverTDbPerK: 33.5 - db(143), uncertaintyDb: 0.5 } }, 'doubtful', 'within the'],
  ])('has a verdict for %j', (fields, tone, text) =>
    expect(reportOf({ ...BROADCAST, ...fields }).verdict).toEqual({ tone, text: expect.stringContaining(text) }),
  );

  test('exchanges the ends in reverse, and closes only if both ways do', () => {
    const link = { ...example('link-uhf-both-ways.json'), reverse: { powerW: 25e-6, noiseFigureDb: 6 } };
    const { document: result, verdict } = reportOf(link);
    expectWithin(result.marginDb - result.reverse.marginDb, 60 - 2, 1e-9);
    expect([result.spareDb > 0, result.closes]).toEqual([true, false]);
    expect(verdict.text).toContain('in reverse');
    expect(result.wantedMarginDb).toBe(result.hop.terrestrial.fadeMarginDb);
  });

  test.each([
    [
      { path: { geostationary: { latitudeDeg: 50, longitudeDeg: 0, satelliteLongitudeDeg: 100 } } },
      'below the horizon',
    ],
    [{ path: { distanceM: 0.01 } }, 'shorter than a wavelength'],
    [{ receiver: { gOverTDbPerK: 12 }, atmosphere: { rainLossDb: 1 } }, 'Give systemTemperatureK'],
    [{ receiver: { gOverTDbPerK: 12 }, thresholdCnDb: undefined, thresholdDbm: -90 }, 'needs systemTemperatureK'],
    [{ receiver: { ...BROADCAST.receiver, feedLossDb: 1 } }, 'already has the feed'],
    [{ modulation: { kind: 'psk', states: 4 } }, 'needs bitRateBps'],
    [{ reverse: { powerW: 1 } }, 'needs a terrestrial path'],
    [{ sweep: { input: 'transmitter.power', from: 1, to: 2 } }, 'transmitter.powerW'],
  ])('refuses %j', (fields, message) => expect(() => linkOf(fields)).toThrow(message));

  test.each(readdirSync('resources/examples').filter((name) => name.startsWith('link-')))('%s closes', (name) => {
    const report = reportOf(example(name));
    expect(report.document.closes).toBe(true);
    expect(JSON.stringify({ ...report, document: null })).not.toMatch(/NaN|undefined|Infinity/);
  });
});

test('both directions stand side by side on one sheet, even with a sweep', () => {
  const report = reportOf({
    ...example('link-uhf-both-ways.json'),
    transmitter: { powerW: 10, antenna: { gainDbi: 9 } },
    reverse: { powerW: 1 },
    sweep: { input: 'path.terrestrial.receiverHeightM', from: 2, to: 40, steps: 5 },
    solve: 'power',
  });
  expect(report.left[0].rows.slice(0, 3)).toEqual([
    ['1. Transmitter power', '40.00 / 30.00 dBm'],
    ['2. Transmit feed loss', '– / -1.00 dB'],
    ['2/3. Transmit antenna gain', '9.00 / 12.00 dBi'],
  ]);
  expect(report.document.warnings).toEqual([]);
  expect(fitPage(report).cut).toEqual([]);
});

describe('a sweep', () => {
  test('has 200 steps, and a gap with its reason where an input is out of range', () => {
    const { points } = linkOf({ sweep: { input: 'losses.0.lossDb', from: -1, to: 198 } }).sweep;
    expect(points).toHaveLength(200);
    expect(points[0]).toMatchObject({ marginDb: null, gap: expect.stringContaining('lossDb') });
    for (const { value, marginDb } of points.slice(1)) expectWithin(marginDb, 8.74 - value, 0.005);
  });

  test('may be logarithmic, and marks a step that has a new warning', () => {
    const sweep = { input: 'path.distanceM', from: 3.85, to: 38_500e3, steps: 8, logarithmic: true };
    const { points } = linkOf({ sweep }).sweep;
    points.forEach(({ marginDb }, step) => expectWithin(marginDb, 5.74 + 20 * (7 - step), 0.005));
    expect([points[0].warning, points[7].warning]).toEqual([expect.stringContaining('near field'), null]);
  });

  test('of availability falls, and passes through the link’s own margin', () => {
    const { availability, marginDb } = reportOf(example('link-ku-band-bent-pipe.json')).document;
    const marginsDb = availability.map((point) => point.marginDb);
    expect(marginsDb).toEqual([...new Set(marginsDb)].toSorted((a, b) => b - a));
    expect(availability.find((point) => point.availabilityPercent === 99.9).marginDb).toBe(marginDb);
  });
});

describe('solving', () => {
  const spareDb = linkOf().marginDb;

  test.each([
    ['power', 3, 160 * 10 ** ((3 - spareDb) / 10)],
    ['power', 20, 160 * 10 ** ((20 - spareDb) / 10)],
    ['transmit-antenna', 10, 34.3 + 10 - spareDb],
    ['receive-antenna', 0, 33.5 - spareDb],
    ['noise-figure', 9, 143 * 10 ** ((spareDb - 9) / 10)],
  ])('for %s at %d dB', (solve, wantedMarginDb, value) =>
    expectWithin(linkOf({ solve, wantedMarginDb }).solution.value, value, 1e-6),
  );

  test.each([TYPED, MEASURED])('for the noise figure of a typed or a measured amplifier', (receiver) => {
    const { value } = linkOf({ receiver, solve: 'noise-figure', wantedMarginDb: spareDb }).solution;
    expectWithin(value, db(1 + 93 / 290), 1e-6);
  });

  test('for a dish that is already too large for its pointing', () => {
    const receiver = (diameterM) => ({ ...TYPED, antenna: { ...DISH, diameterM, pointingErrorsDeg: [0.5] } });
    const wantedMarginDb = linkOf({ receiver: receiver(2.5) }).marginDb;
    expectWithin(
      linkOf({ receiver: receiver(3.4), wantedMarginDb, solve: 'receive-antenna' }).solution.value,
      2.5,
      1e-6,
    );
  });

  test.each([
    [
      { receiver: TYPED, solve: 'noise-figure', wantedMarginDb: 11 },
      `The best is ${(spareDb + db(143 / 50)).toFixed(1)}`,
    ],
    [{ solve: 'uplink-power' }, 'no uplink power'],
    [{ solve: 'power', thresholdCnDb: undefined }, 'without a threshold'],
    [{ solve: 'noise-figure', thresholdCnDb: undefined, thresholdDbm: -99 }, 'does not change'],
  ])('says why there is no answer for %j', (fields, reason) =>
    expect(linkOf(fields).solution).toMatchObject({ value: null, reason: expect.stringContaining(reason) }),
  );

  test('answers in US units', () => {
    const antenna = { ...DISH, diameterM: 0.9144 };
    const wantedMarginDb = linkOf({ receiver: { ...TYPED, antenna } }).marginDb;
    const link = { ...BROADCAST, receiver: { ...TYPED, antenna: DISH }, wantedMarginDb, solve: 'receive-antenna' };
    const { below, left } = reportOf({ ...link, units: 'us' });
    expect(below[0].rows[0]).toMatch(/^Receiver antenna diameter .*: 3 ft$/);
    expect(left[0].rows).toContainEqual(['Distance', '23922.8 mi']);
  });
});
