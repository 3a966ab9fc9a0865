// @vitest-environment jsdom
// What an add/edit dialog needs of `useFormRules`.
import { mount } from '@vue/test-utils';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { computed, h, KeepAlive, nextTick, reactive, ref } from 'vue';
import Schema, { optional, SchemaError } from '../../../src/index.js';
import { fromLaravel } from '../../../src/laravel.js';
import de from '../../../src/messages/locales/de.js';
import { useFormRules } from '../../../src/vue.js';
import { BOUND, BOUND_IN_ALL_VERSIONS, kindOf, libraryOf, open, pause } from './harness.js';

/** A remote check that answers when the test says so. */
function remote() {
  const calls = [];
  const asyncValidator = (_rule, value) => new Promise((pass, fail) => calls.push({ value, pass, fail }));
  return { calls, asyncValidator, asked: (count) => expect.poll(() => calls.length).toBe(count) };
}

const ownRules = (client) => (kindOf(client) === 'naive' ? 'rule' : 'rules');
const messagesOf = (issues) => issues.value.map(({ message }) => message);

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

describe.each(BOUND)('the data in %s', (client) => {
  const rules = {
    age: 'integer',
    mail: 'email',
    dept: 'nullable|integer',
    boss: 'nullable|integer',
    'rows.*.n': 'integer',
  };
  const values = () => ({ id: 7, age: '36', mail: '', dept: undefined, rows: [{ id: 1, n: '2' }], roles: [1] });
  const names = ['age', 'mail', 'dept'];

  test('is the whole record, converted, and later edits do not reach it', async () => {
    const form = open(client, { rules, values: values(), names });
    const { data } = await form.validate();
    form.model.roles.push(2);
    expect(data).toStrictEqual({ id: 7, age: 36, mail: '', dept: null, rows: [{ id: 1, n: 2 }], roles: [1] });
  });

  test('has null for an upload that has been emptied, under nullable', async () => {
    const form = open(client, {
      rules: { a: 'nullable|file', b: 'nullable|array' },
      values: { a: [], b: [] },
      names: ['a'],
    });
    expect((await form.validate()).data).toEqual({ a: null, b: [] });
  });

  test('is stripped where the options or the schema say so', async () => {
    const options = { unknown: 'strip', blank: 'strip' };
    for (const spec of [{ rules, options }, { rules: new Schema(rules, options) }]) {
      const { data } = await open(client, { ...spec, values: values(), names }).validate();
      expect(data).toEqual({ age: 36, dept: null, rows: [{ n: 2 }] });
    }
  });

  test.each(['all', 'mounted'])("keeps the id under Laravel's rules, checking %s", async (check) => {
    const rules = fromLaravel({ name: 'required', dept: 'nullable|integer' });
    const values = { id: 7, name: ' Ada ', dept: undefined };
    const form = open(client, { rules, values, names: ['name', 'dept'], options: { check } });
    expect((await form.validate()).data).toEqual({ id: 7, name: 'Ada', dept: null });
  });
});

