import { isBoolean, isFunction, isObject, isString } from '../../rule/type.js';
import type { SchemaOptions } from '../../validator/options.js';
import { SchemaError } from '../../validator/schema-error.js';

/** How a document is read. */
export interface ReadingOptions {
  /**
   * Keywords, and formats as `'format:iri'`, to pass over instead of checking or refusing them. `'unknown'`, alone or in
   * the list, stands for all those that are no standard constraint.
   */
  ignore?: 'unknown' | readonly string[];
  /** The other documents that a `$ref` may name, by URI or by file name. */
  documents?: Readonly<Record<string, object | boolean>> | ReadonlyMap<string, object | boolean>;
  /** A request need not have its required `readOnly` properties, nor a response its `writeOnly` ones. */
  direction?: 'request' | 'response';
  /** `nullable` lets `null` pass an `enum` that does not list it. */
  nullableEnums?: boolean;
}

/** The options of `fromJSONSchema`: those of any `Schema`, and a few more. */
export interface FromJSONSchemaOptions extends SchemaOptions, ReadingOptions {}

/** A promise, a buffer or a module has no keywords, and so would pass every value. */
export const isDocument = (value: unknown): boolean =>
  isBoolean(value) || Object.prototype.toString.call(value) === '[object Object]';

/** A schema of ours or of another library, whose keys `ignore` would pass over. */
export const isValidator = (value: object): boolean =>
  '~rule' in value || ['safeParse', '~run'].some((method) => isFunction(Reflect.get(value, method)));

export function splitOptions(all: FromJSONSchemaOptions): [ReadingOptions, SchemaOptions] {
  const { ignore, documents, direction, nullableEnums, ...options } = all;
  if (ignore !== undefined && !isString(ignore) && !Array.isArray(ignore))
    throw new SchemaError('Option "ignore" must be "unknown", or a list of keywords');
  if (documents !== undefined && !isObject(documents))
    throw new SchemaError('Option "documents" must be an object or a Map, from URI to document');
  if (direction !== undefined && direction !== 'request' && direction !== 'response')
    throw new SchemaError('Option "direction" must be "request" or "response"');
  return [{ ignore, documents, direction, nullableEnums }, options];
}
