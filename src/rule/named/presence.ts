import { isFile } from '../file.js';
import { isWithin } from '../size.js';
import { isString } from '../type.js';
import { need, needNone, needValues, valuesOf, type At, type Definition, type Family } from './definition.js';

/** What `required` asks: not absent, `null`, blank text, an empty list, or the nameless file of an unused input. */
export function isFilled(value: unknown): boolean {
  // Text that starts with a visible ASCII character needs no trimming to tell.
  if (isString(value)) return value !== '' && (isWithin(value.charCodeAt(0), 33, 126) || value.trim() !== '');
  if (Array.isArray(value)) return value.length > 0;
  return value != null && !(typeof value === 'object' && (value as File).name === '' && isFile(value));
}

const isEmpty = (value: unknown): boolean => !isFilled(value);

const always =
  (test: (value: unknown) => boolean): Definition =>
  (args) => (needNone(args), { presence: true, test });

const oneOf = (...values: unknown[]): Definition => always((value) => values.includes(value));

/** `demand` holds when another field has (or, with `has` false, lacks) one of some values. */
const onValue =
  (demand: (value: unknown) => boolean, has: boolean): Definition =>
  ([name, ...values], field, rule) => {
    need(name && values.length, 'a field and one or more values');
    const other = field.other(name);
    const triggers = valuesOf(values);
    if (triggers.has('null')) triggers.add(null).add(undefined);
    return {
      presence: true,
      params: { other: name, values },
      test: (value, at) => demand(value) || triggers.has(other.read(at)) !== has,
      fault: (_, at) => ['rules', rule, other.label(at), has ? `${other.read(at) ?? null}` : values],
    };
  };

/** Required when some, or all, of the other fields are in a state. */
const onFields =
  (quantifier: 'some' | 'every', state: (value: unknown) => boolean): Definition =>
  (names, field, rule) => {
    needValues(names);
    const others = names.map(field.other);
    const causes = (at: At): typeof others =>
      quantifier === 'some' ? [others.find((other) => state(other.read(at)))!] : others;
    return {
      presence: true,
      params: { others: names },
      test: (value, at) => isFilled(value) || !others[quantifier]((other) => state(other.read(at))),
      fault: (_, at) => ['rules', rule, causes(at).map((other) => other.label(at))],
    };
  };

export const presenceRules: Family = {
  required: (args) => (needNone(args), { presence: true, test: isFilled, fault: () => [undefined, 'required'] }),
  filled: always((value) => value === undefined || isFilled(value)),
  present: always((value) => value !== undefined),
  prohibited: always(isEmpty),
  accepted: oneOf(true, 1, '1', 'yes', 'on', 'true'),
  declined: oneOf(false, 0, '0', 'no', 'off', 'false'),
  required_if: onValue(isFilled, true),
  required_unless: onValue(isFilled, false),
  prohibited_if: onValue(isEmpty, true),
  prohibited_unless: onValue(isEmpty, false),
  required_with: onFields('some', isFilled),
  required_with_all: onFields('every', isFilled),
  required_without: onFields('some', isEmpty),
  required_without_all: onFields('every', isEmpty),
};
