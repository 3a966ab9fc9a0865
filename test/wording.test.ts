import { describe, expect, test } from 'vitest';
import { v } from '../src/builder.js';
import Schema, { anyOf, defineRule, not, variant } from '../src/index.js';
import { fromJSONSchema } from '../src/json-schema.js';
import de from '../src/messages/locales/de.js';
import es from '../src/messages/locales/es.js';
import fr from '../src/messages/locales/fr.js';
import it from '../src/messages/locales/it.js';
import ptBR from '../src/messages/locales/pt-BR.js';
import { messagesOf } from './support/outcomes.js';

const said = (rules, input, options?) => new Schema(rules, options).safeParse(input).errors.map((it) => it.message);

describe('named placeholders', () => {
  const template = '{field}: {min} to {max}';
  const labels = { a: 'Age' };
  test.each([
    ['a table', { a: 'integer|between:1,5' }, { messages: { number: { range: template } } }],
    [
      'a table, for a descriptor',
      { a: { type: 'number', min: 1, max: 5 } },
      { messages: { number: { range: template } } },
    ],
    ['fieldMessages', { a: 'integer|between:1,5' }, { fieldMessages: { 'a.between': template } }],
    ['a rule', { a: { rule: 'integer|between:1,5', message: template } }, {}],
    ['a rule with keys beside it', { a: { rule: 'integer', min: 1, max: 5, message: template } }, {}],
  ])('work in %s', (_, rules, options) => {
    expect(said(rules, { a: 9 }, { labels, ...options })).toEqual(['Age: 1 to 5']);
  });

  test('work in defineRule, not, and refine', () => {
    defineRule('divides', { test: () => false, message: '{field} must divide {args}, so %2$s' });
    expect(said({ a: 'divides:6,9' }, { a: 4 }, { labels })).toEqual(['Age must divide 6, 9, so 6']);
    expect(said({ a: { rule: 'divides:6', message: '{field} {args}' } }, { a: 4 }, { labels })).toEqual(['Age 6']);
    expect(said({ a: not('integer', '{field}!') }, { a: 4 }, { labels })).toEqual(['Age!']);
    const refined = new Schema({ a: [] }, { labels }).refine(() => false, { path: 'a', message: '{field}!' });
    expect(refined.safeParse({}).errors[0].message).toBe('Age!');
  });

  test.each([
    ['same:b', '{other}', 'Bee'],
    ['string|lte:b', '{other}', 'Bee'],
    ['prohibited_if:b,1,2', '{other} {values}', 'Bee One, 2'],
    ['date_format:d/m/Y', '{formats} {example}', 'd/m/Y 31/12/2030'],
    ['after:today', '{date}', 'today'],
  ])('show what a reader knows for %s', (rule, message, expected) => {
    const options = { labels: { b: 'Bee' }, valueLabels: { b: { 1: 'One' } } };
    expect(said({ a: { rule, message } }, { a: 'xyz', b: '1' }, options)).toEqual([expected]);
  });

  test("leave alone ${…}, unknown names and users' text", () => {
    const text = '${field} ${min} {nope} {constructor} { min } {min}';
    const kept = '${field} ${min} {nope} {constructor} { min } 2';
    expect(said({ a: 'min:2' }, { a: 'x' }, { fieldMessages: { 'a.min': text } })).toEqual([kept]);
    expect(said({ a: { rule: 'min:2', message: `${text} %s %%` } }, { a: 'x' })).toEqual([`${kept} %s %%`]);

    const options = { labels: { a: '{values} 5%s $&' }, fieldMessages: { 'a.in': '{field} | %s | {values} | %s' } };
    expect(said({ a: 'in:{field},%d' }, { a: 'x' }, options)).toEqual([
      '{values} 5%s $& | {values} 5%s $& | {field}, %d | {field}, %d',
    ]);
    expect(said({ a: { required: true, message: '{field}' }, b: () => '{field}' }, {})).toEqual(['{field}', '{field}']);
  });
});

test('a label holds the number of the innermost row', () => {
  const rules = { 'orders.*.lines.*.qty': 'lte:orders.*.most', top: 'required' };
  const labels = { 'orders.*.lines.*.qty': 'Line {position}', 'orders.*.most': 'limit {position}', top: '{position}' };
  expect(said(rules, { orders: [{ most: 1, lines: [{ qty: 1 }, { qty: 2 }] }] }, { labels })).toEqual([
    'Line 2 must be at most limit 1',
    '{position} is required',
  ]);
});

