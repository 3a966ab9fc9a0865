import { wallClockIn, type DateValue } from './date-value.js';
import { writeDate } from './write-date.js';
import { DAY, startOfDay, timeOfDay, type Zone } from './zone.js';

/** A limit that moves with the clock. */
export interface MovingLimit {
  /** Where it stands now, for a value of this kind. */
  at(value: DateValue): DateValue;
  /** The date that it stands for now, unless it is a word. */
  show?(): string;
  /** It says something of a time of day. */
  readonly suitsTime?: boolean;
}

const DAY_WORDS = ['yesterday', 'today', 'tomorrow'];
const RELATIVE = /^([+-]\d{1,5}) ?(second|minute|hour|day|week|month|year)s?$/i;
const CLOCK_UNITS: Record<string, number | undefined> = { second: 1e3, minute: 6e4, hour: 36e5 };

export const wallClockNow = (zone: Zone): number => Date.now() + zone(Date.now());

/** A month that lacks the day gives its last: someone born on 1 March is not yet of age on 29 February. */
function addMonths(wallClock: number, months: number): number {
  const date = new Date(wallClock);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return +date;
}

function shifted(wallClock: number, count: number, unit: string): number {
  if (unit === 'day' || unit === 'week') return wallClock + count * DAY * (unit === 'week' ? 7 : 1);
  return addMonths(wallClock, count * (unit === 'year' ? 12 : 1));
}

function clockLimit(ahead: number, zone: Zone): MovingLimit {
  return {
    suitsTime: true,
    at: ({ kind }) =>
      kind === 'time'
        ? { kind, time: timeOfDay(wallClockNow(zone)) + ahead }
        : { kind: 'instant', time: Date.now() + ahead },
  };
}

function calendarLimit(count: number, unit: string, zone: Zone): MovingLimit {
  const wallClock = (): number => shifted(wallClockNow(zone), count, unit);
  // A date picker gives a day as its first moment.
  const isDay = (value: DateValue): boolean =>
    value.kind === 'instant' ? !timeOfDay(wallClockIn(value, zone)) : value.kind !== 'wallClock';
  return {
    at: (value) =>
      isDay(value) ? { kind: 'day', time: startOfDay(wallClock()) } : { kind: 'wallClock', time: wallClock() },
    show: () => writeDate('Y-m-d', wallClock(), 0),
  };
}

/** The limit that `now`, `today`, `+2 days` and the like stand for. */
export function movingLimit(text: string, zone: Zone): MovingLimit | undefined {
  if (text === 'now') return clockLimit(0, zone);
  const day = DAY_WORDS.indexOf(text);
  if (day >= 0) return { at: () => ({ kind: 'day', time: startOfDay(wallClockNow(zone)) + (day - 1) * DAY }) };
  const [, count, unit] = RELATIVE.exec(text.toLowerCase()) ?? [];
  if (!unit) return;
  if (!CLOCK_UNITS[unit]) return calendarLimit(+count, unit, zone);
  const ahead = +count * CLOCK_UNITS[unit];
  const show = (): string =>
    writeDate('Y-m-d H:i', wallClockIn({ kind: 'instant', time: Date.now() + ahead }, zone), 0);
  return { ...clockLimit(ahead, zone), show };
}
