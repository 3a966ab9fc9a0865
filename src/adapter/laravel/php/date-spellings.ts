import { MONTHS, WEEKDAYS } from '../../../rule/format/date-format.js';

// The ways in which `strtotime` lets a date or a time be written. A letter in braces is a part of it.

const monthNames = MONTHS.toLowerCase().split('|');
const ROMAN = 'I II III IV V VI VII VIII IX X XI XII'.split(' ');
const SHORT_MONTHS = `sept|${monthNames.map((name) => name.slice(0, 3)).join('|')}`;

export function monthNumber(text: string): number {
  if (+text >= 0) return +text;
  const named = monthNames.findIndex((name) => name.startsWith(text.slice(0, 3).toLowerCase()));
  return named + 1 || ROMAN.indexOf(text) + 1 || NaN;
}

/** From 0 for Sunday. */
export function weekdayNumber(name: string): number {
  return WEEKDAYS.toLowerCase()
    .split('|')
    .findIndex((it) => it.startsWith(name.slice(0, 3).toLowerCase()));
}

/** `half` is the `am` or `pm` that follows the hour, if one does. */
export function hourNumber(hour: string, half: string | undefined): number {
  return half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
}

const OFFSET =
  '(?:GMT)?[+-](?:(?:[01]\\d|2[0-4])(?:[0-5]\\d[0-5]\\d|:[0-5]\\d:[0-5]\\d)|(?:[01]\\d|2[0-4]|\\d)(?::?[0-5]?\\d)?)';

/** Each part's longer forms come first, since PHP takes as much as it can. */
const PARTS: Record<string, string> = {
  Y: '(?<year>\\d{4})',
  y: '(?<year>\\d{1,4})',
  yy: '(?<year>\\d\\d)',
  m: '(?<month>0\\d|1[0-2])',
  n: '(?<month>0\\d|1[0-2]|\\d)',
  M: `(?<month>${SHORT_MONTHS})`,
  F: `(?<month>${monthNames.join('|')}|${SHORT_MONTHS}|${[...ROMAN].sort((a, b) => b.length - a.length).join('|')})`,
  d: '(?<day>[0-2]\\d|3[01])',
  j: '(?<day>[0-2]\\d|3[01]|\\d)(?<suffix>st|nd|rd|th)?',
  z: '(?<dayOfYear>00[1-9]|0[1-9]\\d|[12]\\d\\d|3[0-5]\\d|36[0-6])',
  H: '(?<hour>[01]\\d|2[0-4])',
  G: '(?<hour>[01]\\d|2[0-4]|\\d)',
  g: '(?<hour>1[0-2]|0?[1-9])',
  i: '(?<minute>[0-5]\\d)',
  I: '(?<minute>[0-5]?\\d)',
  s: '(?<second>[0-5]\\d|60)',
  S: '(?<second>[0-5]\\d|60|\\d)',
  u: '(?<fraction>\\d+)',
  a: '(?<half>[ap])\\.?m\\.?(?:[\\t ]|$)',
  O: `(?<zone>${OFFSET})`,
  e: `(?<zone>${OFFSET}|[a-z]{2,}(?:[/_-][a-z]+)+|\\(?[a-z]{1,6}\\)?)`,
  _: '[\\t .-]*',
};

/** This one also forgets a year that came before it. */
const MONTH_AND_DAY = '(?<noYear>){F}{_}{j}(?:[\\t ,.dhnrst]+|$)';

const TIMES = [
  '{g}(?:[:.]{i})?[\\t ]*{a}',
  '{g}[:.]{I}[:.]{s}[\\t ]*{a}',
  '{g}:{i}:{s}[:.]{u}{a}',
  't{G}',
  't?{G}[:.]{I}(?:[:.]{S}(?:\\.{u})?)?',
  't?{H}{i}{s}',
];

const DATES = [
  '{n}/{j}(?:/{y})?',
  '{Y}/{m}/{d}/?',
  '{Y}/{n}/{j}',
  '(?<year>[+-]\\d{4})-{m}-{d}',
  '{Y}-{n}',
  '{y}-{n}-{j}',
  '{j}{_}{F}[ .-]*{y}',
  '{j}[\\t.-]{n}[.-]{Y}',
  '{j}[\\t.]{n}\\.{yy}',
  '{F}{_}{Y}',
  '{Y}{_}{F}',
  '{F}{_}{j}[\\t ,.dhnrst]+{y}',
  MONTH_AND_DAY,
  '{j}{_}{F}',
  '{Y}{m}{d}',
  '{Y}[.-]?{z}',
  '{Y}-?W(?<week>0[1-9]|[1-4]\\d|5[0-3])(?:-?(?<dayOfWeek>[0-7]))?',
  '{M}-{d}-{y}',
  '{y}-{M}-{d}',
  '{F}',
];

const BOTH = [
  '{Y}{m}{d}T{G}:{i}:{s}',
  '{Y}{m}{d}T{G}{i}{s}',
  '{Y}-{n}-{j}T{G}:{I}:{S}',
  '{Y}-{m}-{d}T{H}:{i}:{s}\\.{u}{O}?',
  '{Y}:{m}:{d} {H}:{i}:{s}',
  '{j}/{M}/{Y}:{H}:{i}:{s}[\\t ]+{O}',
  `${MONTH_AND_DAY}{g}[:.]{i}(?:[:.]{s})?[\\t ]*{a}`,
  `${MONTH_AND_DAY}t?{G}[:.]{I}(?:[:.]{S})?`,
];

/** Four digits are a time of day, or after one a year. */
const FOUR_DIGITS = ['t?(?<timeOrYear>(?:[01]\\d|2[0-4])[0-5]\\d)', '{Y}'];

const toPattern = (spelling: string): RegExp =>
  new RegExp(
    spelling.replace(/\{([a-z_]+)\}/gi, (_, part: string) => PARTS[part]),
    'iy',
  );

/** Where two are as long, the first counts. A zone comes after the words that `strtotime` knows. */
export const spellings = (): RegExp[] => [...TIMES, ...DATES, ...BOTH, ...FOUR_DIGITS].map(toPattern);

export const zoneSpelling = (): RegExp => toPattern('{e}');
