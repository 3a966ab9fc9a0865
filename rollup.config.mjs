import { rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { entries } from './scripts/entries.mjs';
import { facades } from './scripts/facades.mjs';
import { shortPrivateNames } from './scripts/short-private-names.mjs';

const clean = { name: 'clean', buildStart: () => rmSync('dist', { recursive: true, force: true }) };
const compiled = (options) => typescript({ noEmit: false, rootDir: 'src', outDir: 'dist', ...options });

const everyEntry = {
  input: Object.fromEntries(entries.map(({ source }) => [source, `src/${source}.ts`])),
  external: [/^node:/, 'vue'],
};

// The newest syntax that webpack 4 can read. It knows `main` and `module`, but not `exports`.
const OLD_SYNTAX = 'ES2019';

export default [
  // For Node: a few shared chunks, since every file costs start-up time.
  {
    ...everyEntry,
    plugins: [clean, compiled({ target: OLD_SYNTAX, declaration: true, outDir: 'dist/cjs' })],
    output: {
      dir: 'dist',
      format: 'cjs',
      entryFileNames: 'cjs/[name].js',
      chunkFileNames: 'cjs/chunks/[name].js',
      exports: 'named',
      esModule: false,
      generatedCode: { constBindings: true },
      plugins: [facades(entries)],
    },
  },
  // For bundlers: a file per module, so that an unused one is dropped whole, and `?.` and `??`, which are shorter.
  {
    ...everyEntry,
    plugins: [compiled({ target: 'ES2021', transformers: { before: [shortPrivateNames] } })],
    output: {
      dir: 'dist',
      format: 'es',
      entryFileNames: 'esm/[name].mjs',
      preserveModules: true,
      preserveModulesRoot: 'src',
    },
  },
  // For `module`.
  {
    input: 'src/index.ts',
    plugins: [compiled({ target: OLD_SYNTAX })],
    output: { dir: 'dist', format: 'es', entryFileNames: 'legacy.mjs' },
  },
];
