import { isString } from '../../../rule/type.js';
import { memoized } from '../../../tree/node.js';
import { parseTime, type Time } from '../php/carbon.js';
import { formatReader } from '../php/create-from-format.js';
import { LooseValues } from '../php/loose.js';
import { utc } from '../php/moment.js';
import { isOnCalendar, LONGEST_DATE, readMoment } from '../php/strtotime.js';
import { scalarText } from '../php/values.js';
import type { Scene } from '../scene.js';
import { needArguments, valueRule, type Definition, type Family, type Other, type Test } from './definition.js';

const newMap = <Result>(): Map<unknown, Result> => new Map();

/** Reads a value once in a request for each `reader`, however many rules and rows have it or compare with it. */
function readOnce<Result>({ request }: Scene, reader: object, value: unknown, read: () => Result): Result {
  if (isString(value) ? value.length > LONGEST_DATE : typeof value !== 'number') return read();
  const results = request.call.remember(reader, newMap<Result>);
  if (!results.has(value)) results.set(value, read());
  return results.get(value)!;
}

/** Text that is no date passes `before`, so `maxErrors` would not end a list of it. An unknown zone is slow to refuse. */
const MOST_UNREAD = 1000;

const newCount = (): { unread: number } => ({ unread: 0 });

function timeOf(value: unknown, scene: Scene): Time {
  const { call, settings } = scene.request;
  if (!isString(value)) return parseTime(value, settings.zone);
  const unread = (): Time => (++call.remember(newCount, newCount).unread > MOST_UNREAD ? NaN : null);
  return readOnce(scene, settings.zone, value, () => parseTime(value, settings.zone) ?? unread());
}

const isKnown = (time: Time): boolean => time !== null;

/** Where PHP compares with `null`, it asks only whether the other side is 0. So text that is no date is before any date. */
function order(left: Time, right: Time): number {
  if (Number.isNaN(left) || Number.isNaN(right)) return NaN;
  const [a, b] = [Math.floor((left ?? 0) / 1000), Math.floor((right ?? 0) / 1000)];
  return isKnown(left) && isKnown(right) ? a - b : +!!a - +!!b;
}

const firstReader = memoized((formats: string[]) => formatReader(formats[0]));

/** The same by the first of some formats, and failing that without one. */
function timeByFormat(value: unknown, formats: string[], scene: Scene): Time {
  const read = firstReader(formats);
  const { zone } = scene.request.settings;
  return readOnce(scene, read, value, () => read(scalarText(value) ?? '', zone)?.time) ?? timeOf(value, scene);
}

type Holds = (order: number) => boolean;

/** Beside `date_format`. Here a value with nothing to be compared with passes, and one that is no date fails. */
function byFormat(formats: string[], other: Other, holds: Holds): Test['passes'] {
  return (scene) => {
    const place = scene.other(other);
    const theirs = place.field?.rules.find(({ call }) => call.name === 'date_format')?.call.args ?? formats;
    const written = timeByFormat(other.name, theirs, scene);
    if (!isKnown(written) && place.value == null) return true;
    const limit = written ?? timeByFormat(place.value, theirs, scene);
    return holds((timeByFormat(scene.value, formats, scene) ?? NaN) - (limit ?? NaN));
  };
}

/** The argument is read as a date, and only if it is none as the name of a field. */
const comparison =
  (holds: Holds): Definition =>
  (args, subject) => {
    needArguments(args, 1, 'a date or a field');
    const [date] = args;
    const other = subject.other(date);
    const formats = subject.argsOf('date_format');
    const isDate = !!(readMoment(date) ?? (formats?.length && formatReader(formats[0])(date, utc)));
    const limitOf = (scene: Scene): Time => timeOf(date, scene) ?? timeOf(scene.other(other).value, scene);
    const plainly: Test['passes'] = (scene) => holds(order(timeOf(scene.value, scene), limitOf(scene)));
    const passes = formats?.length ? byFormat(formats, other, holds) : plainly;
    return {
      implies: 'date',
      reads: isDate ? undefined : [other],
      params: { date },
      passes: (scene) => scalarText(scene.value) !== undefined && passes(scene),
      words: (scene, names) => ({ date: isDate ? names.value(scene, date) : names.field(scene.other(other)) }),
    };
  };

function isDate(value: unknown): boolean {
  const moment = readMoment(scalarText(value) ?? '');
  return !!moment && isOnCalendar(moment);
}

export const dateRules: Family = {
  date: valueRule(isDate, 'date'),
  date_format(formats) {
    needArguments(formats, 1, 'one or more formats');
    const readers = formats.map(formatReader);
    const passes = (value: unknown): boolean => {
      const written = readers.flatMap((read) => read(scalarText(value) ?? '', utc)?.write() ?? []);
      return written.includes(value as string) || new LooseValues(written).count(value) > 0;
    };
    return {
      implies: 'date',
      params: { format: formats[0] },
      passes: (scene) => readOnce(scene, passes, scene.value, () => passes(scene.value)),
    };
  },
  date_equals: comparison((order) => order === 0),
  after: comparison((order) => order > 0),
  after_or_equal: comparison((order) => order >= 0),
  before: comparison((order) => order < 0),
  before_or_equal: comparison((order) => order <= 0),
};
