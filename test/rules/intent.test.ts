// Values that a rule's author plainly meant to refuse, beside their neighbours that pass.
import { describe, expect, it } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { toNaiveRules } from '../../src/forms.js';
import Schema, { SchemaError, when } from '../../src/index.js';
import { codesOf } from '../support/outcomes.js';

const rows = { 'r.*.k': 'trim' };

// prettier-ignore
it.each([
  [{ a: 'coerce|date|not_in:2030-12-25' }, { a: '2030-12-25' }, 'a:not_in', { a: '2030-12-26' }],
  [{ a: 'boolean|not_in:0' }, { a: false }, 'a:not_in', { a: true }],
  [{ a: 'numeric|not_in:0' }, { a: '0.0' }, 'a:not_in', { a: '0.1' }],
  [{ a: 'not_in:admin, root' }, { a: 'root' }, 'a:not_in', { a: 'roots' }],
  [{ k: 'string', a: 'required_if:k,pro, team' }, { k: 'team' }, 'a:required_if', { k: 'free' }],
  [{ b: 'string', c: 'string', a: 'required_with:b, c' }, { c: 'x' }, 'a:required_with', {}],
  [{ a: 'required_if:r.*.k,x', ...rows }, { r: [{ k: 'y' }, { k: ' x' }] }, 'a:required_if', { r: [{ k: 'y' }] }],
  [{ a: 'required_with:r.*.k', ...rows }, { r: [{}, { k: 'x' }] }, 'a:required_with', { r: [{}, { k: ' ' }] }],
  [{ a: 'different:r.*.k', ...rows }, { a: 'x', r: [{ k: 'y' }, { k: 'x' }] }, 'a:different', { a: 'x', r: [{ k: 'y' }] }],
  [{ a: when({ 'r.*.k': 'x' }, 'required|trim'), ...rows }, { r: [{ k: 'x' }] }, 'a:required', { r: [] }],
  [{ 'o.*.a': 'required_with:o.*.r.*.k', 'o.*.r.*.k': 'trim' }, { o: [{ r: [{}] }, { r: [{ k: 'x' }] }] }, 'o.1.a:required_with', { o: [{ r: [{}] }] }],
  [{ a: 'sometimes|required|coerce|integer' }, { a: NaN }, 'a:required', {}],
  [{ a: 'filled|coerce|integer' }, { a: NaN }, 'a:filled', { a: 0 }],
  [{ a: 'coerce|array|max:1' }, { a: new Set([1, 2]) }, 'a:max', { a: new Set([1]) }],
  [{ a: 'string|time|gte:b', b: 'time' }, { a: '09:00', b: '10:00' }, 'a:gte', {}],
  [{ a: { rule: 'string', min: '5' } }, { a: 'abc' }, 'a:min', { a: 'abcde' }],
  [{ a: { rule: 'required', type: 'date', min: new Date(2e12) } }, { a: new Date(1e12) }, 'a:min', { a: new Date(3e12) }],
])('%j refuses %j', (rules, invalid, issue, valid) => {
  const schema = new Schema(rules);
  for (const door of [schema, compile(schema)]) {
    expect([codesOf(door.safeParse(invalid)), door.isValid(invalid), door.isValid(valid)]).toEqual([[issue], false, true]);
  }
});

it("a form's field reads the rows that it is not in", async () => {
  const rules = toNaiveRules({ a: 'required_if:r.*.k,x', ...rows }, { r: [{ k: 'y' }, { k: ' x' }] });
  await expect(rules.a[0].validator()).rejects.toMatchObject([{ message: expect.stringContaining('required') }]);
});

describe('a mistake that would leave values unchecked is refused', () => {
  const schema = new Schema({ a: 'required' });
  it.each([
    ['rules in a promise', () => new Schema(Promise.resolve({ a: 'required' }))],
    ['rules in a Map', () => new Schema(new Map([['a', 'required']]))],
    ['more rules in a promise', () => schema.extend(Promise.resolve({ b: 'required' }))],
    ['a misspelt option', () => new Schema({}, { unkown: 'reject' })],
    ["another library's option", () => v.object({}, { strict: true })],
    ['fields for partial', () => schema.partial('a')],
    ['a comparison of times by size', () => new Schema({ a: 'time|gte:b', b: 'time' })],
  ])('%s', (_name, make) => expect(make).toThrow(SchemaError));

  it('but an option of your own is not', () => expect(new Schema({}, { trigger: 'blur' }).isValid({})).toBe(true));
});
