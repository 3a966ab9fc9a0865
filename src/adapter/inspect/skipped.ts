import { spellCall } from '../../tree/calls.js';
import { stepsOf, type Node } from '../../tree/node.js';

/** The rules of a node that are left to a server, each with its arguments. */
export function skippedBy(node: Node): string[] {
  return stepsOf(node, 'skipped').map(({ call }) => spellCall(call));
}
