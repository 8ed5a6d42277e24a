import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { workerFromSource } from './test/support/worker-plugin.js';

/** Tests with no mock of a module, which can therefore share a worker and the modules that it has loaded. */
const SHARING = ['test/{shared,renderer}/**/*.test.js'];

/** Files that take long for their size. */
const SLOW = /test\/(compatibility|package|docs|main\/.*(analyzers|left-over|contract|faults|measuring|processes))/;

/** In a fresh clone vitest goes by size, so a small, slow file would start last and run on alone. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  plugins: [workerFromSource],
  test: {
    testTimeout: 60_000,
    hookTimeout: 30_000,
    // Most tests wait on simulated instruments, so more workers than cores is faster.
    maxWorkers: 4,
    sequence: { sequencer: SlowFirst },
    setupFiles: ['test/support/no-leaks.js'],
    projects: [
      {
        extends: true,
        test: { name: 'main', include: ['test/**/*.test.js'], exclude: [...SHARING, 'test/reference/**'] },
      },
      { extends: true, test: { name: 'shared', include: SHARING, isolate: false } },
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
