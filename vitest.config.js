import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/reference/**'],
    testTimeout: 60_000,
    hookTimeout: 30_000,
    // Most tests wait on simulated instruments, so more workers than cores is faster.
    maxWorkers: 4,
  },
});
