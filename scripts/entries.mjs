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
  'forms',
  'vue',
  'http',
  'node',
];

const locales = readdirSync(join(checkout, 'src/messages/locales')).map((file) => file.replace(/\.ts$/, ''));

/** The package's entry points: `name` is the subpath, `source` the module under src/, without its extension. */
export const entries = [
  ...modules.map((name) => ({ name, source: name })),
  ...locales.map((tag) => ({ name: `locales/${tag}`, source: `messages/locales/${tag}` })),
];
