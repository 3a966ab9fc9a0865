// Laravel compares dates as Carbon reads them, which is not quite as `strtotime` does.
import { isString } from '../../../rule/type.js';
import { DAY, type Zone } from '../../../rule/time/zone.js';
import { instantAt } from './moment.js';
import { LONGEST_DATE, readMoment } from './strtotime.js';
import { numberText, trim } from './values.js';

/** Milliseconds; `null` for what Laravel finds no date in; `NaN`, which meets no limit, for what it cannot be given. */
export type Time = number | null;

const WORDS: Record<string, string> = {
  ' at ': ' ',
  'just now': 'now',
  'after tomorrow': 'tomorrow +1 day',
  'before yesterday': 'yesterday -1 day',
};

const ANY_WORDS = new RegExp(Object.keys(WORDS).join('|'), 'g');

function strtotime(text: string, zone: Zone): Time {
  const moment = readMoment(text);
  return moment ? instantAt(moment, zone) : null;
}

/** What `strtotime` refuses gets a second try, as in `May 5 at 10:00` and `next 3pm`. */
function secondTry(text: string, zone: Zone): Time {
  const [, way, clock] = /^(next|previous|last)\s+(\d\d?(?:h|[ap]m|(?::\d\d?){1,2}))$/i.exec(text) ?? [];
  if (!way)
    return text.search(ANY_WORDS) < 0
      ? null
      : strtotime(
          text.replace(ANY_WORDS, (it) => WORDS[it]),
          zone,
        );
  const today = strtotime(clock.replace('h', ':00'), zone);
  return today && today + DAY * (way === 'next' ? +(today < Date.now()) : -(today > Date.now()));
}

/** A number is a timestamp, unless it is text that may be `20240305`. Text that is falsy in PHP is now. */
export function parseTime(value: unknown, zone: Zone): Time {
  if (value == null) return null;
  if (typeof value === 'number') return value * 1000;
  if (!isString(value) || value.length > LONGEST_DATE) return NaN;
  if (value === '' || value === '0') return Date.now();
  if (numberText(value) && !/^\d{1,14}$/.test(value)) return +value * 1000;
  return strtotime(value, zone) ?? secondTry(trim(value), zone);
}
