import type { StandardSchemaV1 } from '@standard-schema/spec';
import { expectTypeOf, test } from 'vitest';
import { v, type Brand } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { formatResponse, parseRequest } from '../../src/http.js';
import Schema, { defineRule, tuple, variant, type Infer, type InferInput } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema, withJSONSchema } from '../../src/json-schema.js';
import { parseArgs } from '../../src/node.js';
import { phone } from '../../src/phone.js';

const output = <Rule>(_rule: Rule) => expectTypeOf<Infer<Rule>>();
const input = <Rule>(_rule: Rule) => expectTypeOf<InferInput<Rule>>();

const user = v.object({ name: v.string(), role: v.enum(['admin', 'guest']).default('guest') });
type User = { name: string; role: 'admin' | 'guest' };

test('a builder parses, and is a Standard Schema', async () => {
  expectTypeOf(v.array(user).parse([])).toEqualTypeOf<User[]>();
  expectTypeOf(v.email().optional().safeParse('').data).toEqualTypeOf<string | undefined>();
  expectTypeOf(await v.string().transform(Number).parseAsync('')).toEqualTypeOf<number>();
  expectTypeOf(compile(v.array(user)).parse([])).toEqualTypeOf<User[]>();
  expectTypeOf(withJSONSchema(v.integer()).parse(1)).toEqualTypeOf<number>();
  expectTypeOf(v.string().transform(Number)).toExtend<StandardSchemaV1<string, number>>();
  expectTypeOf((await parseRequest(new Request(''), { body: v.array(user) })).body).toEqualTypeOf<User[]>();
  toJSONSchema(v.array(user), { style: 'plain' });
  // @ts-expect-error: a query has fields by name
  void parseRequest(new Request(''), { query: v.array(user) });
});

test('v.rule', () => {
  output(v.rule('required|email')).toEqualTypeOf<string>();
  output(v.rule('nullable|integer')).toEqualTypeOf<number | null | undefined>();
  output(v.rule('integer').default(1)).toEqualTypeOf<number>();
  output(v.rule(tuple('required|string')).optional()).toEqualTypeOf<[string] | undefined>();
  output(v.rule('integer').transform((value) => value.toFixed())).toEqualTypeOf<string | undefined>();
  output(v.rule([])).toEqualTypeOf<unknown>();
  output(v.rule([]).transform(String)).toEqualTypeOf<string | null | undefined>();
  output(v.object({ a: v.rule('email'), b: v.rule(user) })).toEqualTypeOf<{ a?: string; b: User }>();
  input(v.rule('required|coerce|integer')).toEqualTypeOf<number | string>();
  // @ts-expect-error: no such rule
  v.rule('emial');
});

test('messages', () => {
  output(
    v.string('Text').min(2, 'Short').regex(/a/, { message: 'No a' }).alpha('Letters').in('a', 'b', { message: 'Pick' }),
  ).toEqualTypeOf<string>();
  output(
    v
      .string()
      .password(8, 'lower', 'digit', 'Weak')
      .password('upper')
      .tel('e164', 'Number')
      .publicHost()
      .notIn(['a'], { message: 'No' }),
  ).toEqualTypeOf<string>();
  output(v.file('Pick one')).toEqualTypeOf<File>();
  output(v.union((['a', 'b'] as const).map(v.literal))).toEqualTypeOf<'a' | 'b'>();
  v.string().refine((text) => text === 'a' || 'No a', 'Off');
  user.refine(async ({ name }) => (name ? [] : [{ path: 'name', message: 'Missing' }]));
  // @ts-expect-error: a number is no answer
  v.string().refine(() => 1);
  // @ts-expect-error: the key is `message`
  v.string().min(2, { error: 'Short' });
  // @ts-expect-error: a text would be one of the values
  v.number().in(1, 2, 'Pick');
});

test('catch, default(null), brand and describe', () => {
  output(v.integer().catch(0)).toEqualTypeOf<number>();
  input(v.integer().catch(0)).toEqualTypeOf<unknown>();
  output(v.string().optional().catch(undefined)).toEqualTypeOf<string | undefined>();
  output(v.string().optional().default('a').catch('b')).toEqualTypeOf<string>();
  output(v.object({ a: user.nullable().catch(null) })).toEqualTypeOf<{ a: User | null }>();
  // @ts-expect-error: it has the field's type
  v.integer().catch('0');
  output(v.string().default(null)).toEqualTypeOf<string | null>();
  output(
    v
      .string()
      .nullable()
      .default(() => null),
  ).toEqualTypeOf<string | null>();
  output(v.string().describe('A name').min(1)).toEqualTypeOf<string>();
  output(user.describe('A user').strict().pick('name')).toEqualTypeOf<{ name: string }>();

  const id = v.uuid().brand<'UserId'>();
  output(v.object({ id })).toEqualTypeOf<{ id: string & Brand<'UserId'> }>();
  input(id).toEqualTypeOf<string>();
  expectTypeOf<string>().not.toExtend<Infer<typeof id>>();
  expectTypeOf(v.uuid().brand('OrderId').parse('')).not.toExtend<Infer<typeof id>>();
  expectTypeOf(user.brand<'User'>().parse({})).toExtend<User>();
});

