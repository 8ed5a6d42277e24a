import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Connections } from '../../../src-main/bench/connections';
import { agilentNfa } from '../../../src-main/instruments/meters/agilent-nfa';
import { asReceiverDriver } from '../../../src-main/instruments/meters/as-receiver';
import { hp8970 } from '../../../src-main/instruments/meters/hp-8970';
import { hp856x, hp859x } from '../../../src-main/instruments/native-analyzers/hp-analyzers';
import { tinySa } from '../../../src-main/instruments/native-analyzers/tinysa';
import { asSetting } from '../../../src-main/instruments/native-analyzers/tinysa-shell';
import { computeResult } from '../../../src-shared/result/result';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from '../../support/bench';
import { CASES } from '../../support/native-receivers';
import { NO_ERROR, accepted, neverStopped, scriptedLink } from '../../support/transcript';

/** k × 290 K × 4 MHz. */
const LOAD_DBM = -107.9546;

async function connect(driver, link, options = {}) {
  const identity = (await driver.identify?.(link, neverStopped)) ?? '';
  const source = driver.createSwitch?.({ link, identity, options: {} });
  await source?.set(false, neverStopped);
  const receiver = driver.create({ link, identity, options });
  const settings = await receiver.configure(neverStopped);
  const read = (frequencyHz, seconds = 0.001) => receiver.readPower(frequencyHz, seconds, neverStopped);
  return { identity, source, receiver, settings, read };
}

async function simulated(simulatorOptions, options) {
  const simulator = await simulate(simulatorOptions);
  const connections = new Connections({ signal: neverStopped });
  onTestFinished(() => connections.close());
  const { driver, link } = await connections.identifyReceiver({ address: simulator.receiverAddress, ...options });
  return { simulator, ...(await connect(driver, link, options)) };
}

test.each(CASES)('$personality measures the simulated amplifier', async (each) => {
  const simulator = await simulate({
    receiver: each.personality,
    transport: each.transport,
  });
  const isMeter = [hp8970.id, agilentNfa.id].includes(each.driver);
  const sourceSwitch = isMeter ? undefined : { address: simulator.supplyAddress };
  const setup = setupFor(simulator, { ...each.setup, sourceSwitch });
  const run = await calibrateAndMeasure(openService(), setup);
  const { points } = computeResult(run);
  expect(run).toMatchObject({ status: 'complete', warnings: [], simulated: true });
  expect(worstErrorDb(simulator, points)).toBeLessThan(each.toleranceDb);
  expect(worstErrorDb(simulator, points, 'gainDb')).toBeLessThan(each.gainToleranceDb);
  expect(simulator.sourceOn()).toBe(false);
  if (each.driver === hp8970.id) expect(simulator.log).not.toContain('*IDN?');
});

