/* eslint-disable @typescript-eslint/no-unused-vars -- schemas are made for their types */
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { expectTypeOf, test } from 'vitest';
import { v } from '../../src/builder.js';
import Schema, {
  type Descriptor,
  type Infer,
  type InferInput,
  type InternalRuleItem,
  type Issue,
  type RuleItem,
  type Rules,
  type Values,
} from '../../src/index.js';

declare const rules: Rules;
declare const item: RuleItem;
declare const flag: boolean;

test('an optional descriptor passes null', () => {
  const schema = new Schema({
    a: { type: 'string', required: true, min: 2 },
    b: { type: 'number' },
    c: { type: 'integer' },
    d: { type: 'boolean', required: flag },
    e: { type: 'enum', enum: ['x', 1], required: true },
    f: [{ required: true, message: 'Needed' }, { type: 'number' }],
    g: { type: 'date', required: true },
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: string;
    b?: number | null;
    c?: number | null;
    d?: boolean | null;
    e: 'x' | 1;
    f: number;
    g: unknown;
  }>();
});

test('descriptors that check no type', () => {
  const schema = new Schema({
    a: { required: true },
    b: { required: true, trigger: 'blur' },
    c: { type: 'number', required: true, validator: () => true },
    d: { type: 'number', required: true, asyncValidator: async () => {} },
    e: { pattern: /^\d+$/, required: true },
    f: () => true,
    g: item,
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: unknown;
    b: unknown;
    c: number;
    d: number;
    e: unknown;
    f?: unknown;
    g?: unknown;
  }>();
});

test('fields and defaultField', () => {
  const schema = new Schema({
    a: { type: 'object', required: true, fields: { b: { required: true }, c: 'integer' } },
    d: { type: 'array', defaultField: { type: 'number', required: true } },
    e: { type: 'object', required: true, defaultField: 'required|email' },
    f: { type: 'object', required: true, fields: rules },
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
    a: { b: unknown; c?: number };
    d?: number[] | null;
    e: Record<string, string>;
    f: Record<string, unknown>;
  }>();
});

test('transform', () => {
  const schema = new Schema({
    a: { type: 'number', required: true, transform: (value) => Number(value) },
    b: { transform: (value) => String(value).split(',') },
    c: [
      { type: 'string', required: true },
      { type: 'number', required: true, transform: (value) => value.length },
    ],
    d: { transform: (value) => value },
  });
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{ a: number; b: string[]; c: number; d?: unknown }>();
  expectTypeOf<InferInput<typeof schema>['a']>().toBeUnknown();
});

test('options change what a descriptor passes', () => {
  const literal = new Schema(
    { a: { min: 1 }, b: { type: 'number', required: true, validator: () => true }, c: { type: 'integer' } },
    { literal: true },
  );
  expectTypeOf<Infer<typeof literal>>().toEqualTypeOf<{ a?: unknown; b: number; c?: number | null }>();

  const lax = new Schema(
    { a: { min: 1 }, b: { type: 'number', required: true, validator: () => true } },
    { literal: false },
  );
  expectTypeOf<Infer<typeof lax>>().toEqualTypeOf<{ a?: string | null; b?: unknown }>();

  const blank = new Schema({ a: { type: 'number' }, b: v.url().transform(Number).optional() }, { blank: 'keep' });
  expectTypeOf<Infer<typeof blank>>().toEqualTypeOf<{ a?: number | '' | null; b?: number | '' }>();

  const coerced = new Schema({ a: { type: 'number' }, b: { type: 'date', required: true } }, { coerce: true });
  expectTypeOf<Infer<typeof coerced>>().toEqualTypeOf<{ a?: number; b: Date }>();
  expectTypeOf<InferInput<typeof coerced>['a']>().toEqualTypeOf<number | string | null | undefined>();

  const retyped = new Schema({ a: { type: 'number', required: true } }, { typeValidators: { number: () => true } });
  expectTypeOf<Infer<typeof retyped>>().toEqualTypeOf<{ a: unknown }>();
});

test('what compiles against async-validator', () => {
  expectTypeOf(new Schema(rules).parse({})).toEqualTypeOf<Values>();
  const inline = new Schema({
    a: {
      trigger: 'blur',
      validator(rule, value, callback) {
        expectTypeOf(rule).toEqualTypeOf<InternalRuleItem>();
        expectTypeOf(value).toBeAny();
        callback();
      },
    },
    b: [{ type: 'object', fields: { c: { asyncValidator: async (rule) => void rule.field } } }],
    d: { type: 'object', options: { keys: ['e'] }, message: (name) => `${name} is wrong` },
  });
  const annotated: Schema = new Schema({ a: { validator: (rule, _value, callback) => callback(rule.field) } });
  const all: Schema[] = [inline, annotated, new Schema({ a: 'required' }, { coerce: true })];
  expectTypeOf(all[0].parse({})).toEqualTypeOf<Values>();
  expectTypeOf(inline.rules).toEqualTypeOf<Record<string, RuleItem[]>>();

  const generic = <R extends Rules>(given: R): Schema => new Schema(given);
  const byName = (name: string, rule: RuleItem[]): Schema => new Schema({ [name]: rule });
  class Extended extends Schema {}
  all.push(generic(rules), byName('a', []), new Extended(rules));

  Schema.register('x', (rule, _value, callback) => {
    expectTypeOf(rule).toEqualTypeOf<InternalRuleItem>();
    callback();
  });
  // @ts-expect-error: there is no such type
  new Schema({ a: { type: 'emial' } });
  // @ts-expect-error: a number is no rule
  new Schema({ a: 1 });
  expectTypeOf({ a: { rule: 'required', trigger: 'blur' } } satisfies Descriptor).toBeObject();
});

test('a result narrows on success', () => {
  const result = new Schema({ a: 'required|string' }).safeParse({});
  if (result.success) expectTypeOf(result.data).toEqualTypeOf<{ a: string }>();
  else expectTypeOf(result.errors).toEqualTypeOf<Issue[]>();
});

test('Standard Schema', () => {
  const schema = new Schema({ a: 'required|coerce|integer' });
  expectTypeOf(schema).toExtend<StandardSchemaV1<{ a: number | string }, { a: number }>>();
  expectTypeOf<StandardSchemaV1.InferInput<typeof schema>>().toEqualTypeOf<{ a: number | string }>();
  expectTypeOf<StandardSchemaV1.InferOutput<typeof schema>>().toEqualTypeOf<{ a: number }>();
});
