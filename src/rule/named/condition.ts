import { conversions } from '../coerce.js';
import { isDate } from '../date.js';
import { instantIn, readDate, wallClockIn } from '../time/date-value.js';
import { startOfDay } from '../time/zone.js';
import { isBoolean } from '../type.js';
import {
  asListed,
  reference,
  valuesOf,
  zoneOf,
  type Reference,
  type Subject,
  type Surroundings,
} from './definition.js';

/** "This field has one of these values", as `required_if`, its kin and `when` ask it. */
export interface Condition {
  readonly other: Reference;
  /** The texts, numbers and booleans that meet it, with `null` and `undefined` if an empty field does. */
  readonly values: ReadonlySet<unknown>;
  /** The value, or the item of a list, that meets it. It is wrapped, since it may be `undefined`. */
  find(value: unknown): [found: unknown] | undefined;
}

/** What a ticked checkbox may send, and what stands for one that is not. */
export const YES: readonly unknown[] = [true, 1, '1', 'yes', 'on', 'true'];
export const NO: readonly unknown[] = [false, 0, '0', 'no', 'off', 'false'];

/** Tells whether a `Date` is one that the arguments spell. A plain day stands for all of its hours. */
function dateMatcher(args: string[], subject: Pick<Subject, 'timeZone'>): ((date: Date) => boolean) | undefined {
  const dates = args.map((arg) => readDate(arg)).filter(({ kind, time }) => kind !== 'time' && !isNaN(time));
  if (!dates.length) return;
  const zone = zoneOf(subject);
  const days = new Set(dates.flatMap(({ kind, time }) => (kind === 'day' ? time : [])));
  const instants = new Set(dates.map((date) => instantIn(date, zone)));
  return (date) => {
    const value = readDate(date);
    return instants.has(instantIn(value, zone)) || days.has(startOfDay(wallClockIn(value, zone)));
  };
}

/** `admin, root` was meant to list `root` too, which a rule that looks for a match must not let by. */
export const withTrimmed = (args: string[]): string[] => [...args, ...args.map((arg) => arg.trim()).filter(Boolean)];

/** An argument is text, so it stands for whatever a field's type makes of that text. Dates are matched apart. */
export function matchedValues(args: string[]): Set<unknown> {
  const values = valuesOf(args);
  for (const flag of args.map(conversions.boolean!).filter(isBoolean)) values.add(flag);
  return values;
}

/** Tells whether a value is among `values`, or is a date that the arguments spell. */
export function matcher(
  values: Set<unknown>,
  args: string[],
  subject: Pick<Subject, 'timeZone'>,
): (value: unknown) => boolean {
  const meetsDate = dateMatcher(args, subject);
  return (value) => values.has(asListed(value)) || (!!meetsDate && isDate(value) && meetsDate(value));
}

export function condition(name: string, args: string[], subject: Pick<Subject, 'timeZone' | 'resolve'>): Condition {
  const values = matchedValues(args);
  // A checkbox with no type rule is read as it was sent.
  for (const spelling of [...(args.includes('true') ? YES : []), ...(args.includes('false') ? NO : [])])
    values.add(spelling);
  if (values.has('null')) values.add(null).add(undefined);
  const meets = matcher(values, args, subject);
  return {
    other: reference(name, subject),
    values,
    find(value) {
      if (!Array.isArray(value)) return meets(value) ? [value] : undefined;
      const index = value.findIndex(meets);
      return index < 0 ? undefined : [value[index]];
    },
  };
}

export function findMatch(
  { other, find }: Condition,
  around: Pick<Surroundings, 'read' | 'cached'>,
): [found: unknown] | undefined {
  return around.cached(find, around.read(other));
}
