import fc from 'fast-check';
import { expect, test } from 'vitest';
import { urlEncodedFields } from '../../src/adapter/http/url-encoded.js';
import { parseForm } from '../../src/forms.js';
import { parseRequest, RequestError } from '../../src/http.js';
import Schema, { anyOf, optional, tuple } from '../../src/index.js';
import { seeded } from '../support/seeded.js';

const anything = new Schema({}, { unknown: 'keep' });
const parse = async (text, query = anything, options = {}) =>
  (await parseRequest(new Request(`http://localhost/?${text}`), { query }, options)).query;

test.each([
  ['a=1&a=2&b&c=&d==', { a: ['1', '2'], b: '', c: '', d: '=' }],
  ['a[]=1', { a: ['1'] }],
  ['a=1&a%5B%5D=2', { a: ['1', '2'] }],
  ['a[1]=y&a[0]=x', { a: ['x', 'y'] }],
  ['a[][b]=1&a[][b]=2', { a: [{ b: '1' }, { b: '2' }] }],
  ['a[b][c][]=1&a[b][d]=2', { a: { b: { c: ['1'], d: '2' } } }],
  ['a[4294967294]=1', { a: { 4294967294: '1' } }],
  ['a[0]=1&a[00]=2', { a: { 0: '1', '00': '2' } }],
  ['a[=1&[b]=2&c[d]e=3&f[[g]]=4&h.i=5', { 'a[': '1', '[b]': '2', 'c[d]e': '3', 'f[[g]]': '4', 'h.i': '5' }],
  ['0=a&toString=b', { 0: 'a', toString: 'b' }],
  ['a=100%&b=%zz%4&c=%EF%BB%BF#d=1', { a: '100%', b: '%zz%4', c: '\ufeff' }],
])('%s', async (text, data) => expect(await parse(text)).toEqual(data));

test('the rules say whether numbered keys are a list', async () => {
  expect(await parse('a[10]=z&a[2]=y', { a: 'array' })).toEqual({ a: ['y', 'z'] });
  expect(await parse('a[0]=1', { a: 'object', 'a.*': 'integer' })).toEqual({ a: { 0: 1 } });
  expect(await parse('a=1', { 'a.*': 'integer' })).toEqual({ a: [1] });
  await expect(parse('a[0]=1&a[2]=3', { a: tuple('integer', 'integer') })).rejects.toMatchObject({ statusCode: 422 });
});

test('a repeated key does not pass for one value', async () => {
  await expect(parse('role=user&role=admin', { role: 'in:user,admin' })).rejects.toMatchObject({ statusCode: 422 });
});

test.each(['a=1&a[b]=2', 'a[b]=2&a=1', 'a[]=1&a[0]=2', 'a[0]=1&a[]=2'])('%s is refused, not half read', (text) =>
  expect(parse(text)).rejects.toThrow('both for values and for named keys'),
);

test('the limits are exact', async () => {
  expect((await parse('a&'.repeat(1000))).a).toHaveLength(1000);
  await expect(parse('a&'.repeat(100_000))).rejects.toMatchObject({ statusCode: 400 });
  await expect(parse('a&b&c', anything, { maxFields: 2 })).rejects.toThrow('more than 2 fields');
  expect(await parse(`a${'[b]'.repeat(32)}`)).toHaveProperty(`a${'.b'.repeat(32)}`, '');
  await expect(parse(`a${'[b]'.repeat(33)}`)).rejects.toThrow('32 levels');
});

const pieces = 'a b 0 1 4294967294 [ ] [] [a] [0] [1] = & & + % %5B %5D %C3 %A9 %00 é __proto__ constructor length';
const noise = fc.array(fc.constantFrom(...pieces.split(' ')), { maxLength: 30 }).map((list) => list.join(''));
const leaves = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(leaves));

