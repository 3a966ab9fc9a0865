import { SchemaError } from '../../validator/schema-error.js';
import type { Schema } from '../../schema/schema.js';
import type { Checked, ObjectRules } from '../object-rules.js';
import { toSchema } from '../to-schema.js';
import { dialects, spellDocument, type JSONSchemaTarget } from './dialect.js';
import { Scope } from './scope.js';
import { writeNodes } from './writer.js';

/** The options of `toJSONSchema`. */
export interface ToJSONSchemaOptions {
  /** The dialect: `'draft-2020-12'` by default. */
  target?: JSONSchemaTarget;
  /** Whether to describe what `parse` takes (the default) or what it gives. */
  io?: 'input' | 'output';
  /** What becomes of a rule that JSON Schema cannot express: a `SchemaError` (the default), or it is left out. */
  unsupported?: 'throw' | 'omit';
}

type Convert = (options: {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}) => Record<string, unknown>;

/** What Standard JSON Schema v1 adds to a schema. */
type StandardJSONSchema = {
  readonly '~standard': { readonly jsonSchema: { readonly input: Convert; readonly output: Convert } };
};

function demand(option: string, value: string, allowed: string[]): void {
  if (!allowed.includes(value))
    throw new SchemaError(`Option "${option}" must be one of ${allowed.join(', ')}, not "${value}"`);
}

/** A schema's rules as JSON Schema. For input, it takes nothing that `parse` would refuse. */
export function toJSONSchema<const Rules extends ObjectRules>(
  schema: Checked<Rules>,
  { target = 'draft-2020-12', io = 'input', unsupported = 'throw' }: ToJSONSchemaOptions = {},
): Record<string, unknown> {
  demand('target', target, Object.keys(dialects));
  demand('io', io, ['input', 'output']);
  demand('unsupported', unsupported, ['throw', 'omit']);
  const source = toSchema(schema);
  const scope = new Scope(source, target, io === 'input' ? 'narrow' : 'output', unsupported === 'omit');
  return spellDocument(writeNodes([source._parse().tree], scope), scope.definitions, target);
}

/** A copy of `schema` that also implements Standard JSON Schema, for the libraries that read it. */
export function withJSONSchema<S extends Schema>(
  schema: S,
  options?: Pick<ToJSONSchemaOptions, 'unsupported'>,
): S & StandardJSONSchema {
  const copy = toSchema(schema, {});
  const convert =
    (io: 'input' | 'output'): Convert =>
    ({ target, libraryOptions }) =>
      toJSONSchema(copy, { ...options, ...libraryOptions, target: target as JSONSchemaTarget, io });
  const value = { ...copy['~standard'], jsonSchema: { input: convert('input'), output: convert('output') } };
  return Object.defineProperty(copy, '~standard', { value }) as S & StandardJSONSchema;
}
