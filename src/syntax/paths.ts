import { followedBy } from '../engine/sequence.js';
import { MOST_KEYS, parsePath, type Pattern } from '../rule/path.js';
import { getOwn, hasOwn, isContainer } from '../rule/property.js';
import { madeOptional } from '../tree/merge.js';
import { anyValue, link, newNode, type Node } from '../tree/node.js';
import { isDescriptor } from '../validator/read-descriptor.js';
import { SchemaError } from '../validator/schema-error.js';
import { isSentWhole } from './patch.js';
import { siteBelow, withRulesFor, type Site } from './site.js';

/** A rule for the value that a path leads to. */
export type Entry = [pattern: Pattern, rule: unknown];

/** A rule, the keys that are left on the way to it, and where it was written. */
type Placed = [...Entry, site: Site];

/** Turns all the rules for one value into its node. */
export type LowerList = (rules: [rule: unknown, site: Site][], site: Site) => Node;

/** Wildcards that cross at every key make twice as many paths with each. Past these, the paths are built on demand. */
const EAGER_CROSSINGS = 2;
const MOST_CROSSINGS = 2000;

/** An imported `additionalProperties` is a wildcard for the keys that have no rules, and no others. */
export const isForOthers = (list: unknown): unknown => getOwn(getOwn(list, 0), '~others');

/** The node of rules by path, for the keys of the value at `site`. */
export function lowerEntries(entries: Entry[], site: Site, lowerList: LowerList): Node {
  const long = entries.find(([pattern]) => pattern.length > MOST_KEYS);
  if (long) throw new SchemaError(`The path that starts with "${long[0][0] ?? '*'}" has more than ${MOST_KEYS} keys`);
  let built = 0;

  const lowerKey = (group: Placed[], crossings: number): Node => {
    const own = group.flatMap(([pattern, rule, at]): [unknown, Site][] => (pattern.length ? [] : [[rule, at]]));
    const node = own.length ? lowerList(own, own[0][1]) : anyValue;
    const below = group.flatMap(([pattern, rule, at]): Placed[] => {
      if (!pattern.length) return [];
      return [[pattern, rule, isSentWhole(node, at.patch, pattern[0]) ? { ...at, patch: undefined } : at]];
    });
    if (!below.length) return node;
    const paths = (): Node => {
      if (crossings > EAGER_CROSSINGS && ++built > MOST_CROSSINGS) {
        const { name } = below[0][2];
        throw new SchemaError(`The wildcards around field "${name}" cross in more than ${MOST_CROSSINGS} ways`, name);
      }
      return lowerKeys(below, crossings);
    };
    const keys = crossings > EAGER_CROSSINGS ? link(paths) : paths();
    return followedBy(node, madeOptional(keys, node.optional ?? false));
  };

  const lowerKeys = (placed: Placed[], before: number): Node => {
    // Going through an object puts the keys in async-validator's order.
    const groups: Record<string, Placed[]> = Object.create(null);
    const wild: Placed[] = [];
    for (const [[key, ...below], rule, at] of placed)
      (key === null ? wild : (groups[key] ??= [])).push([below, rule, at]);
    const names = Object.keys(groups);
    const crossings = before + (names.length && wild.some(([below]) => below.length) ? 1 : 0);
    // A wildcard also covers the keys that have rules of their own.
    const shared = wild.filter(([, rule]) => !isForOthers(rule));
    const named = new Map(names.map((key) => [key, lowerKey(groups[key].concat(shared), crossings)]));
    const keys = { named, rest: wild.length ? lowerKey(wild, crossings) : undefined, strict: true, arePaths: true };
    return newNode({ keys, paths: keys, coerces: site.options.coerce });
  };

  const around = withRulesFor(
    site,
    entries.map(([pattern]) => pattern),
  );
  return lowerKeys(
    entries.map(([pattern, rule]) => [pattern, rule, siteBelow(around, ...pattern)]),
    0,
  );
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
