import { defineConfig } from 'vitest/config';

const project = (name, test) => ({ extends: true, test: { name, ...test } });

export default defineConfig({
  // The source and the form libraries have to share one copy of Vue, and the source would find the checkout's.
  resolve: { dedupe: ['vue'] },
  // The tests import the source, which is outside this package.
  server: { fs: { allow: ['../..'] } },
  test: {
    projects: [
      project('libraries', {
        include: ['{forms,servers,peers}/*.test.ts'],
        typecheck: { enabled: true, include: ['{forms,servers,peers}/*.test-d.ts'] },
        testTimeout: 60_000,
      }),
      project('package', {
        include: ['package/*.test.mjs', 'package/clients/*.test.mjs'],
        globalSetup: 'package/support/pack.mjs',
        testTimeout: 600_000,
        hookTimeout: 600_000,
      }),
      project('laravel', { include: ['laravel/*.test.ts'], testTimeout: 1_800_000 }),
      project('browser', {
        include: ['browser/*.test.mjs'],
        // Each file builds a site and starts a browser.
        fileParallelism: false,
        testTimeout: 120_000,
        hookTimeout: 300_000,
        expect: { poll: { timeout: 20_000 } },
      }),
    ],
  },
});
