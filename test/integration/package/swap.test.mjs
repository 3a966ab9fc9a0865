// What an application sees of either package once `overrides` has put it in the place of all three validators.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { build as buildWithVite } from 'vite';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { createFolder, installProject } from './support/project.mjs';
import { resolutions } from './support/resolutions.mjs';
import { run, tool } from './support/run.mjs';

const within = (name, paths) => paths.split(' ').map((path) => `${name}/${path}`);
const modules = (name, folder) =>
  ['index', 'interface', 'util', 'messages'].flatMap((it) => within(`${name}/${folder}`, `${it} ${it}.js`));

const paths = [
  ...within('async-validator', 'dist-types dist-node dist-node/index dist-node/index.js dist-web dist-web/index.js'),
  ...modules('async-validator', 'dist-types'),
  ...within('@rc-component/async-validator', 'lib es'),
  ...modules('@rc-component/async-validator', 'lib'),
  ...modules('@rc-component/async-validator', 'es'),
  ...modules('@v-c/async-validator', 'dist'),
];

/** A module that uses `path` as applications do, and throws unless it is what the main entry has. */
function usage(path) {
  const main = `import Main, * as main from '${/^(?:@[^/]+\/)?[^/]+/.exec(path)[0]}';`;
  const claim = (condition) => `if (!(${condition})) throw new Error('Wrong in ${path}');`;
  if (path.includes('/interface')) {
    return `${main} export * from '${path}'; import type { Rules } from '${path}';
      // @ts-expect-error: there is no such type
      const mistyped: Rules = { a: { type: 'emial' } };
      ${claim('new Main(mistyped).rules.a')}`;
  }
  if (path.includes('/util')) {
    return `${main} import { AsyncValidationError, format, warning } from '${path}';
      ${claim('AsyncValidationError === main.AsyncValidationError && warning === Main.warning')}
      ${claim(`format('%s is %d%%', 'a', '1') === 'a is 1%'`)}`;
  }
  if (path.includes('/messages')) {
    return `${main} import { messages, newMessages } from '${path}';
      ${claim('messages === Main.messages && newMessages === main.newMessages')}`;
  }
  return `${main} import Schema, { Schema as Named, type Rules } from '${path}';
    const rules: Rules = { a: { required: true } };
    ${claim('Schema === Main && Named === Main && new Schema(rules).rules.a')}`;
}

// Applications add their own keys to the rules in this way.
const augmentation = `
  import type { Rules } from 'async-validator';
  declare module 'async-validator/dist-types/interface' {
    interface RuleItem { hint?: string }
  }
  export const rules: Rules = { a: { hint: 'Anything' } };`;

describe.each([
  ['rulewright', 'tarball'],
  ['rulewright-lite', 'liteTarball'],
])('%s', (_, tarball) => {
  let project;
  const evaluate = async (code) => JSON.parse(await run(project, 'node', '--input-type=module', '--eval', code));

  beforeAll(async () => {
    const fixture = createFolder();
    for (const extension of ['mts', 'cts']) {
      const sources = [...paths.map(usage), augmentation];
      const imports = sources.map((_, index) => `import './use${index}.${extension.replace('t', 'j')}';`);
      sources.forEach((source, index) => writeFileSync(join(fixture, `use${index}.${extension}`), source));
      writeFileSync(join(fixture, `app.${extension}`), `${imports.join('\n')}\nconsole.log('ran');`);
    }
    const validators = ['async-validator', '@rc-component/async-validator', '@v-c/async-validator'];
    project = await installProject(fixture, {
      dependencies: {
        rulewright: `file:${inject('tarball')}`,
        ...Object.fromEntries(validators.map((name) => [name, `file:${inject(tarball)}`])),
      },
      overrides: Object.fromEntries(validators.map((name) => [name, `$${name}`])),
    });
  });

  describe("has the originals' deep imports", () => {
    test.each(resolutions)('in TypeScript and Node: %s', async (_, extension, ...flags) => {
      const file = `app.${extension}`;
      await run(project, tool('tsc'), file, '--strict', '--target', 'es2022', '--outDir', 'out', ...flags);
      expect(await run(project, 'node', `out/${file.replace(/ts$/, 'js')}`)).toBe('ran\n');
    });

    test('in esbuild', async () => {
      await build({ absWorkingDir: project, entryPoints: ['app.mts'], bundle: true, outfile: 'out/esbuild.mjs' });
      expect(await run(project, 'node', 'out/esbuild.mjs')).toBe('ran\n');
    });

    test('in Vite', async () => {
      const lib = { entry: 'app.mts', formats: ['es'], fileName: 'app' };
      await buildWithVite({ root: project, logLevel: 'error', build: { lib, outDir: 'out/vite' } });
      expect(await run(project, 'node', 'out/vite/app.js')).toBe('ran\n');
    });
  });

  test("gives back a validator's Error as one of its class", async () => {
    const seen = await evaluate(`
      import Schema from 'async-validator';
      const given = Object.freeze(new RangeError('e', { cause: 1 }));
      const schema = new Schema({ a: (_rule, _value, done) => done(given) });
      const [error] = await schema.validate({ a: 2 }).catch(({ errors }) => errors);
      console.log(JSON.stringify([error instanceof RangeError, String(error), error.cause, error]));`);
    expect(seen).toEqual([true, 'RangeError: e', 1, { message: 'e', fieldValue: 2, field: 'a' }]);
  });

  test("follows the configuration of the application's own copy, and rejects with its own class", async () => {
    const seen = await evaluate(`
      import Schema, { AsyncValidationError } from 'async-validator';
      import { setValidationConfig } from 'rulewright';
      setValidationConfig({ literal: true, timeout: 1 });
      const schema = new Schema({ a: { type: 'email', max: 5 }, b: () => {} });
      const error = await schema.validate({ a: 'ada@example.com' }).catch((it) => it);
      console.log(JSON.stringify([error instanceof AsyncValidationError, ...error.errors.map((it) => it.message)]));`);
    expect(seen).toEqual([true, 'a cannot be longer than 5 characters', 'b took too long to check']);
  });
});
