import type { Layers } from '../messages/table.js';
import type { Condition } from '../rule/named/condition.js';
import type { Check } from '../rule/named/definition.js';
import type { Modifier } from '../rule/named/modifier.js';
import type { Key } from '../rule/property.js';
import type { InternalRuleItem, Values } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import type { Descriptor } from '../validator/read-descriptor.js';
import type { RuleContext } from '../validator/rule-context.js';

/** All the rules for one value. `syntax/` and the adapters build nodes, `merge` makes one of any two, and none is ever changed. */
export interface Node {
  /** Named rules. */
  readonly calls: readonly RuleCall[];
  /** All other rules for the value itself, as they were written. */
  readonly steps: readonly (Step | Choice)[];
  readonly keys?: Keys;
  /** Those of `keys` that were written as paths. They hold for a missing value too, so that its required fields fail. */
  readonly paths?: Keys;
  /** The nested schemas whose object this value is. */
  readonly schemas: readonly NestedSchema[];
  /** All of its rules let the value be absent, so it excuses the paths below it too. */
  readonly optional?: Leeway;
  readonly coerces?: boolean;
  readonly timeZone?: string;
  /** From `describe`, or from a document. */
  readonly description?: string;
  /** How many `lazy` rules have been opened for this one value. */
  readonly hops?: number;
}

/** Rules for the keys of an object or the items of an array. */
export interface Keys {
  readonly named: ReadonlyMap<string, Node>;
  /** The rules of every other key. */
  readonly rest?: Node;
  /** They refuse a value that has no keys. A descriptor's `fields` leave that to its `type`. */
  readonly strict: boolean;
  /** Some were written as paths, which say nothing else of the value that they lead through. */
  readonly arePaths?: boolean;
  /** They are parts of one value, as a tuple's items are, and no fields that a patch could leave out. */
  readonly arePositions?: boolean;
}

/**
 * Why a rule leaves an absent value alone, from the least excuse to the greatest. In a `'patch'`, a condition on a field
 * that was sent still holds. `true`, which is for `optional`, also excuses a `null` that `coerce` has made absent.
 */
export type Leeway = false | 'patch' | 'sometimes' | true;

/** How a rule treats empty values, where what it was written in has a say. */
export interface Marks {
  readonly skipsAbsent?: Leeway;
  /** It is beside `nullable`. */
  readonly skipsNull?: boolean;
  /** It checks `''` and `null` as it does any other value. */
  readonly exact?: boolean;
}

/** A schema that is a rule of another. It is the root for its own names of fields, and has its own options. */
export interface NestedSchema {
  readonly options: SchemaOptions;
  tables(): Layers;
  /** Whether it has labels or messages of its own. */
  isWorded(): boolean;
}

/** Where a rule was written, which is what the names of other fields are relative to. */
export interface Origin {
  /** `undefined` for the outermost. */
  readonly schema: NestedSchema | undefined;
  /** The keys from that schema to the value. A `lazy` may stand anywhere, so within one they start with `undefined`. */
  readonly pattern: readonly (string | null | undefined)[];
  /** Whether the rules that it was written among have one at or below a path, which is spelt as `pattern` is. */
  readonly hasRule?: (path: Origin['pattern']) => boolean;
}

/** One named rule as it was written: `min:3` is `{ name: 'min', args: ['3'] }`. */
export interface RuleCall extends Marks {
  readonly name: string;
  readonly args: string[];
  readonly message?: unknown;
  readonly origin?: Origin;
  /** The `{ rule }` that it was written in, which may have keys for other readers, such as `description`. */
  readonly written?: Record<string, unknown>;
  /** In place of its check's. */
  readonly fault?: Check['fault'];
  /** It passes `''`, as Java's `Email` does. */
  readonly allowsBlank?: boolean;
  /** For `default`: makes the value, where text cannot spell it. */
  readonly make?: () => unknown;
  /** `make` is the user's own function. */
  readonly dynamic?: boolean;
  /** A user's rule, as it was written. It stands in a call named `custom`, so that nothing takes it for a built-in one. */
  readonly own?: Pick<RuleCall, 'name' | 'args'>;
  /** A check that no rule string spells. `name` is then only the code of its issue. */
  readonly check?: Check & { readonly isType?: boolean };
  /** A modifier that no rule string spells. It runs after the others. */
  readonly modifier?: Modifier;
  /** For a type rule: the value is really of this type. */
  readonly native?: NativeType;
}

/** A type that no rule string spells. Named rules take a bigint for `numeric`, and a `Set` for an `array`. */
export interface NativeType {
  readonly name: string;
  readonly check: Check;
  /** What `coerce` does. */
  readonly convert: Modifier;
  /** A named rule's check, for a value of this type. */
  readonly adapt: (check: Check) => Check;
  /** For a collection: its entries as a list to walk, and the collection of such a list, unless it refuses them. */
  readonly unpack?: (value: never) => unknown[];
  readonly pack?: (items: never) => unknown;
}

