import fc from 'fast-check';
import { json, plain } from './support.js';

const one = fc.constantFrom;
const count = fc.nat(3);
const key = one('a', 'b', '0', 'a.b', '*');
const type = one('string', 'number', 'integer', 'boolean', 'null', 'array', 'object');
const some = (keywords, maxLength) =>
  fc
    .array(fc.oneof(...Object.entries(keywords).map(([name, value]) => fc.tuple(one(name), value))), { maxLength })
    .map(Object.fromEntries);

const { schema, forObjects } = fc.letrec((tie) => {
  const inner = tie('schema');
  const child = fc.oneof({ weight: 8, arbitrary: inner }, fc.constant({ $ref: '#/$defs/shared' }));
  const list = fc.array(inner, { minLength: 1, maxLength: 3 });
  const scalars = {
    type: fc.oneof(type, fc.uniqueArray(type, { minLength: 1, maxLength: 3 })),
    enum: fc.array(json, { minLength: 1, maxLength: 3 }),
    const: json,
    pattern: one('^a', '^.$', '\\d'),
    multipleOf: one(2, 0.5),
    uniqueItems: fc.boolean(),
    ...Object.fromEntries(
      'minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum minItems maxItems'
        .split(' ')
        .map((it) => [it, count]),
    ),
  };
  const objects = {
    properties: fc.dictionary(key, child, { maxKeys: 3 }),
    required: fc.uniqueArray(key, { maxLength: 2 }),
    additionalProperties: child,
    patternProperties: fc.dictionary(one('^a', 'b$'), child),
    propertyNames: inner,
    minProperties: count,
    maxProperties: count,
    dependentRequired: fc.dictionary(key, fc.uniqueArray(key, { maxLength: 2 }), { maxKeys: 1 }),
    dependentSchemas: fc.dictionary(key, inner, { maxKeys: 1 }),
    ...{ anyOf: list, oneOf: list, not: inner, if: inner, then: inner, else: inner },
  };
  // `contains` is left to the examples: beside `prefixItems`, Ajv lets it pass an empty array.
  const all = { ...scalars, ...objects, allOf: list, items: child, prefixItems: list };
  const typed = fc.tuple(type, some(all, 3)).map(([type, rest]) => ({ ...rest, type }));
  return {
    schema: fc.oneof({ maxDepth: 3 }, some(scalars, 2), fc.boolean(), some(all, 3), some(all, 3), typed),
    forObjects: some(objects, 3),
  };
});

export const documents = fc
  .tuple(
    fc.oneof(
      schema.map((a) => ({ properties: { a }, required: ['a'] })),
      forObjects,
      fc.tuple(forObjects, forObjects).map((allOf) => ({ allOf })),
    ),
    schema,
  )
  .map(([root, shared]) => ({ ...root, type: 'object', $defs: { shared } }));

export const inputs = fc
  .array(json, { minLength: 20, maxLength: 20 })
  .map((values) => [...values, ...[...plain, ...values].map((a) => ({ a }))]);
