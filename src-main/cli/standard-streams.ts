import { fstatSync, writeFileSync } from 'node:fs';
import { statusAfter } from '../../bin/signals.js';
import { codeOf } from '../../src-shared/core/errors';
import { tell } from './output';
import { windUp } from './shutdown';
import { whyNotWritten } from './write-file';

const FAILED_WRITE_STATUS = 2;

/** Node writes to a redirected file once, and takes no notice if a disk that fills accepts only a part. */
function writeWhole(stream: NodeJS.WriteStream & { fd: number }): void {
  if (!fstatSync(stream.fd).isFile()) return;
  stream._write = (chunk: Uint8Array, _encoding, done) => {
    try {
      writeFileSync(stream.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** Lost output shows in the status. It never ends the process on the spot, because the 28 V may be on. */
export function watchStandardStreams(): void {
  let status: number | undefined;
  const isClosed = (error: Error): boolean => codeOf(error) === 'EPIPE';
  [process.stdout, process.stderr].forEach(writeWhole);
  process.stdout.on('error', (error: Error) => {
    if (status === undefined) tell(`noisebench: Cannot write to standard output: ${whyNotWritten(error)}.`);
    status ??= isClosed(error) && process.platform !== 'win32' ? statusAfter('SIGPIPE') : FAILED_WRITE_STATUS;
    windUp();
  });
  process.stderr.on('error', (error: Error) => {
    if (!isClosed(error)) status ??= FAILED_WRITE_STATUS;
  });
  // A verdict gives way, since its reader has no result. A fault keeps its own status.
  process.on('exit', (given) => {
    if (status !== undefined && given < FAILED_WRITE_STATUS) process.exitCode = status;
  });
}