describe('valueLabels', () => {
  const valueLabels = { kind: { 1: 'Person', 2: 'Company' }, 'rows.*.paid': { true: 'ticked' }, tags: { a: 'Art' } };
  test.each([
    [{ kind: 'integer|in:1,2,3' }, { kind: 4 }, 'kind must be one of Person, Company, 3'],
    [{ kind: 'not_in:2' }, { kind: 2 }, 'kind must not be one of Company'],
    [{ kind: { type: 'enum', enum: [1, 2] } }, { kind: 4 }, 'kind must be one of Person, Company'],
    [{ vat: 'required_if:kind,1,2' }, { kind: 2 }, 'vat is required when kind is Company'],
    [{ vat: 'required_unless:kind,1' }, { kind: 2 }, 'vat is required unless kind is Person'],
    [
      { 'rows.*.on': 'required_if:rows.*.paid,true' },
      { rows: [{ paid: true }] },
      'rows.0.on is required when rows.0.paid is ticked',
    ],
    [{ 'tags.*': 'in:a,constructor' }, { tags: ['x'] }, 'tags.0 must be one of Art, constructor'],
    [{ kind: anyOf('in:1', 'in:2') }, { kind: 4 }, 'kind must be one of Person, Company'],
  ])('word the values of %j', (rules, input, message) => {
    expect(said(rules, input, { valueLabels })).toEqual([message]);
  });

  test('hold in a nested schema, a variant and after extend, and leave params as they are', () => {
    const inner = new Schema({ kind: 'in:2' }, { valueLabels });
    expect(new Schema({ at: inner }).safeParse({ at: { kind: 1 } }).errors).toMatchObject([
      { message: 'at.kind must be one of Company', params: { values: ['2'] } },
    ]);
    expect(new Schema({}).extend(inner).safeParse({ kind: 1 }).errors[0].message).toBe('kind must be one of Company');
    const options = { valueLabels: { 'pay.by': { card: 'Card' } } };
    expect(said({ pay: variant('by', { card: {} }) }, { pay: { by: 'x' } }, options)).toEqual([
      'pay.by must be one of Card',
    ]);
  });
});

describe('plurals', () => {
  const cases = (count) => [
    [`string|max:${count}`, 'abc'],
    [`string|size:${count}`, 'abc'],
    [`string|between:0,${count}`, 'abc'],
    [`string|lt:${count}`, 'abc'],
    [`string|gt:${count}`, 'a'],
    [`array|between:0,${count}`, [1, 2, 3]],
    [`array|lt:${count}`, [1, 2, 3]],
    [`digits:${count}`, '123'],
    [`digits_between:0,${count}`, '123'],
    [`decimal:${count}`, '1.234'],
    [`decimal:0,${count}`, '1.234'],
    [`password:${count}`, 'a'],
  ];
  const all = (count, messages) => cases(count).flatMap(([a, value]) => said({ a }, { a: value }, { messages }));

  test.each([
    ['en', undefined, /\d (?:characters|items|digits|decimal places)/, 12],
    ['de', de, /\d (?:Einträge|Ziffern)/, 3],
    ['es', es, /\d (?:caracteres|elementos|dígitos)/, 9],
    ['fr', fr, /\d (?:caractères|éléments|chiffres)/, 9],
    ['it', it, /\d (?:caratteri|elementi|cifre)/, 9],
    ['pt-BR', { ...ptBR }, /\d (?:caracteres|itens|dígitos)/, 9],
  ])('agree with the count in %s', (_, messages, plural, count) => {
    expect(all(1, messages).filter((message) => plural.test(message))).toEqual([]);
    expect(all(2, messages).filter((message) => plural.test(message))).toHaveLength(count);
  });

  test("go by each language's own rules", () => {
    expect(said({ a: 'string|max:0' }, { a: 'x' }, { messages: fr })).toEqual([
      'Le champ a ne doit pas dépasser 0 caractère',
    ]);
    expect(said({ a: 'string|max:0' }, { a: 'x' })).toEqual(['a cannot be longer than 0 characters']);
  });

  test("leave a descriptor's message and a user's template as they are", async () => {
    expect(await messagesOf(new Schema({ a: { max: 1 } }), { a: 'xy' })).toEqual([
      'a cannot be longer than 1 characters',
    ]);
    const messages = { ...es, string: { ...es.string, max: 'máximo %2$s caracteres' } };
    expect(said({ a: 'max:1' }, { a: 'xy' }, { messages })).toEqual(['máximo 1 caracteres']);
  });
});

