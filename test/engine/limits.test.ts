// What a hostile body can cost. Work is counted here, and timed in the benchmark.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { Planner } from '../../src/engine/planner.js';
import { Scope } from '../../src/engine/scope.js';
import Schema, { anyOf, lazy } from '../../src/index.js';
import { fromLaravel } from '../../src/laravel.js';
import { lower } from '../../src/syntax/lower.js';
import { rootSite } from '../../src/syntax/site.js';

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
afterEach(() => vi.restoreAllMocks());

/** A list, and how many of its items have been read. */
function watchedList(items) {
  const seen = new Set();
  const get = (target, key) => (typeof key === 'string' && /^\d+$/.test(key) && seen.add(key), target[key]);
  // A copy of the list reads each item, and judges none.
  return [new Proxy(Object.assign(items, { slice: () => [] }), { get }), seen];
}

/** Rows that count how many of them have been looked into. */
function watchedRows(length, row) {
  const seen = new Set();
  const rows = range(
    length,
    (index) => new Proxy({ ...row }, { get: (target, key) => (seen.add(index), target[key]) }),
  );
  return [rows, seen];
}

describe.each([{}, { author: 'required_with:title' }])('recursive comments, with %j', (more) => {
  function work(depth, leaves) {
    const comment = new Schema({
      text: 'required|string',
      replies: 'array',
      'replies.*': lazy(() => comment),
      ...more,
    });
    let input = { text: 'a', replies: range(leaves, () => ({ text: 'b' })) };
    for (let level = 1; level < depth; level++) input = { text: 'a', replies: [input] };
    const spies = [
      vi.spyOn(Planner.prototype, 'plan'),
      ...['pathTo', 'nameOf', 'defer', 'turnOf', 'indexOf'].map((name) => vi.spyOn(Scope.prototype, name)),
    ];
    expect(comment.safeParse(input).success).toBe(true);
    const [planned, ...others] = spies.map(({ mock }) => mock.calls.length);
    vi.restoreAllMocks();
    return { planned, steps: others.reduce((sum, count) => sum + count) };
  }

  it('build no more runners for deeper input', () => expect(work(120, 10).planned).toBe(work(3, 10).planned));

  it('cost the same for each leaf at any depth', () => {
    const perLeaf = (depth) => work(depth, 2000).steps - work(depth, 1000).steps;
    expect(perLeaf(120)).toBe(perLeaf(1));
  });
});

describe('a list that is too long', () => {
  it.each([
    ['rule strings', (rule) => new Schema({ ids: 'array|max:50', 'ids.*': rule })],
    ['a size', (rule) => new Schema({ ids: 'array|size:50', 'ids.*': rule })],
    ['a descriptor', (rule) => new Schema({ ids: { type: 'array', max: 50, defaultField: rule } })],
    ['a builder', (rule) => v.object({ ids: v.array(rule).max(50) })],
    ['compile', (rule) => compile(new Schema({ ids: 'array|max:50', 'ids.*': rule }))],
  ])('fails without being walked, under %s', async (_, schemaOf) => {
    const lookUp = vi.fn(async () => true);
    const schema = schemaOf(v.integer().refine(lookUp));
    const [ids, seen] = watchedList(range(5000, Number));
    const { errors } = await schema.safeParseAsync({ ids });
    expect(errors).toMatchObject([{ field: 'ids' }]);
    expect([seen.size, lookUp.mock.calls.length]).toEqual([0, 0]);

    expect((await schema.safeParseAsync({ ids: range(50, Number) })).success).toBe(true);
    expect(lookUp).toHaveBeenCalledTimes(50);
  });

  it('has its items judged under fromLaravel, but no server is asked', async () => {
    const exists = vi.fn(async () => true);
    const schema = fromLaravel({ ids: 'array|max:50', 'ids.*': 'integer|exists:users,id' }, { server: { exists } });
    const { errors } = await schema.safeParseAsync({ ids: [...range(5000, Number), 'x'] });
    expect(errors.map(({ field }) => field)).toEqual(['ids', 'ids.5000']);
    expect(exists).not.toHaveBeenCalled();

    await schema.safeParseAsync({ ids: range(50, Number) });
    expect(exists).toHaveBeenCalledTimes(50);
  });
});

it.each([
  ['required_if', (options) => new Schema({ 'rows.*.note': 'required_if:rows.*.gift,true' }, options)],
  [
    'required_if on a field outside',
    (options) => new Schema({ 'rows.*.note': 'required_if:on,true', on: 'boolean' }, options),
  ],
  [
    'a union of objects',
    (options) => new Schema({ 'rows.*': anyOf(new Schema({ a: 'required' }), new Schema({ b: 'required' })) }, options),
  ],
  ['fromLaravel', (options) => fromLaravel({ 'rows.*.note': 'required_if:rows.*.gift,true' }, options)],
])('the walk over rows that all fail under %s stops at maxErrors', (_, schemaOf) => {
  const looked = (length) => {
    const [rows, seen] = watchedRows(length, { gift: true });
    const { errors } = schemaOf({ maxErrors: 20 }).safeParse({ rows, on: true });
    expect(errors).toHaveLength(21);
    expect(errors[20].code).toBe('max_errors');
    return seen.size;
  };
  expect([looked(500), looked(5000)]).toEqual([21, 21]);
});

it('the walk over values that all fail by a field outside their list stops at maxErrors', () => {
  const [ids, seen] = watchedList(range(5000, () => 2));
  new Schema({ 'ids.*': 'integer|lte:most', most: 'integer' }, { maxErrors: 20 }).safeParse({ ids, most: 1 });
  expect(seen.size).toBe(21);
});

it('the cache of rule strings is bounded by their size', () => {
  const nodeOf = (text) => lower(text, rootSite({}, 'a'));
  const long = (seed) => `in:${range(1000, (index) => `${seed}x${index}`)}`;
  const first = nodeOf(long(0));
  expect(nodeOf(long(0))).toBe(first);
  for (let seed = 1; seed < 10; seed++) nodeOf(long(seed));
  expect(nodeOf(long(0))).not.toBe(first);
});
