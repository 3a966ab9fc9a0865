import { describe, expect, test } from 'vitest';
import { fromLaravel } from '../../src/laravel.js';
import { table, upload } from './table.js';

const messages = (rules, data, options?) =>
  (fromLaravel(rules, options).safeParse(data).errors ?? []).map(({ message }) => message);

test('every rule has English of its own, with no placeholder left over', () => {
  const all = table.flatMap(({ rules, failing, beside }) =>
    failing.flatMap((v) => messages({ v: rules }, { ...beside, v })),
  );
  expect(all.length).toBeGreaterThan(200);
  expect(all.filter((message) => /(?:^| ):[a-z]|%s|\{|undefined|is not valid/i.test(message))).toEqual([]);
});

test.each([
  [{ first_name: 'required', lastName: 'required' }, {}, ['first name is required', 'last name is required']],
  [{ 'line_items.*.unit_price': 'required' }, { line_items: [{}] }, ['line_items.0.unit_price is required']],
  [
    { a: 'max:1', b: 'integer|max:1', c: 'array|max:1', d: 'max:1' },
    { a: 22, b: 22, c: [1, 2], d: upload('a', '', 2000) },
    [
      'a cannot be longer than 1 character',
      'b must be at most 1',
      'c must have 1 or fewer items',
      'd must be at most 1 kilobyte',
    ],
  ],
  [
    { a: 'array:k,m', b: 'array:k' },
    { a: { z: 1 }, b: 1 },
    ['a may have no keys but k, m', 'b must be a list or an object'],
  ],
  [{ vat_id: 'required_if:is_company,true' }, { is_company: true }, ['vat id is required when is company is true']],
  [
    { end: 'after:start_date', high: 'gt:low' },
    { end: '2020-01-01', start_date: '2021-01-01', high: 1, low: 5 },
    ['end must be after start date', 'high must be greater than 5'],
  ],
])('%j', (rules, data, expected) => expect(messages(rules, data)).toEqual(expected));

describe('where a message comes from', () => {
  const [rules, data] = [{ 'rows.*.qty': 'integer|min:2' }, { rows: [{ qty: 2 }, { qty: 1 }] }];
  const lang = { min: { numeric: 'lang', string: 'wrong' } };
  test.each([
    [{ lang }, 'lang'],
    [{ lang: { 'min.numeric': 'flat' } }, 'flat'],
    [{ lang: { required: 'other' }, messages: [], attributes: [] }, 'rows.1.qty must be at least 2'],
    [{ lang: { ...lang, custom: { 'rows.*.qty': { min: 'custom' } } } }, 'custom'],
    [{ lang, messages: { min: 'rule' } }, 'rule'],
    [{ lang, messages: { min: { numeric: 'unit' } } }, 'unit'],
    [{ lang, messages: { min: 'rule', 'rows.*.qty.min': 'field' } }, 'field'],
    [{ lang, messages: { 'rows.*.qty': { min: 'nested' } } }, 'nested'],
    [{ lang, messages: { 'rows.*.qty': 'any rule' } }, 'any rule'],
    [
      {
        messages: { min: ':attribute' },
        attributes: { 'rows.*.qty': 'given' },
        lang: { attributes: { 'rows.*.qty': 'lang' } },
      },
      'given',
    ],
    [{ messages: { min: ':Attribute :ATTRIBUTE' }, lang: { 'attributes.rows.*.qty': 'état' } }, 'État ÉTAT'],
    [
      { messages: { min: ':index :position :ordinal-position :first-position :input :min个 :unknown' } },
      '1 2 2nd 2 1 2个 :unknown',
    ],
    [
      { messages: { min: ':attribute' }, attributes: { 'rows.*.qty': 'quantity of line :position' } },
      'quantity of line 2',
    ],
  ])('%j', (options, expected) => expect(messages(rules, data, options)).toEqual([expected]));
});

test('values have words of their own', () => {
  const lang = { required_if: ':other: :value', in: ':Values', values: { kind: { cc: 'credit card' } } };
  expect(messages({ card: 'required_if:kind,cc' }, { kind: 'cc' }, { lang })).toEqual(['kind: credit card']);
  expect(messages({ kind: 'in:cc,cash' }, { kind: 'x' }, { lang })).toEqual(['Credit card, Cash']);
});

test('each row of rows has its position', () => {
  const options = { messages: { required: ':position.:second-position' } };
  expect(messages({ 'a.*.b.*': 'required' }, { a: [{}, { b: [1, 1, null] }] }, options)).toEqual(['2.3']);
});

test("a user's text stays text", async () => {
  const text = ':attribute {field} {worded} %s %2$s $& :min';
  const options = { messages: { v: 'got :input' }, server: { mine: () => false } };
  for (const rules of ['integer|bail|min:1', 'mine'])
    expect(messages({ v: rules }, { v: text }, options)).toEqual([`got ${text}`]);
  expect(messages({ 'v.*': 'integer' }, { v: { ':position{field}': 'x' } })).toEqual([
    'v.:position{field} must be a whole number',
  ]);
});
