import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import { DateTime } from 'luxon';
import moment from 'moment';
import { Temporal } from 'temporal-polyfill';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compile } from '../../../src/compile.js';
import { parseForm, toNaiveRules } from '../../../src/forms.js';
import Schema, { optional, resetValidationConfig, SchemaError, setValidationConfig, when } from '../../../src/index.js';

dayjs.extend(utc);

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  resetValidationConfig();
});

const read = (rules, v, options = {}, beside = {}) => {
  const { data, errors } = new Schema({ v: rules }, { coerce: true, ...options }).safeParse({ ...beside, v });
  return errors ? errors[0].code : data.v;
};
const passes = (rules, v, options, beside = {}) => new Schema({ v: rules }, options).isValid({ ...beside, v });

const libraries = {
  dayjs: (text) => dayjs(text),
  moment: (text) => moment(text, moment.ISO_8601),
  Luxon: (text) => DateTime.fromISO(text),
  Date: (text) => new Date(text),
  milliseconds: (text) => +new Date(text),
  'Temporal.ZonedDateTime': (text) => Temporal.PlainDateTime.from(text).toZonedDateTime(process.env.TZ),
  'Temporal.Instant': (text) => Temporal.Instant.fromEpochMilliseconds(+new Date(text)),
};

describe.each(['Asia/Shanghai', 'America/Los_Angeles'])('on a machine in %s', (zone) => {
  describe.each(Object.entries(libraries))('a picker that holds %s', (_, pick) => {
    test('is a date, a time, and text in a format', () => {
      vi.stubEnv('TZ', zone);
      const picked = pick('2031-03-04T22:30:05');
      const date = new Date(2031, 2, 4, 22, 30, 5);
      expect(read('required|date', picked)).toEqual(date);
      expect(read({ type: 'date', required: true }, picked)).toEqual(date);
      expect(read('time|after:22:00|before:22:31', picked)).toBe('22:30:05');
      expect(read('time|before:22:00', picked)).toBe('before');
      expect(read('date_format:d/m/Y', picked)).toBe('04/03/2031');
      expect(read('date_format:"D, j F y g:i A"', picked)).toBe('Tue, 4 March 31 10:30 PM');
      expect(read('date|date_format:Y-m-d', picked)).toEqual(date);
      expect(read('datetime', picked)).toBe(date.toISOString());
      expect(read('after:2031-01-01', picked)).toBe(picked);
      expect(read('date|before:other', date, {}, { other: picked })).toBe('before');
      expect(read('date|before_or_equal:other', date, {}, { other: picked })).toEqual(date);
    });

    test('is on the day that was picked, in a form', async () => {
      vi.stubEnv('TZ', zone);
      const verdict = async (rules, text) => (await parseForm({ v: rules }, { v: pick(text) })).success;
      for (const hour of ['00', '08', '16', '23']) {
        expect(await verdict('date|after_or_equal:2030-01-01|before:2030-01-02', `2030-01-01T${hour}:00`)).toBe(true);
        expect(await verdict('date|after_or_equal:2030-01-01', `2029-12-31T${hour}:00`)).toBe(false);
        expect(await verdict('date|before:2030-01-01', `2030-01-01T${hour}:00`)).toBe(false);
      }
    });
  });

  test("a form's rules read local text, unless the configuration names a zone, even later", async () => {
    vi.stubEnv('TZ', zone);
    const at = (hours) => dayjs().add(hours, 'hour').format('YYYY-MM-DD HH:mm:ss');
    const model = { past: at(-3), future: at(3) };
    const rules = toNaiveRules({ past: 'date|after:now', future: 'date|after:now' }, model);
    const verdicts = async () =>
      (await Promise.allSettled([rules.past, rules.future].map(([it]) => it.validator()))).map((it) => it.status);
    expect(await verdicts()).toEqual(['rejected', 'fulfilled']);
    setValidationConfig({ timeZone: 'UTC' });
    expect(await verdicts()).toEqual(Array(2).fill(zone.startsWith('Asia') ? 'fulfilled' : 'rejected'));
  });

  test('a plain day stays that day, at midnight UTC, and passes again', () => {
    vi.setSystemTime(+DateTime.fromISO('2030-01-01T00:30', { zone }));
    const rules = 'date|after_or_equal:2030-01-01|before_or_equal:today|after:yesterday|before:now';
    for (const day of ['2030-01-01', '2030/1/1', Temporal.PlainDate.from('2030-01-01')]) {
      const date = read(rules, day, { timeZone: zone });
      expect(date).toEqual(new Date('2030-01-01T00:00Z'));
      expect(read(rules, date, { timeZone: zone })).toBe(date);
    }
    expect(read(rules, '2029-12-31', { timeZone: zone })).toBe('after_or_equal');
    expect(read(rules, '2030-01-02', { timeZone: zone })).toBe('before_or_equal');
  });

  test('a condition on a day holds for all of its hours', () => {
    const day = DateTime.fromISO('2030-01-01T16:00', { zone }).toJSDate();
    for (const rules of ['required_if:day,2030-01-01', when({ day: '2030-01-01' }, 'required')]) {
      expect(passes(rules, undefined, { timeZone: zone }, { day })).toBe(false);
      expect(passes(rules, undefined, { timeZone: zone }, { day: new Date(+day + 864e5) })).toBe(true);
    }
  });
});

