import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

let built;

async function buildWorker(entry) {
  // Under node_modules, the bundle finds the packages that it imports.
  const cache = resolve('node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const outDir = mkdtempSync(join(cache, 'noisebench-worker-'));
  process.once('exit', () => rmSync(outDir, { recursive: true, force: true }));
  const output = { entryFileNames: 'worker.mjs', chunkFileNames: '[name]-[hash].mjs' };
  await build({ configFile: false, logLevel: 'error', build: { ssr: entry, outDir, rollupOptions: { output } } });
  return pathToFileURL(join(outDir, 'worker.mjs')).href;
}

/**
 * A worker thread cannot load the TypeScript source, so tests get a bundle of it that is made once for each run. Its
 * address goes through the environment, because vitest keeps a module's text from one run to the next.
 */
export const workerFromSource = {
  name: 'worker-bundled-from-source',
  async configureServer() {
    process.env.NOISEBENCH_TEST_WORKER = await (built ??= buildWorker(resolve('src-main/service/worker/entry.ts')));
  },
  load: (id) =>
    id.endsWith('/service/worker/entry-url.ts')
      ? 'export const ENTRY_URL = new URL(process.env.NOISEBENCH_TEST_WORKER);'
      : null,
};
