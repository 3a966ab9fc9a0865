import { describe, expect, it } from 'vitest';
import Schema from '../../src/index.js';
import { codes, parse } from './table.js';

// What holds across rules. What one rule means is in its family's table.

const failed = (rules, value, beside?) => (parse(rules, value, beside).errors ?? []).map(({ code }) => code);

describe('a failed type or presence rule', () => {
  it.each([
    ['min:30|in:1|integer', '25', 'integer'],
    ['min:3|email|required', ' ', 'required'],
    ['prohibited|integer|min:3', 'a', 'prohibited'],
    ['max:1|email|lowercase', 5, 'email'],
  ])('silences the rest of %s', (rules, value, code) => expect(failed(rules, value)).toEqual([code]));
});

describe('an empty value', () => {
  const texts = ['string|min:3', 'email', 'url', 'regex:/a/', 'datetime', 'min:3', 'same:k'];
  const others = [
    'integer|min:3',
    'numeric',
    'boolean',
    'date|after:now',
    'array|min:1',
    'object',
    'file',
    'in:a',
    'string|in:a',
  ];

  it.each([...texts, ...others])('meets only presence rules when absent: %s', (rules) => {
    expect(parse(rules, undefined).data).toStrictEqual({});
    expect(failed(`${rules}|required`, undefined)).toEqual(['required']);
  });

  it.each([...texts, ...others])('passes as null only under nullable: %s', (rules) => {
    expect(failed(rules, null)).toHaveLength(1);
    expect(parse(`${rules}|nullable`, null).data).toEqual({ v: null });
  });

  it.each(texts)("stays '' under %s, if blank is 'keep'", (rules) => {
    expect(new Schema({ v: rules }, { blank: 'keep' }).parse({ v: '' })).toEqual({ v: '' });
  });
  it.each(others)("is absent as '' under %s", (rules) => expect(parse(rules, '').data).toStrictEqual({}));

  it('says so when null meets no type', () => {
    expect(parse('min:3', null).errors).toMatchObject([{ code: 'nullable', message: 'v must have a value' }]);
  });
});

describe('another field', () => {
  it.each([
    ['required_if:k,true', [true, 'true', 1, 'on'], [2, 'off', false]],
    ['required_if:k,2', [2, '2', [1, 2]], ['2.0', [3], 3]],
    ['required_if:k,a,b', ['a', 'b'], ['a,b', 'c']],
  ])('is compared in its own type by %s', (rules, firing, idle) => {
    expect([...firing, ...idle].filter((k) => failed(rules, undefined, { k }).length)).toEqual(firing);
  });

  it.each([
    ['trim|to_lower', ' YES ', 'required_if:k,yes', undefined, ['v:required_if']],
    ['coerce|boolean', 'on', 'required_if:k,true', undefined, ['v:required_if']],
    ['default:a', undefined, 'required_with:k', undefined, ['v:required_with']],
    ['trim', ' a ', 'same:k', 'a', []],
    ['to_lower', 'A', 'different:k', 'a', ['v:different']],
    ['coerce|integer', '１０', 'gt:k', 11, []],
    ['coerce|date', '2024/3/5', 'after:k', '2024-03-06', []],
    [{ transform: (text) => text.trim() }, ' a ', 'same:k', 'a', []],
  ])('is read after %j, wherever it is declared', (kRules, k, vRules, v, expected) => {
    expect(codes({ k: kRules, v: vRules }, { k, v })).toEqual(expected);
    expect(codes({ v: vRules, k: kRules }, { k, v })).toEqual(expected);
    expect(codes({ 'r.*.v': vRules.replace(':k', ':r.*.k'), 'r.*.k': kRules }, { r: [{ k, v }] })).toEqual(
      expected.map((code) => `r.0.${code}`),
    );
    expect(codes({ v: vRules.replace(':k', ':deep.k'), 'deep.k': kRules }, { deep: { k }, v })).toEqual(expected);
  });
});

it.each([
  'min:20',
  'email',
  'in:a',
  'regex:/^a$/',
  'password',
  'same:k',
  'confirmed',
  'date',
  'after:now',
  'coerce|number',
  'prohibited',
])('keeps the rejected value out of the issue of %s', (rules) => {
  const { errors } = parse(rules, 'hunter2');
  expect(errors).toHaveLength(1);
  expect(JSON.stringify(errors)).not.toContain('hunter2');
});

describe('what other string-rule libraries get wrong', () => {
  it('a pipe in a pattern', () => expect(failed('regex:/^(a|b)$/', 'a')).toEqual([]));
  it('a boolean condition', () =>
    expect(failed('required_if:on,true', undefined, { on: true })).toEqual(['required_if']));
  it('a second alternative', () => expect(failed('required_if:k,a,b', undefined, { k: 'b' })).toEqual(['required_if']));
  it('an empty list', () =>
    expect(parse('array|min:1', []).errors).toMatchObject([{ message: 'v must have 1 or more items' }]));
  it('a literal date', () => expect(failed('date|after:2020-01-01', '2024-03-05')).toEqual([]));
  it('a message under a wildcard', () => {
    const schema = new Schema({ 'r.*.v': 'required' }, { fieldMessages: { 'r.*.v.required': 'Fill it in' } });
    expect(schema.safeParse({ r: [{}] }).errors).toMatchObject([{ field: 'r.0.v', message: 'Fill it in' }]);
  });
});
