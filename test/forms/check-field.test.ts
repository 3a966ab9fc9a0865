import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { parseForm, toElementRules, toAntdRules, toNaiveRules } from '../../src/forms.js';
import Schema, { anyOf, lazy, not, optional, SchemaError, tuple, variant, when } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';
import de from '../../src/messages/locales/de.js';
import { seeded } from '../support/seeded.js';

/** The messages that the rule for `name` gives. */
function messages(rules, model, name, options?) {
  const [rule] = toNaiveRules(rules, model, options)[name];
  return rule.validator().then(
    () => [],
    (errors) => errors.map((error) => error.message),
  );
}

describe('one field of a whole model', () => {
  test('has the errors that parseForm gives it', async () => {
    const schema = new Schema(
      {
        kind: 'required|trim|in:a,b',
        code: ['required_if:kind,a', { type: 'string', transform: (value) => value && `${value}x` }],
        again: 'same:code',
        vat: when((parent) => parent.kind === 'b', 'required|min:2'),
        'rows.*.low': 'required|integer',
        'rows.*.high': 'integer|gte:rows.*.low',
        'rows.*.sku': 'trim|distinct',
        inner: new Schema({ x: 'required', y: 'different:x' }, { labels: { x: 'Ex' } }),
        pay: variant('by', { a: { card: 'required|min:2' }, b: { iban: 'required' } }),
        either: anyOf(new Schema({ p: 'required|in:a', q: 'required|in:a' }), new Schema({ p: 'in:b', q: 'in:b' })),
      },
      { coerce: true },
    );
    const text = fc.constantFrom('', 'a', ' a', 'b', 'ax', '1', '2', null);
    const object = (...keys) => fc.record(Object.fromEntries(keys.map((key) => [key, text])));
    const models = fc.record({
      ...{ kind: text, code: text, again: text, vat: text },
      rows: fc.array(object('low', 'high', 'sku'), { maxLength: 3 }),
      inner: object('x', 'y'),
      pay: object('by', 'card', 'iban'),
      either: object('p', 'q'),
    });
    const names = (value, at = '') =>
      value && typeof value === 'object'
        ? Object.keys(value).flatMap((key) => names(value[key], `${at}.${key}`))
        : [at.slice(1)];
    await fc.assert(
      fc.asyncProperty(models, async (model) => {
        const { errors = [] } = await parseForm(schema, model);
        for (const name of names(model)) {
          const expected = errors.filter(({ field }) => field === name).map(({ message }) => message);
          expect([name, await messages(schema, model, name)]).toEqual([name, expected]);
        }
      }),
      seeded(60),
    );
  });

  test("calls no other field's validator, even through a nested schema", async () => {
    const called = [];
    const spy = (rule) => (called.push(rule.fullField), true);
    const rules = { a: spy, rows: spy, 'rows.*': new Schema({ x: spy, y: spy }) };
    expect(await messages(rules, { a: 1, rows: [{}, {}] }, 'rows.1.x')).toEqual([]);
    expect(called).toEqual(['rows.1.x']);
  });

  test("a validator sees other fields' transforms, applied once", async () => {
    const rules = { a: { transform: (value) => `${value}!` }, b: (_r, _v, _c, source) => source.a, c: 'same:a' };
    expect(await messages(rules, { a: 'x' }, 'b', { coerce: false })).toEqual(['x!']);
    expect(await messages(rules, { a: 'x', c: 'x!' }, 'c', { coerce: false })).toEqual([]);
  });

  test('coerces, unless the option or the schema says not to', async () => {
    const rules = { n: 'integer' };
    expect(await messages(rules, { n: '4' }, 'n')).toEqual([]);
    expect(await messages(rules, { n: null }, 'n')).toEqual([]);
    expect(await messages(rules, { n: '4' }, 'n', { coerce: false })).toHaveLength(1);
    expect(await messages(new Schema(rules, { coerce: false }), { n: '4' }, 'n')).toHaveLength(1);
  });

  test('takes brackets, a getter, a model with a field named value, and messages', async () => {
    expect(await messages({ 'r.*.q': 'required' }, () => ({ r: [{}] }), 'r[0].q')).toEqual(['q #1 is required']);
    expect(await messages({ value: 'required' }, { value: {} }, 'value')).toEqual([]);
    const [german] = new Schema({ a: 'required' }, { messages: de }).safeParse({}).errors;
    expect(await messages({ a: 'required' }, {}, 'a', { messages: () => de })).toEqual([german.message]);
  });

  test("gets its issues from another library's schema above it", async () => {
    const rules = { user: z.object({ a: z.string().min(2, 'short'), b: z.string('no b') }) };
    expect(await messages(rules, { user: { a: 'x' } }, 'user.a')).toEqual(['short']);
  });
});

