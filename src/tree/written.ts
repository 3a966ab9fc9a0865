import { getOwn } from '../rule/property.js';
import type { Node } from './node.js';

// The keys that a rule has for other readers than the engine.

/** The descriptor or the `{ rule }` objects that a node was made from. */
export function writtenAs(node: Node): object[] {
  if (node.kind === 'descriptor') return [node.rule];
  return node.kind === 'field' ? [...new Set(node.calls.flatMap(({ written }) => (written ? [written] : [])))] : [];
}

/** As Ant Design and Naive UI spell it. */
export function isWarning(rule: unknown): boolean {
  return getOwn(rule, 'warningOnly') === true || getOwn(rule, 'level') === 'warning';
}
