import type { Surroundings } from '../rule/named/definition.js';
import type { Pattern } from '../rule/path.js';
import type { BoundCheck, ContainerNode, FieldNode, Node } from './node.js';
import { callsUser } from './traits.js';

// A plain tree has one field of built-in named rules for each path, as rule strings give. All that its relations read
// is in the output, at a place that is known beforehand.

/** Whether a check needs the finished output: of other fields, of other rows, or of the keys of its own value. */
export function looksBeyond({ reads, compares, readsContents }: BoundCheck): boolean {
  return !!(reads || compares || readsContents);
}

/** A check that does not look beyond its value never asks its surroundings. */
export const nowhere = undefined as unknown as Surroundings;

export function meets(checks: readonly BoundCheck[], value: unknown, around = nowhere): boolean {
  for (let index = 0; index < checks.length; index++) if (!checks[index].test(value, around)) return false;
  return true;
}

/** The fields of a container in a plain tree, with `null` as the key of a wildcard. */
export function plainFieldsOf({ fields, rest }: ContainerNode): [key: string | null, FieldNode][] {
  return (rest ? [[null, rest] as const] : [...fields]).map(([key, [node]]) => [key, node as FieldNode]);
}

/** The way to another field: start at the reader's ancestor at depth `from`, and follow `keys`. */
export interface Route {
  readonly from: number;
  readonly keys: readonly string[];
}

function sharedDepth(other: Pattern, own: Pattern): number {
  let depth = 0;
  while (depth < other.length - 1 && depth < own.length - 1 && other[depth] === own[depth]) depth++;
  return depth;
}

export function routeTo(other: Pattern, own: Pattern): Route {
  const from = sharedDepth(other, own);
  return { from, keys: other.slice(from) as string[] };
}

/** Whether the output has what the input has at a path. A key that has no rule is left out. */
function isKept(container: ContainerNode | undefined, [key, ...below]: Pattern): boolean {
  if (!container || key === undefined) return true;
  const [node] = container.rest ?? container.fields.get(key!) ?? [];
  return node?.kind === 'field' && isKept(node.children, below);
}

export function isPlainTree(root: Node, maxDepth: number): root is ContainerNode {
  const canRead = (other: Pattern, own: Pattern): boolean =>
    !other.slice(sharedDepth(other, own)).includes(null) && isKept(root as ContainerNode, other);

  const isPlainField = ([node, ...more]: readonly Node[], path: Pattern): boolean =>
    node?.kind === 'field' &&
    !(more.length || node.parts.length || node.custom.length || node.given.length || node.givenType) &&
    !(node.exact || node.empty.null === 'skip' || callsUser(node)) &&
    node.checks.every(({ compares }) => compares !== 'confirmation') &&
    node.reads.every(({ pattern }) => canRead(pattern, path)) &&
    (!node.children || isPlain(node.children, path));

  const isPlain = ({ fields, rest, buildsOn }: ContainerNode, path: Pattern): boolean =>
    !buildsOn &&
    path.length < maxDepth &&
    (rest
      ? !fields.size && isPlainField(rest, [...path, null])
      : [...fields].every(([key, nodes]) => isPlainField(nodes, [...path, key])));

  return root.kind === 'container' && isPlain(root, []);
}
