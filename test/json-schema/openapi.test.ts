import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import Schema, { anyOf, lazy, not, optional, variant, when } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';
import { fromLaravel } from '../../src/laravel.js';
import { ajvFor, targets } from './support.js';

const field = (a, options?) => toJSONSchema({ a }, options).properties.a;
const styles = ['exact', 'plain'];
const ways = targets.flatMap((target) => styles.map((style) => ({ target, style })));

function strictAjv(target, document) {
  const Class = target === 'draft-2020-12' ? Ajv2020 : Ajv;
  const ajv = new Class({ strict: true, allowUnionTypes: true, discriminator: target === 'openapi-3.0' });
  return addFormats.default(ajv).compile(document);
}

describe.each(ways)('a file, for $target in the $style style', (options) => {
  const isOpenApi = options.target === 'openapi-3.0';
  const bytes = (contentMediaType = 'application/octet-stream') => ({
    type: 'string',
    format: 'binary',
    ...(!isOpenApi && { contentMediaType }),
  });

  test.each([
    [v.file(), bytes()],
    [v.file().optional(), bytes()],
    ['required|file', bytes()],
    ['coerce|file', bytes()],
    [{ rule: 'file' }, bytes()],
    ['extensions:png', bytes()],
    ['mimetypes:image/png', bytes('image/png')],
    [v.file().mimetypes('image/*'), bytes()],
    [v.file().mimetypes('image/png', 'image/gif'), bytes()],
    ['file|between:1,2', { ...bytes(), minLength: 1024, maxLength: 2048 }],
    ['mimetypes:text/csv|max:0.5', { ...bytes('text/csv'), maxLength: 512 }],
    [v.file().nullable(), { ...bytes(), ...(isOpenApi ? { nullable: true } : { type: ['string', 'null'] }) }],
    [v.array(v.file()).max(3), { type: 'array', minItems: 1, maxItems: 3, items: bytes() }],
    [anyOf('file', 'integer'), { anyOf: [bytes(), { type: 'integer' }] }],
  ])('is binary text (%#)', (rule, expected) => {
    expect(['input', 'output'].map((io) => field(rule, { ...options, io }))).toEqual([expected, expected]);
    expect(() => strictAjv(options.target, toJSONSchema({ a: rule }, options))).not.toThrow();
  });

  test('is read back as a file', () => {
    const schema = v.object({ a: v.file().mimetypes('text/csv').max(1), b: v.array(v.file()).optional() });
    const read = fromJSONSchema(toJSONSchema(schema, options));
    const [a, large] = [1024, 1025].map((size) => new File(['x'.repeat(size)], 'a.csv', { type: 'text/csv' }));
    const inputs = [{ a }, { a, b: [large] }, { a: large }, { a, b: [1] }, {}];
    for (const it of [schema, read])
      expect(inputs.map((input) => it.isValid(input))).toEqual([true, true, false, false, false]);
  });

  test('may be one that the server has', () => {
    const accepts = ajvFor(toJSONSchema(v.file('or_existing').max(1), options), options.target);
    expect(['bytes', { url: '/a.png' }, {}, 1].map((it) => accepts(it))).toEqual([true, true, false, false]);
  });

  test("may be Laravel's", () => {
    const rules = fromLaravel({ a: 'required|image|max:9', b: 'list', 'b.*': 'file' });
    const { properties } = toJSONSchema(rules, { ...options, unsupported: 'omit' });
    expect(properties).toEqual({ a: bytes(), b: { type: 'array', items: bytes() } });
  });
});

test('text is no file, so a file has no negation', () => {
  expect(() => field(not('file'))).toThrow('Rule "file"');
});

