import { lookup } from 'node:dns/promises';
import { realpath } from 'node:fs/promises';
import { SocketAddress } from 'node:net';
import type { Endpoint } from './address';
import { findUsbtmc } from './usbtmc';

const PORTMAPPER_PORT = 111;
const THIS_COMPUTER = ['127.0.0.1', '::1', '0.0.0.0', '::'];

/** Names for the instrument at an endpoint. Two spellings of one instrument's address have a name in common. */
export async function instrumentNames(endpoint: Endpoint): Promise<string[]> {
  const onBus = (names: string[], gpibAddress?: number): string[] =>
    gpibAddress === undefined ? names : names.map((name) => `${name} gpib ${gpibAddress}`);
  switch (endpoint.kind) {
    case 'tcp':
    case 'hislip':
      return lanNames(endpoint.host, endpoint.port);
    case 'vxi11':
      return onBus(await lanNames(endpoint.host, endpoint.port ?? PORTMAPPER_PORT), endpoint.gpibAddress);
    case 'gpib':
      return onBus(await instrumentNames(endpoint.adapter), endpoint.gpibAddress);
    case 'gpib-card':
      return [`card ${endpoint.board} gpib ${endpoint.gpibAddress} ${endpoint.secondaryAddress ?? ''}`];
    case 'serial':
    case 'usbtmc':
      return [await deviceName(endpoint.path)];
    case 'usb':
      // Linux has a node for each instrument. Elsewhere only VISA reaches one, by these numbers.
      return findUsbtmc(endpoint).then(
        async (node) => [await deviceName(node)],
        () => [`usb ${endpoint.vendorId} ${endpoint.productId} ${endpoint.serial?.toLowerCase() ?? ''}`],
      );
  }
}

/** An instrument answers on several ports. Only on this computer, where simulators run, is each port another one. */
async function lanNames(host: string, port: number): Promise<string[]> {
  // A name that does not resolve is reported by the transport.
  const found = await lookup(host, { all: true }).catch(() => []);
  if (found.length === 0) return [`lan ${host.toLowerCase()} ${port}`];
  return found.map(({ address, family }) => {
    const ip = new SocketAddress({ address, family: family === 6 ? 'ipv6' : 'ipv4' }).address.replace(/^::ffff:/, '');
    if (THIS_COMPUTER.includes(ip)) return `loopback ${port}`;
    return ip.startsWith('127.') ? `lan ${ip} ${port}` : `lan ${ip}`;
  });
}

async function deviceName(path: string): Promise<string> {
  const comPort = /^(?:\\\\\.\\)?COM(\d+)$/i.exec(path)?.[1];
  if (comPort !== undefined) return `COM${Number(comPort)}`;
  // macOS has two nodes for each port.
  return (await realpath(path).catch(() => path)).replace(/^\/dev\/cu\./, '/dev/tty.');
}
