import { describe, expect, it } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { toAntdRules } from '../../src/forms.js';
import Schema, { anyOf, optional, record, SchemaError, variant, when } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';
import { codesOf, errorsOf } from '../support/outcomes.js';

/** The issues of `safeParse`, once every other kind of call has agreed on the verdict. */
async function issues(schema, input) {
  const result = schema.safeParse(input);
  const compiled = compile(schema);
  expect(compiled.safeParse(input)).toEqual(result);
  const validated = !(await errorsOf(schema, input, { suppressWarning: true })).length;
  expect([schema.isValid(input), compiled.isValid(input), validated]).toEqual(Array(3).fill(result.success));
  return codesOf(result);
}

describe('a path checks the value that the rules above it made', () => {
  const size = 'coerce|integer';

  it.each([
    ['a schema', new Schema({ size })],
    ['fields', { type: 'object', fields: { size } }],
    ['a union', anyOf('string', new Schema({ size }))],
    ['a variant', variant('kind', { all: { size } })],
    ['a record', record('string', anyOf(size, 'alpha'))],
  ])('in %s', async (_, page) => {
    const schema = new Schema({ page, 'page.size': 'max:100' });
    expect(await issues(schema, { page: { kind: 'all', size: '5000' } })).toEqual(['page.size:max']);
    expect(schema.parse({ page: { kind: 'all', size: '50' } }).page.size).toBe(50);
  });

  it('further down', async () => {
    const schema = new Schema({
      a: new Schema({ b: new Schema({ size }) }),
      'a.b.size': 'max:100',
      'a.b.c': 'required',
    });
    expect(await issues(schema, { a: { b: { size: '5000', c: 1 } } })).toEqual(['a.b.size:max']);
    expect(schema.parse({ a: { b: { size: '50', c: 1 } } })).toEqual({ a: { b: { size: 50, c: 1 } } });
  });

  it('in a list', async () => {
    const schema = new Schema({ ids: v.array(v.integer().coerce()), 'ids.*': 'max:10' });
    expect(await issues(schema, { ids: ['5', '50'] })).toEqual(['ids.1:max']);
  });

  it('which may be a default', async () => {
    const schema = new Schema({ a: new Schema({ b: 'default:x' }), 'a.b': { required: true, len: 2 } });
    expect(await issues(schema, { a: {} })).toEqual(['a.b:size']);
  });

  it('so JSON Schema has one schema for the value', () => {
    const schema = new Schema({ a: new Schema({ b: 'string|max:5' }), 'a.b': 'required|min:2' });
    expect(toJSONSchema(schema).properties.a.properties.b).toMatchObject({
      type: 'string',
      minLength: 2,
      maxLength: 5,
    });
  });
});

describe("a list's rules compare its items after their modifiers", () => {
  it.each(['to_lower', anyOf('integer', 'to_lower'), when(() => true, 'to_lower')])('%#', async (item) => {
    const schema = (roles) => new Schema({ roles, 'roles.*': item });
    expect(await issues(schema('array|not_in:admin'), { roles: ['ADMIN'] })).toEqual(['roles:not_in']);
    expect(await issues(schema('not_in:admin'), { roles: ['ADMIN'] })).toEqual(['roles:not_in']);
    expect(await issues(schema('array|in:guest'), { roles: ['GUEST'] })).toEqual([]);
    expect(await issues(schema('array|distinct'), { roles: ['a', 'A'] })).toEqual(['roles:distinct']);
  });

  it.each(['in:a', 'not_in:a', 'distinct'])('so JSON Schema cannot say what %s takes', (rule) => {
    const schema = (item) => new Schema({ roles: `array|${rule}`, 'roles.*': item }, { coerce: true });
    expect(() => toJSONSchema(schema('string|trim'))).toThrow(/"trim".*other rules see the value/);
    expect(toJSONSchema(schema('string'))).toMatchObject({ type: 'object' });
  });
});

describe('a top-level wildcard', () => {
  const schema = new Schema({ '*': 'trim', name: 'required|min:3', 'home.city': 'required' });

  it('still comes first in partial', async () => {
    expect(await issues(schema.partial(), { name: '  a' })).toEqual(['name:min']);
    expect(await issues(schema.partial(), { home: {} })).toEqual(['home.city:required']);
    expect(schema.partial().parse({ other: ' x ' })).toEqual({ other: 'x' });
  });

  it('is not dropped by pick', () => {
    expect(() => schema.pick('name')).toThrow(SchemaError);
    expect(() => schema.partial().pick('name')).toThrow('Cannot pick from a schema with a top-level *');
  });

  it('is, where it stands for additional properties', () => {
    const imported = fromJSONSchema({ properties: { a: {}, b: {} }, required: ['a'], additionalProperties: false });
    expect(imported.partial().pick('a').isValid({})).toBe(true);
    expect(codesOf(imported.partial().safeParse({ c: 1 }))).toEqual(['c:unknown_key']);
  });

  it('is no row for the dependencies of a field', () => {
    const rules = new Schema({ '*': 'trim', 'items.*.note': 'required_if:items.*.gift,true' });
    expect(toAntdRules(rules)['items.1.note'].dependencies).toEqual([['items', 1, 'gift']]);
  });
});

it('runs the rule of a name that only looks like a path once', async () => {
  expect(await errorsOf(new Schema({ 'price*': { required: true } }), { 'price*': '' })).toHaveLength(1);
});

it('keeps the null of a refined, nullable chain in partial under coerce', () => {
  const note = v
    .string()
    .nullable()
    .refine(() => true);
  expect(new Schema({ note }, { coerce: true }).partial().parse({ note: null })).toEqual({ note: null });
});

it.each([when(() => true, 'confirmed'), anyOf('confirmed'), ['string', optional('confirmed')]])(
  'knows the key that a nested confirmed reads, %#',
  (pin) => {
    const schema = new Schema({ pin }, { unknown: 'reject' });
    expect(schema.parse({ pin: 'a', pin_confirmation: 'a' })).toEqual({ pin: 'a' });
  },
);

it.each([new Map([['a', 'x']]), new Set(['x']), new Date(0), new URLSearchParams('a=x'), new FormData()])(
  'refuses %o, whose data is under no key, where there are rules for keys',
  async (value) => {
    expect(await issues(new Schema({ v: new Schema({ a: 'integer' }) }), { v: value })).toEqual(['v:object']);
    expect(await issues(new Schema({ 'v.*': 'integer' }), { v: value })).toEqual(['v:array']);
    expect(new Schema({ a: 'integer' }).isValid(value)).toBe(false);
    expect(await issues(new Schema({ v: 'object' }), { v: value })).toEqual(['v:object']);
  },
);

it.each(['date|gte:start', 'lt:end|datetime', 'date_format:Y-m-d|gt:start'])('%s is a SchemaError', (rule) => {
  expect(() => new Schema({ day: rule })).toThrow(/takes no date: use after or before/);
});
