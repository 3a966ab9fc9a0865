import { afterEach, describe, expect, it, vi } from 'vitest';
import { dateFormatReader } from '../../src/rule/format/date-format.js';
import { isDateTime, isFullDate, parseIsoDate } from '../../src/rule/format/date.js';

describe('parseIsoDate', () => {
  it.each([
    ['2024-03-05', '2024-03-05T00:00:00Z'],
    ['0099-12-31', '0099-12-31T00:00:00Z'],
    ['2024-03-05T14:07', '2024-03-05T14:07:00Z'],
    ['2024-03-05T14:07:09', '2024-03-05T14:07:09Z'],
    ['2024-03-05T14:07:09.5', '2024-03-05T14:07:09.500Z'],
    ['2024-03-05T14:07:09.999999Z', '2024-03-05T14:07:09.999Z'],
    ['2024-03-05T14:07+05:30', '2024-03-05T08:37:00Z'],
    ['2024-03-05T14:07-0030', '2024-03-05T14:37:00Z'],
    ['2024-03-05T23:00-08', '2024-03-06T07:00:00Z'],
    ['2016-12-31T23:59:60Z', '2017-01-01T00:00:00Z'],
  ])('reads %s', (text, time) => expect(parseIsoDate(text)).toBe(Date.parse(time)));

  it.each([
    '',
    '2024',
    '2024-03',
    '2024-3-5',
    '2024/03/05',
    '2023-02-30',
    '2024-03-05T',
    '2024-03-05T14',
    '2024-03-05_14:07',
    '2024-03-05T24:00',
    '2024-03-05T14:60',
    '2024-03-05T14:07:60',
    '2024-03-05T14:07.5',
    '2024-03-05T14:07:09.',
    '2024-03-05T14:07+24:00',
    '2024-03-05T14:07+01:60',
    '2024-03-05+01:00',
    '2024-03-05\n',
  ])('refuses %j', (text) => expect(parseIsoDate(text)).toBeNaN());
});

describe('isFullDate', () => {
  it.each(['2024-02-29', '2000-02-29', '0000-02-29', '9999-12-31'])('passes %s', (text) =>
    expect(isFullDate(text)).toBe(true),
  );
  it.each([
    '',
    '2023-02-29',
    '1900-02-29',
    '2024-04-31',
    '2024-12-99',
    '2024-00-10',
    '2024-13-10',
    '2024-10-00',
    '20240305',
    '２０２４-03-05',
    '2024-03-05T00:00:00Z',
  ])('fails %j', (text) => expect(isFullDate(text)).toBe(false));
});

describe('isDateTime', () => {
  // The first four are from section 5.8 of RFC 3339.
  it.each([
    '1985-04-12T23:20:50.52Z',
    '1996-12-19T16:39:57-08:00',
    '1990-12-31T23:59:60Z',
    '1990-12-31T15:59:60-08:00',
    '2024-03-05t14:07:09z',
    '2024-03-05T14:07:09-00:00',
    '1969-07-01T00:59:60+01:00',
  ])('passes %s', (text) => expect(isDateTime(text)).toBe(true));
  it.each([
    '',
    '2024-03-05',
    '2024-03-05T14:07Z',
    '2024-03-05T14:07+01:00',
    '2024-03-05T14:07:09',
    '2024-03-05 14:07:09Z',
    '2024-03-05T14:07:09+01',
    '2024-03-05T14:07:09+0100',
    '2023-02-29T14:07:09Z',
    '1990-12-31T23:59:60+01:00',
  ])('fails %j', (text) => expect(isDateTime(text)).toBe(false));
});

describe('dateFormatReader', () => {
  it.each([
    ['Y-m-d', '2024-02-29', '2024-02-29T00:00:00Z'],
    ['j/n/y', '5/3/69', '2069-03-05T00:00:00Z'],
    ['j/n/y', '15/12/70', '1970-12-15T00:00:00Z'],
    ['YmdHis', '20240305140709', '2024-03-05T14:07:09Z'],
    ['Y年n月j日', '2024年3月5日', '2024-03-05T00:00:00Z'],
    ['Y-m', '2024-03', '2024-03-01T00:00:00Z'],
    ['G:i', '0:05', '1970-01-01T00:05:00Z'],
    ['g:i a', '12:30 am', '1970-01-01T00:30:00Z'],
    ['h:i A', '12:30 PM', '1970-01-01T12:30:00Z'],
    ['h:i A', '01:30 PM', '1970-01-01T13:30:00Z'],
    ['h:i', '12:30', '1970-01-01T12:30:00Z'],
    ['Y-m-d\\TH:i:s.vP', '2024-03-05T14:07:09.123+05:30', '2024-03-05T08:37:09.123Z'],
    ['Y-m-d\\TH:i:s.up', '2024-03-05T14:07:09.123999Z', '2024-03-05T14:07:09.123Z'],
    ['D, d M Y H:i:s O', 'Tue, 05 Mar 2024 23:00:00 -0800', '2024-03-06T07:00:00Z'],
    ['l, F j, Y', 'Sunday, December 1, 2024', '2024-12-01T00:00:00Z'],
    ['l', 'Monday', '1970-01-01T00:00:00Z'],
    ['U', '0', '1970-01-01T00:00:00Z'],
    ['U', '-1', '1969-12-31T23:59:59Z'],
    ['U.v', '1700000000.250', '2023-11-14T22:13:20.250Z'],
    ['(Y) [\\d\\1] \\\\ $', '(2024) [d1] \\ $', '2024-01-01T00:00:00Z'],
  ])('reads %s from %s', (format, text, time) => expect(dateFormatReader(format)!(text)).toBe(Date.parse(time)));

  it.each([
    ['Y-m-d', ''],
    ['Y-m-d', '2023-02-29'],
    ['Y-m-d', '2024-3-5'],
    ['Y-m-d', '24-03-05'],
    ['Y-m-d', '2024-03-05\n'],
    ['Y-n-j', '2024-03-05'],
    ['Y-n-j', '2024-0-5'],
    ['d.m.Y', '05-03-2024'],
    ['H:i', '24:00'],
    ['H:i:s', '23:59:60'],
    ['G:i', '09:00'],
    ['h:i A', '00:30 AM'],
    ['g:i A', '13:30 PM'],
    ['g:i A', '1:30 pm'],
    ['H:i A', '13:30 AM'],
    ['H:iP', '13:30Z'],
    ['H:iO', '13:30+0160'],
    ['M Y', 'March 2024'],
    ['F Y', 'march 2024'],
    ['D Y-m-d', 'Mon 2024-03-05'],
    ['Y-m-d (F)', '2024-03-05 (April)'],
    ['U', '01'],
  ])('refuses %s from %j', (format, text) => expect(dateFormatReader(format)!(text)).toBeNaN());

  it.each(['Y-m-dTH:i', 'jS', 'W', 'e', 'c', 'YYYY-MM-DD x'])('has no reader for %s', (format) =>
    expect(dateFormatReader(format)).toBeUndefined(),
  );
});

describe("the machine's time zone", () => {
  afterEach(() => void vi.unstubAllEnvs());

  it.each(['America/New_York', 'Pacific/Kiritimati'])('plays no part in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    // New York's clocks skipped this half hour.
    const time = Date.UTC(2024, 2, 10, 2, 30);
    expect(new Date(time).getTimezoneOffset()).not.toBe(0);
    expect(parseIsoDate('2024-03-10T02:30')).toBe(time);
    expect(dateFormatReader('D Y-m-d H:i')!('Sun 2024-03-10 02:30')).toBe(time);
  });
});
