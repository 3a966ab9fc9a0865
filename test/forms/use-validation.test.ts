import { afterEach, describe, expect, test, vi } from 'vitest';
import { createSSRApp, effectScope, h, reactive, ref, shallowRef } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { z } from 'zod';
import { parseRequest } from '../../src/http.js';
import Schema, { SchemaError, when } from '../../src/index.js';
import de from '../../src/messages/locales/de.js';
import { useValidation } from '../../src/vue.js';

vi.useFakeTimers();
afterEach(() => void vi.restoreAllMocks().clearAllTimers());
const settle = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

function setUp(values, rules, options?) {
  const model = reactive(values);
  const scope = effectScope();
  const form = scope.run(() => useValidation(model, rules, options));
  const edit = (changes) => (Object.assign(model, changes), settle());
  return { ...form, model, scope, edit, failing: () => Object.keys(form.errors.value).sort() };
}

/** A validator that answers when the test says so. */
function slow() {
  const answers = [];
  const validator = vi.fn((_rule, _value, callback) => void answers.push(callback));
  return { validator, answer: (index, error?) => (answers[index](error), settle()) };
}

describe('validate', () => {
  test('gives what safeParse would, coerced, and shows the errors', async () => {
    const form = setUp({ age: '', rows: [{ q: '2' }] }, { age: 'required|integer', 'rows.*.q': 'integer' });
    expect(await form.validate()).toMatchObject({ success: false, errors: [{ code: 'required', field: 'age' }] });
    expect(form.errors.value).toEqual({ age: ['age is required'] });
    await form.edit({ age: '7' });
    expect(form.errors.value).toEqual({});
    expect(await form.validate()).toEqual({ success: true, data: { age: 7, rows: [{ q: 2 }] } });
  });

  test('checks only the fields that it is given, and those below them', async () => {
    const other = vi.fn(() => false);
    const form = setUp({ a: ' x ', rows: [{ q: '1' }, {}] }, { a: 'trim', b: other, 'rows.*.q': 'required|integer' });
    expect(await form.validate('a', 'rows.0')).toEqual({ success: true, data: { a: 'x', rows: [{ q: 1 }] } });
    expect((await form.validate('rows')).success).toBe(false);
    expect(form.failing()).toEqual(['rows.1.q']);
    expect(other).not.toHaveBeenCalled();
  });

  test('refuses a name that is no field, and a bad option', async () => {
    const form = setUp({}, { email: 'required', 'at.city': 'required' });
    for (const name of ['emial', 'at.town']) await expect(form.validate(name)).rejects.toThrow(SchemaError);
    expect(() => form.touch(new Event('blur'))).toThrow(/names of fields/);
    expect(() => setUp({}, {}, { on: 'blur' })).toThrow(/on must be/);
  });

  test('rejects when a rule throws; in the background, the field fails', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const form = setUp({ a: '' }, { a: when(() => JSON.parse('{'), 'string') });
    await expect(form.validate()).rejects.toThrow(SyntaxError);
    expect([form.pending.value, form.valid.value]).toEqual([false, false]);
    await form.edit({ a: 'x' });
    expect(form.errors.value).toEqual({ a: ['a is not valid'] });
    expect(log).toHaveBeenCalled();
  });

  test("lists a refinement that names no field under '', and follows another library's fields", async () => {
    const schema = new Schema({ a: 'string', user: z.object({ n: z.string() }) }).refine(({ a }) => a === 'ok');
    const form = setUp({ a: 'x', user: {} }, schema);
    await form.validate();
    expect(form.failing()).toEqual(['user.n']);
    await form.edit({ user: { n: 'x' } });
    expect(form.failing()).toEqual(['']);
    await form.edit({ a: 'ok' });
    expect([form.failing(), form.valid.value]).toEqual([[], true]);
  });
});

test.each([
  ['submit', [], []],
  ['touch', [], ['b']],
  ['change', ['a'], ['a', 'b']],
])("on: '%s'", async (on, afterEdit, afterTouch) => {
  const form = setUp({ a: '', b: '', c: '' }, { a: 'email', b: 'required', c: 'required' }, { on });
  await form.edit({ a: 'x' });
  expect(form.failing()).toEqual(afterEdit);
  form.touch('b');
  await settle();
  expect(form.failing()).toEqual(afterTouch);
  expect([form.touched.value, form.dirty.value]).toEqual([{ b: true }, { a: true }]);
});

test('debounce waits for a pause, and touch does not', async () => {
  const validator = vi.fn(() => true);
  const form = setUp({ a: '' }, { a: validator }, { on: 'change', debounce: 100 });
  for (const a of ['x', 'xy']) await form.edit({ a }).then(() => settle(99));
  expect([validator.mock.calls.length, form.pending.value]).toEqual([0, true]);
  await settle(1);
  expect([validator.mock.calls.length, form.pending.value]).toEqual([1, false]);
  await form.edit({ a: 'xyz' });
  form.touch('a');
  expect(validator).toHaveBeenCalledTimes(2);
  await settle(200);
  expect(validator).toHaveBeenCalledTimes(2);
});

