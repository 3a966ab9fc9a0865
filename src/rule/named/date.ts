import { asTyped, conversions, toDate } from '../coerce.js';
import { isDate } from '../date.js';
import { isDateTime, TIME } from '../format/date.js';
import { distancePast, readDate, toDateObject, wallClockIn, type DateValue } from '../time/date-value.js';
import { dateFormat, readFormatted, writePicked, type DateFormat } from '../time/formats.js';
import { movingLimit } from '../time/limit.js';
import { readPicked } from '../time/picker.js';
import { writeDate } from '../time/write-date.js';
import { timeOfDay } from '../time/zone.js';
import { isString } from '../type.js';
import { againstField, missingFault } from './against-field.js';
import {
  need,
  needNone,
  needValues,
  textCheck,
  zoneOf,
  type Check,
  type Definition,
  type Family,
  type Subject,
  type Wording,
} from './definition.js';

function readFormats(list: string[]): DateFormat[] {
  need(
    list.length <= 100 && list.every((format) => format.length <= 100),
    'at most 100 formats of at most 100 characters',
  );
  const formats = list.map(dateFormat);
  need(formats.every(Boolean), "PHP's date letters, each at most twice, with any other letter after a backslash");
  return formats as DateFormat[];
}

/** Text that starts like a date or a number is a misspelt limit, and no field's name. */
const LIKE_A_LIMIT = /^[-+]?\d+(?:$|[^\w.]|\.\d)/;

const compared =
  (holds: (difference: number) => boolean): Definition =>
  (args, field, rule) => {
    const [arg] = args;
    need(args.length === 1 && arg, 'a date or a field');
    const zone = zoneOf(field);
    const formats = readFormats(field.argsOf('date_format') ?? []);
    const read = (value: unknown): DateValue =>
      readFormatted(value, formats) ?? ((field.coerces && !isDate(value) && readPicked(value)) || readDate(value));
    const fixed = read(arg);
    const moving = isNaN(fixed.time) ? movingLimit(arg, zone) : undefined;
    if (isNaN(fixed.time) && !moving) {
      need(!LIKE_A_LIMIT.test(arg), 'a date or a field');
      const limitFor = ({ kind }: DateValue, other: unknown, theirs: DateValue): DateValue => {
        // A time picker with no rule of its own holds a whole date.
        const isPicked = kind === 'time' && field.coerces && !isString(other) && theirs.kind !== 'day';
        return isPicked ? { kind, time: timeOfDay(wallClockIn(theirs, zone)) } : theirs;
      };
      return againstField(arg, field, {
        holds(value, other, around) {
          const own = read(value);
          return holds(distancePast(limitFor(own, other, around.cached(read, other)), own, zone));
        },
        fault: (_value, other, label) => missingFault(other, label) ?? ['rules', rule, label],
      });
    }

    const isTime = !moving && fixed.kind === 'time';
    if (field.argsOf('time')) need(isTime || moving?.suitsTime, 'a time of day or a field');
    if (field.type === 'date' && !formats.length) need(!isTime, 'a date or a field');
    const shown = (around: Wording): string => (moving ? (moving.show?.() ?? around.word(arg)) : arg);
    return {
      params: { date: arg },
      test(value) {
        const own = read(value);
        return holds(distancePast(moving?.at(own) ?? fixed, own, zone));
      },
      fault: (_value, around) => ['rules', rule, shown(around)],
      words: (around) => ({ date: shown(around) }),
    };
  };

/** `check`, on a field of text for which `coerce` writes a picker's value out. */
function writing(check: Check, { type = 'string' }: Subject, write: (value: unknown) => string | undefined): Check {
  return type === 'string'
    ? { ...check, tidies: asTyped, converts: (value) => write(value) ?? conversions.string!(value) }
    : check;
}

/** Beside `coerce|date`, the formats say which text becomes a `Date`. Any other stays text, and fails. */
function formattedDate(check: Check, formats: DateFormat[], field: Subject): Check {
  const zone = zoneOf(field);
  return {
    ...check,
    test: isDate,
    converts(value) {
      if (!isString(value)) return toDate(value, zone);
      const date = readFormatted(value, formats);
      return date && date.kind !== 'time' ? toDateObject(date, zone) : value;
    },
  };
}

/** No part of it can be taken for another: there is no 31st month. */
const EXAMPLE = Date.UTC(2030, 11, 31, 14, 45, 59);

export const dateRules: Family = {
  datetime(args, field) {
    needNone(args);
    const zone = zoneOf(field);
    return writing(textCheck(field, isDateTime), field, (value) => {
      const picked = readPicked(value);
      return (picked && toDateObject(picked, zone).toJSON()) ?? undefined;
    });
  },
  date_format(args, field) {
    needValues(args);
    const [formats, zone] = [readFormats(args), zoneOf(field)];
    const examples = (): string[] => args.map((letters) => writeDate(letters, EXAMPLE, 0));
    const check: Check = {
      ...textCheck(field, (text) => !!readFormatted(text, formats), { formats: args }),
      fault: () => ['rules', 'date_format', examples()],
      words: () => ({ example: examples() }),
    };
    if (field.coerces && field.argsOf('date')) return formattedDate(check, formats, field);
    return writing(check, field, (value) => writePicked(value, formats[0], zone));
  },
  time(args, field) {
    needNone(args);
    const zone = zoneOf(field);
    return writing(textCheck(field, TIME), field, (value) =>
      writePicked(value, { letters: 'H:i:s', kind: 'time' }, zone),
    );
  },
  after: compared((difference) => difference > 0),
  after_or_equal: compared((difference) => difference >= 0),
  before: compared((difference) => difference < 0),
  before_or_equal: compared((difference) => difference <= 0),
};
