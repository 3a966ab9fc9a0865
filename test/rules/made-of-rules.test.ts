import { expect, test } from 'vitest';
import { compile } from '../../src/compile.js';
import Schema, { defineRule, SchemaError } from '../../src/index.js';
import { describeField } from '../../src/inspect.js';
import { toJSONSchema } from '../../src/json-schema.js';
import { codes } from './table.js';

defineRule('postcode', 'string|trim|digits:5');
defineRule('amount', 'numeric|min:0');
defineRule('own_postcode', 'required|postcode|different:other');

test('a name stands for its rules, wherever a rule string may', () => {
  expect(new Schema({ a: 'required|postcode' }).parse({ a: ' 12345 ' })).toEqual({ a: '12345' });
  expect(codes({ a: 'postcode', b: 'postcode', c: 'postcode' }, { a: '1', b: 12345 })).toEqual([
    'a:digits',
    'b:string',
  ]);
  expect(codes({ a: 'own_postcode', b: 'own_postcode', other: [] }, { b: '12345', other: '12345' })).toEqual([
    'a:required',
    'b:different',
  ]);
  expect(compile(new Schema({ a: 'postcode' })).isValid({ a: '1' })).toBe(false);
});

test('the rules beside it take its type', () => {
  expect([codes({ a: 'amount|max:100' }, { a: '500' }), codes({ a: ['max:100', 'amount'] }, { a: '500' })]).toEqual([
    ['a:max'],
    ['a:max'],
  ]);
});

test('a message beside it words all its rules', () => {
  const schema = new Schema({ a: { rule: 'postcode', message: 'Five digits' } });
  expect(['1', 1].map((a) => schema.safeParse({ a }).errors[0].message)).toEqual(['Five digits', 'Five digits']);
});

test('other readers see its rules', () => {
  expect(toJSONSchema({ a: 'postcode' })).toEqual(toJSONSchema({ a: 'string|trim|digits:5' }));
  expect(describeField({ a: 'own_postcode', other: [] }, 'a')).toMatchObject({
    type: 'string',
    required: true,
    dependencies: ['other'],
  });
});

test('defined anew, it changes the schemas that name it, and can build on what it was', () => {
  defineRule('code', 'string');
  const schema = new Schema({ a: 'code' });
  expect(schema.isValid({ a: 'x' })).toBe(true);
  defineRule('code', 'code|min:2');
  expect(['x', 12, 'xy'].map((a) => schema.isValid({ a }))).toEqual([false, false, true]);
});

test.each([
  [() => defineRule('zip', 'strng'), 'Did you mean "string"?'],
  [() => defineRule('zip', 'zip'), 'is unknown'],
  [() => defineRule('zip', 'min:x'), 'takes a number'],
  [() => defineRule('zip', ''), 'give it from 1 to 1000 rules'],
  [() => defineRule('zip', Array(400).fill('postcode').join('|')), 'give it from 1 to 1000 rules'],
  [() => new Schema({ a: 'postcode:5' }), 'takes no arguments'],
])('a mistake is a SchemaError (%#)', (mistake, message) => {
  expect(mistake).toThrow(SchemaError);
  expect(mistake).toThrow(message);
});
