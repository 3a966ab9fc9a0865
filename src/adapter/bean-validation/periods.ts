import { writePicked } from '../../rule/time/formats.js';
import { wallClockNow } from '../../rule/time/limit.js';
import { writeDate } from '../../rule/time/write-date.js';
import { isString } from '../../rule/type.js';
import { call } from '../../tree/calls.js';
import type { Kind, Period, Zoned } from './parts.js';

/** For each period, the text that Jackson reads, and its letters. Such texts have the order of their times. */
const PERIODS: Record<Period, [text: RegExp, letters: string]> = {
  year: [/^\d{1,4}$/, 'Y'],
  month: [/^\d{4}-(?:0[1-9]|1[0-2])$/, 'Y-m'],
  monthDay: [/^--(?!02-3|(?:0[469]|11)-31)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/, '--m-d'],
  clock: [/^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?$/, 'H:i:s'],
};

export const isPeriod = (kind: Kind): kind is Period => kind in PERIODS;

/** A value as text of the same length as all others of its period. */
function spelt(value: unknown, period: Period): string | undefined {
  const text = isString(value) || typeof value === 'number' ? `${value}` : '';
  if (!PERIODS[period][0].test(text)) return;
  return period === 'clock' ? `${text}:00`.slice(0, 8) : text.padStart(4, '0');
}

/** Passes the values of a period. Under `coerce` it takes a picker's too. */
export function periodType(period: Period): Zoned {
  const [text, letters] = PERIODS[period];
  const isClock = period === 'clock';
  const keywords = { type: ['string'], pattern: text.source };
  const years = { type: ['string', 'integer'], minimum: 0, maximum: 9999 };
  return {
    call: { ...call(isClock ? 'time' : 'date_format'), keywords: { ...keywords, ...(period === 'year' && years) } },
    inZone: (zone) => ({
      params: isClock ? undefined : { formats: [letters] },
      test: (value) => spelt(value, period) !== undefined,
      converts(value) {
        return spelt(value, period)
          ? value
          : (writePicked(value, { letters, kind: isClock ? 'time' : 'day' }, zone) ?? value);
      },
    }),
  };
}

/** Compares with the present year, month, day or time. `rule` is `before`, `after_or_equal` or the like. */
export function againstPresent(period: Period, rule: string): Zoned {
  return {
    call: call(rule, 'now'),
    inZone: (zone) => ({
      params: { date: 'now' },
      fault: (_value, around) => ['rules', rule, around.word('now')],
      test(value) {
        const [own, present] = [spelt(value, period), writeDate(PERIODS[period][1], wallClockNow(zone), 0)];
        // The type's own check refuses any other value.
        if (own === undefined) return true;
        return own === present ? rule.endsWith('equal') : own < present === rule.startsWith('before');
      },
    }),
  };
}
