import { mkdtempSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const IN_MEMORY = '/dev/shm';
const NEEDED_BYTES = 4e9;

/** A container's /dev/shm is often small, or refuses to run code such as the stand-in VISA library. */
function memorySuits() {
  if (process.platform !== 'linux' || process.env.TMPDIR) return false;
  const mounts = readFileSync('/proc/mounts', 'utf8').split('\n');
  const mount = mounts.findLast((line) => line.split(' ')[1] === IN_MEMORY);
  if (!mount || /\b(noexec|ro)\b/.test(mount)) return false;
  const { bavail, bsize } = statfsSync(IN_MEMORY);
  return bavail * bsize > NEEDED_BYTES;
}

/** A folder that goes when this process ends. It is in memory if it can be, so that no scratch database waits on a disk. */
export function makeTestFolder() {
  // The name is short, because the path of a local socket inside it may have only about 100 characters.
  const folder = mkdtempSync(join(memorySuits() ? IN_MEMORY : tmpdir(), 'nb-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  return folder;
}
