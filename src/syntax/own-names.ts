import { aliases, ruleNames } from '../rule/named/catalog.js';
import { needNone } from '../rule/named/definition.js';
import { hasOwn } from '../rule/property.js';
import { binding } from '../tree/calls.js';
import type { Node, RuleCall } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';
import { parseRuleString } from './rule-string.js';

// In a rule string, a name that the user has defined wins over a built-in one.

/**
 * Applications replace these validators of the descriptors to adjust them. That must not reach rule strings, where
 * `required` would then pass a missing value, and `number|max:100` would count characters.
 */
const DESCRIPTORS_ONLY = ['required', 'string', 'number', 'integer', 'boolean', 'array', 'object', 'date'];

/** What the registry holds for a name from `defineRule`. It has `calls` if the rule is made of others. */
export interface Defined {
  (call: RuleCall): Node;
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
    const { name } = call;
    const isOwn = !!defined || (isOwnType(name, options) && !DESCRIPTORS_ONLY.includes(name));
    // An unknown name goes with the user's, and is refused when its definition is looked for.
    return isOwn || !isBuiltIn(name)
      ? { ...call, name: 'custom', own: name }
      : { ...call, name: aliases.get(name) ?? name };
  });
}

export const isBuiltIn = (name: string): boolean => ruleNames.includes(name) || aliases.has(name);

/** Whether the user has added or replaced a descriptor type. */
export function isOwnType(type: string, { typeValidators = {} }: SchemaOptions): boolean {
  const { validators, builtIns } = registry;
  return hasOwn(typeValidators, type) || (hasOwn(validators, type) && builtIns.get(validators[type]) !== type);
}
