import { getOwn, isContainer } from '../rule/property.js';
import { nodesAt } from './container.js';
import type { ContainerNode, Node } from './node.js';
import { excusesAbsence } from './outline.js';
import { branchesOf, confirmationKeys, containerOf, containersAmong, innerOf, partsOf, type Part } from './parts.js';
import { mayReadOthers } from './traits.js';

// Which rules may reach a path, told without running them.

type Path = readonly string[];

/** A node that may act on the value at some path. It is `certain` if it does so whatever the data is. */
export interface PartAtPath extends Part {
  /** The depth of the schema that the node is in. The names of other fields start there. */
  readonly root: number;
  /** The containers on the way from there that have a wildcard, by depth. */
  readonly wildcards: readonly [depth: number, container: ContainerNode][];
}

/** `parts`, and all that they may run on the same value. A rule may hold itself, so each is opened once. */
function unfold(parts: PartAtPath[], depth: number): PartAtPath[] {
  const opened = new Set<Node>();
  const open = (part: PartAtPath): PartAtPath[] => {
    const { node } = part;
    if (opened.has(node)) return [part];
    opened.add(node);
    const excused =
      excusesAbsence(node) || node.kind === 'anyOf' || (node.kind === 'field' && node.empty.null === 'keep');
    const scope = node.kind === 'schema' ? { root: depth, wildcards: [] } : {};
    const inner = innerOf(node).map((it) => ({ ...part, ...scope, node: it, certain: part.certain && !excused }));
    const chosen = (node.kind === 'not' ? [node.rule] : branchesOf(node)).map((it) => ({
      ...part,
      node: it,
      certain: false,
    }));
    return [part, ...[...inner, ...chosen].flatMap(open)];
  };
  return parts.flatMap(open);
}

const containersOf = (parts: readonly Part[]): ContainerNode[] => containersAmong(parts).map(({ node }) => node);

function descend(parts: readonly PartAtPath[], key: string, depth: number): PartAtPath[] {
  const below = new Map<Node, PartAtPath>();
  for (const part of parts) {
    const container = containerOf(part.node);
    if (!container) continue;
    const wildcards: PartAtPath['wildcards'] = container.rest
      ? [...part.wildcards, [depth, container]]
      : part.wildcards;
    for (const node of nodesAt(container, key)) below.set(node, { ...part, node, wildcards });
  }
  return unfold([...below.values()], depth + 1);
}

/** The parts at each depth of `path`, from the root to the field itself. */
export function trail(root: Node, path: Path): PartAtPath[][] {
  const depths = [unfold([{ node: root, root: 0, wildcards: [], certain: true }], 0)];
  path.forEach((key, depth) => depths.push(descend(depths[depth], key, depth)));
  return depths;
}

/**
 * Whether a `*` stands for the key at `depth`, in the rules of the field that `path` leads to. A key that has rules of
 * its own is a row only where the wildcard beside it gives that field a rule that may ask.
 */
export function isRow({ fields, rest }: ContainerNode, path: Path, depth: number): boolean {
  if (!rest || !fields.has(path[depth])) return !!rest;
  const below = (nodes: readonly Node[], key: string): Node[] =>
    containersOf(partsOf(nodes)).flatMap((it) => nodesAt(it, key));
  const nodes = path.slice(depth + 1).reduce(below, rest);
  return mayReadOthers(nodes);
}

/** The keys of `value` that have rules, or that a `confirmed` rule reads. */
export function keysAt(parts: readonly Part[], value: unknown): string[] {
  const keys = containersOf(parts).flatMap(({ fields, rest }) => [
    ...fields.keys(),
    ...[...fields].flatMap(([key, nodes]) => confirmationKeys(nodes, key)),
    ...(rest && isContainer(value) ? Object.keys(value) : []),
  ]);
  return [...new Set(keys)];
}

/** Whether a wildcard gives every key its rules. */
export function takesAnyKey(parts: readonly Part[]): boolean {
  return containersOf(parts).some(({ rest }) => rest);
}

/** Whether rules may reach `path`: its own, or those of another library's schema or a validator above it. */
export function hasRules(root: Node, path: Path): boolean {
  const depths = trail(root, path);
  const depth = path.findIndex((key, at) => !takesAnyKey(depths[at]) && !keysAt(depths[at], undefined).includes(key));
  return depth < 0 || (depth > 0 && !containersOf(depths[depth]).length);
}

/** The fields below `path`, with a row for each that the model has. `path` leads to `value`. */
export function fieldsBelow(root: Node, path: Path, value: unknown): string[][] {
  const found: string[][] = [];
  const visit = (parts: PartAtPath[], at: Path, value: unknown, above: unknown[]): void => {
    // Recursive rules have no end of their own: they end with the data, or where it turns back on itself.
    const marks = isContainer(value) ? [value] : containersOf(parts);
    if (marks.some((mark) => above.includes(mark))) return;
    for (const key of keysAt(parts, value)) {
      found.push([...at, key]);
      visit(descend(parts, key, at.length), [...at, key], getOwn(value, key), [...above, ...marks]);
    }
  };
  visit(trail(root, path)[path.length], path, value, []);
  return found;
}

/** Whether the verdict on a value may turn on all of its fields at once, so that none can be checked alone. */
export function judgesWhole({ node }: Part): boolean {
  if (node.kind === 'pipe') return node.effects.some(({ kind }) => kind !== 'refine' && kind !== 'transform');
  return ['anyOf', 'not', 'oneOf', 'if', 'contains', 'otherKeys'].includes(node.kind);
}

/** For each effect among `parts`, the keys that lead to its field: none, if it is about the value itself. */
export function refinementsAt(parts: readonly Part[]): string[][] {
  const keysOf = (effect: Node): string[] => (effect.kind === 'refine' ? effect.keys.map(String) : []);
  return parts.flatMap(({ node }) =>
    node.kind === 'pipe' ? node.effects.map(keysOf) : node.kind === 'coerced' ? [[]] : [],
  );
}
