import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import Schema, {
  anyOf,
  lazy,
  not,
  optional,
  record,
  SchemaError,
  tuple,
  ValidationError,
  variant,
  when,
} from '../../src/index.js';
import de from '../../src/messages/locales/de.js';
import { codesOf } from '../support/outcomes.js';

const user = v.object({ name: v.string().trim(), role: v.enum(['admin', 'guest']).default('guest') });

describe('a builder parses by itself', () => {
  test('with paths that start at the value', () => {
    expect(v.array(user).parse([{ name: ' Ada ', extra: 1 }])).toEqual([{ name: 'Ada', role: 'guest' }]);
    expect(v.array(user).safeParse([{ name: 'Ada' }, {}]).errors).toEqual([
      { code: 'required', path: [1, 'name'], field: '1.name', message: '1.name is required', params: {} },
    ]);
    expect(v.email().safeParse('x').errors).toEqual([
      { code: 'email', path: [], field: '', message: 'input must be a valid email address', params: {} },
    ]);
    expect(v.array('integer').safeParse(['x']).errors[0].message).toBe('input.0 must be a whole number');
    expect(v.string().confirmed().isValid('a')).toBe(false);
    expect(() => v.email().parse('x')).toThrow(ValidationError);
  });

  test('under the options of a call', async () => {
    expect(v.email().safeParse('x', { messages: de }).errors[0].message).toMatch(/E-Mail/);
    const free = v.string().refine(async (name, { meta }) => name !== meta.taken);
    expect((await free.safeParseAsync('a', { meta: { taken: 'a' } })).success).toBe(false);
    expect(await free.parseAsync('b', { meta: { taken: 'a' } })).toBe('b');
    expect(() => free.parse('a', { meta: {} })).toThrow('Async');
    expect(v.date().coerce().parse('2030-01-01T09:00', { timeZone: 'Asia/Tokyo' })).toEqual(new Date('2030-01-01'));
  });

  const tree = v.object({ children: v.array(lazy(() => tree)).min(0) });
  const rules = [
    'required|email',
    'email',
    'nullable|integer|coerce|max:5',
    'default:a|to_upper',
    'array|distinct',
    { type: 'string', required: true, min: 2 },
    { type: 'array', defaultField: { type: 'integer' } },
    { type: 'object', fields: { a: { required: true } } },
    { type: 'string', transform: (it) => it?.trim?.() ?? it },
    [{ required: true }, 'string|min:2'],
    (_rule, value) => value !== 'a',
    { a: 'required|integer' },
    anyOf('integer', 'required|email'),
    not('integer'),
    optional('required|string'),
    tuple('integer', 'string'),
    record('alpha', 'integer'),
    variant('kind', { a: { a: 'integer' } }),
    when(() => true, 'required|integer'),
    new Schema({ a: 'integer|gt:b', b: 'integer' }),
    z.string().default('z'),
    tree,
    user.optional(),
    user.default({ name: 'Ada' }),
    v.array('integer').optional(),
    v.array(v.string().trim().distinct()).nullable(),
    v.array({ a: 'integer|lt:*.b', b: 'integer' }),
    v.string().transform((text) => text.length),
    v.union([v.integer(), v.array('integer')]),
    v.set('integer'),
    v.number().catch(0),
  ];
  // prettier-ignore
  const values = [
    undefined, null, '', ' ', 'a', ' ab ', '3', 'a@b.co', 0, 9, false, [], [1], [1, 1], [1, 'a'], ['a', ' a'], {}, { a: 1 },
    { a: 2, b: 1 }, { kind: 'a', a: 1 }, { name: 'Ada' }, [{ a: 1, b: 2 }], [{ a: 2, b: 1 }], { children: [{ children: [] }] },
    new Set([1]), new Date(0),
  ];

  test.each(rules.map((rule, index) => [index, rule]))(
    'as its rule does in a field, by every door (%i)',
    (index, rule) => {
      const builder = v.rule(rule);
      // A name in a rule starts at the schema's root, which for a builder is the value.
      const field = new Schema({ x: index === 26 ? v.array({ a: 'integer|lt:x.*.b', b: 'integer' }) : rule });
      for (const value of values) {
        const { success, data, errors } = field.safeParse(value === undefined ? {} : { x: value });
        const expected = [success, data?.x, errors?.map(({ code, path }) => [code, path.slice(1)])];
        for (const door of [builder, compile(builder)]) {
          const result = door.safeParse(value);
          expect([value, result.success, result.data, result.errors?.map(({ code, path }) => [code, path])]).toEqual([
            value,
            ...expected,
          ]);
          expect([door.isValid(value), !door['~standard'].validate(value).issues]).toEqual([success, success]);
        }
      }
    },
  );

  test('v.rule goes on as any builder does', () => {
    const email = v.rule('required|email');
    expect([
      email.optional().parse(undefined),
      email.nullable().parse(null),
      email.default('a@b.co').parse(undefined),
    ]).toEqual([undefined, null, 'a@b.co']);
    expect([
      email.nullable().isValid(undefined),
      email.optional().isValid('x'),
      email.refine(() => false).isValid('a@b.co'),
    ]).toEqual([false, false, false]);
    expect(codesOf(new Schema({ a: [v.rule('numeric'), 'max:100'] }).safeParse({ a: '500' }))).toEqual(['a:max']);
  });

  test('a mistake in it is a SchemaError', () => {
    expect(() => v.rule('emial').parse('a')).toThrow(/Rule "emial" of field "input" is unknown/);
    expect(() => v.rule()).toThrow(SchemaError);
  });

  test('compiled, it runs generated code and is still a builder', () => {
    const users = compile(v.array(user));
    let reads = 0;
    const row = Object.defineProperty({}, 'name', { get: () => (reads++, ''), enumerable: true });
    const generate = vi.spyOn(globalThis, 'Function');
    expect(users.safeParse([row]).errors).toMatchObject([{ field: '0.name' }]);
    expect([generate.mock.calls.length, reads]).toEqual([1, 1]);
    generate.mockRestore();
    expect(users.optional().parse(undefined)).toBeUndefined();
    expect(new Schema({ users }).isValid({ users: [{}] })).toBe(false);
  });
});
