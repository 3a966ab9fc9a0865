import type { Pattern } from '../rule/path.js';
import { hasOwn, isContainer, type Key } from '../rule/property.js';
import type { Level, Place, Reading, Step } from './model.js';
import { newPlace } from './place.js';
import { inherited } from './walk.js';

// How a rule finds other fields: their rules, and their values as their own modifiers leave them.

export function stepsAt(level: Level, key: Key): Step[] {
  const { keys, fields, rest } = level.whole ?? level;
  return fields[keys.indexOf(`${key}`)] ?? rest ?? [];
}

export function levelsOf(steps: Step[], possible?: Level | true): Level[] {
  // Not `flatMap`, which is many times slower, and this runs for each row that a rule reads.
  const levels: Level[] = [];
  for (const step of steps) if (step.levels) levels.push(...step.levels(possible));
  return levels;
}

/** A value as the modifiers of some steps leave it. */
export function prepared(steps: Step[], value: unknown, reading?: Reading): unknown {
  return steps.reduce((current, step) => (step.prepare ? step.prepare(current, reading) : current), value);
}

/** For each of `levels`, the place from which it reads the keys of `place.value`. */
export function enter(place: Place, levels: Level[]): Place[] {
  return levels.map((level) => newPlace(place.context, place.value, place, level));
}

/**
 * Whether a `*` stands for the key at `depth`, in the rules of the field that `keys` lead to. A key that has rules of its
 * own is a row only where the wildcard beside it gives that field a rule that may ask.
 */
export function isRow(level: Level, keys: Key[], depth: number): boolean {
  const { keys: named, rest } = level.whole ?? level;
  if (!rest || !named.includes(`${keys[depth]}`)) return !!rest;
  return keys
    .slice(depth + 1)
    .reduce((steps: Step[], key) => levelsOf(steps, true).flatMap((below) => stepsAt(below, key)), rest)
    .some((step) => !step.standsAlone?.());
}

/** The keys of `chain`, with `null` for each row from depth `from` on. */
function patternOf(chain: Place[], from: number): Pattern {
  const keys = chain.map(({ key }) => `${key}`);
  return keys.map((key, depth) => (depth >= from && isRow(chain[depth].level!, keys, depth) ? null : key));
}

/** The places from the root's child down to `place`. */
export function ancestry(place: Place): Place[] {
  const chain: Place[] = [];
  for (; place.parent; place = place.parent) chain[place.depth - 1] = place;
  return chain;
}

/** The input of the schema that `place` is in. */
export function rootOf(place: Place): unknown {
  return ancestry(place)[place.context.outer?.depth ?? 0]?.holder ?? place.value;
}

/** The full path that a name means at `place`. It starts at the schema's root, and each `*` takes the next index. */
export function locate(place: Place, pattern: Pattern): string[] {
  const chain = ancestry(place);
  const root = place.context.outer?.depth ?? 0;
  const own = patternOf(chain, root);
  const rows = chain.filter((_, depth) => own[depth] === null);
  return [...own.slice(0, root), ...pattern].map((key) => key ?? `${rows.shift()?.key ?? '*'}`);
}

/** What a call remembers under `key`. */
export function remember<Value>({ context: { run } }: Place, key: unknown, make: () => Value): Value {
  const memo = (run.memo ??= new Map());
  if (!memo.has(key)) memo.set(key, make());
  return memo.get(key);
}

/** Reads a field through one step. The last reading is kept, so that a million rows do not each convert one long text. */
function readOnce(asker: Place, step: Step, field: Reading, transformed: boolean): Reading {
  const { holder, value } = field;
  const last = remember<[reading?: Reading, given?: unknown]>(asker, step, () => []);
  if (last[0]?.holder !== holder || last[1] !== value) {
    field.levels = levelsOf([step]);
    if (step.prepare) field.value = step.prepare(value, field);
    else if (step.transform && !transformed) field.value = step.transform(value)[0];
    last[0] = field;
    last[1] = value;
  }
  return last[0];
}

/** Calls `found` with each value that a full path or pattern leads to, after the modifiers on the way. */
function collect(place: Place, pattern: Pattern, found: (value: unknown) => void): void {
  const chain = ancestry(place);
  const follows = (index: number): boolean =>
    !!chain[index] && (pattern[index] ?? `${chain[index].key}`) === `${chain[index].key}`;
  let shared = 0;
  while (shared + 1 < Math.min(pattern.length, chain.length) && pattern[shared] !== null && follows(shared)) shared++;
  // Any field above a path may have rules of its own for the same keys.
  let start = shared;
  while (start && chain[start].level!.kind === 'paths') start--;

  const descend = (holder: unknown, index: number, declared: Place[], onChain: boolean): void => {
    if (index === pattern.length) return found(holder);
    // Along the walk's own path the level in use is known, even inside a union.
    const inUse = onChain ? chain[index] : undefined;
    const entries = inUse && !declared.some(({ level }) => level === inUse.level) ? [inUse, ...declared] : declared;
    // The root itself asks only in a refinement, by when its output has been through every modifier.
    if (index <= shared) holder = inUse ? inUse.holder : place.output;
    const data = isContainer(holder) ? holder : {};
    for (const key of pattern[index] === null ? Object.keys(data) : [pattern[index]]) {
      let value = hasOwn(data, key) ? data[key] : inherited(place, data, key);
      const below: Place[] = [];
      for (const entry of entries) {
        // The holder that the walk is in has been through its level's transforms.
        const transformed = index <= shared && entry.level === inUse?.level;
        for (const step of stepsAt(entry.level!, key)) {
          const field = newPlace(entry.context, data, entry.parent, entry.level) as Reading;
          field.key = key;
          field.value = value;
          const reading = readOnce(place, step, field, transformed);
          value = reading.value;
          below.push(...enter(reading, reading.levels));
        }
      }
      descend(value, index + 1, below, onChain && follows(index));
    }
  };

  const parent = chain[start - 1];
  descend(undefined, start, parent ? enter(parent, levelsOf(stepsAt(parent.level!, parent.key))) : [], true);
}

export function valueAt(place: Place, path: string[]): unknown {
  let value: unknown;
  collect(place, path, (found) => (value = found));
  // Form libraries pass a dotted name as one key.
  if (value === undefined && path.length > 1 && !place.context.mode.parsing) return valueAt(place, [path.join('.')]);
  return value;
}

/** How often each `print` occurs among the values that match the wildcards above `place`. Counted once a call. */
export function countRows(
  place: Place,
  owner: object,
  print: (value: unknown) => unknown,
): Map<unknown, number> | undefined {
  const chain = ancestry(place);
  // A nested schema's own wildcards stay within it. Without any, it is a row among those around it.
  let pattern = patternOf(chain, place.context.outer?.depth ?? 0);
  if (!pattern.includes(null)) pattern = patternOf(chain, 0);
  if (!pattern.includes(null)) return;
  const byPattern = remember(place, owner, () => new Map<string, Map<unknown, number>>());
  const name = JSON.stringify(pattern);
  if (!byPattern.has(name)) {
    const counts = new Map<unknown, number>();
    byPattern.set(name, counts);
    collect(place, pattern, (value) => {
      const key = print(value);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    });
  }
  return byPattern.get(name);
}
