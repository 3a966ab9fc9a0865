import { isContainer, type Key } from '../../rule/property.js';
import { readLibraryDate } from '../../rule/time/picker.js';
import type { Path } from '../../rule/field-path.js';

const OBJECT = Symbol();
const LIST = Symbol();

interface Entry {
  path: Path;
  /** Objects and lists are only marked, since their parts have entries. */
  value: unknown;
  /** What a `Set` or a `Map` holds, which has no names. */
  items: unknown[] | undefined;
  /** A list's own items, which tell where a row has gone. */
  rows: unknown[] | undefined;
}

/** Every value in a model by its dotted name. */
export type Snapshot = Map<string, Entry>;

function isPlain(value: unknown): value is Record<string, unknown> {
  const hasFields = isContainer(value) && /^\[object (?:Object|Array)\]$/.test(Object.prototype.toString.call(value));
  return hasFields && !readLibraryDate(value);
}

const markOf = (container: object): symbol => (Array.isArray(container) ? LIST : OBJECT);

/** A date goes by its time, since a picker may edit it in place or replace it with an equal one. */
function comparable(value: unknown): unknown {
  const time = value instanceof Date ? +value : readLibraryDate(value)?.time;
  return time === undefined ? value : `${time}ms`;
}

/** Reads all of `model`, which also makes Vue track all of it. */
export function takeSnapshot(model: unknown): Snapshot {
  const snapshot: Snapshot = new Map();
  const above = new Set<unknown>();
  const visit = (value: unknown, path: Path): void => {
    const opens = isPlain(value) && !above.has(value);
    const mark = opens ? markOf(value) : comparable(value);
    const items = value instanceof Set || value instanceof Map ? [...value.entries()].flat() : undefined;
    snapshot.set(path.join('.'), { path, value: mark, items, rows: Array.isArray(value) ? [...value] : undefined });
    if (!opens) return;
    above.add(value);
    for (const key of Object.keys(value)) visit(value[key], [...path, key]);
    above.delete(value);
  };
  visit(model, []);
  return snapshot;
}

export function holdsFields(snapshot: Snapshot, path: Path): boolean {
  const value = snapshot.get(path.join('.'))?.value;
  return value === OBJECT || value === LIST;
}

/** The names of the model itself, of each object on the way to `path`, and of `path`. */
export function namesAlong(path: Key[]): string[] {
  return ['', ...path.map((_, index) => path.slice(0, index + 1).join('.'))];
}

export interface Changes {
  /** The fields that hold something else now, and every object that they are in. */
  edited: Map<string, Path>;
  /** Only the former. */
  replaced: Set<string>;
}

function isSame(before: Entry | undefined, after: Entry | undefined): boolean {
  const [old, now] = [before?.items ?? [], after?.items ?? []];
  const hasSameItems = old.length === now.length && old.every((item, index) => Object.is(item, now[index]));
  return hasSameItems && Object.is(before?.value, after?.value);
}

export function compare(before: Snapshot, after: Snapshot): Changes {
  const changes: Changes = { edited: new Map(), replaced: new Set() };
  for (const [name, { path }] of [...before, ...after]) {
    if (changes.replaced.has(name) || isSame(before.get(name), after.get(name))) continue;
    changes.replaced.add(name);
    namesAlong(path).forEach((it, depth) => changes.edited.set(it, path.slice(0, depth)));
  }
  return changes;
}
