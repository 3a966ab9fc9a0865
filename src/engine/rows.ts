// `distinct` on a field of a list's rows. The rows wait for the end of their list, and are then counted once.
import { isRow, listScope } from './locate.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';

/** The values of one list's rows that `distinct` compares. */
export interface Rows {
  readonly places: Place[];
  /** For each field of the rows: one of its places, and the fingerprints that occur more than once. */
  readonly columns: { sample: Place; repeated: Set<unknown> }[];
}

/** Whether two places are the same field of two rows. */
function isSameColumn(first: Place, second: Place, list: Scope): boolean {
  let { scope, key } = first;
  let { scope: other, key: otherKey } = second;
  if (scope.depth !== other.depth) return false;
  for (; scope !== other; key = scope.key, otherKey = other.key, scope = scope.parent!, other = other.parent!)
    if (key !== otherKey && !(isRow(scope, key, first) && isRow(other, otherKey, second))) return false;
  return key === otherKey || scope === list || (isRow(scope, key, first) && isRow(other, otherKey, second));
}

/** Whether another row has the same `print`. `undefined` for a value that is in no row. */
export function isRepeated(place: Place, print: (value: unknown) => unknown): boolean | undefined {
  const list = listScope(place);
  if (!list?.rows) return list && false;
  const { places, columns } = list.rows;
  let column = columns.find(({ sample }) => isSameColumn(sample, place, list));
  if (!column) {
    columns.push((column = { sample: place, repeated: new Set() }));
    const seen = new Set();
    for (const row of places) {
      const value = isSameColumn(place, row, list) ? print(row.output) : row;
      if (seen.size === seen.add(value).size) column.repeated.add(value);
    }
  }
  return column.repeated.size > 0 && column.repeated.has(print(place.output));
}
