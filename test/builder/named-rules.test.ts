import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import Schema, { SchemaError } from '../../src/index.js';
import { ruleNames } from '../../src/rule/named/catalog.js';
import { seeded } from '../support/seeded.js';

/** The data, or the codes by field. */
function outcome(rule, ...value) {
  const result = new Schema({ a: rule }).safeParse(value.length ? { a: value[0] } : {});
  return result.success ? result.data : result.errors.map(({ field, code }) => `${field} ${code}`);
}

// Each row is a method, its arguments, and the same rule as a string.
const plain = (names) => names.split(' ').map((name) => [name.replace(/_(.)/g, (_, it) => it.toUpperCase()), [], name]);
const presence = [
  ['optional', [], ''],
  ...plain('present filled prohibited'),
  ['acceptedIf', ['b', 2], 'accepted_if:b,2'],
  ['requiredIf', ['b', 2, null], 'required_if:b,2,null'],
  ['requiredUnless', ['b', true], 'required_unless:b,true'],
  ['requiredWith', ['b'], 'required_with:b'],
  ['requiredWithAll', ['b', 'c'], 'required_with_all:b,c'],
  ['requiredWithout', [['b', 'c']], 'required_without:b,c'],
  ['requiredWithoutAll', ['b', 'c'], 'required_without_all:b,c'],
  ['prohibitedIf', ['b', 'a'], 'prohibited_if:b,a'],
  ['prohibitedUnless', ['b', 'a'], 'prohibited_unless:b,a'],
];
const common = [
  ['excludeIf', ['b', 'a'], 'exclude_if:b,a'],
  ['excludeUnless', ['b', 'a'], 'exclude_unless:b,a'],
  ...plain('sometimes bail confirmed'),
  ['same', ['b'], 'same:b'],
  ['different', ['b'], 'different:b'],
];
const sizes = [
  ...['min', 'max', 'size', 'length', 'gt', 'lte'].map((name) => [name, [2], `${name}:2`]),
  ['between', [1, 3], 'between:1,3'],
  ['gte', ['b'], 'gte:b'],
  ['lt', ['b'], 'lt:b'],
];
const digits = [
  ['multipleOf', [0.5], 'multiple_of:0.5'],
  ['decimal', [0, 1], 'decimal:0,1'],
  ['digits', [1], 'digits:1'],
  ['digitsBetween', [1, 2], 'digits_between:1,2'],
  ['in', [1, 2], 'in:1,2'],
  ['notIn', [[2]], 'not_in:2'],
];
const signs = [
  ['positive', [], 'gt:0'],
  ['negative', [], 'lt:0'],
  ['nonnegative', [], 'gte:0'],
  ['nonpositive', [], 'lte:0'],
];
const dates = [
  ['after', [new Date('2020-01-01T00:00:00Z')], 'after:2020-01-01T00:00:00.000Z'],
  ['afterOrEqual', ['b'], 'after_or_equal:b'],
  ['before', ['today'], 'before:today'],
  ['beforeOrEqual', ['2024-03-05'], 'before_or_equal:2024-03-05'],
];
const texts = [
  ...plain('trim to_lower to_upper coerce alpha alpha_dash ascii lowercase uppercase password email url hostname'),
  ...plain('ip ipv4 ipv6 mac_address uuid ulid hex_color json base64 slug tel iban timezone datetime public_host'),
  ['tel', ['e164'], 'tel:e164'],
  ['password', [2, 'digit'], 'password:2,digit'],
  ['alphaNum', ['ascii'], 'alpha_num:ascii'],
  ['startsWith', ['a,', 'A'], 'starts_with:"a,",A'],
  ['endsWith', ['|b'], 'ends_with:"|b"'],
  ['contains', ['a'], 'contains:a'],
  ['regex', [/^(?:a|b,c)\/?$/i], 'regex:/^(?:a|b,c)\\/?$/i'],
  ['notRegex', [/\d/], 'not_regex:/\\d/'],
  ['emailDomain', ['example.com'], 'email_domain:example.com'],
  ['notEmailDomain', ['example.com'], 'not_email_domain:example.com'],
  ['time', [], 'time'],
  ['dateFormat', ['Y-m-d'], 'date_format:Y-m-d'],
];
const files = [
  ['mimetypes', ['image/*'], 'mimetypes:image/*'],
  ['extensions', ['png', 'jpg'], 'extensions:png,jpg'],
];

