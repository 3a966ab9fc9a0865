// @vitest-environment jsdom
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { fireEvent, render } from '@testing-library/react';
import { createElement as e } from 'react';
import { useForm } from 'react-hook-form';
import { describe, expect, test, vi } from 'vitest';
import Schema, { when } from '../../../src/index.js';
import { BARE, open } from './harness.js';

const isFree = vi.fn(async (_, name) => (name === 'admin' ? Promise.reject('Name is taken') : undefined));
const schema = new Schema(
  {
    name: ['required|bail', { asyncValidator: isFree }],
    password: 'required',
    confirm: 'same:password',
    reason: when(({ password }) => (password === 'throw' ? JSON.parse('{') : password === 'weak'), 'required'),
    'items.*.qty': 'required|integer|min:1',
  },
  { labels: { name: 'Name', password: 'Password', confirm: 'Repeat', reason: 'Reason', 'items.*.qty': 'Quantity' } },
);
const names = ['name', 'password', 'confirm', 'reason', 'items.0.qty', 'items.1.qty'];
const blank = () => ({ name: '', password: '', confirm: '', reason: '', items: [{ qty: '1' }, { qty: null }] });
const drive = (client) => open(client, { rules: schema, values: blank(), names, label: String, dependencies: true });

const messageOf = (values, field) =>
  schema
    .pick('password', 'confirm', 'items')
    .safeParse({ password: 'secret', ...values })
    .errors.find((it) => it.field === field).message;
const mismatch = messageOf({ confirm: 'other' }, 'confirm');
const good = { name: 'ada', password: 'secret', confirm: 'secret', 'items.1.qty': '2' };

describe.each(BARE)('%s', (client) => {
  test('shows required, cross-field, wildcard and async errors, and then passes', async () => {
    const form = drive(client);
    expect(await form.submit()).toBe('invalid');
    await form.shows({
      name: 'Name is required',
      password: 'Password is required',
      'items.1.qty': 'Quantity is required',
    });

    await form.type({ name: 'admin', password: 'secret', confirm: 'other', 'items.1.qty': '0' });
    const tooFew = messageOf({ items: [{ qty: 0 }] }, 'items.0.qty');
    await form.shows({ name: 'Name is taken', confirm: mismatch, 'items.1.qty': tooFew });
    expect(await form.submit()).toBe('invalid');

    await form.type(good);
    expect(await form.submit()).toBe('valid');
    await form.shows({});
  });

  test('marks required fields as the model changes, and checks only the field that is typed in', async () => {
    const form = drive(client);
    expect(form.marked()).toEqual(['name', 'password', 'items.0.qty', 'items.1.qty']);
    await form.type({ name: 'ada' });
    isFree.mockClear();
    await form.type({ password: 'weak' });
    await expect.poll(form.marked).toContain('reason');
    await form.shows({});
    expect(isFree).not.toHaveBeenCalled();
  });

  test('fails when a rule throws', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const form = drive(client);
    await form.type({ ...good, password: 'throw', confirm: 'throw' });
    expect(await form.submit()).toBe('invalid');
    await form.shows({ reason: 'Reason is not valid' });
    log.mockRestore();
  });
});

test('Ant Design checks a field again when one of its dependencies changes', async () => {
  const form = drive('react');
  await form.type(good);
  await form.type({ password: 'changed' });
  await form.shows({ confirm: mismatch });
});

test("react-hook-form's Standard Schema resolver shows a nested error on its field, and submits parsed data", async () => {
  const order = new Schema({ 'address.city': 'required|trim', 'items.*.qty': 'required|coerce|integer' });
  const submitted = vi.fn();
  function Order() {
    const defaultValues = { address: { city: '' }, items: [{ qty: '1' }, { qty: '' }] };
    const { register, handleSubmit, getFieldState, formState } = useForm({
      resolver: standardSchemaResolver(order),
      defaultValues,
    });
    const field = (name) =>
      e('label', { key: name }, e('input', register(name)), getFieldState(name, formState).error?.message);
    return e(
      'form',
      { onSubmit: handleSubmit((data) => submitted(data)) },
      ['address.city', 'items.0.qty', 'items.1.qty'].map(field),
    );
  }
  const { container } = render(e(Order));
  const shown = () => [...container.querySelectorAll('label')].map((label) => label.textContent);
  fireEvent.submit(container.firstChild);
  await expect.poll(shown, { timeout: 20_000 }).toEqual(['address.city is required', '', 'items.1.qty is required']);
  expect(submitted).not.toHaveBeenCalled();

  const [city, , qty] = container.querySelectorAll('input');
  fireEvent.change(city, { target: { value: ' Oslo ' } });
  fireEvent.change(qty, { target: { value: '2' } });
  fireEvent.submit(container.firstChild);
  await expect
    .poll(() => submitted.mock.calls)
    .toEqual([[{ address: { city: 'Oslo' }, items: [{ qty: 1 }, { qty: 2 }] }]]);
});
