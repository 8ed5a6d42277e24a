import { once } from 'node:events';
import { createServer, type AddressInfo, type ListenOptions, type Server, type Socket } from 'node:net';
import { InputError, codeOf, messageOf } from '../../../src-shared/core/errors';
import type { Listener } from './server';

export const LOOPBACK = '127.0.0.1';

const CAUSES: Record<string, string> = { EADDRINUSE: 'it is in use', EACCES: 'only an administrator may use it' };

/** Hands every client of a TCP port or a local socket to `serve`. */
export async function listen(
  where: ListenOptions,
  serve: (client: Socket) => void,
): Promise<Listener & { server: Server }> {
  const clients = new Set<Socket>();
  // Half-open, so that `echo '*IDN?' | nc` still gets its answer.
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    clients.add(client);
    client.on('close', () => clients.delete(client));
    // A client that vanishes is no fault of the instrument's.
    client.on('error', () => client.destroy());
    serve(client);
  });
  await once(server.listen(where), 'listening');
  return {
    server,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const client of clients) client.destroy();
      }),
  };
}

export async function listenOnLoopback(
  wantedPort: number,
  serve: (client: Socket) => void,
): Promise<Listener & { port: number }> {
  const { server, close } = await listen({ host: LOOPBACK, port: wantedPort }, serve).catch((error) => {
    const cause = CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
    throw new InputError(`The simulator cannot listen on port ${wantedPort}: ${cause}. Choose another port.`);
  });
  return { port: (server.address() as AddressInfo).port, close };
}
