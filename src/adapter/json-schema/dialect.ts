import { isNothing, kindOf, type Keywords } from './keywords.js';

/** A dialect of JSON Schema that `toJSONSchema` writes. */
export type JSONSchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

type Json = Record<string, unknown>;

export const dialects: Record<JSONSchemaTarget, { $schema?: string; definitions?: string }> = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions' },
  'openapi-3.0': {},
};

// The keywords that hold schemas: a list of them, a table by name, or one.
const HOLD_LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const HOLD_TABLES = ['properties', 'patternProperties'];
const HOLD_ONE = ['not', 'items', 'contains', 'propertyNames', 'additionalProperties'];

const mapValues = (table: unknown, map: (value: Keywords) => unknown): Json =>
  Object.fromEntries(Object.entries(table as Record<string, Keywords>).map(([key, value]) => [key, map(value)]));

/** OpenAPI 3.0 has one type to a schema, and `nullable` in place of the type `null`. */
function withOneType({ type, ...schema }: Keywords): Keywords {
  if (!type) return schema;
  const types = type.filter((it) => it !== 'null');
  const nullable = types.length < type.length ? { nullable: true } : {};
  if (types.length === 1) return { type: types, ...nullable, ...(types[0] === 'array' && { items: {} }), ...schema };
  if (!types.length)
    return { type: ['string'], ...nullable, ...schema, enum: schema.enum?.includes(null) === false ? [''] : [null] };
  const entries = Object.entries(schema);
  const about = (kind?: string): Keywords =>
    Object.fromEntries(entries.filter(([keyword]) => kindOf(keyword) === kind));
  const anyOf = types.map((it, index) => ({
    type: [it],
    ...(!index && nullable),
    ...about(it === 'integer' ? 'number' : it),
  }));
  const rest = about();
  return rest.anyOf ? { ...rest, allOf: [...(rest.allOf ?? []), { anyOf }] } : { ...rest, anyOf };
}

/** OpenAPI 3.0 has one bound to a side, and a flag that makes it exclusive. */
function flagBound(json: Json, keyword: string, exclusive: string, sign: number): void {
  const [bound, strict] = [json[keyword], json[exclusive]] as (number | undefined)[];
  if (strict === undefined) return;
  if (bound !== undefined && sign * bound > sign * strict) delete json[exclusive];
  else Object.assign(json, { [keyword]: strict, [exclusive]: true });
}

/** Whether an object's keys are left open, or are named by other schemas, as those of a variant are by its branches. */
function hasUnlistedKeys({ type, properties, anyOf, allOf, $ref }: Keywords): boolean {
  return !!type?.includes('object') && !!(!properties || anyOf || allOf || $ref);
}

/** One of our schemas as `target` spells it. The result shares nothing with the rules. */
function spell(schema: Keywords, target: JSONSchemaTarget, isPlain: boolean): Json {
  const isOpenApi = target === 'openapi-3.0';
  const inner = (it: Keywords): Json => spell(it, target, isPlain);
  const json: Json = {};
  for (const [keyword, value] of Object.entries(isOpenApi ? withOneType(schema) : schema) as [string, never][]) {
    if (HOLD_LISTS.includes(keyword)) json[keyword] = (value as Keywords[]).map(inner);
    else if (HOLD_TABLES.includes(keyword)) json[keyword] = mapValues(value, inner);
    else if (keyword === 'additionalProperties' && isNothing(value)) json[keyword] = false;
    else if (HOLD_ONE.includes(keyword)) json[keyword] = inner(value);
    else if (keyword === 'type') json.type = (value as string[]).length > 1 ? [...(value as string[])] : value[0];
    else if (keyword === '$ref') json.$ref = `#/${dialects[target].definitions}/${value}`;
    else
      json[keyword] = JSON.parse(JSON.stringify(value, (_, it) => (typeof it === 'bigint' ? `${it}` : it)) ?? 'null');
  }
  if (isOpenApi) {
    delete json.contentMediaType;
    flagBound(json, 'minimum', 'exclusiveMinimum', 1);
    flagBound(json, 'maximum', 'exclusiveMaximum', -1);
  }
  if (target !== 'draft-07') return json;
  // The AI SDK asks for this draft, and closes an object to all but its own `properties` unless it has this keyword.
  if (isPlain && hasUnlistedKeys(schema)) json.additionalProperties ??= {};
  const { prefixItems, $ref, ...rest } = json;
  if (prefixItems) Object.assign(rest, { items: prefixItems }, json.items ? { additionalItems: json.items } : {});
  // Draft 7 ignores whatever stands beside `$ref`.
  if ($ref)
    return Object.keys(rest).length ? { ...rest, allOf: [{ $ref }, ...((rest.allOf as Json[]) ?? [])] } : { $ref };
  return rest;
}

export function spellDocument(
  root: Keywords,
  definitions: Record<string, Keywords>,
  target: JSONSchemaTarget,
  isPlain: boolean,
): Json {
  const inner = (it: Keywords): Json => spell(it, target, isPlain);
  const { $schema, definitions: keyword } = dialects[target];
  const defined = Object.keys(definitions).length && { [keyword!]: mapValues(definitions, inner) };
  return { ...($schema && { $schema }), ...inner(root), ...defined };
}
