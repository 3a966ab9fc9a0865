import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { parse, plain, table } from './table.js';

const noDate = ['', ':', ':a,b', ':2023-02-30', ':05/03/2024', ':2024', ':+1 fortnight'];
const date = { date: '2020-01-01' };
const k = (value) => [{ other: 'k' }, { beside: { k: value } }];
const format = (text, example, passing, failing) => [
  `date_format:"${text}"`,
  passing,
  failing,
  `v must be written like ${example}`,
  { formats: [text] },
];

// RFC 3339, section 5.8.
plain(
  'datetime',
  [
    '1985-04-12T23:20:50.52Z',
    '1996-12-19T16:39:57-08:00',
    '1990-12-31T23:59:60Z',
    '1990-12-31T15:59:60-08:00',
    '1937-01-01T12:00:27.87+00:20',
    '1985-04-12t23:20:50z',
  ],
  [
    '1985-04-12',
    '1985-04-12T23:20:50',
    '1985-04-12T23:20Z',
    '1985-04-12 23:20:50Z',
    '1985-02-30T00:00:00Z',
    '1990-12-31T22:59:60Z',
    '1985-04-12T23:20:50+0900',
    new Date(0),
  ],
  'v must be a valid date and time, with a time zone',
);
table(
  'date_format',
  [
    format('Y-m-d', '2030-12-31', ['2024-02-29'], ['2023-02-29', '2024-2-9', '2024-02-29 ', new Date(0)]),
    format('j/n/y', '31/12/30', ['5/3/24'], ['05/03/24', '31/4/24']),
    format('H:i', '14:45', ['00:00', '23:59'], ['24:00', '9:00', '12:60']),
    format(
      'D, d M Y g:i A',
      'Tue, 31 Dec 2030 2:45 PM',
      ['Tue, 05 Mar 2024 1:05 PM'],
      ['Wed, 05 Mar 2024 1:05 PM', 'Tue, 05 Mar 2024 13:05 PM'],
    ),
    format('Y-m-d\\TH:i:sP', '2030-12-31T14:45:59+00:00', ['2024-03-05T10:00:00+09:00'], ['2024-03-05T10:00:00']),
    [
      'date_format:Y-m-d,d.m.Y',
      ['2024-03-05', '05.03.2024'],
      ['05-03-2024'],
      'v must be written like 2030-12-31, 31.12.2030',
      { formats: ['Y-m-d', 'd.m.Y'] },
    ],
  ],
  ['', ':', ':Y-m-d,', ':Y-m-dTH', ':Q'],
);
table(
  'after',
  [
    [
      'after:2020-01-01',
      ['2020-01-02', '2020-01-02T00:00', new Date('2021-01-01')],
      ['2020-01-01', '2020-01-01T23:59', '2020-01-01T08:00+09:00', '2023-02-30', 'soon', 2e12, new Date(NaN)],
      'v must be after 2020-01-01',
      date,
    ],
    ['after:k', ['2020-01-02'], ['2020-01-01'], 'v must be after k', ...k(new Date('2020-01-01'))],
    ['after:k', [undefined], ['2020-01-01'], 'v cannot be checked because k is missing', ...k(undefined)],
    ['after:k', [undefined], ['2020-01-01'], 'v must be after k', ...k('soon')],
    ['date_format:d/m/Y|after:k', ['01/03/2020'], ['03/01/2020'], 'v must be after k', ...k('02/02/2020')],
    ['date_format:H:i|after:09:00', ['09:01'], ['09:00'], 'v must be after 09:00', { date: '09:00' }],
    ['after:now', ['9999-01-01'], ['2000-01-01'], 'v must be after now', { date: 'now' }],
  ],
  noDate,
);
table(
  'after_or_equal',
  [
    [
      'after_or_equal:2020-01-01',
      ['2020-01-01', '2020-01-02'],
      ['2019-12-31T23:59:59Z', 'soon'],
      'v must not be before 2020-01-01',
      date,
    ],
  ],
  noDate,
);
table(
  'before',
  [
    ['before:2020-01-01', ['2019-12-31', '0001-01-01'], ['2020-01-01', 'soon', 0], 'v must be before 2020-01-01', date],
    ['before:today', ['2000-01-01'], ['9999-01-01'], 'v must be before today', { date: 'today' }],
  ],
  noDate,
);
table(
  'before_or_equal',
  [
    [
      'before_or_equal:2020-01-01',
      ['2020-01-01', '2020-01-01T23:59:59', '2019-12-31'],
      ['2020-01-02T00:00', 'soon'],
      'v must not be after 2020-01-01',
      date,
    ],
  ],
  noDate,
);

