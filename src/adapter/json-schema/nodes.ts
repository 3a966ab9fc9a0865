import type { Fault } from '../../rule/fault.js';
import { call } from '../../tree/calls.js';
import { makeContainer } from '../../tree/container.js';
import { bound, makeField } from '../../tree/field.js';
import type { BoundCheck, FieldNode, FieldSpec, Node, RuleCall } from '../../tree/node.js';
import type { Keywords } from './keywords.js';

/** A check that no rule string spells. `keywords` is what it exports as. */
export function keywordCheck(code: string, keywords: Keywords, test: BoundCheck['test'], fault?: Fault): BoundCheck {
  return bound({ name: code, args: [], keywords }, { test, fault: fault && (() => fault) });
}

/** Runs `parts` in turn on a value that is there, `''` and `null` included. */
export function allOf(parts: readonly Node[], more?: Partial<FieldSpec>): FieldNode {
  return makeField({ exact: true, optional: true, foreign: true, isSelfContained: true, parts, ...more });
}

export const refusing = (code: string): Node =>
  allOf([], { given: [keywordCheck(code, { not: {} }, () => false, ['rules', 'unknown_key'])] });

function requiring(test: BoundCheck['test']): Node {
  const check = keywordCheck('required', {}, test, [undefined, 'required']);
  return allOf([], { optional: false, given: [{ ...check, presence: true }] });
}

/** JSON Schema's `required`: the key is there. */
export const present = requiring((value) => value !== undefined);

/** For one of `prefixItems`: the array may end before it, but `coerce` may not leave a gap where a `null` was. */
export const noGap = requiring((value, around) => value !== undefined || !around.wasGiven());

export const always = (parts: Node[]): Node => (parts.length === 1 ? parts[0] : allOf(parts, { optional: false }));

export const withKeys = (keys: string[]): Node => makeContainer(keys.map((key) => [key, [present]]));

export const either = (condition: Node, ...branches: Node[]): Node => ({ kind: 'if', condition, branches });

export const nullableIf = (nullable: boolean): RuleCall[] => (nullable ? [call('nullable')] : []);
