import { getOwn } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { stepsOf, type Node } from './node.js';

// The keys that a rule has for other readers than the engine.

/** The descriptors and the `{ rule }` objects that a node was made from. */
export function writtenAs(node: Node): object[] {
  return [
    ...new Set([
      ...node.calls.flatMap(({ written }) => (written ? [written] : [])),
      ...stepsOf(node, 'descriptor').map(({ rule }) => rule),
    ]),
  ];
}

export function descriptionOf(node: Node): string | undefined {
  const written = writtenAs(node).map((rule) => getOwn(rule, 'description'));
  return [node.description, ...node.schemas.map(({ options }) => options.description), ...written].find(isString);
}

/** As Ant Design and Naive UI spell it. */
export function isWarning(rule: unknown): boolean {
  return getOwn(rule, 'warningOnly') === true || getOwn(rule, 'level') === 'warning';
}
