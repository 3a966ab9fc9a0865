import { dateFormatReader } from '../format/date-format.js';
import { isString } from '../type.js';
import { instantIn, wallClockIn, type DateValue } from './date-value.js';
import { readPicked } from './picker.js';
import { writeDate } from './write-date.js';
import type { Zone } from './zone.js';

/** A format in PHP's letters. */
export interface DateFormat {
  readonly letters: string;
  /** What text in this format says. */
  readonly kind: DateValue['kind'];
  readonly read: (text: string) => number;
}

function kindOf(format: string): DateValue['kind'] {
  const letters = format.replace(/\\./g, '');
  if (/[OPpU]/.test(letters)) return 'instant';
  if (!/[HGhgis]/.test(letters)) return 'day';
  return /[YymnMFdj]/.test(letters) ? 'wallClock' : 'time';
}

/** `undefined` for letters that are not supported. */
export function dateFormat(letters: string): DateFormat | undefined {
  const read = dateFormatReader(letters);
  return read && { letters, kind: kindOf(letters), read };
}

/** Text in the first of `formats` that fits it. */
export function readFormatted(value: unknown, formats: readonly DateFormat[]): DateValue | undefined {
  if (!isString(value)) return;
  for (const { kind, read } of formats) {
    const time = read(value);
    if (!isNaN(time)) return { kind, time };
  }
}

/** What a picker holds, as text in a format. `undefined` for any other value, and for one that lacks the parts. */
export function writePicked(
  value: unknown,
  { letters, kind }: Omit<DateFormat, 'read'>,
  zone: Zone,
): string | undefined {
  const picked = readPicked(value);
  if (!picked || isNaN(+new Date(picked.time))) return;
  if (kind === 'time' ? picked.kind === 'day' : picked.kind === 'time') return;
  const wallClock = wallClockIn(picked, zone);
  const text = writeDate(letters, wallClock, wallClock - instantIn(picked, zone));
  // Where a format has only digits, as `U` and `Ymd` do, a number may itself be meant as text in it.
  const mayBeText = typeof value === 'number' && /^-?\d+$/.test(text) && (text.length > 8 || Math.abs(value) < 1e10);
  return mayBeText ? undefined : text;
}
