import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import Schema, { anyOf, optional, SchemaError, variant, when } from '../../src/index.js';
import { describeField } from '../../src/inspect.js';

test('describes a field, with required as the model stands', () => {
  const schema = new Schema(
    { kind: 'integer|in:1,2', 'rows.*.vat': { rule: 'required_if:kind,2|digits:9', description: 'On the invoice' } },
    { labels: { 'rows.*.vat': 'VAT of line {position}' } },
  );
  expect(describeField(schema, 'rows[1].vat', { kind: '2', rows: [{}, {}] })).toEqual({
    type: undefined,
    required: true,
    label: 'VAT of line 2',
    description: 'On the invoice',
    values: undefined,
    dependencies: ['kind'],
    attributes: { type: 'text', inputMode: 'numeric', pattern: '^\\d{9}$', required: true },
  });
  expect(describeField(schema, 'rows.0.vat', { kind: 1, rows: [{}] }).required).toBe(false);
  expect(describeField(schema, 'kind')).toMatchObject({ type: 'integer', required: false, values: [1, 2] });
  expect(describeField({ 'r.*.a': 'same:r.*.b' }, 'r.*.a').dependencies).toEqual(['r.*.b']);
  expect(() => describeField(schema, 'knd')).toThrow(SchemaError);
});

test.each([
  ['in:a,1', undefined, ['a', '1']],
  ['boolean|in:true', 'boolean', [true]],
  ['array|in:a,b', 'array', ['a', 'b']],
  [v.array(v.enum([1, 2])), 'array', [1, 2]],
  [{ type: 'enum', enum: [1, 'b'] }, undefined, [1, 'b']],
  [v.union([v.literal('a'), v.literal('b')]), 'string', ['a', 'b']],
  [anyOf('in:a', 'integer'), 'integer', undefined],
  [when({ b: 1 }, 'integer|in:3'), 'integer', [3]],
])('gives the type and the values of %j', (a, type, values) => {
  expect(describeField({ a }, 'a')).toMatchObject({ type, values });
});

test("finds a nested schema's label, and the branch of a variant", () => {
  const card = new Schema({ no: 'digits:4' }, { labels: { no: 'Number' } });
  const rules = { pay: variant('by', { card, bank: { no: 'string|min:9' } }) };
  expect(describeField(rules, 'pay.no', { pay: { by: 'card' } })).toMatchObject({
    label: 'Number',
    attributes: { pattern: '^\\d{4}$' },
  });
  expect(describeField(rules, 'pay.no', { pay: { by: 'bank' } }).attributes).toEqual({ type: 'text', minLength: 9 });
  expect(describeField(rules, 'pay.no').attributes).toEqual({ type: 'text' });
});

describe('attributes', () => {
  const text = { type: 'text' };
  test.each([
    ['required|ascii|between:2,5', { ...text, required: true, minLength: 2, maxLength: 5 }],
    ['string|max:5', { ...text, maxLength: 10 }],
    ['string|trim|between:2,5|regex:/^a$/', { ...text, minLength: 2 }],
    ['max:5', text],
    ['present|string', text],
    [
      { required: true, validator: () => true },
      { ...text, required: true },
    ],
    [
      { type: 'string', len: 2 },
      { ...text, minLength: 2, maxLength: 4 },
    ],
    [
      { type: 'email', max: 2 },
      { ...text, inputMode: 'email', maxLength: 4 },
    ],
    ['url', { type: 'url' }],
    [{ type: 'url' }, text],
    ['regex:/^[a-z]+$/', { ...text, pattern: '^[a-z]+$' }],
    ['regex:/^a|b$/', { ...text, pattern: '[\\s\\S]*(?:^a|b$)[\\s\\S]*' }],
    ['regex:/^[a-z]+$/i', text],
    ['regex:/^..$/', text],
    ['regex:/^[(]$/', text],
    ['integer|gt:0.5|lt:10', { type: 'number', min: 1, max: 9, step: 1 }],
    ['number|gt:0|max:2.5', { type: 'number', min: 0, max: 2.5, step: 'any' }],
    [optional('integer|min:1.5'), { type: 'number', min: 2, step: 1 }],
    ['integer|lte:b', { type: 'number', step: 1 }],
    ['required|integer|default:1', { type: 'number', step: 1 }],
    [when({ b: 1 }, 'integer|min:1'), text],
    [[{ rule: 'required|min:5', warningOnly: true }, 'string'], text],
    [[z.string().trim(), 'string|max:2'], text],
    ['required|boolean', { type: 'checkbox' }],
    ['accepted', { type: 'checkbox', required: true }],
    ['date|after:2030-01-01|before_or_equal:2030-02-01', { type: 'date', min: '2030-01-02', max: '2030-02-01' }],
    ['time', { type: 'time', step: 1 }],
    ['date_format:d/m/Y', text],
    ['required|file|extensions:png,.jpg|max:9', { type: 'file', accept: '.png,.jpg', required: true }],
    ['required|file:or_existing', { type: 'file' }],
    [v.array('mimetypes:image/*'), { type: 'file', accept: 'image/*', multiple: true, required: true }],
  ])('of %j', (a, attributes) => {
    expect(describeField({ a, b: 'integer' }, 'a').attributes).toEqual(attributes);
  });
});
