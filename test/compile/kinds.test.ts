import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { Walker } from '../../src/engine/walker.js';
import Schema, { anyOf, defineRule, lazy, not, optional, record, tuple, when } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';
import { fromLaravel } from '../../src/laravel.js';
import { codesOf, sleep } from '../support/outcomes.js';

let walk;
beforeEach(() => void (walk = vi.spyOn(Walker.prototype, 'run')));
afterEach(() => vi.restoreAllMocks());

/** The depths at which the evaluator has walked during `action`. */
function walkedDepths(action) {
  walk.mockClear();
  action();
  return walk.mock.calls.map(([, parent]) => parent.depth + 1);
}

const comment = new Schema({ text: 'required|trim', 'replies.*': lazy(() => comment) });
const json = anyOf(
  'required|integer',
  v.array(lazy(() => json)),
  record(
    'alpha',
    lazy(() => json),
  ),
);
defineRule('even', { test: (value) => value % 2 === 0 });

class Row {
  n = 1;
}

// prettier-ignore
describe.each([
  ['a comparison in a row', { 'r.*.n': 'coerce|integer|lte:r.*.max', 'r.*.max': 'integer' }, { r: [{ n: '1', max: 1 }] }, { r: [{ n: '2', max: 1 }] }],
  ['a later field', { a: 'required_if:b,x', b: 'trim' }, { b: ' y' }, { b: ' x' }],
  ['a field with no rule', { a: 'required_with:b.c', 'b.d': 'trim' }, { b: {} }, { b: { c: 1 } }],
  ['distinct', { 'r.*': 'trim|distinct' }, { r: ['a', 'b'] }, { r: ['a', ' a'] }],
  ['distinct in one schema for two lists', { a: v.array(v.object({ n: 'distinct' })) }, { a: [{ n: 1 }, { n: 2 }] }, { a: [{ n: 1 }, { n: 1 }] }],
  ['confirmed', { a: 'trim|confirmed' }, { a: 'x', a_confirmation: ' x' }, { a: 'x' }],
  ['when, by value', { a: when({ b: 1 }, 'required|coerce|integer'), b: 'coerce|integer' }, { a: '2', b: '1' }, { b: '1' }],
  ['when, below a missing parent', { 'h.a': when({ b: 1 }, 'required|integer'), b: 'integer' }, { b: 2 }, { b: 1 }],
  ['when, by a function', { a: when((_p, _r, get) => get('b'), 'trim|max:1'), b: when({ c: 1 }, 'default:x'), c: 'integer' }, { a: ' a', c: 1 }, { a: 'ab', c: 1 }],
  ['not', { a: not('in:x') }, { a: 'y' }, { a: 'x' }],
  ['a tuple', { a: tuple('coerce|integer', optional('trim')) }, { a: ['1'] }, { a: [1, 'a', 2] }],
  ['a record', { a: record('alpha', 'trim') }, { a: { b: ' c' } }, { a: { 1: 'c' } }],
  ['recursion', { c: comment }, { c: { text: ' a', replies: [{ text: 'b', replies: [{ text: 'c' }] }] } }, { c: { text: 'a', replies: [{}] } }],
  ['a recursive union', { j: json }, { j: [1, { a: [2] }] }, { j: [1, { a: ['x'] }] }],
  ['a set', { a: v.set(v.string().trim()).min(2) }, { a: new Set(['a', 'b']) }, { a: new Set(['a', ' a']) }],
  ['a map', { a: v.map(v.string(), v.integer()) }, { a: new Map([['a', 1]]) }, { a: new Map([['a', 'b']]) }],
  ['a defined rule', { a: 'coerce|integer|even' }, { a: '2' }, { a: '3' }],
  ['a validator', { a: (_rule, value) => value === 1 }, { a: 1 }, { a: 2 }],
  ["a descriptor's transform", { a: { type: 'number', transform: Number }, b: 'trim' }, { a: '1', b: ' b' }, { a: 'x' }],
  ['refine and transform', { a: v.string().refine((it) => it !== 'x').transform((it) => [it]) }, { a: 'y' }, { a: 'x' }],
  ["another library's schema", { a: z.coerce.number() }, { a: '1' }, { a: 'x' }],
  ['an instance of a class', { 'r.*.n': 'required|integer' }, { r: [new Row()] }, { r: [Object.create({ n: 1 })] }],
  ['contains', fromJSONSchema({ type: 'array', items: { type: 'integer' }, contains: { const: 2 } }), [1, 2], [1]],
  ['a root of several types', fromJSONSchema({ type: ['object', 'string'], required: ['a'] }), 'x', {}],
  ["Laravel's rules", fromLaravel({ a: 'required_if:b,1|integer', b: 'boolean', 'c.*': 'distinct' }), { a: '2', b: 1, c: [1, 2] }, { b: 1 }],
])('generated code for %s', (_kind, rules, valid, invalid) => {
  const schema = rules instanceof Schema ? rules : new Schema(rules);
  const compiled = compile(schema);

  it('gives the data of the evaluator', () => {
    expect([compiled.parse(valid), compiled.isValid(valid)]).toStrictEqual([schema.parse(valid), true]);
  });

  it('gives the issues of the evaluator', () => {
    expect(compiled.isValid(invalid)).toBe(false);
    expect(compiled.safeParse(invalid).errors).toEqual(schema.safeParse(invalid).errors);
  });
});

