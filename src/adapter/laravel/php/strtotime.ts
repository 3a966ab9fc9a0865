import { WEEKDAYS } from '../../../rule/format/date-format.js';
import { utcTime } from '../../../rule/format/date.js';
import { DAY } from '../../../rule/time/zone.js';
import { once } from '../../../tree/node.js';
import { hourNumber, monthNumber, spellings, weekdayNumber, zoneSpelling } from './date-spellings.js';
import { clockOf, dayAt, fullYear, HOUR, newMoment, readZone, type Moment } from './moment.js';
import { trim } from './values.js';

/** No date is longer. Each place in a text is tried against every spelling, so this also bounds the time. */
export const LONGEST_DATE = 200;

type Parts = Record<string, string | undefined>;

const ORDINALS = 'this first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ');
const COUNT = `(?<count>${ORDINALS.join('|')}|eight|next|last|previous)`;
const WEEKDAY = `(?<weekday>(?:${WEEKDAYS})s?|tues|wednes|thurs?|sun|mon|tue|wed|thu|fri|sat)`;
const UNIT = `(?:(?<unit>weekday|millisecond|msec|second|sec|minute|min|hour|day|week|fortnight|month|year)(?<plural>s)?|${WEEKDAY})`;

/** The months, days and milliseconds in a unit. */
const UNITS: Record<string, number[]> = {
  year: [12, 0, 0],
  month: [1, 0, 0],
  fortnight: [0, 14, 0],
  week: [0, 7, 0],
  day: [0, 1, 0],
  hour: [0, 0, HOUR],
  minute: [0, 0, 6e4],
  min: [0, 0, 6e4],
  second: [0, 0, 1e3],
  sec: [0, 0, 1e3],
  millisecond: [0, 0, 1],
  msec: [0, 0, 1],
};

function countOf(text: string): number {
  const digits = /\d+/.exec(text)?.[0];
  if (digits) return text.split('-').length % 2 ? +digits : -digits;
  return { next: 1, last: -1, previous: -1, eight: 8 }[text] ?? ORDINALS.indexOf(text);
}

/** Gathers what the pieces of a text say. Each method gives false for a piece that cannot follow those before it. */
class Gatherer {
  readonly moment = newMoment();
  private hasDate = false;
  private times = 0;
  private zones = 0;

  /** A date, a time, a zone, or several of them. */
  absolute(parts: Parts): boolean {
    const { moment } = this;
    const { timeOrYear, year, month, dayOfYear, week, suffix = '' } = parts;
    // The patterns take any case, and these come in one.
    if (suffix !== suffix.toLowerCase() || isNaN(monthNumber(month ?? '0'))) return false;
    if (timeOrYear && !this.times) return this.time({ hour: timeOrYear.slice(0, 2), minute: timeOrYear.slice(2) });
    if (timeOrYear && this.times++ > 1) return false;
    if (year ?? timeOrYear) moment.year = fullYear((year ?? timeOrYear)!);
    if ((month ?? dayOfYear ?? week) && !this.date(parts)) return false;
    return (!parts.hour || this.time(parts)) && (!parts.zone || this.zone(parts.zone));
  }

  word({ word }: Parts): boolean {
    if (word === 'now') return true;
    if (word === 'tomorrow' || word === 'yesterday') this.moment.shift.days = word === 'tomorrow' ? 1 : -1;
    // "10:00 tomorrow" keeps its time.
    if (!this.times || word === 'today' || word === 'midnight' || word === 'noon') this.forgetTime();
    return word !== 'noon' || this.time({ hour: '12' });
  }

  relative({ count = 'this', unit, plural, weekday, of }: Parts): boolean {
    const { shift } = this.moment;
    const amount = countOf(count);
    const isWord = !/\d/.test(count);
    if (weekday) {
      if (isWord && !this.times) this.forgetTime();
      shift.days += 7 * (amount > 0 ? amount - 1 : amount);
      shift.weekday = { day: weekdayNumber(weekday), orToday: !isWord || !amount || !!of };
      if (of) shift.fromMonthStart = amount > 0 ? 0 : 1;
    } else if (unit === 'weekday') {
      if (isWord && !this.times) this.forgetTime();
      shift.workdays = amount;
    } else {
      const [months, days, milliseconds] = UNITS[unit!];
      shift.months += months * amount;
      shift.days += days * amount;
      shift.milliseconds += milliseconds * amount;
      shift.inWeek ||= unit === 'week' && !plural && /^(?:this|next|last|previous)$/.test(count);
    }
    return true;
  }

  ago(): boolean {
    const { shift } = this.moment;
    const { months, days, milliseconds, workdays } = shift;
    Object.assign(shift, {
      months: -months,
      days: -days,
      milliseconds: -milliseconds,
      workdays: workdays && -workdays,
    });
    return true;
  }

  dayOfMonth({ end }: Parts): boolean {
    this.moment.shift.dayOfMonth = end as 'first' | 'last';
    return true;
  }

