// Work is counted here, never timed.
import { expect, it } from 'vitest';
import Schema, { SchemaError } from '../../src/index.js';
import { thrownBy } from '../support/outcomes.js';

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** `value`, and how often any of its members has been read or listed. */
function counted(value) {
  const tally = { reads: 0 };
  const count =
    (trap) =>
    (...args) => (tally.reads++, Reflect[trap](...args));
  return [new Proxy(value, { get: count('get'), getOwnPropertyDescriptor: count('getOwnPropertyDescriptor') }), tally];
}

const crossing = (count) =>
  Object.fromEntries(range(count, (at) => [range(count, (key) => (key === at ? 'a' : '*')).join('.'), 'integer']));

it('crossing wildcards build only the paths that the input takes', () => {
  const input = range(40, () => 'a').reduce((inner, key) => ({ [key]: inner }), 'x');
  expect(new Schema(crossing(40)).safeParse(input).errors).toMatchObject([{ code: 'integer' }]);
});

it('wildcards that the input crosses in too many ways are refused', () => {
  const input = range(16, () => 0).reduce((inner) => ({ a: inner, b: inner }), 1);
  const error = thrownBy(() => new Schema(crossing(16)).safeParse(input));
  expect(error).toBeInstanceOf(SchemaError);
  expect(error.message).toContain('cross in more than 2000 ways');
});

it("`unknown: 'reject'` looks at each key a fixed number of times", () => {
  const names = range(2000, (index) => `k${index}`);
  const [input, tally] = counted(Object.fromEntries([...names, 'x'].map((name) => [name, 1])));
  const schema = new Schema(Object.fromEntries(names.map((name) => [name, 'integer'])), { unknown: 'reject' });
  expect(schema.safeParse(input).errors).toMatchObject([{ code: 'unknown_key', field: 'x' }]);
  expect(tally.reads).toBeLessThan(10 * names.length);
});

it.each([{}, { unknown: 'reject' }])('many rows go over the long list that they differ from once: %j', (options) => {
  const [long, tally] = counted(range(1000, (index) => index));
  const schema = new Schema({ long: 'array', 'rows.*': 'array|different:long' }, options);
  expect(schema.isValid({ long, rows: range(1000, (index) => [index]) })).toBe(true);
  expect(tally.reads).toBeLessThan(10_000);
});

it.each([`in:${range(20_000, String)}`, { type: 'enum', enum: range(20_000, String) }])(
  'a long list is not repeated in every issue: %#',
  (rule) => {
    const { errors } = new Schema({ 'l.*': rule }).safeParse({ l: range(1000, () => 'x') });
    expect(errors[0].params.values).toHaveLength(20_000);
    expect(JSON.stringify(errors).length).toBeLessThan(2_000_000);
  },
);
