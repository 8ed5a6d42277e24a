import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { asText } from '../../../src-main/instruments/replies';
import { isGpib, parseAddress } from '../../../src-main/transports/address';
import { findUsbtmc } from '../../../src-main/transports/usbtmc';
import { Vxi11Transport } from '../../../src-main/transports/vxi11';
import { simulate } from '../../support/bench';
import { scratch } from '../../support/scratch';
import { linkOver, linkTo } from './support';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** A loopback server that gives each reply once exactly the bytes before it have come, on whichever connection. */
async function scripted(steps) {
  const left = steps.map((step) => step.map((bytes) => Buffer.from(bytes, 'latin1')));
  const server = createServer((socket) => {
    let received = Buffer.alloc(0);
    onTestFinished(() => socket.destroy());
    socket.on('error', () => {});
    socket.on('data', (bytes) => {
      received = Buffer.concat([received, bytes]);
      while (left.length > 0 && received.length >= left[0][0].length) {
        const [request, reply] = left[0];
        if (!request.equals(received.subarray(0, request.length))) return socket.destroy();
        received = received.subarray(request.length);
        left.shift();
        socket.write(reply);
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return { port: server.address().port, left };
}

describe('addresses', () => {
  const lan = { kind: 'tcp', host: 'lab', port: 1234 };
  test.each([
    ['PRLGX-TCPIP::lab::1234::8::INSTR', { kind: 'gpib', adapter: lan, gpibAddress: 8 }],
    ['prlgx-tcpip0::lab::0::instr', { kind: 'gpib', adapter: lan, gpibAddress: 0 }],
    ['AR488-ASRL::3::30::INSTR', { kind: 'gpib', adapter: { kind: 'serial', path: 'COM3' }, gpibAddress: 30 }],
    ['TCPIP::lab::INSTR', { kind: 'vxi11', host: 'lab', device: 'inst0' }],
    ['TCPIP0::[::1],1024::inst1::INSTR', { kind: 'vxi11', host: '::1', port: 1024, device: 'inst1' }],
    ['TCPIP::lab::gpib0,8::INSTR', { kind: 'vxi11', host: 'lab', device: 'gpib0,8', gpibAddress: 8 }],
    ['TCPIP::lab::hislip0::INSTR', { kind: 'hislip', host: 'lab', port: 4880, device: 'hislip0' }],
    ['TCPIP::lab::hislip1,4881::INSTR', { kind: 'hislip', host: 'lab', port: 4881, device: 'hislip1' }],
    ['GPIB0::18::INSTR', { kind: 'gpib-card', board: 0, gpibAddress: 18 }],
    ['gpib::8::0', { kind: 'gpib-card', board: 0, gpibAddress: 8, secondaryAddress: 0 }],
    ['/dev/usbtmc2', { kind: 'usbtmc', path: '/dev/usbtmc2' }],
    ['USB0::0x1AB1::2400::DSA8A1::0::INSTR', { kind: 'usb', vendorId: 0x1ab1, productId: 0x960, serial: 'DSA8A1' }],
    ['USB::0x1AB1::0x0960::INSTR', { kind: 'usb', vendorId: 0x1ab1, productId: 0x960 }],
  ])('%s', (address, endpoint) => {
    expect(parseAddress(address)).toEqual(endpoint);
    expect(isGpib(parseAddress(address))).toBe(/PRLGX|AR488|gpib/i.test(address));
  });

  test.each([
    ['GPIB0::INTFC', 'GPIB0::8::INSTR'],
    ['GPIB0::31::INSTR', '0 to 30, not 31'],
    ['PRLGX-TCPIP::lab::1234::INSTR', '0 to 30, not 1234'],
    ['AR488-ASRL::COM3::0::INSTR', 'the AR488’s own'],
    ['TCPIP::lab::SOCKET', '5025::SOCKET'],
    ['USB0::rigol::INSTR', '/dev/usbtmc0'],
  ])('%s is refused with the fix', (address, fix) => expect(() => parseAddress(address)).toThrow(fix));
});

describe('GPIB adapters', () => {
  const SET_UP = '++mode 1\n++auto 0\n++eoi 1\n++eos 3\n++eot_enable 1\n++eot_char 4\n';
  const PROLOGIX = 'Prologix GPIB-USB Controller version 6.107\r\n';
  const AR488 = 'AR488 GPIB controller, ver. 0.53.04, 13/04/2025\r\n';

  test('a Prologix is set up, data is escaped, nothing is cleared, and the instrument is returned to local', async () => {
    const { port, left } = await scripted([
      ['++ver\n', `stale${PROLOGIX}`],
      [`++savecfg 0\n${SET_UP}++addr 8\n++read_tmo_ms 3000\n\x1b+\x1b+clr 1E\x1b+9\x1b\x1b\x1b\r\x1b\n\n`, ''],
      ['++read_tmo_ms 300\n++read eoi\n', '42\x04'],
      ['++read_tmo_ms 3000\n++loc\n++ver\n', PROLOGIX],
    ]);
    const link = linkTo(`PRLGX-TCPIP::127.0.0.1::${port}::8::INSTR`);
    expect(await link.query('++clr 1E+9\x1b\r', asText)).toBe('42');
    await link.close();
    expect(left).toEqual([]);
  });

  test('an AR488 that is still starting is asked again, and a reply can span reads', async () => {
    const { port } = await scripted([
      ['++ver\n++ver\n', AR488],
      [SET_UP.replace('++eot_char 4', '++ver'), AR488],
      ['++eot_char 4\n++addr 8\n++read_tmo_ms 300\n++read eoi\n', ''],
      ['++ver\n', `+123${AR488}`],
      ['++read eoi\n', '45E-03\r\n\x04'],
      ['++read_tmo_ms 3000\n++loc\n++ver\n', AR488],
    ]);
    const link = linkTo(`AR488-TCPIP::127.0.0.1::${port}::8::INSTR`);
    expect(await link.query('', asText)).toBe('+12345E-03');
    await link.close();
  });

  test('two instruments are used at once, and one is not held up by the other’s long wait', async () => {
    const sweep = Promise.withResolvers();
    const wrap = (device, role) => ({
      handle: async (message) => (message === 'SLOW?' ? sweep.promise : Buffer.from(`${role} ${message}\n`)),
    });
    const simulator = await simulate({ transport: 'prologix', wrap });
    const links = { receiver: linkTo(simulator.receiverAddress), supply: linkTo(simulator.supplyAddress) };
    const asked = [1, 2, 3].flatMap((turn) => [
      ['receiver', `${turn}?`],
      ['supply', `${turn}?`],
    ]);
    const answers = await Promise.all(asked.map(([role, query]) => links[role].query(query, asText)));
    expect(answers).toEqual(asked.map((pair) => pair.join(' ')));

    const slow = links.receiver.query('SLOW?', asText);
    expect(await links.supply.query('OFF?', asText)).toBe('supply OFF?');
    await links.supply.close();
    sweep.resolve(Buffer.from('done\n'));
    expect(await slow).toBe('done');
  });
});

describe('VXI-11', () => {
  const word = (value) => value.toString(16).padStart(8, '0');
  const record = (text) => Buffer.concat([hex(word(0x80000000 + hex(text).length)), hex(text)]);
  const call = (xid, procedure, rest, program = '000607af 00000001') =>
    record(`${word(xid)} 00000000 00000002 ${program} ${word(procedure)} ${'00000000'.repeat(4)} ${rest}`);
  const reply = (xid, rest) => record(`${word(xid)} 00000001 ${'00000000'.repeat(4)} ${rest}`);
  const createLink = call(1, 10, `${word(process.pid)} 00000000 00000000 00000007 6770696230 2c38 00`);
  const getPort = call(1, 3, '000607af 00000001 00000006 00000000', '000186a0 00000002');
  const read = (xid) => call(xid, 12, '00000007 00100000 000001f4 00000000 00000000 00000000');
  const gateway = (portmapper) =>
    linkOver(new Vxi11Transport({ host: '127.0.0.1', device: 'gpib0,8' }, portmapper.port));

  test('finds the port, splits a write, reads until END past a timeout and a stale reply, and destroys the link', async () => {
    const last = reply(6, '00000000 00000004 00000001 33000000').subarray(4);
    const core = await scripted([
      [createLink, reply(1, '00000000 00000007 00000000 00000004')],
      [call(2, 11, '00000007 00002710 00000000 00000000 00000004 2a49444e'), reply(2, '00000000 00000004')],
      [call(3, 11, '00000007 00002710 00000000 00000008 00000002 3f0a0000'), reply(3, '00000000 00000002')],
      [read(4), reply(4, '0000000f 00000000 00000001 31000000')],
      [
        read(5),
        Buffer.concat([
          reply(4, '00000000 00000004 00000001 39000000'),
          reply(5, '00000000 00000001 00000001 32000000'),
        ]),
      ],
      [read(6), Buffer.concat([hex('00000008'), last.subarray(0, 8), record(last.toString('hex', 8))])],
      [call(7, 23, '00000007'), reply(7, '00000000')],
    ]);
    const link = gateway(await scripted([[getPort, reply(1, word(core.port))]]));
    expect(await link.query('*IDN?', asText)).toBe('123');
    await link.close();
    expect(core.left).toEqual([]);
  });

  test.each([
    [reply(1, '00000009 00000000 00000000 00000000'), 'no free link'],
    [reply(1, '00000000'), 'cut short'],
    [hex('ffffffff'), 'past 2 MB'],
  ])('a link that cannot be made is explained (%#)', async (answer, cause) => {
    const { port } = await scripted([[createLink, answer]]);
    await expect(linkTo(`TCPIP::127.0.0.1,${port}::gpib0,8::INSTR`).open()).rejects.toThrow(cause);
  });

  test('an instrument without it is pointed to its socket', async () => {
    await expect(gateway(await scripted([[getPort, reply(1, '00000000')]])).open()).rejects.toThrow('::5025::SOCKET');
  });
});

describe('HiSLIP', () => {
  const initialize = hex('4853 00 00 01004e42 0000000000000007 6869736c697030');

  test('numbers its messages, reports delivery, and drops a reply to an earlier one', async () => {
    const { port } = await scripted([
      [initialize, hex('4853 01 00 01001234 0000000000000000')],
      [hex('4853 11 00 00001234 0000000000000000'), hex('4853 12 00 00000000 0000000000000000')],
      [
        hex('4853 0f 00 00000000 0000000000000008 00000000001e8480'),
        hex('4853 10 00 00000000 0000000000000008 0000000000000013'),
      ],
      [hex('4853 07 00 ffffff00 0000000000000003 413f0a'), hex('4853 07 00 ffffff00 0000000000000001 31')],
      [hex('4853 06 01 ffffff02 0000000000000003 42423f'), hex('4853 07 00 ffffff00 0000000000000002 390a')],
      [
        hex('4853 07 00 ffffff04 0000000000000001 0a'),
        hex('4853 06 00 ffffffff 0000000000000001 32 4853 07 00 ffffff04 0000000000000002 330a'),
      ],
    ]);
    const link = linkTo(`TCPIP::127.0.0.1::hislip0,${port}::INSTR`);
    expect([await link.query('A?', asText), await link.query('BB?', asText)]).toEqual(['1', '23']);
  });

  test.each([
    [hex('4853 02 04 00000000 0000000000000004 66756c6c'), 'error 4, "full"'],
    [hex('4853 01 00 01001234 00000000ffffffff'), 'past 2 MB'],
    ['HTTP/1.1 400 Bad Request\r\n', 'not HiSLIP'],
  ])('a session that cannot be opened is explained (%#)', async (answer, cause) => {
    const { port } = await scripted([[initialize, answer]]);
    await expect(linkTo(`TCPIP::127.0.0.1::hislip0,${port}::INSTR`).open()).rejects.toThrow(cause);
  });
});

describe.skipIf(process.platform === 'win32')('USBTMC', () => {
  test('an instrument is found in sysfs by its numbers', async () => {
    const { folder } = scratch();
    for (const [index, serial] of ['A1', 'B2'].entries()) {
      const [device, node] = [join(folder, `1-${index}`), join(folder, `usbtmc${index}`)];
      for (const path of [join(device, 'interface'), node]) mkdirSync(path, { recursive: true });
      symlinkSync(join(device, 'interface'), join(node, 'device'));
      for (const [name, text] of Object.entries({ idVendor: '1ab1', idProduct: '0960', serial }))
        writeFileSync(join(device, name), `${text}\n`);
    }
    const model = { vendorId: 0x1ab1, productId: 0x960 };
    expect(await findUsbtmc({ ...model, serial: 'B2' }, folder)).toBe('/dev/usbtmc1');
    await expect(findUsbtmc(model, folder)).rejects.toThrow('/dev/usbtmc0 or /dev/usbtmc1');
    await expect(findUsbtmc({ ...model, serial: 'C3' }, folder)).rejects.toThrow('Cannot find USB 1ab1:0960 C3');
  });

  test('a missing node and an ordinary file are refused', async () => {
    const { folder, write } = scratch();
    await expect(linkTo(join(folder, 'usbtmc1')).open()).rejects.toThrow('no such device');
    await expect(linkTo(write('usbtmc0', 'notes')).open()).rejects.toThrow('ordinary file');
  });
});