  timestamp({ seconds }: Parts): boolean {
    Object.assign(this.moment, { year: 1970, month: 1, day: 1, clock: 0 });
    this.moment.shift.milliseconds += Math.round(+seconds! * 1000);
    this.hasDate = true;
    return !this.zones && this.zone('UTC');
  }

  private date({ year, noYear, month, day, dayOfYear, week, dayOfWeek = '1' }: Parts): boolean {
    const { moment } = this;
    if (this.hasDate) return false;
    this.hasDate = true;
    if (noYear !== undefined) moment.year = undefined;
    moment.month = monthNumber(month ?? '1');
    if (day ?? year) moment.day = +(day ?? dayOfYear ?? 1);
    // The first week is the one with 4 January in it.
    const fourth = new Date(dayAt(moment.year!, 1, 4)).getUTCDay() || 7;
    if (week) moment.shift.days = 3 - fourth + (+week - 1) * 7 + +dayOfWeek;
    return true;
  }

  private time({ hour, minute = '0', second = '0', fraction = '0', half }: Parts): boolean {
    this.moment.clock =
      clockOf(hourNumber(hour!, half), +minute, +second) + Math.floor(+`.${fraction.slice(0, 9)}` * 1000);
    return !this.times++;
  }

  /** PHP passes over a second zone, as in `+0100 (CET)`, and refuses a third. */
  private zone(text: string): boolean {
    if (this.zones++) return this.zones < 3;
    this.moment.zone = readZone(text);
    return !!this.moment.zone;
  }

  private forgetTime(): void {
    this.moment.clock = 0;
    this.times = 0;
  }
}

type Piece = [pattern: RegExp, kind: Exclude<keyof Gatherer, 'moment'>];

const pieces = once((): Piece[] => {
  const words = (source: string, kind: Piece[1]): Piece => [new RegExp(source, 'iy'), kind];
  return [
    words('(?<word>now|noon|midnight|today|tomorrow|yesterday)', 'word'),
    words('@(?<seconds>-?\\d+(?:\\.\\d{1,6})?)(?![.\\d])', 'timestamp'),
    words('(?<end>first|last) day of', 'dayOfMonth'),
    words(`${COUNT}[\\t ]+${WEEKDAY}[\\t ]+(?<of>of)`, 'relative'),
    words('ago', 'ago'),
    words(WEEKDAY, 'relative'),
    words(`${COUNT}[\\t ]+${UNIT}`, 'relative'),
    ...[...spellings(), zoneSpelling()].map((pattern): Piece => [pattern, 'absolute']),
    words(`(?<count>[+-]*[\\t ]*\\d{1,13})[\\t ]*${UNIT}`, 'relative'),
  ];
});

const SEPARATOR = /[\t\n ,.]/;

function longestAt(text: string, at: number): [RegExpExecArray, Piece[1]] | undefined {
  let longest: Piece | undefined;
  let end = at;
  // Only the last of the pieces can start with a separator.
  for (const piece of SEPARATOR.test(text[at]) ? pieces().slice(-1) : pieces()) {
    const pattern = piece[0];
    pattern.lastIndex = at;
    if (pattern.test(text) && pattern.lastIndex > end) [longest, end] = [piece, pattern.lastIndex];
    if (end === text.length) break;
  }
  if (!longest) return;
  longest[0].lastIndex = at;
  return [longest[0].exec(text)!, longest[1]];
}

function read(given: string): Moment | undefined {
  const text = trim(given).replace(/[\xa0\u202f]/g, ' ');
  const gatherer = new Gatherer();
  for (let at = 0; at < text.length;) {
    const [match, kind] = longestAt(text, at) ?? [];
    const parts = match?.groups ?? {};
    if (kind !== 'absolute') for (const name in parts) parts[name] &&= parts[name].toLowerCase();
    if (!(kind ? gatherer[kind](parts) : SEPARATOR.test(text[at]))) return;
    at += match?.[0].length ?? 1;
  }
  // Past this a `Date` holds nothing.
  const { months, days, milliseconds, workdays = 0 } = gatherer.moment.shift;
  const reach = Math.abs(months) * 31 + Math.abs(days) + Math.abs(workdays) * 2 + Math.abs(milliseconds) / DAY;
  return reach < 9e7 ? gatherer.moment : undefined;
}

/** The rules of a field read the same text, one after another. */
let latest: { text: string; moment: Moment | undefined } | undefined;

/** What `strtotime` reads in a text, or `undefined` where it gives `false`. */
export function readMoment(text: string): Readonly<Moment> | undefined {
  if (!text || text.length > LONGEST_DATE) return;
  if (latest?.text !== text) latest = { text, moment: read(text) };
  return latest.moment;
}

/** Whether a moment names a whole date, and one that the calendar has. */
export function isOnCalendar({ year = 0, month = NaN, day = NaN }: Moment): boolean {
  return year > 0 && !isNaN(utcTime(year, month, day, 0, 0, 0));
}
