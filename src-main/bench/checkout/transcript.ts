import type { Checkout, CheckoutRequest, Transcript, TranscriptLink } from '../../../src-shared/api/checkout';
import type { Transport } from '../../transports/transport';

type Exchange = TranscriptLink['exchanges'][number];

/** Where an identity has a serial number: the third field of IEEE 488.2, or after "SN" on a Korad. An HP 856x lists options. */
const SERIAL_NUMBERS = [/^(?!HP85)((?:[^,]*,){2})([^,]*)/, /(\bSN:?\s*)(\w+)/];

export function withoutSerialNumber(identity: string): string {
  // A tinySA's identity is its lines of version, joined by commas.
  if (identity.startsWith('tinySA')) return identity;
  return SERIAL_NUMBERS.reduce(
    (text, pattern) => text.replace(pattern, (_, head: string, serial: string) => head + serial.replace(/\w/g, '0')),
    identity,
  );
}

/** Keeps the bytes that cross each link, below all framing, so that a replay tests the framing too. */
export class TranscriptRecorder {
  private readonly links = new Map<string, TranscriptLink>();

  readonly tap = (transport: Transport, address: string): Transport => {
    const exchanges: Exchange[] = [];
    const { requestReply, setLines } = transport;
    this.links.set(address, { talksOnRequest: requestReply !== undefined, exchanges });
    // Inheriting keeps whatever else the transport offers.
    return Object.assign(Object.create(transport) as Transport, {
      open: (sink, signal) =>
        transport.open(
          {
            lost: (reason) => sink.lost(reason),
            data(bytes) {
              const last = exchanges.at(-1);
              if (last) last[1] += bytes.toString('latin1');
              sink.data(bytes);
            },
          },
          signal,
        ),
      write(bytes) {
        exchanges.push([bytes.toString('latin1'), '']);
        return transport.write(bytes);
      },
      close: () => transport.close(),
      setLines: setLines?.bind(transport),
      requestReply:
        requestReply &&
        ((...inputs) => {
          // A meter is read again and again with no command in between.
          if (exchanges.at(-1)?.[1]) exchanges.push([null, '']);
          return requestReply.apply(transport, inputs);
        }),
    } satisfies Partial<Transport>);
  };

  /** `request` holds the addresses that were really opened. */
  transcript(request: CheckoutRequest, checkout: Omit<Checkout, 'warnings'>, simulated: boolean): Transcript {
    const { instruments, passed } = checkout;
    const scrub = (text: string): string =>
      instruments.reduce((rest, { identity }) => rest.replaceAll(identity, () => withoutSerialNumber(identity)), text);
    // Addresses name a user's network, and a USB address holds the serial number.
    const aliases = new Map(
      [...this.links.keys()].map((address, index) => [address, `link-${index + 1}.invalid:5025`]),
    );
    const anonymous = <Setup extends { address?: string; driver?: string; profile?: object }>(
      setup: Setup,
      role: string,
    ): Setup => ({
      ...setup,
      address: setup.address && (aliases.get(setup.address) ?? [...aliases.values()][0]),
      // A replay cannot see a USB id, so the driver that it chose is named.
      driver: setup.profile ? setup.driver : (instruments.find((each) => each.role === role)?.driver ?? setup.driver),
    });
    return {
      format: 'noisebench-transcript',
      version: 1,
      simulated,
      request: {
        ...request,
        receiver: anonymous(request.receiver, 'receiver'),
        sourceSwitch: request.sourceSwitch && anonymous(request.sourceSwitch, 'switch'),
      },
      passed,
      outcomes: outcomesOf(checkout),
      links: Object.fromEntries(
        [...this.links].map(([address, { talksOnRequest, exchanges }]) => [
          aliases.get(address) ?? '',
          { talksOnRequest, exchanges: exchanges.map(([sent, received]): Exchange => [sent, scrub(received)]) },
        ]),
      ),
    };
  }
}

export function outcomesOf({ instruments }: Pick<Checkout, 'instruments'>): Transcript['outcomes'] {
  return Object.fromEntries(
    instruments.map(({ role, commands }) => [
      role,
      Object.fromEntries(commands.map((each) => [each.name, each.outcome])),
    ]),
  );
}