describe.each(ways)('a Date, for $target in the $style style', (options) => {
  const output = { ...options, io: 'output' };
  const instant = { type: 'string', format: 'date-time' };

  test.each([
    [v.date().coerce(), instant],
    [
      v
        .date()
        .coerce()
        .default(() => new Date()),
      instant,
    ],
    ['coerce|date|date_format:Y-m-d', instant],
    [['coerce', { type: 'date', required: true }], instant],
    [v.array(v.date().coerce()), { type: 'array', minItems: 1, items: instant }],
  ])('is a date-time in the output (%#)', (rule, expected) => expect(field(rule, output)).toEqual(expected));

  test('may be a day in the input', () => {
    const schema = new Schema({ a: 'nullable|date' }, { coerce: true });
    const [takes, gives] = [options, output].map((it) => ajvFor(toJSONSchema(schema, it), options.target));
    const inputs = [{ a: '2030-12-31' }, { a: '2030-12-31T10:00:00+02:00' }, { a: null }];
    expect(inputs.map((it) => [takes(it), gives(it)])).toEqual([
      [true, false],
      [true, true],
      [true, true],
    ]);
    expect(inputs.filter((it) => !gives(JSON.parse(JSON.stringify(schema.parse(it)))))).toEqual([]);
  });
});

describe('a variant', () => {
  const shape = variant('kind', { dot: {}, circle: v.object({ r: v.number() }) });
  const openApi = { target: 'openapi-3.0' };

  test('has a discriminator for OpenAPI', () => {
    const kind = (name) => ({ enum: [name] });
    expect(field(shape, openApi)).toEqual({
      type: 'object',
      discriminator: { propertyName: 'kind' },
      oneOf: [
        { type: 'object', properties: { kind: kind('dot') }, required: ['kind'] },
        { type: 'object', properties: { kind: kind('circle'), r: { type: 'number' } }, required: ['kind', 'r'] },
      ],
    });
  });

  const [dot, circle, bad] = [{ kind: 'dot' }, { kind: 'circle', r: 1 }, { kind: 'circle' }];
  const sized = variant('size', { s: {}, l: { n: 'required|integer' } });
  const conditional = { n: 'integer', r: when({ 'a.n': 1 }, 'required|number') };

  describe.each(ways)('has the same verdicts for $target in the $style style', (options) => {
    test.each([
      ['alone', 1, shape, [dot, circle], [bad, { kind: 'x' }, {}, null, 1, []]],
      ['optional', 1, optional(shape), [dot, undefined], [bad, null]],
      ['nullable', 1, ['nullable', shape], [dot, null], [bad, 1]],
      ['in a list', 1, v.array(shape), [[dot, circle]], [[dot, bad], [1]]],
      ['in a union', 1, anyOf(shape, 'integer'), [dot, 1], [bad, 'x']],
      [
        'nested',
        2,
        variant('is', { a: { shape }, b: {} }),
        [{ is: 'a', shape: dot }, { is: 'b' }],
        [{ is: 'a', shape: bad }],
      ],
      [
        'beside another',
        3,
        [shape, sized],
        [{ ...dot, size: 's' }],
        [dot, { ...dot, size: 'l' }, { ...bad, size: 's' }],
      ],
      ['with a rule for its key', 1, variant('kind', { dot: { kind: 'required|string|in:dot' } }), [dot], [circle]],
      ['named by numbers', 0, variant('kind', { 1: {}, a: {} }), [{ kind: 1 }, { kind: '1' }], [{ kind: 2 }]],
    ])('%s', (_, discriminators, a, valid, invalid) => {
      const schema = new Schema({ a });
      const document = toJSONSchema(schema, options);
      const count = JSON.stringify(document).split('"discriminator"').length - 1;
      expect(count).toBe(options.target === 'openapi-3.0' ? discriminators : 0);
      const read = fromJSONSchema(document);
      const judges = [
        (it) => schema.isValid(it),
        (it) => read.isValid(it),
        ajvFor(document, options.target),
        strictAjv(options.target, document),
      ];
      for (const passes of judges) expect([...valid, ...invalid].filter((it) => passes({ a: it }))).toEqual(valid);
    });
  });

  test('keeps its discriminator with a condition in a branch, and where recursion is left out', () => {
    const tree = variant('kind', { dot: conditional, group: { of: optional(lazy(() => tree)) } });
    const document = toJSONSchema({ a: tree }, { ...openApi, style: 'plain' });
    expect(document.properties.a.discriminator).toEqual({ propertyName: 'kind' });
    const accepts = ajvFor(document, 'openapi-3.0', { discriminator: true });
    const inputs = [{ kind: 'group', of: dot }, { ...dot, n: 1, r: 1 }, { ...dot, n: 'x' }, circle];
    expect(inputs.map((a) => accepts({ a }))).toEqual([true, true, false, false]);
  });
});
