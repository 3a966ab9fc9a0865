// In a rule string, a name that the user has defined wins over a built-in one.
import { afterEach, describe, expect, test } from 'vitest';
import { fromBeanValidation } from '../../src/bean-validation.js';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import Schema, {
  anyOf,
  defineRule,
  record,
  resetValidationConfig,
  setValidationConfig,
  tuple,
  variant,
} from '../../src/index.js';
import { describeField, lint } from '../../src/inspect.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';
import { fromLaravel } from '../../src/laravel.js';
import de from '../../src/messages/locales/de.js';
import en from '../../src/messages/locales/en.js';
import ja from '../../src/messages/locales/ja.js';
import { phone } from '../../src/phone.js';
import { aliases, ruleNames } from '../../src/rule/named/catalog.js';
import { registry } from '../../src/validator/registry.js';

const stock = { ...Schema.validators };
afterEach(() => {
  registry.rules?.clear();
  for (const type of Object.keys(Schema.validators)) delete Schema.validators[type];
  Object.assign(Schema.validators, stock);
  resetValidationConfig();
});

const builtInNames = [...ruleNames, ...aliases.keys()];
const messageKeys = Object.keys(en.rules).filter((key) => !builtInNames.includes(key));
const DESCRIPTORS_ONLY = ['required', 'string', 'number', 'integer', 'boolean', 'array', 'object', 'date'];
const replaceable = builtInNames.filter((name) => !DESCRIPTORS_ONLY.includes(name));

// No built-in rule passes this value with this argument, and none may add a type, a conversion or a message.
const MINE = '/my argument/';
const isMine = (value, args) => value?.mine === true && args[0] === MINE;

function expectOwnMeaning(name, options) {
  const schema = new Schema({ a: `${name}:${MINE}` }, { coerce: true, ...options });
  for (const each of [schema, compile(schema)]) {
    const results = [{ a: { mine: true } }, { a: '1' }, {}].map((input) => {
      const { data, errors } = each.safeParse(input);
      return data ?? errors.map(({ message }) => message);
    });
    expect(results).toEqual([{ a: { mine: true } }, ['Not mine'], {}]);
  }
}

test.each([...builtInNames, ...messageKeys])('defineRule takes the name %s, in every language', (name) => {
  defineRule(name, { test: isMine, message: 'Not mine' });
  for (const messages of [undefined, en, de, { ...ja, rules: { ...ja.rules } }]) expectOwnMeaning(name, { messages });
});

test.each(replaceable)('Schema.register takes the name %s', (name) => {
  Schema.register(name, (rule, value) => isMine(value, rule.args) || 'Not mine');
  expectOwnMeaning(name);
});

test.each(builtInNames.filter((name) => !(name in stock)))('typeValidators takes the name %s', (name) => {
  const typeValidators = { [name]: (rule, value) => isMine(value, rule.args) };
  expectOwnMeaning(name, { typeValidators, messages: { types: { [name]: 'Not mine' } } });
});

test('typeValidators adjusts an existing type for descriptors only', () => {
  setValidationConfig({ typeValidators: { url: () => true } });
  expect([{ type: 'url' }, 'url:https'].map((a) => new Schema({ a }).isValid({ a: 'ftp://a.co' }))).toEqual([
    true,
    false,
  ]);
});

test.each([null, { uuid: undefined }])('typeValidators of %o defines no name', (typeValidators) => {
  expect(new Schema({ a: 'uuid' }, { typeValidators }).safeParse({ a: 'x' }).errors[0].code).toBe('uuid');
});

test.each(DESCRIPTORS_ONLY)("replacing the descriptors' %s leaves rule strings as they were", (name) => {
  const results = () => [{}, { a: '5000' }].map((input) => new Schema({ a: `${name}|max:100` }).safeParse(input));
  const before = results();
  Schema.register(name, () => true);
  setValidationConfig({ typeValidators: { [name]: () => true } });
  expect(results()).toEqual(before);
});

test('a rule string that was used before takes the new meaning, and only where that is defined', () => {
  const passes = (options) => new Schema({ a: 'uuid' }, options).isValid({ a: 'root' });
  expect([passes(), passes({ typeValidators: { uuid: () => true } }), passes()]).toEqual([false, true, false]);
  defineRule('uuid', { test: () => true });
  expect(passes()).toBe(true);
});

test('a name for other rules may build on the rule that it replaces', () => {
  defineRule('email', 'trim|to_lower|email');
  const schema = new Schema({ a: 'required|email' });
  expect(schema.parse({ a: ' Ada@Example.com' })).toEqual({ a: 'ada@example.com' });
  expect(schema.safeParse({ a: 'ada' }).errors[0].message).toBe('a must be a valid email address');
});

describe('its message', () => {
  const messageIn = (messages) => new Schema({ a: 'password' }, { messages }).safeParse({ a: 'x' }).errors[0].message;

  test("comes from a table of the user's", () => {
    defineRule('password', { test: () => false, message: 'Own' });
    expect(messageIn({ ...de, rules: { ...de.rules, password: '%s ist zu einfach' } })).toBe('a ist zu einfach');
    setValidationConfig({ messages: { rules: { password: '%s is too common' } } });
    expect([messageIn(), messageIn(de)]).toEqual(['a is too common', 'a is too common']);
  });

  test("is never the built-in rule's", () => {
    defineRule('password', { test: () => false });
    expect([messageIn(), messageIn(de)]).toEqual(['a is not valid', de.rules.invalid.replace('%s', 'a')]);
    const schema = new Schema({ a: 'password' });
    schema.messages(de);
    expect(schema.safeParse({ a: 'x' }).errors[0].message).toBe(messageIn(de));
  });
});

test('what reads the rules does not take it for the built-in one', () => {
  for (const name of ['email', 'max']) defineRule(name, { test: () => true });
  const rules = { a: 'string|email|max:5' };
  expect(() => toJSONSchema(rules)).toThrow('"email"');
  expect(describeField(rules, 'a').attributes).toEqual(describeField({ a: 'string' }, 'a').attributes);
  expect(lint(new Schema(rules, { fieldMessages: { 'a.email': 'Mine' } }))).toEqual([]);
});

test('rules that are not written as a rule string stay the built-in ones', () => {
  const text = () => v.string().trim().min(2);
  const makers = [
    () => v.object({ a: v.email().max(5).nullable(), b: v.array(v.int().coerce()).default([1]) }),
    () => v.object({ a: v.union([text(), { type: 'number' }]), b: v.enum(['x']) }).deepPartial(),
    () => new Schema({ a: anyOf(text(), 'nullable'), b: tuple(text(), text()) }),
    () => new Schema({ a: record(text(), text()), b: variant('b', { x: {} }) }),
    () => new Schema({ a: phone('GB'), b: v.set(text()).catch(null) }).partial(),
    () => new Schema(fromBeanValidation([{ field: 'a.b', fieldType: 'String', constraints: [{ type: 'Email' }] }])),
    () => fromJSONSchema({ type: ['object', 'null'], properties: { a: { type: 'string', format: 'email' } } }),
    () => fromLaravel({ a: 'required|email', b: 'array' }),
  ];
  const values = [undefined, null, '', ' x ', 'a@b.co', 7, ['1', 'xy'], { b: 'x' }];
  const inputs = [null, ...values.map((value) => ({ a: value, b: value }))];
  const results = () => makers.map((make) => inputs.map((input) => make().safeParse(input)));
  const before = results();
  for (const name of builtInNames) defineRule(name, { test: () => expect.unreachable(name) });
  expect(results()).toEqual(before);
});
