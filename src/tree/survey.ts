import { matchesPath, spellPath, type Pattern } from '../rule/path.js';
import { boundOf } from './bind.js';
import { isRowKey } from './labels.js';
import {
  choicesOf,
  innerOf,
  stepsOf,
  type Choice,
  type Link,
  type NestedSchema,
  type Node,
  type Origin,
} from './node.js';

// A whole tree as a flat list, for the readers that look at every rule once.

/** A node, and where it stands. */
export interface Located {
  readonly node: Node;
  readonly path: Pattern;
  /** The nested schemas on the way to it, each with the length of its path. */
  readonly roots: readonly [NestedSchema, number][];
  /** It may have rules for keys that the list does not show. */
  readonly isOpaque: boolean;
}

/** A rule may build a new one at every level, so only so many are opened. */
const MOST_OPENED = 1000;

/** Every node of a tree. Without `opensAll`, none that is built late: it may refer to what is not defined yet. */
export function survey(tree: Node, opensAll: boolean): Located[] {
  const found: Located[] = [];
  const seen = new Set<unknown>();
  const visit = (node: Node, path: Pattern, above: Located['roots']): void => {
    const roots = [...above, ...node.schemas.map((it): [NestedSchema, number] => [it, path.length])];
    const isClosed = (choice: Choice): boolean => {
      const { source = choice.branches, isDefinedLate } = choice as Link;
      return (
        !choice.choose &&
        ((!!isDefinedLate && !opensAll) || seen.size >= MOST_OPENED || seen.size === seen.add(source).size)
      );
    };
    const open = choicesOf(node).filter((it) => !isClosed(it));
    const isOpaque = open.length < choicesOf(node).length || stepsOf(node, 'standard').length > 0;
    found.push({ node, path, roots, isOpaque });
    for (const inner of [...open.flatMap(({ branches }) => branches()), ...innerOf(node)]) visit(inner, path, roots);
    for (const [key, child] of node.keys?.named ?? []) visit(child, [...path, key], roots);
    if (node.keys?.rest) visit(node.keys.rest, [...path, null], roots);
  };
  visit(tree, [], []);
  return found;
}

/** The whole path that a name means, in a rule of a node. */
export function pathOfName(
  { path, roots }: Pick<Located, 'path' | 'roots'>,
  origin: Origin | undefined,
  name: Pattern,
): Pattern {
  const farthest = path.length - (origin?.pattern.length ?? 0);
  // A rule within `lazy` may have that rule for its root.
  if (origin?.pattern[0] !== undefined && farthest >= 0) return [...path.slice(0, farthest), ...name];
  const [, depth = 0] = roots.filter(([schema, at]) => schema === origin?.schema && at <= farthest).pop() ?? [];
  return [...path.slice(0, depth), ...name];
}

/** Tells whether a path has rules, or is the one that a `confirmed` reads. */
export function declaredIn(nodes: readonly Located[]): (path: Pattern) => boolean {
  const confirmations = nodes.flatMap((at) =>
    boundOf(at.node).checks.flatMap(({ compares, reads, call }): Pattern[] => {
      if (compares !== 'confirmation') return [];
      const sibling = [...at.path.slice(0, -1), `${at.path[at.path.length - 1]}_confirmation`];
      return [reads ? pathOfName(at, call.origin, reads[0].pattern) : sibling];
    }),
  );
  const names = new Set([...nodes.map(({ path }) => path), ...confirmations].map(spellPath));
  const parents = new Set(nodes.map(({ path }) => spellPath(path.slice(0, -1))));
  const loose = nodes.filter(({ path, isOpaque }) => isOpaque || path.includes(null));
  return (wanted) => {
    const keys = wanted.map((key) => key ?? '*');
    // `rows.qty` is more likely to lack its `*` than to name one row.
    const isNoRow = (path: Pattern): boolean =>
      path[path.length - 1] === null && parents.has(spellPath(path)) && !isRowKey(keys[keys.length - 1]);
    const covers = ({ path, isOpaque }: Located): boolean =>
      isOpaque ? matchesPath(path, keys.slice(0, path.length)) : matchesPath(path, keys) && !isNoRow(path);
    return names.has(spellPath(wanted)) || loose.some(covers);
  };
}
