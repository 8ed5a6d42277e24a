import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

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

let built;

/** A worker thread cannot load the TypeScript source, so tests get a bundle of it that is made once for each run. */
export const workerFromSource = {
  name: 'worker-from-source',
  async load(id) {
    if (!id.endsWith('/service/worker/entry-url.ts')) return null;
    built ??= buildWorker(join(dirname(id), 'entry.ts'));
    return `export const ENTRY_URL = new URL(${JSON.stringify(await built)});`;
  },
};
