import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { INVISIBLE } from '../../src/rule/invisible.js';
import Schema, { anyOf, lazy, not, record, SchemaError, tuple, variant, when } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema, withJSONSchema } from '../../src/json-schema.js';
import { ajvFor, targets } from './support.js';

const field = (v, options?) => toJSONSchema({ v }, options).properties.v;

describe('input', () => {
  it('reads as a person would write it', () => {
    const schema = new Schema(
      {
        name: 'required|string|max:9',
        age: 'nullable|integer|gt:0',
        role: 'in:a,b|default:a',
        tags: 'array',
        'tags.*': 'boolean',
      },
      { unknown: 'reject', labels: { name: 'Name' } },
    );
    expect(toJSONSchema(schema)).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        name: { title: 'Name', type: 'string', pattern: `[^${INVISIBLE}]`, maxLength: 9 },
        age: { type: ['integer', 'null'], exclusiveMinimum: 0 },
        role: { enum: ['a', 'b'], default: 'a' },
        tags: { type: 'array', items: { type: 'boolean' } },
      },
      required: ['name'],
      additionalProperties: false,
    });
  });

  it('is spelt for each target', () => {
    const openApi = { target: 'openapi-3.0' };
    expect(field('nullable|integer|gt:0', openApi)).toEqual({
      type: 'integer',
      nullable: true,
      minimum: 0,
      exclusiveMinimum: true,
    });
    expect(field('array', openApi)).toEqual({ type: 'array', items: {} });
    expect(field(tuple('string'))).toMatchObject({ prefixItems: [{ type: 'string' }], minItems: 1, maxItems: 1 });
    expect(field(tuple('string'), { target: 'draft-07' })).toMatchObject({ items: [{ type: 'string' }] });
  });

  it.each([
    ['required|trim|email', ['a@b.co'], [' ', 'a@b.c']],
    ['url', ['https://example.com/a?b'], ['ftp://example.com']],
    ['trim|string|min:2', ['a b'], [' a']],
    ['regex:/^[a-c]x$/i', ['AX', 'bx'], ['dx']],
    ['regex:/^.$/', ['a'], ['😀']],
    ['array|distinct', [[1, 2], ['1']], [[1, '1']]],
    [{ type: 'email', max: 6 }, ['a@b.co', null], ['a', 'ab@c.co']],
    [['string', not('in:a')], ['b'], ['a']],
    [
      variant('kind', { a: { n: 'required|integer' }, b: {} }),
      [{ kind: 'a', n: 1 }, { kind: 'b' }],
      [{ kind: 'a' }, {}],
    ],
    [
      fromJSONSchema({ properties: { a: { oneOf: [{ format: 'email', type: 'string' }, { type: 'integer' }] } } }),
      [{ a: 'a@b.co' }],
      [{ a: 'a' }],
    ],
  ])('%j', (v, valid, invalid) => {
    for (const target of targets) {
      const accepts = ajvFor(toJSONSchema({ v }, { target }), target);
      expect([valid, invalid].map((values) => values.filter((it) => accepts({ v: it })))).toEqual([valid, []]);
    }
  });

  it('names a key as it is', () => {
    expect(Object.keys(toJSONSchema({ 'a\\.b': 'string', ['__proto__']: 'string' }).properties)).toEqual([
      'a.b',
      '__proto__',
    ]);
  });

  it('knows the keys of every rule for an object', () => {
    const schema = new Schema({ v: new Schema({ a: 'integer' }), 'v.b': 'integer' }, { unknown: 'reject' });
    const accepts = ajvFor(toJSONSchema(schema));
    expect([accepts({ v: { a: 1, b: 1 } }), accepts({ v: { c: 1 } })]).toEqual([true, false]);
  });

  it.each(['draft-2020-12', 'draft-07'])('writes recursion for %s', (target) => {
    const tree = new Schema({ name: 'required|string', 'children.*': lazy(() => tree) });
    const nested = anyOf('integer', ['array', { type: 'array', defaultField: lazy(() => nested) }]);
    const cyclic = { type: 'object', fields: {} };
    cyclic.fields = { next: cyclic };
    const accepts = ajvFor(toJSONSchema({ tree, nested, cyclic }, { target }), target);
    const valid = { tree: { name: 'a', children: [{ name: 'b' }] }, nested: [[1]], cyclic: { next: { next: {} } } };
    const changes = [
      {},
      { tree: { name: 'a', children: [{}] } },
      { nested: [['a']] },
      { cyclic: { next: { next: 1 } } },
    ];
    expect(changes.map((it) => accepts({ ...valid, ...it }))).toEqual([true, false, false, false]);
    expect(() => toJSONSchema(tree, { target: 'openapi-3.0' })).toThrow('holds no definitions');
  });

  it('finds the same text lower or upper case as the rules do', () => {
    const [lower, upper] = ['lowercase', 'uppercase'].map((rule) => new RegExp(field(rule).pattern, 'u'));
    const all = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
    expect(
      all.filter((it) => (lower.test(it) && it !== it.toLowerCase()) || (upper.test(it) && it !== it.toUpperCase())),
    ).toEqual([]);
  });
});