const words = ['a', ' Ab ', 'a,|b', '2', '1.5', 'me@example.com', 'https://example.com', '2024-03-05'];
const numbers = [-1, 0, 1, 2, 2.5, 30, '2'];
const lists = [[], ['me@example.com'], ['a', 'a'], [1, 2, ''], [null]];
const days = ['2024-03-05', '2024/3/5', new Date('2019-01-01'), '2023-02-30'];
const uploads = [new File(['x'], 'a.png', { type: 'image/png' }), new File(['x'.repeat(2048)], 'a.txt')];
const anything = [undefined, null, '', '  ', true, 'yes', {}, ...words, ...numbers, ...lists];

const kinds = [
  { start: v.string(), text: 'string', rows: [...texts, ...sizes, ...digits, ...dates], values: words, fill: 'a' },
  { start: v.email(), text: 'email', rows: texts, values: words, fill: 'me@example.com' },
  { start: v.url('https'), text: 'url:https', rows: sizes, values: words },
  { start: v.uuid(4), text: 'uuid:4', rows: sizes, values: ['f47ac10b-58cc-4372-a567-0e02b2c3d479'] },
  {
    start: v.number(),
    text: 'number',
    rows: [...sizes, ...digits, ...signs, ...plain('integer coerce'), ['int', [], 'integer']],
    values: numbers,
    fill: 2,
  },
  { start: v.integer(), text: 'integer', rows: [...sizes, ...plain('coerce')], values: numbers, fill: 0 },
  { start: v.int(), text: 'integer', rows: signs, values: numbers },
  { start: v.numeric(), text: 'numeric', rows: [...sizes, ...digits], values: numbers },
  { start: v.boolean(), text: 'boolean', rows: plain('accepted declined coerce'), values: [true, false], fill: false },
  { start: v.date(), text: 'date', rows: [...dates, ...plain('coerce')], values: days, fill: '2024-03-05' },
  { start: v.file(), text: 'file', rows: [...files, ...sizes], values: uploads },
  { start: v.enum(['a', '2']), text: 'string|in:a,2', rows: [], values: words, fill: 'a' },
  { start: v.literal(2), text: 'number|in:2', rows: [], values: numbers },
  {
    start: v.array(v.email()),
    text: 'array',
    below: { 'a.*': 'required|email' },
    rows: [...sizes, ...plain('distinct coerce')],
    values: lists,
    fill: [],
  },
];

