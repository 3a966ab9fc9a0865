import { withParts, type SchemaNode } from './node.js';

/** The properties that an object need not have in the direction that it is sent, by any of the schemas that it takes in. */
export function excusedKeys(node: SchemaNode): string[] {
  const { direction } = node.source.options;
  if (!direction) return [];
  const isExcused = (it: SchemaNode): boolean => !!it.flag(direction === 'request' ? 'readOnly' : 'writeOnly');
  const properties = withParts(node).flatMap((it) => it.entries('properties'));
  return properties.flatMap(([key, it]) => (withParts(it).some(isExcused) ? key : []));
}
