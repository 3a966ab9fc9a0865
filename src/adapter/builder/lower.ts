import { presenceRules } from '../../rule/named/presence.js';
import { hasOwn } from '../../rule/property.js';
import { composed, flagged, type Draft, type Lowerer } from '../../syntax/composed.js';
import { call } from '../../tree/calls.js';
import type { Node, RuleCall } from '../../tree/node.js';

/** What a builder has been told. */
export interface Recipe {
  required: boolean;
  nullable: boolean;
  calls: RuleCall[];
  /** The rule of each item of an array. */
  item?: unknown;
  /** A union or a schema. */
  inner?: unknown;
  /** Refinements and transforms, in order. */
  effects: Node[];
}

/** As a parent, a builder that may be absent or `null` excuses the paths below it. */
function excuseChildren({ required, nullable, calls }: Recipe, draft: Draft): void {
  if (calls.some(({ name }) => hasOwn(presenceRules, name))) return;
  if (nullable) draft.calls.push(call('nullable'));
  if (!required && !calls.some(({ name }) => name === 'default')) draft.optional = true;
}

/** Adds a recipe's rules to a field. `alone`: the field has no other rule. */
export function lower(recipe: Recipe, draft: Draft, lowerer: Lowerer, alone: boolean): void {
  const { required, nullable, calls, item, inner, effects } = recipe;
  const isParent = draft.below.length > 0;
  const apart = (changes?: Partial<Recipe>): Node =>
    lowerer.field(
      composed((...args) => lower({ ...recipe, ...changes }, ...args)),
      draft.name,
    );

  if (alone && isParent) excuseChildren(recipe, draft);
  if (effects.length) {
    // Or `optional` around it would drop the null. The chain coerces for itself.
    if (nullable && alone && !isParent) draft.coerces = false;
    draft.parts.push({ kind: 'pipe', first: apart({ effects: [] }), effects, chained: true });
  } else if (!alone || isParent) {
    draft.parts.push(apart());
  } else if (required && nullable) {
    // `required` refuses null even beside `nullable`, so null has to pass before it gets there.
    draft.calls.push(call('nullable'));
    draft.parts.push(apart({ nullable: false }));
  } else {
    draft.calls.push(...(required ? [call('required')] : []), ...(nullable ? [call('nullable')] : []), ...calls);
    if (inner) draft.parts.push(lowerer.node(required ? inner : flagged({ optional: true }, inner), draft.name));
    if (item != null) draft.below.push([[null], item]);
  }
}
