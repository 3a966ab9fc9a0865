import { fillNames } from '../messages/placeholders.js';
import { matchesPath, parsePath, type Pattern } from '../rule/path.js';
import { getOwn, isIndex, type Key } from '../rule/property.js';
import { isFunction, isString } from '../rule/type.js';
import type { Label } from '../validator/options.js';

// The options that are keyed by path: `labels`, `valueLabels` and `fieldMessages`.

const parsedTables = new WeakMap<object, [Pattern, string][]>();

/** A table's entries, those with the fewest wildcards first. */
function entriesOf(table: object): [Pattern, string][] {
  let entries = parsedTables.get(table);
  if (!entries) {
    const wildcards = ([pattern]: [Pattern, string]): number => pattern.filter((key) => key === null).length;
    entries = Object.keys(table).map((name) => [parsePath(name), name]);
    parsedTables.set(
      table,
      entries.sort((a, b) => wildcards(a) - wildcards(b)),
    );
  }
  return entries;
}

export function findByPath<Value>(table: Record<string, Value> | undefined, path: Key[]): Value | undefined {
  if (!table) return;
  // By its spelling first, which also finds the dotted keys that form libraries pass.
  const spelt = path.join('.');
  const name = getOwn(table, spelt) ? spelt : entriesOf(table).find(([it]) => matchesPath(it, path))?.[1];
  return name === undefined ? undefined : table[name];
}

export const isRowKey = (key: Key | undefined): boolean => isIndex(`${key}`);

/** The number, from 1, of the innermost row that `path` is in. */
export function positionOf(path: Key[]): string | undefined {
  const row = path.filter(isRowKey).pop();
  return row === undefined ? undefined : `${+row + 1}`;
}

export const textOf = (label: Label): string => (isFunction(label) ? (label as () => string)() : (label as string));

export function withPosition(given: Label, path: Key[]): string {
  const label = textOf(given);
  return isString(label) ? fillNames(label, (name) => (name === 'position' ? positionOf(path) : undefined)) : label;
}
