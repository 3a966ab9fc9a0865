import { expect, test } from 'vitest';
import Schema from '../../src/index.js';
import { codes, parse } from '../rules/table.js';

const verdicts = (rules, values) => values.filter((value) => parse(rules, value).success);

test('email refuses what was pasted or typed in another layout, though the descriptor takes it', () => {
  const bad = [
    ...['\u200b', '\0', '\xa0', '\u202e', '\u3164', '\xad', '\ufffd', '，', '＠'].flatMap((it) => [
      `k${it}im@example.com`,
      `"k${it}im"@example.com`,
      `kim@exam${it}ple.com`,
      `kim@example.com${it}`,
    ]),
    ...[
      'kim@example.com。',
      'kim@a.com，b.com',
      'kim@a.com、',
      'kim@-example-.com',
      'kim@example-.com',
      'ｋim@example.com',
    ],
    ...['"a"@b.co, "c"@d.co', 'kim@[999.0.0.1]', 'kim@example.xn--', 'o’brien@example.com'],
  ];
  for (const rules of ['email', 'not_email_domain:b.org']) expect(verdicts(rules, bad)).toEqual([]);
  expect(verdicts({ type: 'email' }, ['kim@example.com。', 'kim@example.xn--p1ai'])).toEqual(['kim@example.com。']);
  const good = [
    'kim@example.xn--p1ai',
    'иван@пример.рф',
    'राम@डाटामेल.भारत',
    "o'brien+x@a-b.co",
    '"a b"@c.co',
    'a@col·legi.cat',
  ];
  expect(verdicts('email', good)).toEqual(good);
});

test('required wants something that can be seen', () => {
  const empty = ['\u200b', '\u200e \ufeff', '\u3164', '\u2800', '\0', '\ufe0f', NaN];
  expect(empty.map((it) => parse('required', it).errors[0].message)).toEqual(empty.map(() => 'v is required'));
  expect(verdicts('required', ['\u200ba', '❤️', 0])).toHaveLength(3);
  expect(codes({ a: 'required_without:b' }, { b: '\u200b' })).toEqual(['a:required_without']);
  expect(verdicts({ required: true }, ['\u200b'])).toHaveLength(1);
});

test('under coerce, NaN and invisible text are absent', () => {
  const schema = new Schema(
    { a: 'number', b: 'integer|default:1', c: 'date', d: { type: 'number' } },
    { coerce: true },
  );
  for (const it of [NaN, '\u200b']) expect(schema.parse({ a: it, b: it, c: it, d: it })).toEqual({ b: 1 });
});

test('trim removes invisible padding, and leaves emoji and words whole', () => {
  const scotland = '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}';
  for (const text of ['a\u200bb', '❤️', '👩‍👩‍👧', '1️⃣', scotland, 'അവന്\u200d', '']) {
    expect(parse('trim', `\u202a \u200b\ufeff${text}\u200f\u2060 \u200d\u202c`).data.v).toBe(text);
  }
});

test('tel takes numbers as people write them', () => {
  const good = [
    '202.555.0123',
    '8 (495) 555-01-23',
    '01.23.45.67.89',
    '+44 (0)20 7946 0000',
    '(+34) 600 12 34 56',
    '112',
  ];
  expect(verdicts('tel', [...good, '1', '+1', '12', '3.14', '19.99', '1..2345678', '(1) (2) 345', '202\n555'])).toEqual(
    good,
  );
  expect(verdicts({ type: 'tel' }, ['1', '202.555.0123'])).toEqual(['1']);
});

test('an integer with points between its thousands is ambiguous', () => {
  for (const text of ['25.000', '-1.000', '1.250.000', '２５．０００'])
    expect(parse('coerce|integer', text).errors[0].message).toMatch(/like 25000/);
  expect(['25.0', '25.00', '0.000', '2500.000'].map((it) => parse('coerce|integer', it).data.v)).toEqual([
    25, 25, 0, 2500,
  ]);
  expect(parse('integer|default:25.000', undefined).data.v).toBe(25);
});

test('the digits of every script are read', () => {
  for (const numberingSystem of Intl.supportedValuesOf('numberingSystem').filter((it) => it !== 'hanidec')) {
    const text = new Intl.NumberFormat('en', { numberingSystem, useGrouping: false }).format(1234567890);
    expect([parse('coerce|integer', text).data?.v, parse('coerce|numeric', ` ${text} `).data?.v], text).toEqual([
      1234567890,
      '1234567890',
    ]);
  }
  expect(parse('coerce|number', '\u200e−٤٢٫٥').data.v).toBe(-42.5);
  expect(verdicts('coerce|numeric', ['4²', '四', '١٬٠٠٠', '½'])).toEqual([]);
});

test('a number has no trailing zeros, but text has', () => {
  expect(verdicts('decimal:2', [9.9, 10, 9.99, 9.999, '9.9', '9.90'])).toEqual([9.9, 10, 9.99, '9.90']);
});

test('a connection string may have several hosts, or a socket', () => {
  const good = [
    'postgres://u:p@db1:5432,db2:5433/app?sslmode=require',
    'postgres://[::1]:5432,db2/app',
    'postgres:///app?host=/var/run/postgresql',
    'postgres://u:p@/app?sslmode=disable&host=%2Fcloudsql%2Fx',
    'postgres://%2Fvar%2Frun%2Fpostgresql/app',
  ];
  const bad = [
    'postgres:///app',
    'postgres://',
    'postgres://a,/app',
    'postgres://a,b c/app',
    'postgres://a,b:99999',
    'postgres:///app?host=',
    'postgres:///app#?host=/x',
    'mysql://a,b/app',
  ];
  expect(verdicts('url:postgres', [...good, ...bad])).toEqual(good);
  expect(
    verdicts(
      'url:postgres,http,https',
      good.map((it) => it.replace('postgres', 'https')),
    ),
  ).toEqual([]);
});
