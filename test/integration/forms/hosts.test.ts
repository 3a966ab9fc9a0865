// @vitest-environment jsdom
// Form libraries that have no adapter of their own, or that call rules in another way.
import { mount } from '@vue/test-utils';
import { createRequire } from 'node:module';
import { useForm } from 'vee-validate';
import { expect, test, vi } from 'vitest';
import { h, reactive, ref } from 'vue';
import { toElementRules, toVeeValidate } from '../../../src/forms.js';
import './harness.js';

const require = createRequire(import.meta.url);

test.each([
  ['Vant', 'vant', ({ Field }, model, props) => h(Field, { name: 'mail', modelValue: model.mail, ...props })],
  ['Arco', '@arco-design/web-vue', ({ FormItem }, _, props) => h(FormItem, { field: 'mail', ...props })],
])('the rules of toElementRules hold in %s', async (host, name, item) => {
  const library = require(name);
  const [model, form] = [reactive({ mail: 'x' }), ref()];
  const rules = toElementRules({ mail: 'required|email' }, model);
  const page = mount(() => h(library.Form, { ref: form, model }, () => item(library, model, { rules: rules.mail })));
  // Vant rejects with its errors, and Arco resolves to them.
  const errors = () => form.value.validate().catch((error) => error);
  expect(await errors()).toBeTruthy();
  await expect.poll(() => page.text()).toContain('mail must be a valid email address');
  model.mail = '';
  await page.vm.$nextTick();
  expect(JSON.stringify(await errors())).toContain(host === 'Vant' ? 'mail is required' : 'mail');
  model.mail = 'ada@example.com';
  await page.vm.$nextTick();
  expect(await errors()).toBeUndefined();
});

test('with no callback, a rule of toElementRules answers with a promise', async () => {
  const model = { a: '' };
  const [{ validator }] = toElementRules({ a: 'required' }, model).a;
  await expect(validator({}, '')).rejects.toMatchObject([{ message: 'a is required' }]);
  model.a = 'x';
  await expect(validator({}, 'x')).resolves.toBeUndefined();
});

test('vee-validate shows each error on its field, and submits the whole record', async () => {
  const validationSchema = toVeeValidate({ age: 'required|integer', 'rows.*.n': 'required', note: 'string' });
  const submitted = vi.fn();
  let form;
  mount({
    setup() {
      form = useForm({ validationSchema, initialValues: { id: 7, age: 'x', rows: [{ n: '' }] } });
      for (const name of ['age', 'rows[0].n']) form.defineField(name);
      return () => null;
    },
  });
  const submit = form.handleSubmit((data) => submitted(data));
  await submit();
  expect(form.errors.value).toEqual({ age: 'age must be a whole number', 'rows[0].n': 'n #1 is required' });
  form.setValues({ age: '36', rows: [{ n: 'a' }] });
  await submit();
  expect(submitted.mock.calls).toEqual([[{ id: 7, age: 36, rows: [{ n: 'a' }] }]]);
  expect(['age', 'note', 'id'].map(validationSchema.describe)).toEqual([
    { exists: true, required: true },
    { exists: true, required: false },
    { exists: false, required: false },
  ]);
});
