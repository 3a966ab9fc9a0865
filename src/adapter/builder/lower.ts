import type { Fault } from '../../rule/fault.js';
import { isFilled, presenceRules } from '../../rule/named/presence.js';
import { hasOwn } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { lower } from '../../syntax/lower.js';
import { optionalAt, withCalls } from '../../syntax/named-rules.js';
import type { Effect } from '../../syntax/refinement.js';
import { siteBelow, type Site } from '../../syntax/site.js';
import { call, hasCall } from '../../tree/calls.js';
import { marked, merge, mergeAll } from '../../tree/merge.js';
import { anyValue, newNode, type Node, type RuleCall } from '../../tree/node.js';

/** What a builder has been told. */
export interface Recipe {
  /** `inner`: that rule says whether the value may be absent. */
  presence: 'required' | 'optional' | 'inner';
  nullable: boolean;
  /** The first is the rule that the builder started with. */
  calls: RuleCall[];
  /** The rule of each item of an array, a set or a map. */
  item?: unknown;
  /** A union, a schema, or a rule of any other kind. */
  inner?: unknown;
  /** For a union: whether one of its branches asks for an empty value. */
  branchTakes?: (value: unknown) => boolean;
  /** Refinements and transforms, in order. */
  effects: Effect[];
  transforms?: boolean;
  description?: string;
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

/** "Is required" would puzzle whoever has sent an empty list. */
const missingFault = (value: unknown): Fault =>
  Array.isArray(value) ? ['rules', 'min_array', 1] : [undefined, 'required'];

function required(recipe: Recipe): RuleCall {
  const { calls } = recipe;
  // `required` would silence these, though they say the same of an empty value.
  const alike = leastSize(calls, '1') ?? calls.find(({ name }) => name === 'accepted' || name === 'declined');
  const own = { ...call('required'), fault: missingFault, message: calls[0]?.message ?? alike?.message };
  if (![null, '', []].some((value) => takesEmpty(recipe, value))) return own;
  const test = (value: unknown): boolean => isFilled(value) || takesEmpty(recipe, value);
  return { ...own, check: { presence: true, test } };
}

/** Each branch of a union is required, so an optional union has to take `''` for absent before they see it. */
function withoutBlank({ nullable, calls }: Recipe): RuleCall {
  const absent = nullable && !hasCall({ calls }, 'default') ? null : undefined;
  return { ...call('sometimes'), modifier: (value) => (value === '' ? absent : value) };
}

export function lowerRecipe(recipe: Recipe, site: Site): Node {
  const { presence, nullable, calls, item, inner, effects, description } = recipe;
  const keys = item == null ? undefined : { named: new Map(), rest: lower(item, siteBelow(site, null)), strict: true };
  const others = keys ? newNode({ keys }) : inner ? lower(inner, site) : anyValue;
  const first = presence === 'required' ? [required(recipe)] : [];
  // Text that may be empty is checked as any other.
  const exact = !!first[0]?.check && calls[0]?.name === 'string';
  const mayBeBlank = presence === 'optional' && !hasCall(recipe, 'present') && !hasCall(recipe, 'filled');
  const isOptionalUnion = mayBeBlank && !!recipe.branchTakes && !takesEmpty(recipe, '');
  const own = [...first, ...calls, ...(isOptionalUnion ? [withoutBlank(recipe)] : [])].map((it) =>
    exact ? { ...it, exact } : it,
  );

  // `required` refuses `null` even beside `nullable`, so it has to stand within it.
  let node =
    presence === 'optional'
      ? withCalls([...(nullable ? [call('nullable')] : []), ...own], site, inner ? optionalAt(others, site) : others)
      : withCalls(nullable ? [call('nullable')] : [], site, withCalls(own, site, others));
  // As a parent, a builder that may be absent excuses the paths below it.
  if (presence === 'optional' && !calls.some(({ name }) => hasOwn(presenceRules, name) || name === 'default'))
    node = { ...node, optional: true };
  if (description !== undefined) node = { ...node, description };
  if (!effects.length) return node;

  const last = marked(mergeAll(effects.map((effect) => effect(site))), { skipsAbsent: true, skipsNull: true });
  return merge(node, last);
}