test('clearOnEdit clears a field until it is touched again', async () => {
  const form = setUp({ a: 'x', b: '' }, { a: 'email', b: 'required' }, { clearOnEdit: true });
  await form.validate();
  await form.edit({ a: 'xy' });
  expect([form.failing(), form.valid.value]).toEqual([['b'], false]);
  form.touch('a');
  await settle();
  expect(form.failing()).toEqual(['a', 'b']);
});

describe.each(['validate', 'touch'])('after %s, a field is checked again', (start) => {
  test.each([
    ['a rule string', { b: 'same:a' }],
    ['a condition', { b: when(({ a }) => a !== 'x', 'email') }],
    ["a validator's source", { b: (_rule, value, _callback, source) => value === source.a }],
    ['a refinement', new Schema({ a: 'string', b: 'string' }).refine(({ a, b }) => a === b, { path: 'b' })],
  ])('when what %s reads changes, and no other field is', async (_, rules) => {
    const other = vi.fn(() => true);
    const form = setUp({ a: 'x', b: 'x' }, new Schema({ c: other }).extend(rules));
    form[start]();
    await settle();
    await form.edit({ a: 'y' });
    expect(form.failing()).toEqual(['b']);
    await form.edit({ a: 'x' });
    expect(form.failing()).toEqual([]);
    expect(other).toHaveBeenCalledTimes(1);
  });
});

test('rows are followed as they change, go and come', async () => {
  const form = setUp({ rows: [{ s: 'a' }, { s: 'b' }] }, { 'rows.*.s': 'required|distinct' }, { on: 'change' });
  await form.validate();
  form.model.rows[1].s = 'a';
  await settle();
  expect(form.failing()).toEqual(['rows.0.s', 'rows.1.s']);
  form.model.rows.pop();
  await settle();
  form.model.rows.push({ s: '' });
  await settle();
  expect([form.failing(), form.valid.value]).toEqual([[], false]);
});

test('an edit under distinct reads each row a fixed number of times', async () => {
  const readsFor = async (length) => {
    let reads = 0;
    const rows = Array.from({ length }, (_, index) => ({
      get s() {
        return (reads++, `${index}`);
      },
    }));
    const form = setUp({ rows: [{ s: 'a' }, ...rows] }, { 'rows.*.s': 'distinct' });
    await form.validate();
    reads = 0;
    form.model.rows[0].s = '1';
    await settle();
    expect(form.failing()).toEqual(['rows.0.s', 'rows.2.s']);
    return reads;
  };
  const [few, more, most] = [await readsFor(20), await readsFor(50), await readsFor(80)];
  expect(most - more).toBe(more - few);
});

test.each(['validate', 'touch'])('a slow answer to %s never replaces a newer one', async (start) => {
  const { validator, answer } = slow();
  const form = setUp({ a: 'old' }, { a: validator });
  form[start]();
  await form.edit({ a: 'new' });
  await answer(1, 'about new');
  await answer(0);
  expect([form.errors.value, form.pending.value, form.valid.value]).toEqual([{ a: ['about new'] }, false, false]);
});

test('valid is never true of a model that is not known to pass', async () => {
  const { validator, answer } = slow();
  const form = setUp({ a: '', b: 'x' }, { a: 'required', b: validator });
  await form.edit({ a: 'x' });
  expect([form.valid.value, validator.mock.calls.length]).toEqual([false, 0]);
  form.touch('b');
  await answer(0);
  expect(form.valid.value).toBe(true);
  await form.edit({ a: '' });
  expect([form.valid.value, form.failing()]).toEqual([false, []]);
  await form.edit({ a: 'x' });
  form.model.b = 'y';
  expect(form.valid.value).toBe(false);
});

test("setErrors shows a server's errors until their field is edited", async () => {
  const form = setUp({ a: 'x', b: 'x' }, { a: 'string', b: 'string' });
  form.setErrors(new Schema({ a: 'email', b: 'email' }).safeParse(form.model).errors);
  expect([form.failing(), form.valid.value]).toEqual([['a', 'b'], false]);
  await form.edit({ a: 'y' });
  expect(form.failing()).toEqual(['b']);
  const request = new Request('http://localhost/', { method: 'POST', body: new URLSearchParams({ b: 'x' }) });
  const refusal = await parseRequest(request, { body: { a: 'required' } }).catch((error) => error);
  form.setErrors(JSON.parse(JSON.stringify(refusal)).errors);
  expect(form.errors.value).toEqual({ a: ['a is required'] });
  expect(form.errors.value.constructor).toBeUndefined();
  expect(() => form.setErrors(undefined)).toThrow(TypeError);
  await form.validate();
  expect(form.failing()).toEqual([]);
});

