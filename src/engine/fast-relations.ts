import type { Reference } from '../rule/named/definition.js';
import type { Pattern } from '../rule/path.js';
import { getOwn, type Container } from '../rule/property.js';
import type { BoundCheck, ContainerNode, FieldNode } from '../tree/node.js';
import { looksBeyond, meets, plainFieldsOf, routeTo, type Route } from '../tree/plain.js';
import { BareSurroundings } from './bare-surroundings.js';
import type { Memory } from './memo.js';

// The fast path's second phase: a walk over the finished output, which goes only where there are relations.

/** A field that has relations, or fields below it that do. */
interface Related {
  node: FieldNode;
  /** `null` for a wildcard. */
  key: string | null;
  depth: number;
  isRow: boolean;
  presence: BoundCheck[];
  checks: BoundCheck[];
  /** For each of the node's `reads`. */
  routes: Route[];
  below: Related[];
}

function relatedIn(container: ContainerNode, path: Pattern): Related[] {
  return plainFieldsOf(container).flatMap(([key, node]): Related | [] => {
    const own = [...path, key];
    const [presence, checks] = [node.presence.filter(looksBeyond), node.checks.filter(looksBeyond)];
    const below = node.children ? relatedIn(node.children, own) : [];
    if (!presence.length && !checks.length && !below.length) return [];
    const routes = node.reads.map((other) => routeTo(other.pattern, own));
    return { node, key, depth: path.length, isRow: own.includes(null), presence, checks, routes, below };
  });
}

/** What the checks see of one output. */
class OutputWalk extends BareSurroundings {
  /** The objects and arrays from the root down to the field that is being judged. */
  private readonly parents: Container[] = [];
  private field!: Related;
  protected readonly memory: Memory = { memo: undefined };

  constructor(private readonly maxDepth: number) {
    super();
  }

  protected get room(): number {
    return this.maxDepth - this.field.depth - 1;
  }

  protected get column(): Related | undefined {
    return this.field.isRow ? this.field : undefined;
  }

  holdsIn(parent: Container, fields: Related[]): boolean {
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      this.parents[field.depth] = parent;
      if (field.key !== null) {
        if (!this.holdsFor(field, getOwn(parent, field.key))) return false;
      } else {
        const rows = Array.isArray(parent) ? parent : Object.values(parent);
        for (let row = 0; row < rows.length; row++) if (!this.holdsFor(field, rows[row])) return false;
      }
    }
    return true;
  }

  private holdsFor(field: Related, value: unknown): boolean {
    this.field = field;
    if (value === undefined && field.node.empty.absent !== 'check') return true;
    if (!meets(field.presence, value, this)) return false;
    if (value == null || value === '') return true;
    if (!meets(field.checks, value, this)) return false;
    return !field.below.length || this.holdsIn(value as Container, field.below);
  }

  read(other: Reference): unknown {
    const { routes, node } = this.field;
    const { from, keys } = routes[routes.length > 1 ? node.reads.indexOf(other) : 0];
    let value: unknown = this.parents[from];
    for (let index = 0; index < keys.length; index++) value = getOwn(value, keys[index]);
    return value;
  }
}

/** Tells whether all the relations of a plain tree hold in an output. */
export function relationsOf(root: ContainerNode, maxDepth: number): (output: Container) => boolean {
  const fields = relatedIn(root, []);
  return (output) => !fields.length || new OutputWalk(maxDepth).holdsIn(output, fields);
}
