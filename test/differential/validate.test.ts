import Imported from 'async-validator';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import Schema from '../../src/index.js';
import Lite from '../../src/lite.js';
import { seeded } from '../support/seeded.js';
import { descriptor, options, source } from './descriptors.js';

const Reference = Imported.default ?? Imported;

/** A deep copy of the plain parts, since the reference writes to its arguments. */
function copy(value) {
  if (Array.isArray(value)) return value.map(copy);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}

const items = (rule) => [rule].flat().filter(Boolean);
const below = (item) => [...Object.values(item.fields ?? {}), item.defaultField].flatMap(items);
const anyRule = (rules, test) => rules.some((item) => test(item) || anyRule(below(item), test));

/** Everything that a caller can observe of one `validate`. */
async function observe(schema, input, settings) {
  const seen = { calls: [], warnings: [] };
  schema.constructor.warning = (type, errors) =>
    seen.warnings.push([type, errors.map((error) => error.message ?? error)]);
  const promise = schema.validate(copy(input), copy(settings), (...args) => seen.calls.push(args));
  seen.calledAtOnce = seen.calls.length;
  return promise.then(
    (values) => ({ ...seen, values }),
    ({ message, errors, fields }) => ({ ...seen, message, errors, fields }),
  );
}

/** Leaves out what the listed corrections change, and nothing else. */
function comparable({ calls, calledAtOnce, warnings, values, message, errors, fields }, rules) {
  const all = Object.values(rules).flatMap(items);
  // Nested transforms reach our result.
  const sameValues = !anyRule(all.flatMap(below), (item) => item.transform);
  // The reference loses `fieldValue` two levels down, and under a `fullField`.
  const keepsValue = ({ field }) =>
    !field.startsWith('Label') && field.replace(/x\.y|\]\.x/g, '').split('.').length < 3;
  // It hands back a validator's own Error, where we give a copy whose `message` is enumerable.
  const plain = (error) => ({
    ...error,
    isError: error instanceof Error,
    message: error.message,
    fieldValue: keepsValue(error) && named(error),
  });
  const named = (error) => (error.extra && anyRule(all, (item) => below(item).length) ? 'elsewhere' : error.fieldValue);
  const byField = (map) => Object.entries(map).map(([field, list]) => [field, list.map(plain)]);
  return {
    calledAtOnce,
    warnings,
    message,
    values: sameValues && values,
    errors: errors?.map(plain),
    fields: fields && byField(fields),
    calls: calls.map(([found, second]) =>
      found ? [found.map(plain), byField(second)] : [found, sameValues && second],
    ),
  };
}

describe.each([
  ['rulewright', Schema],
  ['rulewright/lite', Lite],
])('%s and async-validator 4.2.5', (_name, Class) => {
  it('agree on random descriptors, sources and options', { timeout: 0 }, async () => {
    const settings = seeded(5000);
    const tally = { valid: 0, invalid: 0, waited: 0, nested: 0 };
    await fc.assert(
      fc.asyncProperty(descriptor, source, options, async (rules, input, { keys, ...settings }) => {
        // With nested rules, or a name that has no rule, `keys` crashes the reference.
        if (keys && !anyRule(Object.values(rules).flatMap(items), (item) => item.fields || item.defaultField)) {
          settings.keys = keys.filter((key) => key in rules);
          // A listed difference: its transforms run in the order of `keys`, even where its checks put digits first.
          if (anyRule(Object.values(rules).flatMap(items), (item) => item.transform)) {
            settings.keys = Object.keys(Object.fromEntries(settings.keys.map((key) => [key])));
          }
        }
        const theirs = await observe(new Reference(copy(rules)), input, settings);
        const schema = new Class(copy(rules));
        const ours = await observe(schema, input, settings);
        expect(comparable(ours, rules)).toEqual(comparable(theirs, rules));
        // From the second call on, the main entry keeps its plan.
        expect(comparable(await observe(schema, input, settings), rules)).toEqual(comparable(theirs, rules));
        tally[ours.errors ? 'invalid' : 'valid']++;
        tally.waited += !ours.calledAtOnce;
        tally.nested += !!ours.errors?.some(({ field }) => /^[abc01]\./.test(field));
      }),
      settings,
    );
    for (const count of Object.values(tally)) expect(count).toBeGreaterThan(settings.numRuns / 100);
  });
});
