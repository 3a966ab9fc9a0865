/* eslint-disable @typescript-eslint/no-unused-vars -- schemas are made for their types */
import { expectTypeOf, test } from 'vitest';
import Schema, { type Infer, type InferInput, type Values } from '../../src/index.js';

declare const text: string;
declare const count: number;
declare const flag: boolean;

test('`int` and `bool` are the types that they stand for', () => {
  expectTypeOf(new Schema({ a: 'required|int|min:1', b: 'bool|accepted_if:a,1' }).parse({})).toEqualTypeOf<{
    a: number;
    b?: boolean;
  }>();
});

test('types, and what other rules imply', () => {
  const schema = new Schema({
    a: 'required|string',
    b: 'integer|required',
    c: 'required|numeric',
    d: 'required|boolean',
    e: 'required|array',
    f: 'required|object',
    g: 'required|date',
    h: 'required|mimetypes:image/*',
    i: 'required|email',
    j: 'required|integer|starts_with:1',
    k: 'required|min:3',
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: string;
    b: number;
    c: number | string;
    d: boolean;
    e: unknown[];
    f: Record<string, unknown>;
    g: Date | string;
    h: File;
    i: string;
    j: number;
    k: unknown;
  }>();
});

test('optional, nullable and the other presence rules', () => {
  const schema = new Schema({
    a: 'integer',
    b: 'nullable|string',
    c: 'required|nullable|string',
    d: 'present|nullable|integer',
    e: 'sometimes|required|email',
    f: 'required_if:a,1|string',
    g: 'accepted|boolean',
    h: 'declined',
    i: '',
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a?: number;
    b?: string | null;
    c: string;
    d: number | null;
    e?: string;
    f?: string;
    g: true;
    h: false | 0 | '0' | 'no' | 'off' | 'false';
    i?: unknown;
  }>();
  expectTypeOf<InferInput<typeof schema>['a']>().toEqualTypeOf<number | '' | undefined>();
  expectTypeOf<InferInput<typeof schema>['d']>().toEqualTypeOf<number | null | ''>();
});

test('default', () => {
  const schema = new Schema({ a: 'integer|default:3', b: 'required|in:x,y|default:x' });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{ a: number; b: 'x' | 'y' }>();
  expectTypeOf<InferInput<typeof schema>>().toEqualTypeOf<{ a?: number | ''; b?: 'x' | 'y' | '' }>();
});

test('in', () => {
  const schema = new Schema({
    a: 'required|in:1,2',
    b: 'required|integer|in:1,2',
    c: 'required|string|in:1,true',
    d: 'required|in:true,x',
    e: 'required|array|in:x,y',
    f: 'in:"a,b","c|d",e,"say ""hi"""|required',
    g: 'required|in:1.0',
    h: 'required|to_lower|in:x',
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: 1 | 2 | '1' | '2';
    b: 1 | 2;
    c: '1' | 'true';
    d: true | 'true' | 'x';
    e: ('x' | 'y')[];
    f: 'a,b' | 'c|d' | 'e' | 'say "hi"';
    g: '1.0' | number;
    h: 'x';
  }>();
  expectTypeOf<InferInput<typeof schema>['h']>().toEqualTypeOf<string>();
});

test('coerce, as a rule and as an option', () => {
  const byRule = new Schema({ a: 'required|coerce|integer', b: 'coerce|date', c: 'required|coerce|boolean' });
  const byOption = new Schema({ a: 'required|integer', b: 'date', c: 'required|boolean' }, { coerce: true });
  type Data = { a: number; b?: Date; c: boolean };
  type Given = { a: number | string; b?: Date | string | number | null; c: boolean | string | number };
  expectTypeOf<Infer<typeof byRule>>().toEqualTypeOf<Data>();
  expectTypeOf<Infer<typeof byOption>>().toEqualTypeOf<Data>();
  expectTypeOf<InferInput<typeof byRule>>().toEqualTypeOf<Given>();
  expectTypeOf<InferInput<typeof byOption>>().toEqualTypeOf<Given>();

  const unsure = new Schema({ a: 'required|date' }, { coerce: flag });
  expectTypeOf<Infer<typeof unsure>>().toEqualTypeOf<{ a: Date | string }>();
  expectTypeOf<InferInput<typeof unsure>>().toEqualTypeOf<{ a: Date | string | number }>();
});

test('unknown keys', () => {
  const schema = new Schema({ a: 'required|string' }, { unknown: 'keep' });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{ [key: string]: unknown; a: string }>();
});

test('a regex holds pipes', () => {
  const schema = new Schema({
    a: 'regex:/^(a|nullable|b)$/i|required',
    b: 'regex:/a\\/|required|b/',
    c: 'not_regex:/[/|]x|required|y/|nullable',
    d: 'regex:/^a/b|c$/|required',
    e: 'regex:/\\[\\\\/|required',
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: string;
    b?: string;
    c?: string | null;
    d: string;
    e: string;
  }>();
});

test('rule objects and lists', () => {
  const schema = new Schema({
    a: { rule: 'required|email', trigger: 'blur' },
    b: ['required', { rule: 'integer', message: 'Whole numbers' }, ['min:1']],
    c: ['required|string', (_rule, value) => value !== 'root'],
    d: { rule: 'required', type: 'number' },
    e: flag ? 'required|string' : 'required|integer',
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: string;
    b: number;
    c: string;
    d: number;
    e: string | number;
  }>();
});

test('nested paths', () => {
  const schema = new Schema({
    'a.b.c': 'required|string',
    'a.d': 'integer',
    'e.f': 'string',
    g: 'nullable',
    'g.h': 'required|boolean',
    'i\\.j': 'required|string',
    'k.l': 'integer|default:1',
    'm.0': 'required|string',
  });
  type Data = Infer<typeof schema>;
  expectTypeOf<Omit<Data, 'm'>>().toEqualTypeOf<{
    a: { b: { c: string }; d?: number };
    e?: { f?: string };
    g: { h: boolean } | null;
    'i.j': string;
    k: { l: number };
  }>();
  expectTypeOf<Data['m'][0]>().toEqualTypeOf<string>();
  expectTypeOf<Data['m']>().toEqualTypeOf<{ 0: string } | (unknown[] & { 0: string })>();
  expectTypeOf<InferInput<typeof schema>['k']>().toEqualTypeOf<{ l?: number | '' } | '' | undefined>();
});

test('wildcards', () => {
  const schema = new Schema({
    items: 'required|array',
    'items.*.qty': 'required|integer',
    'items.*.tags': 'array',
    'items.*.tags.*': 'required|string',
    prices: 'required|object',
    'prices.*': 'number',
    'either.*': 'required|boolean',
    'both.*': 'nullable',
    'both.a': 'present|string',
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    items: { qty: number; tags?: string[] }[];
    prices: Record<string, number>;
    either?: boolean[] | Record<string, boolean>;
    both: { [key: string]: unknown; a: string | null };
  }>();
});

test('text made at run time', () => {
  const schema = new Schema({ a: text, b: `required|integer|min:${count}`, c: `integer|${text}`, d: text.split('|') });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{ a?: unknown; b: number; c?: unknown; d?: unknown }>();
  expectTypeOf(new Schema({ [text]: 'required' }).parse({})).toEqualTypeOf<Values>();
});

test('a bare descriptor', () => {
  const rules = { a: 'required|coerce|integer', b: ['required', 'email'] } as const;
  expectTypeOf<Infer<typeof rules>>().toEqualTypeOf<{ a: number; b: string }>();
  expectTypeOf<InferInput<typeof rules>>().toEqualTypeOf<{ a: number | string; b: string }>();
});
