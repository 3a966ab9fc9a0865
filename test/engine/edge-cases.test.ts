import { describe, expect, it } from 'vitest';
import Schema, { lazy, not, record } from '../../src/index.js';
import { codes, parse } from '../rules/table.js';

describe('a failure', () => {
  it('of not is found in an empty key, though an empty value passes', () => {
    expect(parse(not('string'), '').success).toBe(true);
    expect(parse(record(not('string'), 'integer'), { '': 1 }).errors).toMatchObject([{ code: 'not' }]);
  });

  it('of not takes the message that it is given', () => {
    expect(parse(not('in:root', 'Taken'), 'root').errors).toMatchObject([{ code: 'not', message: 'Taken' }]);
  });

  it("of another library's schema counts even with no issues", () => {
    const silent = { '~standard': { version: 1, vendor: 'test', validate: () => ({ issues: [] }) } };
    expect(parse(silent, 1).errors).toMatchObject([{ code: 'schema', field: 'v', message: 'Invalid input' }]);
  });

  it('has params of its own, which a caller may edit', () => {
    const schema = new Schema({ v: 'min:2' });
    Object.assign(schema.safeParse({ v: 1 }).errors![0].params, { min: 9 });
    expect(schema.safeParse({ v: 1 }).errors![0].params).toEqual({ min: 2 });
  });
});

describe('labels', () => {
  const message = (labels) =>
    new Schema({ 'a.b.c': 'required' }, { labels }).safeParse({ a: { b: {} } }).errors![0].message;

  it('prefer the path with the fewest wildcards', () => {
    expect(message({ '*.*.c': 'Far', 'a.*.c': 'Near' })).toBe('Near is required');
  });

  it('do not reach the fields below their path', () => {
    expect(message({ a: 'Parent', 'a.*': 'Row' })).toBe('a.b.c is required');
  });
});

it('the keys of a lazy rule are known to the rules beside it', () => {
  const rules = { v: lazy(() => new Schema({ a: 'integer' })), 'v.b': 'integer' };
  expect(codes(rules, { v: { a: 1, b: 2, c: 3 } }, { unknown: 'reject' })).toEqual(['v.c:unknown_key']);
});

it('numeric text has at most 1,000 characters', () => {
  expect(parse('numeric', '0'.repeat(1000)).success).toBe(true);
  expect(parse('numeric', '0'.repeat(1001)).success).toBe(false);
});

it('a two-digit year runs from 1970 to 2069', () => {
  expect(parse('date_format:y|before:1971-01-01', '70').success).toBe(true);
  expect(parse('date_format:y|after:2068-12-31', '69').success).toBe(true);
});

describe('a descriptor', () => {
  it.each([/a/g, /a/y])('gives the same verdict each time with %s', (pattern) => {
    expect([1, 2, 3].map(() => parse({ pattern }, 'a').success)).toEqual([true, true, true]);
  });

  it('heeds whitespace only when it is true, as async-validator does', () => {
    expect([true, 1].map((whitespace) => parse({ whitespace }, ' ').success)).toEqual([false, true]);
  });

  it('ignores the keys that it inherits', () => {
    expect(parse(Object.assign(Object.create({ min: 5 }), { type: 'string' }), 'a').success).toBe(true);
  });

  it('words a missing container with the option error', async () => {
    const schema = new Schema({ v: { type: 'object', required: true, fields: {}, validator: () => true } });
    const error = (rule, message) => ({ field: rule.field, message: `${message}!` });
    await expect(schema.validate({}, { error })).rejects.toMatchObject({ errors: [{ message: 'v is required!' }] });
  });
});

it('a built-in validator can be called with no source', () => {
  const answers: unknown[] = [];
  const rule = { required: true, field: 'v', fullField: 'v' };
  Schema.validators.string(rule, undefined, (errors) => answers.push(errors), undefined as never, {});
  expect(answers).toEqual([['v is required']]);
});

it('an asynchronous call does not see an item that is deleted while it waits', async () => {
  const input = { name: 'a', ids: [1, 2] };
  const result = new Schema({ name: { asyncValidator: async () => {} }, 'ids.*': 'integer' }).safeParseAsync(input);
  delete input.ids[0];
  expect(await result).toEqual({ success: true, data: { name: 'a', ids: [1, 2] } });
});
