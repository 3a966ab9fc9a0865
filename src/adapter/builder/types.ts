import type { Schema } from '../../schema/schema.js';
import type { Standalone } from '../../schema/standalone.js';
import type { RuleContext } from '../../validator/rule-context.js';
import type { DeeplyLoosened, Extended, FieldName, Loosened, Omitted, Picked } from '../../infer/derived.js';
import type { CoercedFrom, IfAny, Shown } from '../../infer/values.js';
import type { Refinement, RefineOptions } from '../../syntax/refinement.js';
import type { CheckedDescriptor, Descriptor, Input, Output } from '../../infer/rule-types.js';
import type { SchemaOptions } from '../../validator/options.js';
import type * as Named from '../../infer/methods.js';

/** Which methods a builder has. `'other'` is a union, an object or any rule, and `'made'` any other after `transform`. */
// prettier-ignore
type Kind =
  | 'string' | 'number' | 'numeric' | 'bigint' | 'boolean' | 'date' | 'file' | 'array' | 'set' | 'map' | 'enum' | 'other' | 'made';

/** What `brand` adds to a type, so that only parsed values have it. */
export interface Brand<Name extends PropertyKey> {
  /** For type inference; never there at run time. */
  readonly '~brand': { readonly [Key in Name]: true };
}

/** A rule made by `v`, which gives `Value` from `Given`. `Flags` say whether it may be absent or `null`. */
export type Builder<K extends Kind, Value, Given = Value, Flags = never> = Methods<K, Value, Given, Flags>[K];

type Methods<K extends Kind, Value, Given, Flags> = {
  string: StringBuilder<Value, Given, Flags>;
  number: NumberBuilder<Value, Given, Flags>;
  numeric: NumericBuilder<Value, Given, Flags>;
  bigint: BigIntBuilder<Value, Given, Flags>;
  boolean: BooleanBuilder<Value, Given, Flags>;
  date: DateBuilder<Value, Given, Flags>;
  file: FileBuilder<Value, Given, Flags>;
  array: ArrayBuilder<Value, Given, Flags>;
  set: CollectionBuilder<'set', Value, Given, Flags>;
  map: CollectionBuilder<'map', Value, Given, Flags>;
  enum: TypedBuilder<K, Value, Given, Flags>;
  other: BaseBuilder<K, Value, Given, Flags>;
  made: BaseBuilder<K, Value, Given, Flags>;
};

type Absent<Flags> = IfAny<Flags, 'optional' | 'sometimes', undefined>;

/** What counts as absent in the input. */
type Blank<K, Flags> = K extends 'other' ? IfAny<Flags, 'union', ''> : IfAny<Flags, 'coerce', string | null, ''>;

/** The flags of a builder's output. */
type Caught<Flags> = IfAny<Flags, 'default', Flags & 'nullable', Flags & ('optional' | 'sometimes' | 'nullable')>;

type Fallback<Value, Flags> = Value | Absent<Caught<Flags>> | IfAny<Flags, 'nullable', null>;

type OutputOf<Value, Flags> = Shown<
  | Value
  | IfAny<Flags, 'default', never, Absent<Flags>>
  | IfAny<Flags, 'excluded', undefined>
  | IfAny<Flags, 'nullable', null>
>;

type InputOf<K, Given, Flags> = Shown<
  | Given
  | IfAny<Flags, 'optional' | 'default', undefined | Blank<K, Flags>>
  | ('present' | 'nullable' extends Flags ? Blank<K, Flags> : never)
  | IfAny<Flags, 'sometimes', undefined | IfAny<Flags, 'coerce', null>>
  | IfAny<Flags, 'nullable', null>
  | IfAny<Flags, 'excluded', undefined>
>;

/** The methods of every builder. */
export interface BaseBuilder<K extends Kind, Value, Given, Flags> extends Standalone<
  OutputOf<Value, Flags>,
  InputOf<K, Given, Flags>