describe.each(BOUND_IN_ALL_VERSIONS)('%s', (client) => {
  describe.each([
    ['is replaced', (form) => (form.record.value = { id: 2, name: 'next', note: '' })],
    ['is overwritten', (form) => Object.assign(form.model, { id: 2, name: 'next', note: '' })],
    ['is reset', (form) => form.reset()],
    ['is reset by the library', (form) => form.resetFields()],
  ])('when the model %s during a remote check', (_, change) => {
    async function interrupt(submit) {
      const { calls, asyncValidator, asked } = remote();
      const rules = { name: ['required', { asyncValidator }], note: 'required' };
      const form = open(client, { rules, values: { id: 1, name: 'first', note: 'x' }, names: ['name', 'note'] });
      const outcome = submit(form);
      await asked(1);
      await pause(30);
      change(form);
      await pause(60);
      return { form, outcome, calls };
    }

    test('the submit fails, and the late error does not land', async () => {
      const { form, outcome, calls } = await interrupt((it) => it.validate());
      for (const { fail } of calls) fail('Taken');
      expect(await outcome).toMatchObject({ success: false, errors: [{ code: 'outdated' }] });
      await form.keepsShowing({});
      expect(calls).toHaveLength(1);
    });

    test("the library's own submit fails too", async () => {
      const { form, outcome, calls } = await interrupt((it) => it.submit());
      for (const { pass } of calls) pass();
      expect(await outcome).toBe('invalid');
      await form.keepsShowing({});
    });
  });

  test('a submit fails if the model is replaced in the same tick', async () => {
    const form = open(client, { rules: { a: 'string' }, values: { id: 1, a: 'x' }, names: ['a'] });
    const outcome = form.validate();
    form.record.value = { id: 2, a: 'y' };
    expect((await outcome).errors).toMatchObject([{ code: 'outdated' }]);
  });

  test('a new record starts clean, and can be submitted at once', async () => {
    const blank = () => ({ a: '', b: '' });
    const form = open(client, { rules: { a: 'required', b: 'required' }, values: blank(), names: ['a', 'b'] });
    for (const next of [blank(), { a: 'x', b: '' }, { id: 1, a: 'x', b: 'y' }, blank()]) {
      await form.validate();
      form.setErrors({ a: 'Taken', lost: 'Lost' });
      form.record.value = next;
      await form.keepsShowing({});
      expect(form.unshown.value).toEqual([]);
    }
    form.record.value = { id: 2, a: 'x', b: '' };
    expect((await form.validate()).errors).toMatchObject([{ field: 'b' }]);
    await form.keepsShowing({ b: 'b is required' });
  });

  test('a label in a slot is read as it is drawn, and follows the language', async () => {
    const word = ref('Name:');
    const Text = () => h('b', [word.value, h('i')]);
    const form = open(client, { rules: { a: 'required' }, values: { a: '' }, names: ['a'], slot: () => h(Text) });
    await form.validate();
    await form.shows({ a: 'Name is required' });
    word.value = 'Nom :';
    await form.shows({ a: 'Nom is required' });
  });

  test("a step that KeepAlive has put aside still counts, with its item's own rule", async () => {
    const step = ref(0);
    let steps;
    const form = open(client, {
      rules: { a: 'string', b: 'string', c: 'required' },
      values: { a: '', b: '', c: '' },
      more: (name) => name === 'a' && { [ownRules(client)]: [{ required: true, message: 'Own' }] },
      draw: (item) => {
        steps ??= [['a', 'c'], ['b']].map((names) => ({ render: () => h('div', names.map(item)) }));
        return h(KeepAlive, () => h(steps[step.value]));
      },
    });
    await nextTick();
    step.value = 1;
    expect((await form.validate()).errors).toMatchObject([{ field: 'c' }, { field: 'a', message: 'Own' }]);
    expect(messagesOf(form.unshown)).toEqual(['c is required', 'Own']);
    step.value = 0;
    await form.shows({ a: 'Own', c: 'c is required' });
  });

  test('the required mark follows a key that the model lacks at first', async () => {
    const rules = { vat: 'required_if:kind,company', zip: 'required_if:home.land,us' };
    const form = open(client, { rules, values: { home: {} }, names: ['vat', 'zip'], label: String });
    expect(form.marked()).toEqual([]);
    form.model.kind = 'company';
    form.model.home.land = 'us';
    await expect.poll(form.marked).toEqual(['vat', 'zip']);
  });

  test("a server's error stays on blur", async () => {
    const form = open(client, {
      rules: { a: 'string' },
      values: { a: 'x' },
      names: ['a'],
      options: { trigger: 'blur' },
    });
    form.setErrors({ a: 'Taken' });
    await form.shows({ a: 'Taken' });
    await form.blur('a');
    await form.keepsShowing({ a: 'Taken' });
  });
});

