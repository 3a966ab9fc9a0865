// Cases that the laws settle, each with its right result.
import { describe, expect, it, vi } from 'vitest';
import { reactive, readonly } from 'vue';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import Schema, { anyOf, lazy, not, optional, when } from '../../src/index.js';
import { codesOf, deepFreeze, messagesOf } from '../support/outcomes.js';

const always = () => true;
const row = v.object({ id: v.integer() });
const photo = new File(['x'], 'a.png');

/** Rules, an input, and the issues as `field:code` or else the data. */
function table(name, cases) {
  it.each(cases)(`${name}: %#, %j`, async (rules, input, expected) => {
    const schema = rules instanceof Schema ? rules : new Schema(rules);
    for (const door of [schema, compile(schema)]) {
      const result = await door.safeParseAsync(deepFreeze(input));
      expect(Array.isArray(expected) ? codesOf(result) : result.data).toStrictEqual(expected);
    }
  });
}

table('one type for a value', [
  [{ a: [optional('numeric'), 'max:100'] }, { a: '500' }, ['a:max']],
  [{ a: ['numeric', when(always, 'max:100')] }, { a: '500' }, ['a:max']],
  [{ a: [when(always, 'numeric'), 'max:100'] }, { a: '500' }, ['a:max']],
  [{ a: [when(() => false, 'numeric'), 'max:100'] }, { a: '500' }, { a: '500' }],
  [{ a: [lazy(() => 'max:100'), anyOf('numeric')] }, { a: '500' }, ['a:max']],
  [{ a: [anyOf('numeric', 'alpha'), 'max:100'] }, { a: '500' }, ['a:max']],
  [{ l: v.array(v.numeric()), 'l.*': 'max:100' }, { l: ['500'] }, ['l.0:max']],
  [{ o: new Schema({ n: 'max:100' }), 'o.n': 'numeric' }, { o: { n: '500' } }, ['o.n:max']],
  [{ a: 'decimal:2|min:0' }, { a: '-50.00' }, ['a:min']],
  [{ a: 'multiple_of:5|min:0' }, { a: '-50.00' }, ['a:min']],
  [{ a: 'string|decimal:2|min:0' }, { a: '-50.00' }, { a: '-50.00' }],
  [{ a: 'required|gt:0' }, { a: '-3' }, ['a:gt']],
  [{ a: 'required|gte:0' }, { a: '-3' }, ['a:gte']],
  [{ a: 'required|lt:10' }, { a: '500' }, ['a:lt']],
  [{ a: 'lte:b', b: 'required' }, { a: '500', b: '100' }, ['a:lte']],
  [{ a: 'required|gt:2' }, { a: 'abc' }, { a: 'abc' }],
]);

const failing = (rules) => new Schema({ ...rules, never: 'required' });

table('a branch that fails leaves no trace', [
  [{ a: [not('integer'), when(always, 'trim|distinct')] }, { a: 'abcd' }, { a: 'abcd' }],
  [{ a: [not('numeric|max:0'), when(always, 'min:5|different:b')], b: 'string' }, { a: '7', b: 'x' }, ['a:min']],
  [
    { o: anyOf(failing({ a: 'numeric', b: 'required' }), new Schema({})), 'o.a': 'min:5' },
    { o: { a: '7' } },
    ['o.a:min'],
  ],
  [
    { o: [not(failing({ a: 'numeric' })), new Schema({ a: [when(() => false, 'array'), 'min:5'] })] },
    { o: { a: '7' } },
    ['o.a:min'],
  ],
  [
    { o: anyOf(failing({}), new Schema({})), 'o.a': 'string', b: 'required_with:o.a' },
    { o: { a: 'x' } },
    ['b:required_with'],
  ],
  [
    { o: [new Schema({ a: 'string' }), not(failing({ a: 'to_lower' }))], b: 'required_if:o.a,X' },
    { o: { a: 'X' } },
    ['b:required_if'],
  ],
]);