it('leaves only the object that it does not cover to the evaluator', () => {
  const compiled = compile(
    new Schema({ a: new Schema({ n: 'trim', row: new Schema({ n: 'integer' }) }), 'a.n': 'same:b', b: 'trim' }),
  );
  const input = { a: { n: ' x', row: new Row() }, b: 'x ' };
  expect(walkedDepths(() => expect(compiled.parse(input).a).toEqual({ n: 'x', row: { n: 1 } }))).toEqual([2]);
  expect(codesOf(compiled.safeParse({ ...input, b: 'y' }))).toEqual(['a.n:same']);
});

it('does not double its work at each level of a recursive union', () => {
  const seen = vi.fn(() => true);
  const branch = (tag) => new Schema({ next: optional(lazy(() => node)), seen, tag: `required|in:${tag}` });
  const node = anyOf(branch('a'), branch('b'));
  let input;
  for (let level = 0; level < 40; level++) input = { next: input, tag: 'b' };
  const schema = new Schema({ node });
  schema.parse({ node: input });
  const byEngine = seen.mock.calls.length;
  seen.mockClear();
  const compiled = compile(schema);
  expect(walkedDepths(() => expect(compiled.isValid({ node: input })).toBe(true))).toEqual([]);
  expect(seen.mock.calls.length).toBeLessThanOrEqual(byEngine);
});

it('refuses cyclic input as the engine does', () => {
  const cycle = { text: 'a', replies: [] };
  cycle.replies.push(cycle);
  expect(compile(comment).safeParse(cycle).errors[0].code).toBe('max_depth');
});

describe("a user's function", () => {
  it('that reads a field which fails is still called once, with what that field holds', () => {
    const test = vi.fn((_parent, _root, get) => get('b') === 'long');
    const rules = { a: when(test, 'required|trim'), b: when((_p, _r, _get) => true, 'trim|max:1') };
    expect(codesOf(compile(new Schema(rules)).safeParse({ b: ' long' }))).toEqual(['a:required', 'b:max']);
    expect(test).toHaveBeenCalledTimes(1);
  });

  it('keeps the message that it has set', () => {
    const validator = (rule) => !Object.assign(rule, { message: 'Mine' });
    expect(compile(new Schema({ a: { validator } })).safeParse({ a: 1 }).errors[0].message).toBe('Mine');
  });

  it('is called once where the code hands over to the engine after a choice by another field', () => {
    const test = vi.fn((_parent) => true);
    const rules = {
      'a.*.c': when({ extra: 'ab' }, anyOf('required|trim|string', { type: 'string', transform: (it) => it })),
      'a.*.a': anyOf('required|trim|string', optional(when(test, 'trim|distinct'))),
    };
    expect(compile(new Schema(rules)).isValid({ a: [{ c: 'ab', a: {} }] })).toBe(true);
    expect(test).toHaveBeenCalledTimes(1);
  });

  it('that throws is called once', () => {
    const check = vi.fn(() => JSON.parse('{'));
    expect(() => compile(new Schema({}).refine(check)).parse({})).toThrow(SyntaxError);
    expect(check).toHaveBeenCalledTimes(1);
  });

  it('may call the same schema', () => {
    const compiled = compile(new Schema({ n: 'integer' }).refine(({ n }) => !n || compiled.isValid({ n: n - 1 })));
    expect([compiled.isValid({ n: 3 }), compiled.isValid({ n: 0.5 })]).toEqual([true, false]);
  });

  it('gets the meta of its call', () => {
    const compiled = compile(new Schema({}).refine((_data, { meta }) => meta === 1));
    expect([compiled.isValid({}, { meta: 1 }), compiled.safeParse({}, { meta: 2 }).success]).toEqual([true, false]);
  });

  it('that is asynchronous is waited for, and called once, in the first call as in the next', async () => {
    const check = vi.fn((value, { get }) => sleep().then(() => value === get('b')));
    const compiled = compile(new Schema({ a: v.string().refine(check), b: 'trim' }));
    expect(await compiled.parseAsync({ a: 'x', b: ' x' })).toEqual({ a: 'x', b: 'x' });
    expect(codesOf(await compiled.safeParseAsync({ a: 'x', b: 'y' }))).toEqual(['a:refine']);
    expect(check).toHaveBeenCalledTimes(2);
  });

  it('that is asynchronous is called once where another reads its field', async () => {
    const trim = vi.fn((text, _context) => sleep().then(() => text.trim()));
    const rules = {
      a: v.string().transform((text, { get }) => text + get('c')),
      b: v.string().transform(trim),
      c: when({ b: 'y' }, 'trim'),
    };
    const input = { a: 'x', b: ' y', c: ' z' };
    const expected = await new Schema(rules).safeParseAsync(input);
    expect(await compile(new Schema(rules)).safeParseAsync(input)).toEqual(expected);
    expect(trim).toHaveBeenCalledTimes(2);
  });

  it('gets the signal of its call, also below lazy', async () => {
    const { signal } = new AbortController();
    const inner = v.object({ a: v.string().refine((_text, context) => context.signal === signal) });
    const result = await compile(new Schema({ n: lazy(() => inner) })).safeParseAsync({ n: { a: 'x' } }, { signal });
    expect(result.success).toBe(true);
  });

  it('that is asynchronous fails a synchronous call, and meets its timeout', async () => {
    const make = () => compile(new Schema({ a: () => new Promise(() => {}) }, { timeout: 1 }));
    expect(() => make().parse({})).toThrow('is asynchronous');
    expect(codesOf(await make().safeParseAsync({}))).toEqual(['a:timeout']);
  });
});
