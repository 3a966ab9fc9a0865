import type { Composed, SchemaLike } from '../infer/composed.js';
import type { Pattern } from '../rule/path.js';
import type { BoundCheck, ContainerNode, FieldNode, Node, RuleCall, StandardNode } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import type { StandardSchema } from '../validator/standard-schema.js';
import { parseRuleString } from './rule-string.js';

// How a combinator, a builder or a schema puts itself into the tree.

/** A rule for the value that a path leads to. */
export type Entry = [pattern: Pattern, rule: unknown];

/** What has been gathered of one field's rules. `FieldSpec` says what its members mean. */
export interface Draft {
  readonly name: string;
  readonly calls: RuleCall[];
  readonly given: BoundCheck[];
  readonly parts: Node[];
  /** The rules of the paths below it. */
  readonly below: Entry[];
  coerces: boolean;
  optional?: boolean;
  exact?: boolean;
  foreign?: boolean;
  patch?: boolean;
  description?: string;
}

/** What a tree is built for. */
export interface Purpose {
  /** For `validate`, which keeps async-validator's reading of descriptors. */
  validating?: boolean;
  /** For an update, which nothing may be added to. */
  patch?: boolean;
}

/** Turns rules into nodes. `name` is the field's path, for a `SchemaError`. */
export interface Lowerer {
  readonly options: SchemaOptions;
  readonly purpose: Purpose;
  /** Rules by field name or path. */
  container(rules: Record<string, unknown>): ContainerNode;
  /** The rules of one key of a container. */
  nodes(rule: unknown, name: string): Node[];
  /** A rule as one node. */
  node(rule: unknown, name: string): Node;
  /** All of a field's rules, with those of the paths `below` it. */
  field(rule: unknown, name: string, more?: { below?: Entry[] }): FieldNode;
  /** Adds a rule to a field. `alone`: the field has no other. */
  add(draft: Draft, rule: unknown, where?: { alone?: boolean }): void;
  standard(schema: StandardSchema, reword?: StandardNode['reword']): Node;
  /** Lowers a rule once, however often it occurs, so that a recursive rule has a finite tree. */
  once<Lowered>(rule: unknown, lower: () => Lowered): Lowered;
  /** The lowerer for a part of the tree that has other options. */
  under(options: SchemaOptions, purpose?: Purpose): Lowerer;
}

/** Adds a rule to its field. `alone`: the field has no other rule. */
export type Lowering = (draft: Draft, lowerer: Lowerer, alone: boolean) => void;

/** The rule that `lower` stands for. Its type is only for inference, so any may be claimed for it. */
export function composed<Rule extends SchemaLike = Composed>(lower: Lowering): Rule {
  return { '~rule': lower } as unknown as Rule;
}

/** A rule string of the library's own. Its names are the built-in rules, whatever the user has defined. */
export function builtIn(text: string): Composed {
  return composed((draft) => draft.calls.push(...parseRuleString(text, draft.name)));
}

/** The rule that stands for one node. */
export function single<Rule extends SchemaLike = Composed>(lower: (lowerer: Lowerer, name: string) => Node): Rule {
  return composed((draft, lowerer) => draft.parts.push(lower(lowerer, draft.name)));
}

/**
 * `rule`, in a field that has `flags` set. Beside other rules it gets a field of its own, so that they are as before,
 * unless the flags are for them too: `shared`.
 */
export function flagged<Rule extends SchemaLike = Composed>(
  flags: Pick<Draft, 'optional' | 'exact' | 'patch'>,
  rule: unknown,
  shared?: boolean,
): Rule {
  const self: Rule = composed((draft, lowerer, alone) => {
    if (alone || shared) {
      Object.assign(draft, flags);
      const inner = flags.patch ? lowerer.under(lowerer.options, { ...lowerer.purpose, patch: true }) : lowerer;
      inner.add(draft, rule, { alone });
    } else draft.parts.push(lowerer.field(self, draft.name));
  });
  return self;
}
