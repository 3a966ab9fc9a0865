import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import Schema, { anyOf, defineRule, lazy, not, optional, SchemaError, tuple, variant, when } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';
import { fromLaravel } from '../../src/laravel.js';
import { seeded } from '../support/seeded.js';
import { ajvFor, targets } from './support.js';

defineRule('even', { test: (value) => value % 2 === 0 });

const yes = () => true;
const text = { type: 'string', minLength: 1 };
const plainly = (rules, options?) => toJSONSchema(rules, { style: 'plain', ...options });

describe("style: 'plain' leaves a rule out", () => {
  test.each([
    ['refine', v.string().refine(yes), text, text],
    ['transform', v.string().transform(Number), text, {}],
    ['a rule of your own', 'required|integer|even', { type: 'integer' }, { type: 'integer' }],
    ['a validator', ['required|string', { validator: yes }], text, text],
    ['another field', 'required|string|different:b', text, text],
    ['when', ['required|string', when(yes, 'min:3')], text, text],
    ["another library's schema", ['required|string', z.string()], text, {}],
    ['not', ['required|string', not('iban')], text, text],
  ])('%s, and keeps the others', (_, a, input, output) => {
    expect(plainly({ a })).toMatchObject({ required: ['a'] });
    expect([plainly({ a }), plainly({ a }, { io: 'output' })].map((it) => it.properties.a)).toEqual([input, output]);
  });

  test.each(['input', 'output'])('of a whole object, and keeps its fields in the %s', (io) => {
    const inner = v.object({ b: v.string() });
    const refined = v.object({ a: inner.refine(yes).nullable().refine(yes) }).refine(yes);
    expect(plainly(refined, { io })).toEqual(plainly(v.object({ a: inner.nullable() }), { io }));
  });

  test('for a type that JSON lacks, and its default too', () => {
    for (const a of [v.set().default(new Set([1])), v.bigint().default(1n), v.map('string', 'string')])
      expect(Object.keys(plainly({ a }).properties.a)).not.toContain('default');
  });

  test("and writes the shape of Laravel's fields", () => {
    const rules = fromLaravel({
      name: 'required|string|max:9',
      age: 'required_without:name|integer',
      note: 'exclude_if:age,1|required|string',
      tags: 'nullable|list',
      'tags.*': 'string',
      'home.city': 'required',
    });
    const { properties, required } = plainly(rules);
    expect([required, plainly(rules.partial()).required]).toEqual([['name', 'home'], undefined]);
    expect(properties).toEqual({
      name: { type: 'string' },
      age: {},
      note: {},
      tags: { type: ['array', 'null'], items: { type: 'string' } },
      home: { properties: { city: {} }, required: ['city'] },
    });
  });
});

/** Whether each plain document takes the input, and what `parse` makes of it. */
function expectTaken(schema, inputs, someTargets = targets) {
  const results = inputs.map((input) => [input, schema.safeParse(input)]).filter(([, { success }]) => success);
  for (const target of someTargets) {
    for (const io of ['input', 'output']) {
      const document = plainly(schema, { target, io });
      const accepts = ajvFor(document, target);
      const values = results.map(([input, { data }]) => JSON.parse(JSON.stringify(io === 'input' ? input : data)));
      expect(
        values.filter((it) => !accepts(it)),
        JSON.stringify([io, document]),
      ).toEqual([]);
    }
  }
  return results.length;
}

