import { expect, test } from 'vitest';
import { z } from 'zod';
import { compile } from '../../src/compile.js';
import { formatResponse } from '../../src/http.js';
import Schema, { anyOf, lazy, optional, record, tuple, variant, when } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';

const ISO = '2024-03-05T08:00:00.000Z';
const format = (rule, v) => formatResponse({ v: rule }, { v }).v;

test.each([
  ['string', ''],
  ['required|email', ''],
  ['integer|min:1', 0],
  ['number', 0],
  ['numeric', 0],
  ['boolean', false],
  ['array', []],
  ['object', {}],
  ['date', null],
  ['in:a,b', null],
  ['integer|default:5', 5],
  ['date|default:2024-03-05T08:00Z', ISO],
  [{ type: 'float' }, 0],
  [{ type: 'object', fields: { a: { type: 'url' } } }, { a: '' }],
  [new Schema({ a: 'integer' }), { a: 0 }],
  [anyOf('required|integer', 'required|string'), 0],
  [optional('integer'), undefined],
])('a missing %j is %j', (rule, empty) => {
  expect(format(rule, undefined)).toEqual(empty);
  expect(format(rule, null)).toEqual(empty);
});

test.each([
  ['integer', '42', 42],
  ['integer', 42n, 42],
  ['integer', ' ', 0],
  ['string', 9007199254740993n, '9007199254740993'],
  ['string|trim|max:1', ' abc ', 'abc'],
  ['boolean', 1, true],
  ['boolean', 'false', false],
  ['numeric', '12345678901234567890.10', '12345678901234567890.10'],
  ['numeric', { toJSON: () => '0.10' }, '0.10'],
  ['date', '2024-03-05T10:00+02:00', ISO],
  ['date', new Date(ISO), ISO],
  ['date', Date.parse(ISO), ISO],
  ['datetime', new Date(ISO), ISO],
  ['array', new Set([1, new Date(ISO)]), [1, ISO]],
  ['object', { at: new Date(ISO), none: null }, { at: ISO, none: null }],
  ['nullable|integer', null, null],
  ['nullable|integer', undefined, 0],
  [{ type: 'number', transform: (it) => it.length }, 'abc', 3],
  [tuple('integer', optional('string')), ['1'], [1]],
  [tuple('integer'), ['1', 'secret'], [1]],
  [record('string', 'integer'), new Map([['a', '1']]), { a: 1 }],
  [anyOf('integer', new Schema({ a: 'integer' })), { a: 1, secret: 2 }, { a: 1 }],
  [variant('k', { a: { x: 'integer' }, b: { y: 'string' } }), { k: 'a', y: 'secret' }, { k: 'a', x: 0 }],
  [when(() => false, 'integer', 'string'), 1, '1'],
  [when(() => false, new Schema({ a: 'integer' })), { secret: 1 }, undefined],
  [z.object({ a: z.number() }), { a: 1, secret: 2 }, { a: 1 }],
])('converts (%#)', (rule, value, expected) => expect(format(rule, value)).toEqual(expected));

test.each([
  ['integer', 'abc', 'v must be a whole number'],
  ['integer', 1.5, 'v must be a whole number'],
  ['integer', 9007199254740993n, 'too large'],
  ['number', '1,5', 'no commas'],
  ['number', NaN, 'must be a number'],
  ['string', {}, 'must be text'],
  ['boolean', 2, 'true or false'],
  ['date', '03/05/2024', 'year first'],
  ['date', new Date(NaN), 'valid date'],
  [new Schema({ 'a.*.b': 'integer' }), { a: [{ b: 'x' }] }, 'v.a.0.b must be'],
  [new Schema({ a: 'integer' }), [{ secret: 1 }], 'must be an object'],
  [variant('k', { a: {} }), { k: 'z' }, 'not valid'],
  ['object', Promise.resolve({}), 'await'],
])('throws (%#)', (rule, value, message) => expect(() => format(rule, value)).toThrow(message));

test('drops keys with no rule at every level, whatever the options, and leaves the data alone', () => {
  const rules = { id: 'integer', 'pets.*.name': 'string', 'address.city': 'string', 'tags.*': 'string' };
  const schema = new Schema(rules, { unknown: 'keep' }).refine(() => false);
  const data = Object.freeze({ id: '1', hash: 'x', pets: Object.freeze([Object.freeze({ name: 'Rex', chip: 1 })]) });
  const expected = { id: 1, pets: [{ name: 'Rex' }], address: { city: '' }, tags: [] };
  expect(formatResponse(schema, data)).toEqual(expected);
  expect(formatResponse(compile(schema), data)).toEqual(expected);
  expect(formatResponse({}, data)).toEqual({});
  expect(formatResponse({ '*.id': 'integer' }, [data])).toEqual([{ id: 1 }]);
});

test('reads getters, but not Object.prototype', () => {
  class User {
    get name() {
      return 'Ada';
    }
  }
  expect(formatResponse({ name: 'string', toString: 'string' }, new User())).toEqual({ name: 'Ada', toString: '' });
});

test('recursive rules end where the data does, and a cycle throws', () => {
  const node = new Schema({ id: 'integer', next: ['nullable', lazy(() => node)] });
  expect(formatResponse(node, { id: '1', next: { x: 1 } })).toEqual({ id: 1, next: { id: 0, next: null } });
  const cycle = {};
  expect(() => formatResponse(node, Object.assign(cycle, { next: cycle }))).toThrow('nested too deeply');
});

const secret = { type: 'string', writeOnly: true };

test.each([
  secret,
  { writeOnly: true },
  { ...secret, nullable: true },
  { $ref: '#/$defs/secret' },
  { allOf: [{ $ref: '#/$defs/secret' }] },
  { anyOf: [secret, { type: 'null' }] },
])('a property that is %j is never sent, and is parsed like any other', (password) => {
  const user = { type: 'object', required: ['password'], properties: { name: { type: 'string' }, password } };
  const document: object = { ...user, properties: { ...user.properties, team: { items: user } }, $defs: { secret } };
  const row = { name: 'Ada', password: 'x' };
  const data = { ...row, team: [row] };
  for (const schema of [fromJSONSchema(document), fromJSONSchema(document, { coerce: true })]) {
    for (const options of [{}, { unknown: 'keep' }, { missing: 'keep' }] as const)
      expect(formatResponse(schema, data, options)).toEqual({ name: 'Ada', team: [{ name: 'Ada' }] });
    expect([schema.parse(data), compile(schema).parse(data)]).toEqual([data, data]);
  }
});

test('writeOnly changes nothing else about a schema', () => {
  const outcomes = (more) => {
    const home = { type: 'object', nullable: true, properties: { city: { type: 'string' } }, ...more };
    const schema = fromJSONSchema({ type: 'object', properties: { home } }, { unknown: 'strip' });
    return [toJSONSchema(schema), ...[null, 1, { city: 'a', x: 1 }].map((it) => schema.safeParse({ home: it }))];
  };
  expect(outcomes({ writeOnly: true })).toEqual(outcomes({}));
});
