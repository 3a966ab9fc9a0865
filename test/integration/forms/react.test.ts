// @vitest-environment jsdom
import { fireEvent, render } from '@testing-library/react';
import { Form, Input } from 'antd';
import { createElement as e, createRef } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { toAntdRules } from '../../../src/forms.js';
import { open, pause } from './harness.js';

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

  test('follows rows that come and go outside an event, and keeps the errors of setFields', async () => {
    const { form, rows, shows } = list('required|distinct', ['a', 'b', 'a']);
    await form.validateFields().catch(() => {});
    form.setFields([{ name: ['items', 1, 'sku'], errors: ['Sold out'] }]);
    rows.remove(0);
    await shows({ 'items.0.sku': 'Sold out' });
    rows.add({});
    await shows({ 'items.0.sku': 'Sold out' });
  });

  test('does not lose a submit to a check of its own', async () => {
    const { form, rows, type } = list(['required', { asyncValidator: () => pause(300) }], ['a', 'b', 'c']);
    type(1, 'x');
    await pause();
    rows.remove(0);
    await pause(100);
    await expect(form.validateFields()).resolves.toEqual({ items: [{ sku: 'x' }, { sku: 'c' }] });
  });
});
