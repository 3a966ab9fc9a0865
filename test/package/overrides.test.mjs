// The recipes that the docs give, word for word, against a registry of our own with stand-ins for the other packages.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { createFolder, readJson, writeManifest } from './support/project.mjs';
import { startRegistry } from './support/registry.mjs';
import { checkout, run } from './support/run.mjs';

const product = readJson(checkout, 'package.json');
const alias = `npm:rulewright@^${product.version}`;
const overrides = { 'async-validator': alias, '@rc-component/async-validator': alias };
const dependencies = { 'form-library': '1.0.0' };
let registry;

async function standIn(manifest) {
  const folder = createFolder();
  writeManifest(folder, manifest);
  const file = await run(folder, 'npm', 'pack', '--silent');
  return { manifest, tarball: join(folder, file.trim()) };
}

async function install(folder, manifest) {
  writeManifest(folder, manifest);
  writeFileSync(join(folder, '.npmrc'), 'audit=false\nnoproxy=127.0.0.1\n');
  await run(folder, 'npm', 'install', '--registry', registry.url, '--cache', join(folder, 'cache'));
  return validatorsIn(folder);
}

/** The packages that the form library gets when it asks for the two validators. */
async function validatorsIn(folder) {
  const names = `${JSON.stringify(Object.keys(overrides))}.map((name) => require(name + '/package.json').name).join()`;
  return (await run(join(folder, 'node_modules/form-library'), 'node', '-p', names)).trim().split(',');
}

beforeAll(async () => {
  registry = await startRegistry([
    { manifest: product, tarball: inject('tarball') },
    await standIn({ name: 'async-validator', version: '4.2.5' }),
    await standIn({ name: '@rc-component/async-validator', version: '6.0.1' }),
    await standIn({
      name: 'form-library',
      version: '1.0.0',
      dependencies: { 'async-validator': '^4.2.5', '@rc-component/async-validator': '^6.0.0' },
    }),
  ]);
});
afterAll(() => registry?.close());

test('overrides swap both validators in a new project', async () => {
  expect(await install(createFolder(), { dependencies, overrides })).toEqual(['rulewright', 'rulewright']);
});

test('overrides swap both validators in a project that is already installed', async () => {
  const folder = createFolder();
  expect(await install(folder, { dependencies })).toEqual(Object.keys(overrides));
  expect(await install(folder, { dependencies, overrides })).toEqual(['rulewright', 'rulewright']);
});

test('a direct dependency is swapped by an alias and the $name form', async () => {
  const folder = createFolder();
  const direct = { ...dependencies, 'async-validator': '^4.2.5' };
  await install(folder, { dependencies: direct });
  await expect(install(folder, { dependencies: direct, overrides })).rejects.toThrow('EOVERRIDE');

  const swapped = await install(folder, {
    dependencies: { ...dependencies, 'async-validator': alias },
    overrides: { ...overrides, 'async-validator': '$async-validator' },
  });
  expect(swapped).toEqual(['rulewright', 'rulewright']);
});

// Each keeps its cache in the project, and talks to nothing but our registry.
test.each([
  {
    name: 'pnpm',
    command: 'pnpm/bin/pnpm.cjs',
    settings: () => ['pnpm-workspace.yaml', { overrides, storeDir: 'store', cacheDir: 'cache', updateNotifier: false }],
  },
  {
    name: 'Yarn 1',
    command: 'yarn/bin/yarn.js',
    resolutions: overrides,
    settings: () => ['.yarnrc', `registry "${registry.url}"\ncache-folder "./cache"\ndisable-self-update-check true\n`],
  },
  {
    name: 'Yarn 4',
    command: '@yarnpkg/cli-dist/bin/yarn.js',
    resolutions: overrides,
    settings: () => [
      '.yarnrc.yml',
      {
        npmRegistryServer: registry.url,
        unsafeHttpWhitelist: ['127.0.0.1'],
        nodeLinker: 'node-modules',
        globalFolder: './cache',
        enableTelemetry: false,
        enableImmutableInstalls: false,
      },
    ],
  },
])('$name swaps both validators', async ({ command, resolutions, settings }) => {
  const folder = createFolder();
  const [file, content] = settings();
  writeManifest(folder, { dependencies, resolutions });
  // JSON is YAML too.
  writeFileSync(join(folder, file), typeof content === 'string' ? content : JSON.stringify(content));
  writeFileSync(join(folder, '.npmrc'), `registry=${registry.url}\nnoproxy=127.0.0.1\n`);
  await run(folder, 'node', join(checkout, 'node_modules', command), 'install');
  expect(await validatorsIn(folder)).toEqual(['rulewright', 'rulewright']);
});