describe('tinySA', () => {
  const bytes = (text) => Buffer.from(text, 'latin1');
  const step = (command, output = '', prompt = 'ch> ') => [command, bytes(`${command}\r\n${output}${prompt}`)];
  const greeting = (version) => ['', ['version', bytes(`tinySA Shell\r\nch> \r\nch> version\r\n${version}\r\nch> `)]];
  const setUp = (pausePrompt) => [
    ...greeting('tinySA4_v1.4-143\r\nHW Version:V0.4.5.1'),
    step('mode low input'),
    step('ultra on'),
    step('pause', '', pausePrompt),
    ...['trigger auto', 'sweeptime 0', 'trace dBm', 'caloutput off'].map((command) => step(command)),
    ...['spur off', 'repeat 1', 'ext_gain 0', 'rbw 800', 'lna off', 'attenuate 10'].map((command) => step(command)),
    step('trace', '1: dBm -10.000000000 10.000000000 \r\n'),
    step('rbw', 'usage: rbw 0.2..850|auto\r\n850kHz\r\n'),
    step('attenuate', 'usage: attenuate 0..31|auto\r\n  10\r\n'),
    step('zero', 'usage: zero {level}\r\n174dBm\r\n'),
  ];
  const open = (steps) =>
    connect(tinySa, scriptedLink(steps, '\r'), { rbwHz: 800e3, preamp: false, attenuationDb: 10 });
  const SCAN = 'scanraw 432000000 432000000 450';
  // 0x0a7d and 0x0bbd are -90.09375 and -80.09375 dBm. The first is spelt with "}" and a line feed.
  const FRAME = `{${'x}\nx\xbd\x0b'.repeat(225)}}`;
  const MEAN_DBM = -82.5964 - 0.09375;

  test('reads its settings back, counts the bytes of a scan, and averages as power', async () => {
    const { identity, settings, read } = await open([...setUp(), step(SCAN, FRAME)]);
    expect(identity).toBe('tinySA4_v1.4-143, HW Version:V0.4.5.1');
    expect(settings).toMatchObject({ rbwHz: 850e3, attenuationDb: 10, preamp: false });
    expect(await read(432e6)).toMatchObject({ powerDbm: expect.closeTo(MEAN_DBM, 3), integrationSeconds: 450 / 850e3 });
    await expect(read(7e9)).rejects.toThrow(/not 7 GHz/);
  });

  test.each([
    ['   0', 0],
    ['1000Hz', 1000],
    ['200Hz', 200],
    ['621kHz', 621e3],
    [':.00', 10],
  ])('reads the setting %j', (text, value) => {
    expect(asSetting(bytes(`usage: name\r\n${text}\r\n`))).toBe(value);
  });

  test('gives the same result when prompts are dropped or late', async () => {
    const { read } = await open([...setUp(''), step(SCAN, FRAME, ''), [SCAN, bytes(`ch> ${SCAN}\r\n${FRAME}ch> `)]]);
    expect((await read(432e6)).powerDbm).toBeCloseTo(MEAN_DBM, 3);
    expect((await read(432e6)).powerDbm).toBeCloseTo(MEAN_DBM, 3);
  });

  test('refuses a scan that ended early, a setting that was not taken, and a NanoVNA', async () => {
    const { read } = await open([...setUp(), step(SCAN, '{x}\n}')]);
    await expect(read(432e6)).rejects.toThrow(/cut short/);
    await expect(open([...greeting('tinySA4_v1'), step('mode low input', 'mode?\r\n')])).rejects.toThrow(/refused/);
    const old = setUp().slice(0, 11).with(-1, step('repeat 1', 'repeat?\r\n'));
    await expect(open(old)).rejects.toThrow(/before June 2022 needs an update/);
    await expect(open(greeting('1.2.20'))).rejects.toThrow(/NanoVNA/);
  });

  test.skipIf(process.platform === 'win32')(
    'the bytes of an abandoned scan never become the next reading',
    async () => {
      const { simulator, receiver, read } = await simulated(
        { receiver: 'tinysa-ultra', transport: 'pty', realTime: true },
        { driver: 'tinysa' },
      );
      const stop = new AbortController();
      const abandoned = receiver.readPower(432e6, 60, stop.signal);
      await vi.waitUntil(() => simulator.log.at(-1).startsWith('scanraw'), { interval: 5, timeout: 4000 });
      stop.abort(new Error('stopped'));
      await expect(abandoned).rejects.toThrow('stopped');
      simulator.setPath('through');
      // kTB in 850 kHz is -114.7 dBm, and the receiver adds 7.9 dB. The abandoned scan was 15 dB higher.
      expect(Math.abs((await read(432e6, 0.125)).powerDbm + 106.8)).toBeLessThan(1.2);
    },
  );
});