describe('the builder spells the named rules', () => {
  const cases = fc.constantFrom(...kinds).chain((kind) => {
    const value = fc.oneof(fc.constantFrom(...kind.values), fc.constantFrom(...anything));
    const defaults = kind.fill === undefined ? [] : [['default', [kind.fill], `default:${kind.fill}`]];
    return fc.record({
      kind: fc.constant(kind),
      checks: fc.shuffledSubarray([...kind.rows, ...common], { maxLength: 3 }),
      loosening: fc.oneof(fc.subarray(presence, { maxLength: 1 }), fc.subarray(defaults)),
      nullable: fc.boolean(),
      options: fc.constantFrom(undefined, { coerce: true }, { unknown: 'reject' }),
      input: fc.record({ a: value, b: value, c: value, a_confirmation: value }, { requiredKeys: [] }),
    });
  });

  test('same data, codes and messages as the strings', async () => {
    const settings = seeded(1500);
    const seen = { passed: 0, failed: 0 };
    const settle = (schema, input) => schema.validate(input, { suppressWarning: true }).catch(({ errors }) => errors);
    await fc.assert(
      fc.asyncProperty(cases, async ({ kind, checks, loosening, nullable, options, input }) => {
        const rows = [...checks, ...loosening];
        const chained = rows.reduce((rule, [method, args]) => rule[method](...args), kind.start);
        // No one string says "required unless null", so the value picks between two.
        const isNull = nullable && input.a === null;
        const head = loosening.length ? (nullable ? 'nullable' : '') : 'required';
        const text =
          isNull && !loosening.length ? 'nullable' : [head, kind.text, ...rows.map((row) => row[2])].join('|');
        const others = {
          b: [],
          c: [],
          ...(text === 'nullable' && checks.some(([it]) => it === 'confirmed') && { a: 'nullable|confirmed' }),
        };

        const built = v.object({ a: nullable ? chained.nullable() : chained, b: [], c: [] }, options);
        const written = new Schema({ a: text, ...kind.below, ...others }, options);
        const result = built.safeParse(input);
        // The builder asks for an item, where a string says that the list is required.
        const alike = (it) =>
          inspect(it, { depth: null, breakLength: Infinity }).replaceAll('must have 1 or more items', 'is required');
        const same = (one, other) => expect(alike(one)).toBe(alike(other));
        same(result, written.safeParse(input));
        expect(built.isValid(input)).toBe(result.success);
        same(await settle(built, input), await settle(written, input));
        seen[result.success ? 'passed' : 'failed']++;
      }),
      settings,
    );
    expect(Math.min(seen.passed, seen.failed)).toBeGreaterThan(settings.numRuns / 15);
  });

  test('the comparison leaves out no rule', () => {
    const rows = [...presence, ...common, ...kinds.flatMap((kind) => kind.rows)];
    const names = [...rows.map((row) => row[2]), ...kinds.map((kind) => kind.text)].map((it) => it.split(':')[0]);
    expect(ruleNames.filter((name) => !names.includes(name))).toEqual(['object', 'required', 'nullable', 'default']);
  });
});

test('a builder never changes', () => {
  const name = v.string();
  name.min(5).optional();
  name.nullable().default('x');
  name.refine(() => false);
  expect([outcome(name, 'a'), outcome(name), outcome(name, null)]).toEqual([
    { a: 'a' },
    ['a required'],
    ['a required'],
  ]);
});

test('nullable lets null pass, and nothing else that is empty', () => {
  const email = v.email().nullable();
  expect(outcome(email, null)).toEqual({ a: null });
  expect([outcome(email), outcome(email, ''), outcome(email, 'x')]).toEqual([
    ['a required'],
    ['a required'],
    ['a email'],
  ]);
});

test('present lets empty text and an empty list pass', () => {
  expect(outcome(v.array(), [])).toEqual(['a required']);
  expect(outcome(v.array().present(), [])).toEqual({ a: [] });
  expect(outcome(v.string().present(), '')).toEqual({ a: '' });
  expect(outcome(v.string().present())).toEqual(['a present']);
});

test('a default is a real value, is checked, and is never shared', () => {
  const rows = v.array().default([{ n: 1 }]);
  outcome(rows).a[0].n = 2;
  expect(outcome(rows)).toEqual({ a: [{ n: 1 }] });
  let count = 0;
  const next = v.integer().default(() => ++count);
  expect([outcome(next), outcome(next, 7), outcome(next)]).toEqual([{ a: 1 }, { a: 7 }, { a: 2 }]);
  expect(outcome(v.integer().default(1).default(2))).toEqual({ a: 2 });
  expect(outcome(v.integer().min(5).default(1))).toEqual(['a min']);
  expect(outcome(v.integer().nullable().default(1), null)).toEqual({ a: null });
  expect(outcome(v.object({ n: v.integer().default(1) }).default({}))).toEqual({ a: { n: 1 } });
});

test('enum and literal keep types apart', () => {
  expect([outcome(v.enum([1, 2]), 1), outcome(v.enum([1, 2]), '1')]).toEqual([{ a: 1 }, ['a number']]);
  expect([outcome(v.literal('true'), true), outcome(v.literal(false), false)]).toEqual([['a string'], { a: false }]);
  expect(outcome(v.enum(['a,b', 'c|d']), 'a')).toEqual(['a in']);
});

