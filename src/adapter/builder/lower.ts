import { presenceRules } from '../../rule/named/presence.js';
import { hasOwn } from '../../rule/property.js';
import { composed, flagged, type Draft, type Lowerer } from '../../syntax/composed.js';
import { call } from '../../tree/calls.js';
import { bound } from '../../tree/field.js';
import type { Node, RuleCall } from '../../tree/node.js';

/** What a builder has been told. */
export interface Recipe {
  /** `inner`: that rule says whether the value may be absent. */
  presence: 'required' | 'optional' | 'inner';
  nullable: boolean;
  /** The first is the rule that the builder started with. */
  calls: RuleCall[];
  /** The rule of each item of an array. */
  item?: unknown;
  /** A union, a schema, or a rule of any other kind. */
  inner?: unknown;
  /** Refinements and transforms, in order. */
  effects: Node[];
  description?: string;
}

/** As a parent, a builder that may be absent or `null` excuses the paths below it. */
function excuseChildren({ presence, nullable, calls }: Recipe, draft: Draft): void {
  if (calls.some(({ name }) => hasOwn(presenceRules, name))) return;
  if (nullable) draft.calls.push(call('nullable'));
  if (presence === 'optional' && !calls.some(({ name }) => name === 'default')) draft.optional = true;
}

const LOWER_BOUNDS = ['min', 'gte', 'size', 'length', 'between'];

/** Adds `required`. On text or a list, a least size of 0 lets it be empty, and one of 1 says the same as `required`. */
function addRequired([start, ...calls]: RuleCall[], draft: Draft): void {
  const mayBeEmpty = !start?.native && (start?.name === 'string' || start?.name === 'array');
  const atLeast = (size: string): RuleCall | undefined =>
    mayBeEmpty ? calls.find(({ name, args }) => LOWER_BOUNDS.includes(name) && args[0] === size) : undefined;
  const required = { ...call('required'), message: start?.message ?? atLeast('1')?.message };
  if (atLeast('0')) {
    draft.given.push(
      bound(required, { presence: true, test: (it) => it != null, fault: () => [undefined, 'required'] }),
    );
    draft.exact ||= start.name === 'string';
  } else draft.calls.push(required);
}

/** Adds a recipe's rules to a field. `alone`: the field has no other rule. */
export function lower(recipe: Recipe, draft: Draft, lowerer: Lowerer, alone: boolean): void {
  const { presence, nullable, calls, item, inner, effects, description } = recipe;
  const isParent = draft.below.length > 0;
  const apart = (changes?: Partial<Recipe>): Node =>
    lowerer.field(
      composed((...args) => lower({ ...recipe, ...changes }, ...args)),
      draft.name,
    );

  if (description !== undefined) draft.description = description;
  if (alone && isParent) excuseChildren(recipe, draft);
  if (effects.length) {
    // Or `optional` around it would drop the null. The chain coerces for itself.
    if (nullable && alone && !isParent) draft.coerces = false;
    draft.parts.push({ kind: 'pipe', first: apart({ effects: [] }), effects, chained: true });
  } else if (presence === 'inner' && !nullable && !calls.length) {
    lowerer.add(draft, inner, { alone });
  } else if (!alone || isParent) {
    draft.parts.push(apart());
  } else if (presence !== 'optional' && nullable) {
    // `required` refuses null even beside `nullable`, so null has to pass before it gets there.
    draft.calls.push(call('nullable'));
    draft.parts.push(apart({ nullable: false }));
  } else {
    if (presence === 'required') addRequired(calls, draft);
    draft.calls.push(...(nullable ? [call('nullable')] : []), ...calls);
    if (inner)
      draft.parts.push(lowerer.node(presence === 'optional' ? flagged({ optional: true }, inner) : inner, draft.name));
    if (item != null) draft.below.push([[null], item]);
  }
}