describe('HP 856x and 859x', () => {
  const ask = (command, reply) => [command, Buffer.from(`${reply}\r\n`)];
  const setUp = (id, errors) => [
    ask('ID?', id),
    ask('SER?', '3337A01234'),
    ask('IP;SNGLS;DONE?', 1),
    'SRCPWR OFF',
    ...errors,
    ...['SP 0HZ', 'LG 10DB', 'TM FREE', 'CLRW TRA', 'DET SMP', 'AUNITS DBM', 'TDF P', 'RB 1000000HZ'],
    ask('RB?', '1.00E6'),
    ...['VB 3000000HZ', 'AT 0DB', id === 'HP8594E' ? 'RL -50DM' : 'RL -50DBM', 'ST 0.05S'],
    ...Object.entries({
      TM: 'FREE',
      ...(id === 'HP8594E' && { TRSTAT: 'CLRW A;BLANK B;BLANK C;' }),
      ...{ DET: 'SMP', AUNITS: 'DBM', TDF: 'P', LG: 10, SP: 0, RB: 1e6, VB: 3e6, AT: 10, RL: -50, ST: 0.05 },
    }).map(([name, value]) => ask(`${name}?`, value)),
    ...errors,
  ];
  const reading = (points, levelAt) => [
    'CF 432000000HZ',
    ask('CF?', '4.32E8'),
    ask('TS;DONE?', 1),
    ask('TRA?', Array.from({ length: points }, (_, point) => levelAt(point)).join(',')),
  ];

  test('856x: averages samples as power, counts only their worth, and reports its errors', async () => {
    const trace = reading(601, (point) => (point === 600 ? -82.5964 : point % 2 ? -90 : -80));
    const steps = [
      ...setUp('HP8563E,007', [ask('ERR?', 0)]),
      ...trace,
      ask('ERR?', 0),
      ...trace,
      ask('ERR?', '317,333'),
    ];
    const { identity, settings, read } = await connect(hp856x, scriptedLink(steps, ';\n'));
    expect(identity).toBe('HP8563E,007, 3337A01234');
    expect(settings).toEqual({
      rbwHz: 1e6,
      vbwHz: 3e6,
      attenuationDb: 10,
      preamp: null,
      referenceLevelDbm: -50,
      detector: 'SMP',
    });
    expect(await read(432e6)).toMatchObject({
      powerDbm: expect.closeTo(-82.5964, 3),
      integrationSeconds: 601e-6,
      overload: false,
    });
    await expect(read(432e6)).rejects.toThrow(/error 317 and 333/);
  });

  test('859x: sees both edges of the screen, and a short trace', async () => {
    const steps = [
      ...setUp('HP8594E', [ask('STB?', 0)]),
      ...reading(401, (point) => (point % 50 ? -58 : -50)),
      ask('STB?', 4),
      ...reading(401, (point) => (point % 10 ? -120 : -130)),
      ask('STB?', 4),
      ...reading(400, () => -90),
    ];
    const { read } = await connect(hp859x, scriptedLink(steps, ';\n'));
    expect((await read(432e6)).overload).toBe(true);
    await expect(read(432e6)).rejects.toThrow(/Lower the reference level/);
    await expect(read(432e6)).rejects.toThrow(/400 points, not 401/);
  });

  test('takes an overridden command, and notices a detector that did not change', async () => {
    const options = { driver: 'hp-859x', commands: { setDetector: 'DET POS' } };
    await expect(simulated({ receiver: 'hp-8594e' }, options)).rejects.toThrow(/"POS" detector/);
  });
});

describe('a meter as a receiver', () => {
  test('uses each half of a pair once, and none across a frequency or a new set-up', async () => {
    let taken = 0;
    const meter = {
      pairSeconds: 1,
      integrationSeconds: 0.01,
      configure: async () => ({ rbwHz: 4e6 }),
      readPairs: async () => [{ cold: ++taken, hot: 100 * taken }],
    };
    const { source, receiver, read } = await connect(asReceiverDriver({ create: () => meter }), {});
    const ratio = async (on, frequencyHz = 1e8) => {
      await source.set(on);
      return Math.round(10 ** (((await read(frequencyHz)).powerDbm - LOAD_DBM) / 10));
    };
    const ratios = [];
    for (const on of [false, false, true, true, true, true, false, false]) ratios.push(await ratio(on));
    expect(ratios).toEqual([1, 2, 100, 200, 300, 400, 3, 4]);
    expect([await ratio(false), await ratio(true, 2e8)]).toEqual([5, 600]);
    await receiver.configure(neverStopped);
    expect(await ratio(false, 2e8)).toBe(7);
  });
});

