import { offsetTime, utcTime } from './date.js';

export const MONTHS = 'January|February|March|April|May|June|July|August|September|October|November|December';
export const WEEKDAYS = 'Sunday|Monday|Tuesday|Wednesday|Thursday|Friday|Saturday';

/** A part of a date, named by the PHP letter that writes it plainly. */
type Part = 'Y' | 'm' | 'd' | 'l' | 'H' | 'h' | 'A' | 'i' | 's' | 'v' | 'P' | 'U';
type Letter = [part: Part, pattern: string, read?: (text: string) => number];

/** A part written as one of `names`, in full or cut to `length`; the first name counts as 1. */
const named = (part: Part, names: string, length?: number): Letter => {
  const list = names.split('|').map((name) => name.slice(0, length));
  return [part, list.join('|'), (text) => list.indexOf(text) + 1];
};

// Each pattern takes only what PHP would write, since Laravel formats the date again and compares.
const letters = (): Record<string, Letter | undefined> => ({
  Y: ['Y', '\\d{4}'],
  y: ['Y', '\\d\\d', (text) => +text + (+text < 70 ? 2000 : 1900)],
  m: ['m', '\\d\\d'],
  n: ['m', '[1-9]?\\d'],
  M: named('m', MONTHS, 3),
  F: named('m', MONTHS),
  d: ['d', '\\d\\d'],
  j: ['d', '[1-9]?\\d'],
  D: named('l', WEEKDAYS, 3),
  l: named('l', WEEKDAYS),
  H: ['H', '\\d\\d'],
  G: ['H', '[1-9]?\\d'],
  h: ['h', '1[0-2]|0[1-9]'],
  g: ['h', '1[0-2]|[1-9]'],
  A: named('A', 'AM|PM'),
  a: named('A', 'am|pm'),
  i: ['i', '\\d\\d'],
  s: ['s', '\\d\\d'],
  v: ['v', '\\d{3}'],
  u: ['v', '\\d{6}', (text) => +text.slice(0, 3)],
  O: ['P', '[+-]\\d{4}', offsetTime],
  P: ['P', '[+-]\\d\\d:\\d\\d', offsetTime],
  p: ['P', 'Z|[+-]\\d\\d:\\d\\d', offsetTime],
  U: ['U', '0|-?[1-9]\\d{0,11}'],
});

/**
 * A reader for dates written in PHP's `format`, or `undefined` if a letter is not supported or occurs three times.
 * The reader gives UTC milliseconds, or `NaN`. Parts that the format lacks come from 1970-01-01T00:00:00Z.
 */
export const dateFormatReader = (format: string): ((text: string) => number) | undefined => {
  const table = letters();
  const used: Letter[] = [];
  let source = '';
  for (const [token, character] of format.matchAll(/\\?(.)/gs)) {
    const letter = table[token];
    // Each `j` in `jjj…` may take one digit or two, so the ways to read a text would double with every letter.
    if (used.filter((it) => it === letter).length > 1) return undefined;
    if (letter) used.push(letter);
    else if (/^[a-z]/i.test(token)) return undefined;
    source += letter ? `(${letter[1]})` : character.replace(/\W/, '\\$&');
  }
  const pattern = new RegExp(`^${source}$`);

  return (text) => {
    const match = pattern.exec(text);
    const parts: Partial<Record<Part, number>> = {};
    // A part that is written twice must agree with itself.
    const consistent =
      match &&
      used.every(([part, , read = Number], index) => {
        const value = read(match[index + 1]);
        return (parts[part] ??= value) === value;
      });
    const {
      Y = 1970,
      m = 1,
      d = 1,
      l,
      h = 0,
      A,
      H = A ? (h % 12) + (A - 1) * 12 : h,
      i = 0,
      s = 0,
      v = 0,
      P = 0,
      U,
    } = parts;
    const time = utcTime(Y, m, d, H, i, s);
    const wrongHalf = A && A > 1 !== H > 11;
    // Only a whole date has a weekday.
    const wrongWeekday = l && parts.Y && parts.m && parts.d && l !== new Date(time).getUTCDay() + 1;
    return !consistent || wrongHalf || wrongWeekday ? NaN : (U == null ? time - P : U * 1000) + v;
  };
};
