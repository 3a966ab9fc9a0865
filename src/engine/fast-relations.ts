import { fingerprint } from '../rule/fingerprint.js';
import type { Reference, Surroundings } from '../rule/named/definition.js';
import type { Pattern } from '../rule/path.js';
import { getOwn, isContainer, type Container } from '../rule/property.js';
import type { BoundCheck, ContainerNode, FieldNode } from '../tree/node.js';
import { looksBeyond, plainFieldsOf, routeTo, type Route } from '../tree/plain.js';
import { cached, remember, type Memory } from './memo.js';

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
  routes: Map<Reference, Route>;
  below: Related[];
}

function relatedIn(container: ContainerNode, path: Pattern): Related[] {
  return plainFieldsOf(container).flatMap(([key, node]): Related | [] => {
    const own = [...path, key];
    const [presence, checks] = [node.presence.filter(looksBeyond), node.checks.filter(looksBeyond)];
    const below = node.children ? relatedIn(node.children, own) : [];
    if (!presence.length && !checks.length && !below.length) return [];
    const routes = new Map(node.reads.map((other) => [other, routeTo(other.pattern, own)]));
    return { node, key, depth: path.length, isRow: own.includes(null), presence, checks, routes, below };
  });
}

/** What the checks see of one output. They are only asked whether they pass, so nothing here words a failure. */
class OutputWalk implements Surroundings, Memory {
  /** The objects and arrays from the root down to the field that is being judged. */
  private readonly parents: Container[] = [];
  private field!: Related;
  memo: Memory['memo'] = undefined;

  constructor(private readonly maxDepth: number) {}

  holdsIn(parent: Container, fields: Related[]): boolean {
    for (const field of fields) {
      this.parents[field.depth] = parent;
      if (field.key !== null) {
        if (!this.holdsFor(field, getOwn(parent, field.key))) return false;
      } else {
        const rows = Array.isArray(parent) ? parent : Object.values(parent);
        for (const row of rows) if (!this.holdsFor(field, row)) return false;
      }
    }
    return true;
  }

  private holdsFor(field: Related, value: unknown): boolean {
    this.field = field;
    if (value === undefined && field.node.empty.absent !== 'check') return true;
    for (const check of field.presence) if (!check.test(value, this)) return false;
    if (value == null || value === '') return true;
    for (const check of field.checks) if (!check.test(value, this)) return false;
    return !field.below.length || this.holdsIn(value as Container, field.below);
  }

  read(other: Reference): unknown {
    const { from, keys } = this.field.routes.get(other)!;
    let value: unknown = this.parents[from];
    for (const key of keys) value = getOwn(value, key);
    return value;
  }

  cached<Result>(derive: (value: unknown) => Result, value: unknown): Result {
    return cached(this, derive, value);
  }

  /** Deep enough for the deepest field, so that one print of a list serves every row that is compared with it. */
  private readonly print = (value: unknown): string => {
    const print = fingerprint(value, this.maxDepth - this.parents.length);
    if (print === undefined) throw new RangeError('Too deep to compare');
    return print;
  };

  fingerprint(value: unknown): string {
    return this.print(value);
  }

  isSame(value: unknown, other: unknown): boolean {
    if (!isContainer(value) || !isContainer(other)) return value === other;
    return this.print(value) === this.cached(this.print, other);
  }

  /** Only the second of two equal rows is found out, which is enough to know that the input fails. */
  isRepeated(_rule: object, print: (value: unknown) => unknown, value: unknown): boolean | undefined {
    if (!this.field.isRow) return;
    const seen = remember(this, this.field, () => new Set());
    const { size } = seen;
    return seen.add(print(value)).size === size;
  }

  confirmation(): never {
    throw new Error('A plain tree has no `confirmed`');
  }

  wasGiven(): never {
    throw new Error('A plain tree has no imported rule');
  }

  origin(): never {
    throw new Error('A plain tree has no imported rule');
  }
}

/** Tells whether all the relations of a plain tree hold in an output. */
export function relationsOf(root: ContainerNode, maxDepth: number): (output: Container) => boolean {
  const fields = relatedIn(root, []);
  return (output) => !fields.length || new OutputWalk(maxDepth).holdsIn(output, fields);
}
