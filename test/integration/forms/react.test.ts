// @vitest-environment jsdom
import { act as update, fireEvent, render } from '@testing-library/react';
import { Form, Input } from 'antd';
import { createElement as e, createRef, useState } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { parseForm, toAntdRules } from '../../../src/forms.js';
import de from '../../../src/messages/locales/de.js';
import { libraryOf, open, pause, REACT } from './harness.js';

describe('a dependent field stays quiet', () => {
  const account = () =>
    open('react', { rules: { p: 'string', q: 'required|same:p' }, values: { p: '', q: '' }, names: ['p', 'q'] });

  test.each([
    [
      'setFieldsValue',
      (form) => form.type({ p: 'x', q: 'x' }).then(() => form.instance.setFieldsValue({ p: '', q: '' })),
    ],
    ['resetFields', (form) => form.submit().then(() => form.instance.resetFields())],
    ['validateOnly', (form) => form.instance.validateFields({ validateOnly: true }).catch(() => {})],
  ])('after %s', async (_, act) => {
    const form = account();
    await act(form);
    await pause(50);
    await form.type({ p: 'y' });
    await form.keepsShowing({});
  });
});

test('validateOnly is no submit', async () => {
  const asyncValidator = vi.fn(async () => {});
  const form = open('react', { rules: { a: { asyncValidator } }, values: { a: 'x' }, names: ['a'] });
  await form.submit();
  await form.instance.validateFields({ validateOnly: true });
  expect(asyncValidator).toHaveBeenCalledTimes(1);
});

test("a rule that is a function of Ant Design's form is refused, and does not hang", async () => {
  const rules = { a: [({ getFieldValue }) => ({ validator: async () => getFieldValue('b') })] };
  await expect(parseForm(rules, { a: 'x' })).rejects.toThrow('give it to the item');
});

describe('a Form.List', () => {
  function list(sku, skus) {
    const rules = toAntdRules({ items: 'array', 'items.*.sku': sku });
    const form = createRef();
    const rows = {};
    const draw = (fields, operations) => {
      Object.assign(rows, operations);
      return fields.map(({ key, name }) =>
        e(Form.Item, { key, name: [name, 'sku'], rules: rules[`items.${name}.sku`] }, e(Input)),
      );
    };
    const initialValues = { items: skus.map((sku) => ({ sku })) };
    const { container } = render(
      e(Form, { ref: form, initialValues }, e(Form.List, { name: 'items', rules: rules.items }, draw)),
    );
    const errors = () =>
      Object.fromEntries(
        form.current.getFieldsError().flatMap(({ name, errors }) => errors.map((it) => [name.join('.'), it])),
      );
    const shows = async (expected) => {
      await pause(200);
      await expect.poll(errors, { timeout: 20_000 }).toEqual(expected);
    };
    const type = (index, value) => fireEvent.input(container.querySelectorAll('input')[index], { target: { value } });
    return { form: form.current, rows, shows, type };
  }

  // Once React is warm, it draws the rows later than the form's own timer fires.
  test.each(['cold', 'warm'])(
    '%s, follows rows that come and go outside an event, and keeps the errors of setFields',
    async () => {
      const { form, rows, shows } = list('required|distinct', ['a', 'b', 'a']);
      await form.validateFields().catch(() => {});
      form.setFields([{ name: ['items', 1, 'sku'], errors: ['Sold out'] }]);
      rows.remove(0);
      await shows({ 'items.0.sku': 'Sold out' });
      rows.add({});
      await shows({ 'items.0.sku': 'Sold out' });
    },
  );

  test('does not lose a submit to a check of its own', async () => {
    const { form, rows, type } = list(['required', { asyncValidator: () => pause(300) }], ['a', 'b', 'c']);
    type(1, 'x');
    await pause();
    rows.remove(0);
    await pause(100);
    await expect(form.validateFields()).resolves.toEqual({ items: [{ sku: 'x' }, { sku: 'c' }] });
  });
});

describe.each(REACT)('%s', (client) => {
  const { Form, Input } = libraryOf(client);
  const errorsOf = (form) => () => form.current.getFieldsError().flatMap(({ errors }) => errors);

  test('looks a label up in its own form, without its colon', async () => {
    const rules = toAntdRules({ name: 'required', code: 'required' });
    const form = createRef();
    const item = (name, label, rules) => e(Form.Item, { name, label, rules }, e(Input));
    render(e(Form, null, item('name', 'Search by name'), item('code', 'Search by code')));
    render(
      e(Form, { ref: form }, item('name', e('b', null, 'Name:'), rules.name), item('code', undefined, rules.code)),
    );
    await form.current.validateFields().catch(() => {});
    expect(errorsOf(form)()).toEqual(['Name is required', 'code is required']);
  });

  test('follows the language, and is not set off by rules that are new at each drawing', async () => {
    const form = createRef();
    const asked = vi.fn();
    function Page({ messages, label }) {
      const [, setCount] = useState(0);
      const asyncValidator = async () => (asked(), setCount((it) => it + 1), await pause(20), Promise.reject('Taken'));
      const rules = toAntdRules({ a: 'required', b: { asyncValidator } }, { messages });
      const items = ['a', 'b'].map((name) => e(Form.Item, { key: name, name, label, rules: rules[name] }, e(Input)));
      return e(Form, { ref: form }, items);
    }
    const { rerender } = render(e(Page, { label: 'Name' }));
    await form.current.validateFields().catch(() => {});
    rerender(e(Page, { label: 'Title' }));
    await pause(200);
    await expect.poll(errorsOf(form)).toEqual(['Title is required', 'Taken']);
    expect(asked).toHaveBeenCalledOnce();
    rerender(e(Page, { label: 'Titel', messages: de }));
    await expect.poll(errorsOf(form)).toEqual(['Titel ist ein Pflichtfeld', 'Taken']);
  });

  test.each([
    ['setFieldsValue', (form) => form.setFieldsValue({ a: 'next' })],
    ['another record with the same value', (form) => form.setFieldsValue({ id: 2, b: 'next' })],
    ['resetFields', (form) => form.resetFields()],
  ])('fails a submit that is overtaken by %s, and shows nothing', async (_, change) => {
    const rules = { a: { asyncValidator: () => pause(300) }, b: 'string' };
    const form = open(client, { rules, values: { id: 1, a: 'x', b: 'x' }, names: ['a', 'b'] });
    await form.type({ b: 'y' });
    const submitted = form.submit();
    await pause(50);
    update(() => change(form.instance));
    expect(await submitted).toBe('invalid');
    await pause(100);
    expect(form.instance.getFieldsError().flatMap(({ errors }) => errors)).toEqual([]);
  });
});
