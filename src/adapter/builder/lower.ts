import { isFilled, presenceRules } from '../../rule/named/presence.js';
import { hasOwn } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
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
  /** For a union: whether one of its branches asks for an empty value. */
  branchTakes?: (value: unknown) => boolean;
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

/** The rule that gives text or a list this least size. */
function leastSize([start, ...calls]: RuleCall[], size: string): RuleCall | undefined {
  if (start?.native || (start?.name !== 'string' && start?.name !== 'array')) return;
  return calls.find(({ name, args }) => LOWER_BOUNDS.includes(name) && args[0] === size);
}

/** Whether a builder, or a branch of it, says in so many words that it takes this empty value. */
export function takesEmpty({ calls, branchTakes }: Recipe, value: unknown): boolean {
  const type = isString(value) ? 'string' : Array.isArray(value) && 'array';
  const listsBlank = type === 'string' && calls.some(({ name, args }) => name === 'in' && args.includes(''));
  return !!branchTakes?.(value) || (calls[0]?.name === type && (listsBlank || !!leastSize(calls, '0')));
}

function addRequired(recipe: Recipe, draft: Draft): void {
  const { calls } = recipe;
  // `required` would silence these, though they say the same of an empty value.
  const alike = leastSize(calls, '1') ?? calls.find(({ name }) => name === 'accepted' || name === 'declined');
  const required = { ...call('required'), message: calls[0]?.message ?? alike?.message };
  if (![null, '', []].some((value) => takesEmpty(recipe, value))) {
    draft.calls.push(required);
    return;
  }
  const test = (value: unknown): boolean => isFilled(value) || takesEmpty(recipe, value);
  draft.given.push(bound(required, { presence: true, test, fault: () => [undefined, 'required'] }));
  draft.exact ||= calls[0]?.name === 'string';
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
    if (presence === 'required') addRequired(recipe, draft);
    draft.calls.push(...(nullable ? [call('nullable')] : []), ...calls);
    if (inner)
      draft.parts.push(lowerer.node(presence === 'optional' ? flagged({ optional: true }, inner) : inner, draft.name));
    if (item != null) draft.below.push([[null], item]);
  }
}
