import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

const FONT_LICENCES = { Inter: 'inter-ui/LICENSE.txt', DejaVu: 'dejavu-fonts-ttf/LICENSE' };

/** Both licences require their notice to go with every copy of the font. */
const fontLicences = {
  name: 'font-licences',
  generateBundle() {
    for (const [font, path] of Object.entries(FONT_LICENCES)) {
      const source = readFileSync(createRequire(import.meta.url).resolve(path));
      this.emitFile({ type: 'asset', fileName: `licences/${font}.txt`, source });
    }
  },
};

/** Left outside, these are over a hundred files for every command and thread to find and load. */
const BUNDLED = [
  '@commander-js/extra-typings',
  'commander',
  'complex.js',
  'd3-array',
  'd3-random',
  'd3-scale',
  'd3-shape',
  'env-paths',
  'geographiclib-geodesic',
  'jsonc-parser',
  'ml-matrix',
  'papaparse',
  'saxes',
  'zod',
];

export default defineConfig({
  main: {
    build: {
      externalizeDeps: { exclude: BUNDLED },
      rollupOptions: {
        input: {
          electron: 'src-main/electron/main.ts',
          cli: 'src-main/cli/main.ts',
          worker: 'src-main/service/worker/entry.ts',
          'meter-worker': 'src-main/instruments/sdr/meter-worker.ts',
        },
        // Chunks stay beside the entries, so that `import.meta.url` finds the renderer from any of them.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload script cannot be an ES module.
      rollupOptions: {
        input: 'src-main/electron/preload.ts',
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte({ configFile: false }), fontLicences],
    build: {
      minify: true,
      chunkSizeWarningLimit: 1500,
      rollupOptions: { input: 'src-renderer/index.html', checks: { bundlerTimings: false } },
    },
  },
});
