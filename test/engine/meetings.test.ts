// Rules that meet on one value, or that read each other, in ways that a shortcut could get wrong.
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import Schema, { anyOf, optional, SchemaError, when } from '../../src/index.js';

const tick = () => new Promise((resolve) => setTimeout(resolve));
const outcome = ({ data, errors }) => data ?? errors.map(({ field, code }) => `${field}:${code}`);
const unique = v.array(v.integer()).transform((list) => [...new Set(list)]);
const card = new Schema({ kind: 'string', last4: 'required|digits:4' });

// prettier-ignore
it.each([
  ['a descriptor after Zod', { a: [z.string().toLowerCase(), { pattern: /^(?!admin$)/ }] }, { a: 'ADMIN' }, ['a:regex']],
  ['a descriptor after a transform', { a: [v.string().transform(() => ''), { required: true }] }, { a: 'x' }, ['a:required']],
  ['a size after a transform', { a: [unique, { type: 'array', min: 2, max: 2 }] }, { a: [1, 1] }, ['a:between']],
  ['items before a transform', { a: [unique, { type: 'array', max: 2 }] }, { a: [1, 'y', 1] }, ['a:max', 'a.1:integer']],
  ['a bound that is no whole number', { a: 'array|lt:2.5', 'a.*': 'integer' }, { a: [1, 'y'] }, ['a.1:integer']],
  ['a bound that is text', { a: { type: 'array', len: '2', max: 1, defaultField: {} } }, { a: ['x'] }, ['a:size']],
  ['refine after a union', { a: v.union([v.integer().coerce(), v.string()]).refine((it) => it !== 500) }, { a: '500' }, ['a:refine']],
  ['a default in a required union', { a: v.union([v.integer().default(1), v.string()]) }, {}, ['a:required']],
  ['unions that compare each other', { min: anyOf('integer|lte:max', 'in:auto'), max: anyOf('integer|gte:min', 'in:auto') }, { min: 1, max: 2 }, { min: 1, max: 2 }],
  ['when by a key of its own object', { a: when({ 'a.land': 'US' }, { zip: 'required' }), 'a.land': 'trim' }, { a: { land: ' US' } }, ['a.zip:required']],
  ['when by a key of its own row', { 'a.*': when({ 'a.*.kind': 'card' }, card, 'object') }, { a: [{ kind: 'cash' }, { kind: 'card' }] }, ['a.1.last4:required']],
  ['a default below a parent that stays missing', { b: when({ 'a.x': 2 }, 'required'), a: 'object|min:2', 'a.x': 'integer|default:2' }, {}, {}],
  ['refine on rows that a later field refuses', { a: v.array({ sku: 'string|required_if:ship.mode,post' }).refine((rows) => rows[0].sku.length > 0), 'ship.mode': 'string' }, { a: [{}], ship: { mode: 'post' } }, ['a.0.sku:required_if']],
])('%s', async (_, rules, input, expected) => {
  const schema = new Schema(rules);
  for (const result of [schema.safeParse(input), await schema.safeParseAsync(input), compile(schema).safeParse(input)])
    expect(outcome(result)).toEqual(expected);
});

it('two unions that compare each other refuse what breaks the comparison', () => {
  const schema = new Schema({ min: anyOf('integer|lte:max', 'in:auto'), max: anyOf('integer|gte:min', 'in:auto') });
  expect(schema.isValid({ min: 3, max: 2 })).toBe(false);
});

it('two choices that depend on each other are refused by name', () => {
  const schema = new Schema({ a: when({ b: 1 }, 'required'), b: when({ a: 1 }, 'required') });
  expect(() => schema.safeParse({})).toThrow(SchemaError);
  expect(() => schema.safeParse({})).toThrow(/"b" depends on "a"/);
});

it('a transform is not called for a value that is not confirmed', () => {
  const hash = vi.fn(String);
  const schema = new Schema({ pw: v.string().confirmed().transform(hash) });
  expect(outcome(schema.safeParse({ pw: 'a', pw_confirmation: 'b' }))).toEqual(['pw:confirmed']);
  expect(hash).not.toHaveBeenCalled();
});

it('an optional parent of paths is converted as any other', () => {
  const paths = { 'tags.*': 'string', 'home.city': 'string' };
  for (const schema of [
    new Schema(paths, { coerce: true }).partial(),
    new Schema({ ...paths, tags: optional([]) }, { coerce: true }),
  ])
    expect(schema.parse({ tags: 'a', home: '' })).toEqual({ tags: ['a'] });
});

describe('`get` in the refinement of an object', () => {
  const row = new Schema({ qty: 'integer', stock: 'integer' });

  it('works in generated code', () => {
    const checked = row.refine((_, { get }) => !(get('qty') > get('stock')));
    expect(compile(checked).isValid({ qty: 5, stock: 1 })).toBe(false);
    expect(compile(new Schema({ checked })).isValid({ checked: { qty: 5, stock: 1 } })).toBe(false);
  });

  it.each([{}, { concurrency: 1 }])('reads its own row after an await: %j', async (options) => {
    const checked = row.refine(async (_, { get }) => (await tick(), !(get('qty') > get('stock'))));
    const rows = [9, 9, 1].map((qty) => ({ qty, stock: 5 }));
    const result = await new Schema({ 'rows.*': checked }).safeParseAsync({ rows }, options);
    expect(outcome(result)).toEqual(['rows.0:refine', 'rows.1:refine']);
  });
});

describe('an asynchronous call', () => {
  it('is about the input as it was when the call was made', async () => {
    const schema = new Schema({ tags: v.array(v.string()).refine(async (tags) => !tags.includes('bad')) });
    const input = { tags: ['a'] };
    const first = schema.parseAsync(input);
    input.tags[0] = 'b';
    const second = schema.parseAsync(input);
    input.tags = ['bad'];
    expect(await Promise.all([first, second])).toEqual([{ tags: ['a'] }, { tags: ['b'] }]);
  });

  it('ends though a getter gives another value each time', async () => {
    let count = 0;
    const input = Object.defineProperty({}, 'at', { enumerable: true, get: () => ++count });
    expect((await new Schema({ at: v.integer().refine(async () => true) }).safeParseAsync(input)).success).toBe(true);
  });

  it('gives back the very objects that it has no rules for', async () => {
    const input = { name: 'a', extra: {} };
    const data = await new Schema({ name: v.string().refine(async () => true), extra: 'object' }).parseAsync(input);
    expect(data.extra).toBe(input.extra);
  });

  it.each([true, false])('asks again a function that has caught the failure of `get`, and said %s', async (guess) => {
    const differs = (value, { get }) => {
      try {
        return get('b') !== value;
      } catch {
        return guess;
      }
    };
    for (const check of [differs, async (...args) => differs(...args)]) {
      const schema = new Schema({ a: v.string().refine(check), b: v.string().transform(async (it) => it) });
      expect((await schema.safeParseAsync({ a: 'x', b: 'x' })).success).toBe(false);
      expect((await schema.safeParseAsync({ a: 'x', b: 'y' })).success).toBe(true);
    }
  });

  it('keeps what a refinement has done to its data', async () => {
    const schema = new Schema({
      a: v.array(v.integer()).refine((list) => !!list.sort()),
      b: v.string().refine(async () => true),
    });
    expect(await schema.parseAsync({ a: [2, 1], b: 'x' })).toEqual({ a: [1, 2], b: 'x' });
  });
});
