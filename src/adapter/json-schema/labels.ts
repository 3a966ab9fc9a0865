import { escapeKey } from '../../rule/path.js';
import { isString } from '../../rule/type.js';
import { reachable } from './reachable.js';
import { withParts, type SchemaNode } from './node.js';

// Recursion makes the paths endless, so those nearest the root get their labels first.
const DEEPEST = 12;
const MOST_PATHS = 5000;

function children(node: SchemaNode): [string, SchemaNode | undefined][] {
  const [prefix, rest] = node.items();
  const named = node.entries('properties');
  return [
    ...named.map(([key, it]): [string, SchemaNode] => [escapeKey(key), it]),
    ...Object.entries(prefix),
    ['*', rest ?? (named.length ? undefined : node.child('additionalProperties'))],
  ];
}

/** The option `labels` for a document's titles. */
export function readLabels(root: SchemaNode): Record<string, string> {
  const labels: Record<string, string> = Object.create(null);
  const queue: [string[], SchemaNode][] = [[[], root]];
  for (const [path, node] of queue) {
    const titles = withParts(node).map((it) => it.get('title'));
    const title = titles.find(isString);
    if (title && path.length) labels[path.join('.')] ??= title;
    if (path.length >= DEEPEST || queue.length >= MOST_PATHS) continue;
    for (const [key, child] of reachable([node], (it) => [...it.parts(), ...it.branches()]).flatMap(children)) {
      if (child) queue.push([[...path, key], child]);
    }
  }
  return labels;
}
