import { isDate } from './date.js';
import { isMultipleOf, isNumeric } from './decimal.js';
import { parseIsoDate } from './format/date.js';
import { isString } from './type.js';

/** Text that a conversion will not guess at. `reason` is the key of the message that says why. */
export class Refusal {
  constructor(readonly reason: string) {}
}

/** Trims, and turns full-width forms and the minus sign into ASCII. NFKC would also read `4²` as 42. */
function asTyped(text: string): string {
  return text
    .trim()
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\u2212/g, '-');
}

/** What most people type, and what a number always holds exactly. */
const PLAIN_DIGITS = /^\d{1,15}$/;

function toNumber(value: unknown, integer?: boolean): unknown {
  if (!isString(value)) return value;
  if (PLAIN_DIGITS.test(value)) return +value;
  const text = asTyped(value);
  if (!isNumeric(text)) return /^[+-]?[\d.]+,[\d,.]+$/.test(text) ? new Refusal('coerce_comma') : value;
  // A fraction too fine for a number to hold would be rounded to an integer.
  if (integer && /[.e]/i.test(text) && !isMultipleOf(text, 1)) return value;
  const inexact = Math.abs(+text) > Number.MAX_SAFE_INTEGER && (integer || !/e/i.test(text));
  return inexact ? new Refusal('coerce_large') : +text;
}

function toBoolean(value: unknown): unknown {
  const text = isString(value) ? asTyped(value) : typeof value === 'number' ? `${value}` : '';
  return /^(?:true|1|on|yes)$/i.test(text) || (/^(?:false|0|off|no)$/i.test(text) ? false : value);
}

function toDate(value: unknown): unknown {
  if (isDate(value)) return value;
  const text = isString(value) ? asTyped(value) : '';
  const iso = /^\d{4}\/\d\d?\/\d\d?$/.test(text)
    ? text.replace(/\/(\d+)/g, (_, part) => `-${part.padStart(2, 0)}`)
    : text;
  const date = new Date(typeof value === 'number' ? value : parseIsoDate(iso));
  return isNaN(+date) ? new Refusal(/^\d\d?[-./]\d\d?[-./]\d+$/.test(text) ? 'coerce_date' : 'date') : date;
}

/** Conversions by type. What one cannot convert comes back as it was, for the type's check to refuse. */
export const conversions: Record<string, ((value: unknown) => unknown) | undefined> = {
  number: (value) => toNumber(value),
  integer: (value) => toNumber(value, true),
  boolean: toBoolean,
  date: toDate,
  string: (value) => (Number.isFinite(value) ? `${value}` : value),
  array: (value) => (Array.isArray(value) ? value : [value]),
};
