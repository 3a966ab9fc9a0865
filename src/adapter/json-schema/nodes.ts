import type { Fault } from '../../rule/fault.js';
import { bound, makeField } from '../../tree/field.js';
import type { BoundCheck, FieldNode, FieldSpec, Node } from '../../tree/node.js';
import type { Keywords } from './keywords.js';

/** A check that no rule string spells. `keywords` is what it exports as. */
export function keywordCheck(code: string, keywords: Keywords, test: BoundCheck['test'], fault?: Fault): BoundCheck {
  return bound({ name: code, args: [], keywords }, { test, fault: fault && (() => fault) });
}

/** Runs `parts` in turn on a value that is there, `''` and `null` included. */
export function allOf(parts: readonly Node[], more?: Partial<FieldSpec>): FieldNode {
  return makeField({ exact: true, optional: true, foreign: true, isSelfContained: true, parts, ...more });
}
