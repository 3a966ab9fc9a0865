import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile.js';
import { parseForm } from '../../src/forms.js';
import { describeField } from '../../src/inspect.js';
import Schema, { SchemaError } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema, withJSONSchema } from '../../src/json-schema.js';
import { codesOf, thrownBy } from '../support/outcomes.js';

const $schema = 'https://json-schema.org/draft/2020-12/schema';
const passing = (schema, values) => values.filter((it) => schema.isValid(it));

describe('a root of any type', () => {
  const values = [undefined, null, '', 'a', 1, [], [1], ['a'], {}, { a: 1 }, { a: 'a' }];
  const withA = { properties: { a: { type: 'integer' } }, required: ['a'] };

  test.each([
    [{ type: 'array', items: { type: 'integer' } }, [[], [1]]],
    [{ type: 'string' }, ['', 'a']],
    [{ type: 'null' }, [null]],
    [{ type: ['object', 'array'], ...withA, maxItems: 0 }, [[], { a: 1 }]],
    [{ type: 'object', nullable: true, ...withA, maxProperties: 1 }, [null, { a: 1 }]],
    [{ oneOf: [{ type: 'string' }, { type: 'object', ...withA }] }, ['', 'a', { a: 1 }]],
    [{ $ref: '#/$defs/list', $defs: { list: { type: 'array', items: { $ref: '#' } } } }, [[]]],
    [{ enum: [1, { a: 1 }] }, [1, { a: 1 }]],
    [{ minLength: 1, minItems: 1, minProperties: 1 }, [null, 'a', 1, [1], ['a'], { a: 1 }, { a: 'a' }]],
    [true, values.slice(1)],
    [false, []],
    [{ $schema, ...withA }, [null, '', 'a', 1, [], [1], ['a'], { a: 1 }]],
    [withA, [{ a: 1 }]],
    [{ allOf: [withA] }, [{ a: 1 }]],
  ])('%j', async (document, expected) => {
    const schema = fromJSONSchema(document);
    for (const door of [schema, compile(schema), schema.refine(() => true)]) {
      expect(passing(door, values)).toEqual(expected);
      expect(expected.map((it) => door.parse(it))).toEqual(expected);
    }
    expect(values.filter((it) => !withJSONSchema(schema)['~standard'].validate(it).issues)).toEqual(expected);
    expect(values.filter((it) => new Schema({ it: schema }).isValid({ it }))).toEqual(expected);
    expect(passing(fromJSONSchema(toJSONSchema(schema)), values)).toEqual(expected);
    expect(
      passing(
        schema.refine(() => false),
        values,
      ),
    ).toEqual([]);
    for (const value of values.slice(2)) {
      const verdict = await schema.validate(value, { suppressWarning: true }).then(
        () => true,
        () => false,
      );
      expect([value, verdict]).toEqual([value, schema.isValid(value)]);
    }
  });

  test('has labels, and coerces', () => {
    const list = fromJSONSchema({ type: 'array', items: { type: 'integer', title: 'Size' } }, { coerce: true });
    expect([list.parse(['1']), list.safeParse(['x']).errors[0].message]).toEqual([[1], 'Size must be a whole number']);
  });

  test('keeps its fields where it may be an object, and has none otherwise', async () => {
    const schema = fromJSONSchema({ type: ['object', 'null'], ...withA });
    expect([schema.partial().isValid({}), schema.extend({ b: 'required' }).isValid(null)]).toEqual([true, false]);
    expect([(await parseForm(schema, { a: '1' })).data, describeField(schema, 'a').type]).toEqual([
      { a: 1 },
      'integer',
    ]);
    const list = fromJSONSchema({ type: 'array' });
    for (const use of [() => list.partial(), () => list.omit(), () => list.extend({}), () => list.define({})])
      expect(use).toThrow('has no fields');
  });
});

