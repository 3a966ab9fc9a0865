import type { Field } from '../../infer/field.js';
import type { Literal, Message, Optional, Some } from '../../infer/methods.js';
import type { CheckedDescriptor, Descriptor, FieldRule } from '../../infer/rule-types.js';
import type { RuleSpelling, Spelling } from '../../infer/spelling.js';
import type { AsItem, ExistingFile, FileValue, OneWay, Shown } from '../../infer/values.js';
import { anyOf } from '../../syntax/combinators.js';
import { lower } from '../../syntax/lower.js';
import { withCalls } from '../../syntax/named-rules.js';
import { composed } from '../../syntax/site.js';
import { call } from '../../tree/calls.js';
import type { SchemaOptions } from '../../validator/options.js';
import { SchemaError } from '../../validator/schema-error.js';
import { messageAfterItems, messageIn, spell } from './arguments.js';
import { chain, Chain } from './chain.js';
import { enumOf, oneOf } from './enum.js';
import { bigintRule, entryOf, mapRule, setRule } from './native.js';
import { ChainableSchema, refuseAmbiguousKeys } from './object-schema.js';
import type { Builder, ObjectSchema, RuleBuilder } from './types.js';

/** A builder says for itself whether it is required. Any other branch of a union is. */
type Branch<Rule> = Rule extends { '~types': unknown; sometimes: unknown } ? Rule : ['required', Rule];

type Union<Rules extends unknown[], Mode> = OneWay<
  Shown<{ [Index in keyof Rules]: Field<Branch<Rules[Index]>, Mode> }[number]>
>;

type ValueOf<Rule, Mode> = OneWay<Shown<Field<Rule, Mode>>>;

/** An item is never absent, so only a `transform` can give `undefined`. */
type ItemOf<Rule> =
  undefined extends ValueOf<Rule, 'input'> ? AsItem<ValueOf<Rule, never>, never> : ValueOf<Rule, never>;

/** A message, or what `map` passes to its callback. */
type Trailing = [message?: Message] | [index: number, list: readonly unknown[]];