test('union', () => {
  const id = v.union([v.integer(), v.string().trim().min(2)]);
  expect([outcome(id, 1), outcome(id, ' ab '), outcome(id, 'a')]).toEqual([{ a: 1 }, { a: 'ab' }, ['a min']]);
  expect([outcome(id), outcome(id.optional()), outcome(id.nullable(), null)]).toEqual([
    ['a required'],
    {},
    { a: null },
  ]);
  expect(outcome(v.union(['boolean']).present(), '')).toEqual(['a present']);
  expect(outcome(id.optional(), null)).toEqual(['a required']);
  expect(outcome(id.requiredWithout('b'))).toEqual(['a required_without']);
});

describe('transform and refine', () => {
  const length = v.string().transform((text) => text.length);

  test('run in order, on a value that is there and has passed', () => {
    const even = length.refine((count) => count % 2 === 0).transform((count) => count / 2);
    expect([outcome(even, 'abcd'), outcome(even, 'abc'), outcome(even, 1)]).toEqual([
      { a: 2 },
      ['a refine'],
      ['a string'],
    ]);
    expect([outcome(even.optional()), outcome(even.nullable(), null)]).toEqual([{}, { a: null }]);
    expect(outcome(even.default('ab'))).toEqual({ a: 1 });
    expect([v.object({ a: even }).isValid({ a: 'ab' }), v.object({ a: even }).isValid({ a: 'a' })]).toEqual([
      true,
      false,
    ]);
  });

  test('a refinement sees the null that a transform made', () => {
    const rule = length.transform(() => null).refine((made) => made !== null);
    expect(outcome(rule, 'a')).toEqual(['a refine']);
  });

  test('may be asynchronous, in parse and in validate', async () => {
    const free = length.transform(async (count) => count * 2).refine(async (count) => count < 5, { message: 'Long' });
    const schema = v.object({ a: v.array(free) });
    expect(await schema.parseAsync({ a: ['a', 'ab'] })).toEqual({ a: [2, 4] });
    expect(await schema.validate({ a: ['a'] })).toEqual({ a: [2] });
    await expect(schema.validate({ a: ['abc'] })).rejects.toMatchObject({
      errors: [{ field: 'a.0', message: 'Long' }],
    });
  });

  test('leave a confirmation known', () => {
    const schema = v.object({ a: v.string().confirmed().transform(Number) }, { unknown: 'reject' });
    expect(schema.parse({ a: '1', a_confirmation: '1' })).toEqual({ a: 1 });
  });
});

test('v.object is a Schema, and what it derives stays chainable', () => {
  const range = v.object({ from: v.number(), to: v.number() });
  expect(range).toBeInstanceOf(Schema);
  const rule = range.refine(({ from, to }) => from < to, { path: 'to' }).optional();
  expect([outcome(range), outcome(rule), outcome(rule, { from: 2, to: 1 })]).toEqual([
    ['a required'],
    {},
    ['a.to refine'],
  ]);
  expect(outcome(range.pick('to').nullable(), null)).toEqual({ a: null });
  expect(outcome(range.pick('to').nullable())).toEqual(['a required']);
  expect(outcome(range.partial().transform(Object.keys), { to: 1, extra: 1 })).toEqual({ a: ['to'] });
});

test('a builder is a rule beside other rules and above paths', () => {
  expect(outcome([v.string(), 'nullable'], null)).toEqual({ a: null });
  expect(outcome({ type: 'object', fields: { b: v.integer() } }, { b: 'x' })).toEqual(['a.b integer']);
  const schema = new Schema({ a: v.array(v.integer()), 'a.*': 'max:5' });
  expect(schema.safeParse({ a: [1.5, 9] }).errors.map(({ code }) => code)).toEqual(['integer', 'max']);
  expect(outcome(v.array(v.string().trim().distinct().nullable()), ['x', ' x'])).toEqual([
    'a.0 distinct',
    'a.1 distinct',
  ]);
});

