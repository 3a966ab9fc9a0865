import { asTyped } from '../coerce.js';
import { isDate } from '../date.js';
import { compare, decimalParts, isMultipleOf, isNumeric, type Numeric } from '../decimal.js';
import type { Fault } from '../fault.js';
import { isFile } from '../file.js';
import { countCodePoints, isLengthWithin, isWithin } from '../size.js';
import { isObject, isString } from '../type.js';
import { againstField, missingFault } from './against-field.js';
import {
  need,
  needCounts,
  needNumbers,
  NUMBER_TYPES,
  type Check,
  type Definition,
  type Family,
  type Subject,
  type Surroundings,
  type Wording,
} from './definition.js';
import { typeTests } from './type.js';

type Kind = 'number' | 'string' | 'array' | 'file';

type Size = [kind: Kind, size: Numeric];

/** What a value's size counts, and the size. NaN, which meets no bound, for a value that has none. */
function measure(value: unknown, unit: Subject['unit']): Size {
  if (isString(value) && unit !== 'numeric') return ['string', countCodePoints(value)];
  if (Array.isArray(value)) return ['array', value.length];
  if (typeof value === 'object' && isFile(value)) return ['file', value.size / 1024];
  if (isObject(value) && unit === 'object') return ['array', Object.keys(value).length];
  return ['number', isNumeric(value) ? value : NaN];
}

/** 2048 as "2 MB". */
function withUnit(kilobytes: number, around: Wording, isExact: boolean): string {
  const isLarge = kilobytes >= 1024 && !(isExact && kilobytes % 1024);
  return `${isLarge ? +(kilobytes / 1024).toFixed(2) : kilobytes} ${around.word(isLarge ? 'unit_mb' : 'unit_kb')}`;
}

/** Text and numbers share the descriptors' messages, which call `size` `len` and `between` `range`. */
function sizeFault(kind: Kind, rule: string, bounds: Numeric[], around: Wording): Fault {
  const args =
    kind === 'file' ? [...bounds, ...bounds.map((it) => withUnit(Number(it), around, rule === 'size'))] : bounds;
  if (kind === 'array' || kind === 'file' || rule === 'gt' || rule === 'lt')
    return ['rules', `${rule}_${kind}`, ...args];
  return [kind, rule === 'size' ? 'len' : rule === 'between' ? 'range' : rule, ...args];
}

/** Whether a field holds a date, as its type or, with no type, by one of these rules. */
function holdsDate({ unit, argsOf }: Subject, dateRules = DATE_TEXTS): boolean {
  return Object.keys(typeTests).some(argsOf) ? unit === 'date' : dateRules.some(argsOf);
}

const DATE_TEXTS = ['datetime', 'date_format', 'time'];
const DATE_LIMITS = ['after', 'after_or_equal', 'before', 'before_or_equal'];
const NO_SIZE: Fault = ['rules', 'date_size'];

export const sizeOfDate: Check = { test: () => false, fault: () => NO_SIZE };

/** `low` and `high` say which argument is that bound, if any is. */
const bounded =
  (rule: string, low?: number, high?: number): Definition =>
  (args, subject) => {
    const { unit } = subject;
    const numbers = needNumbers(args, high ? 2 : 1);
    // `date|max:2030` may have been stored, so it cannot be refused.
    if (holdsDate(subject, [...DATE_TEXTS, ...DATE_LIMITS])) return sizeOfDate;
    const min = numbers[low!] ?? -Infinity;
    const max = numbers[high!] ?? Infinity;
    const faults: Partial<Record<Kind, Fault>> = {};
    // Text that holds a number is compared exactly, digit by digit.
    const bounds: Check['bounds'] = unit === 'numeric' ? undefined : [min, max];
    return {
      bounds,
      measures: true,
      readsContents: unit === 'object',
      params: high ? { min, max } : { [rule]: numbers[0] },
      test(value) {
        if (bounds) {
          if (isString(value)) return isLengthWithin(value, min, max);
          if (Number.isFinite(value)) return isWithin(value as number, min, max);
          if (Array.isArray(value)) return isWithin(value.length, min, max);
        }
        const size = measure(value, unit)[1];
        return compare(size, args[low!] ?? min) >= 0 && compare(size, args[high!] ?? max) <= 0;
      },
      fault(value, around) {
        if (isDate(value)) return NO_SIZE;
        const kind = bounds && isString(value) ? 'string' : measure(value, unit)[0];
        // A file's unit is in the language of the call, so its fault cannot be kept.
        if (kind === 'file') return sizeFault(kind, rule, args, around);
        return (faults[kind] ??= sizeFault(kind, rule, args, around));
      },
    };
  };

/** The number in a value that has no type. As in Laravel, comparisons take such text for a number. */
function numberIn(value: unknown): Size | undefined {
  const number = isString(value) ? value.trim() : value;
  return isNumeric(number) ? ['number', number] : undefined;
}

