import { describe, expect, it } from 'vitest';
import { toSchema } from '../../src/adapter/to-schema.js';
import Schema, { optional, SchemaError } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';

const field = (v, options?) => fromJSONSchema({ type: 'object', properties: { v }, required: ['v'] }, options);
const issues = (schema, input) => schema.safeParse(input).errors?.map(({ field, code }) => `${field}:${code}`) ?? [];
const messages = (schema, input) => schema.safeParse(input).errors.map(({ message }) => message);

describe('keywords', () => {
  it.each([
    [{}, [null, '', ' ', [], 0], [undefined]],
    [{ type: 'string', minLength: 1 }, [' ', '😀'], ['', null, 1]],
    [{ minLength: 2 }, [1, null, [], 'ab'], ['', '😀']],
    [{ type: 'integer' }, [1, 1e30], ['', '1', 1.5, NaN]],
    [{ type: 'string', nullable: true }, [null, ''], [1]],
    [{ type: 'string', nullable: true, enum: ['a'] }, ['a'], [null, '']],
    [{ nullable: true, allOf: [{ type: 'string' }] }, [null, 'a'], [1]],
    [{ enum: [1, { a: [1], b: null }] }, [1, { b: null, a: [1] }], ['1', true, { a: [1] }]],
    [{ minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false }, [2, 'a'], [1, 3]],
    [{ multipleOf: 0.01 }, [19.99], [0.001]],
    [{ pattern: '^a/b|,\\_$' }, ['a/b', ',_'], ['', 'b']],
    [{ items: [{ type: 'string' }], additionalItems: false }, [[], ['a']], [[1], ['a', 'b']]],
    [{ items: { type: 'string' } }, [['']], [[undefined], [null]]],
    [{ contains: { const: 1 } }, [[2, 1], 'a'], [[], [2]]],
    [{ contains: { const: 1 }, minContains: 0, maxContains: 1 }, [[], [1, 2]], [[1, 1]]],
    [
      { dependencies: { a: ['b'], c: { maxProperties: 1 } } },
      [{ a: 1, b: null }, { c: 1 }],
      [{ a: 1 }, { c: 1, d: 1 }],
    ],
    [{ oneOf: [{ type: 'null' }, { minimum: 1 }] }, [1], [null, 0]],
    [{ format: 'date' }, ['2024-02-29', 5], ['', '2023-02-29', '2024-02-29T00:00:00Z']],
    [{ format: 'email' }, ['a@b.co', 'a@[IPv6:2001:db8::1]'], ['', 'é@b.co', 'a@[1.2.3.256]']],
    [
      { format: 'uri' },
      ['urn:a:b', 'https://u@[::1]:1/a?b#c', 'file:///a'],
      ['', '/a', 'a:b c', 'a://b:c', 'a:%g0', 'a:#b#c'],
    ],
    [{ type: 'integer', format: 'int32' }, [2 ** 31 - 1], [2 ** 31]],
  ])('%j', (schema, valid, invalid) => {
    const passes = (v) => field(schema).isValid({ v });
    expect([valid.filter(passes), invalid.filter(passes)]).toEqual([valid, []]);
  });
});

describe('issues', () => {
  const order = fromJSONSchema({
    type: 'object',
    required: ['id', 'lines'],
    additionalProperties: false,
    properties: {
      id: { type: 'string', title: 'Order %s' },
      note: { anyOf: [{ type: 'null' }, { type: 'string' }] },
      lines: { type: 'array', items: { $ref: '#/$defs/a~1b%20c' } },
    },
    $defs: { 'a/b c': { type: 'object', properties: { count: { type: 'integer', minimum: 1, title: 'Count' } } } },
  });
  const input = { note: 5, lines: [{ count: 0 }], extra: 1 };

  it('have codes, paths and titles', () => {
    expect(order.safeParse(input).errors).toMatchObject([
      { path: ['note'], code: 'string', message: 'note must be text' },
      { path: ['lines', 0, 'count'], code: 'min', message: 'Count cannot be less than 1', params: { min: 1 } },
      { path: ['extra'], code: 'unknown_key', message: 'extra is not allowed' },
      { path: ['id'], code: 'required', message: 'Order %s is required' },
    ]);
  });

  it('are the same in validate, which can pick keys', async () => {
    const { errors } = await order.validate(input).catch((error) => error);
    expect(errors.map(({ message }) => message)).toEqual(messages(order, input));
    await expect(order.validate({ id: 'a', note: 5 }, { keys: ['id'] })).resolves.toEqual({ id: 'a', note: 5 });
  });

  it('keep their titles in another schema', () => {
    expect(messages(new Schema({ order, old: optional(order) }), { order: { lines: [] } })).toEqual([
      'Order %s is required',
    ]);
  });

  it('come from the branch that the tag names', () => {
    const branch = (kind, key) => ({ type: 'object', properties: { kind: { const: kind } }, required: ['kind', key] });
    expect(issues(field({ oneOf: [branch('a', 'x'), branch('b', 'y')] }), { v: { kind: 'b', x: 1 } })).toEqual([
      'v.y:required',
    ]);
    expect(issues(field({ oneOf: [{}, {}] }), { v: 1 })).toEqual(['v:one_of']);
  });

  it('follow pick and extend', () => {
    expect(issues(order.pick('id'), { id: 'a' })).toEqual([]);
    expect(issues(order.extend({ tag: 'string' }), { id: 'a', lines: [], tag: 'a', x: 1 })).toEqual(['x:unknown_key']);
  });
});

