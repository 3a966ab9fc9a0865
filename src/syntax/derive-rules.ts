import type { Composed } from '../infer/composed.js';
import type { Descriptor } from '../infer/rule-types.js';
import { parsePath, spellPath, type Pattern } from '../rule/path.js';
import { loosen } from '../tree/loosen.js';
import type { Node } from '../tree/node.js';
import { SchemaError } from '../validator/schema-error.js';
import { lower } from './lower.js';
import { optionalAt } from './named-rules.js';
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

/** `rule` in a patch, where it has no defaults. */
function inPatch(rule: unknown, change: (node: Node, site: Site) => Node): Composed {
  return composed((site) => change(lower(rule, { ...site, patch: true }), site));
}

/** The rules of a patch, in which the fields down to `depth` are optional: also those that only a path names. */
export function patchRules(rules: Descriptor, depth: number): Descriptor {
  const patch: Descriptor = Object.create(null);
  const loosened = (rule: unknown, pattern: Pattern): Composed => {
    // The items of a list are no fields.
    const isOptional = depth > 1 ? pattern[pattern.length - 1] !== null : pattern.length === 1;
    return inPatch(rule, (node, site) => {
      const inner = depth > 1 ? loosen(node) : node;
      return isOptional ? optionalAt(inner, site) : inner;
    });
  };
  for (const [name, rule] of Object.entries(rules)) {
    const pattern = parsePath(name);
    for (let length = 1; length < pattern.length && length <= depth; length++) {
      const parent = pattern.slice(0, length);
      patch[spellPath(parent)] ??= loosened([], parent);
    }
    patch[name] = isForOthers(rule) ? rule : loosened(rule, pattern);
  }
  return patch;
}
