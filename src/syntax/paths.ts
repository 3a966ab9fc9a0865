import { MOST_KEYS, parsePath, type Pattern } from '../rule/path.js';
import { getOwn, hasOwn, isContainer } from '../rule/property.js';
import { makeContainer, once } from '../tree/container.js';
import type { ContainerNode, Node } from '../tree/node.js';
import { isDescriptor } from '../validator/read-descriptor.js';
import { SchemaError } from '../validator/schema-error.js';
import type { Entry, Lowerer } from './composed.js';

/** Wildcards that cross at every key make twice as many paths with each. Past these, the paths are built on demand. */
const EAGER_CROSSINGS = 2;
const MOST_CROSSINGS = 2000;

/** For the first entry below a key, how many times wildcards have crossed on the way there. */
const crossedEntries = new WeakMap<Entry, number>();

/** Counts a path that is built on demand. */
function countCrossing(lowerer: Lowerer, name: string): void {
  const tally = lowerer.once(countCrossing, () => ({ count: 0 }));
  if (++tally.count <= MOST_CROSSINGS) return;
  throw new SchemaError(`The wildcards around field "${name}" cross in more than ${MOST_CROSSINGS} ways`, name);
}

/** The container for rules by path. `prefix` is the name of the field that they are below, with its dot. */
export function lowerEntries(lowerer: Lowerer, entries: Entry[], prefix = ''): ContainerNode {
  const long = entries.find(([pattern]) => pattern.length > MOST_KEYS);
  if (long) throw new SchemaError(`The path that starts with "${long[0][0] ?? '*'}" has more than ${MOST_KEYS} keys`);
  // Going through an object puts the keys in async-validator's order.
  const groups: Record<string, Entry[]> = Object.create(null);
  const wild: Entry[] = [];
  for (const [[key, ...below], rule] of entries) {
    const group = key === null ? wild : (groups[key] ??= []);
    group.push([below, rule]);
  }
  const keys = Object.keys(groups);
  const crosses = keys.length > 0 && wild.some(([below]) => below.length);
  const crossings =
    entries.reduce((most, entry) => Math.max(most, crossedEntries.get(entry) ?? 0), 0) + (crosses ? 1 : 0);

  const lowerKey = (key: string, group: Entry[]): Node[] => {
    const name = prefix + key;
    const own = group.flatMap(([pattern, rule]) => (pattern.length ? [] : rule));
    const below = group.filter(([pattern]) => pattern.length);
    if (!below.length) return lowerer.nodes(own, name);
    crossedEntries.set(below[0], crossings);
    if (!crosses || crossings <= EAGER_CROSSINGS) return [lowerer.field(own, name, { below })];
    const target = (): Node => {
      countCrossing(lowerer, name);
      return lowerer.field(own, name, { below });
    };
    return [{ kind: 'lazy', target: once(target), isCrossing: true }];
  };
  // A wildcard also covers the keys that have rules of their own.
  const fields = keys.map((key) => [key, lowerKey(key, groups[key].concat(wild))] as const);
  return makeContainer(fields, wild.length ? lowerKey('*', wild) : undefined);
}

function reaches(value: unknown, [key, ...below]: Pattern): boolean {
  if (key === undefined || key === null) return value !== undefined;
  return isContainer(value) && reaches(getOwn(value, key), below);
}

function areDescriptors(rules: unknown): boolean {
  return [rules].flat().every((rule) => rule == null || isDescriptor(rule));
}

/** Whether a name is a path even where the source has nothing there: async-validator's own rules never are. */
export function isAlwaysPath(rules: Record<string, unknown>, name: string): boolean {
  const pattern = parsePath(name);
  const hasWildcard = pattern.includes(null) && name.includes('*');
  return hasWildcard || !areDescriptors(rules[name]) || !areDescriptors(getOwn(rules, pattern[0]!));
}

/**
 * The entries for some of a schema's rules. `source` is given by `validate`, for which a dotted name may also be one
 * key, as form libraries pass it. There a descriptor follows its path only to a value that is there.
 */
export function entriesOf(rules: Record<string, unknown>, names: string[], source?: unknown): Entry[] {
  return names.flatMap((name): Entry[] => {
    const rule = rules[name];
    const pattern = parsePath(name);
    const path: Entry = [pattern, rule];
    if (pattern[0] === name || source === undefined) return [path];
    const asKey = hasOwn(source, name);
    const asPath = reaches(source, pattern) || (!asKey && isAlwaysPath(rules, name));
    const key: Entry = [[name], rule];
    if (!asPath) return [key];
    return asKey ? [key, path] : [path];
  });
}