test('reset forgets everything, answers still to come included', async () => {
  const { validator, answer } = slow();
  const form = setUp({ a: '' }, { a: validator });
  await form.edit({ a: 'x' });
  form.touch('a');
  const result = form.validate();
  form.reset();
  await answer(0, 'late');
  await answer(1, 'late');
  expect((await result).success).toBe(false);
  expect([form.errors, form.touched, form.dirty, form.pending].map((it) => it.value)).toEqual([{}, {}, {}, false]);
});

test('rules, messages and the model may be reactive', async () => {
  const [model, messages] = [shallowRef({ a: 'abc' }), shallowRef()];
  const rules = ref({ a: { type: 'string', min: 2 } });
  const form = useValidation(model, rules, { messages });
  await form.validate();
  rules.value.a.min = 5;
  await settle();
  expect(form.errors.value.a).toEqual(['a must be at least 5 characters']);
  rules.value = new Schema({ a: 'required' });
  [model.value, messages.value] = [{ a: '' }, de];
  await settle();
  expect(form.errors.value.a).toEqual([rules.value.safeParse({}, { messages: de }).errors[0].message]);
});

test('the data is the whole record, and a new record starts clean', async () => {
  const { validator, answer } = slow();
  const model = ref({ id: 1, name: 'first', mail: '', dept: undefined });
  const form = useValidation(model, { name: validator, mail: 'email', dept: 'nullable|integer' });
  const overtaken = form.validate();
  model.value = { id: 2, name: 'next', mail: '', dept: undefined };
  await answer(0, 'late');
  expect(await overtaken).toMatchObject({ success: false, errors: [{ code: 'outdated' }] });
  expect([form.errors, form.dirty, form.pending].map((it) => it.value)).toEqual([{}, {}, false]);
  const next = form.validate();
  await answer(1);
  expect((await next).data).toEqual({ id: 2, name: 'next', mail: '', dept: null });
});

test('a label that is a function follows the language', async () => {
  const word = ref('Name');
  const form = setUp(
    { rows: [{ a: '', b: '' }] },
    { 'rows.*.a': 'required', 'rows.*.b': 'required' },
    { labels: { 'rows.*.a': () => word.value } },
  );
  await form.validate();
  word.value = 'Nom {position}';
  await settle();
  expect(form.errors.value).toEqual({ 'rows.0.a': ['Nom 1 is required'], 'rows.0.b': ['b #1 is required'] });
});

test('it stops with its scope', async () => {
  const validator = vi.fn(() => false);
  const form = setUp({ a: '' }, { a: validator }, { on: 'change', debounce: 50 });
  await form.edit({ a: 'x' });
  form.scope.stop();
  expect(vi.getTimerCount()).toBe(0);
  await form.edit({ a: 'y' });
  await settle(100);
  expect(validator).not.toHaveBeenCalled();
});

test('it renders on a server', async () => {
  const app = createSSRApp({
    async setup() {
      const { errors, validate } = useValidation(reactive({ a: '' }), { a: 'required' }, { on: 'change', debounce: 9 });
      await validate();
      return () => h('p', errors.value.a);
    },
  });
  expect(await renderToString(app)).toBe('<p>a is required</p>');
  expect(vi.getTimerCount()).toBe(0);
});

test('a condition is followed outside the model', async () => {
  const company = ref(false);
  const form = setUp({ vat: '' }, { vat: when(() => company.value, 'required') });
  await form.validate();
  expect(form.valid.value).toBe(true);
  company.value = true;
  expect(form.valid.value).toBe(false);
  await settle();
  expect(form.failing()).toEqual(['vat']);
  company.value = false;
  await settle();
  expect([form.failing(), form.valid.value]).toEqual([[], true]);
});

test('a validator that writes to a ref of its own does not set itself off', async () => {
  const calls = ref(0);
  const form = setUp({ a: '' }, { a: { asyncValidator: async () => void (calls.value++, await 0, calls.value++) } });
  await form.validate();
  await settle();
  expect([calls.value, form.valid.value]).toEqual([2, true]);
});

test.each([new Set(['a']), new Map([['a', 1]])])('an edit within %o is seen', async (picked) => {
  const form = setUp({ picked }, { picked: (_rule, value) => value.size > 0 });
  await form.validate();
  form.model.picked.clear();
  await settle();
  expect([form.valid.value, form.failing(), form.dirty.value]).toEqual([false, ['picked'], { picked: true }]);
});

test('the model may be a plain object of refs', async () => {
  const name = ref('');
  const form = useValidation({ name }, { name: 'required' });
  expect((await form.validate()).success).toBe(false);
  name.value = 'Ada';
  expect(await form.validate()).toEqual({ success: true, data: { name: 'Ada' } });
});
