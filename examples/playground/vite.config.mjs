import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  base: './',
  // The pages import the package by name, as an application would, and get its source.
  resolve: {
    alias: [
      { find: /^rulewright$/, replacement: here('../../src/index.ts') },
      { find: /^rulewright\/locales\/(.+)$/, replacement: here('../../src/messages/locales/$1.ts') },
      { find: /^rulewright\/(.+)$/, replacement: here('../../src/$1.ts') },
    ],
    // The source would otherwise get the checkout's copy.
    dedupe: ['vue'],
  },
  define: { __VUE_OPTIONS_API__: true, __VUE_PROD_DEVTOOLS__: false, __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false },
  build: { rollupOptions: { input: [here('index.html'), here('signup.html')] } },
  preview: { headers: { 'Content-Security-Policy': "script-src 'self'" } },
});
