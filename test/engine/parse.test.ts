import { describe, expect, it, vi } from 'vitest';
import Schema, { defineRule, optional, SchemaError, ValidationError } from '../../src/index.js';
import { codesOf, deepFreeze, messagesOf, sleep, thrownBy } from '../support/outcomes.js';

describe('parse', () => {
  it('gives the data after modifiers, and leaves the input alone', async () => {
    const schema = new Schema({ name: 'trim', role: 'in:a,b|default:a', age: 'integer', 'pets.*.name': 'to_upper' });
    const input = deepFreeze({ name: ' x ', age: '', pets: [{ name: 'rex', extra: 1 }], extra: 1 });
    expect(schema.parse(input)).toStrictEqual({ name: 'x', role: 'a', pets: [{ name: 'REX' }] });
    expect(await schema.validate(input)).toStrictEqual({
      name: 'x',
      role: 'a',
      pets: [{ name: 'REX', extra: 1 }],
      extra: 1,
    });
  });

  it('throws a ValidationError that can be read', () => {
    const error = thrownBy(() => new Schema({ a: 'required', b: 'min:3' }).parse({ b: 'x' }));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.message).toBe('Validation failed\n  a: a is required\n  b: b must be at least 3 characters');
    expect(error.fields.b).toStrictEqual([
      { code: 'min', path: ['b'], field: 'b', message: 'b must be at least 3 characters', params: { min: 3 } },
    ]);
  });

  it.each([undefined, null, 5, 'text', Symbol('s'), 1n, [], () => {}])('refuses the input %o', (input) => {
    expect(new Schema({ a: 'string' }).safeParse(input).errors).toEqual([
      { code: 'object', path: [], field: '', message: 'input must be an object', params: {} },
    ]);
  });

  it('reads own keys only', () => {
    const input = Object.create({ role: 5 });
    expect(new Schema({ role: 'string' }, { unknown: 'keep' }).parse(input).role).toBeUndefined();
    expect(codesOf(new Schema({ role: 'required' }).safeParse(input))).toEqual(['role:required']);
  });

  it.each([
    [{ required: true }, '', 'required', {}],
    [{ type: 'integer' }, 1.5, 'integer', {}],
    [{ type: 'hex' }, 'x', 'hex_color', {}],
    [{ min: 2 }, 'a', 'min', { min: 2 }],
    [{ type: 'array', len: 2 }, [1], 'size', { size: 2 }],
    [{ type: 'number', min: 1, max: 2, message: 'mine' }, 3, 'between', { min: 1, max: 2 }],
    [{ pattern: /^a/ }, 'hunter2', 'regex', { pattern: '/^a/' }],
    [{ type: 'enum', enum: [1] }, 'hunter2', 'in', { values: [1] }],
    [{ whitespace: true }, ' ', 'filled', {}],
    [() => false, 'hunter2', 'custom', {}],
  ])('gives the failure of %o a code, and keeps the value out of it', (v, value, code, params) => {
    const { errors } = new Schema({ v }).safeParse({ v: value });
    expect(errors.map((issue) => [issue.code, issue.params])).toEqual([[code, params]]);
    expect(JSON.stringify(errors)).not.toContain('hunter2');
  });

  it('mixes strings, descriptors and functions in one field', () => {
    const later = vi.fn((_rule, value) => value !== 'root');
    const schema = new Schema({ v: ['required', { transform: (it) => it?.name }, 'trim', { max: 4 }, later] });
    expect(schema.parse({ v: { name: ' abc ' } })).toEqual({ v: 'abc' });
    expect(codesOf(schema.safeParse({ v: { name: ' root' } }))).toEqual(['v:custom']);
    expect(codesOf(schema.safeParse({}))).toEqual(['v:required']);
    expect(later).toHaveBeenCalledTimes(2);
  });

  it('assumes no type beside the key rule, and enforces what is written there', () => {
    const schema = new Schema({ v: { rule: 'integer', required: true, max: 5, trigger: 'blur' } });
    expect([3, 9, undefined].map((v) => codesOf(schema.safeParse({ v })))).toEqual([[], ['v:max'], ['v:required']]);
  });

  it.each([
    [{ v: 'requird' }, 'v'],
    [{ v: [{ rule: 'requird' }] }, 'v'],
    [{ v: { type: 'array', defaultField: { type: 'object', fields: { w: 'requird' } } } }, 'v.*.w'],
  ])('throws from the constructor for %j', (rules, field) => {
    expect(() => new Schema(rules)).toThrow(`Rule "requird" of field "${field}" is unknown. Did you mean "required"?`);
  });
});

