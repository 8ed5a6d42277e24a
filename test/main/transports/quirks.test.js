import { SerialPort } from 'serialport';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { asText } from '../../../src-main/instruments/replies';
import { identify } from '../../../src-main/instruments/scpi';
import { SerialTransport, listSerialPorts, usbIdOf } from '../../../src-main/transports/serial';
import { explainConnectFailure } from '../../../src-main/transports/tcp';
import { simulate } from '../../support/bench';
import { linkOver, linkTo, pretendPlatform } from './support';

const POSIX = process.platform !== 'win32';
afterEach(() => vi.restoreAllMocks());

test.runIf(POSIX)('an AR488 with a 64-byte buffer is set up, and loses nothing of a burst of commands', async () => {
  const simulator = await simulate({ transport: 'ar488' });
  const link = linkTo(simulator.receiverAddress);
  const burst = Array.from({ length: 12 }, (_, index) => `FREQ:CENT ${index + 1}00000000`);
  burst.splice(5, 0, burst.join(';:').slice(0, 19) + ';:FREQ:SPAN 0'.repeat(6));
  await Promise.all(burst.map((command) => link.write(command)));
  expect(Number(await link.query('FREQ:CENT?', asText))).toBe(1.2e9);
  expect(simulator.log).toEqual([...burst, 'FREQ:CENT?']);
});

test('an instrument that needs a pause before a read gets it, first unasked and then by its dialect', async () => {
  const simulator = await simulate({ transport: 'vxi11', wrap: (device) => ({ ...device, readDelayMs: 10 }) });
  const link = linkTo(simulator.receiverAddress);
  expect(await identify(link)).toContain('FSV');
  link.dialect = { ...link.dialect, readDelayMs: 20 };
  for (let turn = 0; turn < 3; turn++) expect(await link.query('*OPC?', asText)).toBe('1');
});

test('the simulator loses a reply that is asked for too soon', async () => {
  const simulator = await simulate({ transport: 'vxi11', wrap: (device) => ({ ...device, readDelayMs: 60_000 }) });
  await expect(identify(linkTo(simulator.receiverAddress, 0.2))).rejects.toThrow('there was no reply');
});

test.runIf(POSIX).each([
  ['win32', {}, null, [{ dtr: true, rts: true }]],
  ['win32', { flowControl: 'rts-cts' }, null, []],
  ['win32', {}, { dtr: false, rts: false }, [{ dtr: false, rts: false }]],
  ['linux', {}, null, []],
])('on %s a port with %j and resting lines %j opens by driving %j', async (platform, options, resting, driven) => {
  const simulator = await simulate({ transport: 'pty' });
  const transport = new SerialTransport(/^ASRL(.*)::INSTR$/.exec(simulator.receiverAddress)[1], options);
  transport.restingLines = resting;
  const set = vi.spyOn(SerialPort.prototype, 'set').mockImplementation((_, done) => done(null));
  const restore = pretendPlatform(platform);
  await linkOver(transport).open().finally(restore);
  expect(set.mock.calls.map(([lines]) => lines)).toEqual(driven);
});

describe('macOS', () => {
  test('a port is listed as /dev/cu.*, and known by either name', async () => {
    vi.spyOn(SerialPort, 'list').mockResolvedValue([{ path: '/dev/tty.nb4001', vendorId: '0483', productId: '5740' }]);
    pretendPlatform('darwin');
    expect(await listSerialPorts()).toMatchObject([{ path: '/dev/cu.nb4001' }]);
    expect(await usbIdOf('/dev/cu.nb4001')).toBe('0483:5740');
    expect(await usbIdOf('/dev/tty.nb4001')).toBe('0483:5740');
  });

  test('an unreachable host points to the Local Network permission, there alone', () => {
    const error = Object.assign(new Error('connect'), { code: 'EHOSTUNREACH' });
    expect(explainConnectFailure(error, 'darwin')).toMatch(/network cable.*Local Network/);
    expect(explainConnectFailure(error, 'linux')).toMatch(/network cable$/);
  });
});
