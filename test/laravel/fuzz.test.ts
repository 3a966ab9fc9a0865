import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SchemaError } from '../../src/index.js';
import { fromLaravel } from '../../src/laravel.js';
import { seeded } from '../support/seeded.js';
import { dateSoup, dateText, pattern, subject } from './arbitraries.js';

/** Text with a piece of it dropped, repeated or replaced. */
const damaged = (text, signs) =>
  fc
    .tuple(
      text,
      fc.nat(),
      fc.nat(6),
      fc.oneof(fc.constantFrom(...signs), fc.string({ unit: 'binary', maxLength: 2 })),
      fc.constantFrom(0, 1, 1, 2, 40),
    )
    .map(([whole, at, length, added, times]) => {
      const start = at % (whole.length + 1);
      return (
        whole.slice(0, start) + (whole.slice(start, start + length) + added).repeat(times) + whole.slice(start + length)
      );
    });

/** Builds the rules, which only a `SchemaError` may stop, and checks that the doors agree on the values. */
function survives(rules, values) {
  let schema;
  try {
    schema = fromLaravel({ v: rules });
  } catch (error) {
    expect(error).toBeInstanceOf(SchemaError);
    return;
  }
  for (const v of values)
    expect(schema.safeParse({ v, other: values[0] }).success).toBe(schema.isValid({ v, other: values[0] }));
}

test('any pattern is a schema or a SchemaError', () => {
  const property = fc.property(
    damaged(pattern, '\\[](){}?*+|^$<>:-,'),
    fc.array(subject, { maxLength: 4 }),
    (text, values) => survives([`regex:${text}`], values),
  );
  fc.assert(property, seeded(3000));
});

test('any text is a date or not, as a value, a limit or a format', () => {
  const date = damaged(fc.oneof(dateText, dateSoup), ['9999999999999', ' ago', ...'0 -+:./@']).filter(
    (it) => !/now|today/i.test(it),
  );
  const format = fc.string({
    unit: fc.constantFrom(...'YymndjDlFMSzHGhgisvuaAeTOPpUc\\-: !|+?#*'),
    minLength: 1,
    maxLength: 8,
  });
  const property = fc.property(
    date,
    format,
    fc.array(date, { minLength: 1, maxLength: 3 }),
    (limit, written, values) => {
      survives(['date', ['after', limit], 'before:other'], values);
      survives([['date_format', written], ['before_or_equal', limit], 'after:other'], values);
    },
  );
  fc.assert(property, seeded(2000));
});
