import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { asText } from '../../../src-main/instruments/replies';
import { identify } from '../../../src-main/instruments/scpi';
import { parseAddress } from '../../../src-main/transports/address';
import { createTransport } from '../../../src-main/transports/create';
import { UsbtmcTransport } from '../../../src-main/transports/usbtmc';
import { computeResult } from '../../../src-shared/result/result';
import { openService, setupFor, simulate, worstErrorDb } from '../../support/bench';
import { scratch } from '../../support/scratch';
import { linkOver, linkTo, pretendPlatform, withCommands } from './support';

const library = join(scratch(afterAll).folder, 'libstand-in.so');
const portOf = (address) => /,(\d+)::/.exec(address)[1];
const onGpib = (address) => `GPIB${portOf(address)}::8::INSTR`;
const onUsb = (address) => `USB0::0x1AB1::0x0960::${portOf(address)}::INSTR`;
const simulateWith = (commands) => simulate({ transport: 'vxi11', wrap: withCommands(commands) });

function transportOn(platform, address) {
  const restore = pretendPlatform(platform);
  const transport = createTransport(parseAddress(address));
  restore();
  return transport;
}
const linkOnWindows = (address) => linkOver(transportOn('win32', address));

test('USB goes through VISA everywhere but on Linux', () => {
  const address = 'usb::6833::0x960::DSA8A1::0';
  expect(transportOn('linux', address)).toBeInstanceOf(UsbtmcTransport);
  for (const platform of ['win32', 'darwin'])
    expect(transportOn(platform, address).name).toBe('USB0::0x1AB1::0x0960::DSA8A1::INSTR');
});

