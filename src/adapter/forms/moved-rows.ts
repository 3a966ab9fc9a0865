import type { Path } from '../../rule/field-path.js';
import { isContainer, isIndex } from '../../rule/property.js';
import { isSame, type Snapshot } from './snapshot.js';

/** For each row of `before`, its index in `after`, or `undefined` if it has been removed. */
function matchRows(before: Snapshot[], after: Snapshot[]): (number | undefined)[] {
  const indices = new Map(after.flatMap(({ value }, index) => (isContainer(value) ? [[value as unknown, index]] : [])));
  const taken = new Set(before.map(({ value }) => indices.get(value)));
  // Plain values, and rows that were copied, are told by the likeness of both ends of the list.
  const growth = after.length - before.length;
  const most = growth && Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < most && isSame(before[head], after[head])) head++;
  while (head + tail < most && isSame(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;

  const guessFor = (index: number): number | undefined => {
    if (!growth || index < head) return index;
    return index >= before.length - tail ? index + growth : undefined;
  };

  return before.map(({ value }, index) => {
    if (indices.has(value)) return indices.get(value);
    const guess = guessFor(index);
    return taken.has(guess) ? undefined : guess;
  });
}

const rowsOf = (list: Snapshot | undefined): Snapshot[] =>
  Array.isArray(list?.value) ? [...(list.fields?.values() ?? [])] : [];

/** Says where a field is now, or `undefined` if its row has been removed. */
export type Move = (path: Path) => Path | undefined;

/** How the rows of a model have moved between two snapshots. */
export function movesBetween(before: Snapshot, after: Snapshot): Move {
  const matches = new Map<Snapshot | undefined, (number | undefined)[]>();
  return (path) => {
    const moved: Path = [];
    let [from, to]: (Snapshot | undefined)[] = [before, after];
    for (const key of path) {
      if (isIndex(key) && !matches.has(from)) matches.set(from, matchRows(rowsOf(from), rowsOf(to)));
      const rows: (number | undefined)[] = isIndex(key) ? matches.get(from)! : [];
      const index: number | string | undefined = +key < rows.length ? rows[+key] : key;
      if (index === undefined) return;
      moved.push(`${index}`);
      [from, to] = [from?.fields?.get(key), to?.fields?.get(`${index}`)];
    }
    return moved;
  };
}
