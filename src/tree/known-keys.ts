import { nodesAt } from './container.js';
import type { ContainerNode, Node } from './node.js';
import { branchesOf, confirmationKeys, containerOf, containersAmong, innerOf, partsOf } from './parts.js';

const known = new WeakMap<ContainerNode, Set<string>>();

/** The keys that a container names, and those that its `confirmed` rules read. */
export function knownKeys(container: ContainerNode): ReadonlySet<string> {
  if (!known.has(container)) {
    const keys = [...container.fields].flatMap(([key, nodes]) => [key, ...confirmationKeys(nodes, key)]);
    known.set(container, new Set(keys));
  }
  return known.get(container)!;
}

/** The containers that `outer` have for `key`. Of a choice that holds `own`, only its branch counts. */
export function othersBeside(own: ContainerNode, outer: readonly ContainerNode[], key: string): ContainerNode[] {
  const holdsOwn = (branch: Node): boolean => containersAmong(partsOf([branch])).some(({ node }) => node === own);
  const reached = new Set(outer.flatMap((container) => nodesAt(container, key)));
  for (const node of reached) {
    const branches = branchesOf(node);
    const taken = branches.find(holdsOwn);
    for (const next of [...innerOf(node), ...(taken ? [taken] : branches)]) reached.add(next);
  }
  return [...new Set([...reached].flatMap((node) => containerOf(node) ?? []))].filter((it) => it !== own);
}
