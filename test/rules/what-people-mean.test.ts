import { expect, it } from 'vitest';
import { fromBeanValidation } from '../../src/bean-validation.js';
import { parseForm } from '../../src/forms.js';
import Schema, { record } from '../../src/index.js';
import { codes, parse } from './table.js';

const coerced = (rule, v) => new Schema({ v: rule }, { coerce: true }).safeParse({ v });

it('does not count an unticked box as filled in', () => {
  expect(codes({ note: 'required_with:gift' }, { gift: false })).toEqual([]);
  expect(codes({ card: 'required_with:rows.*.gift' }, { rows: [{ gift: false }] })).toEqual([]);
  expect(codes({ card: 'required_with:rows.*.gift' }, { rows: [{ gift: true }] })).toEqual(['card:required_with']);
  expect(codes({ gift: 'prohibited_if:plan,free' }, { plan: 'free', gift: false })).toEqual([]);

  const one = { sms: 'boolean|required_without_all:mail,post' };
  expect(codes(one, { sms: false, mail: false, post: false })).toEqual(['sms:required_without_all']);
  expect(codes(one, { sms: false, mail: true, post: false })).toEqual([]);
});

it('takes false for an answer to required, and keeps it out of the data under prohibited', () => {
  expect(codes({ a: 'required', b: 'required_with:c' }, { a: false, b: false, c: 1 })).toEqual([]);
  expect(parse('prohibited', false).data).toEqual({});
});

it('takes the day in another field for all of its hours', () => {
  const rules = { end: 'date|before_or_equal:due' };
  expect(codes(rules, { due: '2030-01-01', end: '2030-01-01 12:00' })).toEqual([]);
  expect(codes(rules, { due: '2030-01-01 09:00', end: '2030-01-01 12:00' })).toEqual(['end:before_or_equal']);
});

it.each([
  ['email', '\u200ea@example.com ', 'a@example.com'],
  [{ type: 'email' }, 'a@example.com ', 'a@example.com'],
  ['url', ' https://example.com\u200f', 'https://example.com'],
  ['ip', '192.0.2.1 ', '192.0.2.1'],
  ['time', '１４:３０ ', '14:30'],
  ['digits:3', '１２３', '123'],
  ['string|digits_between:1,3', '۱۲۳ ', '123'],
  ['integer|digits:3', '۱۲۳', 123],
  ['tel', '\u202a＋１ ２０２ ５５５\u202c', '+1 202 555'],
  ['string', ' a ', ' a '],
])('under coerce, %j reads %j as it was meant', (rule, given, v) => {
  expect(coerced(rule, given).data).toEqual({ v });
});

it('counts a line break in a post as the form did', async () => {
  const post = new URLSearchParams({ text: 'a\r\nb\r\nc' });
  expect((await parseForm({ text: 'string|max:5' }, post)).data).toEqual({ text: 'a\nb\nc' });
});

it.each([
  ['numeric|length:4', ['1234', 1234], ['4', 4]],
  ['integer|length:4', [1234], [4]],
  ['length:2', ['ab', [1, 2], 12], [2]],
  ['alpha', ['می\u200cخواهم', 'അവന്\u200d'], ['ad\u200cmin', '\u200cمی', 'می\u200c', 'می\u200c\u200cخ']],
  ['alpha_dash', ['می\u200cخواهم-1'], ['-\u200c-']],
  ['email', [`${'a'.repeat(64)}@${'b'.repeat(63)}.co`], [`${'a'.repeat(65)}@b.co`, `a@${'b'.repeat(64)}.co`]],
  ['object', [{}, new (class A {})()], [new Date(), new Map(), Promise.resolve(), /a/]],
  ['required', [new Date()], [new Date(NaN)]],
])('%s tells its values apart', (rule, passing, failing) => {
  expect([...passing, ...failing].filter((it) => parse(rule, it).success)).toEqual(passing);
});

it.each([
  ['date|max:2030', '2040-01-01'],
  ['date|between:1,20', '2040-01-01'],
  ['date_format:Y|max:2030', '2040'],
  ['after:2020-01-01|max:2030', '2040-01-01'],
  ['max:2030', new Date()],
])('%s fails, since a date has no size', (rule, value) => {
  expect(parse(rule, value).errors[0].message).toBe('v is a date, which has no size: limit it with before or after');
});

it("checks a record's empty key", () => {
  expect(codes({ v: record('alpha', 'integer') }, { v: { '': 1 } })).toEqual(['v.:alpha']);
});

it('checks the dates in a Java list', () => {
  const rules = fromBeanValidation([{ field: 'days', fieldType: 'List<LocalDate>' }]);
  expect([['2030-01-01'], ['soon']].map((days) => codes(rules, { days }))).toEqual([[], ['days:array']]);
});
