import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { checkout } from './entries.mjs';

const src = join(checkout, 'src');
const tsconfigRaw = readFileSync(join(checkout, 'tsconfig.json'), 'utf8');

// The newest syntax that webpack 4 can read. It knows `main` and `module`, but not `exports`.
const OLD_SYNTAX = 'es2019';

/** A Rollup plugin that strips the types. Checking them is the job of `npm run typecheck`. */
function typescript(target) {
  return {
    name: 'typescript',
    resolveId(specifier, importer) {
      const file = importer && resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
      return file && existsSync(file) ? file : null;
    },
    transform: async (code, sourcefile) =>
      (await transform(code, { loader: 'ts', target, tsconfigRaw, sourcefile })).code,
  };
}

async function bundle(entries, target, output) {
  const build = await rollup({
    input: Object.fromEntries(entries.map(({ source }) => [source, join(src, `${source}.ts`)])),
    external: [/^node:/, 'vue', 'libphonenumber-js/max'],
    plugins: [typescript(target)],
    onwarn({ code, message }) {
      // An entry that has only types is empty.
      if (code !== 'EMPTY_BUNDLE') throw new Error(message);
    },
  });
  return (await build.write(output)).output;
}

/** For Node: a few shared chunks, since every file costs start-up time. Gives the names that each source exports. */
export async function writeCommonJs(entries, dist) {
  const chunks = await bundle(entries, OLD_SYNTAX, {
    dir: join(dist, 'cjs'),
    format: 'cjs',
    chunkFileNames: 'chunks/[name].js',
    exports: 'named',
    esModule: false,
    generatedCode: { constBindings: true },
  });
  return new Map(chunks.filter(({ isEntry }) => isEntry).map(({ name, exports }) => [name, exports]));
}

/** For bundlers: a file per module, so that an unused one is dropped whole. */
export function writeModules(entries, dist) {
  return bundle(entries, 'es2021', {
    dir: join(dist, 'esm'),
    format: 'es',
    entryFileNames: '[name].mjs',
    preserveModules: true,
    preserveModulesRoot: src,
  });
}

/** For bundlers that follow `module`. */
export function writeLegacyModule(entry, dist) {
  return bundle([entry], OLD_SYNTAX, { dir: dist, format: 'es', entryFileNames: 'legacy.mjs' });
}
