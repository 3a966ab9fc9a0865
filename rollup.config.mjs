import { rmSync } from 'node:fs';
import { getBabelOutputPlugin } from '@rollup/plugin-babel';
import typescript from '@rollup/plugin-typescript';
import { deepImports, entries } from './scripts/entries.mjs';
import { facades } from './scripts/facades.mjs';

const packages = {
  main: { dist: 'dist', tsconfig: 'tsconfig.json', published: [...entries, ...deepImports('index')] },
  // `overrides` cannot name a subpath, so `rulewright/lite` is also built as the main entry of a package of its own.
  lite: {
    dist: 'dist-lite/dist',
    tsconfig: 'tsconfig.lite.json',
    published: [{ name: 'index', source: 'lite' }, ...deepImports('lite')],
  },
};
const { dist, tsconfig, published } = packages[process.env.PACKAGE_TO_BUILD ?? 'main'];
const main = published.find(({ name }) => name === 'index');

// webpack 4 follows `main` or `module`, and reads nothing newer than ES2019. Other bundlers get ES2021, which is smaller.
const toES2019 = getBabelOutputPlugin({
  assumptions: { noDocumentAll: true },
  compact: false,
  plugins: [
    'logical-assignment-operators',
    'nullish-coalescing-operator',
    'numeric-separator',
    'optional-chaining',
  ].map((syntax) => `@babel/plugin-transform-${syntax}`),
});

function onwarn({ code, message }) {
  // An entry that has only types is empty.
  if (code !== 'EMPTY_BUNDLE') throw new Error(message);
}

export default [
  {
    input: Object.fromEntries(published.map(({ source }) => [source, `src/${source}.ts`])),
    external: [/^node:/, 'vue', 'multipasta', 'libphonenumber-js/max'],
    onwarn,
    plugins: [
      { name: 'clean', buildStart: () => rmSync(dist, { recursive: true, force: true }) },
      typescript({
        tsconfig,
        target: 'ES2021',
        noEmit: false,
        declaration: true,
        rootDir: 'src',
        outDir: `${dist}/cjs`,
      }),
    ],
    output: [
      // For bundlers: a file for each module, so that an unused one is dropped whole.
      { dir: dist, format: 'es', entryFileNames: 'esm/[name].mjs', preserveModules: true, preserveModulesRoot: 'src' },
      // For Node: a few shared chunks, since every file costs start-up time.
      {
        dir: dist,
        format: 'cjs',
        entryFileNames: 'cjs/[name].js',
        chunkFileNames: 'cjs/chunks/[name].js',
        exports: 'named',
        esModule: false,
        generatedCode: { constBindings: true },
        plugins: [toES2019, facades(published)],
      },
    ],
  },
  // For bundlers that follow `module`: the main entry in one file.
  {
    input: `${dist}/esm/${main.source}.mjs`,
    onwarn,
    output: { file: `${dist}/legacy.mjs`, format: 'es', plugins: [toES2019] },
  },
];
