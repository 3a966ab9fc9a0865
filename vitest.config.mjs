import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // A package of its own.
    exclude: ['test/integration/**'],
    typecheck: {
      enabled: true,
      include: ['test/**/*.test-d.ts'],
      exclude: ['test/integration/**'],
      tsconfig: 'test/tsconfig.json',
    },
    // Dates are read in the machine's zone. The tests that are about zones set their own.
    env: { TZ: 'UTC' },
    // By default Vitest leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
});
