import { describe, expect, onTestFinished, test } from 'vitest';
import { Connections } from '../../../src-main/bench/connections';
import { burstStatistics } from '../../../src-main/instruments/native-analyzers/tinysa-bursts';
import { agilentN8973a } from '../../../src-main/simulator/personalities/meters/agilent-n8973a';
import { hp8970b } from '../../../src-main/simulator/personalities/meters/hp-8970b';
import { computeResult } from '../../../src-shared/result/result';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from '../../support/bench';
import { CASES } from '../../support/native-receivers';
import { neverStopped } from '../../support/transcript';

const QUICK_SUPPLY = { supplyRiseSeconds: 1e-4, supplyFallSeconds: 1e-4 };
const METERS = ['hp-8970b', 'agilent-n8973a'];
const caseOf = (personality) => CASES.find((each) => each.personality === personality);

/** A simulated bench, and a way to press its receiver's keys. `build` puts another receiver in its place. */
async function benchOf(personality, { model, build } = {}) {
  let panel;
  const simulator = await simulate({
    receiver: personality,
    transport: caseOf(personality).transport,
    model: { ...QUICK_SUPPLY, ...model },
    wrap: (device, role, bench) => (role === 'receiver' ? (panel = build?.(bench) ?? device) : device),
  });
  const measure = (changes) => {
    const supply = { address: simulator.supplyAddress, driver: 'rigol-dp800' };
    const sourceSwitch = METERS.includes(personality) ? { driver: 'receiver' } : supply;
    const setup = setupFor(simulator, { ...caseOf(personality).setup, sourceSwitch, ...changes });
    return calibrateAndMeasure(openService(), setup);
  };
  async function connect(options) {
    const connections = new Connections({ signal: neverStopped });
    onTestFinished(() => connections.close());
    const setup = { address: simulator.receiverAddress, driver: caseOf(personality).driver, ...options };
    const { instrument, isMeter } = await connections.receiver(setup);
    if (isMeter) await (await connections.sourceSwitch(undefined, setup)).instrument.set(false, neverStopped);
    return instrument;
  }
  return { simulator, measure, connect, press: (command) => panel.handle(command) };
}

async function configured(bench, options) {
  const receiver = await bench.connect(options);
  await receiver.configure(neverStopped);
  return receiver;
}

const TINYSA_LEFT = [
  'trigger normal',
  'sweeptime 0.09',
  'trace RAW',
  'calc maxh',
  'repeat 20',
  'spur on',
  'rbw 3',
  'attenuate 25',
  'ext_gain 30',
];
const HP_LEFT = 'SP 10MHZ;TM VID;AUNITS DBUV;LN;MXMH TRA;VAVG 10;DET POS;TDF M;AT 40DB;SRCPWR ON';

test.each([
  ['tinysa', TINYSA_LEFT],
  ['tinysa', ['mode high input']],
  ['tinysa-ultra', TINYSA_LEFT],
  ['tinysa-ultra', ['mode output']],
  ['hp-8563e', [HP_LEFT]],
  ['hp-8594e', [HP_LEFT, 'VIEW TRA']],
  ['hp-8970b', ['E1M2N4F6L1R5IHH1T0']],
  ['agilent-n8973a', ['CONF:MODE:DUT DOWN', 'FREQ:MODE LIST', 'AVER ON', 'BAND 100000', 'CORR:LOSS:BEF ON']],
])('%s measures the amplifier when left with %j', async (personality, commands) => {
  const { simulator, measure, press } = await benchOf(personality);
  for (const command of commands) await press(command);
  const run = await measure({ sweep: { frequenciesHz: [300e6] } });
  const { points } = computeResult(run);
  expect(run).toMatchObject({ status: 'complete', warnings: [] });
  expect(worstErrorDb(simulator, points)).toBeLessThan(caseOf(personality).toleranceDb);
  expect(worstErrorDb(simulator, points, 'gainDb')).toBeLessThan(caseOf(personality).gainToleranceDb);
});

test.each([
  ['tinysa-ultra', 'trace RAW', /unit RAW/],
  ['hp-8563e', 'SP 1MHZ', /not in zero span/],
  ['hp-8563e', 'TM EXT', /"EXT" trigger/],
  ['hp-8563e', 'AUNITS DBUV', /"DBUV" unit/],
  ['hp-8563e', 'LN', /scale is linear/],
  ['hp-8594e', 'MXMH TRA', /MXMH A.* trace mode/],
  ['agilent-n8973a', 'FREQ:MODE SWE', /"SWE" for its frequency mode/],
  ['agilent-n8973a', 'AVER ON', /averaging/],
])('%s reads its settings again, and notices %s', async (personality, command, message) => {
  const bench = await benchOf(personality);
  const receiver = await bench.connect();
  const settings = await receiver.configure(neverStopped);
  expect(await receiver.readSettings(neverStopped)).toEqual(settings);
  await bench.press(command);
  await expect(receiver.readSettings(neverStopped)).rejects.toThrow(message);
});

test('an 859x reports an illegal command through its status byte', async () => {
  const options = { commands: { setReferenceLevel: 'REF {value}' } };
  await expect(configured(await benchOf('hp-8594e'), options)).rejects.toThrow(/an illegal command while being set up/);
});

