import type { Path } from '../../rule/field-path.js';
import { isContainer, setOwn, shallowCopy, type Container, type Key } from '../../rule/property.js';
import { readLibraryDate } from '../../rule/time/picker.js';
import { isRef } from './source.js';

/** A value as it was at one moment, for telling later what has changed. */
export interface Snapshot {
  readonly value: unknown;
  /** It was in a ref that Vue does not unwrap. */
  readonly wasRef: boolean;
  /** What is compared, besides the fields. */
  readonly marks: readonly unknown[];
  /** Those of an object or a list. */
  readonly fields: ReadonlyMap<string, Snapshot> | undefined;
}

const OBJECT = [Symbol()];
const LIST = [Symbol()];

/** A date and a schema are single values. */
function hasFields(value: unknown): value is Record<string, unknown> {
  if (!isContainer(value) || !/ (?:Object|Array)\]$/.test(Object.prototype.toString.call(value))) return false;
  return !('~rule' in value || '~standard' in value || readLibraryDate(value));
}

/** A date goes by its time, since a picker may edit it in place or replace it with an equal one. */
function marksOf(value: unknown): unknown[] {
  if (!isContainer(value)) return [value];
  if (value instanceof Set || value instanceof Map) return [...value.entries()].flat();
  const time = value instanceof Date ? +value : readLibraryDate(value)?.time;
  return time === undefined ? [value] : [Date, time];
}

/** Reads all of a value, which also makes Vue track all of it. */
export function takeSnapshot(given: unknown, above = new Set<unknown>()): Snapshot {
  const wasRef = isRef(given);
  const value = wasRef ? given.value : given;
  // What a store has marked as raw is its own workings.
  if (!hasFields(value) || above.has(value) || (above.size && value.__v_skip))
    return { value, wasRef, marks: marksOf(value), fields: undefined };
  const fields = new Map<string, Snapshot>();
  above.add(value);
  for (const key of Object.keys(value)) fields.set(key, takeSnapshot(value[key], above));
  above.delete(value);
  return { value, wasRef, marks: Array.isArray(value) ? LIST : OBJECT, fields };
}

export function snapshotAt(snapshot: Snapshot | undefined, path: readonly Key[]): Snapshot | undefined {
  return path.reduce((at, key) => at?.fields?.get(`${key}`), snapshot);
}

const ABSENT = /* @__PURE__ */ takeSnapshot(undefined);

function hasSameMarks({ marks }: Snapshot, other: Snapshot): boolean {
  return marks.length === other.marks.length && marks.every((mark, index) => Object.is(mark, other.marks[index]));
}

export function isSame(before = ABSENT, after = ABSENT): boolean {
  if (before === after) return true;
  if (!hasSameMarks(before, after)) return false;
  for (const [key, field] of before.fields ?? []) if (!isSame(field, after.fields!.get(key))) return false;
  for (const [key, field] of after.fields ?? []) if (!before.fields!.has(key) && !isSame(ABSENT, field)) return false;
  return true;
}

const keysOf = (before: Snapshot, after: Snapshot): string[] => [
  ...new Set([...(before.fields?.keys() ?? []), ...(after.fields?.keys() ?? [])]),
];

/** The keys at the top of a model that hold something else now. */
export function changedKeys(before: Snapshot, after: Snapshot): string[] {
  return keysOf(before, after).filter((key) => !isSame(before.fields?.get(key), after.fields?.get(key)));
}

/** The fields that hold something else now, and every object that they are in. */
export function editedPaths(before = ABSENT, after = ABSENT, path: Path = [], found: Path[] = []): Path[] {
  const { length } = found;
  for (const key of keysOf(before, after))
    editedPaths(before.fields?.get(key), after.fields?.get(key), [...path, key], found);
  if (found.length > length || !hasSameMarks(before, after)) found.push(path);
  return found;
}

/**
 * The value of a snapshot without its refs, which `required` would never find empty. `change` may give a field another
 * value, or take it out with `undefined`. Only what changes is copied.
 */
export function valuesOf(
  { value, fields }: Snapshot,
  change?: (value: unknown, holder: Path, key: string) => unknown,
  path: Path = [],
): unknown {
  let copy: Container | undefined;
  for (const [key, field] of fields ?? []) {
    const given = field.fields ? valuesOf(field, change, [...path, key]) : field.value;
    const own = change ? change(given, path, key) : given;
    if (!field.wasRef && Object.is(own, field.value)) continue;
    setOwn((copy ??= shallowCopy(value)), key, own);
    if (own === undefined) delete copy[key];
  }
  return copy ?? value;
}
