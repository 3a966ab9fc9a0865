// Each client's real form, with one text field named `email`, behind one interface:
// `{ type(text), submit(), messages() }`, where `submit` resolves to the form's verdict.
import RcForm, { Field } from '@rc-component/form';
import { act, fireEvent, render } from '@testing-library/react';
import { mount } from '@vue/test-utils';
import { Form as AForm, FormItem as AFormItem, Input as AInput } from 'ant-design-vue';
import { Form as NextForm, FormItem as NextFormItem, Input as NextInput } from 'antdv-next';
import { ElForm, ElFormItem, ElInput } from 'element-plus';
import { NForm, NFormItem, NInput } from 'naive-ui';
import { createElement, createRef } from 'react';
import { expect, onTestFinished } from 'vitest';
import { h, reactive, ref } from 'vue';

// Ant Design's grid asks for it, and jsdom has none.
window.matchMedia ??= () => ({ matches: false, addListener() {}, removeListener() {} });
globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const verdict = (validation) =>
  validation.then(
    () => 'valid',
    () => 'invalid',
  );

function vueForm({ Form, Item, Input, nameProp, valueProp, messageSelector }) {
  return (rules) => {
    const model = reactive({ email: '' });
    const form = ref();
    const input = () =>
      h(Input, { [valueProp]: model.email, [`onUpdate:${valueProp}`]: (text) => (model.email = text) });
    const item = () => h(Item, { [nameProp]: 'email' }, input);
    const wrapper = mount({ render: () => h(Form, { ref: form, model, rules: { email: rules } }, item) });
    return {
      type: (text) => wrapper.get('input').setValue(text),
      submit: () => verdict(form.value.validate()),
      messages: () => wrapper.findAll(messageSelector).map((message) => message.text()),
      unmount: () => wrapper.unmount(),
    };
  };
}

function reactForm(rules) {
  const form = createRef();
  const control = (props, { errors }) =>
    createElement(
      'div',
      null,
      createElement('input', props),
      ...errors.map((error) => createElement('p', null, error)),
    );
  const { container, unmount } = render(
    createElement(
      RcForm,
      { ref: form, initialValues: { email: '' } },
      createElement(Field, { name: 'email', rules }, control),
    ),
  );
  return {
    type: (value) => act(async () => fireEvent.change(container.querySelector('input'), { target: { value } })),
    submit: () => act(() => verdict(form.current.validateFields())),
    messages: () => [...container.querySelectorAll('p')].map((message) => message.textContent),
    unmount,
  };
}

const forms = {
  'Element Plus': vueForm({
    Form: ElForm,
    Item: ElFormItem,
    Input: ElInput,
    nameProp: 'prop',
    valueProp: 'modelValue',
    messageSelector: '.el-form-item__error',
  }),
  'Naive UI': vueForm({
    Form: NForm,
    Item: NFormItem,
    Input: NInput,
    nameProp: 'path',
    valueProp: 'value',
    messageSelector: '.n-form-item-feedback__line',
  }),
  'Ant Design Vue': vueForm({
    Form: AForm,
    Item: AFormItem,
    Input: AInput,
    nameProp: 'name',
    valueProp: 'value',
    messageSelector: '.ant-form-item-explain-error',
  }),
  'antdv-next': vueForm({
    Form: NextForm,
    Item: NextFormItem,
    Input: NextInput,
    nameProp: 'name',
    valueProp: 'value',
    messageSelector: '.ant-form-item-explain-error',
  }),
  '@rc-component/form': reactForm,
};

/** Mounts the client's form for the length of the test. */
export function open(client, rules) {
  const form = forms[client](rules);
  onTestFinished(form.unmount);
  return form;
}

/** Types `text` and submits, then expects the form to show `messages`, and to be valid only if there are none. */
export async function expectMessages(form, text, messages) {
  await form.type(text);
  expect(await form.submit()).toBe(messages.length > 0 ? 'invalid' : 'valid');
  await expect.poll(form.messages, { timeout: 5000 }).toEqual(messages);
}