describe.each(BOUND)('in %s, a field with no item', (client) => {
  test.each([
    ['under a condition', { tax: 'required_if:kind,company|digits:9' }, { tax: '12' }],
    ['in a range', { 'stay.*': 'date' }, { stay: ['2030-01-01', 'junk'] }],
    ['in an optional object', { firm: optional(new Schema({ vat: 'required' })) }, { firm: { vat: '' } }],
    ['under a remote check', { tax: { asyncValidator: async (_, it) => it && Promise.reject('No') } }, { tax: '12' }],
    ['under nullable', { tax: 'nullable|digits:9' }, { tax: '12' }],
  ])('is left out if its leftover fails %s', async (_, rules, leftover) => {
    const form = open(client, { rules, values: { id: 1, kind: 'person', ...leftover }, names: ['kind'] });
    expect(await form.validate()).toEqual({ success: true, data: { id: 1, kind: 'person' } });
    expect(form.model).toMatchObject(leftover);
  });

  test('is not left out if it is a table that has lost its rows', async () => {
    const form = open(client, {
      rules: { rows: 'array|min:1', 'rows.*.n': 'required' },
      values: { rows: [] },
      names: [],
    });
    expect((await form.validate()).success).toBe(false);
    expect(form.unshown.value).toMatchObject([{ field: 'rows', code: 'min' }]);
  });

  test('keeps a value that passes, and does not keep a refinement from running', async () => {
    const rules = new Schema({ a: 'string', tax: 'digits:9', vat: 'digits:2' }).refine(({ a }) => a === 'ok', {
      path: 'a',
    });
    const form = open(client, { rules, values: { a: 'no', tax: '12', vat: '12' }, names: ['a'] });
    expect((await form.validate()).errors).toMatchObject([{ field: 'a', code: 'refine' }]);
    await form.type({ a: 'ok' });
    expect((await form.validate()).data).toEqual({ a: 'ok', vat: '12' });
  });

  test('fails the submit if it is required, and is listed and logged until it is mended', async () => {
    const rules = { tax: 'required_if:kind,company|digits:9', 'rows.*.n': 'required' };
    const messages = ref();
    const form = open(client, {
      rules,
      values: { kind: 'company', tax: '', rows: [{}] },
      names: ['kind'],
      options: { messages },
    });
    expect((await form.validate()).success).toBe(false);
    expect(form.unshown.value).toMatchObject([{ field: 'tax' }, { field: 'rows.0.n' }]);
    expect(warn.mock.calls[0][0]).toMatch(/"tax".*unshown.*check: 'mounted'/);
    form.model.tax = '123456789';
    messages.value = de;
    await expect.poll(() => messagesOf(form.unshown)).toEqual(['n #1 ist ein Pflichtfeld']);
    form.reset();
    expect(form.unshown.value).toEqual([]);
  });

  test("is neither checked nor changed under check: 'mounted'", async () => {
    const hidden = vi.fn(() => false);
    const fields = {
      age: 'integer',
      user: 'required|alpha',
      pass: ['required', hidden],
      'rows.*.n': 'required|integer',
    };
    const rules = new Schema(fields).refine(({ age }) => age > 17, { path: 'age' });
    const values = { id: 1, age: '9', user: 'a.b', rows: [{ n: '1' }, { n: '' }] };
    const form = open(client, { rules, values, names: ['age', 'rows.0.n'], options: { check: 'mounted' } });
    expect((await form.validate()).errors).toMatchObject([{ field: 'age' }]);
    await form.type({ age: '36' });
    expect((await form.validate()).data).toEqual({ id: 1, age: 36, user: 'a.b', rows: [{ n: 1 }, { n: '' }] });
    expect(hidden).not.toHaveBeenCalled();
  });

  test('is no part of another step', async () => {
    const later = vi.fn(() => false);
    const rules = { a: 'required|integer', 'home.city': 'required', b: ['required', later], c: later };
    const form = open(client, {
      rules,
      values: { a: '', home: { city: 'Oslo' }, b: '' },
      names: ['a', 'home.city', 'b'],
    });
    expect((await form.validate('a', 'home')).errors).toMatchObject([{ field: 'a' }]);
    await form.keepsShowing({ a: 'a is required' });
    await form.type({ a: '1' });
    expect(await form.validate('a', 'home')).toEqual({ success: true, data: { a: 1, home: { city: 'Oslo' } } });
    expect(later).not.toHaveBeenCalled();
    await expect(form.validate('hmoe')).rejects.toThrow(SchemaError);
  });
});

describe.each([...BOUND, 'bare element'])('in %s, rules that change', (client) => {
  const rulesFor = (isStrict) => (isStrict ? { a: 'required', b: 'required' } : { a: 'string' });

  test.each([
    ['a ref', (rules = ref(rulesFor(false))) => [rules, () => (rules.value = rulesFor(true))]],
    ['a computed', (on = ref(false)) => [computed(() => rulesFor(on.value)), () => (on.value = true)]],
    ['a getter', (on = ref(false)) => [() => rulesFor(on.value), () => (on.value = true)]],
    ['reactive', (rules = reactive(rulesFor(false))) => [rules, () => Object.assign(rules, rulesFor(true))]],
  ])('may be %s', async (_, make) => {
    const [rules, tighten] = make();
    const form = open(client, { rules, values: { a: '', b: '' }, names: ['a', 'b'], label: String });
    tighten();
    await expect.poll(form.marked).toEqual(['a', 'b']);
    await form.keepsShowing({});
    expect(await form.submit()).toBe('invalid');
    await form.shows({ a: 'a is required', b: 'b is required' });
  });
});

