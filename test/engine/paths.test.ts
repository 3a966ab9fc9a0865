import { describe, expect, it } from 'vitest';
import Schema from '../../src/index.js';
import { codesOf, errorsOf, messagesOf } from '../support/outcomes.js';

describe('a path', () => {
  it.each([
    [{ 'a.b': 'required' }, { a: { b: 1 } }, []],
    [{ 'a.b': 'required' }, {}, ['a.b:required']],
    [{ 'a.b.c': 'required' }, {}, ['a.b.c:required']],
    [{ 'a.b': 'string' }, {}, []],
    [{ a: 'required|object', 'a.b': 'required' }, {}, ['a:required', 'a.b:required']],
    [{ a: 'nullable', 'a.b': 'required' }, { a: null }, []],
    [{ a: 'nullable', 'a.b': 'required' }, {}, ['a.b:required']],
    [{ 'a.b': 'required' }, { a: null }, ['a:object']],
    [{ 'a.b': 'string' }, { a: 5 }, ['a:object']],
    [{ 'a.length': 'integer' }, { a: 'text' }, ['a:object']],
    [{ 'a.b': 'string' }, { a: [] }, ['a:object']],
    [{ a: 'array', 'a.*': 'required' }, { a: { k: '' } }, ['a:array']],
    [{ 'a.*': 'required' }, { a: 5 }, ['a:array']],
    [{ 'a.*.b': 'required' }, {}, []],
    [{ 'a.*.b': 'required' }, { a: [] }, []],
    [{ 'a.*.b': 'required' }, { a: [{ b: 1 }, {}, null] }, ['a.1.b:required', 'a.2:object']],
    [{ 'a.*.b': 'required' }, { a: { x: {}, y: { b: 1 } } }, ['a.x.b:required']],
    [{ 'a.*.t.*': 'integer' }, { a: [{ t: [1, 'x'] }] }, ['a.0.t.1:integer']],
    [{ 'a.*': 'integer', 'a.0': 'min:5' }, { a: ['x', 1] }, ['a.0:integer']],
    [
      { 'a.*.x': 'required', 'a.0.y': 'required' },
      { a: [{}, {}] },
      ['a.0.y:required', 'a.0.x:required', 'a.1.x:required'],
    ],
    [{ a: 'bail|array|min:3', 'a.*': 'integer' }, { a: [1, 'x'] }, ['a:min', 'a.1:integer']],
    [{ 'a\\.b': 'required' }, { 'a.b': 1 }, []],
    [{ 'a\\.b': 'required' }, { a: { b: 1 } }, ['a.b:required']],
    [{ '\\*': 'integer' }, { '*': 'x', other: 'x' }, ['*:integer']],
    [{ '*.id': 'required' }, [{ id: 1 }, {}], ['1.id:required']],
    [{ 'a.*.b': { type: 'number', required: true } }, { a: [{ b: 'x' }] }, ['a.0.b:number']],
    [{ a: { type: 'array', defaultField: 'integer' } }, { a: [1.5] }, ['a.0:integer']],
  ])('%j on %j', async (rules, input, expected) => {
    const schema = new Schema(rules);
    expect(codesOf(schema.safeParse(input))).toEqual(expected);
    expect(schema.isValid(input)).toBe(!expected.length);
    expect((await errorsOf(schema, input)).map(({ field }) => field)).toEqual(expected.map((it) => it.split(':')[0]));
  });

  it('has numbers for the indices of arrays only', () => {
    const { errors } = new Schema({ 'a.*.*': 'integer', 'b.0': 'integer' }).safeParse({ a: [{ 7: 'x' }], b: ['x'] });
    expect(errors.map(({ path }) => path)).toEqual([
      ['a', 0, '7'],
      ['b', 0],
    ]);
  });

  it('creates a missing array as an array', () => {
    expect(new Schema({ a: 'array', 'a.0': 'default:x', b: 'array' }).parse({})).toStrictEqual({ a: ['x'] });
  });

  it('creates a missing parent for a default', () => {
    expect(new Schema({ 'db.port': 'integer|default:5432', 'log.level': 'string' }).parse({})).toEqual({
      db: { port: 5432 },
    });
  });
});

