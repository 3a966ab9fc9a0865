// The recipes that the docs give, word for word, against a registry of our own with stand-ins for the other packages.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { copyTarballs, createFolder, installProject, readJson, writeManifest } from './support/project.mjs';
import { recipe, runLine, swapRecipe } from './support/recipes.mjs';
import { startRegistry } from './support/registry.mjs';
import { checkout, run } from './support/run.mjs';

const product = readJson(checkout, 'package.json');
const originals = {
  'async-validator': '4.2.5',
  '@rc-component/async-validator': '6.0.1',
  '@v-c/async-validator': '1.0.1',
};
const validators = Object.keys(originals);
const dependencies = { 'form-library': '1.0.0' };
const all = (name) => validators.map(() => name);
const fromDocs = (text) => JSON.parse(recipe('docs/migrating.md', text));
let registry;
let tools;

async function standIn(manifest) {
  const folder = createFolder();
  writeManifest(folder, manifest);
  const file = await run(folder, 'npm', 'pack', '--silent');
  return { manifest, tarball: join(folder, file.trim()) };
}

async function installed(name) {
  const [source, folder] = [join(checkout, 'node_modules', name), createFolder()];
  const file = await run(folder, 'npm', 'pack', '--silent', '--ignore-scripts', source);
  return { manifest: readJson(source, 'package.json'), tarball: join(folder, file.trim()) };
}

const npm = (folder, command) =>
  run(folder, 'npm', command, '--registry', registry.url, '--cache', join(folder, 'cache'));

async function install(folder, manifest) {
  writeManifest(folder, { ...manifest, dependencies: { ...dependencies, ...manifest.dependencies } });
  writeFileSync(join(folder, '.npmrc'), 'audit=false\nnoproxy=127.0.0.1\n');
  await npm(folder, 'install');
  return validatorsIn(folder);
}

/** The packages that the form library gets when it asks for the validators. */
async function validatorsIn(folder) {
  const names = `${JSON.stringify(validators)}.map((name) => require(name + '/package.json').name).join()`;
  return (await run(join(folder, 'node_modules/form-library'), 'node', '-p', names)).trim().split(',');
}

beforeAll(async () => {
  // Only this test needs them, so `npm ci` does without. They have no dependencies to lock.
  tools = await installProject(createFolder(), {
    dependencies: { pnpm: '10.34.10', yarn: '1.22.22', '@yarnpkg/cli-dist': '4.18.1' },
  });
  registry = await startRegistry([
    { manifest: product, tarball: inject('tarball') },
    await installed('multipasta'),
    ...(await Promise.all(validators.map((name) => standIn({ name, version: originals[name] })))),
    await standIn({ name: 'form-library', version: '1.0.0', dependencies: originals }),
  ]);
});
afterAll(() => registry?.close());

test('the README installs the package from its tarball', async () => {
  const folder = copyTarballs(createFolder());
  writeManifest(folder, {});
  await runLine(folder, recipe('README.md', 'npm install ./'));
  expect(await run(folder, 'node', '-p', `new (require('rulewright'))({ a: 'email' }).isValid({ a: 'a' })`)).toBe(
    'false\n',
  );
});

/** The README's recipe, and the lines for antdv-next. */
function fromTarball(name) {
  const [swap, more] = [
    swapRecipe(name),
    JSON.parse(recipe('docs/migrating.md', '$@v-c/').replace('rulewright', name)),
  ];
  return {
    dependencies: { ...swap.dependencies, ...more.dependencies },
    overrides: { ...swap.overrides, ...more.overrides },
  };
}

describe.each([
  ['a tarball', fromTarball('rulewright'), 'rulewright'],
  ['the lite tarball', fromTarball('rulewright-lite'), 'rulewright-lite'],
  ['a registry', fromDocs('npm:rulewright'), 'rulewright'],
])('npm swaps every validator for %s', (_, manifest, name) => {
  test('in a new project', async () => {
    expect(await install(copyTarballs(createFolder()), manifest)).toEqual(all(name));
  });

  test('in a project that is already installed, and again from its lock file', async () => {
    const folder = copyTarballs(createFolder());
    expect(await install(folder, {})).toEqual(validators);
    expect(await install(folder, manifest)).toEqual(all(name));
    for (const made of ['node_modules', 'cache']) rmSync(join(folder, made), { recursive: true });
    await npm(folder, 'ci');
    expect(await validatorsIn(folder)).toEqual(all(name));
  });
});

test('a direct dependency is swapped by the $name form', async () => {
  const folder = copyTarballs(createFolder());
  const direct = { 'async-validator': '^4.2.5' };
  const { overrides } = fromDocs('npm:rulewright');
  await install(folder, { dependencies: direct });
  await expect(install(folder, { dependencies: direct, overrides })).rejects.toThrow('EOVERRIDE');

  expect(await install(folder, fromTarball('rulewright'))).toEqual(all('rulewright'));
  const aliased = {
    dependencies: { 'async-validator': overrides['async-validator'] },
    overrides: { ...overrides, 'async-validator': '$async-validator' },
  };
  const other = createFolder();
  await install(other, { dependencies: direct });
  expect(await install(other, aliased)).toEqual(all('rulewright'));
});

// Each keeps its cache in the project, and talks to nothing but our registry.
const managers = [
  {
    name: 'pnpm',
    command: 'pnpm/bin/pnpm.cjs',
    settings: (overrides) => [
      'pnpm-workspace.yaml',
      { overrides, storeDir: 'store', cacheDir: 'cache', updateNotifier: false },
    ],
  },
  {
    name: 'Yarn 1',
    command: 'yarn/bin/yarn.js',
    hasResolutions: true,
    settings: () => ['.yarnrc', `registry "${registry.url}"\ncache-folder "./cache"\ndisable-self-update-check true\n`],
  },
  {
    name: 'Yarn 4',
    command: '@yarnpkg/cli-dist/bin/yarn.js',
    hasResolutions: true,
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
];

describe.each([
  ['a tarball', fromDocs('"resolutions"').resolutions],
  ['a registry', fromDocs('npm:rulewright').overrides],
])('for %s', (_, overrides) => {
  test.each(managers)('$name swaps every validator', async ({ command, hasResolutions, settings }) => {
    const folder = copyTarballs(createFolder());
    const [file, content] = settings(overrides);
    writeManifest(folder, { dependencies, resolutions: hasResolutions && overrides });
    // JSON is YAML too.
    writeFileSync(join(folder, file), typeof content === 'string' ? content : JSON.stringify(content));
    writeFileSync(join(folder, '.npmrc'), `registry=${registry.url}\nnoproxy=127.0.0.1\n`);
    await run(folder, 'node', join(tools, 'node_modules', command), 'install');
    expect(await validatorsIn(folder)).toEqual(all('rulewright'));
  });
});
