import type { Schema } from '../../schema/schema.js';
import type { RuleContext } from '../../validator/rule-context.js';
import type { Extended, FieldName, Loosened, Omitted, Picked } from '../../infer/derived.js';
import type { CoercedFrom, IfAny, Shown } from '../../infer/values.js';
import type { Refinement, RefineOptions } from '../../syntax/refinement.js';
import type { CheckedDescriptor, Descriptor, Input, Output } from '../../infer/rule-types.js';
import type { SchemaOptions } from '../../validator/options.js';
import type * as Named from '../../infer/methods.js';

/** Which methods a builder has. `'other'` is a union or an object, and `'made'` any other after `transform`. */
type Kind = 'string' | 'number' | 'numeric' | 'boolean' | 'date' | 'file' | 'array' | 'enum' | 'other' | 'made';

/** A rule made by `v`, which gives `Value` from `Given`. `Flags` say whether it may be absent or `null`. */
export type Builder<K extends Kind, Value, Given = Value, Flags = never> = Methods<K, Value, Given, Flags>[K];

type Methods<K extends Kind, Value, Given, Flags> = {
  string: StringBuilder<Value, Given, Flags>;
  number: NumberBuilder<Value, Given, Flags>;
  numeric: NumericBuilder<Value, Given, Flags>;
  boolean: BooleanBuilder<Value, Given, Flags>;
  date: DateBuilder<Value, Given, Flags>;
  file: FileBuilder<Value, Given, Flags>;
  array: ArrayBuilder<Value, Given, Flags>;
  enum: TypedBuilder<K, Value, Given, Flags>;
  other: BaseBuilder<K, Value, Given, Flags>;
  made: BaseBuilder<K, Value, Given, Flags>;
};

type Absent<Flags> = IfAny<Flags, 'optional' | 'sometimes', undefined>;

/** What counts as absent in the input. */
type Blank<K, Flags> = K extends 'other' ? never : IfAny<Flags, 'coerce', string | null, ''>;

/** The methods of every builder. */
export interface BaseBuilder<K extends Kind, Value, Given, Flags> {
  /** For type inference; never there at run time. */
  readonly '~types': {
    readonly output: Shown<Value | IfAny<Flags, 'default', never, Absent<Flags>> | IfAny<Flags, 'nullable', null>>;
    readonly input: Shown<
      | Given
      | IfAny<Flags, 'optional' | 'default', undefined | Blank<K, Flags>>
      | IfAny<Flags, 'sometimes', undefined | IfAny<Flags, 'coerce', null>>
      | IfAny<Flags, 'nullable', null>
    >;
  };
  /** Lets the field be absent. As with rule strings, `''` then passes too. */
  optional(): Builder<K, Value, Given, Flags | 'optional'>;
  /** Lets the value be `null`. The field is still required. */
  nullable(): Builder<K, Value, Given, Flags | 'nullable'>;
  /** Makes the field optional, and checks this in place of an absent value. A function is called each time. */
  default(value: Given | (() => Given)): Builder<K, Value, Given, Flags | 'default'>;
  /** Your own check, sync or async, of a value that is there and has passed. It passes on `true` alone. */
  refine(check: Refinement<Value>, options?: RefineOptions): this;
  /** Changes a value that is there and has passed. It may return a promise. */
  transform<Result>(
    change: (value: Value, context: RuleContext) => Result,
  ): Builder<K extends 'other' ? K : 'made', Awaited<Result>, Given, Flags>;
  /** In place of `required`: the key must be there, but blank text and `[]` pass. */
  present(): this;
  /** In place of `required`: may be absent, but not empty. */
  filled(): Builder<K, Value, Given, Flags | 'optional'>;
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
  /** Must be absent or empty. */
  prohibited(): Builder<K, Value, Given, Flags | 'optional'>;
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
    Named.SizeMethods,
    Named.DigitMethods,
    Named.ListedMethods<number> {}

/** What `v.numeric` makes. */
export interface NumericBuilder<Value, Given, Flags>
  extends
    TypedBuilder<'numeric', Value, Given, Flags>,
    Named.SizeMethods,
    Named.DigitMethods,
    Named.ListedMethods<number> {}

/** What `v.boolean` makes. */
export interface BooleanBuilder<Value, Given, Flags> extends CoercingBuilder<'boolean', Value, Given, Flags> {
  /** Must be `true`, as for terms of service. */
  accepted(): Builder<'boolean', Value & true, Given, Flags>;
  /** It must be `true` if `field` has one of `values`. Elsewhere it may be absent. */
  acceptedIf(field: string, ...values: Triggers): Builder<'boolean', Value, Given, Flags | 'optional'>;
  /** Must be `false`. */
  declined(): Builder<'boolean', Value & false, Given, Flags>;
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

type Chainable<D, O> = Pick<
  BaseBuilder<'other', Output<D, O>, Input<D, O>, never>,
  'optional' | 'nullable' | 'default' | 'transform'
>;

/** What `v.object` makes: a `Schema` that also has `optional`, `nullable`, `default` and `transform`. */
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
  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<More extends Descriptor>(more: Schema<More>): ObjectSchema<Extended<D, More>, O>;
  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<const More extends Descriptor>(more: CheckedDescriptor<More>): ObjectSchema<Extended<D, More>, O>;
  /** A schema that also checks the whole object, once all its fields have passed. */
  refine(check: Refinement<Output<D, O>>, options?: RefineOptions): ObjectSchema<D, O>;
}
