import { describe, expect, test } from 'vitest';
import { sunFluxJyFromIndex } from '../../../src-shared/design/radio/solar-system';
import { studyReport } from '../../../src-shared/design/studies';
import { expectWithin } from '../helpers';

const db = (ratio) => 10 * Math.log10(ratio);
const reportOf = (station) => studyReport('station', station, '2025-01-01T00:00:00.000Z');
const solve = (station) => reportOf(station).document;
const codesOf = (station) => solve(station).warnings.map(({ code }) => code);

test('a measured G/T says when its ± leaves out the flux', () => {
  const codesWith = (limits) =>
    codesOf({ frequencyHz: 1296e6, yFactor: { source: 'sun', yDb: 10, fluxSfu: 60, ...limits } });
  expect(codesWith({ yUncertaintyDb: 0.005 })).toContain('flux-limit-missing');
  expect(codesWith({ yUncertaintyDb: 0.005, fluxUncertaintyDb: 0.4 })).not.toContain('flux-limit-missing');
  expect(codesWith({})).not.toContain('flux-limit-missing');
});

describe('the 10.7 cm flux', () => {
  // NOAA's noon fluxes, as the median of the observatories that reported. The model was fitted to 16 February 2025.
  test.each([
    [
      '18 February 2025',
      175,
      { 245: 23, 410: 45.5, 610: 75.5, 1415: 132, 2695: 174.5, 4995: 213, 8800: 290, 15400: 567 },
    ],
    [
      '21 February 2025',
      197,
      { 245: 29.5, 410: 46, 610: 76.5, 1415: 135, 2695: 191, 4995: 249.5, 8800: 302, 15400: 583 },
    ],
  ])('gives the fluxes of %s within 0.7 dB', (_, indexSfu, observed) => {
    for (const [megahertz, sfu] of Object.entries(observed)) {
      expectWithin(db(sunFluxJyFromIndex(indexSfu, megahertz * 1e6) / 1e4), db(sfu), 0.7);
    }
  });

  // CNES's DTM2020 relates the two over the solar cycles: F10.7 = 1.553755·F30 − 1.5998.
  test.each([68, 150, 250])('of %d sfu gives the 30 cm flux within 1 dB', (indexSfu) =>
    expectWithin(db(sunFluxJyFromIndex(indexSfu, 1e9) / 1e4), db((indexSfu + 1.5998) / 1.553755), 1),
  );

  test('is itself at 10.7 cm, and is refused outside the observed band', () => {
    expect(sunFluxJyFromIndex(153, 2.8e9)).toBeCloseTo(153e4, 3);
    expect(() => sunFluxJyFromIndex(153, 24e9)).toThrow(/245 MHz to 15.4 GHz.*fluxSfu/);
  });

  test('typed as the flux at 10.368 GHz is warned of, and as the index lowers the G/T by over 2.8 dB', () => {
    const on = (flux) => ({ frequencyHz: 10.368e9, yFactor: { source: 'sun', yDb: 10, ...flux } });
    expect(codesOf(on({ fluxSfu: 153 }))).toContain('flux-under-quiet-sun');
    expect(codesOf(on({ fluxSfu: 300 }))).not.toContain('flux-under-quiet-sun');
    const [typed, scaled] = [{ fluxSfu: 153 }, { solarIndexSfu: 153 }].map((flux) => solve(on(flux)).measured);
    expect(typed.gOverTDbPerK - scaled.gOverTDbPerK).toBeGreaterThan(2.8);
    expect(() => solve(on({ source: 'moon', solarIndexSfu: 153 }))).toThrow(/for the Sun only/);
  });
});

describe('a station that leaves parts out', () => {
  const SUN = { frequencyHz: 1296e6, yFactor: { source: 'sun', yDb: 10, fluxSfu: 60 } };

  test('has a G/T from a Y-factor alone', () => {
    // 8π·1.380649e-23·9 / (0.231321² · 60e-22) = 9.727.
    const { document, headline } = reportOf(SUN);
    expectWithin(document.measured.gOverTDbPerK, 9.88, 0.002);
    expect(document).toMatchObject({ gOverTDbPerK: null, systemTemperatureK: null, gainDbi: null, receiver: null });
    expect(document.measured).toMatchObject({ differenceDb: null, systemTemperatureK: null, predictedYDb: null });
    expect(headline).toEqual([['Measured G/T', '9.88 dB/K']]);
    expect(codesOf(SUN)).toEqual(['source-taken-as-point']);
  });

  test('corrects it for the Sun’s size from a beamwidth, and needs none for a Yagi', () => {
    // x = ln 2·0.533² = 0.19691, and x/(1 − exp(−x)) = 1.10169.
    expectWithin(solve({ ...SUN, antenna: { beamwidthDeg: 1 } }).measured.gOverTDbPerK, 9.88 + 0.4206, 0.002);
    const yagi = solve({ ...SUN, antenna: { gainDbi: 20 } });
    expectWithin(yagi.measured.systemTemperatureK, 100 / 9.727, 0.01);
    expect(yagi.warnings).toEqual([]);
  });

  test('gives what it can, and says what is lacking', () => {
    const result = solve({
      frequencyHz: 4e9,
      antennaTemperatureK: 30,
      stages: [{ gainDb: 30, noiseTemperatureK: 50 }],
    });
    expect(result).toMatchObject({ systemTemperatureK: 80, gOverTDbPerK: null, usableGOverTDbPerK: null });
    expect(result.warnings[0].message).toBe('There is no G/T without the antenna’s gain.');
  });

  test('has a diameter from its gain', () => {
    // Pratt's 30 m dish of 68 % at 4150 MHz has 41.66 dB/K at 79 K, and so 60.636 dBi.
    const antenna = { gainDbi: 41.66 + db(79), apertureEfficiency: 0.68 };
    expectWithin(solve({ frequencyHz: 4150e6, antenna }).diameterM, 30, 0.02);
    expect(() => solve({ frequencyHz: 4150e6, antenna: { ...antenna, diameterM: 3 } })).toThrow(/fix the third/);
  });
});