describe('references', () => {
  const integer = { type: 'integer' };
  const definitions = { n: integer };

  test.each([
    [{ $ref: '#n', $defs: { a: { $anchor: 'n', ...integer } } }],
    [{ $ref: '#n', definitions: { enum: { $id: '#n', ...integer } }, examples: [{ $id: '#n' }] }],
    [{ $schema: 'http://json-schema.org/draft-04/schema#', $ref: '#n', definitions: { a: { id: '#n', ...integer } } }],
    [{ $id: 'https://example.com/a/root', $ref: 'n', $defs: { a: { $id: '/a/n', ...integer } } }],
    [{ $id: 'https://example.com/root#', $ref: 'https://example.com/root#/definitions/n', definitions }],
    [{ $id: 'urn:example:a', $ref: 'urn:example:a#/definitions/n', definitions }],
    [{ $ref: 'b#n', $defs: { a: { $anchor: 'n' }, b: { $id: 'b', $defs: { a: { $anchor: 'n', ...integer } } } } }],
    [{ $ref: 'common.json#/definitions/n' }, { './common.json': { definitions } }],
    [{ $ref: '../n.json' }, { '../n.json': integer, 'n.json': {} }],
    [
      { $ref: 'a/b.json' },
      { 'a/b.json': { $ref: 'c.json' }, 'a/c.json': { $ref: '#/definitions/n', definitions }, 'c.json': {} },
    ],
    [{ $ref: 'https://example.com/n' }, new Map([['https://example.com/n#', integer]])],
    [{ $ref: 'https://example.com/n' }, { 'n.json': { $id: 'https://example.com/n', ...integer } }],
    [{ $id: 'https://example.com/a/root.json', $ref: 'n.json' }, { 'n.json': integer }],
    [{ $id: 'urn:example:a', $ref: 'n.json' }, { 'n.json': integer }],
  ])('%j', (document, documents?) => {
    expect(passing(fromJSONSchema(document, { documents }), [1, 'a', {}])).toEqual([1]);
  });

  test('two files may hold each other', () => {
    const holding = (name) => ({ type: 'object', properties: { next: { $ref: name } }, required: [name] });
    const documents = { a: holding('b'), b: holding('a') };
    expect(codesOf(fromJSONSchema(documents.a, { documents }).safeParse({ b: 1, next: { a: 1, next: {} } }))).toEqual([
      'next.next.b:required',
    ]);
  });

  test.each([
    [{ $ref: 'https://example.com/n' }, {}, 'finds no document at "https://example.com/n". Nothing is fetched'],
    [{ $ref: '#n', $defs: { a: { $id: 'a', $anchor: 'n' } } }, {}, 'finds no schema at "#n"'],
    [{ $ref: 'a' }, { documents: { a: { minLength: -1 } } }, '"minLength" at a# must be'],
    [{ $ref: 'a' }, { documents: { a: { $ref: 'b' }, b: { $ref: 'a' } } }, 'leads back to itself'],
    [{ $ref: 'a' }, { documents: { a: '{}' } }, 'must be parsed JSON'],
    [{ $ref: 'a' }, { documents: { a: Promise.resolve({}) } }, 'must be parsed JSON'],
    [Promise.resolve({}), {}, 'takes a JSON Schema'],
    [{ openapi: '3.0.3', paths: {} }, { ignore: 'unknown' }, 'a part of an OpenAPI file'],
    [{ $ref: '#/body', body: { content: {} } }, { ignore: 'unknown' }, 'a part of an OpenAPI file'],
    [{}, { documents: [] }, 'Option "documents"'],
    [{}, { direction: 'in' }, 'Option "direction"'],
  ])('%j is refused', (document, options, message) => {
    expect(() => fromJSONSchema(document, options)).toThrow(SchemaError);
    expect(() => fromJSONSchema(document, options)).toThrow(message);
  });

  test('a choice in a document of over a thousand shared schemas is judged as in a small one', () => {
    const names = Array.from({ length: 1100 }, (_, index) => `n${index}`);
    const properties = Object.fromEntries(
      names.flatMap((it) => [it, `${it}b`].map((key) => [key, { $ref: `#/$defs/${it}` }])),
    );
    const $defs = { ...Object.fromEntries(names.map((it) => [it, { type: 'string' }])), wide: { properties } };
    const noList = { not: { type: 'array', items: { $ref: '#/$defs/wide' } } };
    const schema = fromJSONSchema({
      $defs,
      properties: { a: { if: noList, then: { minimum: 5 } }, b: { oneOf: [noList, integer] } },
    });
    expect(codesOf(schema.safeParse({ a: 1, b: 1 }))).toEqual(['a:min', 'b:one_of']);
  });
});