test.each([
  dayjs('no date'),
  moment('2030-02-30', 'YYYY-MM-DD'),
  DateTime.fromISO('2030-02-30'),
  new Date(NaN),
  Temporal.Duration.from({ days: 1 }),
  Temporal.PlainYearMonth.from('2030-01'),
  JSON.parse('{ "toDate": 1, "isValid": true, "$d": "2030-01-01", "epochMilliseconds": 0 }'),
])('an invalid value fails: %#', (value) => {
  const rules = ['date', { type: 'date' }, 'time', 'date_format:Y-m-d', 'datetime', 'after:1900-01-01'];
  expect(rules.map((it) => read(it, value))).toEqual(['date', 'date', 'time', 'date_format', 'datetime', 'after']);
});

test('a picker is written out however the rules are spelt', () => {
  const picked = dayjs('2030-01-01T10:30');
  for (const rules of [
    ['string', optional('time')],
    [optional('time'), 'string|size:8'],
  ])
    expect(read(rules, picked)).toBe('10:30:00');
});

test('without coerce, a picker is no date', () => {
  expect(['date', 'time', 'after:2000-01-01'].some((rules) => passes(rules, dayjs()))).toBe(false);
});

test('a value with a clock of its own is written by that clock', () => {
  const options = { timeZone: 'America/New_York' };
  expect(read('time', dayjs.utc('2030-01-01T10:30Z').utcOffset(540), options)).toBe('19:30:00');
  expect(read('time', Temporal.PlainTime.from('10:30:00.5'), options)).toBe('10:30:00');
  expect(read('time', new Date('2030-01-01T10:30Z'), options)).toBe('05:30:00');
  expect(read('date_format:Y-m-d H:iP', new Date('2030-01-01T10:30Z'), options)).toBe('2030-01-01 05:30-05:00');
  expect(read('time', Temporal.PlainDate.from('2030-01-01'))).toBe('time');
  expect(read('date', Temporal.PlainTime.from('10:30'))).toBe('date');
});

test('a number that is no picker is not written as a day of 1970', () => {
  expect([read('date_format:Y-m-d', 20300101), read('time', 1030)]).toEqual(['date_format', 'time']);
  expect([read('date_format:Ymd', 20300101), read('date_format:U', 1.8e9)]).toEqual(['20300101', '1800000000']);
  expect([read('date_format:Ymd', 20301399), read('date_format:YmdHis', 20301399e6)]).toEqual(
    Array(2).fill('date_format'),
  );
});

test('beside date, a format says which text is read', () => {
  expect(read('date|date_format:d/m/Y', '04/03/2031')).toEqual(new Date('2031-03-04'));
  expect(read('date|date_format:d/m/Y', '2031-03-04')).toBe('date_format');
});

