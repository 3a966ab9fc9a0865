import { conversions } from '../coerce.js';
import { isDate } from '../date.js';
import { parseIsoDate } from '../format/date.js';
import { isBoolean } from '../type.js';
import { reference, valuesOf, type Reference, type Surroundings } from './definition.js';

/** "This field has one of these values", as `required_if`, its kin and `when` ask it. */
export interface Condition {
  readonly other: Reference;
  /** The texts, numbers and booleans that meet it, with `null` and `undefined` if an empty field does. */
  readonly values: ReadonlySet<unknown>;
  /** The value, or the item of a list, that meets it. It is wrapped, since it may be `undefined`. */
  find(value: unknown): [found: unknown] | undefined;
}

/** An argument is text, so it stands for whatever the other field's type makes of that text. */
export function condition(name: string, args: string[]): Condition {
  const values = valuesOf(args);
  for (const flag of args.map(conversions.boolean!).filter(isBoolean)) values.add(flag);
  if (values.has('null')) values.add(null).add(undefined);
  const times = args.map(parseIsoDate).filter(Number.isFinite);
  const meets = (value: unknown): boolean =>
    values.has(typeof value === 'bigint' ? `${value}` : value) ||
    (times.length > 0 && isDate(value) && times.includes(+value));
  return {
    other: reference(name),
    values,
    find(value) {
      const items = Array.isArray(value) ? value : [value];
      const index = items.findIndex(meets);
      return index < 0 ? undefined : [items[index]];
    },
  };
}

export function findMatch({ other, find }: Condition, around: Surroundings): [found: unknown] | undefined {
  return around.cached(find, around.read(other));
}