> {
  /** Lets the field be absent. `''` then counts as absent, unless it passes the checks. */
  optional(): Builder<K, Value, Given, Flags | 'optional'>;
  /** Lets the value be `null`. The field is still required. */
  nullable(): Builder<K, Value, Given, Flags | 'nullable'>;
  /** Makes the field optional, and checks this in place of an absent value. A function is called each time. */
  default(value: Given | (() => Given | IfAny<Flags, 'nullable', null>)): Builder<K, Value, Given, Flags | 'default'>;
  /** Makes the field optional and nullable, and gives `null` in place of an absent value. */
  default(value: Given | null): Builder<K, Value, Given, Flags | 'default' | 'nullable'>;
  /** Gives this, unchecked, in place of a value that fails. A function is called each time. */
  catch(
    value: Fallback<Value, Flags> | (() => Fallback<Value, Flags>),
  ): Builder<'other', Value, unknown, Caught<Flags>>;
  /** Says what the value is, for JSON Schema and `describeField`. */
  describe(text: string): this;
  /** Marks the output's type, so that no unparsed value can stand in for it. It checks nothing. */
  brand<Name extends PropertyKey = PropertyKey>(name?: Name): Builder<K, Value & Brand<Name>, Given, Flags>;
  /** Your own check, sync or async, of a value that is there and has passed. It may return its message. */
  refine(check: Refinement<Value>, options?: RefineOptions | string): this;
  /** Changes a value that is there and has passed. It may return a promise. */
  transform<Result>(
    change: (value: Value, context: RuleContext) => Result,
  ): Builder<K extends 'other' ? K : 'made', Awaited<Result>, Given, Flags>;
  /** In place of `required`: the key must be there, but blank text and `[]` pass. */
  present(message?: Named.Message): Builder<K, Value, Given, Flags | 'present'>;
  /** In place of `required`: may be absent, but not empty. */
  filled(message?: Named.Message): Builder<K, Value, Given, Flags | 'optional'>;
  /** Checks the field only when its key is there. */
  sometimes(): Builder<K, Value, Given, Flags | 'sometimes'>;
  /** Required only when another field has one of these values. */
  requiredIf(field: string, ...values: Triggers): Builder<K, Value, Given, Flags | 'optional'>;
  /** Required unless another field has one of these values. */
  requiredUnless(field: string, ...values: Triggers): Builder<K, Value, Given, Flags | 'optional'>;
  /** Required only when any of these fields is filled. */
  requiredWith(...fields: Named.OneOrMore<string>): Builder<K, Value, Given, Flags | 'optional'>;
  /** Required only when all of these fields are filled. */
  requiredWithAll(...fields: Named.OneOrMore<string>): Builder<K, Value, Given, Flags | 'optional'>;
  /** Required only when any of these fields is empty. */
  requiredWithout(...fields: Named.OneOrMore<string>): Builder<K, Value, Given, Flags | 'optional'>;
  /** Required only when all of these fields are empty. */
  requiredWithoutAll(...fields: Named.OneOrMore<string>): Builder<K, Value, Given, Flags | 'optional'>;
  /** Neither checked nor in the data when another field has one of these values. */
  excludeIf(field: string, ...values: Triggers): Builder<K, Value, Given, Flags | 'excluded'>;
  /** Neither checked nor in the data unless another field has one of these values. */
  excludeUnless(field: string, ...values: Triggers): Builder<K, Value, Given, Flags | 'excluded'>;
  /** Must be absent or empty. */
  prohibited(message?: Named.Message): Builder<K, Value, Given, Flags | 'optional'>;
  /** Optional, and must be empty when another field has one of these values. */
  prohibitedIf(field: string, ...values: Triggers): Builder<K, Value, Given, Flags | 'optional'>;
  /** Optional, and must be empty unless another field has one of these values. */
  prohibitedUnless(field: string, ...values: Triggers): Builder<K, Value, Given, Flags | 'optional'>;
}

type Triggers = Named.OneOrMore<Named.Literal | null>;

/** A builder with a type rule. */
export interface TypedBuilder<K extends Kind, Value, Given, Flags>
  extends BaseBuilder<K, Value, Given, Flags>, Named.ComparisonMethods {}

interface CoercingBuilder<K extends Kind, Value, Given, Flags> extends TypedBuilder<K, Value, Given, Flags> {
  /** Converts the input to this type, where that takes no guessing. */
  coerce(): Builder<K, K extends 'date' ? Date : Value, Given | CoercedFrom<K>, Flags | 'coerce'>;
}

/** What `v.string` makes. */
export interface StringBuilder<Value, Given, Flags>
  extends
    CoercingBuilder<'string', Value, Given, Flags>,
    Named.TextMethods,
    Named.SizeMethods,
    Named.DigitMethods,
    Named.DateMethods,
    Named.ListedMethods<string>,
    Named.ContainsMethods<string> {}

/** What `v.number` and `v.integer` make. */
export interface NumberBuilder<Value, Given, Flags>
  extends
    CoercingBuilder<'number', Value, Given, Flags>,
    Named.NumberMethods,
    Named.SignMethods,
    Named.SizeMethods,
    Named.DigitMethods,
    Named.ListedMethods<number> {}

