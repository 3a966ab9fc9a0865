/* eslint-disable @typescript-eslint/no-unused-vars -- schemas are made for their types */
import { expectTypeOf, test } from 'vitest';
import { v } from '../../src/builder.js';
import Schema, { lazy, variant, type Composed, type Infer, type InferInput } from '../../src/index.js';
import type { SignMethods } from '../../src/infer/methods.js';
import type { Standalone } from '../../src/schema/standalone.js';
import type { BuiltInName, TypeName } from '../../src/infer/names.js';

const output = <Rule>(_rule: Rule) => expectTypeOf<Infer<Rule>>();
const input = <Rule>(_rule: Rule) => expectTypeOf<InferInput<Rule>>();

test('each way to start', () => {
  const schema = v.object({
    string: v.string(),
    email: v.email(),
    url: v.url('https'),
    uuid: v.uuid(4),
    number: v.number(),
    integer: v.integer(),
    numeric: v.numeric(),
    boolean: v.boolean(),
    date: v.date(),
    file: v.file(),
    enum: v.enum(['a', 'b']),
    literal: v.literal(1),
    array: v.array(v.email()),
    list: v.array(),
    union: v.union([v.literal('a'), 'integer']),
    object: v.object({ a: 'required|string' }),
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    string: string;
    email: string;
    url: string;
    uuid: string;
    number: number;
    integer: number;
    numeric: number | string;
    boolean: boolean;
    date: Date | string;
    file: File;
    enum: 'a' | 'b';
    literal: 1;
    array: string[];
    list: unknown[];
    union: 'a' | number;
    object: { a: string };
  }>();
});

test('optional, nullable and default', () => {
  output(v.number().optional().min(1)).toEqualTypeOf<number | undefined>();
  input(v.number().optional()).toEqualTypeOf<number | '' | undefined>();
  output(v.string().nullable().trim()).toEqualTypeOf<string | null>();
  output(v.enum(['a', 'b']).optional().default('a')).toEqualTypeOf<'a' | 'b'>();
  input(v.array(v.number()).default(() => [])).toEqualTypeOf<number[] | '' | undefined>();
  // @ts-expect-error: a default has the field's type
  v.number().default('1');
});

test('the other presence rules', () => {
  const text = v.string();
  output(text.present()).toEqualTypeOf<string>();
  const schema = v.object({
    a: text.filled(),
    b: text.sometimes(),
    c: text.requiredIf('a', 1, null),
    d: text.requiredUnless('a', true),
    e: text.requiredWith('a'),
    f: text.requiredWithAll('a', 'b'),
    g: text.requiredWithout(['a']),
    h: text.requiredWithoutAll('a'),
    i: text.prohibited(),
    j: text.prohibitedIf('a', 'x'),
    k: text.prohibitedUnless('a', 'x'),
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    [Key in 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k']?: string;
  }>();
  output(v.boolean().accepted()).toEqualTypeOf<true>();
  output(v.boolean().declined()).toEqualTypeOf<false>();
});

test('coerce', () => {
  output(v.date().coerce()).toEqualTypeOf<Date>();
  input(v.integer().coerce()).toEqualTypeOf<number | string>();
  input(v.boolean().coerce().optional()).toEqualTypeOf<boolean | string | number | null | undefined>();
});

test('transform and refine', () => {
  const length = v
    .string()
    .optional()
    .refine((text) => text.length > 1)
    .transform(async (text) => text.length)
    .refine((count) => (expectTypeOf(count).toEqualTypeOf<number>(), true));
  output(length).toEqualTypeOf<number | undefined>();
  input(length).toEqualTypeOf<string | undefined>();
  expectTypeOf(length).not.toHaveProperty('min');
});

test('every named rule is a method, on the types that it suits', () => {
  type Camel<Name> = Name extends `${infer Start}_${infer Rest}` ? `${Start}${Capitalize<Camel<Rest>>}` : Name & string;
  type MethodsOf<Rule> = Rule extends unknown ? keyof Rule : never;
  const all = [v.string(), v.number(), v.boolean(), v.date(), v.file(), v.array()] as const;
  expectTypeOf<
    Exclude<
      MethodsOf<(typeof all)[number]>,
      keyof Standalone | 'optional' | 'refine' | 'transform' | 'catch' | 'describe' | 'brand'
    >
  >().toEqualTypeOf<Camel<Exclude<BuiltInName, TypeName | 'required'>> | 'integer' | 'int' | keyof SignMethods>();
  output(v.string().trim().between(1, 5).regex(/a/).in('a', 'b').confirmed().after('now')).toEqualTypeOf<string>();
  output(v.number().integer().gt('other').multipleOf(2).notIn([1])).toEqualTypeOf<number>();
  output(v.file().mimetypes('image/*').max(100)).toEqualTypeOf<File>();
  output(v.array(v.number()).distinct().contains(1).max(3)).toEqualTypeOf<number[]>();
  expectTypeOf(v.number()).not.toHaveProperty('email');
  expectTypeOf(v.boolean()).not.toHaveProperty('min');
});

test('v.object is a Schema, and stays chainable', () => {
  const point = v.object({ x: v.number(), y: v.number() });
  const plain: Schema = point;
  output(point.optional()).toEqualTypeOf<{ x: number; y: number } | undefined>();
  output(point.pick('x').nullable()).toEqualTypeOf<{ x: number } | null>();
  output(point.omit('x').partial().default({})).toEqualTypeOf<{ y?: number }>();
  output(point.extend({ z: 'required|string' }).transform(({ z }) => z)).toEqualTypeOf<string>();
  output(point.refine(({ x, y }) => x < y).optional()).toEqualTypeOf<{ x: number; y: number } | undefined>();
  output(variant('kind', { a: point.pick('x') })).toEqualTypeOf<{ kind: 'a'; x: number }>();
  output(new Schema({ a: v.email().optional(), b: point.pick('y') })).toEqualTypeOf<{ a?: string; b: { y: number } }>();

  type Tree = { children: Tree[] };
  const tree = v.object({ children: v.array(lazy((): Composed<Tree> => tree)).default([]) });
  output(tree).toEqualTypeOf<Tree>();
});

test('rule strings inside a builder are checked', () => {
  // @ts-expect-error: misspelt
  v.array('emial');
  // @ts-expect-error: misspelt
  v.union(['string', 'intger']);
  // @ts-expect-error: misspelt
  v.object({ a: 'requird' });
  // @ts-expect-error: one type only
  v.enum(['a', 1]);
});
