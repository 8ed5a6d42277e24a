import { InputError, inContext } from '../../src-shared/core/errors';

type Port = { kind: 'tcp'; host: string; port: number } | { kind: 'serial'; path: string };

export type Endpoint =
  | Port
  | { kind: 'gpib'; adapter: Port; gpibAddress: number }
  | { kind: 'gpib-card'; board: number; gpibAddress: number; secondaryAddress?: number }
  | { kind: 'vxi11'; host: string; port?: number; device: string; gpibAddress?: number }
  | { kind: 'hislip'; host: string; port: number; device: string }
  | { kind: 'usbtmc'; path: string }
  | { kind: 'usb'; vendorId: number; productId: number; serial?: string };

const PROLOGIX_PORT = '1234';
const HISLIP_PORT = '4880';
const USB_ID = String.raw`(0x[0-9a-f]{1,4}|\d{1,5})`;
const HOST = String.raw`(\[[0-9a-f:.]+\]|[\w.-]+)`;

type Groups = (string | undefined)[];

/** Tried in order. Each reader is given its pattern's groups. */
const FORMS: [pattern: string, read: (groups: Groups) => Endpoint][] = [
  [String.raw`TCPIP\d*::${HOST}::(\d+)::SOCKET`, tcp],
  [String.raw`${HOST}:(\d+)`, tcp],
  [
    String.raw`(?:PRLGX|AR488)-TCPIP\d*::${HOST}(?:::(\d+))?::(\d+)::INSTR`,
    ([host, port = PROLOGIX_PORT, gpib]) => ({
      kind: 'gpib',
      adapter: tcp([host, port]),
      gpibAddress: gpibAddressOf(gpib),
    }),
  ],
  [
    String.raw`(?:PRLGX|AR488)-ASRL\d*::(.+?)::(\d+)::INSTR`,
    ([path, gpib]) => ({ kind: 'gpib', adapter: serial([path]), gpibAddress: gpibAddressOf(gpib) }),
  ],
  [
    String.raw`TCPIP\d*::${HOST}::(hislip\d+)(?:,(\d+))?(?:::INSTR)?`,
    ([host, device = '', port = HISLIP_PORT]) => ({
      ...tcp([host, port]),
      kind: 'hislip',
      device: device.toLowerCase(),
    }),
  ],
  [String.raw`TCPIP\d*::${HOST}(?:,(\d+))?(?:::(?!INSTR$|SOCKET$)([a-z][\w,]*))?(?:::INSTR)?`, vxi11],
  [
    String.raw`USB\d*::${USB_ID}::${USB_ID}(?:::(?!INSTR$)([^:]+)(?:::\d+)?)?(?:::INSTR)?`,
    ([vendor, product, serial]) => ({ kind: 'usb', vendorId: Number(vendor), productId: Number(product), serial }),
  ],
  [
    String.raw`GPIB(\d{0,5})::(\d+)(?:::(\d+))?(?:::INSTR)?`,
    ([board, primary, secondary]) => ({
      kind: 'gpib-card',
      board: Number(board),
      gpibAddress: gpibAddressOf(primary),
      ...(secondary && { secondaryAddress: gpibAddressOf(secondary) }),
    }),
  ],
  [String.raw`(/(?:.*/)?usbtmc[^/]*)`, ([path = '']) => ({ kind: 'usbtmc', path })],
  [String.raw`ASRL(.+?)(?:::INSTR)?`, serial],
  [String.raw`(COM\d+|/.*)`, serial],
];

/** Reads a VISA resource string, or a bare `COM3`, `/dev/ttyUSB0` or `host:port`. */
export function parseAddress(address: string): Endpoint {
  // An AR488 would refuse to select it, and go on talking to the instrument that it had before.
  if (/^AR488-.*::0+::INSTR$/i.test(address)) {
    throw new InputError(`${address}: GPIB address 0 is the AR488’s own. Give the instrument another.`);
  }
  for (const [pattern, read] of FORMS) {
    const match = new RegExp(`^${pattern}$`, 'i').exec(address);
    if (match) return inContext(address, () => read(match.slice(1)));
  }
  throw new InputError(`"${address}" ${adviceFor(address)}`);
}

/** Whether the instrument is on a GPIB bus, behind a card, an adapter or a gateway. */
export function isGpib(endpoint: Endpoint): boolean {
  return 'gpibAddress' in endpoint;
}

function adviceFor(address: string): string {
  if (/^USB\d*::/i.test(address)) {
    return 'is not a USB address. Write USB0::0x1AB1::0x0960::SERIAL::INSTR with its vendor, product and serial number, or /dev/usbtmc0.';
  }
  if (!/^(GPIB\d*::|PRLGX|AR488)/i.test(address)) {
    return 'is not an instrument address. Write it like TCPIP::192.168.1.20::5025::SOCKET, TCPIP::192.168.1.20::INSTR, COM3 or /dev/ttyUSB0.';
  }
  if (/^GPIB/i.test(address)) return `is not a GPIB address. A card’s is like GPIB0::8::INSTR. ${adapterExamples(8)}`;
  return `must name both the GPIB adapter and the instrument on it. ${adapterExamples(8)}`;
}

/** The ways to reach a GPIB address with no VISA library. */
export function adapterExamples(gpib: number): string {
  return (
    `Write PRLGX-ASRL::/dev/ttyUSB0::${gpib}::INSTR, AR488-ASRL::COM3::${gpib}::INSTR or ` +
    `PRLGX-TCPIP::192.168.1.20::1234::${gpib}::INSTR for an adapter, or TCPIP::192.168.1.20::gpib0,${gpib}::INSTR for a gateway.`
  );
}

function tcp([host = '', port]: Groups): Extract<Port, { kind: 'tcp' }> {
  if (Number(port) < 1 || Number(port) > 65535) throw new InputError('The port must be 1 to 65535.');
  return { kind: 'tcp', host: withoutBrackets(host), port: Number(port) };
}

function vxi11([host = '', port, device = 'inst0']: Groups): Endpoint {
  const place = port === undefined ? { host: withoutBrackets(host) } : tcp([host, port]);
  // Older HP gateways call their bus hpib.
  const gpib = /^[gh]pib\d*,(\d+)/i.exec(device)?.[1];
  return { ...place, kind: 'vxi11', device, ...(gpib && { gpibAddress: gpibAddressOf(gpib) }) };
}

function withoutBrackets(host: string): string {
  return host.replace(/^\[|\]$/g, '');
}

function serial([path = '']: Groups): Port {
  return { kind: 'serial', path: /^\d+$/.test(path) ? `COM${path}` : path };
}

function gpibAddressOf(digits: string | undefined): number {
  if (Number(digits) > 30) throw new InputError(`The GPIB address must be 0 to 30, not ${digits}.`);
  return Number(digits);
}
