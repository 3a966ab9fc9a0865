import { toText } from '../messages/format.js';
import { hasOwn, hasOwnProperty } from '../rule/property.js';
import { isFunction, isString } from '../rule/type.js';
import type { Constraints } from './check.js';
import type { InternalRuleItem, Value } from './descriptor.js';
import { registry } from './registry.js';
import { typeValidators, type TypeValidator } from './types.js';
import { SchemaError } from './schema-error.js';

/** Whether a rule is one of async-validator's: an object or a function that is nothing more. */
export function isDescriptor(rule: unknown): boolean {
  const keys = rule as Record<string, unknown>;
  return !isOwnRule(rule) && (keys.rule === undefined || !isOwnRule(keys.rule));
}

function isOwnRule(rule: unknown): boolean {
  const keys = rule as Record<string, unknown> | null;
  return isString(rule) || Array.isArray(rule) || !!(keys?.['~standard'] || keys?.['~rule']);
}

/** A function is short for `{ validator }`. */
export function asDescriptor(rule: unknown): InternalRuleItem {
  return (isFunction(rule) ? { validator: rule } : rule) as InternalRuleItem;
}

export interface TypeSource {
  /** The validator for a descriptor's type, where an option changes it. */
  type?(type: string, rule: InternalRuleItem, name: string): TypeValidator | undefined;
}

export const stockTypes: TypeSource = {};

/** A descriptor, normalised: read once into one shape, and matched with its validator. */
export interface Descriptor extends Constraints {
  type: string;
  message: unknown;
  /** The rule's own `fullField`, which only a top-level rule keeps. */
  alias: string | undefined;
  validator: InternalRuleItem['validator'];
  /** Set where no user's function takes the place of the type's validator. */
  builtIn: TypeValidator | undefined;
  /** The code of the failures of a user's function. */
  code: string;
  /** Whether it has nested rules. */
  deep: boolean;
  /** Under `literal`: the user's functions, which run in turn once the constraints hold. */
  functions?: InternalRuleItem[];
}

export function readDescriptor(types: TypeSource, rule: InternalRuleItem, name: string, nested: boolean): Descriptor {
  let type: string | undefined;
  let required, message, min, max, len, pattern, allowed, whitespace, validator, async, alias, builtIn;
  let keyCount = 0;
  let nests = false;

  // Rules come in many shapes, so looking at the keys that one has is far quicker than asking for each it may have.
  for (const key in rule) {
    if (!hasOwnProperty.call(rule, key)) continue;
    const value: Value = rule[key as keyof InternalRuleItem];
    keyCount += key === 'message' ? 0 : key === 'required' ? 1 : 2;
    if (key === 'type') type = value;
    else if (key === 'required') required = value;
    else if (key === 'message') message = value;
    else if (key === 'min') min = value;
    else if (key === 'max') max = value;
    else if (key === 'len') len = value;
    else if (key === 'pattern') pattern = value;
    else if (key === 'enum') allowed = value;
    else if (key === 'whitespace') whitespace = value;
    else if (key === 'validator') validator = isFunction(value) ? value : undefined;
    else if (key === 'asyncValidator') async = value;
    else if (key === 'fullField') alias = nested ? undefined : value;
    else if (key === 'fields' || key === 'defaultField') nests ||= typeof value === 'object' || !!value;
  }
  type ||= type === undefined && (pattern as unknown) instanceof RegExp ? 'pattern' : 'string';
  const deep = nests && (type === 'object' || type === 'array');

  let code = 'custom';
  if (!validator) {
    // At the top level, `required` alone asks for no type.
    const checked = keyCount === 1 && !nested ? 'required' : type;
    validator = registry.validators[checked];
    builtIn = types.type?.(checked, rule, name) ?? typeValidators[registry.builtIns.get(validator)!];
    if (!builtIn) {
      if (!hasOwn(registry.validators, checked)) throw new SchemaError(`Unknown rule type ${toText(checked)}`, name);
      code = checked;
    }
    if (async) builtIn = undefined;
  }
  return {
    type,
    required,
    min,
    max,
    len,
    pattern,
    enum: allowed,
    whitespace,
    message,
    alias,
    validator,
    builtIn,
    code,
    deep,
  };
}

/** The type that a descriptor with none takes from the value that its `transform` gives, unless that is text. */
export function typeAfterTransform(rule: InternalRuleItem, { type }: Descriptor, value: unknown): string | undefined {
  if (rule.type || type !== 'string' || value == null) return;
  const own = Array.isArray(value) ? 'array' : isFunction(value) ? 'method' : typeof value;
  return own === 'string' || own === 'symbol' || own === 'bigint' ? undefined : own;
}

/** The keys that a descriptor's `fields` name, what `plan` makes of each one's rule, and of `defaultField`. */
export function nestedRules<Planned>(
  { fields, defaultField, options }: InternalRuleItem,
  plan: (rule: unknown, key: string | null) => Planned,
): [keys: string[], fields: Planned[], rest: Planned | undefined] {
  const named: Record<string, unknown> = { __proto__: null, ...fields };
  const keys = options?.keys ?? Object.keys(named).filter((key) => named[key] != null);
  const planned = keys.map((key) => plan(named[key] ?? defaultField, key));
  return [keys, planned, defaultField && !options?.keys ? plan(defaultField, null) : undefined];
}
