import { describe, expect, it } from 'vitest';
import { v } from '../../src/builder.js';
import Schema, { anyOf, defineRule, lazy, optional, variant, when } from '../../src/index.js';
import { messagesOf } from '../support/outcomes.js';
import { codes } from '../rules/table.js';

describe('a rule reads another field', () => {
  it('after its transforms and its modifiers', () => {
    const a = ['to_upper', { transform: (text) => `${text}x` }];
    expect(codes({ b: 'same:a', a }, { a: 'a', b: 'AX' })).toEqual([]);
    expect(codes({ b: 'same:a', a }, { a: 'a', b: 'A' })).toEqual(['b:same']);
  });

  it('as it was given, if it cannot be converted', () => {
    expect(codes({ a: 'coerce|number', b: 'same:a' }, { a: '1,5', b: '1,5' })).toEqual(['a:number']);
  });

  it('as absent, if it is blank and not text', () => {
    expect(codes({ a: 'integer', b: 'required_if:a,null' }, { a: '' })).toEqual(['b:required_if']);
    expect(codes({ a: 'string', b: 'required_if:a,null' }, { a: '' })).toEqual([]);
  });

  it('with its default, unless it is optional', () => {
    expect(codes({ a: 'default:x', b: 'required_with:a' }, {})).toEqual(['b:required_with']);
    expect(codes({ a: optional('default:x'), b: 'required_with:a' }, {})).toEqual([]);
  });

  it.each([
    ['a lazy rule', lazy(() => new Schema({ name: 'trim' }))],
    ['a refined schema', new Schema({ name: 'trim' }).refine(() => true)],
  ])('after the modifiers inside %s', (_, user) => {
    expect(codes({ b: 'same:user.name', user }, { user: { name: ' x ' }, b: 'x' })).toEqual([]);
    expect(codes({ b: 'same:user.name', user }, { user: { name: ' x ' }, b: ' x ' })).toEqual(['b:same']);
  });

  it('after the modifiers of a refined chain', () => {
    const a = v
      .string()
      .trim()
      .refine(() => true);
    expect(codes({ b: 'same:a', a }, { a: ' x ', b: 'x' })).toEqual([]);
  });

  it('without the modifiers of a branch that may not apply', () => {
    const user = anyOf(new Schema({ name: 'string' }), new Schema({ name: 'trim' }));
    expect(codes({ b: 'same:user.name', user }, { user: { name: ' x ' }, b: 'x' })).toEqual(['b:same']);
  });

  it('as absent, if its parent is no container', () => {
    expect(codes({ b: 'required_without:a.length' }, { a: 'text' })).toEqual(['b:required_without']);
  });

  it('from a dotted key, under validate alone', async () => {
    const rules = { b: 'required_with:a.x' };
    await expect(new Schema(rules).validate({ 'a.x': 1 })).rejects.toMatchObject({ errors: [{ field: 'b' }] });
    expect(codes(rules, { 'a.x': 1 })).toEqual([]);
  });
});