it('describes the output', () => {
  expect(toJSONSchema({ n: 'coerce|integer|default:1', s: 'trim|string|min:2' }, { io: 'output' })).toMatchObject({
    properties: { n: { type: 'integer' }, s: { type: 'string', minLength: 2 } },
    required: ['n'],
  });
});

describe('what cannot be expressed', () => {
  const never = () => expect.unreachable();

  it.each([
    ['string|same:b', 'same'],
    ['string|required_without:b', 'required_without'],
    ['string|iban', 'iban'],
    ['string|regex:/é/i', 'regex'],
    [['string', { validator: never }], 'validator'],
    [['string', when(never, 'required')], 'when'],
    [['string', z.string()], 'schema'],
    [['string', not('email')], 'email'],
  ])('%j throws, or is left out', (rule, name) => {
    expect(() => toJSONSchema({ 'a.v': rule })).toThrow(SchemaError);
    expect(() => toJSONSchema({ 'a.v': rule })).toThrow(`Rule "${name}" of field "a.v"`);
    const { properties, required } = toJSONSchema({ v: rule }, { unsupported: 'omit' });
    expect([properties, required]).toEqual([{ v: { type: 'string' } }, undefined]);
  });

  it('includes refinements, transforms, inexact steps and keys in OpenAPI', () => {
    expect(() => toJSONSchema(new Schema({}).refine(never))).toThrow('Rule "refine" of the schema');
    expect(() => field({ transform: String })).toThrow('Rule "transform"');
    expect(() => field('number|multiple_of:0.1')).toThrow('Rule "multiple_of"');
    expect(() => field(record('slug', 'string'), { target: 'openapi-3.0' })).toThrow('Rule "record"');
    expect(() => field('string', { target: 'draft-04' })).toThrow('Option "target"');
  });
});

it('withJSONSchema adds Standard JSON Schema to a copy', () => {
  const schema = new Schema({ n: 'integer|default:1' });
  const { jsonSchema, validate } = withJSONSchema(schema)['~standard'];
  expect(jsonSchema.input({ target: 'draft-07' })).toEqual(toJSONSchema(schema, { target: 'draft-07' }));
  expect(jsonSchema.output({ target: 'draft-2020-12' }).required).toEqual(['n']);
  expect(() => jsonSchema.input({ target: 'draft-04' })).toThrow(SchemaError);
  expect(validate({})).toEqual({ value: { n: 1 } });
  expect(schema['~standard']).not.toHaveProperty('jsonSchema');

  const { input } = withJSONSchema(new Schema({ v: 'iban' }))['~standard'].jsonSchema;
  expect(input({ target: 'openapi-3.0', libraryOptions: { unsupported: 'omit' } }).type).toBe('object');
});

it('withJSONSchema leaves a refinement out in the plain style', () => {
  const schema = new Schema({ v: 'email' }).refine(() => true);
  const input = (options?) => withJSONSchema(schema, options)['~standard'].jsonSchema.input({ target: 'draft-07' });
  expect(input({ style: 'plain' }).properties).toEqual({ v: { type: 'string', format: 'email' } });
  expect(() => input()).toThrow('Rule "refine"');
  expect(() => input({ style: 'plain', unsupported: 'throw' })).toThrow('Rule "refine"');
});

it.each([
  ['array|coerce', 'a'],
  ['integer|coerce', '1'],
  ['trim|max:1', ' a '],
  ['to_lower|in:a', 'A'],
])('the output schema of a record whose keys meet %s takes the key %j as it was given', (rule, key) => {
  const schema = new Schema({ v: record(rule, 'integer') });
  const data = schema.parse({ v: { [key]: 1 } });
  expect(data).toEqual({ v: { [key]: 1 } });
  expect(ajvFor(toJSONSchema(schema, { io: 'output' }))(data)).toBe(true);
});

it('the output schema takes the empty text that trim leaves, where an earlier branch drops a given one', () => {
  const schema = new Schema({ v: anyOf('integer', 'trim') });
  expect([schema.parse({ v: '' }), schema.parse({ v: ' ' })]).toEqual([{}, { v: '' }]);
  expect(ajvFor(toJSONSchema(schema, { io: 'output' }))({ v: '' })).toBe(true);
});
