import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { parseForm } from '../../src/forms.js';
import Schema, { optional, SchemaError, when } from '../../src/index.js';
import { describeField } from '../../src/inspect.js';
import { parseArgs } from '../../src/node.js';
import { codesOf } from '../support/outcomes.js';

/** The data or the codes, on which every door agrees. */
function outcome(builder, value) {
  const result = builder.safeParse(value);
  const compiled = compile(builder);
  expect([builder.isValid(value), compiled.isValid(value), compiled.safeParse(value)]).toEqual([
    result.success,
    result.success,
    result,
  ]);
  return result.success ? result.data : codesOf(result).join(' ');
}

const rows = (list) =>
  test.each(list)('%#', (builder, value, expected) => expect(outcome(builder, value)).toEqual(expected));

describe('an empty value that a builder asks for', () => {
  rows([
    [v.array('integer').min(0), [], []],
    [v.array('integer').between(0, 1), [], []],
    [v.array().length(0), [], []],
    [v.array('integer').min(0), undefined, ':required'],
    [v.array('integer').min(0), null, ':required'],
    [v.array('integer').min(0), '', ':required'],
    [v.array().min(0).nullable(), null, null],
    [v.array().min(0).min(1), [], ':min'],
    [v.array().max(3), [], ':required'],
    [v.string().min(0), '', ''],
    [v.string().trim().min(0), ' ', ''],
    [v.string().min(0), undefined, ':required'],
    [v.string().min(0).email(), '', ':email'],
    [v.number().min(0), '', ':required'],
    [v.enum(['', 'a']), '', ''],
    [v.enum(['', 'a']), ' ', ':in'],
    [v.union([v.email(), v.literal('')]), '', ''],
    [v.union([v.email(), v.literal('')]), null, ':required'],
    [v.union([v.email(), v.literal('')]), undefined, ':required'],
    [v.union([v.number(), v.array().min(0)]), [], []],
    [v.union([v.number(), v.array().min(0)]), '', ':required'],
    [v.union([v.number(), v.string().nullable()]), null, null],
    [v.union([v.number(), v.string().optional().nullable()]), '', ':required'],
  ]);
});

test('a browser is not told to refuse an empty value that passes', () => {
  const rules = { a: v.string().min(0), b: v.array().min(0), c: v.array() };
  expect(Object.keys(rules).map((name) => describeField(rules, name).attributes.required)).toEqual([
    undefined,
    undefined,
    true,
  ]);
});

describe('default(null)', () => {
  rows([
    [v.string().default(null), undefined, null],
    [v.string().default(null), null, null],
    [v.string().default(null), 1, ':string'],
    [v.integer().coerce().min(1).default(null), '', null],
    [v.array('integer').default(null), undefined, null],
    [v.object({ a: v.string() }).default(null), undefined, null],
    [
      v
        .string()
        .nullable()
        .default(() => null),
      undefined,
      null,
    ],
    [v.string().transform(Number).default(null), undefined, null],
  ]);
});

describe('catch', () => {
  rows([
    [v.integer().min(1).catch(0), 5, 5],
    ...[-1, 'x', '', null, undefined].map((value) => [v.integer().min(1).catch(0), value, 0]),
    [v.integer().optional().catch(0), undefined, undefined],
    [v.integer().catch(0).optional(), undefined, undefined],
    [v.integer().catch(0).nullable(), null, null],
    [v.integer().catch(0).default(7), undefined, 7],
    [v.integer().nullable().catch(null), 'x', null],
    [v.string().optional().catch(undefined), 1, undefined],
    [v.string().catch(''), 1, ''],
    [
      v
        .integer()
        .catch(2)
        .transform((n) => n * 2),
      'x',
      4,
    ],
    [
      v
        .integer()
        .refine((n) => n > 5)
        .catch(() => 9),
      1,
      9,
    ],
    [v.array(v.integer().catch(0)), [1, 'x'], [1, 0]],
    [v.object({ a: v.integer() }).catch({ a: 0 }), { a: 'x' }, { a: 0 }],
    [v.object({ a: v.integer().lt('b').catch(0), b: v.integer().coerce() }), { a: 9, b: '5' }, { a: 0, b: 5 }],
    [v.object({ a: v.integer().catch(9), b: v.integer().gt('a') }), { a: 'x', b: 5 }, 'b:gt'],
    [v.object({ a: [v.integer().catch(500), 'max:100'] }), { a: 'x' }, 'a:max'],
    [
      v.object({ a: v.object({ b: v.int(), c: v.int() }).catch({ b: 0, c: 0 }) }).deepPartial(),
      { a: { b: 5 } },
      { a: { b: 5 } },
    ],
    [
      v.object({ a: v.object({ b: v.int(), c: v.int() }).catch({ b: 0, c: 0 }) }).deepPartial(),
      { a: { b: 'x' } },
      { a: { b: 0 } },
    ],
    [v.object({ a: v.object({ b: v.integer().catch(0) }) }).partial(), { a: {} }, { a: {} }],
  ]);

  test('leaves text to be read as its rule wants it', async () => {
    const rules = { ids: v.array(v.int()).catch([]), on: v.boolean().catch(false) };
    expect(parseArgs(rules, ['--on'], { env: { IDS: '1,2' } })).toEqual({ ids: [1, 2], on: true });
    expect((await parseForm(rules, new URLSearchParams('ids=x&on=0&on=1'))).data).toEqual({ ids: [], on: true });
  });

  test('never shares its value', () => {
    const list = v.array().catch([]);
    list.parse(1).push(1);
    expect(list.parse(1)).toEqual([]);
  });
});