// At one instant, 2024-03-10T10:30Z. That day Los Angeles has only 23 hours.
describe.each([
  ['UTC', '2024-03-10', '2024-03-10T00:00:00Z'],
  ['Pacific/Kiritimati', '2024-03-11', '2024-03-11T00:00:00+14:00'],
  ['Asia/Kolkata', '2024-03-10', '2024-03-10T00:00:00+05:30'],
  ['America/Los_Angeles', '2024-03-10', '2024-03-10T00:00:00-08:00'],
  ['Pacific/Pago_Pago', '2024-03-09', '2024-03-09T00:00:00-11:00'],
])('in %s', (zone, today, midnight) => {
  const day = (offset) => new Date(Date.parse(today) + offset * 864e5).toISOString().slice(0, 10);
  const passes = (rules, ...values) => values.map((value) => parse(rules, value).success);
  beforeEach(() => {
    vi.stubEnv('TZ', zone);
    vi.setSystemTime('2024-03-10T10:30:00Z');
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });

  it.each(['date', 'coerce|date'])('%s compares a plain date with the local calendar', (type) => {
    const days = [day(-1), today, day(1)];
    expect(passes(`${type}|after:today`, ...days)).toEqual([false, false, true]);
    expect(passes(`${type}|after_or_equal:today`, ...days)).toEqual([false, true, true]);
    expect(passes(`${type}|before:today`, ...days)).toEqual([true, false, false]);
    expect(passes(`${type}|before_or_equal:today`, ...days)).toEqual([true, true, false]);
    expect(passes(`${type}|after:yesterday|before:tomorrow`, ...days)).toEqual([false, true, false]);
  });

  it.each([
    ['date', (time) => new Date(time)],
    ['date', (time) => new Date(time).toISOString()],
    ['date_format:U', (time) => `${time / 1000}`],
    ['date_format:YmdHisO', (time) => `${new Date(time).toISOString().slice(0, 19).replace(/\D/g, '')}+0000`],
  ])('%s compares an instant with local midnight', (rule, write) => {
    const start = Date.parse(midnight);
    expect(passes(`${rule}|after_or_equal:today`, write(start - 1000), write(start))).toEqual([false, true]);
  });

  it('reads a time with no offset as it is on the wall', () => {
    expect(passes('after_or_equal:today', `${day(-1)}T23:59`, `${today}T00:00`)).toEqual([false, true]);
  });

  it('takes a day as a limit for all of its hours there', () => {
    const hours = [new Date(2024, 2, 10, 23, 59), '2024-03-10T23:59', new Date(2024, 2, 11), '2024-03-11T00:00'];
    expect(passes('after:2024-03-10', ...hours)).toEqual([false, false, true, true]);
    expect(passes('before_or_equal:2024-03-10', ...hours)).toEqual([true, true, false, false]);
    expect(passes('before_or_equal:today', `${today}T23:59`, `${day(1)}T00:00`)).toEqual([true, false]);
  });

  it('compares local text with now', () => {
    const local = (hours) => new Date(Date.now() + hours * 36e5).toLocaleString('sv');
    expect(passes('date|before:now', local(-2), local(2))).toEqual([true, false]);
  });

  it('keeps a plain day the same day', () => {
    expect(parse('coerce|date', '2024/3/5').data).toEqual({ v: new Date('2024-03-05T00:00Z') });
  });
});

table(
  'time',
  [
    [
      'time',
      ['00:00', '23:59:59', ''],
      ['24:00', '9:30', '10:60', '10:30:00Z', '2030-01-01', 1030],
      'v must be a time of day, like 14:30',
    ],
  ],
  [':x'],
);
