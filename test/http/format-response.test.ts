import dayjs from 'dayjs';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { formatResponse } from '../../src/http.js';
import Schema, { anyOf, lazy, optional, record, tuple, variant, when } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';
import { fromLaravel } from '../../src/laravel.js';

const ISO = '2024-03-05T08:00:00.000Z';
const fill = { missing: 'fill' };
const format = (rule, v, options?) => formatResponse({ v: rule }, { v }, options).v;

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
])("under missing: 'fill', a missing %j is %j", (rule, empty) => {
  expect(format(rule, undefined, fill)).toEqual(empty);
  expect(format(rule, null, fill)).toEqual(empty);
});

test.each([
  ['integer', '42', 42],
  ['integer', 42n, 42],
  ['integer', ' ', undefined],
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
  ['nullable|integer', undefined, undefined],
  [{ type: 'number', transform: (it) => it.length }, 'abc', 3],
  [tuple('integer', optional('string')), ['1'], [1]],
  [tuple('integer'), ['1', 'secret'], [1]],
  [record('string', 'integer'), new Map([['a', '1']]), { a: 1 }],
  [anyOf('integer', new Schema({ a: 'integer' })), { a: 1, secret: 2 }, { a: 1 }],
  [variant('k', { a: { x: 'integer' }, b: { y: 'string' } }), { k: 'a', y: 'secret' }, { k: 'a' }],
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
  [variant('k', { a: {} }), { k: 'z' }, 'v.k must be'],
  ['object', Promise.resolve({}), 'await'],
])('throws (%#)', (rule, value, message) => expect(() => format(rule, value)).toThrow(message));

test('drops keys with no rule at every level, whatever the options, and leaves the data alone', () => {
  const rules = { id: 'integer', 'pets.*.name': 'string', 'address.city': 'string', 'tags.*': 'string' };
  const schema = new Schema(rules, { unknown: 'keep' }).refine(() => false);
  const data = Object.freeze({ id: '1', hash: 'x', pets: Object.freeze([Object.freeze({ name: 'Rex', chip: 1 })]) });
  const expected = { id: 1, pets: [{ name: 'Rex' }] };
  expect(formatResponse(schema, data)).toEqual(expected);
  expect(formatResponse(schema, data, fill)).toEqual({ ...expected, address: { city: '' }, tags: [] });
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
  expect(formatResponse({ name: 'string', toString: 'string' }, new User())).toEqual({ name: 'Ada' });
});