describe('v.enum of a TypeScript enum', () => {
  enum Level {
    Low,
    High = -1.5,
  }
  enum Colour {
    Red = 'red',
    Blue = 'Red',
  }
  enum Mixed {
    No,
    Yes = 'yes',
  }
  rows([
    [v.enum(Level), 0, 0],
    [v.enum(Level), -1.5, -1.5],
    [v.enum(Level), 'Low', ':number'],
    [v.enum(Level), 1, ':in'],
    [v.enum(Colour), 'Red', 'Red'],
    [v.enum(Colour), 'Blue', ':in'],
    [v.enum(Mixed), 0, 0],
    [v.enum(Mixed), 'yes', 'yes'],
    [v.enum(Mixed), 'No', ':in'],
    [v.enum(Mixed), '0', ':in'],
    [v.enum(Mixed), undefined, ':required'],
    [v.enum(Mixed).optional(), undefined, undefined],
  ]);
  test('with no members is a mistake', () => expect(() => v.enum({})).toThrow(SchemaError));
});

describe('strict', () => {
  const point = v.object({ x: v.number(), meta: v.object({}, { unknown: 'keep' }).optional() });
  rows([
    [point.strict(), { x: 1, y: 2 }, 'y:unknown_key'],
    [point.strict(), { x: 1, meta: { y: 2 } }, { x: 1, meta: { y: 2 } }],
    [v.array(point.strict().partial()), [{ y: 2 }], '0.y:unknown_key'],
    [point, { x: 1, y: 2 }, { x: 1 }],
  ]);
});

describe('v.bigint', () => {
  const big = 2n ** 64n;
  rows([
    [v.bigint(), 0n, 0n],
    ...[1, '1', true, [1n]].map((value) => [v.bigint(), value, ':bigint']),
    [v.bigint(), undefined, ':required'],
    [v.bigint().max(big), big, big],
    [v.bigint().max(big), big + 1n, ':max'],
    [v.bigint().gt(big), big, ':gt'],
    [v.bigint().positive(), 0n, ':gt'],
    [v.bigint().multipleOf(2n), big + 1n, ':multiple_of'],
    [v.bigint().notIn(0n), 0n, ':not_in'],
    [v.bigint().max(5), 10n ** 2000n, ':max'],
    [v.bigint().default(5n), undefined, 5n],
    [v.bigint().coerce(), ` ${big} `, big],
    [v.bigint().coerce(), 7, 7n],
    ...['1.5', '0x10', '1e3', 2 ** 53, '1'.repeat(309)].map((value) => [v.bigint().coerce(), value, ':bigint']),
    [v.object({ a: v.bigint().lt('b'), b: v.bigint() }), { a: big, b: big + 1n }, { a: big, b: big + 1n }],
    [v.object({ a: v.bigint().lt('b'), b: v.bigint() }), { a: big, b: big }, 'a:lt'],
    [v.object({ a: v.bigint().same('b'), b: v.bigint() }), { a: 1n, b: 1n }, { a: 1n, b: 1n }],
    [v.array(v.bigint()).notIn(1), [1n], ':not_in'],
    [v.array(v.bigint()).in(1).contains(1), [1n], [1n]],
    [v.bigint().coerce().positive(), '9'.repeat(308), 10n ** 308n - 1n],
    [v.array(v.bigint().distinct()), [1n, 1n], '0:distinct 1:distinct'],
    [v.union([v.bigint(), v.string().min(3)]), 'a', ':min'],
  ]);

  test.each([(it) => it, optional, (it) => when(() => true, it)])(
    'lends its type to a string beside it (%#)',
    (wrap) => {
      const schema = new Schema({ a: [wrap(v.bigint().coerce()), 'max:100|not_in:7'] });
      expect([50n, 500n, '500', 7n].map((a) => codesOf(schema.safeParse({ a })))).toEqual([
        [],
        ['a:max'],
        ['a:max'],
        ['a:not_in'],
      ]);
    },
  );

  test('is worded as a number', () => {
    expect([1, 1n].map((it) => v.bigint().min(big).safeParse(it).errors[0].message)).toEqual([
      'input must be a BigInt',
      `input cannot be less than ${big}`,
    ]);
  });
});