describe('a rule reads another field after the modifiers of the branch that it takes', () => {
  const note = 'required_if:gift,true';

  it.each([
    ['when', when(() => true, 'boolean')],
    ['the otherwise of when', when(() => false, 'string', 'boolean')],
    ['anyOf', anyOf('integer', 'boolean')],
    ['lazy', lazy(() => 'boolean')],
    ['a union of builders', v.union([v.number(), v.boolean()])],
    [
      'one within another',
      optional(
        lazy(() =>
          anyOf(
            'integer',
            when(() => true, 'boolean'),
          ),
        ),
      ),
    ],
  ])('in %s', async (_, gift) => {
    const schema = new Schema({ note, gift }, { coerce: true });
    expect(codes({ note, gift }, { gift: 'yes' }, { coerce: true })).toEqual(['note:required_if']);
    expect([schema.isValid({ gift: 'yes' }), schema.isValid({ gift: 'no' })]).toEqual([false, true]);
    expect(await messagesOf(schema, { gift: 'yes' })).toHaveLength(1);
  });

  const country = 'trim|to_upper';
  const vat = 'required_if:pay.country,DE';
  const branches = [
    ['variant', variant('kind', { cash: {}, card: { country } })],
    ['anyOf', anyOf(new Schema({ kind: 'in:cash' }), new Schema({ kind: 'in:card', country }))],
    ['when', when(({ pay }) => pay.kind === 'card', new Schema({ country }))],
  ];
  describe.each(branches)('below %s', (_, pay) => {
    it.each(['vat', 'pay.vat'])('from %s', (name) => {
      expect(codes({ [name]: vat, pay }, { pay: { kind: 'card', country: ' de' } })).toEqual([`${name}:required_if`]);
      expect(codes({ [name]: vat, pay }, { pay: { kind: 'cash', country: ' de' } })).toEqual([]);
    });
  });

  it('row by row', () => {
    const rules = { 'r.*.a': when((row) => row.loose, 'trim'), 'r.*.b': 'required_if:r.*.a,x' };
    const r = [{ a: ' x' }, { a: ' x', loose: true }, { a: ' x' }];
    expect(codes(rules, { r })).toEqual(['r.1.b:required_if']);
  });

  it("where when's root is that of a nested schema", () => {
    const user = new Schema({ name: when((_, root) => root.loose, 'trim') });
    const rules = { b: 'required_if:user.name,x', user };
    expect(codes(rules, { user: { name: ' x', loose: true } })).toEqual(['b:required_if']);
    expect(codes(rules, { user: { name: ' x' }, loose: true })).toEqual([]);
  });

  it("without calling a user's validator again", () => {
    let calls = 0;
    const gift = anyOf(['coerce|boolean', () => ++calls > 0]);
    expect(codes({ note, gift }, { gift: 'yes' })).toEqual(['note:required_if']);
    expect(calls).toBe(1);
  });

  it('even where two unions read each other', () => {
    const rules = { a: anyOf('trim|required_with:b'), b: anyOf('trim|required_with:a') };
    expect(codes(rules, { a: 'x', b: ' ' })).toEqual(['b:required_with']);
    expect(codes(rules, { a: ' ', b: ' ' })).toEqual([]);
  });

  it('going over recursive data a bounded number of times', () => {
    let reads = 0;
    const node = anyOf(new Schema({ a: 'required_with:next', next: optional(lazy(() => node)) }));
    let next;
    for (let depth = 0; depth < 50; depth++)
      next = Object.defineProperty({ next }, 'a', { enumerable: true, get: () => ++reads });
    expect(codes({ next: node }, { next })).toEqual([]);
    expect(reads).toBeLessThan(50 * 4);
  });

  it('and leaves the exception of a predicate to its own field', async () => {
    const failing = () => {
      throw new Error('No answer');
    };
    for (const predicate of [failing, async () => failing()]) {
      const schema = new Schema({ note, gift: when(predicate, 'boolean') });
      await expect(schema.validate({ gift: false }, { suppressValidatorError: true })).rejects.toMatchObject({
        errors: [{ field: 'gift', message: 'No answer' }],
      });
    }
  });
});

it('a path reads its sibling after the modifiers of a schema further up', () => {
  const rules = { a: new Schema({ b: new Schema({ c: 'trim' }) }), 'a.b.d': 'required_if:a.b.c,x' };
  expect(codes(rules, { a: { b: { c: ' x' } } })).toEqual(['a.b.d:required_if']);
});

describe("a * in a field's name takes an index of the rule's own path", () => {
  const items = [{}, { gift: true }];
  const note = 'required_if:items.*.gift,true';

  it.each([
    { '*': 'trim' },
    { '*': [] },
    { '*.*.note': 'string' },
    { '*.*.note': { type: 'string' } },
    { 'items.1.note': 'string' },
  ])('beside %j', (other) => {
    expect(codes({ ...other, 'items.*.note': note }, { items })).toEqual(['items.1.note:required_if']);
  });

  it('in fields, beside a defaultField', () => {
    const row = { type: 'object', fields: { note: 'required_if:order.items.*.gift,true' } };
    const order = { type: 'object', defaultField: 'string', fields: { items: { type: 'array', defaultField: row } } };
    expect(codes({ order }, { order: { items } })).toEqual(['order.items.1.note:required_if']);
  });

  it('for a rule of your own, in a row that is also named', () => {
    defineRule('gifted', { test: (_, __, { get }) => get('items.*.gift') === true });
    const rules = { 'items.*.note': 'gifted', 'items.0.note': 'string' };
    expect(codes(rules, { items: [{ note: 'a', gift: true }, { note: 'b' }] })).toEqual(['items.1.note:gifted']);
  });

  it('and so do the rows of distinct', () => {
    const rules = { 'r.*.id': 'distinct', 'r.*.*': 'string' };
    expect(codes(rules, { r: [{ id: 'a', name: 'a' }] })).toEqual([]);
    expect(codes(rules, { r: [{ id: 'a' }, { id: 'a' }] })).toEqual(['r.0.id:distinct', 'r.1.id:distinct']);
  });
});

it.each([
  ['by name', (x, { get }) => get('b')],
  ['from its rest parameters', (x, ...rest) => rest[0].get('b')],
  [
    'from `arguments`',
    function () {
      // eslint-disable-next-line prefer-rest-params
      return arguments[1].get('b');
    },
  ],
])('a transform that takes `get` %s gets the parsed value, in any order of fields', (_, read) => {
  const [a, b] = [v.string().transform(read), 'coerce|integer'];
  for (const schema of [new Schema({ a, b }), new Schema({ b, a })])
    expect(schema.parse({ a: 'x', b: '5' })).toEqual({ a: 5, b: 5 });
});
