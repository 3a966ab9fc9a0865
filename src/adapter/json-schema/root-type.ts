import { isObject } from '../../rule/type.js';
import { reachable } from './reachable.js';
import { kindOf } from './keywords.js';
import type { SchemaNode } from './node.js';
import { memberLists, readTypes } from './read-values.js';

// What a document says of the type of its root.

/** Whether every value that passes is sure to be an object. */
export function takesOnlyObjects(node: SchemaNode): boolean {
  const types = readTypes(node);
  if (types?.every((type) => type === 'object')) return true;
  if (!types && node.flag('nullable')) return false;
  const unions = ['anyOf', 'oneOf'].map((keyword) => node.list(keyword));
  return node.parts().some(takesOnlyObjects) || unions.some((it) => it.length && it.every(takesOnlyObjects));
}

/**
 * Whether a schema speaks of objects alone, and has only forgotten its `type`, as many in OpenAPI files have. A document
 * that names its draft is taken at its word.
 */
export function presumesObject(root: SchemaNode): boolean {
  const unions = (node: SchemaNode): SchemaNode[] => [...node.parts(), ...node.list('anyOf'), ...node.list('oneOf')];
  const kinds = reachable([root], unions).flatMap((node) => [
    ...(readTypes(node) ?? []),
    ...(node.flag('nullable') ? ['null'] : []),
    ...Object.keys(node.value!).flatMap((keyword) =>
      keyword.startsWith('depend') ? 'object' : (kindOf(keyword) ?? []),
    ),
    ...memberLists(node).flatMap((values) => values.map((it) => (isObject(it) ? 'object' : 'other'))),
  ]);
  return !root.has('$schema') && `${[...new Set(kinds)]}` === 'object';
}