test('any text is refused with a 400, or keeps every value that URLSearchParams finds', () =>
  fc.assert(
    fc.asyncProperty(noise, async (text) => {
      const expected = [...new URL(`http://localhost/?${text}`).searchParams];
      const data = await parse(text).catch((error) => error);
      if (data instanceof RequestError) {
        expect(data.statusCode).toBe(400);
        expect(expected.join()).toMatch(/\ufffd|__proto__|\[/);
        return;
      }
      expect(urlEncodedFields(text).map(({ name, value }) => [name, value])).toEqual(expected);
      expect(leaves(data).sort()).toEqual(expected.map(([, value]) => value).sort());
      expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
      expect(Object.keys(Object.prototype)).toEqual([]);
    }),
    seeded(2000),
  ));

test('nested data survives the trip, with its fields in either order', () => {
  const key = fc.string({ unit: 'grapheme', minLength: 1 }).filter((it) => !/[[\]]|^\d+$|^__proto__$/.test(it));
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
    list: fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    value: fc.oneof({ maxDepth: 3 }, fc.string({ unit: 'grapheme' }), tie('object'), tie('list')),
  }));
  const flatten = (value, name) =>
    typeof value === 'string'
      ? [[name, value]]
      : Object.entries(value).flatMap(([key, item]) => flatten(item, name ? `${name}[${key}]` : key));
  return fc.assert(
    fc.asyncProperty(object, async (data) => {
      expect(await parse(new URLSearchParams(flatten(data)))).toEqual(data);
      expect(await parse(new URLSearchParams(flatten(data).reverse()))).toEqual(data);
    }),
    seeded(200),
  );
});

test('a dotted name is a path where the rules have fields below it', async () => {
  const rules = { 'filter.status': 'in:a,b', 'rows.*.qty': 'integer', 'tags.*': 'string' };
  await expect(parse('filter.status=bogus', rules)).rejects.toMatchObject({ statusCode: 422 });
  expect(await parse('filter.status=a&rows[0].qty=1&rows.1.qty=2&tags[a.b]=c', rules)).toEqual({
    filter: { status: 'a' },
    rows: [{ qty: 1 }, { qty: 2 }],
    tags: { 'a.b': 'c' },
  });
  await expect(parse('filter.__proto__.x=1', rules)).rejects.toMatchObject({ statusCode: 400 });
  // An image button sends its own name and `.x`.
  expect(await parse('go=1&go.x=2', { go: 'integer' })).toEqual({ go: 1 });
  expect(await parse('a.b=1&a.c=2', { 'a\\.b': 'integer', 'a.c': 'integer' })).toEqual({ 'a.b': 1, a: { c: 2 } });
});

test.each(['max:3', 'required|between:1,3', 'min:2', 'size:2', optional('lte:3')])(
  '%j does not count a repeated name',
  async (a) => {
    const message = 'The field "a" of the query takes only one value';
    await expect(parse('a=xxxxxx&a=x', { a })).rejects.toMatchObject({ statusCode: 400, message });
    await expect(parse('b[0][a]=xxxxxx&b[0][a]=x', { 'b.*.a': a })).rejects.toThrow('"b[0][a]"');
    expect((await parseForm({ a }, new URLSearchParams('a=xxxxxx&a=x'))).errors?.[0].message).toContain(
      'only one value',
    );
  },
);

test.each([
  ['a=xxxxxx&a=x', { a: 'required' }],
  ['a=xxxxxx&a=x', { a: 'array|max:3' }],
  ['a=xxxxxx&a=x', { a: 'distinct|max:3' }],
  ['a=xxxxxx&a=x', { a: 'max:3', 'a.*': 'string' }],
  ['a=xxxxxx&a=x', { a: ['max:3', anyOf('array', 'string')] }],
  ['a[]=xxxxxx&a[]=x', { a: 'max:3' }],
])('%s is a list under %j', async (text, rules) => expect(await parse(text, rules)).toEqual({ a: ['xxxxxx', 'x'] }));

test('a field with no rule cannot spoil a query', async () => {
  const rules = { page: 'integer', 'filter.q': 'string', 'tags.*': 'string', extra: 'object' };
  for (const noise of ['utm_campaign=50%deal', '%FF=1', 'filter[x]=%E9', 'utm=1&utm[b]=2'])
    expect(await parse(`page=2&filter[q]=a&${noise}`, rules)).toEqual({ page: 2, filter: { q: 'a' } });
  for (const bad of ['page=%E9', 'filter.q=50%deal', 'tags[]=%E9', 'tags[%E9]=a', 'extra[a][b]=%E9'])
    await expect(parse(bad, rules)).rejects.toThrow('has bytes that are not valid');
  // These rules keep every field.
  await expect(parse('utm=%E9')).rejects.toMatchObject({ statusCode: 400 });
  await expect(parse('a[b]=%E9', { a: anything })).rejects.toMatchObject({ statusCode: 400 });
});
