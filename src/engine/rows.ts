// `distinct` on a field of a list's rows.
import { isRow, rootScope, rowsOf } from './locate.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';

/** The scope of the outermost list. A nested schema's own wildcards stay within it; with none, it is a row of those around it. */
export function columnScope(place: Place): Scope | undefined {
  const [outermost] = rowsOf(place, rootScope(place)?.depth ?? 0);
  return (outermost ?? rowsOf(place, 0)[0])?.[0];
}

/** Whether two places are the same field of two rows. */
function isSameColumn(first: Place, second: Place, list: Scope): boolean {
  let { scope, key } = first;
  let { scope: other, key: otherKey } = second;
  if (scope.depth !== other.depth) return false;
  for (; scope.depth >= list.depth; key = scope.key, otherKey = other.key, scope = scope.parent!, other = other.parent!)
    if (key !== otherKey && !(isRow(scope, key, first) && isRow(other, otherKey, second))) return false;
  return true;
}

/** How often each value occurs in one column. */
interface Tally {
  sample: Place;
  counts: Map<unknown, number>;
}

const newTallies = (): Tally[] => [];

/** Whether another row has the same `print`. The rows wait for the end of their list, and are then counted once. */
export function isRepeated(place: Place, print: (value: unknown) => unknown): boolean | undefined {
  const list = columnScope(place);
  if (!list) return;
  const tallies = list.call.remember(list, newTallies);
  let tally = tallies.find(({ sample }) => isSameColumn(sample, place, list));
  if (!tally) {
    tallies.push((tally = { sample: place, counts: new Map() }));
    for (const row of list.rows ?? []) {
      if (!isSameColumn(place, row, list)) continue;
      const value = print(row.output);
      tally.counts.set(value, (tally.counts.get(value) ?? 0) + 1);
    }
  }
  return tally.counts.get(print(place.output))! > 1;
}
