import { boundOf, isRelation, type Bound } from '../tree/bind.js';
import { badRule, hasCall, isExclusion, spellCall } from '../tree/calls.js';
import { greater, madeOptional, marked, merge } from '../tree/merge.js';
import { originFor } from '../tree/names.js';
import { anyValue, newNode, type Leeway, type Node, type RuleCall } from '../tree/node.js';
import { zoneNameOf } from '../validator/options.js';
import type { Site } from './site.js';

/** `node`, for a value that may be absent. Under `coerce`, so may one that is `null`. */
export function optionalAt(node: Node, { options }: Site, leeway?: Leeway): Node {
  return { ...madeOptional(node, leeway), coerces: node.coerces || options.coerce };
}

/** `call`, with its site if it has a use for it. */
function located(call: RuleCall, { presence, checks }: Bound, origin: Site): RuleCall {
  const relation = [...presence, ...checks].find((it) => it.call.args === call.args && isRelation(it));
  return call.own || relation ? { ...call, origin: originFor(origin, relation?.reads ?? []) } : call;
}

/**
 * The node of some named rules, and of the `others` that are written beside them. `nullable` and `sometimes` speak for
 * those too. Throws for a mistake. `siteOf` is for calls that were written elsewhere, as under a wildcard.
 */
export function withCalls(
  calls: readonly RuleCall[],
  site: Site,
  others = anyValue,
  siteOf?: Map<RuleCall, Site>,
): Node {
  if (!calls.length) return others;
  let own = newNode({ calls, coerces: site.options.coerce, timeZone: zoneNameOf(site.options) });
  const bound = boundOf(own, site.name);
  const exclusion = site.pattern[site.pattern.length - 1] === null && calls.find(isExclusion);
  if (exclusion)
    throw badRule(spellCall(exclusion), site.name, 'would leave a gap in the list. Exclude the list itself');
  const skipsNull = hasCall(own, 'nullable');
  const skipsAbsent = hasCall(own, 'sometimes') && 'sometimes';
  const final = calls.map((given) => {
    const call = located(given, bound, siteOf?.get(given) ?? site);
    // `required` refuses `null` even beside `nullable`.
    const isPresence = bound.presence.some((it) => it.call === given);
    const marks = {
      skipsNull: call.skipsNull || (skipsNull && !isPresence),
      skipsAbsent: greater(call.skipsAbsent, call.name !== 'default' && skipsAbsent),
    };
    return skipsNull || skipsAbsent ? { ...call, ...marks } : call;
  });
  if (final.some((call, index) => call !== calls[index])) own = { ...own, calls: final };
  const node = merge(own, marked(others, { skipsNull, skipsAbsent }));
  // In a patch, a field that would have got its default is left out.
  return site.patch && hasCall(own, 'default') ? madeOptional(node, 'patch') : node;
}
