import { once } from '../../tree/container.js';
import type { Node } from '../../tree/node.js';
import { allOf } from './nodes.js';
import { SchemaError } from '../../validator/schema-error.js';
import { escapeKey } from '../../rule/path.js';
import { isObject } from '../../rule/type.js';
import { Schema } from '../../schema/schema.js';
import { composed } from '../../syntax/composed.js';
import type { Composed } from '../../infer/composed.js';
import type { SchemaOptions } from '../../validator/options.js';
import type { DocumentRules } from './infer.js';
import { closure, readLabels } from './labels.js';
import { SchemaNode } from './node.js';
import { readTypes, typesCheck } from './read-values.js';
import { Reader, type Properties } from './reader.js';

/** The options of `fromJSONSchema`: those of any `Schema`, and one more. */
export interface FromJSONSchemaOptions extends SchemaOptions {
  /** Keywords, and formats as `'format:iri'`, to pass over instead of checking or refusing them. */
  ignore?: readonly string[];
}

/** A rule for each top-level property, so that `pick`, `extend` and form libraries find them. */
function fieldRules(strict: Properties, converting: () => Properties): Record<string, Composed> {
  const rule = (pick: (from: Properties) => Node, applies = (_name: string): boolean => true): Composed =>
    composed(({ name, parts }, { options }) => {
      if (!applies(name)) return;
      parts.push(
        options.coerce ? { kind: 'coerced', convert: pick(converting()), strict: pick(strict) } : pick(strict),
      );
    });
  const rules: Record<string, Composed> = Object.create(null);
  for (const key of strict.named.keys()) rules[escapeKey(key)] = rule(({ named }) => named.get(key)!);
  // A wildcard is also lowered for each named field, which is no additional property, even if `extend` added it.
  if (strict.others) {
    const wildcard = rule(
      ({ others }) => others!,
      (name) => name === '*',
    );
    rules['*'] = Object.assign(wildcard, { '~others': true });
  }
  return rules;
}

/** A `Schema` for a JSON Schema of an object. Throws a `SchemaError` for what it does not support, and never fetches. */
export function fromJSONSchema<
  const Document extends object,
  const Options extends FromJSONSchemaOptions = Record<never, never>,
>(document: Document, settings?: Options): Schema<DocumentRules<Document, Options>, { unknown: 'keep' }> {
  try {
    return readDocument(document, settings ?? {}) as Schema<DocumentRules<Document, Options>, { unknown: 'keep' }>;
  } catch (cause) {
    if (cause instanceof SchemaError || !/call stack|recursion/.test(`${cause}`)) throw cause;
    throw new SchemaError('The JSON Schema is nested too deeply, counting each $ref that is followed', '', { cause });
  }
}

function readDocument(document: object, { ignore = [], ...options }: FromJSONSchemaOptions): Schema {
  if (!isObject(document)) throw new SchemaError('fromJSONSchema takes a JSON Schema as an object');
  const root = new SchemaNode(document, '#', ignore);
  const reader = new Reader(false);
  reader.check(root);
  const parts = closure([root], (node) => node.parts());
  for (const node of parts) {
    if (readTypes(node)?.includes('object') !== false) continue;
    node.fail('type', 'must be "object". Make any other schema a property of an object');
  }

  const converter = new Reader(true);
  const properties = reader.properties(parts);
  const rules = fieldRules(
    properties,
    once(() => converter.properties(parts)),
  );
  const whole = parts.flatMap((node) => (node.value === false ? reader.rule(node) : reader.wholeObject(node)));
  // Rules for indices and wildcards alone would take an array too.
  const takesArray = Object.keys(rules).length && [...properties.named.keys()].every((key) => /^\d+$/.test(key));
  // Read now, so that a mistake in it is not first found by a call under `coerce`.
  const rootRule = reader.rule(root);
  const coerced = once((): Node => {
    const convert = allOf(parts.flatMap((node) => converter.branches(node)));
    return { kind: 'coerced', convert, strict: allOf([rootRule], { givenType: typesCheck(['object']) }) };
  });
  const strict = allOf(whole, { givenType: typesCheck(['object']) });

  const labels = { ...readLabels(root), ...options.labels };
  const schema = new Schema(rules, { ...options, unknown: options.unknown ?? 'keep', labels });
  if (whole.length || takesArray)
    schema._effects = [(lowerer) => ((options.coerce ?? lowerer.options.coerce) ? coerced() : strict)];
  return schema;
}
