import { expect, test, vi } from 'vitest';
import { SchemaError } from '../../src/index.js';
import { describeField, lint } from '../../src/inspect.js';
import { fromLaravel } from '../../src/laravel.js';

const rules = {
  email: 'required|email:rfc,dns|unique:users,email',
  'tags.*': ['integer', 'exists:tags,id'],
  phone: ['nullable', 'phoneNumber:DE', {}],
};
const data = { email: ' ada@example.com ', tags: [1, '2'], phone: '' };

test('one error names all the rules that nobody answers, and shows both ways', () => {
  expect(() => fromLaravel(rules)).toThrow(SchemaError);
  expect(() => fromLaravel(rules, { server: { unique: () => true } })).toThrow(
    /: "email:dns" \(email\), "exists" \(tags\.\*\), "phone_number" \(phone\), "\(object\)" \(phone\)\. .*server: 'skip'.*server: \{ 'email:dns': \(value, args, context\) =>/,
  );
  expect(() => fromLaravel({ a: 'constructor' }, { server: {} })).toThrow('"constructor" (a)');
  for (const server of ['ignore', true, { unique: true }])
    expect(() => fromLaravel({}, { server })).toThrow('server must be');
});

test('skipped rules are listed, and all else is checked', () => {
  const schema = fromLaravel(rules, { server: 'skip' });
  expect(schema.parse(data)).toEqual({ email: 'ada@example.com', tags: [1, '2'], phone: null });
  expect(schema.isValid({ email: 'ada' })).toBe(false);
  expect(describeField(schema, 'tags.0').leftToServer).toEqual(['exists:tags,id']);
  expect(lint(schema).map(({ code, message }) => `${code} ${message.split(' is ')[0]}`)).toEqual([
    'left_to_server Rule "email:rfc,dns" of field "email"',
    'left_to_server Rule "unique:users,email" of field "email"',
    'left_to_server Rule "exists:tags,id" of field "tags.*"',
    'left_to_server Rule "phone_number:DE" of field "phone"',
    'left_to_server Rule "(object)" of field "phone"',
  ]);
});

test('an answer may come later, and only `true` passes', async () => {
  const unique = vi.fn(async (_value, _args, { meta }) => meta);
  const exists = vi.fn((id) => id === 1);
  const schema = fromLaravel(rules, {
    server: { unique, exists, 'email:dns': 'skip', phoneNumber: 'skip', '(object)': 'skip' },
  });
  const { errors } = await schema.safeParseAsync(data, { meta: 'yes' });
  expect(errors.map(({ field, code, message }) => [field, code, message])).toEqual([
    ['email', 'unique', 'email is already in use'],
    ['tags.1', 'exists', 'tags.1 was not found'],
  ]);
  expect(unique.mock.calls).toEqual([
    ['ada@example.com', ['users', 'email'], expect.objectContaining({ field: 'email' })],
  ]);
  expect((await schema.safeParseAsync({ email: data.email }, { meta: true })).success).toBe(true);
  expect(() => schema.safeParse(data)).toThrow(/safeParseAsync/);
});

test('nobody is asked about a value that is absent, null, excluded or has failed', () => {
  const exists = vi.fn(() => false);
  const schema = fromLaravel(
    { a: 'exists:t', b: 'nullable|exists:t', c: 'exclude|exists:t', d: 'exists:t|integer' },
    { server: { exists } },
  );
  expect(schema.safeParse({ b: '', c: 1, d: 'x' }).errors.map(({ code }) => code)).toEqual(['integer']);
  expect(exists).not.toHaveBeenCalled();
});

test('`get` reads other fields as they arrive', () => {
  const seen = [];
  const mine = (value, _args, { get }) => !!seen.push([value, get('rows.*.note')]);
  fromLaravel({ 'rows.*.ids': 'array|mine' }, { server: { mine } }).parse({ rows: [{ ids: [' 1'], note: ' a ' }] });
  expect(seen).toEqual([[['1'], 'a']]);
});

test('an answer that never comes fails after the timeout, and an exception is no pass', async () => {
  const slow = fromLaravel({ a: 'unique:t' }, { timeout: 5, server: { unique: () => new Promise(() => {}) } });
  expect((await slow.safeParseAsync({ a: 1 })).errors[0].code).toBe('timeout');
  const broken = fromLaravel({ a: 'unique:t' }, { server: { unique: () => Promise.reject(new Error('offline')) } });
  await expect(broken.safeParseAsync({ a: 1 })).rejects.toThrow('offline');
});
