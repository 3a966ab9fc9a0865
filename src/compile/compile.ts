import { mergeLayers } from '../messages/table.js';
import { schemaOfBuilder, withSchema } from '../schema/builder-schema.js';
import type { Schema } from '../schema/schema.js';
import type { Parses } from '../schema/standalone.js';
import type { Descriptor } from '../infer/rule-types.js';
import { SchemaError } from '../validator/schema-error.js';
import { GeneratingPlanner } from './generate.js';
import { snapshotRules } from './snapshot.js';

/** Gives a schema a parser that generates code, and that later edits to its rules do not reach. */
function accelerate(schema: Schema, engine: Schema): void {
  schema.rules = snapshotRules(schema.rules);
  const parser = schema._makeParser(schema._settings(), new GeneratingPlanner(false, 'strip'));
  const define = (rules: Descriptor): void => {
    engine.define.call(schema, rules);
    accelerate(schema, engine);
  };
  for (const [name, value] of Object.entries({ _parse: () => parser, define }))
    Object.defineProperty(schema, name, { value, writable: true, configurable: true });
}

/**
 * A schema or a builder with the same methods and results, whose `parse`, `safeParse` and `isValid` run generated code. It keeps the
 * rules and the configuration as they are now. Where code generation is forbidden, it works without.
 */
export function compile<Source extends Pick<Schema, 'rules' | 'isValid'> | Parses>(schema: Source): Source {
  const ofBuilder = schemaOfBuilder(schema);
  if (ofBuilder) return withSchema(schema, compile(ofBuilder));
  const source = schema as unknown as Schema;
  if (!source?._settings)
    throw new SchemaError('compile takes a Schema or a builder: write compile(new Schema(rules))');
  const engine: Schema = Object.getPrototypeOf(source);
  const compiled: Schema = Object.create(engine);
  // The source may be frozen, which the copy must not be.
  for (const [name, member] of Reflect.ownKeys(source).map(
    (key) => [key, Object.getOwnPropertyDescriptor(source, key)!] as const,
  )) {
    Object.defineProperty(compiled, name, {
      ...member,
      configurable: true,
      ...('value' in member && { writable: true }),
    });
  }
  const cache = {};
  compiled._cache = () => cache;
  const settings = { ...source._settings() };
  // Without the table given to `messages`, which a later call of it replaces.
  const below = mergeLayers([...source._layers().slice(0, -1), {}]);
  Object.defineProperties(compiled, {
    _settings: { value: () => settings, configurable: true },
    _layers: { value: () => [below, compiled._overlay], configurable: true },
  });
  accelerate(compiled, engine);
  return compiled as unknown as Source;
}