describe('v.set and v.map', () => {
  const tags = v.set(v.string().trim());
  const prices = v.map(v.string().toUpper(), v.integer().positive());
  rows([
    [tags, new Set([' a', 'b']), new Set(['a', 'b'])],
    [tags, new Set(), new Set()],
    [tags, new Set(['a', 1]), '1:string'],
    ...[['a'], {}, new Map(), new WeakSet(), 'a'].map((value) => [tags, value, ':set']),
    [tags, undefined, ':required'],
    [tags.optional(), undefined, undefined],
    [tags.nullable(), null, null],
    [tags.default(new Set([' a'])), undefined, new Set(['a'])],
    [tags.min(2), new Set(['a', ' a']), ':min'],
    [tags.max(1), new Set(['a', ' a']), new Set(['a'])],
    [v.set().size(1), new Set([1, 2]), ':size'],
    [tags.coerce(), ['a', 'a'], new Set(['a'])],
    [tags.transform((set) => set.size), new Set(['a']), 1],
    [v.set(v.object({ a: v.integer() })), new Set([{ a: 1, b: 2 }]), new Set([{ a: 1 }])],
    [v.set([v.numeric(), 'max:100']), new Set(['500']), '0:max'],
    [v.object({ a: v.set(v.integer().lt('b')), b: v.integer().coerce() }), { a: new Set([1, 9]), b: '5' }, 'a.1:lt'],
    [v.object({ a: [tags, 'max:1|not_in:x'] }), { a: new Set(['b', ' x']) }, 'a:max a:not_in'],
    [prices, new Map([['a', 1]]), new Map([['A', 1]])],
    [
      prices,
      new Map([
        ['a', 0],
        [1, 1],
      ]),
      '0.value:gt 1.key:string',
    ],
    ...[{ a: 1 }, [['a', 1]], new Set()].map((value) => [prices, value, ':map']),
    [
      prices.min(2),
      new Map([
        ['a', 1],
        ['A', 2],
      ]),
      ':min',
    ],
    [prices.coerce(), { a: 1 }, new Map([['A', 1]])],
    [v.map('integer', tags), new Map([[1, new Set([2])]]), '0.value.0:string'],
    [v.object({ a: prices }).strict().deepPartial(), { a: new Map([['a', undefined]]) }, 'a.0.value:required'],
  ]);

  test('leave the input as it is, and wait for their items', async () => {
    const given = new Set([' a']);
    const late = v.set(v.string().transform(async (it) => it.trim()));
    expect([await late.parseAsync(given), given]).toEqual([new Set(['a']), new Set([' a'])]);
    expect(await v.object({ tags }).validate({ tags: reactive(given) })).toEqual({ tags: new Set(['a']) });
  });

  test('are made of what a form holds', async () => {
    const { data } = await parseForm(
      { tags, id: v.bigint() },
      new URLSearchParams('tags=a&tags=b&id=9007199254740993'),
    );
    expect(data).toEqual({ tags: new Set(['a', 'b']), id: 9007199254740993n });
  });

  test('refuse many bigints that the runtime would hash alike', () => {
    const ids = v.set(v.bigint().coerce()).coerce();
    const spaced = (step) => Array.from({ length: 300 }, (_, index) => `${BigInt(index) * step}`);
    expect([ids.isValid(spaced(2n ** 64n)), ids.isValid(spaced(2n ** 64n + 1n))]).toEqual([false, true]);
  });

  test('count items in their messages', () => {
    expect(
      [tags.min(1).safeParse(new Set()), prices.min(1).safeParse(new Map()), tags.safeParse(['a'])].map(
        (it) => it.errors[0].message,
      ),
    ).toEqual(['input must have 1 or more items', 'input must have 1 or more items', 'input must be a Set']);
  });
});
