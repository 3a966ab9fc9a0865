import { isDate } from './date.js';
import { isMultipleOf, isNumeric } from './decimal.js';
import { trimText } from './invisible.js';
import { readDate, toDateObject } from './time/date-value.js';
import { readLibraryDate } from './time/picker.js';
import { localZone, type Zone } from './time/zone.js';
import { isBoolean, isString } from './type.js';
import { entriesIn, toFile } from './upload.js';

/** Text that a conversion will not guess at. `reason` is the key of the message that says why. */
export class Refusal {
  constructor(readonly reason: string) {}
}

const DIGIT = /\p{Nd}/u;

/** Unicode keeps each script's digits together, from 0 to 9, and some such runs stand side by side. */
function toAsciiDigit(digit: string): string {
  const point = digit.codePointAt(0)!;
  let first = point;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return `${(point - first) % 10}`;
}

/** No number, date or boolean is longer. */
const LONGEST = 1000;

/** Trims, and turns full-width forms and other scripts' digits and signs into ASCII. NFKC would also read `4²` as 42. */
export function asTyped(given: string): string {
  const text = trimText(given);
  if (text.length > LONGEST || !/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?!\d)\p{Nd}/gu, toAsciiDigit)
    .replace(/\u2212/g, '-')
    .replace(/\u066b/g, '.')
    .replace(/\u066c/g, ',');
}

const ZERO = 48;

/** The number that most people type: up to 15 digits, which it always holds exactly. `undefined` for any other text. */
function plainNumber(text: string): number | undefined {
  if (!text.length || text.length > 15) return;
  let number = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return;
    number = number * 10 + digit;
  }
  return number;
}

/** In much of the world, `25.000` is twenty-five thousand. */
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+$/;

/** For a whole number that a program wrote, as a database does, in which `25.000` can only be 25. */
export function withoutZeroFraction(text: string): string {
  return text.replace(/^(\s*[+-]?\d+)\.000\s*$/, '$1');
}

function toNumber(value: unknown, integer?: boolean): unknown {
  return isString(value) ? (plainNumber(value) ?? readNumber(value, integer)) : value;
}

function readNumber(value: string, integer?: boolean): unknown {
  const text = asTyped(value);
  if (integer && GROUPED_BY_POINTS.test(text)) return new Refusal('coerce_point');
  if (!isNumeric(text)) return /^[+-]?[\d.]+,[\d,.]+$/.test(text) ? new Refusal('coerce_comma') : value;
  // A fraction too fine for a number to hold would be rounded to an integer.
  if (integer && /[.e]/i.test(text) && !isMultipleOf(text, 1)) return value;
  const inexact = Math.abs(+text) > Number.MAX_SAFE_INTEGER && (integer || !/e/i.test(text));
  return inexact ? new Refusal('coerce_large') : +text;
}

/** It stays text, so that its digits stay exact. */
function toNumeric(value: unknown): unknown {
  const text = isString(value) && asTyped(value);
  return isNumeric(text) ? text : value;
}

function toBoolean(value: unknown): unknown {
  if (isBoolean(value)) return value;
  const text = isString(value) ? asTyped(value) : typeof value === 'number' ? `${value}` : '';
  return /^(?:true|1|on|yes)$/i.test(text) || (/^(?:false|0|off|no)$/i.test(text) ? false : value);
}

/** `2030/1/5`, as spreadsheets write it, as `2030-01-05`. */
function withHyphens(text: string): string {
  return text.replace(/^\d{4}\/\d\d?\/\d\d?(?![^ ])/, (day) =>
    day.replace(/\/(\d+)/g, (_, part) => `-${part.padStart(2, 0)}`),
  );
}

/** `zone` is that of text with a time and no offset. */
export function toDate(value: unknown, zone: Zone): unknown {
  if (isDate(value)) return value;
  const text = isString(value) ? asTyped(value) : '';
  const iso = text[4] === '/' ? withHyphens(text) : text;
  const date =
    typeof value === 'number' ? new Date(value) : toDateObject(readLibraryDate(value) ?? readDate(iso), zone);
  return isNaN(+date) ? new Refusal(/^\d\d?[-./]\d\d?[-./]\d+$/.test(text) ? 'coerce_date' : 'date') : date;
}

function toArray(value: unknown): unknown {
  const list = entriesIn(value);
  if (Array.isArray(list)) return list;
  return list instanceof Set ? [...list] : [value];
}

/** Conversions by type. What one cannot convert comes back as it was, for the type's check to refuse. */
export const conversions: Record<string, ((value: unknown) => unknown) | undefined> = {
  number: (value) => toNumber(value),
  integer: (value) => toNumber(value, true),
  numeric: toNumeric,
  boolean: toBoolean,
  date: (value) => toDate(value, localZone),
  string: (value) => (Number.isFinite(value) ? `${value}` : value),
  array: toArray,
  file: toFile,
};
