import { describe, expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import Schema, { anyOf, lazy, record, tuple, variant, when } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';
import { codesOf } from '../support/outcomes.js';

const city = { city: 'required|string', zip: 'required|integer', land: 'default:uk' };
const byPath = (prefix) => Object.fromEntries(Object.entries(city).map(([key, rule]) => [prefix + key, rule]));
const document = {
  type: 'object',
  required: ['city', 'zip'],
  properties: { city: { type: 'string' }, zip: { type: 'integer' } },
};
const inList = (it) => [it];

describe.each([
  ['paths', { a: 'required|object', ...byPath('a.') }],
  ['paths with no rule for the parent', byPath('a.b.'), (b) => ({ b })],
  ['rows', { a: 'required|array', ...byPath('a[*].') }, inList],
  ['nested rules', { a: city }],
  ['a schema', { a: new Schema(city) }],
  [
    'a descriptor',
    {
      a: {
        type: 'object',
        required: true,
        fields: { ...city, zip: [{ type: 'integer', required: true }, { type: 'number' }] },
      },
    },
  ],
  ['a default field', { a: { type: 'array', defaultField: new Schema(city) } }, inList],
  ['builders', { a: v.array(v.object({ b: v.object(city).nullable() })) }, (b) => [{ b }]],
  ['a record', { a: record('string', new Schema(city)) }, (key) => ({ key })],
  ['a tuple', { a: tuple(new Schema(city)) }, inList],
  ['a variant', { a: variant('kind', { home: city }) }, (it) => ({ kind: 'home', ...it })],
  [
    'a condition',
    {
      a: when(
        () => true,
        lazy(() => new Schema(city)),
      ),
    },
  ],
  [
    'a document',
    { a: fromJSONSchema({ type: 'object', required: ['b'], properties: { b: document } }) },
    (b) => ({ b }),
  ],
])('deepPartial reaches through %s', (_, rules, wrap = (it) => it) => {
  const whole = new Schema(rules);
  test.each([whole.deepPartial(), compile(whole.deepPartial())])('%#', async (patch) => {
    for (const input of [{}, { a: wrap({}) }, { a: wrap({ zip: 1 }) }]) {
      expect([patch.parse(input), await patch.validate(input)]).toEqual([input, input]);
    }
    expect([{ zip: 'x' }, { zip: null }, { city: 5 }].map((it) => patch.isValid({ a: wrap(it) }))).toEqual([
      false,
      false,
      false,
    ]);
    expect(whole.isValid({ a: wrap({ zip: 1 }) })).toBe(false);
  });
});

test('a rule that holds itself is loosened at every level', () => {
  const tree = new Schema({ name: 'required', child: lazy(() => tree) });
  expect(tree.deepPartial().parse({ child: { child: { child: {} } } })).toEqual({ child: { child: { child: {} } } });
});

test('items are no fields, and stay required', () => {
  const patch = new Schema({
    'a.*': 'required',
    b: v.array(v.string()),
    c: tuple('required', 'required'),
  }).deepPartial();
  expect(codesOf(patch.safeParse({ a: [undefined], b: [undefined], c: [1, undefined] }))).toEqual([
    'a.0:required',
    'b.0:required',
    'c.1:required',
  ]);
});

test('a union and a refined object stay whole', () => {
  const [cat, dog] = [new Schema({ lives: 'required|integer' }), new Schema({ tricks: 'required|integer' })];
  const patch = new Schema({
    pet: anyOf(cat, dog),
    cat: cat.refine(({ lives }) => lives.toFixed() === '9'),
  }).deepPartial();
  expect(patch.parse({ pet: { tricks: 1 } })).toEqual({ pet: { tricks: 1 } });
  expect([patch.isValid({ pet: { tricks: 'x' } }), patch.isValid({ cat: {} })]).toEqual([false, false]);
  expect(() => cat.refine(() => true).deepPartial()).toThrow('Cannot call deepPartial after refine');
});

test('what extend adds afterwards is as it is written', () => {
  const patch = v
    .object({ rows: v.array(v.object(city)) })
    .deepPartial()
    .extend({ 'rows.*.id': 'required' });
  expect(codesOf(patch.safeParse({ rows: [{}] }))).toEqual(['rows.0.id:required']);
  expect(patch.optional().parse({ rows: [{ id: 1 }] })).toEqual({ rows: [{ id: 1 }] });
});

test('a parent that may be null still excuses its paths', () => {
  expect(new Schema({ a: 'nullable', ...byPath('a.') }).deepPartial().parse({ a: null })).toEqual({ a: null });
});