describe.skipIf(process.platform === 'win32')('with a stand-in library', () => {
  beforeAll(() => {
    execFileSync('cc', ['-shared', '-fPIC', '-o', library, join(import.meta.dirname, 'stand-in-visa.c')]);
  });
  beforeEach(() => {
    vi.stubEnv('NOISEBENCH_VISA_LIBRARY', library);
    return () => vi.unstubAllEnvs();
  });

  test.each([
    ['an analyzer and a Siglent supply', { supply: 'siglent-spd3303x' }, 'auto'],
    ['an HP 8970, which talks whenever it is addressed', { receiver: 'hp-8970b' }, 'hp-8970'],
  ])('calibrates and measures with %s, and closes every session', async (_, models, driver) => {
    const simulator = await simulate({ transport: 'vxi11', ...models });
    const setup = setupFor(simulator, {
      receiver: { address: onGpib(simulator.receiverAddress), driver },
      ...(models.supply && { sourceSwitch: { address: onGpib(simulator.supplyAddress), driver } }),
      sweep: { startHz: 400e6, stopHz: 1200e6, points: 2 },
    });
    const service = openService();
    simulator.setPath('through');
    await service.call('run.start', { kind: 'calibration', setup });
    simulator.setPath('dut');
    const run = await service.call('run.start', { kind: 'measurement', setup });
    expect(run).toMatchObject({ status: 'complete', calibration: { status: 'complete' } });
    expect(worstErrorDb(simulator, computeResult(run).points)).toBeLessThan(0.1);
    expect(simulator.sourceOn()).toBe(false);
    const { load } = await import('koffi');
    expect(load(library).func('int standInOpenCount()')()).toBe(0);
  });

  describe.each([
    ['GPIB', onGpib],
    ['USB', onUsb],
  ])('%s', (_, addressOf) => {
    test('a block longer than one read arrives whole, and an endless reply is cut off', async () => {
      const bytes = Buffer.from(Array.from({ length: 70_000 }, (_, index) => index % 256));
      const simulator = await simulateWith({
        'BLOCK?': () => Buffer.concat([Buffer.from('#570000'), bytes, Buffer.from('\n')]),
        async *'ALL?'() {
          for (;;) yield Buffer.alloc(60_000, '1,');
        },
      });
      const link = linkOnWindows(addressOf(simulator.receiverAddress));
      await identify(link);
      expect((await link.query('BLOCK?', (payload) => payload)).equals(bytes)).toBe(true);
      await expect(link.query('ALL?', asText)).rejects.toThrow('past 2 MB');
      expect(await link.query('*OPC?', asText)).toBe('1');
    });
  });

  test('the end of a message stands for a line feed on GPIB, but not on USB', async () => {
    const { receiverAddress } = await simulateWith({ 'PART?': () => Buffer.from('12') });
    expect(await linkTo(onGpib(receiverAddress)).query('PART?', asText)).toBe('12');
    const usb = linkOver(transportOn('win32', onUsb(receiverAddress)), 0.15);
    await expect(usb.query('PART?', asText)).rejects.toThrow('did not end');
  });

  test('a reply that spans a timeout is kept whole', async () => {
    async function* slow() {
      yield Buffer.from('12');
      yield await sleep(1100, Buffer.from('34\n'));
    }
    const simulator = await simulateWith({ 'SLOW?': slow });
    expect(await linkTo(onGpib(simulator.receiverAddress)).query('SLOW?', asText)).toBe('1234');
  });

  test('Stop ends a query that is never answered, and "off" gets through', async () => {
    const simulator = await simulateWith({ 'MUTE?': () => null });
    const link = linkTo(onGpib(simulator.receiverAddress));
    await identify(link);
    await expect(link.query('MUTE?', asText, { signal: AbortSignal.timeout(50) })).rejects.toThrow('aborted');
    await link.write('DIAG:SERV:NSO OFF');
    expect(simulator.log.at(-1)).toBe('DIAG:SERV:NSO OFF');
    expect(await link.query('*OPC?', asText)).toBe('1');
  });

  test('a lost connection is named, and opened again', async () => {
    const simulator = await simulateWith({ 'DROP?': () => sleep(5).then(() => Promise.reject(new Error())) });
    const link = linkTo(onGpib(simulator.receiverAddress));
    await identify(link);
    await expect(link.query('DROP?', asText)).rejects.toThrow('the connection was lost (VISA error 0xBFFF00A6)');
    expect(await link.query('*OPC?', asText)).toBe('1');
  });

  test('a USB instrument is found without its serial number, if it is the only one of its model', async () => {
    const name = onUsb((await simulate({ transport: 'vxi11' })).receiverAddress);
    const among = (names) => {
      vi.stubEnv('STAND_IN_VISA_USB', names);
      return identify(linkOnWindows('USB::0x1AB1::0x0960::INSTR'));
    };
    expect(await among(`USB0::0x1AB1::0x0E11::DP8C1::INSTR ${name}`)).toContain('FSV');
    await expect(among(`${name} USB0::0x1AB1::0x0960::B::INSTR`)).rejects.toThrow(`Write ${name} or USB0`);
    await expect(among('')).rejects.toThrow('VISA lists no such instrument');
  });

  test('a missing instrument or library says what to do', async () => {
    await expect(linkTo('GPIB0::8::INSTR').open()).rejects.toThrow('Cannot open GPIB0::8::INSTR: VISA does not see it');
    vi.stubEnv('NOISEBENCH_VISA_LIBRARY', `${library}.gone`);
    await expect(linkTo('GPIB0::8::INSTR').open()).rejects.toThrow(/NOISEBENCH_VISA_LIBRARY names .*gone/);

    // Windows's libraries are looked for in an empty folder, so that no real one can be found.
    vi.stubEnv('NOISEBENCH_VISA_LIBRARY', '');
    vi.stubEnv('SystemRoot', scratch().folder);
    pretendPlatform('win32');
    await expect(linkTo('GPIB0::18::INSTR').open()).rejects.toThrow(/Install NI-VISA.*PRLGX-ASRL::\S+::18::INSTR/);
    await expect(linkTo('USB0::1::2::A::INSTR').open()).rejects.toThrow(/Install NI-VISA.*LAN port/);
  });
});
