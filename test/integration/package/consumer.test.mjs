import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { Linter } from 'eslint';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { installProject } from './support/project.mjs';
import { resolutions } from './support/resolutions.mjs';
import { run, tool } from './support/run.mjs';
import { specifiers } from './support/specifiers.mjs';

const answer = 'v is required\n';
let project;
const node = (...args) => run(project, 'node', ...args);

beforeAll(async () => {
  project = await installProject(new URL('consumer', import.meta.url), {
    locked: ['vitest', 'vue', 'libphonenumber-js'],
    dependencies: { rulewright: `file:${inject('tarball')}` },
  });
});

describe('Node', () => {
  test.each(['app.mjs', 'app.cjs'])('runs %s', async (file) => {
    expect(await node(file)).toBe(answer);
  });

  test.each(specifiers)('gives the same %s to import and require, with the exports that bundlers get', async (name) => {
    const inNode = JSON.parse(await node('exports.mjs', name));
    const inBundlers = JSON.parse(await node('--conditions=module', 'exports.mjs', name));
    expect(inNode.names).not.toEqual([]);
    expect(inNode).toEqual({
      names: inBundlers.names,
      identical: inBundlers.names,
      requireIsDefault: inBundlers.names.includes('default'),
    });
  });

  test("keeps a locale's message named default", async () => {
    const script = "console.log(JSON.stringify(require('rulewright/locales/de').default))";
    expect(JSON.parse(await node('--input-type=commonjs', '--eval', script))).toBe('Fehler bei der Prüfung von %s');
  });

  test('keeps the inner modules private', async () => {
    await expect(node('exports.mjs', 'rulewright/schema/schema')).rejects.toThrow('ERR_MODULE_NOT_FOUND');
  });

  test.each([
    ['one copy', []],
    ['two copies, as in a bundle', ['--conditions=module']],
  ])('shares the registry and the configuration between import, require and lite: %s', async (_, flags) => {
    const messages = ['registered', 'configured'];
    expect(JSON.parse(await node(...flags, 'shared-state.mjs'))).toEqual([messages, messages, messages, messages]);
  });
});

describe('Vite', () => {
  test.each(['browser', 'ssr-external', 'ssr-inlined'])('runs it: %s', async (mode) => {
    expect(await node('vite.mjs', mode)).toBe(answer);
  });

  test('runs it under Vitest, external and inlined', async () => {
    expect(await run(project, 'npm', 'exec', '--no', 'vitest', 'run')).toMatch(/Tests +2 passed/);
  });
});

describe('a bundler', () => {
  const bundle = (options) => build({ absWorkingDir: project, bundle: true, ...options });

  test.each(['app.mjs', 'app.cjs'])('bundles %s', async (file) => {
    await bundle({ entryPoints: [file], outfile: `out/${file}` });
    expect(await node(`out/${file}`)).toBe(answer);
  });

  test('drops all of it when nothing is used', async () => {
    const stdin = { contents: `import Schema from 'rulewright';`, resolveDir: project };
    const { outputFiles } = await bundle({ stdin, format: 'esm', minify: true, write: false });
    expect(outputFiles[0].text).toBe('');
  });

  test.each([
    ['exports', 2021, /\.m?js$/],
    ['main', 2019, /^(?:cjs|entries.require).*\.js$/],
    ['module', 2019, /^legacy\.mjs$/],
  ])('that follows %s meets no syntax newer than ES%i', (_, ecmaVersion, reached) => {
    const dist = join(project, 'node_modules/rulewright/dist');
    const files = readdirSync(dist, { recursive: true }).filter((file) => reached.test(file));
    const parses = (file) =>
      !new Linter().verify(readFileSync(join(dist, file), 'utf8'), { languageOptions: { ecmaVersion } })[0]?.fatal;
    expect(files).not.toEqual([]);
    expect(files.filter((file) => !parses(file))).toEqual([]);
  });

  test('that follows module gets a working package', async () => {
    const { module } = JSON.parse(readFileSync(join(project, 'node_modules/rulewright/package.json'), 'utf8'));
    const alias = { rulewright: `./${join('node_modules/rulewright', module)}` };
    await bundle({ entryPoints: ['app.mjs'], outfile: 'out/legacy.mjs', alias });
    expect(await node('out/legacy.mjs')).toBe(answer);
  });
});

describe('TypeScript', () => {
  const strict = ['--strict', '--target', 'es2022', '--outDir', 'out'];
  const tsc = (...args) => run(project, tool('tsc'), ...strict, ...args);

  test.each(resolutions)('compiles a program that runs: %s', async (_, extension, ...flags) => {
    const file = `typed.${extension}`;
    await tsc(file, ...flags);
    expect(await node(`out/${file.replace(/ts$/, 'js')}`)).toBe(answer);
  });
});
