import { refineStep } from '../engine/functions.js';
import { isString } from '../rule/type.js';
import { newNode, type Node } from '../tree/node.js';
import { keysOfPath } from '../tree/problems.js';
import type { RuleContext } from '../validator/rule-context.js';
import type { Site } from './site.js';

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

/** Rules that are added to those before them. */
export type Effect = (site: Site) => Node;

/** A check of the output. It runs once the named rules have passed, or those and all the `steps` before it. */
export function refinement<Data>(
  check: Refinement<Data>,
  options: RefineOptions | string = {},
  after: 'rules' | 'steps',
): Effect {
  const { path, message }: RefineOptions = isString(options) ? { message: options } : options;
  return (origin) => newNode({ steps: [refineStep(check, { keys: keysOfPath(path), message, origin, after })] });
}
