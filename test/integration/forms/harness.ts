// One form in each real library, behind one face. A form shows the fields that `names` lists for its model.
import { cleanup, fireEvent, render } from '@testing-library/react';
import { enableAutoUnmount, mount } from '@vue/test-utils';
import * as antdVue from 'ant-design-vue';
import * as antd from 'antd';
import * as naive from 'naive-ui';
import { createRequire } from 'node:module';
import { createElement as e, createRef } from 'react';
import { afterEach, expect } from 'vitest';
import { h, ref } from 'vue';
import { toAntdRules, toElementRules, toNaiveRules } from '../../../src/forms.js';
import { useFormRules } from '../../../src/vue.js';

const require = createRequire(import.meta.url);

/** A library in its newest version, or for a client such as `oldest naive`, in the oldest that works. */
export function libraryOf(client) {
  const name = { element: 'element-plus', naive: 'naive-ui', antd: 'ant-design-vue', react: 'antd' }[kindOf(client)];
  if (client.startsWith('oldest')) return require(`${name}-oldest`);
  // Under Node's `import`, Element Plus cannot construct async-validator, and then reports every form as valid.
  return { naive, antd: antdVue, react: antd }[kindOf(client)] ?? require(name);
}

export const kindOf = (client) => client.split(' ').pop();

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
    parts: ({ ElForm, ElFormItem, ElInput }) => [ElForm, ElFormItem, ElInput, 'modelValue'],
    props: (prop) => ({ prop }),
    bare: toElementRules,
    clear: (form) => form.clearValidate(),
    message: '.is-error .el-form-item__error',
    mark: '.is-required',
  },
  naive: {
    parts: ({ NForm, NFormItem, NInput }) => [NForm, NFormItem, NInput, 'value'],
    props: (path) => ({ path }),
    bare: toNaiveRules,
    clear: (form) => form.restoreValidation(),
    message: '.n-form-item-feedback__line',
    mark: '.n-form-item-label__asterisk',
  },
  antd: {
    parts: ({ Form, FormItem, Input }) => [Form, FormItem, Input, 'value'],
    props: (name, rules) => (name.includes('.') ? { name: namePath(name), rules: rules[name] } : { name }),
    bare: (rules, model, options) => toAntdRules(rules, { model, ...options }),
    clear: (form) => form.clearValidate(),
    message: '.ant-form-item-explain-error',
    mark: '.ant-form-item-required',
  },
};

function vueForm(client, { rules: given, values, names, options, label, slot, keyOf, more, formProps, draw }) {
  const library = kindOf(client);
  const { parts, props, bare, clear } = vueLibraries[library];
  const [Form, Item, Input, value] = parts(libraryOf(client));
  const initial = { ...values };
  const record = ref(values);
  const form = ref();
  let bound;
  const item = (name) => {
    const keys = name.split('.');
    const [key, holder = {}] = [keys.pop(), valueAt(record.value, keys)];
    const input = () => h(Input, { [value]: holder[key], [`onUpdate:${value}`]: (text) => (holder[key] = text) });
    const own = { label: label?.(name), ...props(name, bound.rules), ...more?.(name) };
    const isText = typeof (holder[key] ?? '') === 'string';
    const slots = { default: isText ? input : () => '…', ...(slot && { label: () => slot(name) }) };
    return h('section', { id: name, key: keyOf?.(holder, key) ?? name }, h(Item, own, slots));
  };
  // Naive UI leaves the values to the application.
  const resetFields = () =>
    form.value.resetFields ? form.value.resetFields() : Object.assign(record.value, initial) && clear(form.value);
  const { element } = mount({
    setup() {
      bound = client.startsWith('bare')
        ? { rules: bare(given, record, options) }
        : useFormRules(given, record, { form, library, ...options });
      const items = () => (draw ? draw(item, record.value) : names(record.value).map(item));
      return () => h(Form, { ref: form, model: record.value, rules: bound.rules, ...formProps }, items);
    },
  });
  const own = { check: () => form.value.validate(), clear: () => clear(form.value), resetFields };
  return { ...bound, ...own, root: element, record, model: record.value };
}

function reactForm(client, { rules: given, values, names, options, label, dependencies }) {
  const { Form, Input } = libraryOf(client);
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
 * With `oldest ` before it, the library is in its oldest version. `names` is a list, or a function of the model.
 */
export function open(client, { names, ...spec }) {
  const library = kindOf(client);
  const settings = { ...spec, names: Array.isArray(names) ? () => names : names };
  const form = (library === 'react' ? reactForm : vueForm)(client, settings);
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
export const BOUND_IN_ALL_VERSIONS = [...BOUND, ...BOUND.map((it) => `oldest ${it}`)];
export const REACT = ['react', 'oldest react'];
export const BARE = [...BOUND.map((it) => `bare ${it}`), ...REACT];
