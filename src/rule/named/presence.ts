import { isDate } from '../date.js';
import { isFile } from '../file.js';
import { isBlank } from '../invisible.js';
import { isContainer } from '../property.js';
import { isString } from '../type.js';
import { condition, findMatch, NO, withTrimmed, YES } from './condition.js';
import {
  Column,
  need,
  needNone,
  needValues,
  reference,
  type Check,
  type Definition,
  type Family,
  type Reference,
  type Surroundings,
  type Wording,
} from './definition.js';

/** What `required` asks: not absent, `null`, `NaN`, an invalid `Date`, blank text, an empty list, or the nameless file of an unused input. */
export function isFilled(value: unknown): boolean {
  if (isString(value)) return !isBlank(value);
  if (typeof value === 'number') return !isNaN(value);
  if (Array.isArray(value)) return value.length > 0;
  if (!isContainer(value)) return value != null;
  if (value.getTime && isDate(value)) return !isNaN(+value);
  return !(value.name === '' && isFile(value));
}

/** A date field says that an invalid `Date` is invalid, and not that it is missing. */
const isFilledOrDate = (value: unknown): boolean => isFilled(value) || isDate(value);

/** Whether someone has filled a control in. An unticked box holds `false` in a form, and is absent from its post. */
function isFilledIn(value: unknown): boolean {
  return value instanceof Column ? value.some(isFilledIn) : value !== false && isFilled(value);
}

export const isPresent = (value: unknown): boolean => value !== undefined;

export const isThere = (value: unknown): boolean => value != null;

const ASKING_FOR_VALUE: Check['test'][] = [isFilled, isFilledOrDate, isThere, isPresent];

/** Whether a presence rule asks no more than `required` does. */
export const asksForValue = ({ test }: Check): boolean => ASKING_FOR_VALUE.includes(test);

const isEmpty = (value: unknown): boolean => !isFilledIn(value);

const always =
  (check: Check): Definition =>
  (args) => {
    needNone(args);
    return { ...check, presence: true };
  };

const oneOf = (values: readonly unknown[]): Definition => always({ values, test: (value) => values.includes(value) });

const shown = (value: unknown): string => (isDate(value) ? value.toISOString() : `${value ?? null}`);

/** A value in a condition: its label, or else "ticked" for `true`, and for the `'on'` of a box where the rule says `true`. */
function inWords(text: string, values: string[], other: Reference, around: Wording): string {
  const meant = values.find((it) => (it === 'true' ? YES : it === 'false' ? NO : []).includes(text)) ?? text;
  for (const spelling of [text, meant]) {
    const label = around.valueLabels([spelling], other);
    if (label !== spelling) return label;
  }
  return /^(true|false|null)$/.test(meant) ? around.word(`value_${meant}`) : text;
}

/** `demand` holds when another field has (or, with `has` false, lacks) one of some values. */
const onValue =
  (demand: (value: unknown) => boolean, has: boolean): Definition =>
  ([name, ...values], subject, rule) => {
    need(name && values.length, 'a field and one or more values');
    const trigger = condition(name, withTrimmed(values), subject);
    return {
      presence: true,
      reads: [trigger.other],
      params: { other: name, values },
      test: (value, around) => demand(value) || !!findMatch(trigger, around) !== has,
      fault(_value, around) {
        const match = findMatch(trigger, around);
        const { other } = trigger;
        const texts = match ? [shown(match[0])] : values;
        // A picked day is shown as the rule spells it, and not as an instant in UTC.
        const words = (isDate(match?.[0]) ? values : texts).map((text) => inWords(text, values, other, around));
        return ['rules', rule, around.label(other), around.valueLabels(texts, other), words];
      },
      words: (around) => ({ other: around.label(trigger.other), values: around.valueLabels(values, trigger.other) }),
    };
  };

/** Required when some, or all, of the other fields are in a state. */
const onFields =
  (quantifier: 'some' | 'every', state: (value: unknown) => boolean): Definition =>
  (names, subject, rule) => {
    needValues(names);
    const others = names.map((name) => reference(name.trimStart(), subject));
    const isInState = (other: Reference, around: Pick<Surroundings, 'read' | 'cached'>): boolean =>
      around.cached(state, around.read(other));
    // `false` is an answer, except among boxes of which one has to be ticked.
    const isAnswered = (value: unknown, around: Surroundings): boolean =>
      value === false ? state !== isEmpty || !others.some((other) => around.read(other) === false) : isFilled(value);
    return {
      presence: true,
      reads: others,
      params: { others: names },
      test: (value, around) => isAnswered(value, around) || !others[quantifier]((other) => isInState(other, around)),
      fault(_value, around) {
        const causes = quantifier === 'some' ? [others.find((other) => isInState(other, around))!] : others;
        return ['rules', rule, causes.map((other) => around.label(other))];
      },
      words: (around) => ({ others: others.map((other) => around.label(other)) }),
    };
  };

export const presenceRules: Family = {
  required(args, { type }) {
    needNone(args);
    return { presence: true, test: type === 'date' ? isFilledOrDate : isFilled, fault: () => [undefined, 'required'] };
  },
  filled: always({ test: (value) => value === undefined || isFilled(value) }),
  present: always({ test: isPresent }),
  prohibited: always({ test: isEmpty }),
  accepted: oneOf(YES),
  declined: oneOf(NO),
  accepted_if: onValue((value) => YES.includes(value), true),
  required_if: onValue(isFilled, true),
  required_unless: onValue(isFilled, false),
  prohibited_if: onValue(isEmpty, true),
  prohibited_unless: onValue(isEmpty, false),
  required_with: onFields('some', isFilledIn),
  required_with_all: onFields('every', isFilledIn),
  required_without: onFields('some', isEmpty),
  required_without_all: onFields('every', isEmpty),
};
