import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import Schema, { lazy, optional, when } from '../../src/index.js';
import { lint } from '../../src/inspect.js';

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => {
  warn.mockRestore();
  vi.unstubAllEnvs();
});

test.each([
  [
    { kind: 'string', a: 'required_if:knd,x' },
    'a',
    'unknown_reference',
    'reads "knd", which has no rule. Did you mean "kind"?',
  ],
  [
    { r: v.array({ low: 'integer' }), 'r.*.high': 'integer|gt:low' },
    'r.*.high',
    'unknown_reference',
    'Did you mean "r.*.low"?',
  ],
  [new Schema({ b: 'string', a: 'same:b' }).omit('b'), 'a', 'unknown_reference', 'which has no rule'],
  [{ a: when({ b: 1 }, 'required') }, 'a', 'unknown_reference', 'Rule "when"'],
  [{ b: 'string', at: new Schema({ a: 'same:b' }) }, 'at.a', 'unknown_reference', 'reads "b"'],
  [{ a: 'date|after:next week' }, 'a', 'date_as_field', '"+1 week"'],
  [new Schema({ email: 'email' }, { labels: { emial: 'E' } }), 'emial', 'unknown_label', 'Did you mean "email"?'],
  [new Schema({ 'r.*.a': 'string' }, { valueLabels: { 'r.a': {} } }), 'r.a', 'unknown_label', 'valueLabels'],
  [{ at: new Schema({ a: 'string' }, { fieldMessages: { 'b.min': '' } }) }, 'at.b', 'unknown_label', '"b.min"'],
  [
    new Schema({ a: 'string' }, { fieldMessages: { 'a.requird': '' } }),
    'a',
    'unknown_label',
    'Did you mean "required"?',
  ],
  [new Schema({ a: 'string' }, { fieldMessages: { a: '' } }), 'a', 'unknown_label', 'no code after it'],
  [{ a: 'required|min:8' }, 'a', 'untyped_size', 'Rule "min"'],
  [{ a: 'regex:/\\Aa/' }, 'a', 'php_pattern', 'Write ^'],
  [{ a: 'not_regex:/[[:alpha:]]/' }, 'a', 'php_pattern', '[:alpha:]'],
  [{ a: v.string().regex(new RegExp('\\p{L}')) }, 'a', 'php_pattern', 'the flag u'],
  [v.string().regex(new RegExp('\\p{L}')), '', 'php_pattern', 'The pattern of the input has'],
  [v.array({ a: 'min:3' }), '*.a', 'untyped_size', 'of field "*.a"'],
  [v.object({ a: 'same:b' }).optional(), 'a', 'unknown_reference', 'reads "b"'],
  [{ a: { pattern: '/^a$/' } }, 'a', 'php_pattern', 'without its slashes'],
  [{ a: { maxLength: 3 } }, 'a', 'ignored_key', '"maxLength" of field "a" is ignored. Did you mean "max"?'],
  [{ a: { rule: 'string', mesage: '' } }, 'a', 'ignored_key', 'Did you mean "message"?'],
  [{ a: { type: 'email', max: 3 } }, 'a', 'ignored_key', 'under the type "email"'],
  [{ a: { enum: ['a'] } }, 'a', 'ignored_key', '"enum"'],
  [{ a: { pattern: /a/, min: 2 } }, 'a', 'ignored_key', '"min"'],
  [{ a: { min: '2' } }, 'a', 'ignored_key', 'unless it is a number'],
  [{ a: { len: 2, max: 3 } }, 'a', 'ignored_key', 'beside "len"'],
  [{ a: { required: true, validator: () => true } }, 'a', 'ignored_key', 'beside a validator'],
  [{ a: { fields: { b: { required: true } } } }, 'a', 'ignored_key', '"fields"'],
  [{ a: { type: 'array', defaultField: { type: 'number', pattern: /1/ } } }, 'a.*', 'ignored_key', '"pattern"'],
])('finds mistake %#', (rules, field, code, message) => {
  expect(lint(rules)).toEqual([{ field, code, message: expect.stringContaining(message) }]);
});

test('finds nothing in sound rules', () => {
  const node = new Schema({ name: 'string|max:9', next: optional(lazy(() => node)) });
  const rules = {
    password: 'string|min:8|confirmed',
    hint: ['different:password_confirmation', optional('string'), 'max:9'],
    'r.*.low': 'integer',
    'r.*.high': 'integer|gte:r.*.low?|lte:r.0.low',
    r: 'min:1',
    user: z.object({ a: z.string() }),
    node,
    other: 'required_with:user.a,node.next.next.name|regex:/^\\p{L}\\\\A$/u',
    at: 'date|after:+1 week',
    plain: { required: true, min: 2, trigger: 'blur', warningOnly: true, description: '' },
    own: { validator: () => true, table: 'users' },
  };
  const labels = { '': 'Form', 'r.*.low': 'Low', 'r.0': 'First', 'node.*': 'Part', password_confirmation: 'Again' };
  expect(
    lint(
      new Schema(rules, { labels, valueLabels: { 'hint.*': {} }, fieldMessages: { 'r.*.high.gte': '', refine: '' } }),
    ),
  ).toEqual([]);
  expect(lint(v.array({ stock: 'integer', qty: 'integer|lte:*.stock' }))).toEqual([]);
  expect(lint(new Schema({ a: { type: 'email', max: 3 } }, { literal: true }))).toEqual([]);
});

describe('in development', () => {
  test('a near name and a PHP spelling warn once', () => {
    new Schema({ country: 'string', state: 'required_if:contry,US|regex:/x\\z/' }).partial().extend({});
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"country"?')], [expect.stringContaining('\\z')]]);
  });

  test.each([
    [{ home: { kind: 'string' }, 'home.vat': 'required_if:kind,x' }, 'Did you mean "home.kind"?'],
    [{ home: { city: 'required', zip: 'digitz:5' } }, '"zip" has no valid rule'],
    [{ home: { city: 'string', code: 'digitz' } }, '"code" has no valid rule'],
  ])('a rule that would never fail warns: %j', (rules, message) => {
    new Schema(rules);
    expect(warn.mock.calls).toEqual([[expect.stringContaining(message)]]);
  });

  test('their sound neighbours do not', () => {
    new Schema({
      'rows.*.gift': 'boolean',
      'rows.*.note': 'required_if:rows.*.gift,true',
      'rows.first.card': 'string',
      name: 'not_in:root, root,New York, ',
      home: { city: 'required', zip: 'digits:5' },
      plain: { label: 'Name', width: 3 },
    });
    expect(warn).not.toHaveBeenCalled();
  });

  test('nothing else warns, and no lazy rule is looked up', () => {
    const lookUp = vi.fn();
    new Schema({ a: 'required_if:NODE_ENV,x|same:b|min:1|after:next week', c: lazy(lookUp), d: 'same:c.x' });
    expect([warn.mock.calls, lookUp.mock.calls]).toEqual([[], []]);
  });

  test('and only there', () => {
    vi.stubEnv('NODE_ENV', 'production');
    new Schema({ only: 'regex:/\\Aa/' });
    expect(warn).not.toHaveBeenCalled();
  });
});
