import { isDate } from '../date.js';
import { parseTime } from '../format/date.js';
import { isContainer } from '../property.js';
import { isFunction } from '../type.js';
import { NO_DATE, readDate, type DateValue } from './date-value.js';
import { localZone } from './zone.js';

// Date libraries are told by their methods, which no JSON can have, so that none has to be imported.

/** dayjs and moment. */
interface MomentLike {
  isValid(): boolean;
  toDate(): Date;
  utcOffset?(): number;
}

interface LuxonLike {
  toJSDate(): Date;
  offset: number;
}

interface TemporalLike {
  epochMilliseconds: number;
  offsetNanoseconds?: number;
  toString(options?: object): string;
}

const MINUTE = 6e4;

const temporalType = (value: object): string | undefined =>
  /^\[object Temporal\.(\w+)\]$/.exec(Object.prototype.toString.call(value))?.[1];

function readTemporal(value: TemporalLike, type: string): DateValue {
  const { epochMilliseconds: time, offsetNanoseconds } = value;
  if (type === 'Instant') return { kind: 'instant', time };
  if (type === 'ZonedDateTime') return { kind: 'instant', time, offset: offsetNanoseconds! / 1e6 };
  if (type === 'PlainTime') return { kind: 'time', time: parseTime(value.toString().slice(0, 8)) };
  if (type !== 'PlainDate' && type !== 'PlainDateTime') return NO_DATE;
  return readDate(value.toString({ calendarName: 'never' }));
}

function readMoment(value: MomentLike): DateValue {
  if (!value.isValid()) return NO_DATE;
  const time = +value.toDate();
  const offset = (value.utcOffset?.() ?? NaN) * MINUTE;
  // Both libraries round the offsets of old dates to a quarter of an hour, which would move midnight to the day before.
  const local = localZone(time);
  return { kind: 'instant', time, offset: Math.abs(offset - local) >= 15 * MINUTE ? offset : local };
}

/** What a value of dayjs, moment, Luxon or Temporal says. `undefined` for any other value. */
export function readLibraryDate(value: unknown): DateValue | undefined {
  if (!isContainer(value)) return;
  if (isFunction(value.toDate) && isFunction(value.isValid)) return readMoment(value as unknown as MomentLike);
  if (isFunction(value.toJSDate)) {
    const luxon = value as unknown as LuxonLike;
    return { kind: 'instant', time: +luxon.toJSDate(), offset: luxon.offset * MINUTE };
  }
  const type = temporalType(value);
  return type ? readTemporal(value as unknown as TemporalLike, type) : undefined;
}

/** A smaller number is more likely seconds, or a date such as 20300101, than a moment in the first months of 1970. */
const isMilliseconds = (value: unknown): value is number =>
  Number.isInteger(value) && (Math.abs(value as number) >= 1e10 || (value as number) % MINUTE === 0);

/** What a date or time picker holds, other than text: a library's value, a `Date` or milliseconds. */
export function readPicked(value: unknown): DateValue | undefined {
  if (isMilliseconds(value)) return { kind: 'instant', time: value };
  return isDate(value) ? readDate(value) : readLibraryDate(value);
}
