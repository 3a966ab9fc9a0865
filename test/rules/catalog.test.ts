import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import Schema from '../../src/index.js';
import { ruleNames } from '../../src/rule/named/catalog.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

it('has one table for every named rule', () => {
  const tests = readdirSync(new URL('.', import.meta.url)).filter((name) => name.endsWith('.test.ts'));
  const tabled = tests.flatMap((name) => [...read(name).matchAll(/^(?:table|plain)\(\s*'(\w+)'/gm)].map((it) => it[1]));
  expect(tabled.sort()).toEqual([...ruleNames].sort());
});

it('has a row in the reference for every named rule', () => {
  const firstCells = read('../../docs/rules.md')
    .match(/^\|[^|]*/gm)
    .join();
  expect(ruleNames.filter((name) => !new RegExp(`\`${name}[:\`]`).test(firstCells))).toEqual([]);
});

it('suggests the nearest name for an unknown one', () => {
  expect(() => new Schema({ v: 'requierd' })).toThrow(
    'Rule "requierd" of field "v" is unknown. Did you mean "required"?',
  );
});

it.each(['constructor', '__proto__', 'toString'])('has no rule called %s', (name) => {
  expect(() => new Schema({ v: name })).toThrow('is unknown');
});

it.each([
  ['int|min:2', 'integer|min:2'],
  ['required|coerce|bool', 'required|coerce|boolean'],
])('reads %s as %s', (alias, rules) => {
  for (const v of [1, 3, 2.5, '3', 'on', true, '', null]) {
    expect(new Schema({ v: alias }).safeParse({ v })).toEqual(new Schema({ v: rules }).safeParse({ v }));
  }
});
