import type { SchemaNode } from './node.js';

/** `nodes`, and every schema that `next` leads to from them, each once. */
export function reachable(nodes: SchemaNode[], next: (node: SchemaNode) => SchemaNode[]): SchemaNode[] {
  const found = new Map(nodes.map((node) => [node.value, node]));
  for (const node of found.values()) for (const it of next(node)) if (!found.has(it.value)) found.set(it.value, it);
  return [...found.values()];
}
