import { SchemaError } from '../validator/schema-error.js';
import { mergeLayers } from '../messages/table.js';
import { hasOwn } from '../rule/property.js';
import { schemaOfBuilder, withSchema } from '../schema/builder-schema.js';
import type { Parser } from '../schema/cache.js';
import type { ParseOptions } from '../schema/parse.js';
import { Schema } from '../schema/schema.js';
import type { Parses } from '../schema/standalone.js';
import type { Values } from '../validator/descriptor.js';
import { generate, INVALID, UNDECIDED } from './generator.js';
import { snapshotRules } from './snapshot.js';

type FastPath = (input: unknown) => unknown;

const undecided: FastPath = () => UNDECIDED;

function tryToGenerate(schema: Schema, parser: Parser, builds: boolean): FastPath {
  try {
    return generate(schema, parser, builds);
  } catch {
    // A rule has no generated form, or code generation is forbidden. A mistake in the rules is the engine's to report.
    return undecided;
  }
}

function overrides(prototype: object, name: string): boolean {
  const above = Object.getPrototypeOf(prototype);
  // `Schema` is told by its members, since it may be that of another copy of this package.
  return !!above && !hasOwn(prototype, '_parse') && (hasOwn(prototype, name) || overrides(above, name));
}

/** Puts generated code in front of a schema's methods. Whatever that code does not pass goes on to `engine`. */
function accelerate(schema: Schema, engine: Schema): void {
  schema.rules = snapshotRules(schema.rules);
  schema._cache().parser = undefined;
  const parser = { ...engine._parse.call(schema) };
  Object.defineProperty(schema, '_parse', { value: () => parser, writable: true, configurable: true });
  const parse = tryToGenerate(schema, parser, true);
  const isValid = tryToGenerate(schema, parser, false);
  // What generated code has not passed, the engine's fast path would not pass either.
  if (parse !== undecided) parser.fast = undefined;
  const standard = Reflect.get(Schema.prototype, '~standard', schema);

  const methods: Partial<Schema> = {
    isValid(input: unknown, options?: ParseOptions) {
      const output = options?.timeZone === undefined ? isValid(input) : UNDECIDED;
      return output === UNDECIDED ? engine.isValid.call(schema, input, options) : output !== INVALID;
    },
    safeParse(input, options) {
      const data = options?.timeZone === undefined ? parse(input) : UNDECIDED;
      return typeof data === 'symbol'
        ? engine.safeParse.call(schema, input, options)
        : { success: true, data: data as Values };
    },
    async safeParseAsync(input, options) {
      const data = options?.signal?.aborted || options?.timeZone !== undefined ? UNDECIDED : parse(input);
      return typeof data === 'symbol'
        ? engine.safeParseAsync.call(schema, input, options)
        : { success: true, data: data as Values };
    },
    '~standard': {
      ...schema['~standard'],
      validate(input) {
        const value = parse(input);
        return typeof value === 'symbol' ? standard.validate(input) : { value: value as Values };
      },
    },
    define(rules) {
      engine.define.call(schema, rules);
      accelerate(schema, engine);
    },
  };
  for (const [name, value] of Object.entries(methods)) {
    // A subclass's own method may ask for more than the rules do, so nothing goes in front of it.
    if (name !== 'define' && overrides(engine, name)) continue;
    Object.defineProperty(schema, name, { value, writable: true, configurable: true });
  }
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