describe('tinySA Ultra', () => {
  test('takes its scatter from burst to burst when each burst is flat', () => {
    const bursts = Array.from({ length: 10 }, (_, index) =>
      Array(450).fill(10 * Math.log10(index % 2 ? 9e-10 : 11e-10)),
    );
    // Ten values 10 % from their mean: 0.1 / √9.
    expect(burstStatistics(bursts, 850e3)).toMatchObject({
      powerDbm: expect.closeTo(-90, 6),
      relativeError: expect.closeTo(0.1 / 3, 6),
    });
  });

  test.each([200, 3e3, 30e3, 850e3])('claims the scatter that its readings have at %d Hz', async (rbwHz) => {
    const receiver = await configured(await benchOf('tinysa-ultra'), { rbwHz });
    const samples = [];
    while (samples.length < 40) samples.push(await receiver.readPower(432e6, 0.025, neverStopped));
    const mean = (of) => samples.reduce((sum, sample) => sum + of(sample), 0) / samples.length;
    const power = ({ powerDbm }) => 10 ** (powerDbm / 10);
    const meanPower = mean(power);
    const scatter = Math.sqrt(mean((sample) => (power(sample) / meanPower - 1) ** 2));
    const claimed = Math.sqrt(mean(({ relativeError }) => relativeError ** 2));
    const radiometer = Math.sqrt(mean(({ integrationSeconds }) => 1 / (rbwHz * integrationSeconds)));
    // Forty readings give their scatter to 11 %. Counting every point would be out by 3 times at 30 kHz.
    for (const expected of [claimed, radiometer]) expect(Math.abs(Math.log(scatter / expected))).toBeLessThan(0.4);
  });

  test.each([
    // The calibration hears the source twice and the measurement once: 10 log 2 is 3.01 dB.
    [0, 16.99],
    [60, 20],
  ])('with %d dB of image filter, a narrow 20 dB amplifier reads %d dB and warns', async (filterDb, gainDb) => {
    const model = { dutGainDb: (hertz) => (hertz < 1.5e9 ? 20 : -40), receiverImageRejectionDb: filterDb };
    const { measure } = await benchOf('tinysa-ultra', { model });
    const run = await measure({ sweep: { frequenciesHz: [432e6, 750e6, 1296e6] } });
    const imageOf = (each) => computeResult(each).warnings.find(({ code }) => code === 'receiver-image')?.message;
    const { points } = computeResult(run);
    expect(Math.abs(points[0].gainDb - 20)).toBeLessThan(0.5);
    expect(Math.abs(points[2].gainDb - gainDb)).toBeLessThan(0.5);
    expect(imageOf(run)).toMatch(/^At 2 points from 750 MHz.*filter.*both the calibration and the measurement/);
    expect(imageOf(run.calibration)).toMatch(/^At 2 points/);
    run.instruments.receiver.identity = 'tinySA4_v1.4-199, HW Version:V0.5.4 max2871';
    expect(imageOf(run)).toMatch(/^At 1.296 GHz: above 800 MHz/);
    run.instruments.receiver.identity = 'HP8563E';
    expect(imageOf(run)).toBeUndefined();
  });
});

test('an 8970 whose powers leave out its IF attenuators is refused, with the source off', async () => {
  const bench = await benchOf('hp-8970b', { build: (physics) => hp8970b(physics, { allowsForIfAttenuators: false }) });
  const receiver = await configured(bench);
  await expect(receiver.readPower(432e6, 0.1, neverStopped)).rejects.toThrow(
    /its own Y is 1\d\.\d\d dB.*IF attenuators/,
  );
  expect(bench.simulator.sourceOn()).toBe(false);
});

describe('an NFA', () => {
  const read = async (linearUnit, options) => {
    const bench = await benchOf('agilent-n8973a', { build: (physics) => agilentN8973a(physics, { linearUnit }) });
    bench.simulator.setPath('through');
    return (await (await configured(bench, options)).readPower(432e6, 0.05, neverStopped)).powerDbm;
  };
  // kT0 in 4 MHz is -107.95 dBm, and the receiver adds 7.88 dB.
  const COLD_DBM = -100.07;

  test('that refuses LIN is read in dB', async () => {
    expect(await read('refused', { timeoutSeconds: 0.5 })).toBeCloseTo(COLD_DBM, 1);
  });

  test('that ignores LIN is refused, and the override in the message cures it', async () => {
    await expect(read('ignored')).rejects.toThrow(/disagree.*"getHot"/);
    expect(await read('ignored', { commands: { getHot: '' } })).toBeCloseTo(COLD_DBM, 1);
  });
});

describe('the check-out', () => {
  async function notTaken(personality, commands) {
    const bench = await benchOf(personality);
    const trials = await (await bench.connect({ commands })).tryCommands(300e6, neverStopped);
    expect(bench.simulator.log.join()).not.toMatch(/N6|N2|INIT:IMM/);
    const rest = trials.filter(({ outcome }) => outcome !== 'taken');
    return Object.fromEntries(rest.map(({ name, outcome }) => [name, outcome]));
  }
  const untried = (...names) => Object.fromEntries(names.map((name) => [name, 'not-tried']));

  test.each([
    ['tinysa', {}, {}],
    [
      'tinysa-ultra',
      { setRbw: 'ext_gain 0', spurRemovalOff: 'spurs off' },
      { setRbw: 'ignored', spurRemovalOff: 'refused' },
    ],
    ['hp-8563e', {}, { generatorOff: 'refused' }],
    ['hp-8594e', { setDetector: 'DET POS', setVbw: 'VBW {value}' }, { setDetector: 'ignored', setVbw: 'refused' }],
    ['hp-8970b', { setRange: 'Z{value}' }, { setRange: 'refused', ...untried('readHot', 'readY') }],
    [
      'agilent-n8973a',
      { fixedFrequency: 'ABOR' },
      { fixedFrequency: 'ignored', ...untried('measure', 'getHot', 'getCold', 'getHotDb', 'getColdDb') },
    ],
  ])('of %s with %j finds what is not taken', async (personality, commands, expected) => {
    expect(await notTaken(personality, commands)).toEqual(expected);
  });
});
