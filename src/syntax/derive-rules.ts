import type { Composed } from '../infer/composed.js';
import type { Descriptor } from '../infer/rule-types.js';
import { parsePath, spellPath, type Pattern } from '../rule/path.js';
import { loosen } from '../tree/loosen.js';
import { SchemaError } from '../validator/schema-error.js';
import { lower } from './lower.js';
import { optionalAt } from './named-rules.js';
import { isSentWhole } from './patch.js';
import { isForOthers } from './paths.js';
import { composed, type Site } from './site.js';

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

/** The rules of a patch, in which the top-level fields or all fields are optional: also those that only a path names. */
export function patchRules(rules: Descriptor, patch: 'partial' | 'deep'): Descriptor {
  const byPath = new Map(Object.entries(rules).map(([name, rule]) => [spellPath(parsePath(name)), rule]));
  const isInWhole = (pattern: Pattern, site: Site): boolean =>
    pattern.some(
      (key, depth) => depth && isSentWhole(lower(byPath.get(spellPath(pattern.slice(0, depth))), site), patch, key),
    );
  const loosened = (rule: unknown, pattern: Pattern): Composed =>
    composed((site) => {
      if (isInWhole(pattern, site)) return lower(rule, site);
      const node = lower(rule, { ...site, patch });
      // The items of a list are no fields.
      const isField = patch === 'deep' ? pattern[pattern.length - 1] !== null : pattern.length === 1;
      const inner = patch === 'deep' ? loosen(node) : node;
      return isField ? optionalAt(inner, site, 'patch') : inner;
    });

  const patched: Descriptor = Object.create(null);
  for (const [name, rule] of Object.entries(rules)) {
    const pattern = parsePath(name);
    for (let length = 1; length < pattern.length && (length === 1 || patch === 'deep'); length++) {
      const parent = pattern.slice(0, length);
      patched[spellPath(parent)] ??= loosened([], parent);
    }
    patched[name] = isForOthers(rule) ? rule : loosened(rule, pattern);
  }
  return patched;
}
