import { SchemaError } from '../validator/schema-error.js';
import type { Composed } from '../infer/composed.js';
import { parsePath, spellPath, type Pattern } from '../rule/path.js';
import { getOwn } from '../rule/property.js';
import { loosen, loosenKeys } from '../tree/loosen.js';
import { composed, flagged } from './composed.js';
import { lowerEntries } from './paths.js';
import type { Descriptor } from '../infer/rule-types.js';

/** An imported `additionalProperties` is a wildcard for the keys that have no rules, and no others. */
const isForOthers = (list: unknown): unknown => getOwn(getOwn(list, 0), '~others');

/** Whether the top-level fields also get rules from a wildcard. */
function hasWildcard(rules: Descriptor): boolean {
  return Object.keys(rules).some((name) => parsePath(name)[0] === null && !isForOthers(rules[name]));
}

/** The rules of only, or of all but, some top-level fields and the paths below them. */
export function selectRules(rules: Descriptor, method: 'pick' | 'omit', keys: string[]): Descriptor {
  const entries = Object.entries(rules);
  const heads = entries.map(([name]) => parsePath(name)[0]!);
  const stray = keys.find((key) => !heads.includes(key));
  if (stray !== undefined)
    throw new SchemaError(`Cannot ${method} "${stray}": there is no such top-level field`, stray);
  // Its rules would no longer reach the fields that are picked.
  if (method === 'pick' && hasWildcard(rules)) throw new SchemaError('Cannot pick from a schema with a top-level *');
  return Object.fromEntries(entries.filter((_, index) => keys.includes(heads[index]) === (method === 'pick')));
}

/** The rules of a patch: every top-level field is optional, those that only a path names included, and none has a default. */
export function partialRules(rules: Descriptor): Descriptor {
  const loosened: Descriptor = Object.create(null);
  // The rules of a wildcard and those of a field that it covers must stay one field, whose modifiers come first.
  const shared = hasWildcard(rules);
  const inPatch = (rule: unknown): Composed => flagged({ optional: true, patch: true }, rule, shared);
  for (const [name, rule] of Object.entries(rules)) {
    const pattern = parsePath(name);
    if (pattern.length > 1) loosened[spellPath(pattern.slice(0, 1))] ??= inPatch([]);
    loosened[name] = pattern.length === 1 && !isForOthers(rule) ? inPatch(rule) : rule;
  }
  return loosened;
}

/** `rule`, with every field within it optional. The other rules for its value are left as they are. */
function loosenedWithin(rule: unknown): Composed {
  return composed((draft, lowerer, alone) => {
    const { parts, below, name } = draft;
    const [partCount, entryCount] = [parts.length, below.length];
    lowerer.add(draft, rule, { alone });
    parts.push(...parts.splice(partCount).map(loosen));
    if (below.length > entryCount) parts.push(loosenKeys(lowerEntries(lowerer, below.splice(entryCount), `${name}.`)));
  });
}

/** The rules of a patch in which the fields at every depth are optional. */
export function deepPartialRules(rules: Descriptor): Descriptor {
  const loosened: Descriptor = Object.create(null);
  const inPatch = (rule: unknown, pattern: Pattern): Composed =>
    flagged({ patch: true, ...(pattern[pattern.length - 1] !== null && { optional: true }) }, rule, true);
  for (const [name, rule] of Object.entries(rules)) {
    const pattern = parsePath(name);
    for (let length = 1; length < pattern.length; length++) {
      const parent = pattern.slice(0, length);
      loosened[spellPath(parent)] ??= inPatch([], parent);
    }
    loosened[name] = isForOthers(rule) ? rule : inPatch(loosenedWithin(rule), pattern);
  }
  return loosened;
}
