import { parsePath } from '../rule/path.js';
import { isString } from '../rule/type.js';
import type { Node, RefineNode } from '../tree/node.js';
import type { RuleContext } from '../validator/rule-context.js';
import type { Lowerer } from './composed.js';

/** Where and how a failed `refine` is reported. */
export interface RefineOptions {
  /** The field that gets the error: a dotted name or a list of keys. By default, the refined value itself. */
  path?: string | readonly (string | number)[];
  message?: string;
}

/** A check of a whole value. It passes on `true`, and on nothing else. */
export type Refinement<Data> = (data: Data, context: RuleContext) => boolean | PromiseLike<boolean>;

/** A check of the output of the rules before it. */
export function refineNode<Data>(check: Refinement<Data>, { path = [], message }: RefineOptions = {}): RefineNode {
  const keys = isString(path) ? parsePath(path).map((key) => key ?? '*') : [...path];
  return { kind: 'refine', check: check as RefineNode['check'], keys, message };
}

/** What a schema checks of its whole object. */
export type Effect = (lowerer: Lowerer) => Node;

export function withEffects(first: Node, effects: readonly Effect[] | undefined, lowerer: Lowerer): Node {
  return effects ? { kind: 'pipe', first, effects: effects.map((effect) => effect(lowerer)), chained: false } : first;
}
