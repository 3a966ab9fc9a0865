// How a reader finds its way through a tree without running it.
import type { Reference } from '../rule/named/definition.js';
import { boundOf } from './bind.js';
import { opened } from './merge.js';
import { choicesOf, isChoice, memoized, stepsOf, type Node, type Origin } from './node.js';

/** `node`, with all the rules that are sure to hold for its value. Its other choices stay closed. */
export const settled = memoized((node: Node) => opened(node, ({ isCertain }) => !!isCertain));

/** The nodes that may act on a value: first the rules that are sure to hold, and then each branch of each choice. */
export const partsOf = memoized((node: Node): readonly Node[] => {
  const parts = [settled(node)];
  const seen = new Set<unknown>();
  for (const part of parts) {
    // A rule may hold itself, so each choice is opened once.
    for (const { branches } of choicesOf(part))
      if (seen.size < seen.add(branches).size) parts.push(...branches().map(settled));
  }
  return parts;
});

/** The keys that a `confirmed` rule reads, given the rules of one key. Those need no rule. */
export function confirmationKeys(node: Node, key: string): string[] {
  return partsOf(node).flatMap(({ calls }) =>
    calls.flatMap(({ name, args }) => (name === 'confirmed' ? (args[0] ?? `${key}_confirmation`) : [])),
  );
}

/** Whether a user's function makes the value, which the rules before it then know nothing of. */
export const isTransformed = ({ steps }: Node): boolean => steps.some((step) => !isChoice(step) && step.changes);

/** The other fields that the rules of a node name. */
export function referencesOf(node: Node): { reference: Reference; rule: string; origin: Origin | undefined }[] {
  const { presence, checks } = boundOf(node);
  return [
    ...[...presence, ...checks].flatMap(({ reads = [], call: { name, origin } }) =>
      reads.map((reference) => ({ reference, rule: name, origin })),
    ),
    ...stepsOf(node, 'when').flatMap(({ test, origin }) =>
      typeof test === 'function' ? [] : test.map(({ other }) => ({ reference: other, rule: 'when', origin })),
    ),
  ];
}
