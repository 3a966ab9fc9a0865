import { MONTHS, WEEKDAYS } from '../../../rule/format/date-format.js';
import { writeDate } from '../../../rule/time/write-date.js';
import { DAY, type Zone } from '../../../rule/time/zone.js';
import { hourNumber, monthNumber, weekdayNumber } from './date-spellings.js';
import { clockOf, dayAt, fullYear, instantAt, newMoment, readZone } from './moment.js';
import { LONGEST_DATE } from './strtotime.js';
import { ordinalSuffix } from './values.js';

// PHP reads a date by a format leniently, and lets 30 February run over. Laravel then writes it again, and compares.

const names = (list: string): string => `${list}|${list.replace(/(\w{3})\w*/g, '$1')}`;

/** By the letters that stand for a part, what is read for it. */
const PARTS = Object.entries({
  Y: '\\d{1,4}',
  y: '\\d\\d',
  'dj mn GHgh': '\\d\\d?',
  'i s': '\\d\\d',
  z: '\\d{1,3}',
  MF: names(MONTHS),
  Dl: names(WEEKDAYS),
  Aa: '[ap]m',
  S: 'st|nd|rd|th',
  v: '\\d{1,3}',
  u: '\\d{1,6}',
  U: '[+-]?\\d+',
  eTOPp: '(?:GMT)?[+-][\\d:]+|[a-z][\\w+/-]*',
});

const TOKEN = /\\?./gs;

function patternOf(token: string): RegExp | undefined {
  const part = /^[a-z]$/i.test(token) && PARTS.find(([letters]) => letters.includes(token));
  return part ? new RegExp(part[1], 'iy') : undefined;
}

/** The text that stands for each letter of a format. */
function split(tokens: [string, RegExp | undefined][], text: string): Record<string, string | undefined> | undefined {
  const parts: Record<string, string> = {};
  let at = 0;
  for (const [token, pattern] of tokens) {
    if (pattern) pattern.lastIndex = at;
    const found = pattern ? pattern.exec(text)?.[0] : token.slice(-1);
    if (!found || !text.startsWith(found, at)) return;
    if (pattern) parts[token] = found;
    at += found.length;
  }
  return at === text.length ? parts : undefined;
}

/** A date that was read by a format. */
export interface Formatted {
  time: number;
  /** The date, written in that format again. */
  write(): string;
}

/** `DateTime::createFromFormat`, with the parts that the format lacks taken from 1970. */
export function formatReader(format: string): (text: string, home: Zone) => Formatted | undefined {
  const tokens = (format.match(TOKEN) ?? []).map((token): [string, RegExp | undefined] => [token, patternOf(token)]);
  // PHP writes these and cannot read them, so no text has such a format.
  const isReadable = !tokens.some(([token]) => /^[BcILNortwWZ]$/.test(token));
  const hasOwnLetters = tokens.some(([token]) => /^[SzvueT]$/.test(token));

  return (text, home) => {
    const parts = isReadable && text.length <= LONGEST_DATE ? split(tokens, text) : undefined;
    if (!parts) return;
    const part = (letters: string): string | undefined => {
      for (const letter of letters) if (parts[letter]) return parts[letter];
    };
    const [zoneName, half, weekday, hour = '0'] = ['eTOPp', 'Aa', 'Dl', 'GHgh'].map(part);
    const zone = zoneName ? readZone(zoneName) : parts.U ? readZone('UTC') : home;
    if (!zone || ((half || part('gh')) && +hour > 12)) return;
    const fraction = +`.${part('vu') ?? 0}`;
    const moment = newMoment();
    moment.zone = zone;
    moment.year = parts.Y ? +parts.Y : fullYear(parts.y ?? '1970');
    moment.month = monthNumber(part('mnMF') ?? '1');
    moment.day = parts.z ? +parts.z + 1 : +(part('dj') ?? 1);
    moment.clock = clockOf(hourNumber(hour, half), +(parts.i ?? 0), +(parts.s ?? 0));
    if (weekday) moment.shift.weekday = { day: weekdayNumber(weekday), orToday: true };
    const time = parts.U ? +parts.U * 1000 : instantAt(moment, home);

    const write = (): string => {
      const offset = zone(time);
      const wallClock = new Date(time + offset);
      const isOffset = /^(?:GMT)?[+-]/.test(zoneName ?? '');
      if (!hasOwnLetters) return writeDate(format, +wallClock, offset);
      const own: Record<string, string | number | undefined> = {
        S: ordinalSuffix(wallClock.getUTCDate()),
        z: Math.floor((+wallClock - dayAt(wallClock.getUTCFullYear(), 1, 1)) / DAY),
        v: fraction.toFixed(6).slice(2, 5),
        u: fraction.toFixed(6).slice(2),
        e: isOffset ? writeDate('P', 0, offset) : zoneName?.replace(/^[a-z]+$/, (it) => it.toUpperCase()),
        T: isOffset ? `GMT${writeDate('O', 0, offset)}` : /^[A-Z]+$/.test(`${zoneName}`) ? zoneName : '',
      };
      return tokens.map(([token]) => own[token] ?? writeDate(token, +wallClock, offset)).join('');
    };
    return isNaN(+new Date(time)) ? undefined : { time: time + fraction * 1000, write };
  };
}