test.each([
  ['anyOf', new Schema({ a: anyOf('in:x', 'in:1,x') }), ['x', '1']],
  ['v.union', v.object({ a: v.union([v.literal('x'), v.literal(1)]) }), ['x', 1]],
  ['descriptors', new Schema({ a: anyOf({ type: 'enum', enum: ['x'] }, { type: 'enum', enum: [1] }) }), ['x', 1]],
  [
    'a document',
    fromJSONSchema({ type: 'object', properties: { a: { oneOf: [{ const: 'x' }, { const: 1 }] } } }),
    ['x', 1],
  ],
])('a union of literals lists them all: %s', (_, schema, values) => {
  for (const a of ['y', 2, true]) {
    expect(schema.safeParse({ a }).errors).toMatchObject([
      { code: 'in', message: 'a must be one of x, 1', params: { values } },
    ]);
  }
});

test('a union keeps a message of its own, and what is not about the list', () => {
  expect(said({ a: anyOf({ rule: 'in:x', message: 'own' }, 'in:y') }, { a: 'z' })).toEqual(['own']);
  expect(said({ a: v.union([v.literal('x'), v.literal(1)]) }, {})).toEqual(['a is required']);
});

test('a long list is cut short, but not in params, nor for a descriptor under validate', async () => {
  const values = Array.from({ length: 30 }, (_, index) => `v${index}`);
  const short = `a must be one of ${values.slice(0, 12).join(', ')}, …`;
  expect(new Schema({ a: `in:${values}` }).safeParse({ a: 'x' }).errors).toMatchObject([
    { message: short, params: { values } },
  ]);
  const described = new Schema({ a: { type: 'enum', enum: values } });
  expect(described.safeParse({ a: 'x' }).errors[0].message).toBe(short);
  expect(await messagesOf(described, { a: 'x' })).toEqual([`a must be one of ${values.join(', ')}`]);
});

test.each([
  ['requird', 'required'],
  ['emial', 'email'],
  ['requiredIf', 'required_if'],
  ['interger', 'integer'],
  ['integ', 'integer'],
  ...['x', 'phone'].map((name) => [name, undefined]),
])('for the unknown rule %s, the suggestion is %s', (name, near) => {
  const ending = near ? `is unknown\\. Did you mean "${near}"\\?` : 'is unknown';
  expect(() => new Schema({ a: name })).toThrow(new RegExp(`${ending}$`));
});

test('words a repeated failure by the tables, the label and the fault as they are now', () => {
  const schema = new Schema({ 'rows.*': 'min:2' });
  const messagesFor = (options?) => schema.safeParse({ rows: ['a', 1, 'b'] }, options).errors.map((it) => it.message);
  const first = messagesFor();
  expect(first).toEqual([
    'rows.0 must be at least 2 characters',
    'rows.1 cannot be less than 2',
    'rows.2 must be at least 2 characters',
  ]);
  expect(messagesFor({ messages: { string: { min: '%s, %1$s!' } } })[2]).toBe('rows.2, rows.2!');
  expect(messagesFor()).toEqual(first);
});

test('keeps no wording that another table or another label would change', () => {
  const schema = new Schema({ a: 'string|max:1' });
  const messageIn = (messages) => schema.safeParse({ a: 'ab' }, { messages }).errors[0].message;
  expect(messageIn({ string: { max: fr.string.max } })).toMatch(/1 caractères/);
  expect(messageIn(fr)).toMatch(/1 caractère\b(?!s)/);
  const quoting = new Schema({ a: 'string|max:2' }, { messages: { string: { max: '%s %1$j' } } });
  expect([1, 2].map(() => quoting.safeParse({ a: 'abc' }).errors[0].message)).toEqual(['a "a"', 'a "a"']);
});
