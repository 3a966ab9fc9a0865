// @vitest-environment jsdom
import { describe, expect, test, vi } from 'vitest';
import { nextTick, reactive, ref } from 'vue';
import Schema, { SchemaError, when } from '../../../src/index.js';
import de from '../../../src/messages/locales/de.js';
import { useFormRules } from '../../../src/vue.js';
import { BOUND_IN_ALL_VERSIONS, kindOf, open, pause } from './harness.js';

const rowNames = ({ rows }) => rows.map((_, index) => `rows.${index}.sku`);

describe.each(BOUND_IN_ALL_VERSIONS)('%s', (client) => {
  const library = kindOf(client);

  test('validate shows the errors, asks each function once, and gives the parsed data', async () => {
    const [remote, local] = [vi.fn(async () => {}), vi.fn(() => true)];
    const rules = { age: ['required|integer', { asyncValidator: remote }, local] };
    const form = open(client, { rules, values: { age: '' }, names: ['age'], options: { debounce: 1e6 } });
    expect((await form.validate()).errors).toMatchObject([{ code: 'required', field: 'age' }]);
    await form.shows({ age: 'age is required' });
    await form.type({ age: '36' });
    local.mockClear();
    expect(await form.validate()).toEqual({ success: true, data: { age: 36 } });
    await form.shows({});
    expect([remote.mock.calls.length, local.mock.calls.length]).toEqual([1, 1]);
  });

  test('validate fails for a field with no item, and shows the error of a list on its first row', async () => {
    const rules = { hidden: 'required', rows: 'array|min:2', 'rows.*.sku': 'string' };
    const form = open(client, { rules, values: { rows: [{ sku: '' }] }, names: rowNames });
    expect((await form.validate()).errors.map(({ field }) => field)).toEqual(['hidden', 'rows']);
    await form.shows({ 'rows.0.sku': 'rows must have 2 or more items' });
    form.model.rows.push({ sku: '' });
    await form.shows({});
  });

  test("validate fails for an item's own rule", async () => {
    const more = () => ({ [library === 'naive' ? 'rule' : 'rules']: [{ required: true, message: 'Own' }] });
    const form = open(client, { rules: { a: 'string' }, values: { a: '' }, names: ['a'], more });
    expect((await form.validate()).errors).toMatchObject([{ field: 'a', message: 'Own' }]);
  });

  test('a field takes over the errors of an item that has gone', async () => {
    const names = ({ isOpen }) => (isOpen ? ['home', 'home.city'] : ['home']);
    const form = open(client, {
      rules: { 'home.city': 'required' },
      values: { isOpen: true, home: { city: '' } },
      names,
    });
    await form.submit();
    form.model.isOpen = false;
    await nextTick();
    expect(await form.submit()).toBe('invalid');
    await form.shows({ home: 'home.city is required' });
  });

  test('setErrors shows a reply until the field is edited or submitted', async () => {
    const values = { a: 'x', b: 'x', c: 'x', free: 'x', tags: ['x'] };
    const form = open(client, {
      rules: { a: 'string', b: 'same:c', 'tags.*': 'string' },
      values,
      names: Object.keys(values),
    });
    const errors = { a: ['A'], b: ['B'], free: ['F'], 'tags.0': ['T'], body: ['Lost'] };
    expect(form.setErrors({ message: 'A', errors })).toEqual([{ field: 'body', message: 'Lost' }]);
    await form.shows({ a: 'A', b: 'B', free: 'F', tags: 'T' });
    await form.blur('free');
    await form.type({ a: 'y', c: 'y' });
    await form.shows({ b: 'b must match c', free: 'F', tags: 'T' });
    form.setErrors([{ field: 'free', message: 'G' }]);
    await form.type({ c: 'x' });
    await form.shows({ free: 'G' });
    expect(await form.submit()).toBe('valid');
    await form.shows({});
  });

  describe.each([
    ['by position', undefined],
    ['by row', (row) => row.id],
  ])('with items keyed %s', (_, keyOf) => {
    test('errors follow their row when one above is removed', async () => {
      const rows = ['a', 'b', 'c', 'd', 'e'].map((sku, id) => ({ id: `row ${id}`, sku }));
      const form = open(client, {
        rules: { 'rows.*.sku': 'required|distinct' },
        values: { rows },
        names: rowNames,
        keyOf,
      });
      form.setErrors({ 'rows.0.sku': ['Gone'], 'rows.2.sku': ['Sold out'] });
      await form.type({ 'rows.4.sku': 'b' });
      await form.shows({
        'rows.0.sku': 'Gone',
        'rows.2.sku': 'Sold out',
        'rows.4.sku': 'sku #5 has a duplicate value',
      });
      form.model.rows.splice(0, 1);
      // Element checks an input whose value changes, as that of an item which stays in place does.
      const kept = library === 'element' && !keyOf && { 'rows.0.sku': 'sku #1 has a duplicate value' };
      await form.keepsShowing({ 'rows.1.sku': 'Sold out', 'rows.3.sku': 'sku #4 has a duplicate value', ...kept });
      // Copies have no identity to go by.
      form.model.rows = form.model.rows.slice(1).map((row) => ({ ...row }));
      await form.keepsShowing({ 'rows.0.sku': 'Sold out' });
    });
  });

  test.each([0, 50])('stays quiet once the form has been reset, where drawing takes %i ms', async (drawing) => {
    const rules = { a: 'string', b: 'required_without:a', tags: 'required|array', c: 'required|min:2' };
    const blank = () => ({ a: '', b: '', tags: [], c: '' });
    const form = open(client, { rules, values: { a: 'x', b: '', tags: ['x'], c: 'x' }, names: Object.keys(rules) });
    await form.validate();
    await form.shows({ c: 'c must be at least 2 characters' });
    // Element checks an input whose value changes.
    Object.assign(form.model, blank(), library === 'element' && { c: 'x' });
    await nextTick();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, drawing);
    form.clear();
    await form.keepsShowing({});
  });

  test("a reset takes a server's errors away, and calls a delayed check off", async () => {
    const rules = { a: 'string', b: ['required', { asyncValidator: async () => {} }] };
    const options = { debounce: 500, trigger: ['blur', 'change', 'input'] };
    const form = open(client, { rules, values: { a: 'x', b: '' }, names: ['a', 'b'], options });
    form.setErrors({ a: ['Taken'] });
    await form.shows({ a: 'Taken' });
    await form.type({ b: 'x' });
    form.resetFields();
    await pause(700);
    await form.blur('a');
    await form.keepsShowing({});
  });

  test('an item that is mounted anew has not been checked', async () => {
    const names = ({ isOpen }) => (isOpen ? ['a', 'b'] : []);
    const form = open(client, {
      rules: { a: 'string', b: 'required|same:a' },
      values: { isOpen: true, a: '', b: '' },
      names,
    });
    await form.validate();
    for (const isOpen of [false, true]) {
      form.model.isOpen = isOpen;
      await pause(50);
    }
    await form.type({ a: 'x' });
    await form.keepsShowing({});
  });

  test('validate heeds an edit that is made while it waits', async () => {
    const asyncValidator = vi.fn(async () => {
      await pause();
      form.model.b = '';
    });
    const form = open(client, {
      rules: { a: { asyncValidator }, b: 'required' },
      values: { a: 'x', b: 'x' },
      names: ['a', 'b'],
    });
    expect((await form.validate()).errors).toMatchObject([{ field: 'b' }]);
    expect(asyncValidator).toHaveBeenCalledTimes(1);
  });

  test('checks an upload when a file is chosen', async () => {
    const form = open(client, { rules: { 'files.*': 'extensions:png' }, values: { files: [] }, names: ['files'] });
    form.model.files.push({ raw: new File(['x'], 'a.exe') });
    await form.shows({ files: 'files #1 must be a file that ends with png' });
    form.model.files = [];
    await form.shows({});
  });

  test('follows what a function reads, the language and meta', async () => {
    const [isStrict, messages, meta] = [ref(false), ref(), reactive({ id: 1 })];
    const values = reactive({ a: '', b: 'x', c: 'y', d: 'x' });
    const rules = new Schema({
      a: when(() => isStrict.value, 'required'),
      b: (_rule, value) => value !== values.c || 'Alike',
      d: 'string',
    }).refine((_data, context) => context.meta.id === 1, { path: 'd', message: 'Meta' });
    const form = open(client, { rules, values, names: ['a', 'b', 'c', 'd'], options: { messages, meta } });
    expect((await form.validate()).success).toBe(true);
    meta.id = 2;
    await form.shows({ d: 'Meta' });
    meta.id = 1;
    isStrict.value = true;
    await form.type({ c: 'x' });
    await form.shows({ a: 'a is required', b: 'Alike' });
    messages.value = de;
    await form.shows({ a: 'a ist ein Pflichtfeld', b: 'Alike' });
  });
});

test('Element scrolls to the first error, if it is told to', async () => {
  const scroll = (Element.prototype.scrollIntoView = vi.fn());
  const spec = { rules: { a: 'string', b: 'required' }, values: { a: '', b: '' }, names: ['a', 'b'] };
  await open('element', { ...spec, formProps: { scrollToError: true } }).validate();
  expect(scroll.mock.contexts.map((it) => it.parentElement.id)).toEqual(['b']);
});

test('refuses options that cannot work, and parses with no form on the page', async () => {
  const form = ref();
  for (const options of [
    { form, library: 'vuetify' },
    { library: 'naive' },
    { form, library: 'naive', debounce: -1 },
  ]) {
    expect(() => useFormRules({}, {}, options)).toThrow(SchemaError);
  }
  const { validate } = useFormRules({ a: 'required' }, reactive({}), { form, library: 'naive' });
  expect((await validate()).success).toBe(false);
});
