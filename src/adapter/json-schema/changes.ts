import { textModifiers } from '../../rule/named/modifier.js';
import { hasOwn } from '../../rule/property.js';
import { hasCall } from '../../tree/calls.js';
import { allBelow, nodesAt } from '../../tree/container.js';
import type { ContainerNode, FieldNode, Node } from '../../tree/node.js';
import { containersAmong, fieldsAmong, partsOf } from '../../tree/parts.js';

/** The rule by which a field may hand on another value than it was given. */
export function modifierOf({ calls, coerces, modifiers }: FieldNode): string | undefined {
  return (
    calls.find(({ name }) => hasOwn(textModifiers, name))?.name ?? (coerces && modifiers.length ? 'coerce' : undefined)
  );
}

/** The rule by which a node may hand the next one another value than it was given. */
export function changeBy(node: Node, seen = new Set<Node>()): string | undefined {
  if (seen.has(node)) return;
  seen.add(node);
  const first = (nodes: readonly Node[]): string | undefined => nodes.map((it) => changeBy(it, seen)).find(Boolean);
  switch (node.kind) {
    case 'field':
      return modifierOf(node) ?? first(node.parts);
    case 'anyOf':
      return first(node.branches);
    case 'lazy':
      return first([node.target()]);
    case 'pipe':
      return first([node.first]);
  }
}

const hasDefault = (node: Node): boolean => fieldsAmong(partsOf([node])).some((part) => hasCall(part.node, 'default'));

const containersIn = (nodes: readonly Node[]): ContainerNode[] =>
  containersAmong(partsOf(nodes)).map(({ node }) => node);

/** The rule by which nested rules, `above`, may hand the paths of `paths` other values than were given. */
export function changeBelow(above: readonly Node[], paths: ContainerNode): string | undefined {
  const containers = containersIn(above);
  // A wildcard meets every key that they name, and those that their own wildcards stand for.
  const named = paths.rest ? [paths, ...containers] : [paths];
  for (const key of [...named.flatMap(({ fields }) => [...fields.keys()]), ...(paths.rest ? ['*'] : [])]) {
    const nodes = containers.flatMap((it) => nodesAt(it, key));
    const deeper = nodesAt(paths, key).flatMap((it) => (it.kind === 'field' && it.children) || []);
    const rule =
      nodes.map((it) => changeBy(it) ?? (hasDefault(it) ? 'default' : undefined)).find(Boolean) ??
      deeper.map((it) => changeBelow(nodes, it)).find(Boolean);
    if (rule) return rule;
  }
}

/** The text modifier after which a field's rules compare the items of its list. */
export function itemModifierOf(field: FieldNode): string | undefined {
  if (!field.calls.some(({ name }) => ['in', 'not_in', 'distinct'].includes(name))) return;
  const items = containersAmong(partsOf([field]).filter(({ certain }) => certain)).flatMap(({ node }) =>
    allBelow(node),
  );
  return items.map((it) => changeBy(it)).find((rule) => rule && rule !== 'coerce');
}
