// @vitest-environment jsdom
import { describe, expect, test, vi } from 'vitest';
import { parseForm } from '../../../src/forms.js';
import Schema, { defineRule, zodRule } from '../../../src/index.js';
import { z } from 'zod';
import { BARE, BOUND, open, REACT } from './harness.js';

const exe = new File(['x'], 'a.exe', { type: 'application/x-msdownload' });

let asked = [];
defineRule('free', {
  async test(name, _args, { meta }) {
    asked.push(name);
    return name !== 'admin' || meta?.self === name;
  },
  message: '{field} is taken',
});

describe.each([...BARE, ...BOUND])('%s', (client) => {
  test('shows an error below a field on that field, unless it has an item of its own', async () => {
    const rules = new Schema(
      {
        files: 'required|array',
        'files.*': 'file|mimetypes:image/*',
        'stay.*': 'date|after:2030-01-01',
        'home.city': 'required',
        'rows.*.a': 'required',
        'rows.*.b': 'required',
        'mails.*': 'email',
      },
      { labels: { files: 'Photos' } },
    );
    const values = { files: [{ raw: exe }], stay: [new Date(0)], home: { city: '' }, rows: [{ a: '' }], mails: ['x'] };
    const names = ['files', 'stay', 'home', 'home.city', 'rows', 'rows.0.a', 'mails', 'mails.0'];
    const form = open(client, { rules, values, names });
    expect(await form.submit()).toBe('invalid');
    await form.shows({
      files: 'Photos must be a picture',
      stay: 'stay #1 must be after 2030-01-01',
      'home.city': 'home.city is required',
      rows: 'b #1 is required',
      'rows.0.a': 'a #1 is required',
      'mails.0': 'mails #1 must be a valid email address',
    });
  });

  test('shows the error that a validator has for another field', async () => {
    const rules = { a: (_rule, _value, callback) => callback({ field: 'b', message: 'no' }), b: 'string' };
    const form = open(client, { rules, values: { a: '', b: '' }, names: ['a', 'b'] });
    expect(await form.submit()).toBe('invalid');
  });

  test('asks a remote check once for a burst of keys, and not while its other rules fail', async () => {
    asked = [];
    const rules = { name: 'required|min:3|free', other: 'string' };
    const form = open(client, {
      rules,
      values: { name: '', other: '' },
      names: ['name', 'other'],
      options: { debounce: 1000 },
    });
    await form.type({ name: 'a' });
    await form.shows({ name: 'name must be at least 3 characters' });
    expect(await form.submit()).toBe('invalid');
    for (const name of ['adm', 'admi', 'admin']) await form.type({ name });
    await form.shows({ name: 'name is taken' });
    await form.type({ other: 'x' });
    await form.blur('name');
    await form.keepsShowing({ name: 'name is taken' });
    expect(asked).toEqual(['admin']);
    expect(await form.submit()).toBe('invalid');
    expect(asked).toEqual(['admin', 'admin']);
  });

  test('delays neither a submit nor a rule that answers at once', async () => {
    const remote = vi.fn(async () => {});
    const rules = {
      name: [{ asyncValidator: remote }, (_rule, value) => value !== 'no' || 'Not that'],
      whole: zodRule(z.string().refine(async () => true)),
    };
    const form = open(client, {
      rules,
      values: { name: '', whole: '' },
      names: ['name', 'whole'],
      options: { debounce: 1e6 },
    });
    await form.type({ name: 'no' });
    await form.shows({ name: 'Not that' });
    await form.type({ name: 'yes', whole: 'a' });
    await form.type({ whole: 'b' });
    expect(remote).not.toHaveBeenCalled();
    expect(await form.submit()).toBe('valid');
    expect(remote).toHaveBeenCalledTimes(1);
  });

  test('shows a warning and still passes', async () => {
    const rules = {
      a: ['required', { rule: 'min:5', warningOnly: true, message: 'Weak' }],
      b: [{ required: true, level: 'warning', message: 'Better not empty' }],
    };
    const form = open(client, { rules, values: { a: '', b: '' }, names: ['a', 'b'], label: String });
    expect(form.marked()).toEqual(['a']);
    expect(await form.submit()).toBe('invalid');
    await form.type({ a: 'abc' });
    expect(await form.submit()).toBe('valid');
    await form.shows(client.endsWith('element') ? {} : { a: 'Weak', b: 'Better not empty' });
    expect(await parseForm(rules, { a: 'abc', b: '' })).toEqual({ success: true, data: { a: 'abc', b: '' } });
  });

  test('asks again after a request that failed', async () => {
    const asyncValidator = vi.fn(async () => {}).mockRejectedValueOnce(new TypeError('Offline'));
    const form = open(client, { rules: { a: ['trim', { asyncValidator }] }, values: { a: '' }, names: ['a'] });
    await form.type({ a: 'x' });
    await form.shows({ a: 'Offline' });
    await form.type({ a: 'x ' });
    await form.shows({});
  });

  test('hands meta on', async () => {
    const options = { meta: () => ({ self: 'admin' }) };
    const form = open(client, { rules: { name: 'free' }, values: { name: 'admin' }, names: ['name'], options });
    expect(await form.submit()).toBe('valid');
  });
});

