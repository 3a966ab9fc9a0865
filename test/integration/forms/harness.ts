// One form in each real library, behind one face. A form shows the fields that `names` lists for its model.
import { cleanup, fireEvent, render } from '@testing-library/react';
import { enableAutoUnmount, mount } from '@vue/test-utils';
import { Form as AForm, FormItem as AFormItem, Input as AInput } from 'ant-design-vue';
import { Form, Input } from 'antd';
import { NForm, NFormItem, NInput } from 'naive-ui';
import { createRequire } from 'node:module';
import { createElement as e, createRef } from 'react';
import { afterEach, expect } from 'vitest';
import { h, reactive, ref } from 'vue';
import { toAntdRules, toElementRules, toNaiveRules } from '../../../src/forms.js';
import { useFormRules } from '../../../src/vue.js';

// Under Node's `import`, Element Plus cannot construct async-validator, and then reports every form as valid.
const { ElForm, ElFormItem, ElInput } = createRequire(import.meta.url)('element-plus');

// Ant Design's grid asks for it, and jsdom has none.
window.matchMedia ??= () => ({
  matches: false,
  addListener() {},
  removeListener() {},
  addEventListener() {},
  removeEventListener() {},
});
enableAutoUnmount(afterEach);
afterEach(cleanup);

export const pause = (delay = 0) => new Promise((resolve) => setTimeout(resolve, delay));
const namePath = (name) => name.split('.').map((key) => (isNaN(key) ? key : +key));
const valueAt = (model, keys) => keys.reduce((at, key) => at?.[key], model);

const vueLibraries = {
  element: {
    parts: [ElForm, ElFormItem, ElInput, 'modelValue'],
    props: (prop) => ({ prop }),
    bare: toElementRules,
    clear: (form) => form.clearValidate(),
    message: '.is-error .el-form-item__error',
    mark: '.is-required',
  },
  naive: {
    parts: [NForm, NFormItem, NInput, 'value'],
    props: (path) => ({ path }),
    bare: toNaiveRules,
    clear: (form) => form.restoreValidation(),
    message: '.n-form-item-feedback__line',
    mark: '.n-form-item-label__asterisk',
  },
  antd: {
    parts: [AForm, AFormItem, AInput, 'value'],
    props: (name, rules) => (name.includes('.') ? { name: namePath(name), rules: rules[name] } : { name }),
    bare: (rules, model, options) => toAntdRules(rules, { model, ...options }),
    clear: (form) => form.clearValidate(),
    message: '.ant-form-item-explain-error',
    mark: '.ant-form-item-required',
  },
};

function vueForm(library, isBare, { rules: given, values, names, options, label, keyOf, more, formProps }) {
  const { parts, props, bare, clear } = vueLibraries[library];
  const [Form, Item, Input, value] = parts;
  const initial = { ...values };
  const model = reactive(values);
  const form = ref();
  let bound;
  const item = (name) => {
    const keys = name.split('.');
    const [key, holder] = [keys.pop(), valueAt(model, keys)];
    const input = () => h(Input, { [value]: holder[key], [`onUpdate:${value}`]: (text) => (holder[key] = text) });
    const own = { label: label?.(name), ...props(name, bound.rules), ...more?.(name) };
    const isText = typeof (holder[key] ?? '') === 'string';
    return h('section', { id: name, key: keyOf?.(holder, key) ?? name }, h(Item, own, isText ? input : () => '…'));
  };
  // Naive UI leaves the values to the application.
  const reset = () =>
    form.value.resetFields ? form.value.resetFields() : Object.assign(model, initial) && clear(form.value);
  const { element } = mount({
    setup() {
      bound = isBare
        ? { rules: bare(given, model, options) }
        : useFormRules(given, model, { form, library, ...options });
      return () => h(Form, { ref: form, model, rules: bound.rules, ...formProps }, () => names(model).map(item));
    },
  });
  return { ...bound, root: element, model, check: () => form.value.validate(), clear: () => clear(form.value), reset };
}

function reactForm({ rules: given, values, names, options, label, dependencies }) {
  const rules = toAntdRules(given, options);
  const form = createRef();
  const item = (name) => {
    const props = { label: label?.(name), name: namePath(name), rules: rules[name] };
    if (dependencies) props.dependencies = rules[name].dependencies;
    const isText = typeof (valueAt(values, name.split('.')) ?? '') === 'string';
    return e('section', { id: name, key: name }, e(Form.Item, props, isText ? e(Input) : e(() => '…')));
  };
  const { container } = render(e(Form, { ref: form, name: 'form', initialValues: values }, names(values).map(item)));
  return { root: container, instance: form.current, check: () => form.current.validateFields() };
}

/**
 * `client` is a Vue library under `useFormRules`, the same with `bare ` before it for its plain adapter, or `react`.
 * `names` is a list, or a function of the model.
 */
export function open(client, { names, ...spec }) {
  const library = client.replace('bare ', '');
  const settings = { ...spec, names: Array.isArray(names) ? () => names : names };
  const form = client === 'react' ? reactForm(settings) : vueForm(library, client !== library, settings);
  const { message, mark } = vueLibraries[library] ?? {
    // jsdom ends no transition, so a message on its way out would stay.
    message: ['error', 'warning']
      .map((it) => `.ant-form-item-has-${it} .ant-form-item-explain-${it}:not([class*="-leave"])`)
      .join(),
    mark: '.ant-form-item-required',
  };
  const sections = () => [...form.root.querySelectorAll('section')];
  const inputOf = (name) =>
    sections()
      .find(({ id }) => id === name)
      .querySelector('input');
  const shown = () =>
    Object.fromEntries(
      sections().flatMap((it) =>
        [...it.querySelectorAll(message)].slice(0, 1).map((line) => [it.id, line.textContent]),
      ),
    );
  return {
    ...form,
    async type(values) {
      for (const [name, value] of Object.entries(values)) {
        fireEvent.input(inputOf(name), { target: { value } });
        await pause();
      }
    },
    async blur(name) {
      fireEvent.blur(inputOf(name));
      await pause();
    },
    /** Through the library's own method. */
    submit: () =>
      form.check().then(
        () => 'valid',
        () => 'invalid',
      ),
    shows: (messages) => expect.poll(shown, { timeout: 20_000 }).toEqual(messages),
    /** The libraries draw a message a little late, so to see that none comes takes a wait. */
    async keepsShowing(messages) {
      await pause(200);
      await this.shows(messages);
    },
    marked: () => sections().flatMap((it) => (it.querySelector(mark) ? it.id : [])),
  };
}

export const BOUND = ['element', 'naive', 'antd'];
export const BARE = [...BOUND.map((it) => `bare ${it}`), 'react'];
