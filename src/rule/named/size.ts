import { compare, decimalParts, isMultipleOf, isNumeric, type Numeric } from '../decimal.js';
import type { Fault } from '../fault.js';
import { isFile } from '../file.js';
import { countCodePoints, isLengthWithin, isWithin } from '../size.js';
import { isObject, isString } from '../type.js';
import { need, needCounts, needNumbers, type Check, type Definition, type Family, type Field } from './definition.js';

type Kind = 'number' | 'string' | 'array' | 'file';

/** What a value's size counts, and the size. NaN, which meets no bound, for a value that has none. */
function measure(value: unknown, type: Field['type']): [Kind, Numeric] {
  if (isString(value) && type !== 'numeric') return ['string', countCodePoints(value)];
  if (Array.isArray(value)) return ['array', value.length];
  if (isFile(value)) return ['file', value.size / 1024];
  if (isObject(value) && type === 'object') return ['array', Object.keys(value).length];
  return ['number', isNumeric(value) ? value : NaN];
}

/** Text and numbers share the descriptors' messages, which call `size` `len` and `between` `range`. */
function sizeFault(kind: Kind, rule: string, ...args: unknown[]): Fault {
  if (kind === 'array' || kind === 'file') return ['rules', `${rule}_${kind}`, ...args];
  return [kind, rule === 'size' ? 'len' : rule === 'between' ? 'range' : rule, ...args];
}

/** `low` and `high` say which argument is that bound, if any is. */
const bounded =
  (rule: string, low?: number, high?: number): Definition =>
  (args, { type }) => {
    const numbers = needNumbers(args, high ? 2 : 1);
    const min = numbers[low!] ?? -Infinity;
    const max = numbers[high!] ?? Infinity;
    const faults: Partial<Record<Kind, Fault>> = {};
    // Text that holds a number is compared exactly, digit by digit.
    const bounds: Check['bounds'] = type === 'numeric' ? undefined : [min, max];
    return {
      bounds,
      params: high ? { min, max } : { [rule]: numbers[0] },
      test(value) {
        if (bounds) {
          if (isString(value)) return isLengthWithin(value, min, max);
          if (Number.isFinite(value)) return isWithin(value as number, min, max);
        }
        const size = measure(value, type)[1];
        return compare(size, args[low!] ?? min) >= 0 && compare(size, args[high!] ?? max) <= 0;
      },
      fault(value) {
        const kind = measure(value, type)[0];
        return (faults[kind] ??= sizeFault(kind, rule, ...args));
      },
    };
  };

/** Compares with a number, or with the size of another field of the same kind. `like` words the inclusive ones. */
const compared =
  (holds: (order: number) => boolean, like?: string): Definition =>
  (args, field, rule) => {
    const [arg] = args;
    need(args.length === 1 && arg, 'a number or a field');
    // It would compare the lengths of the texts.
    const isDated = field.type ? field.type === 'date' : field.argsOf('datetime') || field.argsOf('date_format');
    need(!isDated, 'no date: use after or before');
    const other = isNumeric(arg) ? undefined : field.other(arg);
    const measureBoth = (value: unknown, at: never): [Kind, Numeric, Numeric] => {
      const [kind, size] = measure(value, field.type);
      if (!other) return [kind, size, arg];
      const [otherKind, bound] = measure(other.read(at), kind === 'number' ? 'numeric' : field.type);
      return [kind, size, otherKind === kind ? bound : NaN];
    };
    return {
      params: other ? { other: arg } : { [rule]: +arg },
      test(value, at) {
        const [, size, bound] = measureBoth(value, at);
        return holds(compare(size, bound));
      },
      fault(value, at) {
        const [kind, , bound] = measureBoth(value, at);
        if (kind === 'number' || bound !== bound) return ['rules', rule, other?.label(at) ?? arg];
        return like ? sizeFault(kind, like, bound) : ['rules', `${rule}_${kind}`, bound];
      },
    };
  };

const digits =
  (count: number): Definition =>
  (args) => {
    const [min, max = min] = needCounts(args, count);
    return {
      params: count > 1 ? { min, max } : { digits: min },
      test: (value) =>
        (isString(value) || typeof value === 'number') &&
        !/\D/.test(`${value}`) &&
        isWithin(`${value}`.length, min, max),
    };
  };

export const sizeRules: Family = {
  min: bounded('min', 0),
  max: bounded('max', undefined, 0),
  size: bounded('size', 0, 0),
  length: bounded('size', 0, 0),
  between: bounded('between', 0, 1),
  gt: compared((order) => order > 0),
  gte: compared((order) => order >= 0, 'min'),
  lt: compared((order) => order < 0),
  lte: compared((order) => order <= 0, 'max'),
  multiple_of(args) {
    const [step] = needNumbers(args, 1);
    need(step, 'a number other than 0');
    return { params: { step }, test: (value) => isNumeric(value) && isMultipleOf(value, args[0]) };
  },
  decimal(args) {
    const [min, max = min] = needCounts(args, args.length > 1 ? 2 : 1);
    return {
      params: { min, max },
      test: (value) => isNumeric(value) && isWithin(Math.max(0, decimalParts(value)[1]), min, max),
      fault: () => ['rules', 'decimal', args.join('–')],
    };
  },
  digits: digits(1),
  digits_between: digits(2),
};
