import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { printTable } from './report.mjs';

/** What an application in `folder` ships for importing `name` from `entry`. */
export function bundle(folder, entry, name = 'default', mode = 'production') {
  const define = { 'process.env.NODE_ENV': JSON.stringify(mode) };
  const stdin = { contents: `import { ${name} as kept } from '${entry}'; globalThis.kept = kept;`, resolveDir: folder };
  const options = { stdin, define, bundle: true, minify: true, format: 'esm', external: ['vue'], write: false };
  return buildSync(options).outputFiles[0].text;
}

export const gzipped = (code) => gzipSync(code, { level: 9 }).length;

export function size() {
  const imports = [['rulewright'], ['rulewright/lite'], ['rulewright/vue', 'useFormRules'], ['async-validator']];
  const rows = imports.map(([entry, name]) => {
    const code = bundle(import.meta.dirname, entry, name);
    return [name ?? entry, Buffer.byteLength(code), gzipped(code)];
  });
  printTable('Bytes added to a bundle', ['import', 'minified', 'gzipped'], rows);
}
