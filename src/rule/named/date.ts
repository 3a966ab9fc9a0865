import { isDate } from '../date.js';
import { dateFormatReader } from '../format/date-format.js';
import { isDateTime, parseIsoDate } from '../format/date.js';
import { isString } from '../type.js';
import { againstField, missingFault } from './against-field.js';
import { need, needValues, textCheck, textRule, type Definition, type Family } from './definition.js';

const DAY = 864e5;

/** Reads text in the first of `formats` that fits it, as milliseconds or NaN. */
function formatsReader(formats: string[]): (text: string) => number {
  need(
    formats.length <= 100 && formats.every((format) => format.length <= 100),
    'at most 100 formats of at most 100 characters',
  );
  const readers = formats.map(dateFormatReader);
  need(readers.every(Boolean), "PHP's date letters, each at most twice, with any other letter after a backslash");
  return (text) => readers.reduce((time, read) => (isNaN(time) ? read!(text) : time), NaN);
}

/**
 * The start of a day counted from today, on the machine's calendar. A value with no time zone was read as UTC, so it
 * is compared with that day in UTC; an instant is compared with local midnight.
 */
function startOfDay(offset: number, isInstant: boolean): number {
  const now = new Date();
  const day = [now.getFullYear(), now.getMonth(), now.getDate() + offset] as const;
  return isInstant ? +new Date(...day) : Date.UTC(...day);
}

const compared =
  (holds: (difference: number) => boolean): Definition =>
  (args, field, rule) => {
    const [arg] = args;
    const formats = field.argsOf('date_format') ?? [];
    const readFormat = formatsReader(formats);
    const readZoned = formatsReader(formats.filter((format) => /[OPpU]/.test(format.replace(/\\./g, ''))));
    // A Date at midnight UTC is what `coerce` makes of a plain date.
    const isInstant = (value: unknown): boolean =>
      isString(value) ? /T\d\d:[\d.:]+[-+z]/i.test(value) || !isNaN(readZoned(value)) : timeOf(value) % DAY !== 0;
    const timeOf = (value: unknown): number => {
      if (!isString(value)) return isDate(value) ? +value : NaN;
      const time = readFormat(value);
      return isNaN(time) ? parseIsoDate(value) : time;
    };
    const fixed = timeOf(arg);
    const day = ['yesterday', 'today', 'tomorrow'].indexOf(arg);
    const isField = isNaN(fixed) && day < 0 && arg !== 'now';
    need(args.length === 1 && arg && !(isField && /^[-+]?\d+(?:$|[^\w.]|\.\d)/.test(arg)), 'a date or a field');
    if (isField) {
      return againstField(arg, {
        holds: (value, other, around) => holds(timeOf(value) - around.cached(timeOf, other)),
        fault: (_value, other, label, around) => missingFault(rule, other, label, around) ?? ['rules', rule, label],
      });
    }
    const limit = (value: unknown): number => {
      if (day >= 0) return startOfDay(day - 1, isInstant(value));
      return arg === 'now' ? Date.now() : fixed;
    };
    return {
      params: { date: arg },
      test: (value) => holds(timeOf(value) - limit(value)),
      fault: (_value, around) => ['rules', rule, isNaN(fixed) ? around.word(arg) : arg],
    };
  };

export const dateRules: Family = {
  datetime: textRule(isDateTime),
  date_format(formats, field) {
    needValues(formats);
    const read = formatsReader(formats);
    return textCheck(field, (text) => !isNaN(read(text)), { formats });
  },
  after: compared((difference) => difference > 0),
  after_or_equal: compared((difference) => difference >= 0),
  before: compared((difference) => difference < 0),
  before_or_equal: compared((difference) => difference <= 0),
};
