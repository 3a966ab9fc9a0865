// A released program may have given its own meaning to a name that is built in now. Its meaning wins.
import { beforeAll, describe, expect, test } from 'vitest';
import { ruleNames } from '../../src/rule/named/catalog.js';
import { run, tool } from '../package/support/run.mjs';
import { compilerOptions } from '../support/examples.mjs';
import { current, released, releasedRuleNames } from './support/builds.mjs';
import { projects, writeFolder } from './support/projects.mjs';

const messageKeys = (build) => Object.keys(build['locales/en'].default.rules);
const reserved = new Set([...releasedRuleNames, ...messageKeys(released)]);

// Laravel's names are those that programs are most likely to have defined.
const likely = ['time', 'accepted_if', 'public_host', 'int', 'bool', 'phone', 'image', 'unique'];
const names = [...new Set([...likely, ...ruleNames, ...messageKeys(current)])].filter((name) => !reserved.has(name));

// No built-in rule takes this argument or passes this value, and none may add a type, a conversion or a message.
const program = (definition) => `
  import Schema, { defineRule } from 'rulewright';
  const isMine = (value, args) => value?.mine === true && args[0] === 'my argument';
  const results = {};
  for (const name of ${JSON.stringify(names)}) {
    ${definition}
    const schema = new Schema({ a: name + ':my argument' }, { coerce: true });
    results[name] = [{ mine: true }, '1'].map((a) => {
      const { data, errors } = schema.safeParse({ a });
      return data ?? errors.map(({ code, message }) => [code, message]);
    });
  }
  console.log(JSON.stringify(results));`;

describe.each([
  ['defineRule', `defineRule(name, { test: isMine, message: 'Not mine' });`],
  ['Schema.register', `Schema.register(name, (rule, value) => isMine(value, rule.args) || 'Not mine');`],
  [
    'defineRule, after the name was used as it is built in',
    `try { new Schema({ a: name + ':my argument' }, { coerce: true }).safeParse({}); } catch {}
     defineRule(name, { test: isMine, message: 'Not mine' });`,
  ],
])('a name given to %s', (_, definition) => {
  const results = {};
  beforeAll(async () => {
    for (const [build, project] of Object.entries(projects)) {
      const folder = writeFolder(project, { 'program.mjs': program(definition) });
      results[build] = JSON.parse(await run(folder, 'node', 'program.mjs'));
    }
  });

  test.each(names)('keeps its meaning: %s', (name) => {
    expect(results.released[name]).toEqual([{ a: { mine: true } }, [[name, 'Not mine']]]);
    expect(results.current[name]).toEqual(results.released[name]);
  });
});

test.each(['CustomRules', 'CustomTypes'])('a name that is declared in %s keeps its type', async (table) => {
  const fields = (rule) => names.map((name) => `${name}: ${rule(name)}`).join(', ');
  const source = `
    import Schema, { type Infer } from 'rulewright';
    type Mine = { mine: true };
    declare module 'rulewright' {
      interface ${table} { ${fields(() => 'Mine')} }
    }
    const schema = new Schema({ ${fields((name) => `'required|${name}'`)} });
    type Expected = { ${fields(() => 'Mine')} };
    export const isNoWider = (data: Infer<typeof schema>): Expected => data;
    export const isNoNarrower = (data: Expected): Infer<typeof schema> => data;`;
  for (const project of Object.values(projects)) {
    const tsconfig = JSON.stringify({ compilerOptions: { ...compilerOptions, types: [] } });
    expect(await run(writeFolder(project, { 'program.ts': source, 'tsconfig.json': tsconfig }), tool('tsc'))).toBe('');
  }
});