test('recursive rules end where the data does, and a cycle throws', () => {
  const node = new Schema({ id: 'integer', next: ['nullable', lazy(() => node)] });
  expect(formatResponse(node, { id: '1', next: { x: 1 } }, fill)).toEqual({ id: 1, next: { id: 0, next: null } });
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

describe('nothing is invented', () => {
  test.each([
    'required|number',
    'present|string',
    v.number(),
    v.number().nullable(),
    { type: 'number', required: true },
    new Schema({ a: 'integer' }),
    anyOf('required|integer', 'required|string'),
    v.bigint(),
    z.number(),
  ])('a missing field that is required throws (%#)', (rule) =>
    expect(() => format(rule, undefined)).toThrow(/^Cannot format the response: v\b/),
  );

  test.each([
    'number',
    'sometimes|required|number',
    'required_with:w|number',
    v.number().optional(),
    v.set(v.number()).optional(),
    { type: 'number' },
    optional(new Schema({ a: 'required' })),
  ])('one that is not stays out, and so does its null (%#)', (rule) => {
    for (const data of [{}, { v: null }]) expect(formatResponse({ v: rule }, data)).toStrictEqual({});
  });

  test.each([null, undefined, 'text', []])('the record %j throws', (data) => {
    for (const options of [{}, { missing: 'keep' }])
      for (const rules of [{ id: 'integer' }, v.object({ id: v.int().optional() })])
        expect(() => formatResponse(rules, data, options)).toThrow(TypeError);
  });

  test('required asks only that a value be there', () => {
    expect([format('required|string', ''), format('required|array', [])]).toEqual(['', []]);
    expect(() => format('required|number', null)).toThrow('v is required');
    expect(() => formatResponse({ 'a.b': 'required' }, {})).toThrow('a.b is required');
    expect(() => formatResponse({ 'a.*': 'integer' }, { a: [1, null] })).toThrow('a.1 is required');
    expect(formatResponse({ id: 'required|integer' }, null, fill)).toEqual({ id: 0 });
  });

  test("the error names the field, whatever the field's label and messages", () => {
    const schema = new Schema({ n: { rule: 'required|integer', message: 'Oops' } }, { labels: { n: 'Count' } });
    expect(() => formatResponse(schema, { n: 'x' })).toThrow('response: n: Count must be a whole number');
  });
});

describe('nothing leaks', () => {
  const joined = { name: 'admin', apiKey: 'secret' };

  test.each([
    'in:admin,user',
    'not_in:root',
    'required',
    'max:20',
    'nullable|accepted',
    v.enum(['admin']),
    v.literal('admin'),
    { type: 'enum', enum: ['admin'] },
    { required: true },
    anyOf('in:admin', 'integer'),
  ])('rules for one value do not send a record (%#)', (rule) => {
    for (const value of [joined, [joined], new Set([joined]), new Map(Object.entries(joined))])
      for (const options of [{}, fill, { unknown: 'keep' }])
        expect(() => format(rule, value, options)).toThrow('response: v ');
  });

  test.each([{ enum: ['admin'] }, { maxLength: 9 }, { type: ['string', 'integer'] }, { properties: { name: {} } }])(
    'nor does the document %j',
    (role) => {
      expect(() => formatResponse(fromJSONSchema({ properties: { role } }), { role: [joined] })).toThrow(
        'response: role ',
      );
    },
  );

  test("nor do Laravel's rules, or the fields of a descriptor", () => {
    expect(() => formatResponse(fromLaravel({ role: 'required|in:admin' }), { role: joined })).toThrow(
      'response: role ',
    );
    expect(() => format({ fields: { name: { type: 'string' } } }, [joined])).toThrow('v must be an object');
  });

  test.each(['object', 'required|object', []])('%j sends a value whole', (rule) =>
    expect(format(rule, joined)).toEqual(joined),
  );

  test('a field that is prohibited or excluded stays out', () => {
    const rules = { hash: 'prohibited', email: 'exclude_if:hidden,true|string', name: 'string' };
    expect(formatResponse(rules, { hash: 'x', email: 'a@b.c', hidden: true, name: 'Ada' })).toEqual({ name: 'Ada' });
  });

  test("a key that a record's rule refuses throws", () => {
    expect(() => format(record('in:name', 'string'), joined)).toThrow('v.apiKey');
  });

  test('a wildcard sees only the keys that toJSON gives', () => {
    expect(formatResponse({ '*': 'string' }, { ...joined, toJSON: () => ({ name: 'a…' }) })).toEqual({ name: 'a…' });
  });
});

describe('dates', () => {
  const tokyo = { timeZone: 'Asia/Tokyo' };
  const late = new Date('2024-03-05T20:30:00Z');

  test.each([
    ['date_format:Y-m-d', '2024-03-06'],
    ['coerce|date|date_format:d/m/Y H:i', '06/03/2024 05:30'],
    ['date_format:U', '1709670600'],
    ['time', '05:30:00'],
    ['datetime', late.toISOString()],
  ])('%s writes a Date in its format, so that the response keeps the rules', (rule, text) => {
    const schema = new Schema({ at: rule }, tokyo);
    expect([formatResponse(schema, { at: late }), schema.isValid({ at: text })]).toEqual([{ at: text }, true]);
    expect(formatResponse(schema, { at: text })).toEqual({ at: text });
  });

  test("so do imported formats, Laravel's, and the dates of a library", () => {
    const text = (format) => ({ type: 'string', format });
    const schema = fromJSONSchema({ properties: { day: text('date'), time: text('time') } }, tokyo);
    expect(formatResponse(schema, { day: late, time: late })).toEqual({ day: '2024-03-06', time: '05:30:00+09:00' });
    expect(formatResponse(fromLaravel({ at: 'date_format:Y-m-d' }, tokyo), { at: late })).toEqual({ at: '2024-03-06' });
    expect(format('date_format:Y-m-d', dayjs(late))).toBe('2024-03-05');
  });

  test('wall-clock text is read in the zone of the schema', () => {
    for (const at of ['date', v.date(), { type: 'date' }])
      expect(formatResponse(new Schema({ at }, tokyo), { at: '2024-03-06 05:30' })).toEqual({ at: late.toISOString() });
  });
});

describe('a union reads a value as any field does', () => {
  class Card {
    #number = 7n;
    get kind() {
      return 'card';
    }
    get number() {
      return this.#number;
    }
    get isLong() {
      return this.#number > 5n;
    }
    cvc = 'secret';
    note = null;
  }
  const card = { kind: 'required|in:card', number: 'required|integer', note: 'string' };
  const document = (kind) => ({
    type: 'object',
    required: ['kind'],
    additionalProperties: false,
    properties: { kind: { const: kind }, number: { type: 'integer' } },
  });

  test.each([
    anyOf(new Schema({ kind: 'required|in:cash' }), new Schema(card)),
    v.union([v.object({ kind: v.literal('cash') }).strict(), v.object(card).strict()]),
    variant('kind', { cash: {}, card }),
    fromJSONSchema({ oneOf: [document('cash'), document('card')] }),
    v.object(card).transform(({ kind, number }) => ({ kind, number })),
    new Schema({ kind: 'string', number: when({ isLong: true }, 'integer', 'string') }),
  ])('getters and bigints (%#)', (rule) => expect(format(rule, new Card())).toEqual({ kind: 'card', number: 7 }));

  test('a branch that takes the value as it is comes before one that would convert it', () => {
    expect([format(anyOf('integer', 'string'), '007'), format(anyOf('string', 'integer'), 7)]).toEqual(['007', 7]);
    expect(format(anyOf('boolean', 'integer'), '7')).toBe(7);
    expect(format(anyOf('integer', 'string'), 2n ** 64n)).toBe(`${2n ** 64n}`);
    expect(format(anyOf('integer', 'nullable|string'), null)).toBe(null);
  });
});

test('the default of a set, a map or a bigint is sent', () => {
  const rules = {
    a: v.set(v.string()).default(() => new Set(['x'])),
    b: v.map('string', v.int()).default(() => new Map([['x', 1]])),
    c: v.bigint().default(5n),
  };
  expect(formatResponse(rules, {})).toEqual({ a: ['x'], b: { x: 1 }, c: '5' });
});

test('a transform runs once, and gets what parse would give it', () => {
  const seen = [];
  const rule = v.union([v.int(), v.object({ at: v.date() }).transform((it) => (seen.push(it), it.at))]);
  expect([format(rule, { at: new Date(ISO), x: 1 }), seen]).toEqual([ISO, [{ at: new Date(ISO) }]]);
});

describe('a secret stays in', () => {
  const user = { id: 1, apiKey: 'secret' };

  test.each(['exclude', 'exclude_if:id,1|string', 'exclude_unless:id,2', 'exclude_with:id', 'missing'])(
    "under Laravel's %s",
    (apiKey) => expect(formatResponse(fromLaravel({ id: 'integer', apiKey }), user)).toEqual({ id: 1 }),
  );

  test("in the rows that Laravel's condition holds for", () => {
    const rules = fromLaravel({ 'rows.*.id': 'integer', 'rows.*.apiKey': 'exclude_if:rows.*.id,1' });
    expect(formatResponse(rules, { rows: [user, { ...user, id: 2 }] })).toEqual({
      rows: [{ id: 1 }, { ...user, id: 2 }],
    });
  });

  test("where Laravel's array lists its keys", () =>
    expect(formatResponse(fromLaravel({ user: 'array:id' }), { user })).toEqual({ user: { id: 1 } }));

  test('below a transform, if it is writeOnly', () => {
    const rule = fromJSONSchema({ properties: { id: {}, apiKey: { writeOnly: true } } });
    expect(
      formatResponse(
        v.object({ user: rule }).transform((it) => it),
        { user },
      ),
    ).toEqual({ user: { id: 1 } });
  });

  test.each([new Schema({ roles: 'array|in:admin' }), fromLaravel({ roles: 'array|in:admin' })])(
    'a list of listed values',
    (rules) => {
      expect(formatResponse(rules, { roles: ['admin'] })).toEqual({ roles: ['admin'] });
      expect(() => formatResponse(rules, { roles: [user] })).toThrow('roles holds other values');
    },
  );
});

test.each([
  ['integer|date_format:U', 1709681400, 1709681400],
  ['integer|date_format:U', new Date(1709681400e3), 1709681400],
  ['date_format:Y-m-d', '2024-03-05 23:00:00', '2024-03-05'],
  ['date_format:Y-m-d', '2024-03-05T23:00:00Z', '2024-03-06'],
  ['date_format:d/m/Y', '2024-03-05', '05/03/2024'],
  ['time', '10:30', '10:30'],
  ['datetime', '2024-03-05 17:00:00', ISO],
  ['datetime', '2024-03-05T17:00:00+09:00', '2024-03-05T17:00:00+09:00'],
])('in Tokyo, %s writes %j so that the rule passes it', (at, given, sent) => {
  expect(formatResponse(new Schema({ at }, { timeZone: 'Asia/Tokyo' }), { at: given })).toEqual({ at: sent });
});
