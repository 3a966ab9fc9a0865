import { Column } from '../rule/named/definition.js';
import { isFilled } from '../rule/named/presence.js';
import type { Pattern } from '../rule/path.js';
import { isContainer } from '../rule/property.js';
import { lastOf } from './frames.js';
import { isRowAt, rootDepth } from './locate.js';
import type { Place } from './model.js';
import { descend, startOf, type Found, type Need } from './read.js';

/** Calls `visit` with each value below `found` that `pattern` leads to from `depth` on. */
function collect(found: Found, pattern: Pattern, depth: number, need: Need, visit: (value: unknown) => void): void {
  if (depth === pattern.length) return visit(found.value);
  const key = pattern[depth];
  // The output lacks the rows that are unfinished.
  const rows = found.frame?.isOpen ? found.frame.place.value : found.value;
  for (const next of key !== null ? [key] : isContainer(rows) ? Object.keys(rows) : []) {
    const below = { ...found };
    descend(below, next, need);
    collect(below, pattern, depth + 1, need, visit);
  }
}

/** What the rows at `path` hold, as one list without the empty values, for a reader that is in none of them. */
export function readColumn(place: Place, chain: Place[], path: Pattern): unknown[] {
  const [found, depth] = startOf(place, chain, path);
  const values: unknown[] = [];
  collect(found, path, depth, 'value', (value) => values.push(value));
  return Column.from(values.flat().filter(isFilled));
}

/** The keys of `chain`, with `null` for each row from depth `from` on. */
function patternOf(chain: Place[], from: number): Pattern {
  return chain.map(({ key }, depth) => (depth >= from && isRowAt(chain, depth) ? null : `${key}`));
}

/** Whether the value at `place` has the same `print` as another that its wildcards match. The rows are counted once. */
export function isRepeated(
  place: Place,
  chain: Place[],
  rule: object,
  print: (value: unknown) => unknown,
): boolean | undefined {
  // A nested schema's own wildcards stay within it. Without any, it is a row among those around it.
  let pattern = patternOf(chain, rootDepth(place));
  if (!pattern.includes(null)) pattern = patternOf(chain, 0);
  if (!pattern.includes(null)) return;

  const [found, depth] = startOf(place, chain, pattern);
  const frame = lastOf(found.frame!);
  const byPath = (frame.counts ??= new Map()).get(rule) ?? frame.counts.set(rule, new Map()).get(rule)!;
  const name = `${frame.isOpen}.${pattern.join('.')}`;
  let counts: Map<unknown, number> | undefined = byPath.get(name);
  if (!counts) {
    const tally = new Map<unknown, number>();
    counts = tally;
    byPath.set(name, tally);
    collect(found, pattern, depth, 'nothing', (value) => {
      const key = print(value);
      tally.set(key, (tally.get(key) ?? 0) + 1);
    });
  }
  // The rows are counted as the output has them, so this one is looked up in the same way.
  if (!frame.isOpen) for (let at = depth; at < chain.length; at++) descend(found, `${chain[at].key}`, 'nothing');
  return counts.get(print(frame.isOpen ? place.output : (found.value ?? place.output)))! > 1;
}