/** Compares with a number, or with the size of another field of the same kind. `like` words the inclusive ones. */
const compared =
  (holds: (order: number) => boolean, like?: string): Definition =>
  (args, subject, rule) => {
    const { unit, argsOf } = subject;
    const [arg] = args;
    need(args.length === 1 && arg, 'a number or a field');
    // It would compare the lengths of the texts.
    need(!holdsDate(subject), 'no date: use after or before');

    const facts = { measures: true, readsContents: unit === 'object' };
    // `string|datetime|gte:start` may have been stored, so it cannot be refused. It fails, as a date has no size.
    const hasNoSize = unit === 'date' || (DATE_TEXTS.some(argsOf) && unit === 'string' && !isNumeric(arg));
    const sizeOf = (value: unknown): Size => (hasNoSize ? ['number', NaN] : measure(value, unit));
    const faultOf = (kind: Kind, bound: Numeric, label: string, around: Wording): Fault => {
      if (kind === 'number' || Number.isNaN(bound)) return ['rules', rule, label];
      return sizeFault(kind, like ?? rule, [bound], around);
    };

    if (isNumeric(arg)) {
      const measured = (value: unknown): Size => (!unit && numberIn(value)) || sizeOf(value);
      return {
        ...facts,
        params: { [rule]: +arg },
        test: (value) => holds(compare(measured(value)[1], arg)),
        fault: (value, around) => faultOf(measured(value)[0], arg, arg, around),
      };
    }

    const measureBoth = (
      value: unknown,
      other: unknown,
      around: Pick<Surroundings, 'cached'>,
    ): [Kind, Numeric, Numeric] => {
      const [own, theirs] = unit ? [] : [numberIn(value), around.cached(numberIn, other)];
      if (own && theirs) return ['number', own[1], theirs[1]];
      const [kind, size] = sizeOf(value);
      const [otherKind, bound] = kind === 'number' ? measure(other, 'numeric') : around.cached(sizeOf, other);
      return [kind, size, otherKind === kind ? bound : NaN];
    };
    const check = againstField(arg, subject, {
      holds(value, other, around) {
        if (Number.isFinite(value) && Number.isFinite(other)) return holds((value as number) - (other as number));
        const [, size, bound] = measureBoth(value, other, around);
        return holds(compare(size, bound));
      },
      fault(value, other, label, around) {
        const [kind, , bound] = measureBoth(value, other, around);
        return missingFault(other, label) ?? faultOf(kind, bound, label, around);
      },
    });
    return { ...check, ...facts };
  };

const digits =
  (count: number): Definition =>
  (args) => {
    const [min, max = min] = needCounts(args, count);
    return {
      params: count > 1 ? { min, max } : { digits: min },
      tidies: asTyped,
      test: (value) =>
        (isString(value) || typeof value === 'number') &&
        !/\D/.test(`${value}`) &&
        isWithin(`${value}`.length, min, max),
    };
  };

/** `size`, except that it counts the characters of a number, as it prints. */
const length: Definition = (args, subject, name) => {
  const { unit } = subject;
  if (unit && !NUMBER_TYPES.includes(unit)) return sizeRules.size(args, subject, name);
  const { test, fault, params } = sizeRules.size(args, { ...subject, unit: 'string' }, name);
  const printed = (value: unknown): unknown => (typeof value === 'number' ? `${value}` : value);
  return {
    params,
    // It is bound again once the other rules have implied a type.
    measures: !unit,
    test: (value, around) => test(printed(value), around),
    fault: (value, around) => fault!(printed(value), around),
  };
};

export const sizeRules: Family = {
  min: bounded('min', 0),
  max: bounded('max', undefined, 0),
  size: bounded('size', 0, 0),
  length,
  between: bounded('between', 0, 1),
  gt: compared((order) => order > 0),
  gte: compared((order) => order >= 0, 'min'),
  lt: compared((order) => order < 0),
  lte: compared((order) => order <= 0, 'max'),
  multiple_of(args) {
    const [step] = needNumbers(args, 1);
    need(step, 'a number other than 0');
    return { implies: 'numeric', params: { step }, test: (value) => isNumeric(value) && isMultipleOf(value, args[0]) };
  },
  decimal(args) {
    const [min, max = min] = needCounts(args, args.length > 1 ? 2 : 1);
    return {
      implies: 'numeric',
      params: { min, max },
      // A number has no trailing zeros, so it may have fewer places than the control that holds it shows.
      test: (value) =>
        isNumeric(value) && isWithin(Math.max(0, decimalParts(value)[1]), isString(value) ? min : 0, max),
      fault(_value, around) {
        const range = min === max ? args[0] : args.join('–');
        // The noun agrees with the last argument.
        return [
          'rules',
          'decimal',
          range,
          max && !min ? around.word('count_at_most').replace('%s', `${max}`) : range,
          max,
        ];
      },
    };
  },
  digits: digits(1),
  digits_between: digits(2),
};
