import { DAY, findZone, instantOf, startOfDay, timeOfDay, type Zone } from '../../../rule/time/zone.js';

export const HOUR = 36e5;

/** The same as `findZone` gives for it, without asking `Intl`. */
export const utc: Zone = () => 0;

/** How far from a date some text asks to move. */
export interface Shift {
  months: number;
  days: number;
  /** Elapsed time, which a change of clocks does not stretch. */
  milliseconds: number;
  /** A day of the week, from 0 for Sunday: the next one, or with `orToday` today if it is one. */
  weekday?: { day: number; orToday: boolean };
  /** It has the word `week`, so the weekday, Monday by default, is that of the week from Monday to Sunday. */
  inWeek?: boolean;
  dayOfMonth?: 'first' | 'last';
  /** The weekday is counted from the start of a month, so many months on. */
  fromMonthStart?: 0 | 1;
  /** Days from Monday to Friday. */
  workdays?: number;
}

/** What some text says of a moment. What it leaves open is taken from the clock. */
export interface Moment {
  year?: number;
  month?: number;
  day?: number;
  /** Milliseconds from midnight. */
  clock?: number;
  zone?: Zone;
  shift: Shift;
}

export const newMoment = (): Moment => ({ shift: { months: 0, days: 0, milliseconds: 0 } });

export const clockOf = (hour: number, minute = 0, second = 0): number => hour * HOUR + minute * 6e4 + second * 1e3;

/** PHP reads a year of fewer than four digits, if it is below 100, as one from 1970 to 2069. */
export const fullYear = (digits: string): number =>
  digits.length > 3 || +digits > 99 ? +digits : +digits + (+digits < 70 ? 2000 : 1900);

/** Hours ahead of UTC, for the abbreviations that are in use today. */
// prettier-ignore
const ABBREVIATIONS = new Map(Object.entries({
  z: 0, utc: 0, uct: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, met: 1, wat: 1, cest: 2, mest: 2, eet: 2, cat: 2, sast: 2,
  ist: 2, eest: 3, eat: 3, idt: 3, msk: 3, pkt: 5, wib: 7, wita: 8, hkt: 8, awst: 8, kst: 8.5, jst: 9, wit: 9, acst: 9.5,
  aest: 10, chst: 10, gst: 10, acdt: 10.5, aedt: 11, nzst: 12, nzdt: 13, adt: -3, nst: -3.5, ast: -4, edt: -4, est: -5,
  cdt: -5, cst: -6, mdt: -6, mst: -7, pdt: -7, pst: -8, akdt: -8, akst: -9, hdt: -9.5, hst: -10, sst: -11,
}));

/** Every letter but J is a zone too. So `after:b` means "after now", even beside a field of that name. */
function militaryHours(name: string): number | undefined {
  const [east, west] = ['abcdefghiklm', 'nopqrstuvwxy'].map((letters) => [...letters].indexOf(name) + 1);
  return east || -west || undefined;
}

/** The zone of an offset, an abbreviation or an IANA name. */
export function readZone(text: string): Zone | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] =
    /^(?:GMT)?([+-])(\d\d??)(?::?(\d\d)(?::?(\d\d))?)?$/i.exec(text.replace(/:(\d)$/, ':0$1')) ?? [];
  const name = text.replace(/[()]/g, '').toLowerCase();
  const ahead = ABBREVIATIONS.get(name) ?? militaryHours(name);
  if (!sign && ahead === undefined) return name === 'local' ? undefined : findZone(name);
  const offset = sign ? (sign === '-' ? -1 : 1) * clockOf(+hours, +minutes, +seconds) : ahead! * HOUR;
  return () => offset;
}

/** A day that its month does not have runs over into the next. */
export function dayAt(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

function calendarDateOf(time: number): [year: number, month: number, day: number] {
  const date = new Date(time);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

const weekdayOf = (time: number): number => new Date(time).getUTCDay();

function daysToWeekday(from: number, { weekday, inWeek, days }: Shift): number {
  const fromMonday = (day: number): number => (day + 6) % 7;
  if (inWeek) return fromMonday(weekday?.day ?? 1) - fromMonday(weekdayOf(from));
  if (!weekday) return 0;
  const ahead = (weekday.day - weekdayOf(from) + 7) % 7;
  return ahead || (weekday.orToday || days < 0 ? 0 : 7);
}

function addWorkdays(time: number, count: number): number {
  const step = count < 0 ? -DAY : DAY;
  const isWeekend = (it: number): boolean => weekdayOf(it) % 6 === 0;
  const weeks = count && Math.floor((Math.abs(count) - 1) / 5);
  time += weeks * 7 * step;
  for (let left = Math.abs(count) - weeks * 5; left > 0;) {
    time += step;
    if (!isWeekend(time)) left--;
  }
  while (isWeekend(time)) time += DAY;
  return time;
}

/** The day that a shift leads to from another. */
function shifted([year, month, day]: number[], shift: Shift): number {
  const { dayOfMonth, fromMonthStart, workdays } = shift;
  const isByWeekday = fromMonthStart !== undefined;
  const start = isByWeekday
    ? dayAt(year, month + shift.months + fromMonthStart, 1)
    : dayAt(year, month, dayOfMonth ? 1 : day);
  [year, month, day] = calendarDateOf(start + daysToWeekday(start, shift) * DAY);
  if (!isByWeekday) month += shift.months;
  if (dayOfMonth) return dayOfMonth === 'first' ? dayAt(year, month, 1) : dayAt(year, month + 1, 0);
  const time = dayAt(year, month, day + shift.days);
  return workdays === undefined ? time : addWorkdays(time, workdays);
}

/** The milliseconds of a moment. `home` is the application's zone. */
export function instantAt(moment: Moment, home: Zone): number {
  const { zone = home, shift } = moment;
  const hasDate = moment.month !== undefined;
  // Asking a zone is slow, and a whole date takes nothing from the clock.
  const now = hasDate && moment.year && moment.day ? 0 : Date.now() + home(Date.now());
  const [year, month, day] = calendarDateOf(now);
  // Working days are counted from where the hours have led.
  const [before, after] = shift.workdays === undefined ? [0, shift.milliseconds] : [shift.milliseconds, 0];
  const clock = (moment.clock ?? (hasDate ? 0 : timeOfDay(now))) + before;
  const date = [moment.year ?? year, moment.month ?? month, (moment.day ?? day) + startOfDay(clock) / DAY];
  return instantOf(shifted(date, shift) + timeOfDay(clock), zone) + after;
}