describe('refine', () => {
  const range = new Schema({ from: 'required|integer', to: 'required|integer', note: 'string' });

  test('fails the field that it names, on parsed data, once the others pass', async () => {
    const check = vi.fn(({ from, to }) => from < to);
    const schema = range.refine(check, { path: 'to', message: 'too low' });
    expect(await messages(schema, { from: '10', to: '9' }, 'from')).toEqual([]);
    expect(await messages(schema, { from: 'x', to: '9' }, 'to')).toEqual([]);
    expect(check).not.toHaveBeenCalled();
    expect(await messages(schema, { from: '10', to: '9' }, 'to')).toEqual(['too low']);
    expect(await messages({ 'r.*': schema }, { r: [{ from: 2, to: 1 }] }, 'r.0.to')).toEqual(['too low']);
  });

  test("runs neither another field's refinement nor its validators", async () => {
    const other = vi.fn(() => false);
    const schema = range
      .extend({ note: other })
      .refine(other, { path: 'from' })
      .refine(() => false, { path: 'to' });
    expect(await messages(schema, { from: 1, to: 2 }, 'to')).toEqual(['to is not valid']);
    expect(other).not.toHaveBeenCalled();
  });

  test('fails every field when it names none', async () => {
    const schema = range.refine(() => false, { message: 'no' });
    for (const name of ['from', 'note']) expect(await messages(schema, { from: 1, to: 2 }, name)).toEqual(['no']);
  });

  test("is not hidden by a neighbour's not()", async () => {
    const schema = range.extend({ note: not(() => false) }).refine(() => false, { path: 'to' });
    expect(await messages(schema, { from: 1, to: 2, note: 'x' }, 'to')).toEqual(['to is not valid']);
  });
});

describe('a field does not pass', () => {
  const boom = () => {
    throw new Error('boom');
  };

  test.each([
    ['a predicate', { a: when(boom, 'string') }, {}],
    ['a refinement', new Schema({ a: 'string' }).refine(async () => boom(), { path: 'a' }), {}],
    ["the model's getter", { a: 'string' }, boom],
    ['a validator', { a: boom }, {}],
  ])('when %s throws', async (_, rules, model) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    expect(await messages(rules, model, 'a')).toHaveLength(1);
    expect(log).toHaveBeenCalledWith(new Error('boom'));
    log.mockRestore();
  });

  test('when the walk never came to it', async () => {
    expect(await messages({ at: new Schema({ city: 'required' }) }, {}, 'at.city')).toEqual(['at is required']);
    expect(await messages({ a: 'string' }, () => undefined, 'a')).toHaveLength(1);
    expect(await messages({ at: optional(new Schema({ city: 'required' })) }, {}, 'at.city')).toEqual([]);
  });

  test('when its validator times out', async () => {
    expect(await messages({ a: () => new Promise(() => {}) }, {}, 'a', { timeout: 1 })).toHaveLength(1);
  });

  test('when an item of its one control fails', async () => {
    expect(await messages({ 'tags.*': 'min:2' }, { tags: ['ab', 'c'] }, 'tags')).toHaveLength(1);
    expect(await messages({ span: tuple('date', 'date') }, { span: ['2024-01-01', 'x'] }, 'span')).toHaveLength(1);
    expect(await messages({ 'rows.*.a': 'required' }, { rows: [{}] }, 'rows')).toHaveLength(1);
    expect(await messages({ 'at.city': 'required' }, { at: {} }, 'at')).toHaveLength(1);
  });
});

test('a mistake in the rules throws at once', () => {
  expect(() => toElementRules({ a: 'requird' }, {})).toThrow(SchemaError);
});

test('an overtaken check gives the newest answer', async () => {
  const model = { a: 'slow' };
  let release;
  const slow = new Promise((_, reject) => (release = () => reject('old')));
  const [rule] = toNaiveRules({ a: (_, value) => (value === 'slow' ? slow : true) }, model).a;
  const first = rule.validator();
  model.a = 'new';
  await rule.validator();
  release();
  await expect(first).resolves.toBeUndefined();
});

