import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These install the packed product or need PHP, and have a configuration of their own.
    exclude: ['test/package/**', 'test/clients/**', 'test/laravel/php/**'],
    typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
    testTimeout: 60_000,
  },
});
