import { MOST_KEYS, spellPath, type Pattern } from '../../rule/path.js';
import type { Key } from '../../rule/property.js';
import { SchemaError } from '../../validator/schema-error.js';
import { readCalls, readName } from './calls.js';
import { bindRules, type Written } from './rules/bind.js';
import type { Rule } from './rules/definition.js';

/** The rules that one name gives a field. There may be none, which still puts it in the validated data. */
export interface Listing {
  readonly rules: readonly Rule[];
  /** How deep the name's last `*` is that stands for a key with rules of its own, or 0. It holds only if that key is there. */
  readonly borrowedAt: number;
}

/** A path that has rules, or that leads to one which has. */
export interface Field {
  readonly pattern: Pattern;
  readonly parent: Field | undefined;
  readonly named: Map<string, Field>;
  /** The field of every other key. */
  rest: Field | undefined;
  /** Its rules, by the names that they were given under. */
  listings: readonly Listing[];
  rules: readonly Rule[];
  /** Only the server knows which rules it has, and whether it is excluded. */
  isUnsettled: boolean;
  /** When Laravel comes to it: those with a `*` have their turn after all others. */
  readonly turn: number;
}

/** Wildcards that cross at every key make twice as many fields with each. */
const MOST_FIELDS = 50_000;

interface Entry extends Written {
  readonly index: number;
}

const hasWildcard = ({ pattern }: Written): boolean => pattern.includes(null);

/** The entries that count for one field, in their order. A plain name replaces the wildcards that come before it. */
function inForce(entries: Entry[]): Entry[] {
  const sorted = entries.sort((a, b) => a.index - b.index);
  return sorted.slice(Math.max(0, sorted.map(hasWildcard).lastIndexOf(false)));
}

function listingsOf(entries: Entry[], own: Pattern, rows = own): Listing[] {
  return bindRules(entries, rows, own).map((rules, index) => {
    const isBorrowed = own.map((key, depth) => key !== null && entries[index].pattern[depth] === null);
    return { rules, borrowedAt: isBorrowed.lastIndexOf(true) + 1 };
  });
}

function readEntries(rules: object): Entry[] {
  return Object.entries(rules).map(([name, written], index) => {
    const pattern = readName(name);
    if (pattern.length > MOST_KEYS)
      throw new SchemaError(`The path that starts with "${pattern[0]}" has more than ${MOST_KEYS} keys`);
    if (pattern.some((key) => key?.includes('*')))
      throw new SchemaError(`Field "${name}" has a * within a key. A * may only stand for a whole key`, name);
    return { name, pattern, index, calls: readCalls(written, name) };
  });
}

/** Rules by name, as a tree of fields. The root stands for the request. */
export function readFields(rules: object): Field {
  const all = readEntries(rules);
  let count = 0;
  const build = (entries: Entry[], pattern: Pattern, parent?: Field): Field => {
    if (++count > MOST_FIELDS)
      throw new SchemaError(`The rules and their wildcards make more than ${MOST_FIELDS} fields`);
    const depth = pattern.length;
    const ending = entries.filter((it) => it.pattern.length === depth);
    const own = inForce(ending);
    // Once a wildcard covers a field, the field is a row to all of its rules.
    const listings = listingsOf(own, pattern, ending.find(hasWildcard)?.pattern);
    const field: Field = {
      pattern,
      parent,
      named: new Map(),
      rest: undefined,
      listings,
      rules: listings.flatMap(({ rules }) => rules),
      isUnsettled: false,
      turn: own.length ? own[0].index + (hasWildcard(own[0]) ? all.length : 0) : Infinity,
    };
    const groups = new Map<string | null, Entry[]>();
    for (const entry of entries.filter((it) => it.pattern.length > depth)) {
      const key = entry.pattern[depth];
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(entry);
    }
    for (const [key, group] of groups) {
      // A wildcard also covers the keys that have rules of their own.
      if (key === null) field.rest = build(group, [...pattern, key], field);
      else field.named.set(key, build(group.concat(groups.get(null) ?? []), [...pattern, key], field));
    }
    return field;
  };
  return build(all, []);
}

export const fieldBelow = (field: Field | undefined, key: Key): Field | undefined =>
  (field?.named.size ? field.named.get(`${key}`) : undefined) ?? field?.rest;

const childrenOf = ({ named, rest }: Field): Field[] => [...named.values(), ...(rest ? [rest] : [])];

/** All the fields below one. */
export const descendantsOf = (field: Field): Field[] => childrenOf(field).flatMap((it) => [it, ...descendantsOf(it)]);

export const nameOf = ({ pattern }: Field): string => spellPath(pattern);

export const ruleOf = (field: Field | undefined, ...names: string[]): Rule | undefined =>
  field?.rules.find(({ call }) => names.includes(call.name));

/** These only say when the field's other rules are run. */
export const isFlag = ({ call }: Rule): boolean => ['bail', 'nullable', 'sometimes'].includes(call.name);

/** The rules that can exclude a field before its turn: those of the fields above it that have had theirs. */
export function excludersOf({ parent, turn }: Field): Field[] {
  const found: Field[] = [];
  for (let above = parent; above; above = above.parent)
    if (above.turn < turn && above.rules.some(({ excludes }) => excludes)) found.push(above);
  return found;
}
