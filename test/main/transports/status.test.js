import { expect, onTestFinished, test } from 'vitest';
import { parseAddress } from '../../../src-main/transports/address';
import { RpcClient } from '../../../src-main/transports/onc-rpc';
import { readerOf } from '../../../src-main/transports/socket-io';
import { connectSocket } from '../../../src-main/transports/tcp';
import { simulate } from '../../support/bench';
import { neverStopped } from '../../support/transcript';
import { withCommands } from './support';

/** IEEE 488.2's "message available" bit. */
const MAV = 16;

async function connectTo({ receiverAddress }) {
  const endpoint = parseAddress(receiverAddress);
  const socket = await connectSocket('127.0.0.1', (endpoint.adapter ?? endpoint).port, neverStopped);
  onTestFinished(() => socket.destroy());
  return socket;
}

test('VXI-11 shows a waiting reply in the status byte, until a clear', async () => {
  const rpc = new RpcClient(await connectTo(await simulate({ transport: 'vxi11' })), 0x0607af, 1);
  const call = async (procedure, ...fields) => {
    const reply = await rpc.call(procedure, fields, 5000);
    expect(reply.word()).toBe(0);
    return reply;
  };
  const link = (await call(10, 1, 0, 0, Buffer.from('inst0'))).word();
  const status = async () => (await call(13, link, 0, 0, 1000)).word();
  expect(await status()).toBe(0);
  await call(11, link, 1000, 0, 8, Buffer.from('*IDN?'));
  expect([await status(), await status()]).toEqual([MAV, MAV]);
  await call(15, link, 0, 0, 1000);
  expect(await status()).toBe(0);
});

test('++spoll shows a waiting reply, and leaves it to be read', async () => {
  const socket = await connectTo(await simulate({ transport: 'prologix' }));
  socket.write('++addr 8\n*OPC?\n++spoll\n++spoll 5\n++read eoi\n++spoll\n');
  const expected = `${MAV}\r\n0\r\n1\n0\r\n`;
  expect(String(await readerOf(socket)(expected.length))).toBe(expected);
});

test('HiSLIP shows an unread reply in the status byte, and a device clear abandons a late one', async () => {
  const late = Promise.withResolvers();
  const simulator = await simulate({ transport: 'hislip', wrap: withCommands({ 'SLOW?': () => late.promise }) });
  async function channel() {
    const socket = await connectTo(simulator);
    const read = readerOf(socket);
    function send(type, control = 0, parameter = 0, text = '') {
      const header = Buffer.from([0x48, 0x53, type, control, ...Array(11).fill(0), text.length]);
      header.writeUInt32BE(parameter, 4);
      socket.write(Buffer.concat([header, Buffer.from(text)]));
    }
    async function ask(...message) {
      send(...message);
      const header = await read(16);
      return { type: header[2], control: header[3], low: header.readUInt16BE(6), text: String(await read(header[15])) };
    }
    return { send, ask };
  }
  const [main, side] = [await channel(), await channel()];
  await side.ask(17, 0, (await main.ask(0, 0, 0x01000000, 'hislip0')).low);
  await main.ask(7, 0, 0xffffff00, '*OPC?');
  expect(await side.ask(21, 0)).toMatchObject({ type: 22, control: MAV });
  expect(await side.ask(21, 1)).toMatchObject({ type: 22, control: 0 });

  main.send(7, 0, 0xffffff02, 'SLOW?');
  await expect.poll(() => simulator.log.at(-1)).toBe('SLOW?');
  expect((await side.ask(19)).type).toBe(23);
  expect((await main.ask(8)).type).toBe(9);
  late.resolve(Buffer.from('late\n'));
  expect(await main.ask(7, 0, 0xffffff00, '*OPC?')).toMatchObject({ type: 7, text: '1\n' });
});
