import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, describe, expect, test } from 'vitest';
import { asText } from '../../../src-main/instruments/replies';
import { identify } from '../../../src-main/instruments/scpi';
import { computeResult } from '../../../src-shared/result/result';
import { calibrateAndMeasure, openService, setupFor, simulate, worstErrorDb } from '../../support/bench';
import { scratch } from '../../support/scratch';
import { linkTo, withCommands } from './support';

const POSIX = process.platform !== 'win32';
const TRANSPORTS = ['tcp', 'prologix', 'vxi11', 'hislip', 'pty', 'ar488'];

async function expectMeasurement(simulator, address) {
  const setup = setupFor(simulator, {
    receiver: { address, driver: 'auto' },
    sourceSwitch: { address: simulator.supplyAddress, driver: 'auto' },
    sweep: { startHz: 400e6, stopHz: 1200e6, points: 2 },
  });
  const run = await calibrateAndMeasure(openService(), setup);
  expect(run).toMatchObject({ status: 'complete', simulated: true, calibration: { status: 'complete' } });
  expect(worstErrorDb(simulator, computeResult(run).points)).toBeLessThan(0.1);
  expect(simulator.sourceOn()).toBe(false);
}

test.runIf(POSIX)('USBTMC carries a whole measurement, with a pseudo-terminal for its device node', async () => {
  const simulator = await simulate({ transport: 'pty' });
  const node = join(scratch().folder, 'usbtmc0');
  symlinkSync(/^ASRL(.*)::INSTR$/.exec(simulator.receiverAddress)[1], node);
  await expectMeasurement(simulator, node);
});

describe.each(TRANSPORTS)('%s', (transport) => {
  beforeEach(({ skip }) => skip(!POSIX && ['pty', 'ar488'].includes(transport), 'Windows has no pseudo-terminals'));

  test('carries a whole measurement', async () => {
    const simulator = await simulate({ transport });
    await expectMeasurement(simulator, simulator.receiverAddress);
  });

  test('a late reply never answers the next query', async () => {
    const late = Promise.withResolvers();
    const asked = new AbortController();
    const slow = () => (asked.abort(), late.promise);
    const simulator = await simulate({ transport, wrap: withCommands({ 'SLOW?': slow }) });
    const link = linkTo(simulator.receiverAddress);
    await identify(link);
    await expect(link.query('SLOW?', asText, { signal: asked.signal })).rejects.toThrow('aborted');
    const next = link.query('*OPC?', asText);
    await sleep(20);
    late.resolve(Buffer.from('late\n'));
    expect(await next).toBe('1');
  });

  test('a block of every byte value arrives whole, however it is cut', async () => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, value) => value));
    async function* pieces() {
      for (const piece of ['#3256', bytes.subarray(0, 5), bytes.subarray(5, 11), bytes.subarray(11), '\n']) {
        yield Buffer.from(piece);
        await sleep(2);
      }
    }
    const simulator = await simulate({ transport, wrap: withCommands({ 'BLOCK?': pieces }) });
    const link = linkTo(simulator.receiverAddress);
    expect(await link.query('BLOCK?', (payload) => payload)).toEqual(bytes);
    expect(await link.query('*OPC?', asText)).toBe('1');
  });

  // A pseudo-terminal is slow to fill, and cannot come back once it has been dropped.
  if (['pty', 'ar488'].includes(transport)) return;

  test('an endless reply is cut off, and the link recovers', async () => {
    async function* endless() {
      for (;;) yield Buffer.alloc(60_000, '1,');
    }
    const simulator = await simulate({ transport, wrap: withCommands({ 'ALL?': endless }) });
    const link = linkTo(simulator.receiverAddress);
    await identify(link);
    await expect(link.query('ALL?', asText)).rejects.toThrow('past 2 MB');
    expect(await link.query('*OPC?', asText)).toBe('1');
  });

  test('a dropped connection is opened again', async () => {
    const simulator = await simulate({ transport, wrap: withCommands({ 'DROP?': () => Promise.reject(new Error()) }) });
    const link = linkTo(simulator.receiverAddress);
    await identify(link);
    await expect(link.query('DROP?', asText)).rejects.toThrow('failed on "DROP?"');
    expect(await link.query('*OPC?', asText)).toBe('1');
  });
});
