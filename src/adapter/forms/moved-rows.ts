import type { Path } from '../../rule/field-path.js';
import { isContainer, isIndex } from '../../rule/property.js';
import { printOf } from './answers.js';
import { compare, type Snapshot } from './snapshot.js';

/** For each row of `before`, its index in `after`, or `undefined` if it has been removed. */
function matchRows(before: unknown[], after: unknown[]): (number | undefined)[] {
  const indices = new Map(after.flatMap((row, index) => (isContainer(row) ? [[row as unknown, index] as const] : [])));
  const taken = new Set(before.map((row) => indices.get(row)));
  // Plain values, and rows that were copied, are told by the likeness of both ends of the list.
  const growth = after.length - before.length;
  const most = growth && Math.min(before.length, after.length);
  const isAlike = (from: number, to: number): boolean => printOf(before[from]) === printOf(after[to]);
  let head = 0;
  let tail = 0;
  while (head < most && isAlike(head, head)) head++;
  while (head + tail < most && isAlike(before.length - 1 - tail, after.length - 1 - tail)) tail++;

  const guessFor = (index: number): number | undefined => {
    if (!growth || index < head) return index;
    return index >= before.length - tail ? index + growth : undefined;
  };

  return before.map((row, index) => {
    if (indices.has(row)) return indices.get(row);
    const guess = guessFor(index);
    return taken.has(guess) ? undefined : guess;
  });
}

/** How the rows of a model have moved between two snapshots. */
export class MovedRows {
  private readonly matches = new Map<string, (number | undefined)[]>();
  private edited: Map<string, Path> | undefined = undefined;

  constructor(
    private readonly before: Snapshot,
    private readonly after: Snapshot,
  ) {}

  /** Where a field is now. `undefined` if its row has been removed. */
  follow(path: Path): Path | undefined {
    const moved = this.followAsFar(path);
    return moved.length === path.length ? moved : undefined;
  }

  /** Whether the field that is now at `path` holds something else than it did, wherever it was then. */
  isEdited(path: Path): boolean {
    if (!this.edited) {
      const entries = [...this.before.values()].map((entry) => {
        const moved = this.followAsFar(entry.path);
        // A removed row is an edit of its list, and of no other row.
        const path = moved.length === entry.path.length ? moved : [...moved, 'removed'];
        return [path.join('.'), { ...entry, path }] as const;
      });
      this.edited = compare(new Map(entries), this.after).edited;
    }
    return this.edited.has(path.join('.'));
  }

  private followAsFar(path: Path): Path {
    const moved: Path = [];
    for (const [depth, key] of path.entries()) {
      const rows = isIndex(key) ? this.matchesAt(path.slice(0, depth).join('.'), moved.join('.')) : [];
      const index = +key < rows.length ? rows[+key] : key;
      if (index === undefined) break;
      moved.push(`${index}`);
    }
    return moved;
  }

  private matchesAt(from: string, to: string): (number | undefined)[] {
    if (!this.matches.has(from))
      this.matches.set(from, matchRows(this.before.get(from)?.rows ?? [], this.after.get(to)?.rows ?? []));
    return this.matches.get(from)!;
  }
}
