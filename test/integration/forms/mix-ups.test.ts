// @vitest-environment jsdom
import { mount } from '@vue/test-utils';
import { Form, FormItem, Input } from 'ant-design-vue';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { h, reactive, ref, shallowReactive } from 'vue';
import { parseForm, toAntdRules, toElementRules, toNaiveRules } from '../../../src/forms.js';
import Schema from '../../../src/index.js';
import { useFormRules, useValidation } from '../../../src/vue.js';
import './harness.js';

const rules = { name: 'required' };

const takingRulesFirst = Object.entries({
  toElementRules,
  toNaiveRules,
  parseForm,
  useFormRules: (given, model) => useFormRules(given, model, { form: ref(), library: 'naive' }),
}).map(([name, call]) => [name, async (...args) => call(...args)]);

describe.each(takingRulesFirst)('%s refuses', (name, call) => {
  test('rules in a promise', async () => {
    await expect(call(Promise.resolve(rules), reactive({ name: '' }))).rejects.toThrow('await them');
  });

  test('a model in the place of the rules', async () => {
    await expect(call(reactive({ name: '', home: { city: null } }), rules)).rejects.toThrow(`${name}(rules, `);
    await expect(call({ name: 'string' }, new Schema(rules))).rejects.toThrow(`${name}(rules, `);
  });
});

test('useValidation refuses rules in the place of the model', () => {
  for (const model of [reactive({ name: '' }), ref({ name: '', tags: [] })]) {
    for (const given of [rules, new Schema(rules)]) {
      expect(() => useValidation(given, model)).toThrow('useValidation(model, rules)');
    }
  }
});

test('reactive rules may be blank for now, or be for a plain model', () => {
  expect(useValidation(reactive({ name: '' }), reactive({ name: '' })).valid.value).toBe(true);
  expect(useValidation({ name: '' }, reactive({})).valid.value).toBe(true);
  expect(useValidation({ name: '' }, ref(rules)).valid.value).toBe(false);
});

test.each([
  ['no model', () => toAntdRules(rules)],
  ['the model in the place of the options', (model) => toAntdRules(rules, model)],
])('Ant Design Vue fails, and says why, when its rules were made with %s', async (_, make) => {
  const [model, form] = [reactive({ name: '' }), ref()];
  const props = { ref: form, model, rules: make(model) };
  mount(() => h(Form, props, () => h(FormItem, { name: 'name' }, () => h(Input))));
  await expect(form.value.validate()).rejects.toMatchObject({
    errorFields: [{ errors: [expect.stringContaining('toAntdRules(rules, { model })')] }],
  });
});

test.each(['items.*.qty', 'items[].qty', 'items.qty', 'items.undefined.qty'])('%s names no row', async (name) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const [given, model] = [{ 'items.*.qty': 'required' }, reactive({ items: [{ qty: '' }] })];
  await expect(toNaiveRules(given, model)[name][0].validator()).rejects.toHaveLength(1);
  expect(log.mock.calls.join()).toContain('the index of a row');
  log.mockRestore();
  await expect(useValidation(model, given).validate(name)).rejects.toThrow('the index of a row');
});

test('a key of a dictionary may be anything', async () => {
  const { validate } = useValidation(reactive({ roles: { '*': 'read' } }), { 'roles.*': 'string' });
  expect((await validate('roles.*', 'roles.guest')).success).toBe(true);
});

class Person {
  constructor(readonly name: unknown) {}
}

test.each([
  ['an object', 'home.city', (value) => ({ home: { city: value } })],
  ['a row', 'rows.0.sku', (value) => ({ rows: [{ sku: value }] })],
  ['an instance of a class', 'name', (value) => new Person(value)],
  ['a reactive list', 'tags.0', (value) => reactive({ tags: [value] })],
  ['the middle of a list', 'tags.1', (value) => reactive({ tags: ['a', value, 'c'] })],
  ['the end of a list', 'tags.1', (value) => reactive({ tags: ['a', value] })],
  ['a list in a ref', 'tags.0', (value) => ({ tags: ref([value]) })],
  ['a list in a ref that Vue unwraps', 'tags.0', (value) => reactive({ tags: ref([value]) })],
  ['a shallow object', 'name', (value) => shallowReactive({ name: value })],
  ['an object in a shallow one', 'home.city', (value) => shallowReactive({ home: { city: value } })],
])('a ref in %s is read for its value', async (_, name, modelWith) => {
  const value = ref('');
  const [model, given] = [modelWith(value), { [name]: 'required' }];
  const validation = useValidation(model, given);
  const [rule] = toNaiveRules(given, model)[name];
  const verdicts = async () => [
    validation.valid.value,
    (await parseForm(given, model)).success,
    await rule.validator().then(
      () => true,
      () => false,
    ),
  ];
  expect(await verdicts()).toEqual([false, false, false]);
  value.value = 'x';
  expect(await verdicts()).toEqual([true, true, true]);
});

test('the search for refs ends in a model that holds itself', async () => {
  const model = { name: ref('Ada'), self: {} };
  model.self = model;
  expect((await parseForm(rules, model)).data).toEqual({ name: 'Ada' });
});

test('a name with a slip in it is warned of, and an item that has no rules is not', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const given = { name: 'required', 'items.*.qty': 'required' };
  const [ofElement, ofReact] = [toElementRules(given, reactive({})), toAntdRules(given)];
  for (const name of ['items.0.qty', 'items.0.note', 'note', 'items.0.qyt', 'nmae']) void ofElement[name];
  for (const name of ['items.0.qty', 'items.0', 'items.0.amount']) void ofReact[name];
  expect(warn.mock.calls.flat()).toEqual([
    'rulewright: The form has no rules for "items.0.qyt", so it passes any value. Did you mean "qty"?',
    'rulewright: The form has no rules for "nmae", so it passes any value. Did you mean "name"?',
    'rulewright: The form has no rules for "items.0.amount", so it passes any value',
  ]);
});
