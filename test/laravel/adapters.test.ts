import dayjs from 'dayjs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { reactive } from 'vue';
import { compile } from '../../src/compile.js';
import { parseForm, toElementRules, toNaiveRules } from '../../src/forms.js';
import { parseRequest } from '../../src/http.js';
import Schema, { variant } from '../../src/index.js';
import { describeField, lint } from '../../src/inspect.js';
import { toJSONSchema } from '../../src/json-schema.js';
import { fromLaravel } from '../../src/laravel.js';
import { escapeKey } from '../../src/rule/path.js';
import { useValidation } from '../../src/vue.js';
import { seeded } from '../support/seeded.js';
import { laravelCase } from './cases.js';
import { PNG, upload } from './table.js';

const fieldsOf = ({ errors = [] }) => errors.map(({ field, message }) => `${field}: ${message}`);

test('every door agrees', async () => {
  const property = fc.asyncProperty(laravelCase, async ({ rules, data, middleware }) => {
    const schema = fromLaravel(rules, { middleware });
    const result = schema.safeParse(data);
    expect(compile(schema).safeParse(data)).toEqual(result);
    expect([schema.isValid(data), compile(schema).isValid(data)]).toEqual([result.success, result.success]);
    expect(await schema.validate(data, { suppressWarning: true }).catch(() => undefined)).toEqual(result.data);
    expect(new Schema({ inner: schema }).safeParse({ inner: data }).data?.inner).toEqual(result.data);

    // Under `coerce`, a number beside a date rule is a picker's milliseconds.
    const inForm = await parseForm(schema, data, { coerce: false });
    expect(inForm).toEqual(result);
    const shownAt = (path) => {
      const rules = toNaiveRules(schema, data, { coerce: false })[path.map((key) => escapeKey(`${key}`)).join('.')];
      return (rules?.[0].validator() ?? Promise.resolve()).then(
        () => [],
        (errors) => errors.map((it) => it.message),
      );
    };
    for (const { path, message } of result.errors ?? []) expect(await shownAt(path)).toContain(message);
    for (const key of result.success ? Object.keys(data) : []) expect(await shownAt([key])).toEqual([]);
  });
  await fc.assert(property, seeded(1500));
});

describe('a form', () => {
  const schema = fromLaravel(
    {
      kind: 'required|in:person,company',
      vat: 'exclude_unless:kind,company|required|string|min:5',
      password: 'required|confirmed',
      'lines.*.qty': 'required|integer|between:1,9|lte:lines.*.stock',
      'lines.*.sku': 'distinct',
      photo: 'nullable|mimes:jpg,png',
      day: 'nullable|date|after:2030-01-01',
    },
    { attributes: { vat: 'VAT number' } },
  );

  test('knows what is required, and what each field reads', () => {
    const model = { kind: 'person', lines: [{}, {}] };
    const rules = toElementRules(schema, model);
    expect([rules.kind[0].required, rules.vat[0].required]).toEqual([true, false]);
    model.kind = 'company';
    expect(rules.vat[0].required).toBe(true);
    expect(['vat', 'password', 'lines.1.qty', 'lines.1.sku'].map((name) => rules[name].dependencies)).toEqual([
      ['kind'],
      ['password_confirmation'],
      ['lines.1.stock'],
      ['lines.0.sku'],
    ]);
  });

  test('has attributes for its inputs', () => {
    const described = (name) => describeField(schema, name, { kind: 'company', lines: [{}] });
    expect(described('kind').values).toEqual(['person', 'company']);
    expect(described('vat')).toMatchObject({
      type: 'string',
      label: 'VAT number',
      attributes: { type: 'text', required: true },
    });
    expect(described('vat').attributes.minLength).toBeUndefined();
    expect(described('lines').type).toBe('array');
    expect(described('lines.0.qty').attributes).toEqual({ type: 'number', min: 1, max: 9, step: 1, required: true });
    expect(described('photo').attributes).toEqual({ type: 'file', accept: '.jpg,.jpeg,.png' });
    expect(described('day').attributes).toEqual({ type: 'date', min: '2030-01-02' });
    expect(lint(schema).map(({ field, code }) => `${field}:${code}`)).toEqual(['lines.*.qty:unknown_reference']);
  });

  test('gives what pickers and uploads hold as what is to be sent', async () => {
    const file = upload('a.png', 'image/png', PNG);
    const controls = fromLaravel({
      day: 'date',
      at: 'date_format:d/m/Y H:i|after:day',
      ms: 'date',
      photo: 'image',
      'scans.*': 'file',
      none: 'nullable|image',
      n: 'integer',
    });
    const model = {
      day: new Date('2030-01-01T15:00:00Z'),
      at: dayjs('2030-01-02T09:30:00'),
      ms: Date.parse('2030-01-01T16:00:00Z'),
      photo: [{ uid: 1, raw: file }],
      scans: { file: {}, fileList: [{ originFileObj: file }] },
      none: [],
      n: '5',
    };
    expect(await parseForm(controls, model, { timeZone: 'Asia/Tokyo' })).toEqual({
      success: true,
      data: {
        none: null,
        day: '2030-01-02',
        at: '02/01/2030 09:30',
        ms: '2030-01-02T01:00:00+09:00',
        photo: file,
        scans: [file],
        n: '5',
      },
    });
  });

  test('reads a picker or an upload whatever its rules are, and keeps the day of the server', async () => {
    vi.setSystemTime('2030-01-01T20:00:00Z');
    const loose = fromLaravel({
      start: 'required',
      end: 'after_or_equal:today|after:start',
      scan: 'max:1',
      row: 'required',
    });
    const [day, file] = [new Date('2029-12-31T15:00:00Z'), upload('a.png', '', 5000)];
    const parse = (more) => parseForm(loose, { start: day, row: { file }, ...more }, { timeZone: 'Asia/Tokyo' });
    expect((await parse({ end: day, scan: [{ uid: 1, raw: file }] })).errors.map(({ code }) => code)).toEqual([
      'after',
      'max',
    ]);
    expect((await parse()).data).toEqual({ start: '2030-01-01', row: { file } });
    vi.useRealTimers();
  });

  test('asks the server once a field is no longer excluded', async () => {
    const model = { kind: 'person', vat: 'DE1' };
    const remote = fromLaravel(
      { vat: 'exclude_if:kind,person|unique:firms' },
      { server: { unique: async () => false } },
    );
    const { validate } = useValidation(reactive(model), remote);
    expect((await validate()).success).toBe(true);
    reactive(model).kind = 'company';
    expect((await validate()).errors.map(({ code }) => code)).toEqual(['unique']);
  });

  test('checks a whole table with a fixed number of reads for each row', async () => {
    const readsFor = async (count) => {
      let reads = 0;
      const row = () => Object.defineProperty({}, 'qty', { enumerable: true, get: () => ++reads && 1 });
      const rows = fromLaravel({ lines: 'required|min:1', 'lines.*.qty': 'required|integer' });
      const rules = toNaiveRules(rows, { lines: Array.from({ length: count }, row) });
      for (let index = 0; index < count; index++) await rules[`lines[${index}].qty`][0].validator();
      return reads;
    };
    const [few, more, most] = [await readsFor(100), await readsFor(200), await readsFor(300)];
    expect([few > 0, most - more]).toEqual([true, more - few]);
  });
});

