import { schemaOfBuilder, withSchema } from '../../schema/builder-schema.js';
import type { Schema } from '../../schema/schema.js';
import type { Parses } from '../../schema/standalone.js';
import { SchemaError } from '../../validator/schema-error.js';
import type { AnyRules, Checked } from '../object-rules.js';
import { toAnySchema } from '../to-schema.js';
import { dialects, spellDocument, type JSONSchemaTarget } from './dialect.js';
import { Scope } from './scope.js';
import { writeNode } from './writer.js';

/** The options of `toJSONSchema`. */
export interface ToJSONSchemaOptions {
  /** The dialect: `'draft-2020-12'` by default. */
  target?: JSONSchemaTarget;
  /** Whether to describe what `parse` takes (the default) or what it gives. */
  io?: 'input' | 'output';
  /** What becomes of a rule that JSON Schema cannot express: a `SchemaError`, or it is left out. The plain style leaves it out by default. */
  unsupported?: 'throw' | 'omit';
  /** `'exact'` (the default) is for a validator. `'plain'` is for a reader: it has none of the patterns that make it exact. */
  style?: 'exact' | 'plain';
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

/** A schema's rules as JSON Schema. For input, and unless its style is plain, it takes nothing that `parse` would refuse. */
export function toJSONSchema<const Rules extends AnyRules>(
  schema: Checked<Rules>,
  {
    target = 'draft-2020-12',
    io = 'input',
    style = 'exact',
    unsupported = style === 'plain' ? 'omit' : 'throw',
  }: ToJSONSchemaOptions = {},
): Record<string, unknown> {
  demand('target', target, Object.keys(dialects));
  demand('io', io, ['input', 'output']);
  demand('unsupported', unsupported, ['throw', 'omit']);
  demand('style', style, ['exact', 'plain']);
  const source = toAnySchema(schema);
  const scope = new Scope(
    source,
    target,
    io === 'input' ? 'narrow' : 'output',
    unsupported === 'omit',
    style === 'plain',
  );
  const { tree } = source._parse();
  const written = writeNode(tree, scope);
  const root = scope.takesAnyValue ? scope.annotate(scope.settle(tree, written), tree) : written;
  const { description } = source._options;
  return spellDocument({ ...(description && { description }), ...root }, scope.definitions, target, scope.isPlain);
}

/** A copy of `schema` that also implements Standard JSON Schema, for the libraries that read it. */
export function withJSONSchema<S extends Parses | Schema>(
  schema: S,
  options?: Pick<ToJSONSchemaOptions, 'unsupported' | 'style'>,
): S & StandardJSONSchema {
  const copy = toAnySchema(schema, {});
  const convert =
    (io: 'input' | 'output'): Convert =>
    ({ target, libraryOptions }) =>
      toJSONSchema(copy, { ...options, ...libraryOptions, target: target as JSONSchemaTarget, io });
  const value = { ...copy['~standard'], jsonSchema: { input: convert('input'), output: convert('output') } };
  const result: unknown = schemaOfBuilder(schema) ? withSchema<object>(schema, copy) : copy;
  return Object.defineProperty(result, '~standard', { value }) as S & StandardJSONSchema;
}