test('the required mark follows the rules and the model, and calls no validator', () => {
  const validator = vi.fn();
  const model = { kind: 'a', rows: [{ q: 1 }], pay: { by: 'card' } };
  const rules = toElementRules(
    {
      plain: 'required',
      custom: { required: true, validator },
      free: ['email', validator],
      filled: 'required|default:x',
      ifB: 'required_if:kind,b',
      whenB: when((parent) => parent.kind === 'b', 'required'),
      'rows.*.q': 'required',
      nested: new Schema({ x: 'required', y: 'string' }),
      pay: variant('by', { card: { no: 'required' }, bank: { iban: 'required' } }),
    },
    model,
  );
  const marked = () => [...Object.keys(rules), 'rows.0.q'].filter((name) => rules[name][0].required);
  expect(marked()).toEqual(['plain', 'custom', 'nested', 'nested.x', 'pay', 'pay.no', 'rows.0.q']);
  model.kind = 'b';
  expect(marked()).toEqual(expect.arrayContaining(['ifB', 'whenB']));
  expect(validator).not.toHaveBeenCalled();
});

test('triggers come from the rule, or else from the options', () => {
  const descriptor = { a: { rule: 'email', trigger: 'change' }, b: 'email' };
  const rules = toElementRules(descriptor, {}, { trigger: 'blur' });
  expect([rules.a[0].trigger, rules.b[0].trigger]).toEqual([['change'], ['blur']]);
  const [rule] = toAntdRules(descriptor, { trigger: ['blur', 'onChange'] }).b;
  expect(rule({ getFieldsValue: () => ({}) }).validateTrigger).toEqual(['onBlur', 'onChange']);
});

test('dependencies name the fields that a verdict reads', () => {
  const schema = new Schema({
    password: 'confirmed',
    'rows.*.high': 'gte:rows.*.low',
    'rows.*.sku': 'distinct',
    inner: new Schema({ x: 'string', y: 'same:x', z: 'string' }).refine(() => true, { path: 'z' }),
    pay: variant('by', { card: { no: 'required' } }),
    vat: when(() => true, 'required'),
  });
  const rules = toElementRules(schema, { rows: [{}, {}, {}] });
  expect(rules.password.dependencies).toEqual(['password_confirmation']);
  expect(rules.password_confirmation.dependencies).toEqual([]);
  expect(rules['rows.2.high'].dependencies).toEqual(['rows.2.low']);
  expect(rules['rows.1.sku'].dependencies).toEqual(['rows.0.sku', 'rows.2.sku']);
  expect(rules['inner.y'].dependencies).toEqual(['inner.x']);
  expect(rules['inner.z'].dependencies).toEqual(['inner.x', 'inner.y']);
  expect(rules['pay.no'].dependencies).toEqual(['pay.by']);
  expect(rules.vat.dependencies).toContain('password');
  expect(toAntdRules(schema)['rows.2.high'].dependencies).toEqual([['rows', 2, 'low']]);
  expect(rules.stranger).toBeUndefined();
});

test('recursive rules end with the data', async () => {
  const node = new Schema({ name: 'required', next: optional(lazy(() => node)) });
  expect(await messages(node, { next: { next: {} } }, 'next.next.name')).toEqual(['next.next.name is required']);
});

test("a JSON Schema document's conditions see the whole object", async () => {
  const address = {
    type: 'object',
    properties: { country: { type: 'string' }, zip: { type: 'string' } },
    if: { properties: { country: { const: 'US' } } },
    then: { required: ['zip'] },
  };
  const nested = fromJSONSchema({ type: 'object', properties: { address } });
  expect(await messages(nested, { address: { country: 'US' } }, 'address.zip')).toHaveLength(1);
  expect(await messages(nested, { address: { country: 'NO' } }, 'address.zip')).toEqual([]);
  expect(await messages(fromJSONSchema(address), { country: 'US' }, 'zip')).toHaveLength(1);
  expect(await messages(fromJSONSchema({ ...address, minProperties: 2 }), { country: 'NO' }, 'zip')).toHaveLength(1);
});

test('a list shows its errors though an item is missing', async () => {
  const dates = { r: 'required|array', 'r.*': 'required|date' };
  expect(await messages(dates, { r: ['junk', undefined] }, 'r')).toHaveLength(2);
  const range = { r: tuple('required|date', 'required|date') };
  expect(await messages(range, { r: ['2024-01-01', undefined] }, 'r')).toEqual(['r #2 is required']);
  expect(await messages({ r: 'array', 'r.*.qty': 'required' }, { r: [undefined] }, 'r')).toEqual([
    'qty #1 is required',
  ]);
});