test('a request keeps its text and its keys, as in PHP', async () => {
  const body = fromLaravel({
    qty: 'required|array',
    'qty.*': 'integer|min:1',
    news: 'boolean',
    note: 'nullable|string',
    'tags.*': 'string',
  });
  const post = (text) =>
    parseRequest(new Request('http://localhost/', { method: 'POST', body: new URLSearchParams(text) }), { body });
  expect((await post('qty[42]=3&qty[7]=1&news=0&news=1&note=+&tags[]=a&x=1')).body).toEqual({
    qty: { 42: '3', 7: '1' },
    news: '1',
    note: null,
    tags: ['a'],
  });
  await expect(post('qty[42]=0&news=on')).rejects.toMatchObject({
    errors: { 'qty.42': ['qty.42 must be at least 1'], news: ['news must be true or false'] },
  });
});

test('a name that is repeated has its last value, and a comma makes no list', async () => {
  const query = fromLaravel({ note: 'required_if:gift,1', ids: 'array', 'ids.*': 'integer' });
  const get = (text) => parseRequest(new Request(`http://localhost/?${text}`), { query });
  await expect(get('gift=0&gift=1&ids=1,2')).rejects.toMatchObject({
    errors: { note: [expect.any(String)], ids: [expect.any(String)] },
  });
  expect((await get('gift=1&gift=0&ids=1&ids=2')).query).toEqual({ ids: ['1', '2'] });
});

test('a schema can be derived from', () => {
  const schema = fromLaravel({ a: 'required|integer', b: 'required_with:a', 'c.k': 'required' });
  expect(fieldsOf(schema.pick('b').safeParse({ a: 1 }))).toEqual(['b: b is required when a is filled in']);
  expect(fieldsOf(schema.partial().safeParse({ a: '' }))).toEqual(['a: a is required']);
  expect(
    schema
      .omit('b', 'c')
      .extend({ d: 'same:a' })
      .refine(({ a }) => a === '1')
      .parse({ a: ' 1', d: '1' }),
  ).toEqual({ a: '1', d: '1' });
});

test("a field's rules hold wherever they are put", () => {
  const { rules } = fromLaravel(
    { a: 'required|integer|mine', 'b.*': 'same:a' },
    { server: { mine: (value) => value !== 2 } },
  );
  const schema = new Schema({ renamed: rules.a, inner: rules, chosen: variant('kind', { one: rules }) });
  const { errors } = schema.safeParse({ renamed: 'x', inner: { a: 2 }, chosen: { kind: 'one', a: 1, b: [1, 3] } });
  expect(errors.map(({ field, code }) => `${field}:${code}`)).toEqual([
    'renamed:integer',
    'inner.a:mine',
    'chosen.b.1:same',
  ]);
});

test('JSON Schema cannot say what these rules mean', () => {
  expect(() => toJSONSchema(fromLaravel({ a: 'required|integer' }))).toThrow(/"a"/);
  expect(toJSONSchema(fromLaravel({ 'a.b': 'required|integer' }), { unsupported: 'omit' }).required).toEqual(['a']);
});
