import { hasOwn, isContainer } from '../../rule/property.js';

// Draft 2020-12 schemas as values: how they combine. `{}` takes everything, and `NOTHING` nothing.

export interface Keywords {
  type?: string[];
  enum?: unknown[];
  allOf?: Keywords[];
  anyOf?: Keywords[];
  oneOf?: Keywords[];
  not?: Keywords;
  items?: Keywords;
  pattern?: string;
  $ref?: string;
  [keyword: string]: unknown;
}

export const TYPES = ['string', 'number', 'boolean', 'object', 'array', 'null'];

export const NOTHING: Keywords = { not: {} };

/** Formats that rules and documents share. Each pattern takes out what Ajv's format accepts and we do not. */
export const formats = {
  email: { format: 'email', pattern: '^[^@]{1,64}@(?:[^.]{1,63}\\.)+[A-Za-z]{2,63}$', maxLength: 320 },
  uri: {
    format: 'uri',
    pattern: '^[^:]+:(?://(?:[^/?#@:"[\\]]*@)?[^/?#@:"[\\]]*(?::\\d*)?(?![^/?#])|(?!//))[^"[\\]]*$',
  },
} satisfies Record<string, Keywords>;

// prettier-ignore
const byKind: Record<string, string[]> = {
  string: ['minLength', 'maxLength', 'pattern', 'format', 'contentMediaType'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: [
    'items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'minItems', 'maxItems', 'uniqueItems',
    'contains', 'minContains', 'maxContains',
  ],
  object: [
    'properties', 'patternProperties', 'additionalProperties', 'unevaluatedProperties', 'minProperties',
    'maxProperties', 'required', 'propertyNames',
  ],
};

/** The kind of value that a keyword is about, if it is about one. */
export const kindOf = (keyword: string): string | undefined =>
  Object.keys(byKind).find((kind) => byKind[kind].includes(keyword));

export const isAnything = (schema: Keywords): boolean => !Object.keys(schema).length;

export const isNothing = (schema: Keywords): boolean => !!schema.not && isAnything(schema.not);

export const isSame = (left: unknown, right: unknown): boolean => JSON.stringify(left) === JSON.stringify(right);

const covers = (types: string[], type: string): boolean =>
  types.includes(type) || (type === 'integer' && types.includes('number'));

function typeOf(value: unknown): string {
  if (isContainer(value)) return Array.isArray(value) ? 'array' : 'object';
  return value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value;
}

/** Drops what cannot apply to the schema's types. */
function prune(schema: Keywords): Keywords {
  const { type } = schema;
  if (!type) return schema;
  const applies = (kind?: string): boolean =>
    !kind || type.includes(kind) || (kind === 'number' && covers(type, 'integer'));
  const pruned: Keywords = Object.fromEntries(Object.entries(schema).filter(([keyword]) => applies(kindOf(keyword))));
  if (pruned.enum) pruned.enum = pruned.enum.filter((it) => covers(type, typeOf(it)));
  if (pruned.allOf) {
    const rest = pruned.allOf.filter((it) => Object.keys(it).some((keyword) => applies(kindOf(keyword))));
    if (rest.length) pruned.allOf = rest;
    else delete pruned.allOf;
  }
  return type.length && pruned.enum?.length !== 0 ? pruned : NOTHING;
}

// These read each other, so they can only move together.
const GROUPS = [
  ['properties', 'patternProperties', 'additionalProperties'],
  ['prefixItems', 'items'],
  ['contains', 'minContains', 'maxContains'],
  ['oneOf', 'discriminator'],
];

/** The schema for what meets all of `schemas`, as flat as it can be. */
export function and(...schemas: Keywords[]): Keywords {
  const all: Keywords = {};
  const apart: Keywords[] = [];
  for (const schema of schemas) {
    if (isNothing(schema) || schema.enum?.length === 0) return NOTHING;
    const groups = GROUPS.filter((group) => group.some((keyword) => hasOwn(all, keyword))).flat();
    const clashes: Keywords = {};
    for (const [keyword, value] of Object.entries(schema)) {
      // Their type turns on the keyword, and each branch below knows its own.
      const [old, next] = [all[keyword], value] as never[];
      if (keyword === 'allOf') apart.push(...(value as Keywords[]));
      else if (groups.includes(keyword)) clashes[keyword] = value;
      else if (!hasOwn(all, keyword)) all[keyword] = value;
      else if (keyword === 'type') {
        all.type = [...new Set<string>([old, next].flat())].filter((it) => covers(old, it) && covers(next, it));
      } else if (/^(?:min|exclusiveMin)/.test(keyword)) all[keyword] = Math.max(old, next);
      else if (/^(?:max|exclusiveMax)/.test(keyword)) all[keyword] = Math.min(old, next);
      else if (!isSame(old, next)) clashes[keyword] = value;
    }
    if (!isAnything(clashes)) apart.push(clashes);
  }
  return prune(apart.length ? { ...all, allOf: apart } : all);
}

/** The schema for what meets any of `schemas`. */
export function or(...schemas: Keywords[]): Keywords {
  const anyOf = schemas.flatMap((it) =>
    isNothing(it) ? [] : it.anyOf && Object.keys(it).length < 2 ? it.anyOf : [it],
  );
  if (anyOf.some(isAnything)) return {};
  return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? NOTHING);
}

export const not = (schema: Keywords): Keywords => (isNothing(schema) ? {} : { not: schema });

export type Empty = null | '';

/** Whether one of our own schemas takes `null` or `''`. `refs` says so for each `$ref`. */
export function takes(schema: Keywords, value: Empty, refs: Map<string, Empty[]>): boolean {
  const test = (it: Keywords): boolean => takes(it, value, refs);
  const { type, allOf, anyOf, oneOf, pattern, $ref } = schema;
  return !(
    (type && !type.includes(typeOf(value))) ||
    schema.enum?.includes(value) === false ||
    (value === '' && (schema.minLength || schema.format || (pattern && !new RegExp(pattern, 'u').test('')))) ||
    allOf?.every(test) === false ||
    anyOf?.some(test) === false ||
    (oneOf && oneOf.filter(test).length !== 1) ||
    (schema.not && test(schema.not)) ||
    ($ref && !refs.get($ref)!.includes(value))
  );
}

export function withEmpty(schema: Keywords, value: Empty, refs: Map<string, Empty[]>): Keywords {
  if (value === '') return or(schema, { enum: [''] });
  const widened = { ...schema };
  if (schema.type) widened.type = [...new Set([...schema.type, 'null'])];
  if (schema.enum) widened.enum = [...new Set([...schema.enum, null])];
  return takes(widened, null, refs) ? widened : or(schema, { type: ['null'] });
}

export function withoutEmpty(schema: Keywords, value: Empty): Keywords {
  if (value === '') return and(schema, { minLength: 1 });
  return and(schema, schema.type ? { type: TYPES.filter((it) => it !== 'null') } : { not: { type: ['null'] } });
}
