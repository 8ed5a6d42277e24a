import { onTestFinished } from 'vitest';
import { Link } from '../../../src-main/instruments/link';
import { parseAddress } from '../../../src-main/transports/address';
import { createTransport } from '../../../src-main/transports/create';

export function linkOver(transport, timeoutSeconds = 10) {
  const link = new Link(transport, timeoutSeconds);
  onTestFinished(() => link.close());
  return link;
}

export const linkTo = (address, timeoutSeconds) => linkOver(createTransport(parseAddress(address)), timeoutSeconds);

/** Changes `process.platform` until the test ends, or the returned function is called. */
export function pretendPlatform(value) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  const restore = () => void Object.defineProperty(process, 'platform', real);
  Object.defineProperty(process, 'platform', { value });
  onTestFinished(restore);
  return restore;
}

/** Adds commands to both simulated instruments. */
export const withCommands = (commands) => (device) => ({
  handle: async (message) => (commands[message] ?? device.handle)(message),
});