describe('HP 8970', () => {
  const cold = (noise, megahertz = '00432') => `+${megahertz}E+06,+90000E+06,${noise}\r`;
  const SET_UP = ['T1N5Q0E0M1L0F0I0', 'R2'];
  const open = (...steps) => {
    const start = [['T1H1N5T2', cold('+90000E+06')], ...SET_UP, ['H1N5T2', cold('+08000E-03')]];
    return connect(hp8970, scriptedLink([...start, ...steps]), { attenuationDb: 10 });
  };
  const hot = (noise) => [...SET_UP, 'FR432MZ', ['H0N6T2', `${noise}\r`]];

  test('reads both powers in one RF range, as dBm in 4 MHz', async () => {
    const { identity, source, read } = await open(
      ...hot('+20000E-03'),
      ['H1N5T2', cold('+10000E-03')],
      ['H0M1N2T2', '+10020E-03\r'],
      ['H1N5T2', cold('+10000E-03')],
    );
    expect(identity).toBe('HP 8970 at script');
    expect(await read(432e6)).toMatchObject({ powerDbm: expect.closeTo(LOAD_DBM + 10, 3), relativeError: 0.005 });
    await source.set(true);
    expect((await read(432e6)).powerDbm).toBeCloseTo(LOAD_DBM + 20, 3);
    await expect(read(432.1e6)).rejects.toThrow(/whole megahertz.*432\.1 MHz/);
  });

  test.each([
    [hot('+90012E+06'), /error 12: input overload/],
    [hot('+90026E+06'), /IF attenuators are not calibrated/],
    [hot(cold('+10000E-03')), /not the reading that was asked/],
    [[...hot('+20000E-03'), ['H1N5T2', cold('+10000E-03', '00030')]], /is at 30 MHz/],
  ])('puts a fault into words (%#)', async (steps, message) => {
    await expect((await open(...steps)).read(432e6)).rejects.toThrow(message);
  });

  test('a reading that is never ready ends in words', async () => {
    const options = { driver: 'hp-8970', timeoutSeconds: 0.5, commands: { readHot: 'H0N6' } };
    const { simulator, source, read } = await simulated({ receiver: 'hp-8970b', transport: 'prologix' }, options);
    await expect(read(432e6)).rejects.toThrow(/no reading ready/);
    expect(simulator.sourceOn()).toBe(true);
    await source.forceOff();
    expect(simulator.sourceOn()).toBe(false);
  });
});

describe('Agilent NFA', () => {
  const open = (...steps) =>
    connect(
      agilentNfa,
      scriptedLink([
        NO_ERROR,
        ...accepted('INIT:CONT OFF', 'ABOR', 'CONF:MODE:DUT AMPL', 'FREQ:MODE FIX', 'AVER OFF'),
        ...accepted('CORR:LOSS:BEF OFF', 'CORR:LOSS:AFT OFF', 'BAND 4000000'),
        ['INIT:CONT?', '0'],
        ['CONF:MODE:DUT?', 'AMPL'],
        ['FREQ:MODE?', 'FIX'],
        ['AVER?', '0'],
        ['BAND?', '+4.00000000E+006'],
        'FREQ:FIX 432000000',
        ['FREQ:FIX?', '+4.32000000E+008'],
        ...steps,
      ]),
    );
  const MEASURE = ['INIT:IMM;*OPC?', '1'];
  const fetched = (unit, hot, cold) => [
    [`FETC:SCAL:UNC:PHOT? ${unit}`, `${hot}\0`],
    [`FETC:SCAL:UNC:PCOL? ${unit}`, `${cold}\0`],
  ];

  test('averages its pairs, and takes their scatter as the error', async () => {
    const { read } = await open(
      MEASURE,
      ...fetched('DB', 20, 9.542),
      ...fetched('LIN', 100, 9),
      ...fetched('LIN', 100, 9),
      ...[11, 9, 11].flatMap((cold) => [MEASURE, ...fetched('LIN', '+1.00000000E+002', cold)]),
      NO_ERROR,
    );
    // Four values 10 % from their mean: 0.1 / √3.
    expect(await read(432e6, 0.1)).toMatchObject({
      powerDbm: expect.closeTo(LOAD_DBM + 10, 3),
      relativeError: expect.closeTo(0.05774, 4),
    });
  });

  test('puts an invalid power into words, and does not call a running meter off', async () => {
    const { source, read } = await open(
      MEASURE,
      ...fetched('DB', '+9.91000000E+037', 10),
      NO_ERROR,
      'INIT:CONT OFF',
      'ABOR',
      ['INIT:CONT?', '1'],
    );
    await expect(read(432e6)).rejects.toThrow(/no valid power at 432 MHz.*overload/);
    await expect(source.forceOff()).rejects.toThrow(/still measuring/);
  });
});