describe.each(BOUND)('in %s', (client) => {
  test('messages on show follow the language, whatever they come from', async () => {
    const language = ref('en');
    const t = (key) => `${key}-${language.value}`;
    const messages = computed(() => ({ rules: { integer: t('table') } }));
    const asyncValidator = async () => (await pause(), Promise.reject(t('remote')));
    const rules = {
      a: 'required',
      b: 'in:x',
      c: 'required',
      d: { required: true, message: () => t('message') },
      e: () => t('validator'),
      f: 'integer',
      g: 'required',
      h: { asyncValidator },
    };
    const form = open(client, {
      rules,
      values: { a: '', b: 'y', c: '', d: '', e: '', f: 'x', g: '', h: 'x' },
      names: Object.keys(rules),
      label: (name) => (name === 'g' ? t('item') : undefined),
      options: {
        messages,
        labels: { a: () => t('label') },
        valueLabels: () => ({ b: { x: t('value') } }),
        fieldMessages: computed(() => ({ 'c.required': t('field') })),
      },
    });
    await form.validate();
    for (const it of ['en', 'de', 'fr']) {
      language.value = it;
      const words = ['label', 'value', 'field', 'message', 'validator', 'table', 'item', 'remote'];
      const shown = Object.keys(rules).map((name, index) => [name, expect.stringContaining(`${words[index]}-${it}`)]);
      await form.shows(Object.fromEntries(shown));
    }
  });

  test('the rules that a team already has work as they did', async () => {
    const model = reactive({ pass: '', again: '', name: '' });
    const isFree = vi.fn(
      (_rule, value, callback) => void setTimeout(() => callback(value === 'admin' ? 'Taken' : undefined)),
    );
    const rules = {
      pass: [
        { required: true, message: 'Needed', trigger: 'blur' },
        { validator: (_rule, value, callback) => callback(value[0].trim() ? undefined : 'Space'), trigger: 'blur' },
      ],
      again: [{ validator: (_r, value, done) => done(value === model.pass ? undefined : 'Unlike'), trigger: 'blur' }],
      name: [
        { required: true, message: 'Needed', trigger: 'blur' },
        { asyncValidator: isFree, trigger: 'blur' },
      ],
    };
    const form = open(client, { rules, values: model, names: Object.keys(rules) });
    await form.validate();
    await form.shows({ pass: 'Needed', name: 'Needed' });
    for (const name of ['adm', 'admi', 'admin']) await form.type({ name });
    await form.type({ pass: 'x' });
    await form.keepsShowing({ again: 'Unlike' });
    expect(isFree).not.toHaveBeenCalled();
    await form.blur('name');
    await form.shows({ again: 'Unlike', name: 'Taken' });
  });

  test("descriptors see null and keep it, and a required validator's own message is shown", async () => {
    const validator = (_rule, value, done) => done(value === null || value === '' ? 'Pick one' : undefined);
    const rules = { a: { validator }, b: { required: true, validator }, n: { type: 'number' } };
    const form = open(client, { rules, values: { a: null, b: '', n: null }, names: ['a', 'b', 'n'] });
    await form.validate();
    await form.shows({ a: 'Pick one', b: 'Pick one' });
    await form.type({ a: 'x', b: 'y' });
    expect((await form.validate()).data).toEqual({ a: 'x', b: 'y', n: null });
  });

  test.each([
    [
      'counts its requests',
      (busy, ask) => ({
        a: {
          validator: (_r, _v, done) =>
            void (
              busy.value++,
              ask()
                .then(() => done())
                .finally(() => busy.value--)
            ),
        },
      }),
    ],
    [
      'is computed anew when it runs',
      (busy, ask) =>
        computed(
          () => (busy.value, { a: { asyncValidator: async () => void (busy.value++, await ask(), busy.value--) } }),
        ),
    ],
  ])('a remote check that %s is asked once for a blur and a submit', async (_, rulesWith) => {
    const ask = vi.fn(() => pause(50));
    const form = open(client, {
      rules: rulesWith(ref(0), ask),
      values: { a: 'x', b: '' },
      names: ['a', 'b'],
      options: { trigger: 'blur' },
    });
    await form.blur('a');
    expect((await form.validate()).success).toBe(true);
    await pause(50);
    await form.type({ b: 'x' });
    await pause(200);
    expect(ask).toHaveBeenCalledOnce();
  });

  test.each([
    ['an edit with a derived field', ({ user }) => Object.assign(user, { qty: 2, total: 20 }), true],
    ['another record under one key', (model) => (model.user = { name: 'next', qty: 2, total: 20 }), false],
  ])('a waiting submit tells %s', async (_, change, success) => {
    const rules = { 'user.name': { asyncValidator: () => pause(100) } };
    const form = open(client, { rules, values: { user: { name: 'x', qty: 1, total: 10 } }, names: ['user.name'] });
    const outcome = form.validate();
    await pause(30);
    change(form.model);
    expect((await outcome).success).toBe(success);
  });

  test('an edit of a model that is replaced on each key keeps the errors', async () => {
    const form = open(client, { rules: { a: 'required', b: 'required' }, values: { a: '', b: '' }, names: ['a', 'b'] });
    document.body.append(form.root);
    form.root.querySelector('input').focus();
    await form.validate();
    form.record.value = { ...form.record.value, a: 'x' };
    await form.keepsShowing({ b: 'b is required' });
  });

  test("the library's own submit heeds a dependent field that changes while it waits", async () => {
    const { calls, asyncValidator, asked } = remote();
    const rules = { name: { asyncValidator }, a: 'string', b: 'different:a' };
    const form = open(client, { rules, values: { name: 'x', a: 'x', b: 'y' }, names: ['name', 'a', 'b'] });
    for (const [index, a, outcome] of [
      [0, 'z', 'valid'],
      [1, 'y', 'invalid'],
    ]) {
      const submitted = form.submit();
      await asked(index + 1);
      form.model.a = a;
      await pause(60);
      calls[index].pass();
      expect(await submitted).toBe(outcome);
    }
    await form.shows({ b: 'b must be different from a' });
  });
});

