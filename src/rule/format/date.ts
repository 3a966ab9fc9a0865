const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z| ?[+-]\d\d(?::?\d\d)?)?)?$/i;

/** `HH:mm` or `HH:mm:ss`. */
export const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?$/;

// What RFC 3339 asks beyond that: a `T`, seconds, and an offset written in full.
const RFC_3339_TIME = /^.{10}T.{5}:[\d.]+(?:Z|[+-]\d\d:\d\d)$/i;

/** From 1 March of the year 0. */
const DAYS_UNTIL_1970 = 719_468;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

const daysIn = (year: number, month: number): number =>
  month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];

/** The days from 1970 to a date. Its years start in March, so that a leap day comes last. `Date.UTC` is far slower. */
function daysSince1970(year: number, month: number, day: number): number {
  const years = month < 3 ? year - 1 : year;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  return years * 365 + leapDays + dayOfYear - DAYS_UNTIL_1970;
}

const isDigitAt = (text: string, index: number): boolean =>
  text.charCodeAt(index) >= 48 && text.charCodeAt(index) <= 57;

/** The number that two digits spell. */
const pairAt = (text: string, index: number): number =>
  (text.charCodeAt(index) - 48) * 10 + text.charCodeAt(index + 1) - 48;

/** A wall-clock time read as UTC, in milliseconds; `NaN` if it is off the calendar or the clock. Months start at 1. */
export const utcTime = (
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
): number => {
  if (!(day >= 1 && day <= daysIn(year, month) && hour < 24 && minute < 60 && second < 60)) return NaN;
  return (daysSince1970(year, month, day) * 86_400 + hour * 3600 + minute * 60 + second) * 1000;
};

/** How far `Z`, `±hh`, `±hhmm` or `±hh:mm` is ahead of UTC, in milliseconds; `NaN` past 23:59. */
export const offsetTime = (offset: string): number =>
  (offset[0] === '-' ? -1 : 1) * utcTime(1970, 1, 1, +offset.slice(1, 3), +offset.slice(3).slice(-2), 0);

/**
 * The milliseconds of `YYYY-MM-DD`, or of an ISO 8601 date-time with optional seconds, fraction and offset; else `NaN`.
 * As in SQL, a space may stand for the `T`. No offset means UTC.
 * Date.parse will not do: it uses the machine's zone, and reads February 30 as a day in March.
 */
export const parseIsoDate = (text: string): number => {
  if (!ISO_DATE.test(text)) return NaN;
  // Up to the seconds, each part has a fixed place. Reading it there is far faster than capturing it.
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (text.length === 10) return utcTime(year, month, day, 0, 0, 0);
  const hasSeconds = text[16] === ':';
  const second = hasSeconds ? pairAt(text, 17) : 0;
  let end = hasSeconds ? 19 : 16;
  while (end < text.length && (text[end] === '.' || isDigitAt(text, end))) end++;
  const milliseconds = end > 19 ? +text.slice(20, Math.min(end, 23)).padEnd(3, '0') : 0;
  const leap = second === 60 ? 1 : 0;
  const wallClock = utcTime(year, month, day, pairAt(text, 11), pairAt(text, 14), second - leap) + leap * 1000;
  const time = text.length - end > 1 ? wallClock - offsetTime(text.slice(end).trimStart()) : wallClock;
  // A leap second can only end a UTC day, and counts as the first second of the next.
  return leap && time % 864e5 ? NaN : time + milliseconds;
};

/** Whether the text of a date-time ends in an offset. */
export const hasOffset = (text: string): boolean => /[-+z]/i.test(text.slice(16));

/** The milliseconds from midnight to `HH:mm` or `HH:mm:ss`; else `NaN`. */
export const parseTime = (text: string): number =>
  TIME.test(text) ? utcTime(1970, 1, 1, pairAt(text, 0), pairAt(text, 3), text.length > 5 ? pairAt(text, 6) : 0) : NaN;

/** Whether `text` is an RFC 3339 `full-date` that is on the calendar. */
export const isFullDate = (text: string): boolean => text.length === 10 && !isNaN(parseIsoDate(text));

/** Whether `text` is an RFC 3339 `date-time` that is on the calendar. */
export const isDateTime = (text: string): boolean => RFC_3339_TIME.test(text) && !isNaN(parseIsoDate(text));
