import { boundOf, isRelation } from '../../tree/bind.js';
import { hasCall, isExclusion } from '../../tree/calls.js';
import { madeOptional } from '../../tree/merge.js';
import {
  anyValue,
  isChoice,
  memoized,
  once,
  stepsOf,
  type Choice,
  type Keys,
  type Node,
  type Step,
  type UserFunction,
} from '../../tree/node.js';
import { isTransformed, partsOf } from '../../tree/parts.js';
import { modifierOf } from './changes.js';
import type { Fit } from './write-rules.js';

// Most rules can be left out alone. These cannot, since the other rules of their field may then no longer hold.

const transforms = (step: Step | Choice): boolean => !isChoice(step) && !!step.changes;

/** Whether the rules beside a `when` may pass with its branch where they fail alone, as `required` does with a default. */
function loosens(branch: Node, beside: Node): boolean {
  const { type } = boundOf(branch);
  return (
    hasCall(branch, 'default') ||
    isTransformed(branch) ||
    (!!modifierOf(branch) && modifierOf(branch) !== modifierOf(beside)) ||
    (!!branch.keys && !!beside.keys) ||
    // `min:3` counts the characters of '5', until a branch says `numeric`.
    (!!type && !boundOf(beside).type && boundOf(beside).checks.length > 0)
  );
}

function overrideIn(node: Node, fit: Fit): string | undefined {
  if (stepsOf(node, 'prepare').length) return 'transform';
  const maker = fit === 'output' && (node.steps.find(transforms) as UserFunction | undefined);
  if (maker) return maker.code;
  // The output has an excluded field only where it has passed its rules.
  return fit === 'output' ? undefined : node.calls.find(isExclusion)?.name;
}

/** The rule, if there is one, under which a value may be anything, or absent, whatever the other rules say. */
export function overrideOf(node: Node, fit: Fit): string | undefined {
  const parts = partsOf(node);
  const branches = parts.flatMap((it) => stepsOf(it, 'when')).flatMap((it) => it.branches().flatMap(partsOf));
  const isLoosened = parts.some((it) => !branches.includes(it) && branches.some((branch) => loosens(branch, it)));
  return isLoosened ? 'when' : parts.map((it) => overrideIn(it, fit)).find(Boolean);
}

/** `node`, without the rules that judge what a user's function has made, which is not the input. */
export function beforeTransform(node: Node): Node {
  const index = node.steps.findIndex(transforms);
  if (index < 0) return node;
  return { ...node, steps: node.steps.slice(0, index + 1).filter(({ kind }) => kind !== 'then') };
}

export const mayBeExcluded = (node: Node): boolean => partsOf(node).some(({ calls }) => calls.some(isExclusion));

/** `root`, with only the rules that need no other field and no function. `skipsNot`: without any `not` either. */
export function withoutOmitted(root: Node, fit: Fit, skipsNot: boolean): Node {
  const reduceKeys = (keys: Keys | undefined): Keys | undefined =>
    keys && {
      ...keys,
      named: new Map([...keys.named].map(([key, node]) => [key, reduce(node)])),
      rest: keys.rest && reduce(keys.rest),
    };
  // Each node once, and branches only when they are taken, since rules may hold themselves.
  const reduce = memoized((node: Node): Node => {
    if (overrideOf(node, fit)) return anyValue;
    const { presence, checks } = boundOf(node);
    const relations = [...presence, ...checks].filter(isRelation).map(({ call }) => call);
    const steps = beforeTransform(node)
      .steps.filter(({ kind }) => kind !== 'when' && kind !== 'laravel' && !(kind === 'not' && skipsNot))
      .map((step) => (isChoice(step) ? { ...step, branches: once(() => step.branches().map(reduce)) } : step));
    const calls = node.calls.filter((it) => !relations.includes(it));
    const kept = { ...node, calls, steps, keys: reduceKeys(node.keys), paths: reduceKeys(node.paths) };
    return mayBeExcluded(node) ? madeOptional(kept) : kept;
  });
  return reduce(root);
}
