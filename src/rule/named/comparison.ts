import { isContainer } from '../property.js';
import { isString } from '../type.js';
import { need, valuesOf, type At, type Definition, type Family, type Field } from './definition.js';

function isSame(field: Field, left: unknown, right: unknown, at: At): boolean {
  if (!isContainer(left) || !isContainer(right)) return left === right;
  return field.fingerprint(left, at) === field.fingerprint(right, at);
}

const sameAs =
  (wanted: boolean): Definition =>
  (args, field, rule) => {
    need(args.length === 1 && args[0], 'a field');
    const other = field.other(args[0]);
    return {
      params: { other: args[0] },
      test: (value, at) => isSame(field, value, other.read(at), at) === wanted,
      fault: (_, at) => ['rules', rule, other.label(at)],
    };
  };

export const comparisonRules: Family = {
  in(values, field) {
    need(values.length, 'one or more values');
    const allowed = valuesOf(values);
    const has = (value: unknown): boolean => allowed.has(value);
    const hasAll = (list: unknown, at: At): boolean => field.items(list as unknown[], at).every(has);
    return { params: { values }, test: field.type === 'array' ? hasAll : has };
  },
  not_in(values, field) {
    need(values.length, 'one or more values');
    const refused = valuesOf(values);
    const has = (value: unknown): boolean => refused.has(value);
    return {
      params: { values },
      test: (value, at) => !(Array.isArray(value) ? field.items(value, at).some(has) : has(value)),
    };
  },
  same: sameAs(true),
  different: sameAs(false),
  confirmed(args, field) {
    need(args.length < 2 && args[0] !== '', 'no arguments, or a field');
    const read = field.confirmation(args[0]);
    return { test: (value, at) => isSame(field, value, read(at), at) };
  },
  distinct(args, field) {
    need(
      args.every((arg) => arg === 'strict' || arg === 'ignore_case'),
      '"strict" or "ignore_case"',
    );
    // A field's rows are counted once, so in one way.
    need(`${args}` === `${field.argsOf('distinct')}`, 'the same arguments each time');
    const strict = args.includes('strict');
    const anyCase = args.includes('ignore_case');
    return {
      test(value, at) {
        const print = (item: unknown): unknown => {
          if (anyCase && isString(item)) item = item.toLowerCase();
          // Unless `strict`, 1 and '1' are the same, as in Laravel.
          return field.fingerprint(!strict && typeof item === 'number' ? `${item}` : item, at);
        };
        const counts = field.type === 'array' ? undefined : field.countRows(at, print);
        if (counts) return !(counts.get(print(value))! > 1);
        return !Array.isArray(value) || new Set(field.items(value, at).map(print)).size === value.length;
      },
    };
  },
};