describe('ground over cold sky', () => {
  // A 30 dBi antenna of 25 K, a receiver of 45 K and ground at 280 K.
  const BARE = { frequencyHz: 1296e6, groundYFactor: { yDb: db(325 / 70), groundK: 280 } };
  const stages = [{ gainDb: 30, noiseTemperatureK: 45 }];

  test('gives the antenna from the receiver, and the receiver from the antenna', () => {
    const { ground } = solve({ ...BARE, stages, antenna: { gainDbi: 30 } });
    expect(ground.antennaTemperatureK).toBeCloseTo(25, 9);
    expect(ground.gOverTDbPerK).toBeCloseTo(30 - db(70), 9);
    const other = solve({ ...BARE, antennaTemperatureK: 25 }).ground;
    expect(other.receiverTemperatureK).toBeCloseTo(45, 9);
    expect(other.systemTemperatureK).toBeCloseTo(70, 9);
    expect(solve({ ...BARE, stages, antennaTemperatureK: 20 }).ground.predictedYDb).toBeCloseTo(db(5), 9);
  });

  test('only bounds the system temperature when neither is given', () => {
    const { ground } = solve(BARE);
    expect(ground.systemTemperatureK).toBeNull();
    expectWithin(ground.lowestSystemK, 60.308, 0.001);
    expectWithin(ground.highestSystemK, 76.863, 0.001);
  });

  test('gives the antenna’s gain, with Sun noise', () => {
    const yFactor = { source: 'sun', yDb: 10, fluxSfu: 60 };
    expectWithin(solve({ ...BARE, stages, yFactor }).ground.gainDbi, 9.88 + db(70), 0.002);
  });

  test.each([{ stages }, { antennaTemperatureK: 25 }])('has limits that match a finite difference: %j', (known) => {
    const at = (more) => solve({ ...BARE, ...known, groundYFactor: { ...BARE.groundYFactor, ...more } }).ground;
    const movesK = [{ yDb: BARE.groundYFactor.yDb + 0.01 }, { groundK: 281 }].map(
      (more) => at(more).systemTemperatureK - 70,
    );
    expectWithin(at({ yUncertaintyDb: 0.01, groundUncertaintyK: 1 }).uncertaintyK, Math.hypot(...movesK), 0.001);
  });

  test('is warned of when it and Sun noise disagree beyond their limits', () => {
    // The Sun gives 9.88 dB/K ± 0.4 dB, and the ground 70 K ± 0.3 dB. They agree at 28.33 dBi, within 0.5 dB.
    const limited = {
      ...BARE,
      stages,
      yFactor: { source: 'sun', yDb: 10, fluxSfu: 60, fluxUncertaintyDb: 0.4 },
      groundYFactor: { ...BARE.groundYFactor, yUncertaintyDb: 0.3 },
    };
    const warningAt = (gainDbi, more) =>
      solve({ ...limited, antenna: { gainDbi }, ...more }).warnings.find(({ code }) => code === 'y-factors-disagree');
    expect([27.8, 27.87, 28.79, 28.86].map((gainDbi) => !!warningAt(gainDbi))).toEqual([true, false, false, true]);
    expect(warningAt(30).message).toMatch(/9\.88 dB\/K.*11\.55 dB\/K.*1\.67 dB apart.*allow 0\.50 dB/);
    expect(warningAt(28.4, { ...BARE, yFactor: { source: 'sun', yDb: 10, fluxSfu: 60 } })).toBeUndefined();
  });

  test('gives no negative temperature', () => {
    const station = { ...BARE, stages: [{ gainDb: 30, noiseTemperatureK: 100 }] };
    expect(solve(station).ground).toMatchObject({ systemTemperatureK: null, antennaTemperatureK: null });
    expect(codesOf(station)).toEqual(['ground-y-too-high']);
  });
});
