import { compare, isNumeric } from '../decimal.js';
import { isString } from '../type.js';
import { againstField } from './against-field.js';
import { matchedValues, matcher, withTrimmed } from './condition.js';
import {
  asListed,
  Column,
  mayHoldKeys,
  need,
  reference,
  valuesOf,
  type Check,
  type Definition,
  type Family,
} from './definition.js';

/** A control that was left blank repeats one that was left out. */
const areBothBlank = (value: unknown, other: unknown): boolean => value === '' && other == null;

const sameAs =
  (wanted: boolean): Definition =>
  (args, subject, rule) => {
    need(args.length === 1 && args[0], 'a field');
    const check = againstField(args[0], subject, {
      holds(value, other, around) {
        if (!wanted && other instanceof Column) return !other.some((item) => around.isSame(value, item));
        return (areBothBlank(value, other) || around.isSame(value, other)) === wanted;
      },
      fault: (_value, _other, label) => ['rules', rule, label],
    });
    return { ...check, judgesBlank: wanted, readsContents: true };
  };

/** How a rule that lists values of its own field shows them. */
export function listing(rule: string, values: readonly unknown[]): Pick<Check, 'params' | 'fault' | 'words'> {
  return {
    params: { values },
    fault: (_value, around) => ['rules', rule, around.valueLabels(values)],
    words: (around) => ({ values: around.valueLabels(values) }),
  };
}

/** For `distinct`, most text stands for itself. The print of any other value starts with a NUL, so such text gets two. */
const apartFromPrints = (text: string): string => (text.charCodeAt(0) === 0 ? `\0${text}` : text);

export const comparisonRules: Family = {
  in(values, { type }) {
    need(values.length, 'one or more values');
    const allowed = valuesOf(values);
    const has = (value: unknown): boolean => allowed.has(value);
    const shown = listing('in', values);
    if (type !== 'array') return { ...shown, values: [...allowed], test: has };
    return { ...shown, readsContents: true, test: (list) => Array.from(list as unknown[], asListed).every(has) };
  },
  not_in(values, subject) {
    need(values.length, 'one or more values');
    const args = withTrimmed(values);
    const isListed = matcher(matchedValues(args), args, subject);
    // Under `numeric`, `'0.0'` is one more way to write 0.
    const numbers = subject.unit === 'numeric' ? args.filter(isNumeric) : [];
    const has = (value: unknown): boolean =>
      isListed(value) || (numbers.length > 0 && isNumeric(value) && numbers.some((it) => !compare(value, it)));
    return {
      ...listing('not_in', values),
      readsContents: mayHoldKeys(subject),
      test: (value) => !(Array.isArray(value) ? value.some(has) : has(value)),
    };
  },
  same: sameAs(true),
  different: sameAs(false),
  confirmed(args, subject) {
    need(args.length < 2 && args[0] !== '', 'no arguments, or a field');
    const other = args.length ? reference(args[0], subject) : undefined;
    return {
      compares: 'confirmation',
      reads: other && [other],
      judgesBlank: true,
      readsContents: true,
      test(value, around) {
        const { tidied, wasGivenAlike } = around.confirmation(other);
        return wasGivenAlike || areBothBlank(value, tidied) || around.isSame(value, tidied);
      },
    };
  },
  distinct(args, { type, argsOf }) {
    need(
      args.every((arg) => arg === 'strict' || arg === 'ignore_case'),
      '"strict" or "ignore_case"',
    );
    need(`${args}` === `${argsOf('distinct')}`, 'the same arguments each time');
    const strict = args.includes('strict');
    const anyCase = args.includes('ignore_case');
    return {
      compares: type === 'array' ? 'items' : 'rows',
      readsContents: true,
      test(value, around) {
        const print = (item: unknown): unknown => {
          if (isString(item)) return apartFromPrints(anyCase ? item.toLowerCase() : item);
          // Unless `strict`, 1 and '1' are the same, as in Laravel.
          if (typeof item === 'number') return strict ? item : `${item}`;
          return `\0${around.fingerprint(item)}`;
        };
        const isRepeated = type === 'array' ? undefined : around.isRepeated(print);
        if (isRepeated !== undefined) return !isRepeated;
        return !Array.isArray(value) || new Set(Array.from(value, print)).size === value.length;
      },
    };
  },
};
