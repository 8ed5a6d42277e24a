import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { InstrumentError, codeOf, messageOf } from '../../../src-shared/core/errors';
import type { ServedDevice } from '../device';
import { serveLines } from './lines';
import type { InstrumentServer, Listener } from './server';

const READY_NOTICE = 'starting data transfer loop';
const SOCAT_MISSING =
  'A simulated serial port needs socat, which was not found. Install it (apt install socat, or brew install socat), or use TCP.';

export async function servePty(device: ServedDevice): Promise<InstrumentServer> {
  const { path, close } = await openPty((input, output) => serveLines(device, input, output));
  return { address: `ASRL${path}::INSTR`, endpoint: { path }, close };
}

/**
 * socat keeps the terminal open itself, so clients can come and go, and it exits when its input closes, so it cannot
 * outlive this process. It is detached so that Ctrl-C does not cut the link before the 28 V has been switched off.
 */
export async function openPty(
  serve: (input: Readable, output: Writable) => void,
): Promise<Listener & { path: string }> {
  const name = `noisebench-tty-${randomBytes(6).toString('hex')}`;
  const path = join(tmpdir(), name);
  // A relative link keeps the directory's name out of socat's address syntax.
  const socat = spawn('socat', ['-d', '-d', '-t0', 'STDIO', `PTY,link=${name},raw,echo=0`], {
    cwd: tmpdir(),
    detached: true,
  });
  const exited = new Promise((resolve) => socat.once('close', resolve));
  await new Promise<void>((resolve, reject) => {
    let notices = '';
    const fail = (message: string): void => reject(new InstrumentError(message));
    socat.on('error', (error) => fail(codeOf(error) === 'ENOENT' ? SOCAT_MISSING : messageOf(error)));
    socat.once('close', () => fail(`socat could not make a pseudo-terminal: ${notices.trim()}`));
    socat.stderr.on('data', (chunk: Buffer) => {
      notices = (notices + chunk.toString()).slice(-2000);
      if (notices.includes(READY_NOTICE)) resolve();
    });
  });
  for (const stream of [socat.stdout, socat.stdin]) stream.on('error', () => stream.destroy());
  serve(socat.stdout, socat.stdin);
  return {
    path,
    async close() {
      socat.kill('SIGKILL');
      await exited;
      await rm(path, { force: true });
    },
  };
}
