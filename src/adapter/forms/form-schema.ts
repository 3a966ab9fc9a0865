import { SchemaError } from '../../validator/schema-error.js';
import { Schema } from '../../schema/schema.js';
import { toSchema } from '../to-schema.js';

/** The schema behind a form. Inputs give text, so it coerces unless the caller or the schema itself says not to. */
export function toFormSchema(rules: unknown, coerce: boolean | undefined): Schema {
  const schema = toSchema(rules, {
    coerce: coerce ?? (rules as Partial<Schema> | undefined)?._options?.coerce ?? true,
  });
  // Another copy may be another version, whose tree this one could misread.
  if (!(schema instanceof Schema)) {
    throw new SchemaError('The schema comes from another copy of rulewright: install one copy, or pass its rules');
  }
  return schema;
}
