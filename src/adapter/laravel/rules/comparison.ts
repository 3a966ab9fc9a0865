import { readName } from '../calls.js';
import { LooseValues } from '../php/loose.js';
import { countOf, isArray, MOST_LEVELS, toText } from '../php/values.js';
import type { Scene } from '../scene.js';
import { needArguments, type Family, type Other, type Test } from './definition.js';

let lastObject = 0;

/** Text that two values share only if they are `===`: with the same keys in the same order. None, if it is too deep. */
function printOf(scene: Scene): string | undefined {
  const { value } = scene;
  if (!isArray(value)) return toText(value ?? null) === undefined ? `#${++lastObject}` : JSON.stringify(value ?? null);
  if (scene.keys.length > MOST_LEVELS) return;
  let print = '[';
  for (const item of scene.items()) {
    const inner = printOf(item);
    if (inner === undefined) return;
    print += `${JSON.stringify(item.key)}:${inner},`;
  }
  return `${print}]`;
}

/** Whether two values are `===`, or `undefined` if they are too deep to tell. An absent one counts as `null`. */
function areIdentical(scene: Scene, other: Scene): boolean | undefined {
  if (!isArray(scene.value) || !isArray(other.value)) return scene.value === (other.value ?? null);
  const [own, theirs] = [printOf(scene), other.remember(other.value, () => printOf(other))];
  return own === undefined || theirs === undefined ? undefined : own === theirs;
}

/** The facts of a rule that compares with some fields, and names the first. */
function naming(others: Other[]): Pick<Test, 'reads' | 'params' | 'words'> {
  const words: Test['words'] = (scene, names) => ({ other: names.field(scene.other(others[0])) });
  return { reads: others, params: { other: others[0].name }, words };
}

const same = (other: Other): Test => ({
  ...naming([other]),
  passes: (scene) => !!areIdentical(scene, scene.other(other)),
});

/** Laravel flattens the request for these rules, so an array counts only if it is empty. */
const isLeaf = ({ value }: Scene): boolean => value !== undefined && !(isArray(value) && countOf(value));

/** The places that a pattern leads to from the top of the request. */
function placesAt(scene: Scene, pattern: readonly (string | null)[]): Scene[] {
  return pattern.reduce(
    (found, key) => found.flatMap((it) => (key === null ? it.items() : it.below(key))),
    [scene.top()],
  );
}

/** The values at and below some places. An array that comes twice, or holds itself, is opened once. */
function leavesOf(places: Scene[]): unknown[] {
  const opened = new Set<unknown>();
  for (const place of places) {
    if (isLeaf(place) || opened.has(place.value) || place.keys.length > MOST_LEVELS) continue;
    opened.add(place.value);
    for (const item of place.items()) places.push(item);
  }
  return places.filter(isLeaf).map(({ value }) => value);
}

/** Counts the values that have the same `classOf` as another. One with no class is like no other. */
function tally(values: unknown[], classOf: (value: unknown) => unknown): Pick<LooseValues, 'count'> {
  const counts = new Map<unknown, number>();
  for (const key of values.map(classOf)) if (key !== undefined) counts.set(key, (counts.get(key) ?? 0) + 1);
  return { count: (value) => counts.get(classOf(value)) ?? 0 };
}

const EMPTY = Symbol('empty array');

function counter(values: unknown[], args: string[]): Pick<LooseValues, 'count'> {
  if (args.includes('ignore_case')) return tally(values, (it) => toText(it)?.toLowerCase());
  return args.includes('strict')
    ? tally(values, (it) => (isArray(it) && !countOf(it) ? EMPTY : it))
    : new LooseValues(values);
}

export const comparisonRules: Family = {
  same(args, subject) {
    needArguments(args, 1, 'a field');
    return same(subject.other(args[0]));
  },
  confirmed(args, subject) {
    const own = subject.pattern.map((key) => key?.replace(/\./g, '\\.') ?? '*').join('.');
    if (args.length || !own.endsWith('*'))
      return { ...same(subject.other(args[0] ?? `${own}_confirmation`)), compares: 'confirmation' };
    const beside = ({ parent, key }: Scene): Scene => parent!.below(`${key}_confirmation`);
    return { passes: (scene) => !!areIdentical(scene, beside(scene)) };
  },
  different(args, subject) {
    needArguments(args, 1, 'one or more fields');
    const others = args.map(subject.other);
    const differs = (scene: Scene, other: Scene): boolean =>
      other.value === undefined || areIdentical(scene, other) === false;
    return { ...naming(others), passes: (scene) => others.every((other) => differs(scene, scene.other(other))) };
  },
  in_array(args, subject) {
    needArguments(args, 1, 'the items of a field, such as "sizes.*"');
    // Here a `*` stands for every row, and the last one for all that lies below it too.
    const pattern = readName(args[0]);
    const list = subject.other(args[0].replace(/(?:^|\.)\*[^]*/, ''));
    const collect = (scene: Scene): unknown[] => {
      const places = placesAt(scene, pattern);
      return leavesOf(pattern[pattern.length - 1] === null ? places : places.filter(isLeaf));
    };
    return {
      reads: [list],
      params: { other: args[0] },
      passes: (scene) => scene.remember(collect, () => new LooseValues(collect(scene))).count(scene.value) > 0,
      words: (scene, names) => ({ other: names.field(scene.other(list), args[0]) }),
    };
  },
  distinct(args, { pattern }) {
    const count = (scene: Scene): Pick<LooseValues, 'count'> =>
      counter(
        placesAt(scene, pattern)
          .filter(isLeaf)
          .map(({ value }) => value),
        args,
      );
    return {
      compares: 'rows',
      passes: (scene) => scene.remember(count, () => count(scene)).count(scene.value) < (isLeaf(scene) ? 2 : 1),
    };
  },
};
