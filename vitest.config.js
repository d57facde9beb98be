import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.{ts,js}'],
    setupFiles: ['tests/support/offline.ts'],
    // Guards against hangs only: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
