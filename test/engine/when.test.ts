import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it, vi } from 'vitest';
import { toAntdRules } from '../../src/forms.js';
import Schema, { SchemaError, when } from '../../src/index.js';
import { toJSONSchema } from '../../src/json-schema.js';
import { codesOf } from '../support/outcomes.js';

const order = new Schema({
  to: when({ ship: ['post', 'courier'], paid: true }, 'required|trim|string', 'prohibited'),
  ship: 'trim|in:post,courier,pickup|default:post',
  paid: 'coerce|boolean',
  note: 'string',
});

it.each([
  [{ ship: ' courier', paid: 'yes' }, ['to:required']],
  [{ paid: true }, ['to:required']],
  [{ paid: true, to: 'Oslo' }, []],
  [{ paid: false, to: 'Oslo' }, ['to:prohibited']],
  [{ ship: 'pickup', paid: true }, []],
])('chooses by the parsed values of %j', (input, codes) => expect(codesOf(order.safeParse(input))).toEqual(codes));

it('reads its own row', () => {
  const schema = new Schema({ 'r.*.n': when({ 'r.*.kind': 'count' }, 'coerce|integer'), 'r.*.kind': 'to_lower' });
  const r = [
    { kind: 'COUNT', n: '1' },
    { kind: 'code', n: '1' },
  ];
  expect(schema.parse({ r }).r.map(({ n }) => n)).toEqual([1, '1']);
});

it('has exact dependencies', () => expect(toAntdRules(order).to.dependencies).toEqual([['ship'], ['paid']]));

it('exports to JSON Schema', () => {
  const schema = new Schema({ ship: 'in:post,pickup', to: when({ ship: 'post' }, 'required|string', 'integer') });
  const passes = new Ajv2020({ strict: false }).compile(toJSONSchema(schema));
  const inputs = ['post', 'pickup', undefined].flatMap((ship) => ['a', 1, undefined].map((to) => ({ ship, to })));
  expect(inputs.map((it) => passes(JSON.parse(JSON.stringify(it))))).toEqual(inputs.map((it) => schema.isValid(it)));
});

it.each([{}, { a: [] }, { a: undefined }, { a: {} }, { '': 1 }, 'a', null])('refuses the test %j', (test) => {
  expect(() => when(test, 'required')).toThrow(SchemaError);
});

it('gives a function the input as it was given, and `get` for the output', () => {
  const test = vi.fn((_parent, _root, get) => get('kind') === 'b');
  const input = { kind: ' b' };
  const schema = new Schema({ name: when(test, 'trim|required'), kind: 'trim' });
  expect(codesOf(schema.safeParse(input))).toEqual(['name:required']);
  expect(test.mock.calls).toEqual([[input, input, expect.any(Function)]]);
});

it('runs a choice after the choice that it reads', () => {
  const schema = new Schema({ c: when({ b: 'x' }, 'default:c'), b: when({ a: 'x' }, 'trim'), a: 'to_lower' });
  expect(schema.parse({ a: 'X', b: ' x' })).toEqual({ a: 'x', b: 'x', c: 'c' });
});

it('refuses two choices that depend on each other, and names both', () => {
  const schema = new Schema({ a: when({ b: 'x' }, 'to_upper'), b: when({ a: 'x' }, 'to_upper') });
  expect(() => schema.parse({ a: 'x', b: 'x' })).toThrow(SchemaError);
  expect(() => schema.parse({})).toThrow('field "b" depends on "a", which depends on it');
});

it.each([{}, { home: { sold: true }, work: { sold: true } }])(
  'lets two objects choose by keys of each other: %j',
  (input) => {
    const rules = [
      ['home.price', when({ 'work.sold': true }, 'default:1')],
      ['work.price', when({ 'home.sold': true }, 'default:2')],
      ['home.sold', 'coerce|boolean'],
      ['work.sold', 'coerce|boolean'],
    ];
    const expected = input.home ? { home: { sold: true, price: '1' }, work: { sold: true, price: '2' } } : {};
    for (const entries of [rules, [...rules].reverse()])
      expect(new Schema(Object.fromEntries(entries)).parse(input)).toEqual(expected);
  },
);
