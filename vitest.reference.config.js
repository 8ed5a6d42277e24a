import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/reference/*.test.js'],
    globalSetup: 'test/reference/require-data.js',
    testTimeout: 60_000,
  },
});
