import type { RuleItem, RuleType } from '../validator/descriptor.js';
import type { Completing } from './completion.js';
import type { Composed, SchemaLike } from './composed.js';
import type { DataOf } from './container.js';
import type { Under } from './mode.js';
import type { OneWay } from './values.js';

/** A descriptor whose nested rules may be of any kind. */
interface RuleObject extends Omit<RuleItem, 'rule' | 'enum' | 'fields' | 'defaultField'> {
  /** A rule string, such as `'required|email'`, or a list of rules. With it, no type is assumed. */
  rule?: string | SchemaLike | readonly FieldRule[];
  /** The values allowed under `type: 'enum'`. */
  enum?: Readonly<RuleItem['enum']>;
  /** Rules for the named keys of an object or an array. */
  fields?: Descriptor;
  /** The rule for every key that `fields` does not name. */
  defaultField?: FieldRule;
}

/** A descriptor with keys for others to read, such as a form library's `trigger`. */
interface OpenRuleObject extends RuleObject {
  [key: string]: unknown;
}

/** Rules by key, where some key is also one that a descriptor has. */
interface NestedRules {
  type?: RuleType | `${string}${'|' | ':'}${string}` | SchemaLike | OpenRuleObject | readonly FieldRule[];
  [key: string]: string | SchemaLike | OpenRuleObject | NestedRules | readonly FieldRule[] | undefined;
}

/** The rule of one field: a string, a descriptor, a function, a combinator, a schema, or a list of these. */
export type FieldRule =
  string | RuleObject | OpenRuleObject | NestedRules | RuleItem['validator'] | SchemaLike | readonly FieldRule[] | null;

/** Rules by field name or path. */
export type Descriptor = { [name: string]: FieldRule };

/** The type of a parameter that takes the descriptor `D`, and completes its rule names and refuses a misspelt one. */
export type CheckedDescriptor<D> = Completing<D> & Descriptor;

/** The data that the descriptor `D` gives under the options `O`. */
export type Output<D, O> = OneWay<DataOf<D, Under<never, O>>>;

/** The input that the descriptor `D` passes under the options `O`. */
export type Input<D, O> = OneWay<DataOf<D, Under<'input', O>>>;

/** The type of the data that a schema gives: `Infer<typeof schema>`. Also takes a combinator or a bare descriptor. */
export type Infer<S> = S extends Composed ? S['~types']['output'] : Output<S, unknown>;

/** The type of the input that a schema passes, before defaults, coercion and transforms. */
export type InferInput<S> = S extends Composed ? S['~types']['input'] : Input<S, unknown>;
