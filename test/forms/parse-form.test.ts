import { expect, test } from 'vitest';
import { reactive, ref } from 'vue';
import { parseForm } from '../../src/forms.js';
import Schema from '../../src/index.js';
import de from '../../src/messages/locales/de.js';

const rules = {
  age: 'required|integer',
  news: 'boolean',
  'tags.*': 'string',
  'home.city': 'trim',
  'rows.*.id': 'integer',
};
const text = 'age=36&news=0&news=1&tags=a&home.city=+Oslo&rows[][id]=1&rows[][id]=2';
const data = { age: 36, news: true, tags: ['a'], home: { city: 'Oslo' }, rows: [{ id: 1 }, { id: 2 }] };

function formData(query) {
  const form = new FormData();
  for (const [name, value] of new URLSearchParams(query)) form.append(name, value);
  return form;
}

test('reads a model, a FormData and URLSearchParams alike', async () => {
  const model = { age: '36', news: 'on', tags: 'a', home: { city: ' Oslo' }, rows: [{ id: '1' }, { id: 2 }] };
  const sources = [model, reactive(model), ref(model), () => model, { ...model, age: ref('36') }];
  for (const values of [...sources, new URLSearchParams(text), formData(text)]) {
    expect(await parseForm(rules, values)).toEqual({ success: true, data });
  }
});

test("passes over React's own fields, and makes one file a list", async () => {
  const form = formData('$ACTION_ID_abc=');
  const file = new File(['x'], 'a.png');
  form.append('photos', file);
  const schema = new Schema({ 'photos.*': 'extensions:png' }, { unknown: 'reject' });
  expect((await parseForm(schema, form)).data).toEqual({ photos: [file] });
});

test('takes the options of the adapters', async () => {
  const { errors } = await parseForm(rules, { age: '36' }, { coerce: false, messages: ref(de) });
  expect(errors).toMatchObject([{ field: 'age', message: 'age muss eine ganze Zahl sein' }]);
  const slow = { a: { asyncValidator: () => new Promise(() => {}) } };
  expect((await parseForm(slow, {}, { timeout: 1 })).errors[0].code).toBe('timeout');
});

test.each(['a=1&a[b]=2', '__proto__[x]=1'])('fails for names that cannot be read: %s', async (query) => {
  const { errors } = await parseForm({ a: 'string' }, new URLSearchParams(query));
  expect(errors).toMatchObject([{ code: 'invalid', message: expect.stringContaining('of the form') }]);
});

test('safeParse names it', () => {
  for (const input of [formData(text), new URLSearchParams(text)]) {
    expect(new Schema(rules).safeParse(input).errors).toMatchObject([
      { code: 'object', message: expect.stringContaining('parseForm') },
    ]);
  }
});
