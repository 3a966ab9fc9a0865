import { afterEach, expect, test, vi } from 'vitest';
import { fromLaravel } from '../../src/laravel.js';

afterEach(() => void vi.restoreAllMocks());

test('the reads of a table grow with its rows', () => {
  const schema = fromLaravel({
    rows: 'exclude_if:off,1|required|array|min:1',
    'rows.*.id': 'required_with:sizes|distinct|in_array:sizes.*|lte:sizes.0|different:sizes',
    'rows.*.same': 'same:sizes',
  });
  const readsFor = (count) => {
    let reads = 0;
    const counted = (target) =>
      new Proxy(target, {
        get: (it, key) => ++reads && it[key],
        ownKeys: (it) => (reads += Object.keys(it).length) && Reflect.ownKeys(it),
      });
    const ids = Array.from({ length: count }, (_, index) => count - index);
    expect(
      schema.safeParse({ rows: counted(ids.map((id) => counted({ id }))), sizes: counted({ ...ids }) }).success,
    ).toBe(true);
    return reads;
  };
  expect(readsFor(1000) / readsFor(100)).toBeLessThan(11);
});

test('data that is very deep, or holds itself, neither overflows the stack nor passes for another', () => {
  const deep = Array.from({ length: 50_000 }).reduce((inner) => [inner], ' x');
  const cyclic = { a: ' x' };
  Object.assign(cyclic, { left: cyclic, right: cyclic });
  for (const value of [deep, cyclic]) {
    const passes = (rules) => fromLaravel({ v: rules }).safeParse({ v: value, other: value }).success;
    expect(['array', 'same:other', 'different:other', 'in_array:other.*', 'encoding:utf-8'].filter(passes)).toEqual([
      'array',
    ]);
  }
});

test('a huge key or value is not repeated in every message', () => {
  const huge = `${'0'.repeat(100_000)}1`;
  const { errors } = fromLaravel({ 'a.*.*': 'required_if:flag,1' }).safeParse({ flag: huge, a: { [huge]: [null] } });
  expect(errors.map(({ code, message }) => [code, message.length < 3000])).toEqual([['required_if', true]]);
});

test.each([
  ['a sibling', { 'rows.*.x': 'exclude_unless:rows.*.kind,a|required|string|max:5' }],
  ['the list', { rows: 'exclude_if:off,1|array', 'rows.*.x': 'sometimes|required|string|max:5' }],
])('an exclusion by %s does not go back to the top of the request for each row', (_, rules) => {
  const readsFor = (count) => {
    let reads = 0;
    const input = { off: 0, rows: Array.from({ length: count }, () => ({ kind: 'a', x: 'x' })) };
    expect(fromLaravel(rules).isValid(new Proxy(input, { get: (it, key) => ++reads && it[key] }))).toBe(true);
    return reads;
  };
  expect(readsFor(100)).toBe(readsFor(1));
});

test('Intl is asked about a zone once, and not for each row', () => {
  const asked = vi.spyOn(Intl.DateTimeFormat.prototype, 'resolvedOptions');
  expect(fromLaravel({ '*': 'timezone' }).isValid({ ...Array(100).fill('Africa/Lome') })).toBe(true);
  expect(asked).toHaveBeenCalledTimes(1);
});

test('comparisons pass a thousand different texts that are no date, and no more', () => {
  const schema = fromLaravel({ 'rows.*': 'before:today' });
  const junk = Array.from({ length: 1001 }, (_, index) => `junk ${index}`);
  const { errors } = schema.safeParse({ rows: [...junk, junk[0], '2020-01-01'] });
  expect(errors.map(({ field }) => field)).toEqual(['rows.1000']);
});

test.each([{ has: 1 }, { constructor: 1, getTime: 1 }])(
  'the keys of an object with %j are not listed for each',
  (odd) => {
    const listingsFor = (count) => {
      const ownKeys = vi.fn(Reflect.ownKeys);
      fromLaravel({ v: 'required' }).safeParse({ v: new Proxy({ ...odd, ...Array(count).fill(1) }, { ownKeys }) });
      return ownKeys.mock.calls.length;
    };
    expect(listingsFor(100)).toBe(listingsFor(1));
  },
);
