// Each program is compiled alone, since what it declares would change the rule strings of every other test.
import { expect, test } from 'vitest';
import { aliases, ruleNames } from '../../src/rule/named/catalog.js';
import { compile } from './compiler.js';

/** The errors of a program that declares `members` in an interface, and expects `rules` to give exactly `type`. */
const errorsOf = (declared, members, rules, type) =>
  compile(`
    import Schema, { type Infer } from 'rulewright';
    type Mine = { mine: true };
    declare module 'rulewright' { interface ${declared} { ${members} } }
    const schema = new Schema({ ${rules} });
    export const isNoWider = (data: Infer<typeof schema>): { ${type} } => data;
    export const isNoNarrower = (data: { ${type} }): Infer<typeof schema> => data;`).errors();

const DESCRIPTORS_ONLY = ['required', 'string', 'number', 'integer', 'boolean', 'array', 'object', 'date'];
const builtInNames = [...ruleNames, ...aliases.keys()].filter((name) => name !== 'required');

test.each([
  ['CustomRules', builtInNames],
  ['CustomTypes', builtInNames.filter((name) => !DESCRIPTORS_ONLY.includes(name))],
])('a built-in name that is declared in %s has the declared type', (declared, names) => {
  const members = names.map((name) => `${name}: Mine`).join();
  const written = names.flatMap((name) => [name, `${name}:/a/`, `${name}:"a|b"`]);
  const fields = (write) => written.map((rule) => `'${rule}': ${write(rule)}`).join();
  const [rules, type] = [fields((rule) => `'required|${rule}'`), fields(() => 'Mine')];
  expect(errorsOf(declared, members, rules, type)).toEqual([]);
});

test("declaring the descriptors' own types changes no rule string", () => {
  expect(errorsOf('CustomTypes', 'required: Mine, number: Mine', `a: 'required|number'`, 'a: number')).toEqual([]);
});

test('a name for other rules may build on the rule that it replaces', () => {
  const members = `email: { rule: 'required|trim|email' }`;
  expect(errorsOf('CustomRules', members, `a: 'email'`, 'a: string')).toEqual([]);
});