describe('unknown', () => {
  const rules = { 'a.b': 'integer', free: 'object', d: { type: 'object', fields: { e: { type: 'number' } } } };
  const input = { a: { b: 1, x: 1 }, free: { x: 1 }, d: { e: 1, x: 1 }, x: 1 };

  it.each([
    ['strip', { a: { b: 1 }, free: { x: 1 }, d: { e: 1 } }],
    ['keep', input],
  ])('%s', async (unknown, data) => {
    expect(new Schema(rules, { unknown }).parse(input)).toEqual(data);
    expect(await new Schema(rules, { unknown }).validate(input)).toEqual(data);
  });

  it('reject', async () => {
    const schema = new Schema(rules, { unknown: 'reject' });
    expect(codesOf(schema.safeParse(input))).toEqual(['a.x:unknown_key', 'd.x:unknown_key', 'x:unknown_key']);
    expect(await messagesOf(schema, input, { first: true })).toEqual(['a.x is not allowed']);
    expect(schema.isValid({ x: 1 })).toBe(false);
  });

  it('knows the keys of every rule that describes an object', () => {
    const user = { type: 'object', fields: { home: { type: 'object', fields: { city: 'trim' } } } };
    const schema = new Schema({ user, 'user.home.zip': 'trim', 'user.age': 'integer' }, { unknown: 'reject' });
    const good = { user: { home: { city: ' a', zip: ' b' }, age: 1 } };
    expect(schema.parse(good)).toEqual({ user: { home: { city: 'a', zip: 'b' }, age: 1 } });
    expect(codesOf(schema.safeParse({ user: { home: { x: 1 } } }))).toEqual(['user.home.x:unknown_key']);
  });

  it('knows the key that confirmed reads', () => {
    expect(new Schema({ p: 'confirmed' }, { unknown: 'reject' }).parse({ p: 'a', p_confirmation: 'a' })).toEqual({
      p: 'a',
    });
  });
});

describe('coerce on descriptors', () => {
  it.each([
    [{ type: 'number' }, ' 4.5', { v: 4.5 }],
    [{ type: 'integer' }, ' ', {}],
    [{ type: 'boolean' }, 'Off', { v: false }],
    [{ type: 'date' }, '2024/3/5', { v: new Date('2024-03-05') }],
    [{ type: 'array', defaultField: { type: 'number' } }, '1', { v: [1] }],
    [{ type: 'enum', enum: [1, 2] }, '2', { v: 2 }],
    [{ type: 'string' }, 5, { v: '5' }],
    [{ type: 'string' }, null, {}],
    [{ required: true }, 5, { v: 5 }],
  ])('%j takes %o', (v, value, data) => {
    expect(new Schema({ v }, { coerce: true }).parse({ v: value })).toStrictEqual(data);
  });

  it.each([
    [{ type: 'date' }, '03/05/2024', /year first/],
    [{ type: 'date' }, '2023-02-30', /valid date/],
    [{ type: 'number' }, '1,5', /no commas/],
    [{ type: 'number', message: 'mine' }, '1,5', /^mine$/],
    [{ type: 'number' }, '0x10', /is not a number/],
    [{ type: 'number', required: true }, '', /is required/],
  ])('%j refuses %o', (v, value, message) => {
    expect(new Schema({ v }, { coerce: true }).safeParse({ v: value }).errors).toEqual([
      expect.objectContaining({ message: expect.stringMatching(message) }),
    ]);
  });
});

