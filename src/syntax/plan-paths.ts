import { isDescriptor } from '../engine/descriptor.js';
import { newLevel, planLevel } from '../engine/level.js';
import type { Level, Step } from '../engine/model.js';
import { SchemaError } from '../validator/schema-error.js';
import { isPath, MOST_KEYS, parsePath, type Pattern } from '../rule/path.js';
import { getOwn, hasOwn, isContainer } from '../rule/property.js';
import type { RulePlanner } from './planner.js';

type Entry = [pattern: Pattern, rule: unknown];

/** The level for rules by path. `prefix` is the name of the field that they are below, with its dot. */
export function planEntries(planner: RulePlanner, entries: Entry[], prefix = ''): Level {
  const long = entries.find(([pattern]) => pattern.length > MOST_KEYS);
  if (long) throw new SchemaError(`The path that starts with "${long[0][0] ?? '*'}" has more than ${MOST_KEYS} keys`);
  const groups: Record<string, Entry[]> = Object.create(null);
  const wild: Entry[] = [];
  for (const [[key, ...below], rule] of entries) (key === null ? wild : (groups[key] ??= [])).push([below, rule]);

  const plan = (key: string, group: Entry[]): Step[] => {
    const own = group.flatMap(([below, rule]) => (below.length ? [] : rule));
    const deeper = group.filter(([below]) => below.length);
    if (!deeper.length) return planner.steps(own, prefix + key, false);
    return [planner.field(own, prefix + key, false, planEntries(planner, deeper, `${prefix}${key}.`))];
  };
  const keys = Object.keys(groups);
  // A wildcard also covers the keys that have rules of their own.
  const fields = keys.map((key) => plan(key, groups[key].concat(wild)));
  return newLevel(keys, fields, wild.length ? plan('*', wild) : undefined, prefix ? 'paths' : undefined);
}

function reaches(value: unknown, [key, ...below]: Pattern): boolean {
  if (key === undefined || key === null) return value !== undefined;
  return isContainer(value) && reaches(getOwn(value, key), below);
}

function isPlain(rules: unknown): boolean {
  return [rules].flat().every((rule) => rule == null || isDescriptor(rule));
}

/** Whether a name is a path even where the source has nothing there: async-validator's own rules never are. */
export function isAlwaysPath(rules: Record<string, unknown>, name: string): boolean {
  const pattern = parsePath(name);
  return pattern.includes(null) || !isPlain(rules[name]) || !isPlain(getOwn(rules, pattern[0]!));
}

/**
 * The level for some of a schema's rules. `source` is given by `validate`, for which a dotted name may also be one
 * key, as form libraries pass it. There a descriptor follows its path only to a value that is there.
 */
export function planPaths(
  planner: RulePlanner,
  rules: Record<string, unknown>,
  names: string[],
  source?: unknown,
): Level {
  return names.some(isPath) ? planEntries(planner, entriesOf(rules, names, source)) : planLevel(planner, rules, names);
}

function entriesOf(rules: Record<string, unknown>, names: string[], source: unknown): Entry[] {
  return names.flatMap((name): Entry[] => {
    const rule = rules[name];
    const pattern = parsePath(name);
    if (source === undefined || pattern[0] === name) return [[pattern, rule]];
    const asKey = hasOwn(source, name);
    const asPath = reaches(source, pattern) || (!asKey && isAlwaysPath(rules, name));
    const key: Entry = [[name], rule];
    return asPath ? (asKey ? [key, [pattern, rule]] : [[pattern, rule]]) : [key];
  });
}
