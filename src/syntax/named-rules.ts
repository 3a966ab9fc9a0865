import { boundOf, isRelation, type Bound } from '../tree/bind.js';
import { hasCall } from '../tree/calls.js';
import { madeOptional, marked, merge } from '../tree/merge.js';
import { anyValue, newNode, type Node, type RuleCall } from '../tree/node.js';
import { zoneNameOf } from '../validator/options.js';
import type { Site } from './site.js';

/** `node`, for a value that may be absent. Under `coerce`, so may one that is `null`. */
export function optionalAt(node: Node, { options }: Site): Node {
  return { ...madeOptional(node), coerces: node.coerces || options.coerce };
}

/** `call`, with its site if it has a use for it. */
function located(call: RuleCall, { presence, checks }: Bound, origin: Site): RuleCall {
  const reads = call.own || [...presence, ...checks].some((it) => it.call.args === call.args && isRelation(it));
  return reads ? { ...call, origin } : call;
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
  const [skipsNull, skipsAbsent] = [hasCall(own, 'nullable'), hasCall(own, 'sometimes')];
  const final = calls.map((given) => {
    const call = located(given, bound, siteOf?.get(given) ?? site);
    // `required` refuses `null` even beside `nullable`.
    const isPresence = bound.presence.some((it) => it.call === given);
    const marks = {
      skipsNull: call.skipsNull || (skipsNull && !isPresence),
      skipsAbsent: call.skipsAbsent || (skipsAbsent && call.name !== 'default'),
    };
    return skipsNull || skipsAbsent ? { ...call, ...marks } : call;
  });
  if (final.some((call, index) => call !== calls[index])) own = { ...own, calls: final };
  const node = merge(own, marked(others, { skipsNull, skipsAbsent }));
  // In a patch, a field that would have got its default is left out.
  return site.patch && hasCall(own, 'default') ? madeOptional(node) : node;
}
