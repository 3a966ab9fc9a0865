import { describe, expect, test, vi } from 'vitest';
import { describeField, lint } from '../../src/inspect.js';
import { fromLaravel } from '../../src/laravel.js';
import { PNG, upload } from './table.js';

// Rule objects, as the PHP in docs/laravel.md publishes them.

const classOf = (name) => `Illuminate\\Validation\\${name.replace('/', '\\')}`;
const WHEN = classOf('ConditionalRules');

const schemaOf = (rules) => fromLaravel(rules, { server: 'skip' });
const codes = (rules, data) => (schemaOf(rules).safeParse(data).errors ?? []).map(({ code }) => code);
const skipped = (rules) => lint(schemaOf(rules)).map(({ field, message }) => `${field} ${message.split('"')[1]}`);

describe.each(['ConditionalRules', 'NestedRules', 'Rules/ExcludeIf', 'Rules/ExcludeUnless'].map(classOf))(
  '%s',
  (object) => {
    test('leaves its whole field to the server, and keeps the value', () => {
      const rules = { age: ['required', object, 'nullable', 'min:18', 'exclude_if:age,21'], name: 'string' };
      expect(schemaOf(rules).parse({ age: ' 21' })).toEqual({ age: '21' });
      expect(codes(rules, { name: 1 })).toEqual(['string']);
      expect(skipped(rules)).toEqual(['required', object, 'min:18', 'exclude_if:age,21'].map((it) => `age ${it}`));
      expect(describeField(schemaOf(rules), 'age').required).toBe(false);
      expect(() => fromLaravel(rules)).toThrow('These rules need a server');
    });

    test.each([
      [{ a: [object, 'array'], 'a.b': 'required' }, { a: { c: 1 } }],
      [{ 'a.*': [object], 'a.*.b': 'integer', 'a.0.c': 'required' }, { a: [{ b: 'x', d: 1 }] }],
      [{ a: 'array', 'a.b': [object] }, { a: { b: 1, c: 2 } }],
      [{ a: [object], b: 'required_with:a.k' }, { a: { k: 1 } }],
      [{ 'a.*.k': [object], 'a.*.j': 'required_unless:a.*.k,true' }, { a: [{ k: 1 }] }],
      [
        { a: [object], b: 'exclude_unless:a,true|integer', c: 'prohibits:b' },
        { a: 1, b: 'x', c: 1 },
      ],
    ])('and what depends on the field: %j', (rules, data) => expect(schemaOf(rules).parse(data)).toEqual(data));
  },
);

test('the rest of a field that reads such a field is still checked, and so are its neighbours', () => {
  const rules = { a: 'array|max:1', 'a.b': [WHEN], 'a.c': 'required_with:a.b|integer' };
  expect(codes(rules, { a: { b: 1, c: 'x' } })).toEqual(['max', 'integer']);
  expect(skipped(rules)).toEqual([`a.b ${WHEN}`, 'a.c required_with:a.b']);
});

test('a function for the rule object is asked, and those for the rules beside it are not', () => {
  const [when, unique] = [vi.fn(() => true), vi.fn(() => false)];
  expect(fromLaravel({ a: [WHEN, 'unique:t'] }, { server: { [WHEN]: when, unique } }).isValid({ a: 1 })).toBe(true);
  expect([when.mock.calls.length, unique.mock.calls.length]).toEqual([1, 0]);
});

test.each([
  ...'RequiredIf RequiredUnless ProhibitedIf ProhibitedUnless AnyOf Can Password Email ImageFile'
    .split(' ')
    .map((name) => classOf(`Rules/${name}`)),
  'closure',
])('%s can only add a failure, so the rules beside it are checked', (object) => {
  const rules = { a: [object, 'integer'] };
  expect([codes(rules, {}), codes(rules, { a: 'x' })]).toEqual([[], ['integer']]);
  expect(skipped(rules)).toEqual([`a ${object}`]);
});

test.each([
  [{ min: 8 }, undefined, []],
  [{ min: 8, sometimes: true }, undefined, []],
  [{ min: 8, required: true }, undefined, ['required']],
  [{ min: 8 }, 'short', ['min']],
  [{ min: 2, max: 4 }, 'short', ['max']],
  [{ min: 2, letters: true }, 1234, ['string']],
  [{ min: 2, mixedCase: true, numbers: false }, 'ab', ['password.mixed']],
  [{ min: 2, letters: true, symbols: true }, '12', ['password.letters', 'password.symbols']],
  [{ min: 2, numbers: true }, 'ab', ['password.numbers']],
  [{ min: 2, mixedCase: true, letters: true, numbers: true, symbols: true }, 'Éé ٣', []],
])('a Password with %j, given %j', (password, v, expected) => {
  expect(codes({ v: [{ password, nested: [] }] }, { v })).toEqual(expected);
});

test('a Password has English messages', () => {
  const { errors } = schemaOf({ v: [{ password: { min: 1, numbers: true }, nested: [] }] }).safeParse({ v: 'a' });
  expect(errors[0].message).toBe('v must have a digit');
});

test('the rules within a File or an Email are checked, but not on an absent value', async () => {
  const schema = schemaOf({
    photo: [{ nested: ['file', 'max:1', 'image', 'required'] }],
    email: [{ nested: ['email'] }],
  });
  const codesOf = async (data) => (await schema.safeParseAsync(data)).errors?.map(({ code }) => code);
  expect(await codesOf({})).toBeUndefined();
  expect(await codesOf({ photo: upload('a.png', 'image/png', PNG), email: 'a@x.io' })).toBeUndefined();
  expect(await codesOf({ photo: upload('a.png', 'image/png', 'text'), email: 'a' })).toEqual(['image', 'email']);
  expect(await codesOf({ photo: upload('a.png', 'image/png', 2000) })).toEqual(['max']);
});

test.each([
  ['date|after:2020-01-01', '2021-01-01', '2019-01-01'],
  ['date_format:d/m/Y|after:01/01/2020', '01/01/2021', '01/01/2019'],
  ['numeric|integer|min:18', '21', '17'],
  ['string|min:2|uppercase', 'AB', 'ab'],
  ['array:a,b', { a: 1 }, { c: 1 }],
  ['in:"1","a|b"', 'a|b', 'a'],
])('a rule object that prints as %s', (text, passing, failing) => {
  expect([passing, failing].map((v) => schemaOf({ v: ['required', text] }).isValid({ v }))).toEqual([true, false]);
});
