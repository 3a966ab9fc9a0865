import type { Pattern } from '../../rule/path.js';
import type { ContainerNode, FieldNode, Node } from '../../tree/node.js';
import type { SchemaOptions } from '../../validator/options.js';
import type { Rows } from '../run/relations.js';
import type { Program } from './program.js';

// The code for a node works on one variable. It returns `NO` if the value fails, and otherwise leaves the node's output
// in that variable. A generated function takes the value as `v`, and where it stands as `at`.

/** Thrown where the rules for one value depend on each other in a way that only the engine's steps follow. */
export class Tangled extends Error {}

/** Thrown by a rule that has to know where it stands, in code that keeps no places. */
export class NeedsPlaces extends Error {}

/** What is known, at one point of the code, of the way there. */
export interface Scope {
  /** An expression for where a value stands: a new place for it, or in code that keeps none, its depth. */
  readonly at: (value: string) => string;
  /** An expression for its key, where one is at hand. */
  readonly key?: string;
  /** The most levels that may be above it. */
  readonly depth: number;
  /** Those of them that this program walks. */
  readonly levels: number;
  /** An absent value fails, as the input of a schema for objects does, so its keys need no walk. */
  readonly isNeeded?: boolean;
  readonly unknown: SchemaOptions['unknown'];
  readonly rows: Rows;
  /** Its keys from the root of its schema, where those are always the same. */
  readonly path?: Pattern;
  /** That schema is itself under a wildcard. */
  readonly isInRow?: boolean;
  /** Set in the function that walks its object: the variables of that object's keys, and the code that follows them. */
  readonly siblings?: { readonly variables: ReadonlyMap<string, string>; readonly judgements: string[] };
  /** The fields for this value that leave word for the others. */
  readonly announcers: readonly FieldNode[];
  /** Another rule may walk the same value, as the next branch of a union does. */
  readonly isRepeatable?: boolean;
  /** The rule is only asked for its verdict, beside those that make the output. */
  readonly isAside?: boolean;
  /** The code runs in the second phase, where nothing is put off any more. */
  readonly isFinal?: boolean;
  /** The rule may hold itself, or stand in many places, so its keys are walked by a shared function. */
  readonly isShared?: boolean;
}

/** What a walk takes besides ordinary objects. It is given any value but `undefined` and `null`, and refuses the rest. */
export interface Takes {
  readonly arrays: boolean;
  /** Such as a `Date` or a `Map`. */
  readonly opaqueObjects: boolean;
}

/** The scope of a rule that may be left out for some of the rows above it, or whose verdict on each row is needed. */
export const rowByRow = (scope: Scope): Scope => (scope.rows === 'all' ? { ...scope, rows: 'some' } : scope);

/** Writes the code of one program. */
export interface Writer {
  readonly program: Program;
  readonly maxDepth: number;
  /** The tree has a second phase. */
  readonly hasRelations: boolean;
  /** Each walk makes a place, for relations, the user's functions and the engine's steps. */
  readonly keepsPlaces: boolean;
  /** Somebody reads the output. */
  readonly builds: boolean;
  /** The keys that are read without asking whether they are the object's own. */
  readonly assumedKeys: Set<string>;

  node(node: Node, v: string, scope: Scope): string;
  /** Nodes in turn, on one value. */
  nodes(nodes: readonly Node[], v: string, scope: Scope): string;
  /** All the rules of one key. */
  key(nodes: readonly Node[], v: string, scope: Scope): string;
  /** Leaves a key to the engine. `steps` is an expression for those of `nodes`. */
  bySteps(nodes: readonly Node[], steps: string, v: string, scope: Scope): string;
  /** Adds a function for the value in `scope`, and gives its name. */
  define(scope: Scope, body: (scope: Scope) => string): string;
  /** An expression for the function that walks the keys of a value. */
  walk(container: ContainerNode, takes: Takes, scope: Scope): string;
  /** An expression for the output of `node`, or `NO`, which leaves `v` as it is and does not end the function. */
  attempt(node: Node, v: string, scope: Scope): string;
  /** Whether the code of a node may leave work for the second phase. */
  mayPutOff(node: Node): boolean;
  /** An expression for the depth of a value. */
  depth(scope: Scope): string;
  /** An expression for what lasts as long as the call. */
  memory(): string;
  /** An expression for a new place, with `value` in it. */
  place(scope: Scope, value: string): string;
}
