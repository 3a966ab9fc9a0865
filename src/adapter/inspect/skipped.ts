import { spellCall } from '../../tree/calls.js';
import type { Node } from '../../tree/node.js';

/** The rules of a node that are left to a server, each with its arguments. */
export function skippedBy(node: Node): string[] {
  const calls = (node.kind === 'field' && node.skipped) || [];
  return calls.map(spellCall);
}
