import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { v } from '../../../src/builder.js';
import { compile } from '../../../src/compile.js';
import { formatResponse, parseRequest } from '../../../src/http.js';
import Schema, { optional, SchemaError } from '../../../src/index.js';
import { fromJSONSchema } from '../../../src/json-schema.js';
import { bare, withParsers } from './servers.js';

const list = v.array(v.object({ id: v.integer() }));

describe.each(Object.entries({ ...bare, ...withParsers }))('%s', (_, start) => {
  let server;
  beforeAll(async () => void (server = await start({ users: { body: list } }, {}, () => {})));
  afterAll(() => server.close());
  const post = async (body) => {
    const response = await fetch(`${server.url}/users/1`, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json' },
    });
    const answer = await response.json();
    return answer.errors ?? answer.body;
  };

  test('a body may be a list', async () => {
    expect(await post('[{"id":1,"admin":true}]')).toEqual([{ id: 1 }]);
    expect(await post('[{"id":1},{}]')).toEqual({ '1.id': ['1.id is required'] });
    expect(await post('{"id":1}')).toEqual({ body: ['input must be a list'] });
  });
});

test.each([
  [v.email(), '"a@b.co"', 'a@b.co'],
  [v.email().nullable(), 'null', null],
  [v.email(), '', 422],
  [list.optional(), '', undefined],
  [compile(list), '[{"id":1}]', [{ id: 1 }]],
  [list, new URLSearchParams('0[id]=1&1[id]=2'), [{ id: 1 }, { id: 2 }]],
  [v.object({ id: v.integer() }).transform(({ id }) => id), new URLSearchParams('id=1'), 1],
  [v.integer(), '9007199254740993', 400],
  [v.map('string', 'integer').coerce(), '{"a":9007199254740993}', 400],
  [v.bigint().coerce(), '9007199254740993', 400],
  [v.bigint().coerce(), '"9007199254740993"', 9007199254740993n],
  [fromJSONSchema({ type: 'array', items: { type: 'integer' } }), '[1]', [1]],
  [fromJSONSchema({ type: ['object', 'array'] }), '[]', []],
  [fromJSONSchema({ required: ['id'] }), '[]', 422],
])('a body of any type (%#)', async (rule, body, expected) => {
  const headers = typeof body === 'string' ? { 'content-type': 'application/json' } : {};
  const parsing = parseRequest(new Request('http://localhost', { method: 'POST', body, headers }), { body: rule });
  expect(
    await parsing.then(
      (it) => it.body,
      (error) => error.statusCode,
    ),
  ).toEqual(expected);
});

describe('formatResponse', () => {
  const rules = {
    id: 'integer',
    name: 'string|default:x',
    'home.zip': 'string',
    'rows.*.n': 'integer',
    at: 'date',
    note: optional('string'),
  };

  test('takes a builder, and sends what JSON lacks as what it has', () => {
    expect(formatResponse(list, [{ id: '1', secret: 1 }])).toEqual([{ id: 1 }]);
    const natives = { id: v.bigint(), tags: v.set(v.object({ n: v.integer() })), prices: v.map('string', v.number()) };
    const data = { id: 2n ** 64n, tags: new Set([{ n: '1', secret: 1 }]), prices: new Map([['a', '2']]) };
    expect(formatResponse(natives, data)).toEqual({ id: `${2n ** 64n}`, tags: [{ n: 1 }], prices: { a: 2 } });
    expect(formatResponse(natives, {}, { missing: 'fill' })).toEqual({ id: '0', tags: [], prices: {} });
    expect(() =>
      formatResponse(
        v.map([], []),
        new Map([
          [1, 1],
          ['1', 2],
        ]),
      ),
    ).toThrow(TypeError);
    expect(() => formatResponse(natives, { id: 1.5 })).toThrow('id must be a BigInt');
  });

  test('fills in a default of null, and goes by the rule before a catch', () => {
    const fields = {
      a: v.string().default(null),
      b: v.bigint().default(null),
      c: v.int().min(9).catch(9),
      d: v.bigint().catch(0n),
    };
    expect(formatResponse(fields, { c: '7' }, { missing: 'fill' })).toEqual({ a: null, b: null, c: 7, d: '0' });
  });

  test("under unknown: 'keep' has the keys with no rule, at every depth", () => {
    const data = {
      id: '1',
      more: { at: new Date(0), big: 1n },
      home: { zip: 5, city: null },
      rows: [{ n: '1', m: '2' }],
    };
    expect(formatResponse(rules, data, { unknown: 'keep' })).toEqual({
      id: 1,
      name: 'x',
      more: { at: '1970-01-01T00:00:00.000Z', big: '1' },
      home: { zip: '5', city: null },
      rows: [{ n: 1, m: '2' }],
    });
  });

  test("but none that a record's toJSON hides", () => {
    const record = { id: '1', password: 'secret', toJSON: () => ({ id: '1', shown: true }) };
    for (const fields of [{ id: 'integer' }, { id: 'integer', '*': [] }])
      expect(formatResponse(fields, record, { unknown: 'keep' })).toEqual({ id: 1, shown: true });
  });

  test("under missing: 'keep' leaves what is absent or null as it is", () => {
    const data = { id: '1', name: null, note: null, rows: [{}, null, { n: null }], secret: 1 };
    expect(formatResponse(new Schema(rules), data, { missing: 'keep' })).toStrictEqual({
      id: 1,
      name: null,
      note: null,
      rows: [{}, null, { n: null }],
    });
    expect(formatResponse({ id: 'integer|default:3' }, { id: ' ' }, { missing: 'keep' })).toStrictEqual({ id: null });
  });

  test.each([{ unknown: 'reject' }, { missing: true }])('refuses the options %j', (options) => {
    expect(() => formatResponse(rules, {}, options)).toThrow(SchemaError);
  });
});