table('rules judge the output', [
  [{ a: [optional('trim|to_lower|string'), 'not_in:admin'] }, { a: ' Admin' }, ['a:not_in']],
  [{ a: [optional('integer'), optional('trim')] }, { a: ' ' }, {}],
  [{ a: ['integer|default:2', optional('trim')] }, { a: ' ' }, { a: 2 }],
  [{ o: v.object({ a: 'lowercase' }), 'o.a': 'default:Ab' }, { o: {} }, ['o.a:lowercase']],
  [{ k: v.string().transform((it) => it.toLowerCase()), a: 'required_if:k,x' }, { k: 'X' }, ['a:required_if']],
  [{ a: 'required_if:k,x', k: z.string().default('x') }, {}, ['a:required_if']],
  [{ a: 'required_if:k,x', k: when(async () => true, 'trim') }, { k: ' x' }, ['a:required_if']],
  [{ l: v.array(row).distinct() }, { l: [{ id: 1 }, { id: 1, x: 0 }] }, ['l:distinct']],
  [{ a: [row, 'different:b'], b: row }, { a: { id: 1 }, b: { id: 1, x: 0 } }, ['a:different']],
  [
    { a: [row, 'same:b'], b: row },
    { a: { id: 1 }, b: { id: 1, x: 0 } },
    { a: { id: 1 }, b: { id: 1 } },
  ],
  [{ l: 'array|contains:A', 'l.*': 'to_lower' }, { l: ['A'] }, ['l:contains']],
  [{ o: 'object|min:2', 'o.a': 'integer' }, { o: { a: 1, x: 0 } }, ['o:min']],
]);

table('conditions', [
  [{ k: 'boolean', a: 'required_if:k,1' }, { k: true }, ['a:required_if']],
  [{ k: 'boolean', a: 'required_unless:k,0' }, { k: false }, { k: false }],
  [{ k: 'boolean', a: 'prohibited_if:k,0' }, { k: false, a: 1 }, ['a:prohibited_if']],
  [{ k: 'array', a: 'required_if:k,other' }, { k: ['tea', 'other'] }, ['a:required_if']],
  [
    { k: 'array', a: 'prohibited_unless:k,other' },
    { k: ['other'], a: 1 },
    { k: ['other'], a: 1 },
  ],
  [{ k: 'coerce|date', a: 'required_if:k,2030-01-01' }, { k: '2030-01-01' }, ['a:required_if']],
]);

table('blank text', [
  [{ pw: 'string', again: 'same:pw' }, { pw: 'a', again: '' }, ['again:same']],
  [{ pw: 'string', again: 'same:pw' }, { pw: 'a' }, { pw: 'a' }],
  [{ pw: 'confirmed' }, { pw: '', pw_confirmation: 'a' }, ['pw:confirmed']],
  [{ a: 'nullable|integer' }, { a: '' }, { a: null }],
  [{ a: 'nullable|date' }, { a: '' }, { a: null }],
  [{ a: 'nullable|in:x,y' }, { a: '' }, { a: null }],
  [{ a: 'nullable|integer|default:1' }, { a: '' }, { a: 1 }],
  [{ a: 'nullable|string' }, { a: '' }, { a: '' }],
]);

table('patches', [
  [new Schema({ role: 'in:admin,guest|default:guest' }).partial(), { role: '' }, {}],
  [new Schema({ 'prefs.theme': 'string|default:light' }).partial(), { prefs: {} }, { prefs: {} }],
  [new Schema({ rows: v.array(v.object({ n: 'default:1' })) }).partial(), { rows: [{}] }, { rows: [{ n: '1' }] }],
]);

const gift = { plan: 'string', gift: 'object|prohibited_if:plan,free', 'gift.wrap': 'boolean|default:false' };

table('parents', [
  [gift, { plan: 'free' }, { plan: 'free' }],
  [gift, { plan: 'pro' }, { plan: 'pro' }],
  [gift, { plan: 'pro', gift: {} }, { plan: 'pro', gift: { wrap: false } }],
  [{ gift: 'object', 'gift.wrap': 'boolean|default:false' }, {}, { gift: { wrap: false } }],
  [{ home: v.object({}).optional(), 'home.city': 'required' }, {}, {}],
  [{ home: v.object({}).optional(), 'home.city': 'required' }, { home: {} }, ['home.city:required']],
  [{ l: v.array().optional(), 'l.0': 'required' }, {}, {}],
  [{ l: v.array().transform((list) => list.sort()) }, { l: [2, 1] }, { l: [1, 2] }],
  [{ 'photos.*': 'file' }, { photos: photo }, ['photos:array']],
  [{ 'photos.*': 'file' }, { photos: new Map() }, ['photos:array']],
]);

const address = { address: { city: 'required|string' } };

