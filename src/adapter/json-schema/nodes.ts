// The keywords of a document as parts of the rule tree. None of them minds an absent value; all judge `''` and `null`.
import type { Place } from '../../engine/place.js';
import type { Check } from '../../rule/named/definition.js';
import { isPresent } from '../../rule/named/presence.js';
import { hasOwn } from '../../rule/property.js';
import { call } from '../../tree/calls.js';
import { marked, merge } from '../../tree/merge.js';
import { anyValue, newNode, type Choice, type Marks, type Node, type RuleCall, type Step } from '../../tree/node.js';
import type { Keywords } from './keywords.js';

const ofDocument: Marks = { exact: true, skipsAbsent: true };

/** A check that no rule string spells. `keywords` is what it exports as. */
export function keywordCheck(
  code: string,
  keywords: Keywords,
  test: Check['test'],
  more?: Partial<RuleCall['check']>,
): RuleCall {
  return { name: code, args: [], keywords, check: { test, ...more } };
}

export function checking(calls: readonly RuleCall[], more?: Partial<Node>): Node {
  return calls.length ? marked(newNode({ calls, ...more }), ofDocument) : anyValue;
}

export const stepping = (step: Step | Choice): Node =>
  newNode({ steps: [{ ...step, skipsAbsent: true }], optional: true });

/** A schema that is reached again, and may not have been read to its end. */
export function referenceTo(target: () => Node): Node {
  const choice = { kind: 'link', isCertain: true, isOfDocument: true, branches: () => [target()] };
  return stepping(choice);
}

export const refusing = (code: string): Node =>
  checking([keywordCheck(code, { not: {} }, () => false, { fault: () => ['rules', 'unknown_key'] })]);

function requiring(test: Check['test']): Node {
  const check = keywordCheck('required', {}, test, { presence: true, fault: () => [undefined, 'required'] });
  return newNode({ calls: [{ ...check, exact: true }] });
}

/** JSON Schema's `required`: the key is there. */
export const present = requiring(isPresent);

/** For one of `prefixItems`: the array may end before it, but `coerce` may not leave a gap where a `null` was. */
export const noGap = requiring(
  (value, around) => value !== undefined || !hasOwn((around as Place).parent, (around as Place).key),
);

export const withKeys = (named: Iterable<readonly [string, Node]>, rest?: Node): Node =>
  newNode({ keys: { named: new Map(named), rest, strict: true }, optional: true });

export const havingKeys = (keys: string[]): Node => withKeys(keys.map((key) => [key, present]));

/** `node`, for a value that may also be `null`. */
export const orNull = (node: Node): Node => merge(checking([call('nullable')]), marked(node, { skipsNull: true }));
