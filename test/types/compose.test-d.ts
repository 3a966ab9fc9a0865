/* eslint-disable @typescript-eslint/no-unused-vars -- schemas are made for their types */
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import Schema, {
  anyOf,
  lazy,
  not,
  optional,
  record,
  tuple,
  variant,
  when,
  zodRule,
  type Composed,
  type Infer,
  type InferInput,
  type Rules,
  type Values,
} from '../../src/index.js';

const point = new Schema({ x: 'required|number', at: 'date' });
type Point = { x: number; at?: Date | string };

test('a Schema as a rule', () => {
  const schema = new Schema({
    a: point,
    b: optional(point),
    c: ['nullable', point],
    d: 'required|array',
    'd.*': point,
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{ a: Point; b?: Point; c: Point | null; d: Point[] }>();
  const coerced = new Schema({ a: point }, { coerce: true });
  expectTypeOf<Infer<typeof coerced>>().toEqualTypeOf<{ a: { x: number; at?: Date } }>();
  const longer = new Schema({ a: point, 'a.y': 'required|string' });
  expectTypeOf<Infer<typeof longer>>().toEqualTypeOf<{ a: { x: number; at?: Date | string; y: string } }>();
});

test('anyOf', () => {
  const schema = new Schema({
    a: anyOf('required|string', point),
    b: anyOf('string', 'integer'),
    c: ['required', anyOf('string', 'integer')],
    d: anyOf('required|string', { validator: (rule) => !rule.field }),
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: string | Point;
    b?: string | number;
    c: string | number;
    d?: unknown;
  }>();
});

test('variant', () => {
  const shape = variant('kind', {
    circle: { radius: 'required|number' },
    square: new Schema({ kind: 'required|string', side: 'required|number' }),
    1: {},
  });
  expectTypeOf<Infer<typeof shape>>().toEqualTypeOf<
    { kind: 'circle'; radius: number } | { kind: 'square'; side: number } | { kind: 1 | '1' }
  >();
});

test('not and when', () => {
  const schema = new Schema({
    a: ['required|string', not('in:root')],
    b: not('integer'),
    c: when((parent) => parent.a, 'required|string', 'required|integer'),
    d: when((_parent, root) => root.a, 'required|string'),
    e: ['string', when(() => true, 'required')],
    f: ['required|string', when(() => true, 'coerce|integer')],
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: string;
    b?: unknown;
    c: string | number;
    d?: unknown;
    e?: string;
    f: string | number;
  }>();
});

test('optional skips a default and the paths below', () => {
  const schema = new Schema({ a: optional('integer|default:1'), b: optional('object'), 'b.c': 'required|string' });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{ a?: number; b?: { c: string } }>();
});

test('tuple and record', () => {
  const schema = new Schema({
    a: tuple('required|string', 'integer', optional('required|boolean')),
    b: record('slug', 'required|integer'),
    c: record('in:x,y', point),
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: [string, number | undefined, boolean?];
    b: Record<string, number>;
    c: { x?: Point; y?: Point };
  }>();
});

test('lazy, and a recursive type', () => {
  expectTypeOf(new Schema({ a: lazy(() => point) }).parse({})).toEqualTypeOf<{ a: Point }>();
  expectTypeOf(new Schema({ a: lazy(() => 'required|string') }).parse({})).toEqualTypeOf<{ a: string }>();

  type Tree = { name: string; children?: Tree[] };
  const tree = new Schema({
    name: 'required|string',
    children: 'array',
    'children.*': lazy((): Composed<Tree> => tree),
  });
  expectTypeOf<Infer<typeof tree>>().toEqualTypeOf<Tree>();
  // @ts-expect-error: the annotation is checked
  lazy((): Composed<Tree> => point);
});

const user = new Schema({ id: 'required|integer', role: 'in:a,b|default:a', 'home.city': 'required|string' });

test('pick and omit', () => {
  expectTypeOf(user.pick('id', 'home').parse({})).toEqualTypeOf<{ id: number; home: { city: string } }>();
  expectTypeOf(user.omit(['home', 'id']).parse({})).toEqualTypeOf<{ role: 'a' | 'b' }>();
  expectTypeOf(new Schema({} as Rules).pick('any').parse({})).toEqualTypeOf<Values>();
  // @ts-expect-error: only top-level fields
  user.pick('home.city');
});

test('partial', () => {
  expectTypeOf(user.partial().parse({})).toEqualTypeOf<{ id?: number; role?: 'a' | 'b'; home?: { city: string } }>();
});

test('extend', () => {
  const small = user.pick('id');
  expectTypeOf(small.extend({ id: 'uuid', n: 'required|number' }).parse({})).toEqualTypeOf<{
    id?: string;
    n: number;
  }>();
  expectTypeOf(small.extend(point).parse({})).toEqualTypeOf<{ id: number; x: number; at?: Date | string }>();
  expectTypeOf(small.extend({} as Rules).parse({})).toEqualTypeOf<Values>();
  const all: Schema[] = [small, small.partial(), small.extend({ a: { validator: (rule) => !rule.field } })];
  expectTypeOf(all[0].extend(all[1]).parse({})).toEqualTypeOf<Values>();
});

test('refine', () => {
  const refined = point.refine((data) => (expectTypeOf(data).toEqualTypeOf<Point>(), true));
  expectTypeOf(refined.parse({})).toEqualTypeOf<Point>();
});

test('a patch has no defaults, except in a list', () => {
  const settings = new Schema({
    'prefs.theme': 'string|default:light',
    home: new Schema({ zip: 'integer|default:1', city: 'required|string' }),
    rows: v.array(v.object({ n: v.integer().default(1), sku: v.string(), note: v.string().optional() })),
    other: z.object({ on: z.boolean().default(true), tag: z.string().optional() }),
    'lines.*.qty': 'integer|default:1',
    lines: 'array',
  });
  expectTypeOf(settings.partial().parse({})).toEqualTypeOf<{
    prefs?: { theme?: string };
    home?: { zip?: number; city: string };
    rows?: { n: number; sku: string; note?: string }[];
    other?: { on?: boolean; tag?: string };
    lines?: { qty: number }[];
  }>();
});

test('brackets in a name are a path', () => {
  const schema = new Schema({ items: 'required|array', 'items[*].qty': 'required|integer', 'items[].sku': 'string' });
  expectTypeOf(schema.parse({})).toEqualTypeOf<{ items: { qty: number; sku?: string }[] }>();
  expectTypeOf(new Schema({ 'a[0]': 'required|string' }).parse({})).toEqualTypeOf(
    new Schema({ 'a.0': 'required|string' }).parse({}),
  );
  expectTypeOf(new Schema({ 'a\\[0]': 'required|string', 'b[c]': 'required|string' }).parse({})).toEqualTypeOf<{
    'a[0]': string;
    'b[c]': string;
  }>();
});

test('rules nested by key', () => {
  const schema = new Schema({
    address: { city: 'required|string', geo: { lat: 'number' } },
    note: { key: 'email' },
    hint: { label: 'Some text' },
    file: { key: 'required|string', type: 'required|in:a,b', message: v.string() },
    range: { min: 'integer', max: 'integer' },
    to: { rule: ['required', 'email'], trigger: 'blur' },
    vat: 'exclude_if:to,x|required|string',
    ids: v.array('integer'),
  });
  expectTypeOf(schema.parse({})).toEqualTypeOf<{
    address: { city: string; geo?: { lat?: number } };
    note?: unknown;
    hint?: unknown;
    file: { key: string; type: 'a' | 'b'; message: string };
    range?: { min?: number; max?: number };
    to: string;
    vat?: string;
    ids: number[];
  }>();
});

test('when by value', () => {
  const schema = new Schema({ to: when({ ship: ['post', 1] }, 'required|string', 'integer') });
  expectTypeOf(schema.parse({})).toEqualTypeOf<{ to?: string | number }>();
  when((_parent, _root, get) => get('ship') === 'post', 'required');
});
