import { once } from './container.js';
import { makeField } from './field.js';
import type { ContainerNode, Node } from './node.js';

// The tree of `deepPartial`.

const loosened = new WeakMap<Node, Node>();

/** `node`, with every named key at or below it optional. A rule that holds itself gives one that does. */
export function loosen(node: Node): Node {
  if (!loosened.has(node)) loosened.set(node, loosenAnew(node));
  return loosened.get(node)!;
}

function optional(nodes: Node[]): Node {
  const [first] = nodes;
  return makeField({ ...(nodes.length === 1 && first.kind === 'field' ? first : { parts: nodes }), optional: true });
}

export function loosenKeys(container: ContainerNode): ContainerNode {
  const fields = [...container.fields].map(([key, nodes]) => {
    const inner = nodes.map(loosen);
    // The items of a tuple, and the halves of a map's entry, are no fields.
    return [key, container.takesArray || container.isEntry ? inner : [optional(inner)]] as const;
  });
  return { ...container, fields: new Map(fields), rest: container.rest?.map(loosen) };
}

function loosenAnew(node: Node): Node {
  switch (node.kind) {
    case 'field':
      return { ...node, parts: node.parts.map(loosen), children: node.children && loosenKeys(node.children) };
    case 'container':
      return loosenKeys(node);
    case 'descriptor':
      return node.children ? { ...node, children: once(() => loosenKeys(node.children!())) } : node;
    case 'schema':
    case 'lazy':
      return { ...node, target: once(() => loosen(node.target())) };
    case 'coerced':
      return { ...node, convert: loosen(node.convert), strict: loosen(node.strict) };
    case 'when':
    case 'variant':
    case 'if':
      return { ...node, branches: node.branches.map(loosen) };
    case 'anyOf':
      // With no key required, the first of several branches would take every object, and strip the others' keys.
      return node.branches.length === 1 || node.catches ? { ...node, branches: node.branches.map(loosen) } : node;
    default:
      // A refinement or a transform, too, was written for the whole value.
      return node;
  }
}