describe('data', () => {
  it('is kept as it is, with no defaults', () => {
    const input = { v: { a: '', b: null, more: [1] }, other: 1 };
    expect(field({ properties: { a: {}, b: {}, c: { default: 1 } } }).parse(input)).toEqual(input);
  });

  it.each(['__proto__', 'a.b', '*', 'constructor', '', '0', 'a\\b'])('may have the key "%s"', async (key) => {
    const document = { properties: { [key]: { type: 'integer' } }, required: [key], additionalProperties: false };
    for (const [schema, wrap] of [
      [fromJSONSchema(document), (it) => it],
      [field(document), (v) => ({ v })],
    ]) {
      expect(JSON.stringify(schema.parse(wrap({ [key]: 1 })))).toBe(JSON.stringify(wrap({ [key]: 1 })));
      for (const input of [{}, { [key]: 'a' }, { [key]: 1, x: 1 }, { a: { b: 1 } }].map(wrap)) {
        expect(schema.isValid(input)).toBe(false);
        await expect(schema.validate(input)).rejects.toThrow();
      }
    }
  });

  it('must be an object', () => {
    expect(issues(fromJSONSchema({ additionalProperties: true }), [])).toEqual([':object']);
  });

  it('is converted under coerce, and then checked', () => {
    const document = {
      properties: { n: { allOf: [{ minimum: 3 }, { type: 'integer' }] } },
      not: { properties: { n: { const: 4 } } },
    };
    const schema = toSchema(fromJSONSchema(document), { coerce: true });
    expect(schema.parse({ n: '5' })).toEqual({ n: 5 });
    expect(['2', '4'].map((n) => issues(schema, { n }))).toEqual([['n:min'], [':not']]);
  });
});

describe('recursion', () => {
  const branch = (key) => ({ type: 'object', properties: { next: { $ref: '#/$defs/node' } }, required: [key] });
  const list = fromJSONSchema({ $ref: '#/$defs/node', $defs: { node: { oneOf: [branch('a'), branch('b')] } } });
  const nest = (depth, end) => Array.from({ length: depth }).reduce((next) => ({ b: 1, next }), end);

  it('does not double the work at each union', () => {
    expect(list.isValid(nest(60, { a: 1 }))).toBe(true);
    expect(list.safeParse(nest(60, {})).success).toBe(false);
  });

  it('stops at the greatest depth', () => {
    const cyclic = { b: 1, next: {} };
    cyclic.next = cyclic;
    for (const input of [nest(100_000, {}), cyclic])
      expect(list.safeParse(input).errors).toMatchObject([{ code: 'max_depth' }]);
  });

  it('takes a document whose references are already objects', () => {
    const tree = { type: 'object', properties: {} };
    tree.properties = { child: tree };
    expect(issues(fromJSONSchema(tree), { child: { child: 1 } })).toEqual(['child.child:object']);
  });

  it('reads # below an $id as that schema', () => {
    const v = { $id: 'urn:v', $ref: '#/$defs/a', $defs: { a: { type: 'string' } } };
    const schema = fromJSONSchema({ properties: { v }, $defs: { a: { type: 'number' } } });
    expect([schema.isValid({ v: 'a' }), schema.isValid({ v: 1 })]).toEqual([true, false]);
  });
});

describe('refusals', () => {
  it.each([
    [{ unevaluatedProperties: false }, '"unevaluatedProperties" at #/properties/v is not supported'],
    [{ items: { minlength: 1 } }, '"minlength" at #/properties/v/items is not supported'],
    [{ format: 'colour' }, '"format" at #/properties/v is not supported with "colour"'],
    [{ $ref: 'other.json' }, 'finds no document at "other.json"'],
    [{ $ref: '#/constructor' }, 'finds no schema'],
    [{ anyOf: [{ $ref: '#/properties/v' }] }, 'leads back to itself'],
    [{ minLength: '1' }, 'must be a whole number'],
    [{ type: 'text' }, '"type" at #/properties/v must be'],
    [{ required: true }, 'must be a list of names'],
    [{ pattern: '\\Aa' }, 'not a JavaScript regular expression'],
    [{ not: 5 }, '#/properties/v/not must be an object or a boolean'],
  ])('%j', (schema, message) => {
    expect(() => field(schema)).toThrow(SchemaError);
    expect(() => field(schema)).toThrow(message);
  });

  it('wants a schema', () => {
    expect(() => fromJSONSchema(null)).toThrow(SchemaError);
  });

  it('passes over annotations, and what it is told to ignore', () => {
    const v = { 'x-order': 1, description: 'a', enumNames: [], format: 'duration', type: 'string' };
    expect(field(v, { ignore: ['enumNames', 'format:duration'] }).isValid({ v: 'a' })).toBe(true);
  });
});

it('a property that says required: true is required', () => {
  const name = { type: 'string', required: true };
  const properties = { name, alias: { $ref: '#/properties/name' }, note: { type: 'string', required: false } };
  const { errors } = fromJSONSchema({ type: 'object', properties }).safeParse({});
  expect(errors?.map(({ field, code }) => `${field}:${code}`)).toEqual(['name:required', 'alias:required']);
});
