import { madeOptional } from './merge.js';
import { isChoice, memoized, once, takesArray, type Keys, type Node } from './node.js';

/** The tree of `deepPartial`: `node`, with every named key at or below it optional. */
export const loosen = memoized((node: Node): Node => {
  // A refinement or a transform was written for the whole value.
  if (node.steps.some(({ kind }) => kind === 'refine' || kind === 'transform')) return node;
  const steps = node.steps.map((step) =>
    isChoice(step) && !step.staysWhole
      ? { ...step, source: undefined, branches: once(() => step.branches().map(loosen)) }
      : step,
  );
  return { ...node, steps, keys: node.keys && loosenKeys(node.keys), paths: node.paths && loosenKeys(node.paths) };
});

const loosenKeys = memoized((keys: Keys): Keys => {
  const loosenKey =
    keys.arePositions || takesArray(keys) ? loosen : (node: Node): Node => madeOptional(loosen(node), 'patch');
  const named = new Map([...keys.named].map(([key, node]) => [key, loosenKey(node)]));
  return { ...keys, named, rest: keys.rest && loosen(keys.rest) };
});