describe('what is not supported', () => {
  const properties = {
    a: { type: 'integer', format: 'unix-time', enumNames: [], minimum: 1 },
    b: { enumNames: [], format: 'time' },
  };

  test('is all in one error', () => {
    expect(thrownBy(() => fromJSONSchema({ properties, unevaluatedProperties: false })).message.split('\n')).toEqual([
      'JSON Schema keyword "unevaluatedProperties" at # is not supported',
      'JSON Schema keyword "enumNames" at #/properties/a (and 1 more) is not supported',
      'JSON Schema keyword "format" at #/properties/a is not supported with "unix-time"',
      'Name them in the option "ignore" to go without them: ["unevaluatedProperties","enumNames","format:unix-time"]',
    ]);
  });

  test("is passed over under ignore: 'unknown', and all else still holds", () => {
    expect(codesOf(fromJSONSchema({ properties }, { ignore: 'unknown' }).safeParse({ a: 0, b: 'x' }))).toEqual([
      'a:min',
      'b:format',
    ]);
  });

  test.each(['unevaluatedProperties', 'unevaluatedItems', '$dynamicRef', '$recursiveRef'])(
    '%s has to be named',
    (keyword) => {
      const document = { properties, [keyword]: false };
      expect(() => fromJSONSchema(document, { ignore: 'unknown' })).toThrow(`"${keyword}" at # is not supported`);
      expect(fromJSONSchema(document, { ignore: ['unknown', keyword] }).isValid({})).toBe(true);
    },
  );
});

describe('direction', () => {
  const $defs = {
    id: { type: 'integer', readOnly: true },
    base: { properties: { id: { $ref: '#/$defs/id' }, secret: { writeOnly: true }, name: {} } },
    all: { required: ['id', 'secret', 'name'] },
  };
  const pet = { allOf: [{ $ref: '#/$defs/base' }, { $ref: '#/$defs/all' }] };
  const missing = (document, direction, input) =>
    codesOf(fromJSONSchema({ ...document, $defs }, { direction }).safeParse(input));

  test.each([
    [undefined, ['id', 'secret', 'name']],
    ['request', ['secret', 'name']],
    ['response', ['id', 'name']],
  ])('%s requires %j', (direction, keys) => {
    expect(missing(pet, direction, {})).toEqual(keys.map((key) => `${key}:required`));
    expect(missing({ type: 'array', items: pet }, direction, [{}])).toEqual(keys.map((key) => `0.${key}:required`));
  });

  test('excuses nothing in a condition', () => {
    const hasId = { properties: { id: { readOnly: true } }, required: ['id'] };
    expect(missing({ if: hasId, else: { required: ['name'] }, type: 'object' }, 'request', {})).toEqual([
      'name:required',
    ]);
    expect(missing({ type: 'object', not: hasId }, 'request', {})).toEqual([]);
  });

  test('still checks what is sent, and excuses only where the flag is', () => {
    const document = { properties: { pet, other: { $ref: '#/$defs/all' } } };
    const rest = { secret: 1, name: 1 };
    expect(missing(document, 'request', { pet: { id: 'x', ...rest }, other: rest })).toEqual([
      'pet.id:integer',
      'other.id:required',
    ]);
  });
});

test('nullableEnums lets null pass an enum that is nullable', () => {
  const listed = { type: 'string', enum: ['a'] };
  const passed = (document, options?) => passing(fromJSONSchema(document, options), ['a', 'b', null]);
  expect(passed({ ...listed, nullable: true }, { nullableEnums: true })).toEqual(['a', null]);
  expect([passed({ ...listed, nullable: true }), passed(listed, { nullableEnums: true })]).toEqual([['a'], ['a']]);
});