test.each([
  [v.integer().coerce(), 'max:100', '500', ['a max']],
  [v.integer().coerce(), 'min:10', '50', { a: 50 }],
  [v.integer().coerce(), 'max:100', 'x', ['a integer']],
  [v.integer().coerce().transform(String), 'max:100', '500', ['a max']],
  [v.numeric(), 'max:100', '500', ['a max']],
  [v.string().trim(), 'min:3', ' a ', ['a min']],
  [v.string().trim(), 'string|min:3', ' a ', ['a min']],
  [v.email().trim().toLower(), 'not_in:root@example.com', ' ROOT@example.com', ['a not_in']],
  [v.integer().default(500), 'max:100', undefined, ['a max']],
  [v.integer().optional(), 'max:100', '', {}],
  [v.integer(), 'max:100', undefined, ['a required']],
  [v.string().nullable(), 'present', null, { a: null }],
])('a rule string reads the value as the builder beside it does (%#)', (builder, text, value, expected) => {
  expect(outcome([builder, text], value)).toEqual(expected);
  expect(outcome([text, builder], value)).toEqual(expected);
  const schema = new Schema({ a: [builder, text] });
  const valid = !Array.isArray(expected);
  expect([schema.isValid({ a: value }), compile(schema).isValid({ a: value })]).toEqual([valid, valid]);
  expect(compile(schema).safeParse({ a: value })).toEqual(schema.safeParse({ a: value }));
});

test('a rule string takes its reading from every builder, from a wildcard and from the coerce option', () => {
  expect(outcome([v.string().trim(), v.string().toLower(), 'not_in:root'], ' ROOT ')).toEqual(['a not_in']);
  expect(new Schema({ '*': v.numeric(), a: 'max:100' }).isValid({ a: '500' })).toBe(false);
  const coercing = new Schema({ a: [v.integer(), 'max:100'] }, { coerce: true });
  expect([coercing.isValid({ a: '500' }), coercing.parse({ a: '50' })]).toEqual([false, { a: 50 }]);
});

test('a default that is a function runs once beside a rule string', () => {
  let count = 0;
  expect(outcome([v.integer().default(() => ++count), 'max:100'])).toEqual({ a: 1 });
  expect(count).toBe(1);
});

test.each([
  [() => v.object({ a: v.string().min(NaN) }), 'Rule "min:NaN" of field "a" takes a number'],
  [() => v.object({ a: v.date().after(new Date(NaN)) }), 'after was given an invalid Date'],
  [() => v.enum([]), 'all of one type'],
  [() => v.enum(['a', 1]), 'all of one type'],
  [() => v.literal(null), 'all of one type'],
  [() => v.union(v.string(), v.number()), 'takes a list'],
  [() => v.string().default(undefined), 'default takes a value'],
  [() => v.string().refine(true), 'takes a function'],
  [() => v.string().transform(), 'takes a function'],
  [() => v.string().transform(Number).min(1), 'Cannot call min after transform'],
])('misuse throws a SchemaError (%#)', (misuse, message) => {
  expect(misuse).toThrow(SchemaError);
  expect(misuse).toThrow(message);
});

test.each([
  ['a Set', () => v.string().notIn(new Set(['admin']))],
  ['an iterator', () => v.string().notIn(new Map([['admin', 1]]).keys())],
  ['a list of objects', () => v.string().notIn([{ name: 'admin' }])],
  ['a list of lists', () => v.string().notIn([['admin', 'root']])],
  ['a predicate', () => v.string().requiredIf('age', (age) => age < 18)],
  ['a builder', () => v.string().different(v.string())],
])('%s is refused as an argument, since its text would match nothing', (_, build) => {
  expect(build).toThrow('takes plain values');
});

test('an object with a text of its own is an argument', () => {
  expect(v.url().notIn(new URL('https://example.com/')).isValid('https://example.com/')).toBe(false);
});
