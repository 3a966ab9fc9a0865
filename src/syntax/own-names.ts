import { laterNames, ruleNames } from '../rule/named/catalog.js';
import { needNone } from '../rule/named/definition.js';
import { hasOwn } from '../rule/property.js';
import { binding } from '../tree/calls.js';
import type { Node, RuleCall } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';
import { parseRuleString } from './rule-string.js';

/** What the registry holds for a name from `defineRule`. It has `calls` if the rule is made of others. */
export interface Defined {
  (call: RuleCall): Node;
  calls?: readonly RuleCall[];
}

/** The rules of a string, in which a name for other rules stands for those. */
export function parseCalls(text: string, field: string): RuleCall[] {
  return parseRuleString(text, field).flatMap((call) => {
    const calls = (registry.rules?.get(call.name) as Defined | undefined)?.calls;
    if (calls) binding(call, field, () => needNone(call.args));
    return calls?.map((it) => ({ ...it })) ?? call;
  });
}

/** The descriptor types that the user has added or replaced. */
export function registeredTypes({ typeValidators }: SchemaOptions): string[] {
  const { validators, builtIns } = registry;
  return Object.keys({ ...validators, ...typeValidators }).filter((type) => builtIns.get(validators[type]) !== type);
}

/** Whether a name in a rule string is the user's: it is not built in, or the user had it before it was. */
export function isOwnName(name: string, { typeValidators = {} }: SchemaOptions): boolean {
  if (!laterNames.includes(name)) return !ruleNames.includes(name);
  return !!registry.rules?.has(name) || hasOwn(registry.validators, name) || hasOwn(typeValidators, name);
}
