import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { beforeAll, expect, inject, test } from 'vitest';
import { createFolder, installProject, readJson } from './support/project.mjs';
import { checkout, run } from './support/run.mjs';
import { specifiers } from './support/specifiers.mjs';

let tools;
beforeAll(async () => {
  // It brings a second TypeScript and only this test needs it, so `npm ci` does without.
  const dependencies = { '@arethetypeswrong/cli': '0.18.5' };
  tools = await installProject(createFolder(), { dependencies, before: '2026-12-24' });
});

const checkTypes = (tarball, subpaths) => run(tools, 'node_modules/.bin/attw', tarball, '--entrypoints', ...subpaths);

test.each(['tarball', 'liteTarball'])('publint has nothing to say of the %s', async (key) => {
  const tarball = new Uint8Array(readFileSync(inject(key))).buffer;
  const { messages } = await publint({ pack: { tarball } });
  expect(messages).toEqual([]);
});

test('the types are right for every entry, under every resolution', async () => {
  const subpaths = specifiers.map((specifier) => specifier.replace('rulewright', '.'));
  const report = await checkTypes(inject('tarball'), subpaths);
  expect(report).toContain('No problems found');
});

test.each(['tarball', 'liteTarball'])('so are those of the deep imports in the %s', async (key) => {
  const subpaths = ['.', './dist-web/index.js', './lib', './dist-types/interface', './es/util.js', './dist/messages'];
  expect(await checkTypes(inject(key), subpaths)).toContain('No problems found');
});

test('the one runtime dependency is the multipart parser, and lite has none', async () => {
  expect(Object.keys(readJson(checkout, 'package.json').dependencies)).toEqual(['multipasta']);
  const lite = await run(checkout, 'tar', '-xzOf', inject('liteTarball'), 'package/package.json');
  expect(JSON.parse(lite)).not.toHaveProperty('dependencies');
});

test('the lock files name no registry, so they install from any', async () => {
  const files = (await run(checkout, 'git', 'ls-files', '*package-lock.json')).trim().split('\n');
  expect(files).toContain('package-lock.json');
  expect(files.filter((file) => /"resolved": "\w+:/.test(readFileSync(join(checkout, file), 'utf8')))).toEqual([]);
});

test('the example passes and fails data in each of the three uses', async () => {
  const uses = (await run(checkout, 'node', 'examples/signup.mjs')).split('\n\n');
  expect(uses).toEqual([
    expect.stringMatching(/callback\n.*✓.*\n.*✗[^]*email is not a valid email/),
    expect.stringMatching(/promise\n.*✓.*\n.*✗[^]*email is not a valid email/),
    expect.stringMatching(/Schema.register\n.*✓.*\n.*✗[^]*code must be five digits/),
  ]);
});
