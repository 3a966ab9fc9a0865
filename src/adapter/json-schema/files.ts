import { isString } from '../../rule/type.js';
import { call } from '../../tree/calls.js';
import type { RuleCall } from '../../tree/node.js';
import { withParts, type SchemaNode } from './node.js';
import { memberLists, readTypes } from './read-values.js';

// Where a document asks for raw bytes, a request has a file.

/** OpenAPI 3.0 says so by a format, and 3.1 by a media type. */
function isBinary(node: SchemaNode): boolean {
  if (node.has('format')) return node.get('format') === 'binary' && !node.ignores('format:binary');
  const type = node.get('contentMediaType');
  return isString(type) && !/^text\/|[+/](?:json|xml|jwt)\b/.test(type) && !node.has('contentEncoding');
}

/** Whether a file may stand in for text: the schema takes any text, and it or one of its unions is for raw bytes. */
export function takesFile(node: SchemaNode): boolean {
  const parts = withParts(node);
  const takesText = parts.every((it) => readTypes(it)?.includes('string') !== false && !memberLists(it).length);
  return takesText && parts.some((it) => isBinary(it) || [...it.list('anyOf'), ...it.list('oneOf')].some(takesFile));
}

/** The rules for such a file. Its length is in bytes, where a named rule counts kilobytes. */
export function readFileRules(node: SchemaNode): RuleCall[] {
  const bounds = (rule: string): RuleCall[] =>
    withParts(node).flatMap((it) => (it.has(`${rule}Length`) ? call(rule, it.count(`${rule}Length`)! / 1024) : []));
  return [call('file'), ...bounds('min'), ...bounds('max')];
}
