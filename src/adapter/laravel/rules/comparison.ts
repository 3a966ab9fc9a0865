import { readName } from '../calls.js';
import { LooseValues } from '../php/loose.js';
import { countOf, isArray, itemKeys, MOST_LEVELS, toText } from '../php/values.js';
import type { Scene } from '../scene.js';
import { needArguments, type Family, type Other, type Subject, type Test } from './definition.js';

/** Whether two values are `===`, or `undefined` if they are too deep to tell. An absent one counts as `null`. */
function areIdentical(scene: Scene, other: Scene): boolean | undefined {
  if (!isArray(scene.value) || !isArray(other.value)) return (scene.value ?? null) === (other.value ?? null);
  if (scene.depth > MOST_LEVELS) return;
  const keys = itemKeys(scene.value);
  if (keys.length !== (Array.isArray(other.value) ? other.value : other.derived(itemKeys)).length) return false;
  // The same keys have to come in the same order.
  const theirs = other.derived(itemKeys);
  for (const [index, key] of keys.entries()) {
    const isSame = `${key}` === `${theirs[index]}` && areIdentical(scene.below(key), other.below(key));
    if (!isSame) return isSame;
  }
  return true;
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

/** The values that a pattern leads to from the top of the request. If it `goesOn`, those below them too. */
function leavesAt(scene: Scene, pattern: Subject['pattern'], goesOn: boolean): unknown[] {
  const leaves: unknown[] = [];
  // An array that comes twice, or holds itself, is opened once.
  const opened = new Set<unknown>();
  const visit = (place: Scene): void => {
    const { value, depth } = place;
    if (depth < pattern.length) {
      for (const key of pattern[depth] === null ? itemKeys(value) : [pattern[depth]]) visit(place.below(key));
    } else if (isLeaf(place)) {
      leaves.push(value);
    } else if (goesOn && depth <= MOST_LEVELS && !opened.has(value)) {
      opened.add(value);
      for (const key of itemKeys(value)) visit(place.below(key));
    }
  };
  visit(scene.above(0));
  return leaves;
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
    const collect = (scene: Scene): unknown[] => leavesAt(scene, pattern, pattern[pattern.length - 1] === null);
    return {
      reads: [list],
      params: { other: args[0] },
      passes: (scene) => scene.remember(collect, () => new LooseValues(collect(scene))).count(scene.value) > 0,
      words: (scene, names) => ({ other: names.field(scene.other(list), args[0]) }),
    };
  },
  distinct(args, { pattern }) {
    const count = (scene: Scene): Pick<LooseValues, 'count'> => counter(leavesAt(scene, pattern, false), args);
    return {
      compares: 'rows',
      passes: (scene) => scene.remember(count, () => count(scene)).count(scene.value) < (isLeaf(scene) ? 2 : 1),
    };
  },
};
