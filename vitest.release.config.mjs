import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/release/*.test.mjs'],
    globalSetup: 'test/release/support/build.mjs',
    testTimeout: 600_000,
  },
});
