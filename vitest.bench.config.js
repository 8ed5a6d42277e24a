import { defineConfig } from 'vitest/config';
import { workerFromSource } from './test/support/worker-plugin.js';

// One file at a time, so that no benchmark is timed against another.
export default defineConfig({
  plugins: [workerFromSource],
  test: { include: ['test/benchmarks/*.bench.js'], fileParallelism: false, testTimeout: 900_000, hookTimeout: 900_000 },
});
