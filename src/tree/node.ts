import type { Layers, Template } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import type { Condition } from '../rule/named/condition.js';
import type { Surroundings } from '../rule/named/definition.js';
import type { Key } from '../rule/property.js';
import type { InternalRuleItem, Values } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import type { Descriptor } from '../validator/read-descriptor.js';
import type { RuleContext } from '../validator/rule-context.js';
import type { StandardIssue, StandardSchema } from '../validator/standard-schema.js';
import type { FieldNode } from './field-node.js';

export type { BoundCheck, Emptiness, FieldNode, FieldSpec, NativeType, RuleCall, Shared } from './field-node.js';

/** The rules for one value. Front ends build nodes, and all else only reads them: none is changed once it is made. */
export type Node =
  | AnyNode
  | FieldNode
  | DescriptorNode
  | ContainerNode
  | SchemaNode
  | LazyNode
  | PipeNode
  | ChoiceNode
  | NotNode
  | KeyNode
  | UserNode
  | DocumentNode;

/** A node that runs some of its branches. */
export type ChoiceNode = AnyOfNode | WhenNode | VariantNode;

/** A node that stands for a user's function. */
export type UserNode = CustomNode | RefineNode | TransformNode | StandardNode;

/** What only a JSON Schema document says. */
export type DocumentNode = OneOfNode | IfNode | ContainsNode | OtherKeysNode | CoercedNode;

/** No rule at all. */
export interface AnyNode {
  readonly kind: 'any';
}

export const anyValue: AnyNode = { kind: 'any' };

/** One of async-validator's descriptors. */
export interface DescriptorNode {
  readonly kind: 'descriptor';
  readonly rule: InternalRuleItem;
  readonly name: string;
  /** It stands in `fields` or `defaultField`. */
  readonly nested: boolean;
  readonly literal: boolean;
  /** Its `transform` gets a copy of the value. Under `validate` it gets the value itself, as in async-validator. */
  readonly copiesInput: boolean;
  readonly options: SchemaOptions;
  readonly constraints: Descriptor;
  /** Its `fields` and `defaultField`, built when first needed, since a descriptor may hold itself. */
  readonly children: (() => ContainerNode) | undefined;
}

/** Rules for the keys of an object or an array. A missing one is walked too, so that its required fields fail. */
export interface ContainerNode {
  readonly kind: 'container';
  readonly fields: ReadonlyMap<string, readonly Node[]>;
  /** The rules of every other key. */
  readonly rest: readonly Node[] | undefined;
  /** An array has only indices, so rules that name any other key are for an object. */
  readonly takesArray: boolean;
  /** A value that has no keys is not refused, but walked as a missing one is. */
  readonly isLenient?: boolean;
  /** Its rules check what the rules before it have made of each key. */
  readonly buildsOn?: boolean;
  /** It is the root of `validate`, which reads keys from any source. */
  readonly takesAnything?: boolean;
  /** All the rules, where the option `keys` has picked these. */
  readonly whole?: () => ContainerNode;
  /** The value is a `Set` or a `Map`, whose entries are walked as the items of a list. */
  readonly packing?: Packing;
  /** It is for the `key` and the `value` of a map's entry. */
  readonly isEntry?: boolean;
}

export interface Packing {
  /** `undefined` for a value of another type. */
  readonly unpack: (value: unknown) => unknown[] | undefined;
  /** `undefined` for items that it refuses to hold. */
  readonly pack: (items: unknown[]) => unknown;
}

/** A schema as a rule: a required object, which is the root for its own paths and follows its own options. */
export interface SchemaNode {
  readonly kind: 'schema';
  readonly options: SchemaOptions;
  readonly tables: () => Layers;
  readonly target: () => Node;
  /** It is not only for objects, so its rules decide on `null`. */
  readonly takesAnyValue?: boolean;
}

/** A rule that is built when first needed, so that it can hold itself. */
export interface LazyNode {
  readonly kind: 'lazy';
  /** It stands for paths where wildcards cross, which may be too many to build. */
  readonly isCrossing?: boolean;
  readonly target: () => Node;
}

/** `first`, and then, if it passed, `effects` in turn on its output. */
export interface PipeNode {
  readonly kind: 'pipe';
  readonly first: Node;
  readonly effects: readonly Node[];
  /** A builder's effects skip an absent value and `null`, and stop at the first that fails. */
  readonly chained: boolean;
}

