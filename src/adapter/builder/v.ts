import { SchemaError } from '../../validator/schema-error.js';
import { anyOf } from '../../syntax/combinators.js';
import type { Field } from '../../infer/field.js';
import type { RuleSpelling, Spelling } from '../../infer/spelling.js';
import type { ExistingFile, FileValue, OneWay, Shown } from '../../infer/values.js';
import type { CheckedDescriptor, Descriptor, FieldRule } from '../../infer/rule-types.js';
import type { SchemaOptions } from '../../validator/options.js';
import { Chain, chain, spell } from './chain.js';
import { call } from '../../tree/calls.js';
import type { Literal } from '../../infer/methods.js';
import { ChainableSchema } from './object-schema.js';
import type { Builder, ObjectSchema } from './types.js';

/** A builder says for itself whether it is required. Any other branch of a union is. */
type Branch<Rule> = Rule extends { '~types': unknown; sometimes: unknown } ? Rule : ['required', Rule];

type Union<Rules extends unknown[], Mode> = OneWay<
  Shown<{ [Index in keyof Rules]: Field<Branch<Rules[Index]>, Mode> }[number]>
>;

type ListOf<Item, Mode> = OneWay<Shown<Field<Item, Mode>>>[];

/** The ways to start a builder. Each is required until it is told otherwise. */
interface Builders {
  /** Text that is not blank. */
  string(): Builder<'string', string>;
  /** An email address. */
  email(): Builder<'string', string>;
  /** A URL with one of these schemes: `http` or `https` by default. */
  url(...schemes: string[]): Builder<'string', string>;
  /** A UUID, of any version unless one is given. */
  uuid(version?: number): Builder<'string', string>;
  /** A finite number. */
  number(): Builder<'number', number>;
  /** A whole number. */
  integer(): Builder<'number', number>;
  /** A number, or text that holds one. */
  numeric(): Builder<'numeric', number | string>;
  /** `true` or `false`. */
  boolean(): Builder<'boolean', boolean>;
  /** A `Date` or ISO 8601 text. After `coerce`, always a `Date`. */
  date(): Builder<'date', Date | string>;
  /** A `File`. */
  file(): Builder<'file', FileValue>;
  /** A `File`, or an upload's entry for one that the server already has. */
  file(existing: 'or_existing'): Builder<'file', FileValue | ExistingFile>;
  /** One of these values: all text, all numbers or all booleans. */
  enum<const Values extends readonly string[] | readonly number[] | readonly boolean[]>(
    values: Values,
  ): Builder<'enum', Values[number]>;
  /** Exactly this value. */
  literal<const Value extends Literal>(value: Value): Builder<'enum', Value>;
  /** An array that is not empty, whose items each meet `item`. After `present`, it may be empty. */
  array<const Item extends FieldRule = undefined>(
    item?: Item & RuleSpelling<Item>,
  ): Builder<'array', ListOf<Item, never>, ListOf<Item, 'input'>>;
  /** A value that meets one of `rules`. */
  union<const Rules extends readonly FieldRule[]>(
    rules: Rules & Spelling<Rules>,
  ): Builder<'other', Union<[...Rules], never>, Union<[...Rules], 'input'>>;
  /** A `Schema` of these fields, which may have rules of any kind. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as for `Schema`
  object<const D extends Descriptor, const O extends SchemaOptions = any>(
    fields: CheckedDescriptor<D>,
    options?: O,
  ): ObjectSchema<D, O>;
}

/** One class serves every builder at run time, so each takes whichever type `Builders` declares for it. */
const asDeclared = (builder: Chain | ChainableSchema): never => builder as never;

const starting =
  (name: string) =>
  (...args: unknown[]): never =>
    asDeclared(chain({ calls: [spell(name, args)] }));

/** The type rule keeps `1` apart from `'1'`, which `in` alone does not. */
function oneOf(values: readonly unknown[]): never {
  const type = Array.isArray(values) ? typeof values[0] : '';
  if (!/^(?:string|number|boolean)$/.test(type) || values.some((value) => typeof value !== type)) {
    throw new SchemaError('v.enum and v.literal take text, numbers or booleans, all of one type. To mix, use v.union');
  }
  return asDeclared(chain({ calls: [call(type), spell('in', values)] }));
}

/** The chainable builder: `v.object({ name: v.string().trim().min(2) })`. */
export const v: Builders = {
  string: starting('string'),
  email: starting('email'),
  url: starting('url'),
  uuid: starting('uuid'),
  number: starting('number'),
  integer: starting('integer'),
  numeric: starting('numeric'),
  boolean: starting('boolean'),
  date: starting('date'),
  file: starting('file'),
  enum: oneOf,
  literal: (value) => oneOf([value]),
  array: (item) => asDeclared(chain({ calls: [call('array')], item })),
  union(rules: readonly FieldRule[]) {
    if (!Array.isArray(rules) || !rules.length) throw new SchemaError('v.union takes a list of one or more rules');
    const branch = (rule: FieldRule): FieldRule => (rule == null || rule instanceof Chain ? rule : ['required', rule]);
    return asDeclared(chain({ inner: anyOf(...rules.map(branch)) }));
  },
  object: (fields: Descriptor, options?: SchemaOptions) => asDeclared(new ChainableSchema(fields, options)),
};
