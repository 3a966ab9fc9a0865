// Our declarations under the compilers and settings that users have.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { exportsOfEntries, isOurs } from './support/symbols.mjs';
import { calls, header, inEachPosition } from './support/generic-calls.mjs';
import { createFolder, installProject } from './support/project.mjs';
import { runWith } from './support/run.mjs';
import { specifiers } from './support/specifiers.mjs';

// The oldest compiler that has `NoInfer`, and the last of its major version. They have no dependencies to lock.
const OLDER = { 'typescript-5.4': 'npm:typescript@5.4.5', 'typescript-5.9': 'npm:typescript@5.9.3' };

// Not a measure of speed: a check that ends takes seconds, and one that does not takes gigabytes.
const TIME_LIMIT = 120_000;
const MEMORY_LIMIT = '--max-old-space-size=1024';

const importAll = (entries) => entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');

let project;
beforeAll(async () => {
  project = await installProject(createFolder(), {
    locked: ['typescript', 'vue', 'libphonenumber-js', '@types/node'],
    dependencies: { rulewright: `file:${inject('tarball')}`, lite: `file:${inject('liteTarball')}`, ...OLDER },
  });
});

describe.each([...Object.keys(OLDER), 'typescript'])('%s', (compiler) => {
  function check(source, options) {
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: [], ...options };
    writeFileSync(join(project, 'program.ts'), source);
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['program.ts'] }));
    return runWith({ cwd: project, timeout: TIME_LIMIT }, 'node', MEMORY_LIMIT, `node_modules/${compiler}/lib/tsc.js`);
  }

  test('checks every generic function where its result is annotated, returned or an argument', async () => {
    expect(await check(header + calls.map(inEachPosition).join('\n'), { skipLibCheck: true })).toBe('');
  });

  test("needs neither the DOM's types nor Node's", async () => {
    // Vue's own declarations need the DOM's.
    const entries = [...specifiers.filter((entry) => entry !== 'rulewright/vue'), 'lite', 'lite/dist-types/util'];
    expect(await check(importAll(entries), { lib: ['es2020'], skipLibCheck: false })).toBe('');
  });

  test.each([
    ["the DOM's", { lib: ['es2020', 'dom'] }],
    ["Node's", { lib: ['es2020'], types: ['node'] }],
  ])('has the real signal, request and response beside %s', async (_, options) => {
    const source = `
      import Schema, { defineRule } from 'rulewright';
      import { parseRequest, RequestError } from 'rulewright/http';
      defineRule('remote', { test: async (url, _args, { signal }) => (await fetch(url, { signal })).ok });
      new Schema({}).validate({}, { signal: AbortSignal.timeout(1) });
      // @ts-expect-error: this is no signal
      new Schema({}).validate({}, { signal: {} });
      // @ts-expect-error: this is no request
      parseRequest({}, {});
      export const status: number = new RequestError(400, '').toResponse().status;`;
    expect(await check(source, { ...options, skipLibCheck: true })).toBe('');
  });
});

test('no generic function or method is left out of that check', () => {
  const file = join(project, 'entries.ts');
  writeFileSync(file, importAll(specifiers));
  const { checker, symbols } = exportsOfEntries(file);
  const isGeneric = (symbol) => {
    const type = checker.getTypeOfSymbol(symbol);
    return [...type.getCallSignatures(), ...type.getConstructSignatures()].some((it) => it.typeParameters);
  };

  const members = symbols.flatMap((symbol) => [
    ...checker.getTypeOfSymbol(symbol).getProperties(),
    ...checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
  ]);
  const generic = new Set(
    [...symbols, ...members]
      .filter(isOurs)
      .filter(isGeneric)
      .map(({ name }) => name),
  );
  const called = new Set(calls.map(([name]) => name));
  expect([...generic]).toEqual(expect.arrayContaining(['Schema', 'parseEnv', 'pick', 'union', 'transform']));
  expect([...generic].filter((name) => !called.has(name))).toEqual([]);
});