/** A rule that brings its own code: a descriptor, a user's function, `not`. */
export interface Step extends Marks {
  readonly kind: string;
  readonly origin?: Origin;
  /** It may give another value than it was given. */
  readonly changes?: boolean;
  /** It runs before all the other rules of its value, modifiers included. */
  readonly isEarly?: boolean;
  /** `'rules'`: it runs only if the named rules and the keys have passed. `'steps'`: the earlier steps too. */
  readonly after?: 'rules' | 'steps';
  /** The rules that it tries on the value. */
  readonly inner?: readonly Node[];
  /** It tries them on a key or on the items, and not on the value itself. */
  readonly triesParts?: boolean;
}

/** A rule that leads to further rules. Those beside it are merged into the branch that is taken. */
export interface Choice extends Marks {
  readonly kind: string;
  readonly origin?: Origin;
  /** A function, so that a rule can hold itself. */
  readonly branches: () => readonly Node[];
  /** The first branch always holds. */
  readonly isCertain?: boolean;
  /** `deepPartial` leaves its branches as they are. */
  readonly staysWhole?: boolean;
  /** The code that takes a branch. A choice with none is a link: it only puts off building its one branch. */
  readonly choose?: unknown;
}

export interface Link extends Choice {
  /** What stands for its rule, if that is built anew for each use. */
  readonly source?: object;
  /** It leads to a rule that the user may not have defined yet. */
  readonly isDefinedLate?: boolean;
}

/** One of async-validator's descriptors. */
export interface DescriptorRule extends Step {
  readonly rule: InternalRuleItem;
  readonly constraints: Descriptor;
  readonly literal: boolean;
}

/** A user's function. `source` and `args` tell it from all others. */
export interface UserFunction extends Step {
  readonly code: string;
  readonly source: object;
  readonly args?: readonly string[];
  readonly message?: unknown;
  /** From the value to the field that a refinement is about. */
  readonly keys?: readonly Key[];
}

export type Predicate = (parent: Values, root: Values, get: RuleContext['get']) => unknown;

/** The steps and choices of the main entry, by their `kind`. An adapter adds its own. */
export interface Kinds {
  descriptor: DescriptorRule;
  /** A descriptor's `transform`. */
  prepare: Step & Pick<DescriptorRule, 'rule'>;
  custom: UserFunction;
  refine: UserFunction;
  transform: UserFunction;
  standard: UserFunction;
  not: Step;
  /** Rules with a mistake, which is thrown when a value reaches them. */
  mistake: Step & { readonly error: Error };
  /** Checks a value's key, in place of the value. */
  key: Step;
  link: Link & { readonly kind: 'link' };
  lazy: Link & { readonly kind: 'lazy' };
  /** Its branch judges what the rules beside it have made of the value. */
  then: Choice & { readonly kind: 'then' };
  anyOf: Choice & { readonly kind: 'anyOf' };
  when: Choice & { readonly kind: 'when'; readonly test: Predicate | readonly Condition[] };
  /** `tags` has, for each branch, the values of `key` that name it. */
  variant: Choice & { readonly kind: 'variant'; readonly key: string; readonly tags: readonly ReadonlySet<unknown>[] };
}

const none: readonly never[] = [];

/** Written out, since a form builds nodes at every key press, and spreading objects of many shapes is slow. */
export function newNode(parts: Partial<Node>): Node {
  const {
    calls = none,
    steps = none,
    schemas = none,
    keys,
    paths,
    optional,
    coerces,
    timeZone,
    description,
    hops,
  } = parts;
  return { calls, steps, keys, paths, schemas, optional, coerces, timeZone, description, hops };
}

/** No rule at all. */
export const anyValue: Node = /* @__PURE__ */ newNode({});

export const isChoice = (step: Step | Choice): step is Choice => 'branches' in step;

export const choicesOf = ({ steps }: Node): Choice[] => steps.filter(isChoice);

/** The rules that a node's steps try on its value. */
export const innerOf = ({ steps }: Node): Node[] => steps.flatMap((it: Step) => (!it.triesParts && it.inner) || []);

export function stepsOf<Kind extends keyof Kinds>({ steps }: Node, kind: Kind): Kinds[Kind][] {
  return steps.filter((step) => step.kind === kind) as Kinds[Kind][];
}

/** The steps that see the value as the named rules do, since no function before them changes it. */
export function stepsBeforeChange({ steps }: Node): readonly Step[] {
  const index = steps.findIndex((step: Step) => step.changes && !step.isEarly);
  return index < 0 ? steps : steps.slice(0, index);
}

export const childAt = (keys: Keys | undefined, key: string): Node | undefined => keys?.named.get(key) ?? keys?.rest;

export const childrenOf = ({ keys }: Node): Node[] => [
  ...(keys?.named.values() ?? []),
  ...(keys?.rest ? [keys.rest] : []),
];

/** An array has only indices, so rules that name any other key are for an object. */
export function takesArray({ named, rest }: Keys): boolean {
  return (!!rest || named.size > 0) && [...named.keys()].every((key) => /^\d+$/.test(key));
}

/** A function that works its result out when first called. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** `derive`, worked out once for each object. */
export function memoized<From extends object, To>(derive: (from: From) => To): (from: From) => To {
  const known = new WeakMap<From, To>();
  return (from) => known.get(from) ?? known.set(from, derive(from)).get(from)!;
}

/** The node of a rule that is built when first needed. */
export function link(target: () => Node, more?: Partial<Link>): Node {
  return newNode({ steps: [{ kind: 'link', isCertain: true, branches: once(() => [target()]), ...more }] });
}
