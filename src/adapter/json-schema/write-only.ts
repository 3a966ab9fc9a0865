import type { Node } from '../../tree/node.js';
import { namedRulesOf, type Outline } from '../../tree/outline.js';

/** The part of a field's rules that stands for `writeOnly`. It checks nothing, and is there for `formatResponse` to find. */
export const writeOnlyMark = { kind: 'any', isWriteOnly: true } as const;

/** By its shape, since a schema may come from another copy of this package. */
const isMark = (node: Node): boolean => 'isWriteOnly' in node;

/** The answers so far, since each row of a long response asks about the same keys. */
const answers = new WeakMap<Outline, boolean>();

/** Any branch counts: an optional secret is often written as a union of a `writeOnly` string and `null`. */
export function isWriteOnly(outline: Outline): boolean {
  if (!answers.has(outline))
    answers.set(
      outline,
      namedRulesOf(outline).some(({ parts }) => parts.some(isMark)),
    );
  return answers.get(outline)!;
}
