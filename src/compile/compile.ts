import { hasLimits } from '../engine/limits.js';
import type { Place } from '../engine/model.js';
import { mergeLayers } from '../messages/table.js';
import { hasOwn } from '../rule/property.js';
import { schemaOfBuilder, withSchema } from '../schema/builder-schema.js';
import {
  parseRoot,
  runAsSoonAsPossible,
  runNow,
  standardProps,
  toResult,
  type AsyncParseOptions,
  type ParseOptions,
  type Soon,
} from '../schema/parse.js';
import { Schema } from '../schema/schema.js';
import type { Parses } from '../schema/standalone.js';
import type { ParseResult } from '../schema/validation-error.js';
import type { Values } from '../validator/descriptor.js';
import { SchemaError } from '../validator/schema-error.js';
import { Generated } from './generate.js';
import { Miss, UNDECIDED } from './run/signals.js';
import { snapshotRules } from './snapshot.js';
import { mayAskInTask } from './write/tangles.js';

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
  const parse = new Generated(parser, true);
  const isValid = parse.keepsPlaces ? parse : new Generated(parser, false);
  const asksInTask = mayAskInTask(parser.tree);
  // What generated code has not passed, the engine's fast path would not pass either.
  if (parse.exists) parser.fast = undefined;

  /** The root of the engine's pass over an input that generated code has not passed. */
  const rootAfter = ({ answers }: Miss, input: unknown, options?: ParseOptions): Place => {
    const root = parseRoot(parser.parse, input, options);
    answers?.replayIn(root);
    return root;
  };
  const parseSoon = (input: unknown, options?: AsyncParseOptions): Soon<ParseResult<Values>> => {
    // Limits are the engine's to heed. And a function that answers late may call `get` when generated code has ended.
    const data = asksInTask || (options && hasLimits(options)) ? UNDECIDED : parse.run(input, options);
    if (data instanceof Miss) return runAsSoonAsPossible(parser.plan, rootAfter(data, input, options), options);
    return { success: true, data: data as Values };
  };

  // A call that has a zone of its own has a tree of its own.
  const methods: Partial<Schema> = {
    isValid(input: unknown, options?: ParseOptions) {
      const output = options?.timeZone === undefined ? isValid.run(input, options) : UNDECIDED;
      if (!(output instanceof Miss)) return true;
      if (output.isInvalid) return false;
      return output.answers
        ? !runNow(parser.plan, rootAfter(output, input, options))
        : engine.isValid.call(schema, input, options);
    },
    safeParse(input, options) {
      if (options?.timeZone !== undefined) return engine.safeParse.call(schema, input, options);
      const data = parse.run(input, options);
      if (!(data instanceof Miss)) return { success: true, data: data as Values };
      const root = rootAfter(data, input, options);
      return toResult(runNow(parser.plan, root), root);
    },
    async safeParseAsync(input, options) {
      return options?.timeZone === undefined
        ? parseSoon(input, options)
        : engine.safeParseAsync.call(schema, input, options);
    },
    '~standard': { ...schema['~standard'], validate: standardProps<unknown, Values>(parseSoon).validate },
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