describe('limits', () => {
  const rules = { 'v.*': 'integer' };
  const bad = (length) => ({ v: new Array(length).fill('x') });

  it('stops at maxErrors, and says so only when there are more', async () => {
    expect(codesOf(new Schema(rules, { maxErrors: 2 }).safeParse(bad(2)))).toEqual(['v.0:integer', 'v.1:integer']);
    expect(codesOf(new Schema(rules, { maxErrors: 2 }).safeParse(bad(3)))).toEqual([
      'v.0:integer',
      'v.1:integer',
      ':max_errors',
    ]);
    expect(await messagesOf(new Schema(rules, { maxErrors: 1 }), bad(3))).toHaveLength(2);
    expect(new Schema(rules).safeParse(bad(5000)).errors).toHaveLength(1001);
    expect(await messagesOf(new Schema(rules), bad(5000))).toHaveLength(5000);
  });

  it('does no work past the limit', () => {
    const validator = vi.fn(() => false);
    const schema = new Schema({ 'v.*': validator }, { maxErrors: 3 });
    schema.safeParse(bad(100));
    schema.isValid(bad(100));
    expect(validator).toHaveBeenCalledTimes(4 + 1);
  });

  it('reports too deep an input alone', () => {
    const schema = new Schema({ first: 'required', 'a.b.c': 'string' }, { maxDepth: 2 });
    expect(codesOf(schema.safeParse({ a: { b: {} } }))).toEqual(['a.b:max_depth']);
  });
});

describe('asynchronous rules', () => {
  defineRule('free', {
    test: async (value) => (await sleep(value.length), !value.startsWith('taken')),
    message: '%s is taken',
  });
  defineRule('broken', {
    test(_value, [when]) {
      if (when === 'later') return Promise.reject(new Error('bug'));
      throw new Error('bug');
    },
  });
  const schema = new Schema({ 'a.b': 'free', c: 'trim|free' });

  it.each(['parse', 'safeParse', 'isValid'])('make %s throw, naming the field and the way out', (method) => {
    const error = thrownBy(() => schema[method]({ a: { b: 'x' } }));
    expect(error).toBeInstanceOf(SchemaError);
    expect(error.message).toMatch(/"a\.b".*parseAsync/);
  });

  it('report in the order of the rules, whichever answers first', async () => {
    expect(codesOf(await schema.safeParseAsync({ a: { b: 'taken, slowly' }, c: 'taken' }))).toEqual([
      'a.b:free',
      'c:free',
    ]);
    expect(await schema.parseAsync({ a: { b: 'x', y: 1 }, c: ' y' })).toEqual({ a: { b: 'x' }, c: 'y' });
  });

  it('make ~standard answer with a promise only when one is pending', async () => {
    const { validate } = schema['~standard'];
    expect(validate({})).toEqual({ value: {} });
    await expect(validate({ c: 'taken' })).resolves.toMatchObject({ issues: [{ path: ['c'], message: 'c is taken' }] });
  });

  it.each(['broken', 'broken:later'])(
    'let an exception of %s leave parse, and fail the field in validate',
    async (v) => {
      await expect(new Schema({ v }).safeParseAsync({ v: 1 })).rejects.toThrow('bug');
      expect(await messagesOf(new Schema({ v }), { v: 1 }, { suppressValidatorError: true })).toEqual(['bug']);
    },
  );
});

it('does not tell a prohibited field that it must have a value', () => {
  expect(codesOf(new Schema({ v: 'prohibited' }).safeParse({ v: null }))).toEqual(['v:prohibited']);
});

it.each(['a|b', 'a:b', ''])('defineRule refuses the name %j, which no rule string can spell', (name) => {
  expect(() => defineRule(name, { test: () => true })).toThrow(SchemaError);
});

it.each([new Schema({ a: 'required' }), optional('required'), { '~standard': {} }])(
  'refuses rule %# in place of rules by field name',
  (rules) => expect(() => new Schema(rules)).toThrow('Give rules by field name'),
);

it.each(['default:1', { transform: () => '1' }])('writes the result of %o over a source of NaN', async (v) => {
  expect(await new Schema({ v }).validate(NaN)).toEqual({ v: '1' });
});

it('gives a result for a default under a key that no array can take', () => {
  expect(() => new Schema({ a: 'array', 'a.length.w': 'default:a' }).safeParse({})).not.toThrow();
});
