import type { Check, Reference, Surroundings } from '../rule/named/definition.js';
import type { Modifier } from '../rule/named/modifier.js';
import type { ContainerNode, Node } from './node.js';

// The kind of node that holds named rules.

/** One named rule as it was written: `min:3` is `{ name: 'min', args: ['3'] }`. */
export interface RuleCall {
  readonly name: string;
  readonly args: string[];
  readonly message?: unknown;
  /** The `{ rule }` that it was written in, which may have keys for other readers, such as `description`. */
  readonly written?: Record<string, unknown>;
  /** For `default`: makes the value, where text cannot spell it. */
  readonly make?: () => unknown;
  /** `make` is the user's own function. */
  readonly dynamic?: boolean;
  /** A user's rule, as it was written. It stands in a call named `custom`, so that nothing takes it for a built-in one. */
  readonly own?: Pick<RuleCall, 'name' | 'args'>;
  /** For a check that came from JSON Schema: what it exports as. A named rule does so only in the plain style. */
  readonly keywords?: Record<string, unknown>;
  /** For a type rule: the value is really of this type. */
  readonly native?: NativeType;
}

/** A type that no rule string spells. Named rules take a bigint for `numeric`, and a `Set` for an `array`. */
export interface NativeType {
  readonly check: BoundCheck;
  /** What `coerce` does. */
  readonly convert: Modifier;
  /** A named rule's check, for a value of this type. */
  readonly adapt: (check: BoundCheck) => BoundCheck;
}

export interface BoundCheck extends Readonly<Check> {
  readonly call: RuleCall;
  /** Among the checks that no rule string spells: it comes before the named ones, not after. */
  readonly leads?: boolean;
}

/** What a front end says of a field. `makeField` works the rest out. */
export interface FieldSpec {
  /** The field's path, for a `SchemaError`. */
  readonly name: string;
  readonly calls: readonly RuleCall[];
  /** Checks that no rule string spells. */
  readonly given: readonly BoundCheck[];
  readonly givenType?: BoundCheck;
  /** A modifier that no rule string spells. It runs after the others. */
  readonly givenModifier?: Modifier;
  /** The user's own named rules. Like the built-in checks, they see only a value that is there. */
  readonly custom: readonly Node[];
  /** Descriptors, combinators and other schemas, which decide for themselves what absence means. */
  readonly parts: readonly Node[];
  /** The rules of the paths below this field. */
  readonly children?: ContainerNode;
  /** An absent value skips everything, even a default and the children. */
  readonly optional?: boolean;
  /** `''` and `null` are checked as any other value is. */
  readonly exact?: boolean;
  readonly coerces?: boolean;
  readonly timeZone?: string;
  /** It has the meaning that another system gives it, so it is not merged with the rules around it. */
  readonly foreign?: boolean;
  /** No rule at or below it calls a user's function or reads another field, however many there are to search. */
  readonly isSelfContained?: boolean;
  /** What that system hands on of a value, in place of what the rules below the field have made of it. */
  readonly keeps?: (value: unknown, around: Surroundings) => unknown;
  /** Its rules that are not checked here, but left to that system. */
  readonly skipped?: readonly RuleCall[];
  /** From `describe`, or from a document. */
  readonly description?: string;
  /** What the other rules for the same value say. `resolve` fills it in. */
  readonly shared?: Shared;
}

export interface Shared {
  /** Their type. */
  readonly type?: RuleCall;
  /** They may change the value, or choose its type, after this field has had its turn. */
  readonly goesOn?: boolean;
  /** They learn its type only if the branch that this field is in is taken. */
  readonly lendsType?: boolean;
  /** They need to know that this field has run: for its type, its `coerce`, its default or its word on blank text. */
  readonly announces?: boolean;
  /** One of them has `coerce` and no type, so where that one has run, the value is converted to this field's type. */
  readonly borrowsCoercion?: boolean;
  /** They may count `''` as absent, so this field's default is for that too. */
  readonly fillsBlank?: boolean;
}

/** What becomes of an empty value. */
export interface Emptiness {
  /** `skip`: no rule is asked. `children`: only the paths below. `check`: the presence rules and the parts too. */
  readonly absent: 'skip' | 'children' | 'check';
  /** `skip`: as an absent value. `keep`: it passes. `parts`: they decide. `check`: as any other value. */
  readonly null: 'skip' | 'keep' | 'refuse' | 'parts' | 'check';
  /** `keep`: it meets most checks. `absent`, `null`: it becomes that. `check`: as any other value. */
  readonly blank: 'keep' | 'absent' | 'null' | 'check';
}

/** Named rules, and all else that is written beside them. */
export interface FieldNode extends FieldSpec {
  readonly kind: 'field';
  /** The name of its type: as written, as the rules beside it have it, or as its checks imply. */
  readonly type: string | undefined;
  readonly typeCheck: BoundCheck | undefined;
  readonly empty: Emptiness;
  readonly modifiers: readonly Modifier[];
  /** The same without a default that a user's function makes, for the value that should confirm this one. */
  readonly tidying: readonly Modifier[];
  readonly presence: readonly BoundCheck[];
  readonly checks: readonly BoundCheck[];
  /** The other fields that its checks name. */
  readonly reads: readonly Reference[];
}
