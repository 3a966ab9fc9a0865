import { expect, it } from 'vitest';
import { SchemaError } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';

const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, {});
const holding = (a) => ({ properties: { a } });
const chain = Array.from({ length: 2e4 }, (_, index) => ({ $ref: `#/$defs/${index + 1}` }));

it.each([
  ['deep properties', nest(2e4, holding), 'nested too deeply'],
  ['deep items', holding(nest(2e4, (items) => ({ items }))), 'nested too deeply'],
  ['deep allOf', nest(2e4, (it) => ({ allOf: [it] })), 'nested too deeply'],
  ['a long chain of $ref', { $ref: '#/$defs/0', $defs: { ...[...chain, {}] } }, 'nested too deeply'],
  ['work that doubles at every level', holding(nest(40, (it) => ({ allOf: [it, it] }))), 'more than 100000 schemas'],
  ['a pattern that is too large', holding({ pattern: 'a'.repeat(1e5) }), 'not a JavaScript regular expression'],
  ['a key pattern that is too large', { patternProperties: { ['a'.repeat(1e5)]: {} } }, 'not a JavaScript regular'],
  ['a mistake that only coerce would come to', { const: {}, maxItems: 0.5 }, 'must be a whole number'],
])('a document with %s is refused when it is read', (_, document, message) => {
  const read = () => fromJSONSchema(document as object);
  expect(read).toThrow(SchemaError);
  expect(read).toThrow(message);
});

it('enum may hold a bigint, which JSON.stringify refuses', () => {
  const schema = fromJSONSchema(holding({ enum: [10n, '', null, [1]] }));
  expect(schema.isValid({ a: 10n })).toBe(true);
  expect(schema.safeParse({ a: 10 }).errors![0].message).toContain('10, "", null, [1]');
});

it('under coerce, leaves no gap where prefixItems refuses a null', () => {
  const schema = fromJSONSchema(holding({ prefixItems: [{ type: 'string' }, { type: 'integer' }] }), { coerce: true });
  expect(schema.safeParse({ a: [null, 1] }).errors).toMatchObject([{ field: 'a.0', code: 'required' }]);
  expect(schema.isValid({ a: ['x', null] })).toBe(false);
  expect([schema.parse({ a: [1, '2'] }), schema.parse({ a: [1] })]).toEqual([{ a: ['1', 2] }, { a: ['1'] }]);
});