describe('timeZone', () => {
  test.each([
    [undefined, '2031-03-04 10:30:00', '2031-03-04T10:30Z'],
    ['Asia/Kolkata', '2031/3/4 10:30', '2031-03-04T05:00Z'],
    ['Asia/Kolkata', '2031-03-04 10:30:00 +02:00', '2031-03-04T08:30Z'],
    ['Pacific/Kiritimati', '2031-03-02T00:00', '2031-03-01T10:00Z'],
    ['America/New_York', '2031-03-09T01:59', '2031-03-09T06:59Z'],
    ['America/New_York', '2031-03-09T02:30', '2031-03-09T07:30Z'],
    ['America/New_York', '2031-03-09T03:00', '2031-03-09T07:00Z'],
    ['America/New_York', '2031-11-02T01:30', '2031-11-02T05:30Z'],
    ['America/New_York', '2031-11-02T02:00', '2031-11-02T07:00Z'],
    ['Europe/Berlin', '2031-10-26T02:30', '2031-10-26T00:30Z'],
    ['Europe/Berlin', Temporal.PlainDateTime.from('2031-03-30T03:00'), '2031-03-30T01:00Z'],
  ])('%s reads %s', (timeZone, text, instant) => {
    expect(read('date', text, { timeZone })).toEqual(new Date(instant));
    vi.stubEnv('TZ', timeZone ?? 'UTC');
    expect(read('date', text, { timeZone: 'local' })).toEqual(new Date(instant));
  });

  test('a day whose midnight is skipped starts at one', () => {
    const options = { timeZone: 'America/Sao_Paulo' };
    expect(passes('after_or_equal:2018-11-04', new Date('2018-11-04T03:00Z'), options)).toBe(true);
    expect(passes('after_or_equal:2018-11-04', new Date('2018-11-04T02:59Z'), options)).toBe(false);
  });

  test("a call's comes before a schema's, a nested one's and the configuration's, at every door", async () => {
    setValidationConfig({ timeZone: 'Asia/Tokyo' });
    const rules = { at: 'coerce|date' };
    const schema = new Schema({ ...rules, inner: new Schema(rules, { timeZone: 'Europe/Paris' }) });
    const input = { at: '2031-01-01T12:00', inner: { at: '2031-01-01T12:00' } };
    const hours = ({ at, inner }) => [at.getUTCHours(), inner.at.getUTCHours()];
    for (const [options, expected] of [
      [undefined, [3, 11]],
      [{ timeZone: 'America/New_York' }, [17, 17]],
      [undefined, [3, 11]],
    ]) {
      for (const door of [schema, compile(schema)]) {
        expect(hours(door.parse(input, options))).toEqual(expected);
        expect(hours(await door.parseAsync(input, options))).toEqual(expected);
        expect(hours(await door.validate(input, options))).toEqual(expected);
      }
      expect(hours((await parseForm(schema, input, options)).data)).toEqual(expected);
    }
  });

  test.each(['Mars/Olympus', 'CST', '', 8, null])('%j is refused', async (timeZone) => {
    expect(() => new Schema({}, { timeZone })).toThrow(SchemaError);
    expect(() => setValidationConfig({ timeZone })).toThrow('timeZone must be');
    expect(() => new Schema({}).parse({}, { timeZone })).toThrow('timeZone must be');
    await expect(parseForm({}, {}, { timeZone })).rejects.toThrow('timeZone must be');
  });
});

describe.each(['Asia/Shanghai', 'America/Los_Angeles', undefined])('relative limits in %s', (timeZone) => {
  const zone = timeZone ?? 'Asia/Tokyo';
  const at = (text) => DateTime.fromISO(text, { zone }).toJSDate();
  test.each([
    ['2030-06-15T01:00', 'before_or_equal:-18 years', '2012-06-15', '2012-06-16'],
    ['2030-06-15T23:00', 'before_or_equal:-18 years', at('2012-06-15'), at('2012-06-16')],
    ['2028-02-29T12:00', 'before_or_equal:-18 years', '2010-02-28', '2010-03-01'],
    ['2030-06-15T12:00', 'after:+2 days', '2030-06-18', '2030-06-17'],
    ['2030-06-15T12:00', 'after_or_equal:+2 days', '2030-06-17', '2030-06-16'],
    ['2030-06-15T12:00', 'after_or_equal:+1 week', at('2030-06-22'), at('2030-06-21')],
    ['2031-03-08T12:00', 'after:+2 days', at('2031-03-10T12:01'), at('2031-03-10T11:59')],
    ['2030-01-31T12:00', 'before:+1 month', '2030-02-27', '2030-02-28'],
    ['2030-06-15T12:00', 'after:+90 minutes', at('2030-06-15T13:31'), at('2030-06-15T13:29')],
    ['2030-06-15T12:00', 'time|after:now', '12:01', '11:59'],
    ['2030-06-15T12:00', 'time|after:+2 hours', '14:01', '13:59'],
  ])('at %s, %s', (now, rules, passing, failing) => {
    vi.stubEnv('TZ', timeZone ? 'UTC' : zone);
    vi.setSystemTime(at(now));
    expect([passing, failing].map((it) => passes(rules, it, { timeZone }))).toEqual([true, false]);
  });
});

test('the message of a relative limit shows its date', () => {
  vi.setSystemTime('2030-06-15T12:00Z');
  const schema = new Schema({ born: 'date|before_or_equal:-18 years' }, { timeZone: 'UTC' });
  expect(schema.safeParse({ born: '2020-01-01' }).errors).toMatchObject([
    { message: 'born must not be after 2012-06-15', params: { date: '-18 years' } },
  ]);
});

test('times compare with one another, and never with dates', () => {
  const against = (start) => passes('time|after:start', '10:30', {}, { start });
  expect(['09:00', '10:29:59', '10:30:00', '1960-01-01', undefined].map(against)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(passes('after:09:00', '2030-01-01')).toBe(false);
  for (const rules of ['time|after:today', 'time|before:2030-01-01', 'date|after:09:00', 'after:+2 fortnights'])
    expect(() => new Schema({ v: rules })).toThrow(SchemaError);
});
