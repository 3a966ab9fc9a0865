import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { requireDeclaration } from './require-declaration.mjs';

/**
 * A plugin for the CommonJS output. It writes dist/entries/, the only files that package.json exposes:
 *
 * - import/   for bundlers and browsers, over the ES modules;
 * - require/  over the CommonJS build, shaped so that `require()` gives the default export itself;
 * - node/     for Node's `import`, over require/, so that a process holds one `Schema` class however it is loaded.
 *
 * All are typed by the one set of declarations in dist/cjs/, so an augmented interface is augmented for all.
 */
export const facades = (entries) => ({
  name: 'facades',
  writeBundle({ dir }, bundle) {
    const chunks = Object.values(bundle).filter(({ isEntry }) => isEntry);
    writeFacades(entries, new Map(chunks.map(({ name, exports }) => [name, exports])), dir);
  },
});

/** `exported` has the names that each source exports. */
function writeFacades(entries, exported, dist) {
  for (const entry of entries) {
    const first = entries.find(({ source }) => source === entry.source);
    const files =
      entry === first
        ? facadesOf(entry, exported.get(entry.source), dist)
        : aliasesOf(entry, first, exported.get(entry.source));
    for (const [file, lines] of Object.entries(files)) write(join(dist, 'entries', file), lines);
  }
  // Some bundlers take a .cjs file for an asset, so CommonJS is marked by folder.
  write(join(dist, 'package.json'), JSON.stringify({ type: 'commonjs', sideEffects: false }));
}

/** The lines of each of an entry's files. */
function facadesOf({ name, source }, exported, dist) {
  const up = posix.relative(posix.dirname(`entries/import/${name}`), '.');
  const cjs = `${up}/cjs/${source}.js`;
  const required = `${up}/entries/require/${name}.js`;
  const hasDefault = exported.includes('default');
  const named = exported.filter((key) => key !== 'default');
  // To an ES module, the `default` of CommonJS is the whole of it, so the real one has to be reached another way.
  const typedDefault = named.includes('Schema')
    ? `export { Schema as default } from '${cjs}';`
    : `export { default } from '${required}';`;

  return {
    [`import/${name}.mjs`]: reexport(`${up}/esm/${source}.mjs`, hasDefault),
    [`import/${name}.d.mts`]: [`export * from '${cjs}';`, hasDefault && typedDefault],
    [`node/${name}.mjs`]: [
      `import entry from '${required}';`,
      named.length > 0 && `export const { ${named.join(', ')} } = entry;`,
      hasDefault && 'export default entry;',
    ],
    [`require/${name}.js`]: hasDefault ? requireDefault(cjs, named) : `module.exports = require('${cjs}');`,
    [`require/${name}.d.ts`]: hasDefault ? requireDeclaration(join(dist, `cjs/${source}.d.ts`), cjs) : reexport(cjs),
  };
}

/** The same for another name of `target`. They lead to its files, so that both names give the same class and types. */
function aliasesOf({ name }, target, exported) {
  const path = `./${posix.relative(posix.dirname(name), target.name)}`;
  const hasDefault = exported.includes('default');
  return {
    [`import/${name}.mjs`]: reexport(`${path}.mjs`, hasDefault),
    [`import/${name}.d.mts`]: reexport(`${path}.mjs`, hasDefault),
    [`node/${name}.mjs`]: reexport(`${path}.mjs`, hasDefault),
    [`require/${name}.js`]: `module.exports = require('${path}.js');`,
    [`require/${name}.d.ts`]: hasDefault
      ? [`import entry = require('${path}.js');`, 'export = entry;']
      : reexport(`${path}.js`),
  };
}

function reexport(from, withDefault) {
  return [`export * from '${from}';`, withDefault && `export { default } from '${from}';`];
}

function requireDefault(from, named) {
  return [
    `'use strict';`,
    `const entry = require('${from}');`,
    'module.exports = entry.default;',
    // A locale has a message named `default`, so it stays plain CommonJS, which importers take whole.
    named.length > 0 && `Object.defineProperty(module.exports, '__esModule', { value: true });`,
    named.length > 0 && `Object.defineProperty(module.exports, 'default', { value: entry.default });`,
    ...named.map((key) => `module.exports.${key} = entry.${key};`),
  ];
}

function write(file, lines) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${[lines].flat().filter(Boolean).join('\n')}\n`);
}
