import { aliases, ruleNames } from '../rule/named/catalog.js';
import { needNone } from '../rule/named/definition.js';
import { getOwn, hasOwn } from '../rule/property.js';
import { binding } from '../tree/calls.js';
import type { Node, RuleCall } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';
import { parseRuleString } from './rule-string.js';
import type { Site } from './site.js';

// In a rule string, a name that the user has defined wins over a built-in one.

/**
 * Applications replace these validators of the descriptors to adjust them. That must not reach rule strings, where
 * `required` would then pass a missing value, and `number|max:100` would count characters.
 */
const DESCRIPTORS_ONLY = ['required', 'string', 'number', 'integer', 'boolean', 'array', 'object', 'date'];

/** What the registry holds for a name from `defineRule`. It has `calls` if the rule is made of others. */
export interface Defined {
  (call: RuleCall, site: Site): Node;
  calls?: readonly RuleCall[];
}

/** The rules of a string, with each name looked up. A name for other rules stands for those. */
export function parseCalls(text: string, field: string, options: SchemaOptions): RuleCall[] {
  return parseRuleString(text, field).flatMap((call) => {
    const defined = registry.rules?.get(call.name) as Defined | undefined;
    if (defined?.calls) {
      binding(call, field, () => needNone(call.args));
      return defined.calls.map((it) => ({ ...it }));
    }
    const isOwn = defined || isOwnType(call.name, options);
    const name = aliases.get(call.name) ?? call.name;
    // An unknown name goes with the user's, and is refused when its definition is looked for.
    return isOwn || !ruleNames.includes(name) ? { name: 'custom', args: [], own: call } : { name, args: call.args };
  });
}

/** The user's rules among those of a field, as they were written. */
export function ownCalls(calls: RuleCall[]): RuleCall[] {
  return calls.flatMap((call) => (call.own ? { ...call, ...call.own } : []));
}

/** Whether a descriptor type of the user's is also a name in rule strings. */
export function isOwnType(type: string, { typeValidators }: SchemaOptions): boolean {
  const { validators, builtIns } = registry;
  // Under the name of an existing type, `typeValidators` only adjusts its test, and defines no name.
  if (!hasOwn(validators, type)) return !!getOwn(typeValidators, type);
  return builtIns.get(validators[type]) !== type && !DESCRIPTORS_ONLY.includes(type);
}
