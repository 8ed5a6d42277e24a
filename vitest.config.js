import { globSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { workerFromSource } from './test/support/worker-plugin.js';

/** A mock, a spy or a fake clock could outlast its file, and the command line and the desktop app keep state. */
const LEAVES_TRACES = /\bvi\.(?!fn|waitFor|waitUntil)|src-main\/(cli|electron)\//;

/** Files that get a process each. The others share a few, which load and compile the product only once. */
const ALONE = globSync('test/{main,package}/**/*.test.js', { cwd: import.meta.dirname })
  .filter((path) => LEAVES_TRACES.test(readFileSync(join(import.meta.dirname, path), 'utf8')))
  .map((path) => path.replaceAll(sep, '/'))
  .concat('test/docs*.test.js');

/** Files that take long for their size. */
const SLOW =
  /test\/(compatibility|package|docs|main\/.*(analyzers|left-over|contract|faults|measuring|processes|rtl-tcp|radio))/;

/** In a fresh clone vitest goes by size, so a small, slow file would start last and run on alone. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    // A shared process is kept only while the next file in the queue can use it.
    const isAlone = ({ project }) => Number(project.name === 'alone');
    return (await super.sort(files)).sort((a, b) => isAlone(b) - isAlone(a) || isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  plugins: [workerFromSource],
  test: {
    testTimeout: 60_000,
    hookTimeout: 30_000,
    // Most tests wait on simulated instruments, so more workers than cores is faster.
    maxWorkers: 6,
    // Traces make much short-lived garbage, and with every core busy, threads that help to collect it only add work.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64', '--no-parallel-scavenge'],
    sequence: { sequencer: SlowFirst },
    setupFiles: ['test/support/no-leaks.js'],
    projects: [
      { extends: true, test: { name: 'alone', include: ALONE } },
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.js'],
          exclude: [...ALONE, 'test/reference/**'],
          isolate: false,
        },
      },
    ],
    coverage: {
      // Svelte's files run only in the browser, which this report does not see.
      include: ['src-{shared,main,renderer}/**/*.ts'],
      exclude: ['**/*.svelte.ts', '**/*.d.ts'],
      reporter: ['text-summary', 'html'],
      reportsDirectory: 'test-results/coverage',
      reportOnFailure: true,
    },
  },
});
