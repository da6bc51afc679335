import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    exclude: ['test/fixtures/**'],
    setupFiles: ['test/support/setup.ts'],
    maxWorkers: '100%',
    // A limit for hangs only: tests wait on output, and many start real processes.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
