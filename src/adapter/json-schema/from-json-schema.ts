import type { Composed } from '../../infer/composed.js';
import { escapeKey } from '../../rule/path.js';
import { isString } from '../../rule/type.js';
import { Schema } from '../../schema/schema.js';
import { ValueSchema } from '../../schema/value-schema.js';
import { composed } from '../../syntax/site.js';
import { merge, mergeAll } from '../../tree/merge.js';
import { once, type Node } from '../../tree/node.js';
import type { SchemaOptions } from '../../validator/options.js';
import { SchemaError } from '../../validator/schema-error.js';
import { coercedNode } from './choices.js';
import { excusedKeys } from './excused.js';
import type { DocumentRules, Imported, MayPassOthers } from './infer.js';
import { readLabels } from './labels.js';
import { openDocument, withParts, type SchemaNode } from './node.js';
import { checking, present } from './nodes.js';
import { isDocument, splitOptions, type FromJSONSchemaOptions } from './options.js';
import { readTypes, typesCheck } from './read-values.js';
import { Reader, type Properties } from './reader.js';
import { presumesObject, takesOnlyObjects } from './root-type.js';
import { WidenedSchema } from './widened-schema.js';

/** A rule for each top-level property, so that `pick`, `extend` and form libraries find them. */
function fieldRules(strict: Properties, converting: () => Properties): Record<string, Composed> {
  const rule = (pick: (from: Properties) => Node): Composed =>
    composed(({ options }) => (options.coerce ? coercedNode(pick(converting()), pick(strict)) : pick(strict)));
  const rules: Record<string, Composed> = Object.create(null);
  for (const key of strict.named.keys()) rules[escapeKey(key)] = rule(({ named }) => named.get(key)!);
  // A field that has a name is no additional property, even if `extend` added it.
  if (strict.others)
    rules['*'] = Object.assign(
      rule(({ others }) => others!),
      { '~others': true },
    );
  return rules;
}

/** A schema for a JSON Schema of any value. Throws a `SchemaError` for what it does not support, and never fetches. */
export function fromJSONSchema<
  const Document extends MayPassOthers,
  const Options extends FromJSONSchemaOptions = Record<never, never>,
>(document: Document, settings?: Options): Imported<Document, Options>;
/** A `Schema` for a JSON Schema. Throws a `SchemaError` for what it does not support, and never fetches. */
export function fromJSONSchema<
  const Document extends object,
  const Options extends FromJSONSchemaOptions = Record<never, never>,
>(document: Document, settings?: Options): Schema<DocumentRules<Document, Options>, { unknown: 'keep' }>;
export function fromJSONSchema(document: unknown, settings?: FromJSONSchemaOptions): unknown {
  try {
    return readDocument(document, settings ?? {});
  } catch (cause) {
    if (cause instanceof SchemaError || !/call stack|recursion/.test(`${cause}`)) throw cause;
    throw new SchemaError('The JSON Schema is nested too deeply, counting each $ref that is followed', '', { cause });
  }
}

/** The readers of one document: one has the verdict, and the other converts under `coerce`. */
interface Readers {
  reader: Reader;
  converter: Reader;
}

/** The schema for the objects that a document passes. `parts` are its root, and what that takes in whole. */
function objectSchema(parts: SchemaNode[], { reader, converter }: Readers, options: SchemaOptions): Schema {
  const [root] = parts;
  const excused = excusedKeys(root);
  const properties = reader.properties(parts, excused);
  const rules = fieldRules(
    properties,
    once(() => converter.properties(parts, excused)),
  );
  const whole = parts.flatMap((node) => (node.value === false ? reader.rule(node) : reader.wholeObject(node)));
  // Rules for indices and wildcards alone would take an array too.
  const takesArray = Object.keys(rules).length && [...properties.named.keys()].every((key) => /^\d+$/.test(key));
  const strict = merge(checking([typesCheck(['object'])]), mergeAll(whole));
  const coerced = once(() => coercedNode(converter.rule(root), strict, true));
  const schema = new Schema(rules, options);
  if (whole.length || takesArray)
    schema._effects = [(site) => ((options.coerce ?? site.options.coerce) ? coerced() : strict)];
  return schema;
}

/** The rule for a whole document, which wants a value. */
function valueRule(root: SchemaNode, { reader, converter }: Readers): Composed {
  const strict = merge(reader.rule(root), present);
  const convert = once(() => converter.rule(root));
  return composed(({ options }) => (options.coerce ? coercedNode(convert(), strict) : strict));
}

function readDocument(document: unknown, settings: FromJSONSchemaOptions): Schema {
  if (!isDocument(document)) throw new SchemaError('fromJSONSchema takes a JSON Schema as an object');
  const [reading, own] = splitOptions(settings);
  const root = openDocument(document, reading);
  const readers = { reader: new Reader(false, !!reading.direction), converter: new Reader(true, !!reading.direction) };
  readers.reader.check(root);
  const parts = withParts(root);
  const labels = { ...readLabels(root), ...own.labels };
  const description = parts.map((node) => node.get('description')).find(isString);
  const options = { ...own, unknown: own.unknown ?? 'keep', labels, description };

  const typeLists = parts.map(readTypes).filter((types) => types !== undefined);
  const takesObjects = typeLists.every((types) => types.includes('object'));
  const objects = takesObjects ? objectSchema(parts, readers, options) : undefined;
  // Read now, so that a mistake in it is not first found by a call.
  const rule = valueRule(root, readers);
  root.source.unsupported.throwIfAny();
  if (!objects) return ValueSchema.of(rule, options);
  return takesOnlyObjects(root) || presumesObject(root) ? objects : WidenedSchema.of(objects, rule);
}