/** The ways to start a builder. Each is required until it is told otherwise. */
interface Builders {
  /** Text that is not blank. */
  string(message?: Message): Builder<'string', string>;
  /** An email address. */
  email(message?: Message): Builder<'string', string>;
  /** A URL with one of these schemes: `http` or `https` by default. */
  url(...schemes: Some<string>): Builder<'string', string>;
  /** A UUID, of any version unless one is given. */
  uuid(...version: Optional<number>): Builder<'string', string>;
  /** A finite number. */
  number(message?: Message): Builder<'number', number>;
  /** A whole number. */
  integer(message?: Message): Builder<'number', number>;
  /** The same as `integer`. */
  int(message?: Message): Builder<'number', number>;
  /** A `bigint`. */
  bigint(message?: Message): Builder<'bigint', bigint>;
  /** A number, or text that holds one. */
  numeric(message?: Message): Builder<'numeric', number | string>;
  /** `true` or `false`. */
  boolean(message?: Message): Builder<'boolean', boolean>;
  /** A `Date` or ISO 8601 text. After `coerce`, always a `Date`. */
  date(message?: Message): Builder<'date', Date | string>;
  /** A `File`, or an upload's entry for one that the server already has. */
  file(existing: 'or_existing', message?: Message): Builder<'file', FileValue | ExistingFile>;
  /** A `File`. */
  file(message?: Message): Builder<'file', FileValue>;
  /** One of these values: all text, all numbers or all booleans. */
  enum<const Values extends readonly string[] | readonly number[] | readonly boolean[]>(
    values: Values,
    ...message: Trailing
  ): Builder<'enum', Values[number]>;
  /** One of the values of a TypeScript enum, or of an object that stands in for one. */
  enum<const Members extends Readonly<Record<string, Literal>>>(
    members: Members,
    message?: Message,
  ): Builder<'enum', Members[keyof Members]>;
  /** Exactly this value. */
  literal<const Value extends Literal>(value: Value, ...message: Trailing): Builder<'enum', Value>;
  /** An array that is not empty, whose items each meet `item`. After `min(0)`, it may be empty. */
  array<const Item extends FieldRule = undefined>(
    item?: Item & RuleSpelling<Item>,
    ...message: Trailing
  ): Builder<'array', ItemOf<Item>[], ValueOf<Item, 'input'>[]>;
  /** A `Set`, whose items each meet `item`. It may be empty. */
  set<const Item extends FieldRule = undefined>(
    item?: Item & RuleSpelling<Item>,
    message?: Message,
  ): Builder<'set', Set<ValueOf<Item, never>>, Set<ValueOf<Item, 'input'>>>;
  /** A `Map`, whose keys each meet `key` and whose values each meet `value`. It may be empty. */
  map<const Key extends FieldRule, const Item extends FieldRule>(
    key: Key & RuleSpelling<Key>,
    value: Item & RuleSpelling<Item>,
    message?: Message,
  ): Builder<'map', Map<ValueOf<Key, never>, ValueOf<Item, never>>, Map<ValueOf<Key, 'input'>, ValueOf<Item, 'input'>>>;
  /** Any rule as a builder, with the meaning that it has as a field's: `v.rule('required|email').parse(text)`. */
  rule<const Rule extends FieldRule>(
    rule: Rule & RuleSpelling<Rule>,
  ): RuleBuilder<ValueOf<Rule, never>, ValueOf<Rule, 'input'>>;
  /** A value that meets one of `rules`. */
  union<const Rules extends readonly FieldRule[]>(
    rules: Rules & Spelling<Rules>,
  ): Builder<'other', Union<[...Rules], never>, Union<[...Rules], 'input'>, 'union'>;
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

/** The chainable builder: `v.object({ name: v.string().trim().min(2) })`. */
export const v: Builders = {
  string: starting('string'),
  email: starting('email'),
  url: starting('url'),
  uuid: starting('uuid'),
  number: starting('number'),
  integer: starting('integer'),
  int: starting('integer'),
  bigint: (message) => asDeclared(chain({ calls: [bigintRule(messageIn(message, 'v.bigint'))] })),
  numeric: starting('numeric'),
  boolean: starting('boolean'),
  date: starting('date'),
  file: starting('file'),
  enum: (members: unknown, ...[message]: unknown[]) => asDeclared(enumOf(members, messageIn(message, 'v.enum'))),
  literal: (value: unknown, ...[message]: unknown[]) => asDeclared(oneOf([value], messageIn(message, 'v.literal'))),
  array: (item?: unknown, ...rest: unknown[]) =>
    asDeclared(chain({ calls: [{ ...call('array'), message: messageAfterItems(rest, 'v.array') }], item })),
  set: (item, ...rest) => asDeclared(chain({ calls: [setRule(messageAfterItems(rest, 'v.set'))], item: item ?? [] })),
  map(key, value, ...rest) {
    if (key == null || value == null)
      throw new SchemaError('v.map takes a rule for the keys and a rule for the values');
    return asDeclared(chain({ calls: [mapRule(messageAfterItems(rest, 'v.map'))], item: entryOf({ key, value }) }));
  },
  rule(rule) {
    if (rule == null) throw new SchemaError('v.rule takes a rule');
    return asDeclared(chain({ presence: 'inner', inner: [rule] }));
  },
  union(rules: readonly FieldRule[]) {
    if (!Array.isArray(rules) || !rules.length) throw new SchemaError('v.union takes a list of one or more rules');
    const branch = (rule: FieldRule): FieldRule =>
      rule == null || rule instanceof Chain
        ? rule
        : composed((site) => withCalls([call('required')], site, lower(rule, site)));
    const branchTakes = (value: unknown): boolean =>
      rules.some((rule) => rule instanceof Chain && rule._takesEmpty(value));
    return asDeclared(chain({ inner: anyOf(...rules.map(branch)), branchTakes }));
  },
  object: (fields: Descriptor, options?: SchemaOptions) =>
    asDeclared(new ChainableSchema(refuseAmbiguousKeys(fields), options)),
};
