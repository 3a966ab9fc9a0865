import { isString } from '../rule/type.js';
import type { Node, RefineNode } from '../tree/node.js';
import { keysOfPath } from '../tree/problems.js';
import type { RuleContext } from '../validator/rule-context.js';
import type { Lowerer } from './composed.js';

/** Where and how a failed `refine` is reported. */
export interface RefineOptions {
  /** The field that gets the error: a dotted name or a list of keys. By default, the refined value itself. */
  path?: string | readonly (string | number)[];
  message?: string;
}

/** One problem that a refinement has found. Its `path` goes on from the refinement's own. */
export interface RefineIssue {
  path?: string | readonly (string | number)[];
  message: string;
}

type Answer = boolean | string | readonly RefineIssue[];

/** A check of a whole value. It passes on `true` or an empty list. It may fail with a message, or a list of problems. */
export type Refinement<Data> = (data: Data, context: RuleContext) => Answer | PromiseLike<Answer>;

/** A check of the output of the rules before it. */
export function refineNode<Data>(check: Refinement<Data>, options: RefineOptions | string = {}): RefineNode {
  const { path, message }: RefineOptions = isString(options) ? { message: options } : options;
  return { kind: 'refine', check: check as RefineNode['check'], keys: keysOfPath(path), message };
}

/** What a schema checks of its whole object. */
export type Effect = (lowerer: Lowerer) => Node;

export function withEffects(first: Node, effects: readonly Effect[] | undefined, lowerer: Lowerer): Node {
  return effects ? { kind: 'pipe', first, effects: effects.map((effect) => effect(lowerer)), chained: false } : first;
}
