import { describe, expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import Schema, { SchemaError } from '../../src/index.js';
import { describeField } from '../../src/inspect.js';
import { fromJSONSchema, toJSONSchema, withJSONSchema } from '../../src/json-schema.js';
import { ajvFor, samples } from './support.js';

const written = (rule, options?) => toJSONSchema({ a: rule }, options).properties.a;
const text = (more?) => ({ type: 'string', ...more });

describe("style: 'plain'", () => {
  test.each([
    ['required|email', text({ format: 'email' })],
    ['trim|to_lower|email|max:99', text({ format: 'email', maxLength: 99 })],
    [{ type: 'email', required: true }, text({ format: 'email' })],
    [fromJSONSchema(text({ format: 'email' })), text({ format: 'email' })],
    [fromJSONSchema({ type: 'integer', format: 'int64' }), { type: 'integer' }],
    [fromJSONSchema(text({ format: 'binary' })), text({ format: 'binary' })],
    [fromJSONSchema({ type: ['object', 'array'] }), { type: ['object', 'array'] }],
    ['required|string', text({ minLength: 1 })],
    [{ type: 'string', required: true, whitespace: true }, text({ minLength: 1 })],
    ['nullable|url', { type: ['string', 'null'], format: 'uri' }],
    [{ type: 'url', required: true }, text({ format: 'uri' })],
    ['uuid:4', text({ format: 'uuid' })],
    ['hostname', text({ format: 'hostname' })],
    ['datetime', text({ format: 'date-time' })],
    ['date|coerce', text({ anyOf: [{ format: 'date' }, { format: 'date-time' }] })],
    ['tel', text()],
    ['tel:e164', text({ pattern: '^\\+[1-9]\\d{6,14}$' })],
    ['regex:/^a.$/', text({ pattern: '^a.$' })],
    [
      { type: 'integer', required: true, min: 1 },
      { type: 'integer', minimum: 1 },
    ],
    ['number|multiple_of:0.01', { type: 'number', multipleOf: 0.01 }],
    ['integer|default:5', { type: 'integer', default: 5 }],
    ['required|string|in:a,b', text({ enum: ['a', 'b'] })],
    [
      v.array(v.email().trim()).distinct(),
      { type: 'array', minItems: 1, uniqueItems: true, items: text({ format: 'email' }) },
    ],
    [[v.string().trim(), 'max:5'], text({ minLength: 1, maxLength: 5 })],
  ])('%j', (rule, expected) => expect(written(rule, { style: 'plain' })).toEqual(expected));

  test('leaves the blank out of the output, and refuses what has no keywords only if asked to', () => {
    expect(written('email', { style: 'plain', io: 'output' })).toEqual(text({ format: 'email' }));
    expect(() => written('same:b', { style: 'plain', unsupported: 'throw' })).toThrow('cannot be written');
    expect(() => written('email', { style: 'short' })).toThrow(SchemaError);
  });
});

describe('a description', () => {
  const description = 'What it is';
  const rules = [
    v.string().describe(description),
    v.string().describe('Not this').describe(description).min(2).optional(),
    v
      .string()
      .nullable()
      .describe(description)
      .refine(() => true),
    v.integer().describe(description).catch(0),
    v.union([v.string().describe('Nor this'), v.integer()]).describe(description),
    v.rule('email').describe(description),
    v.array(v.string().describe('Nor this')).describe(description),
    v.object({ b: v.string() }).describe(description),
    v.object({ b: v.string() }).describe(description).partial().nullable(),
    { type: 'string', description },
    { rule: 'required|email', description },
    fromJSONSchema(text({ description })),
  ];

  test.each(rules)('reaches JSON Schema and describeField (%#)', (rule) => {
    const options = { unsupported: 'omit' };
    expect(written(rule, options).description).toBe(description);
    expect(toJSONSchema(v.rule(rule), options).description).toBe(description);
    expect(describeField({ a: rule }, 'a').description).toBe(description);
    expect(describeField(fromJSONSchema(toJSONSchema({ a: rule }, options)), 'a').description).toBe(description);
  });

  test('stays where it was written', () => {
    const { description: root, properties } = toJSONSchema(v.object({ a: rules[4], b: v.object({}) }).describe('All'));
    expect([root, properties.a.anyOf[0].description, properties.b.description]).toEqual(['All', 'Nor this', undefined]);
  });

  test('a label of one row is no title of all', () => {
    expect(
      toJSONSchema(new Schema({ 'a.*': 'string' }, { labels: { 'a.*': 'Line {position}' } })).properties.a.items,
    ).toEqual(text());
  });
});

describe('a builder as the root', () => {
  test.each([
    v.email(),
    v.integer().nullable(),
    v.string().min(0),
    v.array('integer').min(0),
    v.array(v.object({ a: v.string() })),
    v.union([v.integer(), v.array()]).optional(),
    v.integer().max(2).catch(0),
    v.string().default(null),
    v.string().password(2, 'lower', 'digit'),
    v.rule('required|alpha'),
  ])('takes nothing that parse refuses (%#)', (builder) => {
    const passed = [...samples, [{ a: 'a' }]].filter((it) => ajvFor(toJSONSchema(builder))(it));
    expect(passed).not.toEqual([]);
    expect(passed.filter((it) => !builder.isValid(it))).toEqual([]);
  });

  test('is written as its rule is', () => {
    const { jsonSchema } = withJSONSchema(v.array(v.email()).min(0), { style: 'plain' })['~standard'];
    expect(jsonSchema.input({ target: 'openapi-3.0' })).toEqual({ type: 'array', items: text({ format: 'email' }) });
    expect(written(v.integer().catch(0))).toEqual({ type: 'integer', default: 0 });
  });

  test.each([
    [v.bigint(), 'bigint'],
    [v.set(), 'set'],
    [v.map('string', 'string'), 'map'],
  ])('JSON has no such type (%#)', (builder, name) => {
    expect(() => toJSONSchema(builder)).toThrow(`Rule "${name}" of the schema cannot be written`);
    expect(written(builder, { unsupported: 'omit' })).not.toHaveProperty('type');
  });
});
