import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';

/** Runs one part of a release's script against the product built in `root`, as a user's program would reach it. */
export async function observe(root, releaseFolder, part) {
  const folder = mkdtempSync(join(tmpdir(), 'noisebench-compatibility-'));
  cpSync(join(releaseFolder, 'files'), folder, { recursive: true });
  const children = [];
  const start = (words) => {
    const child = spawn(process.execPath, [join(root, 'bin', 'noisebench.js'), ...words], { cwd: folder });
    children.push({ child, closed: once(child, 'close') });
    return children.at(-1);
  };
  const product = {
    folder,
    library: () => import(pathToFileURL(join(root, 'out', 'library', 'index.js')).href),
    /** Runs a command line, whose words are split at spaces. */
    async run(line) {
      const { child, closed } = start([...line.split(' '), '--db', 'log.db']);
      const output = { stdout: '', stderr: '' };
      for (const name of ['stdout', 'stderr'])
        child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
      const [status] = await closed;
      return { status, ...output };
    },
    /** Starts a command that goes on running, and gives its first line of JSON. */
    async launch(line) {
      const { child, closed } = start([...line.split(' '), '--db', 'log.db', '--json']);
      const [text] = await Promise.race([once(createInterface(child.stdout), 'line'), closed.then(() => [])]);
      if (!text) throw new Error(`"${line}" did not start.`);
      return JSON.parse(text);
    },
  };
  try {
    return JSON.parse(JSON.stringify(await part(product)));
  } finally {
    for (const { child } of children) child.kill('SIGTERM');
    await Promise.all(children.map(({ closed }) => closed));
    rmSync(folder, { recursive: true, force: true });
  }
}
