import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('..', import.meta.url));

// To publish src/<name>.ts as rulewright/<name>, add its name here. The build and the package tests follow.
const modules = [
  'index',
  'lite',
  'builder',
  'compile',
  'json-schema',
  'bean-validation',
  'laravel',
  'forms',
  'vue',
  'inspect',
  'http',
  'node',
  'phone',
];

const locales = readdirSync(join(checkout, 'src/messages/locales')).map((file) => file.replace(/\.ts$/, ''));

/** The package's entry points: `name` is the subpath, `source` the module under src/, without its extension. */
export const entries = [
  ...modules.map((name) => ({ name, source: name })),
  ...locales.map((tag) => ({ name: `locales/${tag}`, source: `messages/locales/${tag}` })),
];

// async-validator and its forks have no `exports`, or an open one, so applications import from their folders.
const FOLDERS_OF_MODULES = ['dist-types', 'lib', 'es', 'dist'];
const FOLDERS_OF_BUNDLES = ['dist-node', 'dist-web'];

/** Those folders' paths, as more entry points. `main` is the source of the package's main entry. */
export const deepImports = (main) => [
  ...[...FOLDERS_OF_MODULES, ...FOLDERS_OF_BUNDLES].flatMap((folder) => [
    { name: folder, source: main },
    { name: `${folder}/index`, source: main },
  ]),
  ...FOLDERS_OF_MODULES.flatMap((folder) =>
    ['interface', 'messages', 'util'].map((module) => ({ name: `${folder}/${module}`, source: `deep/${module}` })),
  ),
];