test("Zod's spellings, enums, and the types that JSON lacks", () => {
  enum Level {
    Low,
    High,
  }
  enum Mixed {
    No,
    Yes = 'yes',
  }
  output(v.number().int().positive().negative().nonnegative().nonpositive()).toEqualTypeOf<number>();
  output(v.int()).toEqualTypeOf<number>();
  output(v.enum(Level)).toEqualTypeOf<Level>();
  output(v.enum(Mixed)).toEqualTypeOf<Mixed>();
  output(v.enum({ A: 'a', B: 'b' })).toEqualTypeOf<'a' | 'b'>();
  output(v.object({ a: v.string() }, { unknown: 'keep' }).strict()).toEqualTypeOf<{ a: string }>();
  output(v.bigint().min(1n).max(5).multipleOf(2n).positive()).toEqualTypeOf<bigint>();
  input(v.bigint().coerce()).toEqualTypeOf<bigint | string | number>();
  output(v.set(user).max(2)).toEqualTypeOf<Set<User>>();
  output(v.object({ a: v.map(v.string(), 'required|integer').min(1) })).toEqualTypeOf<{ a: Map<string, number> }>();
});

test('deepPartial', () => {
  const order = new Schema({
    id: 'required|integer',
    'home.city': 'required|string',
    rows: 'required|array',
    'rows.*.qty': 'required|integer',
    owner: user,
    team: v.array(user),
    pay: variant('kind', { card: { last4: 'required|string' } }),
    at: v.date().coerce(),
  }).deepPartial();
  expectTypeOf(order.parse({})).toEqualTypeOf<{
    id?: number;
    home?: { city?: string };
    rows?: { qty?: number }[];
    owner?: Partial<User>;
    team?: Partial<User>[];
    pay?: { kind: 'card'; last4?: string };
    at?: Date;
  }>();
  output(v.object({ user }).deepPartial().optional()).toEqualTypeOf<{ user?: Partial<User> } | undefined>();
});

declare module '../../src/index.js' {
  interface CustomRules {
    typed_quantity: { rule: 'nullable|integer|min:1' };
  }
}

test('a name for other rules has their type', () => {
  defineRule('typed_quantity', 'nullable|integer|min:1');
  output({ a: 'typed_quantity', b: 'required|typed_quantity|max:5' } as const).toEqualTypeOf<{
    a?: number | null;
    b: number;
  }>();
});

test('everyday checks', () => {
  output(
    new Schema({ a: phone('GB'), b: ['required', phone({ e164: true })], c: 'public_host', d: 'tel:e164' }),
  ).toEqualTypeOf<{ a?: string; b: string; c?: string; d?: string }>();
  // @ts-expect-error: the code is GB
  phone('UK');
  expectTypeOf(parseArgs({ port: 'integer' }, [], { config: {} })).toEqualTypeOf<{ port?: number }>();
  expectTypeOf(parseArgs({ port: 'integer' }, [], { unknown: 'keep' }).other).toEqualTypeOf<unknown>();
  expectTypeOf(formatResponse({ id: 'integer' }, {}, { missing: 'keep' })).toEqualTypeOf<{ id?: number | null }>();
  expectTypeOf(formatResponse({ id: 'integer' }, {}, { unknown: 'keep' }).other).toEqualTypeOf<unknown>();
  expectTypeOf(formatResponse(v.set(v.bigint()), {})).toEqualTypeOf<string[]>();
});

test('documents', () => {
  expectTypeOf(fromJSONSchema({ type: 'array', items: { type: 'integer' } }).parse([])).toEqualTypeOf<number[]>();
  const either = fromJSONSchema({ type: ['object', 'null'], properties: { a: { type: 'string' } } });
  output(either).toEqualTypeOf<{ [key: string]: unknown; a?: string } | null>();
  expectTypeOf(either.parse(null)).toEqualTypeOf<Infer<typeof either>>();
  expectTypeOf(either.pick('a').parse({}).a).toEqualTypeOf<string | undefined>();

  const pet = {
    type: 'object',
    required: ['id', 'owner', 'photo'],
    properties: {
      id: { type: 'integer', readOnly: true },
      owner: { $ref: '#/properties/id' },
      photo: { type: 'string', format: 'binary' },
    },
  } as const;
  const { id, owner, photo } = fromJSONSchema(pet, {
    direction: 'request',
    ignore: 'unknown',
    nullableEnums: true,
  }).parse({});
  expectTypeOf([id, owner] as const).toEqualTypeOf<readonly [number | undefined, number | undefined]>();
  expectTypeOf(photo).toEqualTypeOf<string | File>();
  expectTypeOf(
    fromJSONSchema(pet, { direction: 'response', documents: new Map() }).parse({}).id,
  ).toEqualTypeOf<number>();
});
