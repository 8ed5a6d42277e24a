import type { SerialOptions } from '../../src-shared/setup/instrument-setup';
import type { Endpoint } from './address';
import { GpibTransport } from './gpib';
import { HislipTransport } from './hislip';
import { SerialTransport } from './serial';
import { TcpTransport } from './tcp';
import type { Transport } from './transport';
import { UsbtmcTransport } from './usbtmc';
import { VisaTransport } from './visa';
import { Vxi11Transport } from './vxi11';

/** A driver's serial settings are for the instrument's own port, not for an adapter in front of it. */
const ADAPTER_SERIAL: SerialOptions = { baudRate: 115_200 };

export function createTransport(endpoint: Endpoint, serial: SerialOptions | undefined): Transport {
  switch (endpoint.kind) {
    case 'tcp':
      return new TcpTransport(endpoint.host, endpoint.port);
    case 'serial':
      return new SerialTransport(endpoint.path, serial);
    case 'gpib':
      return new GpibTransport(createTransport(endpoint.adapter, ADAPTER_SERIAL), endpoint.gpibAddress);
    case 'vxi11':
      return new Vxi11Transport(endpoint);
    case 'hislip':
      return new HislipTransport(endpoint);
    case 'usbtmc':
      return new UsbtmcTransport(endpoint.path);
    case 'usb':
      return process.platform === 'linux' ? new UsbtmcTransport(endpoint) : new VisaTransport(endpoint);
    case 'gpib-card':
      return new VisaTransport(endpoint);
  }
}
