import { matchesPath, spellPath, type Pattern } from '../rule/path.js';
import { isRowKey } from './labels.js';
import { anyValue, type Node } from './node.js';
import { branchesOf, containerOf, innerOf } from './parts.js';

// A whole tree as a flat list, for the readers that look at every rule once.

/** A node, and where it stands. */
export interface Located {
  readonly node: Node;
  readonly path: Pattern;
  /** The depth of the schema that it is in. The names of other fields start there. */
  readonly root: number;
  /** It may have rules for keys that the list does not show. */
  readonly isOpaque: boolean;
}

/** A rule may build a new one at every level, so only so many are opened. */
const MOST_OPENED = 1000;

/** Every node of a tree. Without `opens`, none that is built late: it may refer to what is not defined yet. */
export function survey(tree: Node, opens: boolean): Located[] {
  const found: Located[] = [];
  const opened = new Set<Node>();
  const visit = (node: Node, path: Pattern, root: number): void => {
    const isLate = node.kind === 'lazy' || node.kind === 'schema';
    const mayRecur = isLate || (node.kind === 'descriptor' && !!node.children);
    const isClosed = mayRecur && ((isLate && !opens) || opened.has(node) || opened.size >= MOST_OPENED);
    found.push({ node, path, root, isOpaque: isClosed || node.kind === 'standard' || node.kind === 'otherKeys' });
    if (isClosed) return;
    if (mayRecur) opened.add(node);
    const within = node.kind === 'not' ? [node.rule] : [...innerOf(node), ...branchesOf(node)];
    for (const inner of within) visit(inner, path, node.kind === 'schema' ? path.length : root);
    const { fields = [], rest } = containerOf(node) ?? {};
    for (const [key, nodes] of [...fields, ...(rest ? [[null, rest] as const] : [])]) {
      for (const inner of nodes.length ? nodes : [anyValue]) visit(inner, [...path, key], root);
    }
  };
  visit(tree, [], 0);
  return found;
}

/** Tells whether a path has rules, or is the one that a `confirmed` reads. */
export function declaredIn(nodes: readonly Located[]): (path: Pattern) => boolean {
  const confirmations = nodes.flatMap(({ node, path, root }) =>
    (node.kind === 'field' ? node.checks : []).flatMap(({ compares, reads }): Pattern[] => {
      if (compares !== 'confirmation') return [];
      return [
        reads
          ? [...path.slice(0, root), ...reads[0].pattern]
          : [...path.slice(0, -1), `${path[path.length - 1]}_confirmation`],
      ];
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
