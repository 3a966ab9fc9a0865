import type { Schema } from '../../schema/schema.js';
import { toAnySchema, toSchema } from '../to-schema.js';

/** What values are read from: JSON has types of its own, and the others are text. */
export type Medium = 'json' | 'text' | 'headers';

interface Variants extends Partial<Record<Medium, Schema>> {
  json: Schema;
  /** What `define`, `messages` and `setValidationConfig` replace. */
  basis: unknown[];
}

const made = new WeakMap<object, Variants>();

/** The schema for some rules and a medium. It is made once, and not for each request. */
export function schemaFor(rules: object, medium: Medium): Schema {
  let variants = made.get(rules);
  const json = variants?.json ?? toAnySchema(rules);
  const basis = [json._parse(), json._overlay];
  if (!variants || variants.basis.some((it, index) => it !== basis[index])) {
    variants = { json, basis };
    made.set(rules, variants);
  }
  // Clients and proxies add headers of their own, so those with no rule are never refused.
  const lenient = medium === 'headers' && json._parse().options.unknown === 'reject';
  variants[medium] ??= toSchema(json, { coerce: true, unknown: lenient ? 'strip' : undefined });
  return variants[medium];
}