describe('a plain document still takes what parse takes', () => {
  const twice = { type: 'array', contains: { const: 1 }, minContains: 2 };

  test.each([
    ['not, of a rule that is plainly any text', { a: not('tel') }, { a: 'x' }],
    ['not, of a rule that is plainly wider', { a: not('url:ftp') }, { a: 'https://example.com' }],
    ['not, of a refinement', { a: not(v.string().refine(() => false)) }, { a: 'x' }],
    ['not, of a file', { a: not('file') }, { a: 'x' }],
    ['oneOf', { a: fromJSONSchema({ oneOf: [twice, { type: 'array', maxItems: 1 }] }) }, { a: [1] }],
    ['if', { a: fromJSONSchema({ if: twice, then: false }) }, { a: [1] }],
    ['an exclusion', { a: 'exclude_if:b,1|required|integer', b: 'integer' }, { a: 'x', b: 1 }],
    ['an exclusion below an absent object', { 'a.c': 'exclude_if:b,1|required', b: 'integer' }, { b: 1 }],
    ['an excluded item', { a: tuple('exclude_if:b,1|integer', 'integer'), b: 'integer' }, { a: [1, 2], b: 1 }],
    [
      'a condition on an excluded field',
      { a: when({ b: 1 }, 'required'), b: 'exclude_if:c,1', c: 'integer' },
      { b: 1, c: 1 },
    ],
    ['a condition on presence', { a: 'required_without:b', b: 'integer' }, { b: 1 }],
    ['a default under when', { a: ['required', when(yes, 'default:x')] }, {}],
    ['a conversion under when', { a: ['integer', when(yes, 'coerce')] }, { a: '1' }],
    ['a type under when', { a: ['min:3', when(yes, 'numeric')] }, { a: '5' }],
    ['keys under when', { a: [v.object({}).strict(), when(yes, { b: 'integer' })] }, { a: { b: 1 } }],
    ["a descriptor's transform", { a: { type: 'string', required: true, transform: (it) => it ?? 'x' } }, {}],
    ["a rule after another library's", { a: [z.coerce.number(), { type: 'number' }] }, { a: '1' }],
    ["a builder after another library's default", { a: [z.string().default('x'), v.string()] }, {}],
    ['a transform to null', { a: v.string().transform(() => null) }, { a: 'x' }],
    ['a transform to nothing', { a: v.string().transform(() => undefined) }, { a: 'x' }],
    ['a format of dates', { a: 'coerce|date|date_format:d/m/Y' }, { a: '31/12/2030' }],
    ['a list of changed items', { a: 'array|in:a', 'a.*': v.string().transform(() => 'a') }, { a: ['x'] }],
    ['a set', { a: v.set(v.integer()).coerce() }, { a: [1] }],
    ['a map', { a: v.map(v.string(), v.integer()).coerce() }, { a: { b: 1 } }],
  ])('with %s', (_, rules, input) => expect(expectTaken(new Schema(rules), [input])).toBe(1));

  test('with recursion, which OpenAPI 3.0 cannot write', () => {
    const tree = v.object({ name: v.string().refine(yes), 'children.*': lazy(() => tree) });
    expect(expectTaken(tree, [{ name: 'a', children: [{ name: 'b', children: [] }] }])).toBe(1);
  });

  const isOne = (_, root) => root.b === 1;
  /** A rule that prints as it was made, so that a counterexample can be read. */
  const made = (makers, ...parts) =>
    fc.tuple(fc.constantFrom(...makers), ...parts).map(([make, ...rules]) => ({
      rule: make(...rules.map((it) => it.rule)),
      [fc.toStringMethod]: () => `(${make})(${rules.map((it) => fc.stringify(it))})`,
    }));
  const strings = `required string integer required|string nullable|integer sometimes|boolean string|min:2 max:2 in:a,1
    array tel string|default:a required|iban string|different:b same:b required_if:b,1 required_unless:b,1
    prohibited_if:b,1 required_without:b accepted_if:b,1 exclude_if:b,1|required|integer integer|even integer|gt:b file`;
  const others = [
    () => ({ type: 'string', required: true }),
    () => ({ type: 'integer', validator: yes }),
    () => ({ type: 'number', required: true, transform: (it) => Number(it ?? 0) || 0 }),
    () => z.string().default('a'),
    () => z.coerce.string(),
    () => v.string().refine((it) => it === 'a'),
    () => v.integer().transform((it) => (it > 1 ? null : `${it}`)),
    () =>
      v
        .integer()
        .optional()
        .transform(() => undefined),
    () => fromLaravel({ c: 'required_unless:d,1|nullable|string', d: 'sometimes|integer' }),
  ];
  const ofOne = [(x) => not(x), (x) => optional(x), (x) => lazy(() => x), (c) => lazy(() => new Schema({ c }))];
  const ofTwo = [
    (x, y) => anyOf(x, y),
    (x, y) => when(isOne, x, y),
    (x, y) => when({ b: 1 }, x, y),
    (x, y) => tuple(x, y),
    (x, y) => variant('d', { a: { c: x }, 1: { c: y } }),
  ];
  const { rule } = fc.letrec((tie) => ({
    rule: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      { weight: 4, arbitrary: fc.constantFrom(...strings.split(/\s+/).map((rule) => ({ rule }))) },
      { weight: 2, arbitrary: made(others) },
      { weight: 3, arbitrary: made([(x, y) => [x, y]], tie('rule'), tie('rule')) },
      { weight: 4, arbitrary: made(ofOne, tie('rule')) },
      { weight: 4, arbitrary: made(ofTwo, tie('rule'), tie('rule')) },
    ),
  }));
  const scalars = [undefined, null, true, 1, 2, 3, 'a', 'abc'];
  const values = [...scalars, [1], ['a', 2], ...scalars.flatMap((c) => [{ c }, { c, d: 1 }, { c, d: 'a' }])];
  const inputs = values.flatMap((a) => [1, 2, 'a'].map((b) => JSON.parse(JSON.stringify({ a, b }))));

  test('with any mix of rules', () => {
    const settings = seeded(500);
    let taken = 0;
    fc.assert(
      fc.property(rule, fc.constantFrom('a', 'a', 'a.c'), fc.constantFrom(...targets), (a, name, target) => {
        let schema;
        try {
          schema = new Schema({ [name]: a.rule, b: 'required' });
          for (const input of inputs) schema.isValid(input);
        } catch (error) {
          if (error instanceof SchemaError) return;
          throw error;
        }
        taken += expectTaken(schema, inputs, [target]);
      }),
      settings,
    );
    expect(taken).toBeGreaterThan(settings.numRuns * 5);
  }, 600_000);
});
