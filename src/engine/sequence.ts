import { lesser, marked, merge } from '../tree/merge.js';
import { choicesOf, memoized, type Choice, type Node, type Step } from '../tree/node.js';
import { PENDING } from './call.js';
import type { Choosing } from './planner.js';

const runAfter: Choosing['choose'] = (value, scope, key, { beside, choice, planner }) => {
  const { count, waits } = scope.report;
  const output = beside().run(value, scope, key);
  if (scope.report.count > count) return scope.report.waits > waits ? PENDING : output;
  // The keys that these rules do not know are those of the rules before them.
  return planner.under('keep').plan(branchOf(choice)).run(output, scope, key);
};

export const branchOf = memoized((choice: Choice) => marked(choice.branches()[0], choice));

/** The rules of `first`; and then, if they pass, those of `second` on their output. */
export function inSequence(first: Node, second: Node): Node {
  const choice: Choosing = { kind: 'then', isCertain: true, branches: () => [second], choose: runAfter };
  return { ...first, steps: [choice, ...first.steps], optional: lesser(first.optional, second.optional) };
}

/** One node for the rules of two. What a user's function makes is another value, so the rules after it are not merged. */
export function followedBy(first: Node, second: Node): Node {
  const transforms = first.steps.some((step) => (step as Step).changes && !(step as Step).isEarly);
  const isStepsOnly = !second.calls.length && !second.keys && !choicesOf(second).length;
  if (!transforms || isStepsOnly) return merge(first, second);
  // Paths only look into what was made. Under `coerce` they would turn it into a list.
  return inSequence(first, second.calls.length || second.steps.length ? second : { ...second, coerces: false });
}
