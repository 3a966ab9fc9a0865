import { getOwn } from '../rule/property.js';
import { isString } from '../rule/type.js';
import type { Node } from './node.js';

// The keys that a rule has for other readers than the engine.

/** The descriptor or the `{ rule }` objects that a node was made from. */
export function writtenAs(node: Node): object[] {
  if (node.kind === 'descriptor') return [node.rule];
  return node.kind === 'field' ? [...new Set(node.calls.flatMap(({ written }) => (written ? [written] : [])))] : [];
}

/** What the first of `nodes` that has a description says. */
export function descriptionAmong(nodes: readonly Node[]): string | undefined {
  const own = (node: Node): unknown[] => [
    node.kind === 'field' ? node.description : node.kind === 'schema' && node.options.description,
    ...writtenAs(node).map((rule) => getOwn(rule, 'description')),
  ];
  return nodes.flatMap(own).find(isString);
}

/** As Ant Design and Naive UI spell it. */
export function isWarning(rule: unknown): boolean {
  return getOwn(rule, 'warningOnly') === true || getOwn(rule, 'level') === 'warning';
}
