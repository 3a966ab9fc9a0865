import type { Condition } from '../../rule/named/condition.js';
import { makeContainer, nodesAt, once } from '../../tree/container.js';
import { anyValue, type ContainerNode, type Node, type WhenNode } from '../../tree/node.js';
import { outline } from '../../tree/outline.js';
import { branchesOf, containerOf, fieldsAmong, innerOf, isTransform, partsOf } from '../../tree/parts.js';
import { changeBy } from './changes.js';
import { and, not, NOTHING, or, type Keywords } from './keywords.js';
import type { Fit } from './write-rules.js';
import { getOwn } from '../../rule/property.js';

// `when({ ship: 'post' }, …)` as keywords. The object that holds both fields is written twice: as its rules are where
// the condition holds, and as they are where it does not.

/** What this needs of where an export stands. */
interface Scope {
  fit: Fit;
  unknown: string | undefined;
  pathInSchema(): string[];
  outputFor(nodes: readonly Node[], value: unknown): unknown;
}

type Decide = (node: WhenNode, test: readonly Condition[], path: string[]) => Node;

/** Descriptors may hold themselves. */
const DEEPEST = 20;

/** `node`, with each `when` by value replaced by what `decide` makes of it. A nested schema has its own turn. */
function rewrite<Kind extends Node>(node: Kind, decide: Decide, path?: string[]): Kind;
function rewrite(node: Node, decide: Decide, path: string[] = []): Node {
  const each = (nodes: readonly Node[], at = path): Node[] => nodes.map((it) => rewrite(it, decide, at));
  switch (node.kind) {
    case 'field':
      return { ...node, parts: each(node.parts), children: node.children && rewrite(node.children, decide, path) };
    case 'container': {
      const fields = new Map([...node.fields].map(([key, nodes]) => [key, each(nodes, [...path, key])]));
      return { ...node, fields, rest: node.rest && each(node.rest, [...path, '*']) };
    }
    case 'descriptor': {
      const children = path.length < DEEPEST && containerOf(node);
      return children
        ? { ...node, rule: { ...node.rule }, children: once(() => rewrite(children, decide, path)) }
        : node;
    }
    case 'pipe':
      return { ...node, first: rewrite(node.first, decide, path) };
    case 'not':
      return { ...node, rule: rewrite(node.rule, decide, path) };
    case 'anyOf':
    case 'variant':
      return { ...node, branches: each(node.branches) };
    case 'when': {
      const inner = { ...node, branches: each(node.branches) };
      return typeof node.test === 'function' ? inner : decide(inner, node.test, path);
    }
    default:
      return node;
  }
}

/** The rules as they are where `condition` holds, or where it does not. */
function assuming(container: ContainerNode, condition: Condition, holds: boolean): ContainerNode {
  const isSame = ({ other, values }: Condition): boolean =>
    other.name === condition.other.name &&
    values.size === condition.values.size &&
    [...values].every((it) => condition.values.has(it));
  return rewrite(container, (node, test) => {
    const rest = test.filter((it) => !isSame(it));
    if (rest.length === test.length) return node;
    if (!holds) return node.branches[1] ?? anyValue;
    return rest.length ? { ...node, test: rest } : node.branches[0];
  });
}

/** The rules without the conditions that have no keywords. */
export const withoutConditions = (nodes: readonly Node[]): Node[] => nodes.map((it) => rewrite(it, () => anyValue));

/** The conditions in a container's rules, each with the path of its own field. */
function conditionsIn(node: Node, path: string[], found: [Condition, string[]][] = []): [Condition, string[]][] {
  const parts = new Set([node]);
  for (const part of parts) {
    if (part.kind === 'when' && typeof part.test !== 'function')
      found.push(...part.test.map((it): [Condition, string[]] => [it, path]));
    if (part.kind === 'schema' || part.kind === 'lazy') continue;
    for (const inner of [...innerOf(part), ...branchesOf(part), ...(part.kind === 'not' ? [part.rule] : [])])
      parts.add(inner);
    const container = path.length < DEEPEST && containerOf(part);
    if (!container) continue;
    for (const [key, nodes] of [...container.fields, ['*', container.rest ?? []] as const]) {
      for (const below of nodes) conditionsIn(below, [...path, key], found);
    }
  }
  return found;
}

/** The keys from the object at `here` to the field that a condition reads, if that is where its way parts from the reader's. */
function keysFrom(here: string[], { other: { pattern } }: Condition, reader: string[]): string[] | undefined {
  const keys = pattern.slice(here.length);
  const isBelow = here.every((key, depth) => (pattern[depth] ?? '*') === key) && keys.length > 0;
  if (!isBelow || keys.includes(null) || (keys.length > 1 && keys[0] === reader[here.length])) return;
  return keys as string[];
}

/** The objects in which the field at `keys` meets a condition. `undefined` if its rules change it past telling. */
function writeCondition(
  container: ContainerNode,
  keys: string[],
  condition: Condition,
  scope: Scope,
): Keywords | undefined {
  const [key, ...below] = keys;
  const nodes = nodesAt(container, key);
  const parts = partsOf(nodes);
  const isOutput = scope.fit === 'output';
  // The output lacks a field with no rule.
  if (isOutput && !nodes.length && scope.unknown !== 'keep') return;
  const changes = nodes.map((it) => changeBy(it)).find(Boolean);
  const isUnknowable =
    parts.some(({ node }) => isTransform(node) || node.kind === 'when') ||
    (!!changes && (changes !== 'coerce' || scope.fit === 'wide'));
  if (isUnknowable && !isOutput) return;

  const meetsGiven = (value: unknown): boolean => {
    const output = isOutput ? value : scope.outputFor(nodes, value);
    return !!condition.find(below.reduce(getOwn, output));
  };
  let schema: Keywords | undefined;
  if (below.length) {
    const { containers, isList } = outline(nodes);
    if (containers.length > 1 || isList) return;
    const inner = writeCondition(containers[0] ?? makeContainer([]), below, condition, scope);
    schema = inner && or(inner, meetsGiven(0) ? not({ type: ['object'] }) : NOTHING);
  } else {
    if (fieldsAmong(parts).some(({ node }) => node.type === 'date' && node.coerces)) return;
    const values = [...condition.values].filter((it) => it != null && it !== '');
    const members = { enum: [...values, ...[null, ''].filter((it) => condition.find(it))] };
    const given = { enum: [...values, ...[null, ''].filter(meetsGiven)] };
    schema = or(given, { type: ['array'], not: { type: ['array'], items: not(members) } });
  }
  return (
    schema && { type: ['object'], properties: { [key]: schema }, ...(!meetsGiven(undefined) && { required: [key] }) }
  );
}

/** So many conditions in one object make 64 schemas of it. */
const MOST_CONDITIONS = 6;

/** The schema of a container, written by `write` for each way in which its conditions can turn out. */
export function byConditions(
  container: ContainerNode,
  scope: Scope,
  write: (container: ContainerNode) => Keywords,
  depth = 0,
): Keywords {
  const here = scope.pathInSchema();
  for (const [condition, reader] of depth < MOST_CONDITIONS ? conditionsIn(container, here) : []) {
    const keys = keysFrom(here, condition, reader);
    const holds = keys && writeCondition(container, keys, condition, scope);
    if (!holds) continue;
    const [met, unmet] = [true, false].map((it) =>
      byConditions(assuming(container, condition, it), scope, write, depth + 1),
    );
    return and({ type: met.type ?? unmet.type ?? ['object'] }, or(and(holds, met), and(not(holds), unmet)));
  }
  return write(container);
}