/** What `v.numeric` makes. */
export interface NumericBuilder<Value, Given, Flags>
  extends
    TypedBuilder<'numeric', Value, Given, Flags>,
    Named.SignMethods,
    Named.SizeMethods,
    Named.DigitMethods,
    Named.ListedMethods<number> {}

/** What `v.bigint` makes. */
export interface BigIntBuilder<Value, Given, Flags>
  extends
    CoercingBuilder<'bigint', Value, Given, Flags>,
    Named.SignMethods,
    Named.SizeMethods<bigint | number>,
    Named.ListedMethods<bigint | number> {
  /** A multiple of `step`. */
  multipleOf(step: bigint | number, message?: Named.Message): this;
}

/** What `v.boolean` makes. */
export interface BooleanBuilder<Value, Given, Flags> extends CoercingBuilder<'boolean', Value, Given, Flags> {
  /** Must be `true`, as for terms of service. */
  accepted(message?: Named.Message): Builder<'boolean', Value & true, Given, Flags>;
  /** It must be `true` if `field` has one of `values`. Elsewhere it may be absent. */
  acceptedIf(field: string, ...values: Triggers): Builder<'boolean', Value, Given, Flags | 'optional'>;
  /** Must be `false`. */
  declined(message?: Named.Message): Builder<'boolean', Value & false, Given, Flags>;
}

/** What `v.date` makes. */
export interface DateBuilder<Value, Given, Flags>
  extends CoercingBuilder<'date', Value, Given, Flags>, Named.DateMethods {}

/** What `v.file` makes. */
export interface FileBuilder<Value, Given, Flags>
  extends TypedBuilder<'file', Value, Given, Flags>, Named.FileMethods, Named.SizeMethods {}

/** What `v.array` makes. */
export interface ArrayBuilder<Value, Given, Flags>
  extends
    CoercingBuilder<'array', Value, Given, Flags>,
    Named.SizeMethods,
    Named.ListedMethods<Named.Literal>,
    Named.ContainsMethods<Named.Literal> {}

/** What `v.set` and `v.map` make. */
export interface CollectionBuilder<K extends 'set' | 'map', Value, Given, Flags>
  extends BaseBuilder<K, Value, Given, Flags>, Named.SizeMethods {
  /** Makes a set of a list or of one value, and a map of a plain object. */
  coerce(): Builder<K, Value, Given | CoercedFrom<K>, Flags | 'coerce'>;
}

/** What `v.rule` makes of a rule that gives `Value` from `Given`. */
export type RuleBuilder<Value, Given> = unknown extends Value
  ? Builder<'other', unknown, Given, 'optional' | 'nullable'>
  : Builder<
      'other',
      NonNullable<Value>,
      Given,
      (undefined extends Value ? 'optional' : never) | (null extends Value ? 'nullable' : never)
    >;

type Chainable<D, O> = Pick<
  BaseBuilder<'other', Output<D, O>, Input<D, O>, never>,
  'optional' | 'nullable' | 'default' | 'catch' | 'brand' | 'transform'
>;

/** What `v.object` makes: a `Schema` that can go on as a builder does. */
export type ObjectSchema<D extends Descriptor, O extends SchemaOptions> = Deriving<D, O> &
  Chainable<D, O> &
  Schema<D, O>;

interface Deriving<D extends Descriptor, O extends SchemaOptions> {
  /** A schema of only these top-level fields. */
  pick<Name extends FieldName<D>>(...keys: (Name | readonly Name[])[]): ObjectSchema<Picked<D, Name>, O>;
  /** A schema without these top-level fields. */
  omit<Name extends FieldName<D>>(...keys: (Name | readonly Name[])[]): ObjectSchema<Omitted<D, Name>, O>;
  /** A schema in which every top-level field may be absent. An absent field gets no default. */
  partial(): ObjectSchema<Loosened<D>, O>;
  /** `partial`, for the fields at every depth. A union, and an object with a `refine` or a `transform`, stay whole. */
  deepPartial(): ObjectSchema<DeeplyLoosened<D>, O>;
  /** A schema that refuses unknown keys, as do the objects in it that do not say otherwise. */
  strict(): ObjectSchema<D, unknown extends O ? O : Omit<O, 'unknown'>>;
  /** Says what the object is, for JSON Schema and `describeField`. */
  describe(text: string): ObjectSchema<D, O>;
  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<More extends Descriptor>(more: Schema<More>): ObjectSchema<Extended<D, More>, O>;
  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<const More extends Descriptor>(more: CheckedDescriptor<More>): ObjectSchema<Extended<D, More>, O>;
  /** A schema that also checks the whole object, once all its fields have passed. */
  refine(check: Refinement<Output<D, O>>, options?: RefineOptions | string): ObjectSchema<D, O>;
}