/** Passes with the first branch that does; otherwise fails as the branch that came nearest. */
export interface AnyOfNode {
  readonly kind: 'anyOf';
  readonly branches: readonly Node[];
  /** Other rules may change the value after its branch has passed it. */
  readonly goesOn?: boolean;
  /** It is a `catch`: the second branch only stands in for a value that fails the first. */
  readonly catches?: boolean;
}

export type Predicate = (parent: Values, root: Values, get: RuleContext['get']) => unknown;

/** The first branch where a predicate or all conditions hold, and the second, if there is one, elsewhere. */
export interface WhenNode {
  readonly kind: 'when';
  readonly test: Predicate | readonly Condition[];
  readonly branches: readonly Node[];
}

/** The branch that the value of `key` names. `choices` has, for each branch, the values that name it. */
export interface VariantNode {
  readonly kind: 'variant';
  readonly key: string;
  readonly names: string[];
  readonly choices: readonly ReadonlySet<unknown>[];
  readonly branches: readonly Node[];
}

/** Passes a value that `rule` refuses. Unless `exact`, `''` passes too, as it does any check. */
export interface NotNode {
  readonly kind: 'not';
  readonly rule: Node;
  readonly message?: unknown;
  readonly exact?: boolean;
}

/** Checks a value's key with `rule`, in place of the value. */
export interface KeyNode {
  readonly kind: 'key';
  readonly rule: Node;
}

/** Why a user's rule refused a value. */
export interface Complaint {
  readonly code: string;
  readonly fault: Fault;
  readonly params?: Record<string, unknown>;
  /** The rule is not built in. Its `message` is for where no table has one. */
  readonly own?: { message?: Template };
}

/** A rule from `defineRule`, or one like it. */
export interface CustomNode {
  readonly kind: 'custom';
  readonly name: string;
  readonly message?: unknown;
  /** What the user defined, and the arguments that it has here. */
  readonly definition?: object;
  readonly args?: readonly string[];
  /** May give a promise. */
  readonly ask: (value: unknown, context: RuleContext, around: Surroundings) => unknown;
  readonly complaint: (answer: unknown) => Complaint | undefined;
}

export interface RefineNode {
  readonly kind: 'refine';
  readonly check: (data: unknown, context: RuleContext) => unknown;
  /** From the refined value to the field that it is about. */
  readonly keys: readonly Key[];
  readonly message?: unknown;
}

export interface TransformNode {
  readonly kind: 'transform';
  readonly change: (value: unknown, context: RuleContext) => unknown;
}

/** Another library's schema: its output becomes the value, and its issues' paths go on from the field's. */
export interface StandardNode {
  readonly kind: 'standard';
  readonly schema: StandardSchema;
  readonly reword?: (issue: StandardIssue, path: Key[]) => unknown;
  /** It is in a patch, so it is not asked to fill an absent value. */
  readonly patch?: boolean;
}

/** Passes if exactly one branch does. */
export interface OneOfNode {
  readonly kind: 'oneOf';
  readonly branches: readonly Node[];
}

/** The first branch for a value that meets `condition`, and the second, if there is one, for any other. */
export interface IfNode {
  readonly kind: 'if';
  readonly condition: Node | ValueKind;
  readonly branches: readonly Node[];
}

/** What JSON Schema's keywords are about: `minLength` says nothing of a number. */
export type ValueKind = 'string' | 'number' | 'array' | 'object';

/** Passes an array in which between `min` and `max` items pass `item`. */
export interface ContainsNode {
  readonly kind: 'contains';
  readonly item: Node;
  readonly min: number;
  readonly max: number | undefined;
}

/** One schema's `patternProperties` and `additionalProperties`. */
export interface KeyRules {
  readonly patterns: readonly [RegExp, Node][];
  readonly additional: Node | undefined;
  /** `additional` refuses every value. */
  readonly closed: boolean;
}

/** Rules that a key gets by its name, unless it is one of `named`, which have rules of their own. */
export interface OtherKeysNode {
  readonly kind: 'otherKeys';
  readonly named: ReadonlySet<string>;
  readonly rules: readonly KeyRules[];
}

/** Converts a value, then checks the result: a `minimum` must also hold for text that another keyword made a number. */
export interface CoercedNode {
  readonly kind: 'coerced';
  readonly convert: Node;
  readonly strict: Node;
}
