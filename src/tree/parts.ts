import { allBelow } from './container.js';
import type { ContainerNode, FieldNode, Node } from './node.js';

// How nodes hold one another. These three functions are all that a reader needs to find its way through a tree.

/** The nodes that `node` runs on its own value, in order and without a choice between them. */
export function innerOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'field':
      return [...node.custom, ...node.parts, ...(node.children ? [node.children] : [])];
    case 'pipe':
      return [node.first, ...node.effects];
    case 'schema':
    case 'lazy':
      return [node.target()];
    case 'coerced':
      return [node.convert];
    case 'anyOf':
      return node.branches.length === 1 ? node.branches : [];
    default:
      return [];
  }
}

/** The nodes among which `node` chooses. */
export function branchesOf(node: Node): readonly Node[] {
  return 'branches' in node && !(node.kind === 'anyOf' && node.branches.length === 1) ? node.branches : [];
}

/** The rules that `node` itself has for the keys of its value. */
export function containerOf(node: Node): ContainerNode | undefined {
  if (node.kind === 'descriptor') return node.constraints.deep ? node.children?.() : undefined;
  return node.kind === 'container' ? node : undefined;
}

/** Every node that `node` may run, on its value or below it. */
export function nextOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'container':
      return allBelow(node);
    case 'descriptor':
      return node.children ? [node.children()] : [];
    case 'not':
    case 'key':
      return [node.rule];
    case 'contains':
      return [node.item];
    case 'otherKeys':
      return node.rules.flatMap(({ patterns, additional }) =>
        [patterns.map(([, rule]) => rule), additional ?? []].flat(),
      );
    case 'coerced':
      return [node.convert, node.strict];
    default:
      return [...innerOf(node), ...branchesOf(node)];
  }
}

/** One of the nodes that may act on a value. */
export interface Part<Kind extends Node = Node> {
  readonly node: Kind;
  /** It is in no branch of a choice. */
  readonly certain: boolean;
}

/** `nodes` and all that they may run on the same value, in order. A rule may hold itself, so each is opened once. */
export function partsOf(nodes: readonly Node[], certain = true): Part[] {
  const parts: Part[] = [];
  const opened = new Set<Node>();
  const add = (node: Node, isCertain: boolean): void => {
    if (opened.has(node)) return;
    opened.add(node);
    // A field runs its descriptors' transforms before all else.
    if (node.kind === 'field') for (const part of node.parts.filter(isDescriptorTransform)) add(part, isCertain);
    parts.push({ node, certain: isCertain });
    for (const inner of innerOf(node)) add(inner, isCertain);
    for (const branch of branchesOf(node)) add(branch, false);
  };
  for (const node of nodes) add(node, certain);
  return parts;
}

export function fieldsAmong(parts: readonly Part[]): Part<FieldNode>[] {
  return parts.filter((part): part is Part<FieldNode> => part.node.kind === 'field');
}

export function containersAmong(parts: readonly Part[]): Part<ContainerNode>[] {
  return parts.flatMap(({ node, certain }) => {
    const container = containerOf(node);
    return container ? { node: container, certain } : [];
  });
}

export function isDescriptorTransform(node: Node): boolean {
  return node.kind === 'descriptor' && typeof node.rule.transform === 'function';
}

/** Whether a user's function makes the node's value, which the rules before it then know nothing of. */
export function isTransform(node: Node): boolean {
  return node.kind === 'transform' || node.kind === 'standard' || isDescriptorTransform(node);
}

/** Whether one of `nodes`, or a node that they run on the same value, is such a transform. */
export function mayTransform(nodes: readonly Node[]): boolean {
  return partsOf(nodes).some(({ node }) => isTransform(node));
}

/** The keys that a `confirmed` rule among `nodes` reads, given the key that they are for. Those need no rule. */
export function confirmationKeys(nodes: readonly Node[], key: string): string[] {
  return fieldsAmong(partsOf(nodes)).flatMap(({ node }) =>
    node.calls.flatMap(({ name, args }) => (name === 'confirmed' ? (args[0] ?? `${key}_confirmation`) : [])),
  );
}