test("a validator of Naive UI's passes by returning nothing", async () => {
  const validator = (_rule, value) => (value === 'no' ? new Error('Not that') : undefined);
  const form = open('naive', { rules: { a: { validator } }, values: { a: 'no' }, names: ['a'] });
  expect((await form.validate()).errors).toMatchObject([{ message: 'Not that' }]);
  await form.type({ a: 'yes' });
  expect((await form.validate()).success).toBe(true);
});

test.each(['element', 'oldest element'])("%s ignores el-table's hidden copy of a cell", async (client) => {
  const { ElTable, ElTableColumn } = libraryOf(client);
  vi.stubGlobal(
    'ResizeObserver',
    class {
      observe() {}
      disconnect() {}
      unobserve() {}
    },
  );
  const form = open(client, {
    rules: { 'items.*.qty': 'required' },
    values: { items: [{ qty: '1' }] },
    draw: (item, { items }) =>
      h(ElTable, { data: items }, () =>
        h(ElTableColumn, null, {
          default: ({ $index }) => [
            h(
              Symbol.for('v-fgt'),
              [{ render: () => item(`items.${$index}.qty`) }].map((it) => h(it)),
            ),
          ],
        }),
      ),
  });
  await expect.poll(() => form.root.querySelector('[id="items.-1.qty"]')).not.toBeNull();
  expect((await form.validate()).success).toBe(true);
  expect(await form.submit()).toBe('valid');
  vi.unstubAllGlobals();
});

test('the ref of a wrapper component is refused with advice', async () => {
  const { ElForm } = libraryOf('element');
  const form = ref();
  const { validate } = useFormRules({ a: 'string' }, reactive({}), { form, library: 'element' });
  mount(() => h({ render: () => h(ElForm) }, { ref: form }));
  await expect(validate()).rejects.toThrow('form must be the ref of the <el-form> itself');
});

test('the model may be a getter that builds an object', async () => {
  const name = ref('x');
  const rules = { name: { asyncValidator: () => pause(20) } };
  const { validate } = useFormRules(rules, () => ({ name: name.value }), { form: ref(), library: 'naive' });
  expect(await validate()).toEqual({ success: true, data: { name: 'x' } });
});
