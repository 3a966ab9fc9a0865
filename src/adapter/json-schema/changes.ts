import { textModifiers } from '../../rule/named/modifier.js';
import { hasOwn } from '../../rule/property.js';
import { hasCall, isNamed } from '../../tree/calls.js';
import { isCoerced } from '../../tree/conversion.js';
import { childrenOf, type Node } from '../../tree/node.js';
import { partsOf } from '../../tree/parts.js';

/** The rule by which a field may hand on another value than it was given. */
export function modifierOf(node: Node): string | undefined {
  return (
    node.calls.find((it) => isNamed(it) && hasOwn(textModifiers, it.name))?.name ??
    (isCoerced(node) ? 'coerce' : undefined)
  );
}

/** The same, in any of its branches. */
export const changeBy = (node: Node): string | undefined => partsOf(node).map(modifierOf).find(Boolean);

/** The text modifier after which a field's rules compare the items of its list. */
export function itemModifierOf(node: Node): string | undefined {
  if (!['in', 'not_in', 'distinct'].some((name) => hasCall(node, name))) return;
  return childrenOf(node)
    .map(changeBy)
    .find((rule) => rule && rule !== 'coerce');
}