describe.each([...BOUND, ...REACT])('%s, which follows its model,', (client) => {
  test('checks a dependent field again once it has been checked, and leaves the others quiet', async () => {
    defineRule('unlike', { test: (value, [other], { get }) => value !== get(other), message: 'Alike' });
    const rules = {
      a: 'string',
      again: 'same:a',
      other: 'unlike:a',
      quiet: 'required_with:a',
      'list.*': 'different:a',
    };
    const values = { a: '', again: '', other: '', quiet: '', list: ['y'] };
    const form = open(client, { rules, values, names: Object.keys(values) });
    await form.type({ again: 'x', other: 'y' });
    await form.shows({ again: 'again must match a' });
    await form.type({ a: 'x' });
    await form.keepsShowing({});
    await form.type({ a: 'y' });
    await form.keepsShowing({ again: 'again must match a', other: 'Alike' });
    await form.submit();
    await form.type({ a: 'x', quiet: 'x' });
    await form.shows({});
  });

  test('mends a repeated value from either side, and checks no other row for it', async () => {
    const seen = vi.fn(() => true);
    const rows = ['a', 'b', 'c', 'd'].map((sku) => ({ sku }));
    const rules = { 'rows.*': new Schema({ sku: ['trim|distinct', seen] }) };
    const form = open(client, { rules, values: { rows }, names: rows.map((_, index) => `rows.${index}.sku`) });
    expect(await form.submit()).toBe('valid');
    seen.mockClear();
    await form.type({ 'rows.0.sku': ' c' });
    await form.shows({
      'rows.0.sku': expect.stringContaining('duplicate'),
      'rows.2.sku': expect.stringContaining('duplicate'),
    });
    await form.type({ 'rows.2.sku': 'z' });
    await form.shows({});
    expect(new Set(seen.mock.calls.map(([rule]) => rule.fullField))).toEqual(new Set(['rows.0.sku', 'rows.2.sku']));
  });

  test('follows what a warning reads', async () => {
    const rules = { a: 'string', b: { rule: 'different:a', warningOnly: true, message: 'Alike' } };
    const form = open(client, { rules, values: { a: 'x', b: '' }, names: ['a', 'b'] });
    const warning = client === 'element' ? {} : { b: 'Alike' };
    for (const [values, shown] of [
      [{ b: 'x' }, warning],
      [{ a: 'y' }, {}],
      [{ a: 'x' }, warning],
    ]) {
      await form.type(values);
      await form.keepsShowing(shown);
    }
  });

  test("uses the items' labels where labels has none", async () => {
    const rules = new Schema({ a: 'required', b: 'same:a', c: 'required' }, { labels: { c: 'Own' } });
    const label = (name) => `Item ${name}`;
    const form = open(client, { rules, values: { a: '', b: 'x', c: '' }, names: ['a', 'b', 'c'], label });
    await form.submit();
    await form.shows({ a: 'Item a is required', b: 'Item b must match Item a', c: 'Own is required' });
  });
});