table('ways to write a path', [
  [address, {}, ['address.city:required']],
  [address, { address: 'x' }, ['address:object']],
  [address, { address: { city: 'Oslo', x: 0 } }, { address: { city: 'Oslo' } }],
  [{ a: { b: { c: { type: 'number', required: true } } } }, {}, ['a.b.c:required']],
  [{ a: { key: 'email' } }, { a: 'text' }, { a: 'text' }],
  [{ 'items[*].qty': 'integer' }, { items: [{ qty: 'x' }] }, ['items.0.qty:integer']],
  [{ 'items[].qty': 'integer' }, { items: [{ qty: 'x' }] }, ['items.0.qty:integer']],
  [{ 'range[1]': 'integer' }, { range: ['x', 'y'] }, ['range.1:integer']],
  [{ 'grid[0][1]': 'required' }, { grid: [['x']] }, ['grid.0.1:required']],
  [{ 'tags[]': 'integer' }, { tags: ['x'], 'tags[]': 'x' }, ['tags.0:integer']],
  [{ 'tags\\[]': 'integer', 'a\\[0]': 'integer' }, { 'tags[]': 'x', 'a[0]': 'x' }, ['tags[]:integer', 'a[0]:integer']],
  [{ 'items[0].qty': 'integer' }, { items: [{ qty: 'x' }] }, ['items.0.qty:integer']],
  [{ 'r[*].a': 'lte:r[*].b', 'r[*].b': 'integer' }, { r: [{ a: 2, b: 1 }] }, ['r.0.a:lte']],
]);

const period = { start: 'date', end: 'date|after:start?', min: 'integer', max: 'integer|gte:min?' };

table('a comparison with `?`', [
  [period, { end: '2030-01-01', max: 1 }, { end: '2030-01-01', max: 1 }],
  [period, { start: '', end: '2030-01-01' }, { end: '2030-01-01' }],
  [period, { start: '2031-01-01', end: '2030-01-01', min: 2, max: 1 }, ['end:after', 'max:gte']],
]);

it('a comparison without `?` says that the other field is missing', () => {
  const { errors } = new Schema({ start: 'date', end: 'date|after:start' }).safeParse({ end: '2030-01-01' });
  expect(errors).toMatchObject([{ code: 'after', message: expect.stringMatching(/start.*missing|missing.*start/) }]);
});

it('a default that another rule reads is made once', () => {
  const next = vi.fn(() => next.mock.calls.length);
  const schema = new Schema({ copy: 'same:id', id: v.integer().default(next) });
  expect(schema.parse({ copy: 1 })).toEqual({ copy: 1, id: 1 });
  expect(next).toHaveBeenCalledOnce();
});

it("`validate` keeps async-validator's reading of descriptors that are nested by key", async () => {
  const schema = new Schema({ address: { city: { type: 'string', required: true } } });
  expect(await messagesOf(schema, {})).toEqual([]);
  expect(await messagesOf(new Schema(address), {})).toEqual(['address.city is required']);
});

it('`validate` with `keys` reads the output of the fields that it does not check', async () => {
  const schema = new Schema({ kind: 'trim|in:a', name: 'required_if:kind,b' });
  expect(await messagesOf(schema, { kind: ' b ' }, { keys: ['name'] })).toEqual(['name is required when kind is b']);
});

describe.each([
  ['frozen', Object.freeze],
  ['deeply frozen', deepFreeze],
  ['readonly', readonly],
  ['reactive', reactive],
])('a %s schema', (_name, wrap) => {
  it('works at every door, again and again', async () => {
    const warn = vi.spyOn(console, 'warn');
    const inner = wrap(new Schema({ n: 'required|integer' }));
    const schema = wrap(new Schema({ a: 'required|trim', b: { type: 'number' }, inner }, { labels: { a: 'A' } }));
    const input = { a: ' x', inner: { n: 1 } };
    for (let call = 0; call < 3; call++) {
      expect(schema.parse(input)).toEqual({ a: 'x', inner: { n: 1 } });
      expect(await schema.validate(input)).toEqual({ a: 'x', inner: { n: 1 } });
      expect(schema.safeParse({ inner: { n: 1 } }).errors[0].message).toBe('A is required');
      expect([schema.isValid({}), compile(schema).isValid(input), schema.partial().isValid({})]).toEqual([
        false,
        true,
        true,
      ]);
    }
    expect(warn.mock.calls.filter(([text]) => `${text}`.includes('Vue'))).toEqual([]);
    warn.mockRestore();
  });
});

it('a descriptor judges the default that a later rule gives', () => {
  const schema = new Schema({ a: [{ type: 'email' }, v.string().default('none')] });
  expect(schema.safeParse({}).errors?.map(({ code }) => code)).toEqual(['email']);
});
