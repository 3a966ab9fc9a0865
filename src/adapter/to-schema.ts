import { hasOwn } from '../rule/property.js';
import { isThenable } from '../rule/type.js';
import { Schema } from '../schema/schema.js';
import { schemaOfBuilder } from '../schema/builder-schema.js';
import type { Descriptor } from '../infer/rule-types.js';
import type { SchemaOptions } from '../validator/options.js';
import { SchemaError } from '../validator/schema-error.js';

/** By its shape, since a schema may come from another copy of this package. */
function isSchema(rules: unknown): rules is Schema {
  return typeof (rules as Schema | undefined)?._parse === 'function' && '~rule' in (rules as Schema);
}

/** A promise has no keys, so as rules it would pass everything. A `then` that is a key is a field's validator. */
export function checkAwaited(rules: unknown): void {
  if (isThenable(rules) && !hasOwn(rules, 'then')) throw new SchemaError('The rules are a promise: await them');
}

/** What an adapter was given, as a `Schema`, with `options` over its own. The caller's schema is untouched. */
export function toSchema(rules: unknown, options?: SchemaOptions): Schema {
  if (isSchema(rules)) return options ? rules._derive(rules.rules, [], options) : rules;
  checkAwaited(rules);
  return new Schema(rules as Descriptor, options) as Schema;
}

/** The same, for an adapter that also takes a builder of any value. */
export function toAnySchema(rules: unknown, options?: SchemaOptions): Schema {
  return toSchema(schemaOfBuilder(rules) ?? rules, options);
}