describe.each([['required|in:guest'], [{ type: 'enum', enum: ['guest'], required: true }]])(
  'a dotted key under %j',
  (rule) => {
    const schema = new Schema({ 'user.role': rule });

    it.each([
      [{ 'user.role': 'guest' }, 0],
      [{ 'user.role': 'admin' }, 1],
      [{ user: { role: 'guest' } }, 0],
      [{ user: { role: 'admin' } }, 1],
      [{ 'user.role': 'guest', user: { role: 'admin' } }, 1],
      [{ 'user.role': 'admin', user: { role: 'guest' } }, 1],
      [{ 'user.role': 'admin', user: { role: 'admin' } }, 2],
      [{ 'user.role': 'guest', user: {} }, 0],
      [{}, 1],
    ])('validate of %j finds %d', async (source, count) => {
      expect((await errorsOf(schema, source)).map(({ field }) => field)).toEqual(new Array(count).fill('user.role'));
    });

    it('is not followed by parse', () => {
      expect(codesOf(schema.safeParse({ 'user.role': 'guest' }))).toEqual(['user.role:required']);
    });
  },
);

describe('the options of validate', () => {
  const schema = new Schema({ 'a.b': 'email|min:9', 'a.c': 'required', d: 'to_lower', e: 'same:d' });
  const source = { a: { b: 'x' }, d: 'X', e: 'x' };
  const fields = async (options) => (await errorsOf(schema, source, options)).map(({ field }) => field);

  it.each([
    [{}, ['a.b', 'a.b', 'a.c']],
    [{ first: true }, ['a.b']],
    [{ firstFields: true }, ['a.b', 'a.c']],
    [{ firstFields: ['a.b'] }, ['a.b', 'a.c']],
    [{ keys: ['a.c'] }, ['a.c']],
    [{ keys: ['a'] }, ['a.b', 'a.b', 'a.c']],
    [{ keys: ['e'] }, []],
  ])('%j', async (options, expected) => expect(await fields(options)).toEqual(expected));
});

describe('labels and fieldMessages', () => {
  it('go by exact path, then by wildcard', async () => {
    const schema = new Schema(
      { 'r.*.v': 'required', 'r.*.w': { type: 'number' }, 'r.*.x': 'same:r.*.w' },
      {
        labels: { 'r.*.w': 'W %s', 'r.1.w': 'Second' },
        fieldMessages: { 'r.*.v.required': '%s?', 'r.1.v.required': 'exact' },
      },
    );
    const source = { r: [{ w: 'a', x: 1 }, { w: 'a' }] };
    const expected = ['r.0.v?', 'W %s is not a number', 'r.0.x must match W %s', 'exact', 'Second is not a number'];
    expect(schema.safeParse(source).errors.map(({ message }) => message)).toEqual(expected);
    expect(await messagesOf(schema, source)).toEqual(expected);
  });

  it("come after the rule's message and before every table", async () => {
    const options = {
      messages: { required: 'schema' },
      fieldMessages: { 'a.required': 'field', 'b.required': 'field', 'd.custom': 'field' },
    };
    const schema = new Schema(
      { a: { rule: 'required', message: 'rule' }, b: 'required', c: 'required', d: () => 'own' },
      options,
    );
    expect(await messagesOf(schema, {})).toEqual(['rule', 'field', 'schema', 'field']);
    const { errors } = schema.safeParse({}, { messages: { required: 'call' } });
    expect(errors.map(({ message }) => message)).toEqual(['rule', 'field', 'call', 'field']);
  });
});

describe('distinct', () => {
  it("stays within a nested schema's own wildcards, and otherwise spans the rows around it", () => {
    const input = {
      o: [
        { sku: 1, i: [1] },
        { sku: 1, i: [1, 2, 2] },
      ],
    };
    const schema = new Schema({ 'o.*': new Schema({ sku: 'distinct', 'i.*': 'distinct' }) });
    expect(codesOf(schema.safeParse(input))).toEqual([
      'o.0.sku:distinct',
      'o.1.sku:distinct',
      'o.1.i.1:distinct',
      'o.1.i.2:distinct',
    ]);
  });

  it("compares an array's items after their modifiers", () => {
    expect(codesOf(new Schema({ v: 'array|distinct', 'v.*': 'trim' }).safeParse({ v: ['a', 'a '] }))).toEqual([
      'v:distinct',
    ]);
  });
});

it('a hole in a list is an item that is missing, at every door', async () => {
  const schema = new Schema({ 'items.*.qty': 'required' });
  const items = [{ qty: 1 }];
  items[2] = { qty: 1 };
  expect(schema.isValid({ items })).toBe(false);
  await expect(schema.validate({ items })).rejects.toMatchObject({ errors: [{ field: 'items.1.qty' }] });
});
