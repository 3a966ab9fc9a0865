import { laterNames, ruleNames } from '../rule/named/catalog.js';
import { hasOwn } from '../rule/property.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';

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
