import type { Key } from '../../rule/property.js';

/** The names of the model itself, of each object on the way to `path`, and of `path`. */
export function namesAlong(path: readonly Key[]): string[] {
  return ['', ...path.map((_, index) => path.slice(0, index + 1).join('.'))];
}

/** The list under a name, which is started if there is none. */
export function listAt<Item>(lists: Map<string, Item[]>, name: string): Item[] {
  if (!lists.has(name)) lists.set(name, []);
  return lists.get(name)!;
}

/** Things that are each about a field. A table's cell finds its own without going over those of the other rows. */
export class ByPath<Item extends { readonly path: readonly Key[] }> {
  private readonly own = new Map<string, Item[]>();
  private readonly all = new Map<string, Item[]>();

  constructor(items: Iterable<Item> = []) {
    for (const item of items) this.add(item);
  }

  add(item: Item): void {
    listAt(this.own, item.path.join('.')).push(item);
    for (const name of namesAlong(item.path)) listAt(this.all, name).push(item);
  }

  at(path: readonly Key[]): Item[] {
    return this.own.get(path.join('.')) ?? [];
  }

  /** Those at the path, and below it. */
  within(path: readonly Key[]): Item[] {
    return this.all.get(path.join('.')) ?? [];
  }

  /** The same, after those at the objects that the field is in. */
  around(path: readonly Key[]): Item[] {
    return [...path.flatMap((_, depth) => this.at(path.slice(0, depth))), ...this.within(path)];
  }
}
