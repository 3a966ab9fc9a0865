import { expect } from 'vitest';
import Schema from '../../src/index.js';
import { codesOf, deepFreeze, errorsOf } from './outcomes.js';

/** Checks `value` through every kind of call. `expected` is a list of failures, or `{ v }` for the output. */
export async function expectOutcome(rule, value, expected, options) {
  const schema = new Schema({ v: rule }, options);
  const input = deepFreeze(value === undefined ? {} : { v: value });
  const codes = Array.isArray(expected) ? expected : [];
  const result = schema.safeParse(input);
  expect(codesOf(result)).toEqual(codes);
  if (result.success) expect(result.data).toEqual(expected);
  expect(schema.isValid(input)).toBe(result.success);
  expect((await errorsOf(schema, input)).map(({ field }) => field)).toEqual(codes.map((it) => it.split(':')[0]));
}
