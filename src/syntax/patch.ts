// Which values a patch has to send whole.
import { onlyGiven } from '../rule/copy.js';
import { isIndex } from '../rule/property.js';
import { hasCall } from '../tree/calls.js';
import { stepsOf, takesArray, type Node } from '../tree/node.js';
import type { Site } from './site.js';

const FUNCTION_KINDS = ['refine', 'transform', 'prepare'];

/**
 * A function was written for the whole of its value, and a list replaces the stored one. Only `deepPartial` reaches into
 * the rows. `key` is that of a path through the value.
 */
export function isSentWhole(node: Node, patch: Site['patch'], key?: string | null): boolean {
  if (!patch) return false;
  if (node.steps.some(({ kind }) => FUNCTION_KINDS.includes(kind))) return true;
  const hasType = (type: string): boolean =>
    hasCall(node, type) || stepsOf(node, 'descriptor').some(({ constraints }) => constraints.type === type);
  const hasRows = key === undefined ? !!node.keys && takesArray(node.keys) : key === null || isIndex(key);
  return patch === 'partial' && (hasType('array') || (hasRows && !hasType('object')));
}

/** What is left in a patch of a value that a function has made from the given one. `undefined` outside a patch. */
export function addingNothing({ patch, isSentWhole }: Site): ((made: unknown, given: unknown) => unknown) | undefined {
  if (isSentWhole && patch) return (made, given) => (given === undefined ? given : made);
  return patch && ((made, given) => onlyGiven(made, given, patch === 'deep'));
}
