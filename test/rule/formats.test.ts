import { describe, expect, it } from 'vitest';
import { isBase64, isJson } from '../../src/rule/format/encoding.js';
import { HEX_COLOR } from '../../src/rule/format/hex-color.js';
import { isIban } from '../../src/rule/format/iban.js';
import { isSlug, isUuid, ULID } from '../../src/rule/format/identifier.js';
import { isIPv4, isIPv6 } from '../../src/rule/format/ip.js';
import { isHostname, isMacAddress } from '../../src/rule/format/network.js';
import { isTimezone } from '../../src/rule/format/timezone.js';
import { isWebUrl } from '../../src/rule/format/web-url.js';

const isHexColor = (text) => HEX_COLOR.test(text);
const isUlid = (text) => ULID.test(text);

const longName = (length: number): string => ''.padEnd(length, 'a'.repeat(63) + '.');

/** An IBAN with the right check digits, whatever its country and length. */
const withCheckDigits = (country: string, account: string): string => {
  const number = BigInt([...(account + country + '00')].map((character) => parseInt(character, 36)).join(''));
  return country + String(98n - (number % 97n)).padStart(2, '0') + account;
};

const tables: { name: string; test: (text: string) => boolean; pass: string[]; fail: string[] }[] = [
  {
    name: 'isIPv4',
    test: isIPv4,
    pass: ['192.0.2.1', '198.51.100.249', '203.0.113.0', '250.255.199.10'],
    fail: [
      '',
      '192.0.2',
      '192.0.2.',
      '192.0.2.1.',
      '192.0.2.1.5',
      '192.0.2.256',
      '192.0.02.1',
      '192..2.1',
      '192.0.2.1/24',
      '192.0.2.1\n',
      '192.0.2.１',
    ],
  },
  {
    name: 'isIPv6 (RFC 4291)',
    test: isIPv6,
    pass: [
      'ABCD:EF01:2345:6789:ABCD:EF01:2345:6789',
      '2001:DB8::8:800:200C:417A',
      'FF01::101',
      '0:0:0:0:0:0:13.1.68.3',
      '::FFFF:129.144.52.38',
      '1:2:3:4:5:6:7::',
      '::2:3:4:5:6:7:8',
      'ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255',
    ],
    fail: [
      '',
      ':::',
      '2001:db8',
      '2001::db8::1',
      '1:2:3:4::5:6:7:8',
      '1:2:3:4:5:6::192.0.2.1',
      '2001:db8::10000',
      '2001:db8::g',
      '[2001:db8::1]',
      '2001:db8::1%en0',
      '2001:db8::/32',
      '::192.0.2.01',
      '192.0.2.1::',
      '192.0.2.1',
    ],
  },
  {
    name: 'isHostname (RFC 1123)',
    test: isHostname,
    pass: [
      'a',
      'localhost',
      'Example.COM',
      '3com.com',
      '1.example',
      'a--b.c-d',
      'xn--bcher-kva.example',
      longName(253),
    ],
    fail: [
      '',
      '.',
      'a.',
      '.a',
      'a..b',
      '-a.b',
      'a-.b',
      'a.-b',
      'a.b-',
      'a_b.c',
      'a b',
      'bücher.example',
      '192.0.2.1',
      '12',
      'a:80',
      'a\n',
      'a'.repeat(64),
      'a'.repeat(64) + '.b',
      longName(254),
    ],
  },
  {
    name: 'isMacAddress (RFC 7042)',
    test: isMacAddress,
    pass: ['00:00:5e:00:53:af', '00-00-5E-00-53-AF', '0000.5e00.53af'],
    fail: [
      '',
      '00:00-5e:00:53:af',
      '00:00:5e:00:53',
      '00:00:5e:00:53:af:01',
      '0:0:5e:0:53:af',
      '00005e0053af',
      '00:00:5e:00:53:ag',
      '00.00.5e.00.53.af',
    ],
  },
  {
    name: 'isUuid (RFC 9562)',
    test: isUuid,
    pass: [
      'f81d4fae-7dec-11d0-a765-00a0c91e6bf6',
      '017F22E2-79B0-7CC3-98C4-DC0C0C07398F',
      'FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF',
    ],
    fail: [
      '',
      'f81d4fae7dec11d0a76500a0c91e6bf6',
      '{f81d4fae-7dec-11d0-a765-00a0c91e6bf6}',
      'f81d4fae-7dec-11d0-a765-00a0c91e6bf',
      'g81d4fae-7dec-11d0-a765-00a0c91e6bf6',
    ],
  },
  {
    name: 'isUuid, version 4',
    test: (text) => isUuid(text, 4),
    pass: ['919108f7-52d1-4320-9bac-f847db4148a8', '919108F7-52D1-4320-BBAC-F847DB4148A8'],
    fail: ['f81d4fae-7dec-11d0-a765-00a0c91e6bf6', '919108f7-52d1-4320-cbac-f847db4148a8', '919108f7-52d1-4320-9bac'],
  },
  {
    name: 'isUlid',
    test: isUlid,
    pass: ['01ARZ3NDEKTSV4RRFFQ69G5FAV', '01arz3ndektsv4rrffq69g5fav', '7'.padEnd(26, 'Z')],
    fail: [
      '',
      '8'.padEnd(26, '0'),
      '0'.repeat(25),
      '0'.repeat(27),
      ...[...'ILOU'].map((letter) => letter.padStart(26, '0')),
    ],
  },
  {
    name: 'isSlug',
    test: isSlug,
    pass: ['a', '2024', 'my-first-post-2'],
    fail: ['', '-', '-a', 'a-', 'a--b', 'A', 'a_b', 'a b', 'é', 'a\n'],
  },
  {
    name: 'isHexColor',
    test: isHexColor,
    pass: ['#0f0', '#0F08', '#00ff00', '#00ff00cc'],
    fail: ['', '#', '0f0', '#0f', '#0f0f0', '#00ff00c', '#00ff00cc0', '#0g0'],
  },
  {
    name: 'isJson (RFC 8259)',
    test: isJson,
    pass: ['{}', ' [1, {"a": null}] ', '"text"', '0', '-1.5e3', 'null', 'false'],
    fail: ['', ' ', '{a: 1}', "'a'", '[1,]', '01', 'NaN', 'undefined', '{} {}'],
  },
  {
    name: 'isBase64 (RFC 4648)',
    test: isBase64,
    pass: ['', 'Zg==', 'Zm8=', 'Zm9v', 'Zm9vYg==', 'Zm9vYmFy', '+/+/'],
    fail: ['Zg', 'Zg=', 'Z===', '====', 'Zg==Zg==', 'Z=g=', '-_-_', 'Zm9\n', 'Zm 9'],
  },
  {
    name: 'isIban (ISO 13616)',
    test: isIban,
    pass: [
      'GB29NWBK60161331926819',
      'DE89 3704 0044 0532 0130 00',
      'nl91abna0417164300',
      'NO9386011117947',
      'BE68539007547034',
      'FR1420041010050500013M02606',
      'MT84MALT011000012345MTLCAST001S',
      'RU0304452522540817810538091310419',
    ],
    fail: [
      '',
      'GB28NWBK60161331926819',
      'GB29NWBK60161331926891',
      'GB29-NWBK-6016-1331-9268-19',
      ' NO9386011117947',
      'NO93  86011117947',
      withCheckDigits('DE', '1'.repeat(17)),
      withCheckDigits('DE', '1'.repeat(13)),
      withCheckDigits('US', '1'.repeat(18)),
      // The letters KF stand side by side in the table, across two countries of this length.
      withCheckDigits('KF', '1'.repeat(14)),
    ],
  },
  {
    name: 'isTimezone',
    test: isTimezone,
    pass: [
      'UTC',
      'Europe/Paris',
      'Asia/Kolkata',
      'Asia/Calcutta',
      'America/Argentina/Buenos_Aires',
      'America/Port-au-Prince',
      'Etc/GMT+5',
    ],
    fail: [
      '',
      'utc',
      'europe/paris',
      'PST',
      '+01:00',
      'Europe',
      'Europe/',
      'Europe/Atlantis',
      'Europe/Paris ',
      'America/New York',
    ],
  },
  {
    name: 'isWebUrl, http and https',
    test: (text) => isWebUrl(text, ['http', 'https']),
    pass: [
      'https://example.com',
      'HTTP://EXAMPLE.COM/',
      'http://localhost:3000',
      'http://my_service:1',
      'https://example.com./',
      'https://user:secret@example.com:65535/a/@b?c=[1]#d',
      'https://example.com?a',
      'https://例子.中国/路径',
      'http://192.0.2.1',
      'http://[2001:db8::1]:8080/',
      'https://example.com/'.padEnd(2048, 'a'),
    ],
    fail: [
      // Not absolute, or another scheme.
      '',
      'example.com',
      '//example.com',
      'ftp://example.com',
      'javascript:alert(1)',
      'javascript://example.com/%0aalert(1)',
      // What the URL parser would mend.
      'http:example.com',
      'http:/example.com',
      'http:///example.com',
      ' http://example.com',
      'http://example.com\n',
      'http://exam\tple.com',
      'http://example.com/a b',
      'http://example.com/\0',
      'http://example.com/<b>',
      'http://example.com\\@example.org',
      'http://a@b@example.com',
      'http://exam\xadple.com',
      'http://%65xample.com',
      'http://example.com:',
      'http://0xc0.0.2.1',
      'http://3221225985',
      // No host, or a bad one.
      'http://',
      'http://user@',
      'http://:80',
      'http://.',
      'http://a..b',
      'http://-a.com',
      'http://a!b.com',
      'http://192.0.2.256',
      'http://[1::2::3]',
      'http://2001:db8::1',
      'http://example.com:65536',
      'http://' + longName(254),
      'https://example.com/'.padEnd(2049, 'a'),
    ],
  },
  {
    name: 'isWebUrl, other schemes',
    test: (text) => isWebUrl(text, ['ftp', 'git+ssh']),
    pass: ['ftp://example.com/file', 'git+ssh://git@example.com:22/repo.git'],
    fail: ['https://example.com', 'git+ssh:///repo', 'git+ssh://a!b/repo'],
  },
];

describe.each(tables)('$name', ({ test, pass, fail }) => {
  it.each(pass)('passes %j', (text) => expect(test(text)).toBe(true));
  it.each(fail)('fails %j', (text) => expect(test(text)).toBe(false));
});

it.each([
  ['97', '00'],
  ['98', '01'],
  ['02', '99'],
])('isIban takes check digits %s but not their alias %s', (digits, alias) => {
  const iban = Array.from({ length: 200 }, (_, account) =>
    withCheckDigits('DE', String(account).padStart(18, '0')),
  ).find((text) => text.startsWith('DE' + digits))!;
  expect(isIban(iban)).toBe(true);
  expect(isIban('DE' + alias + iban.slice(4))).toBe(false);
});

it('isTimezone passes every zone that the runtime lists', () => {
  expect(Intl.supportedValuesOf('timeZone').filter((zone) => !isTimezone(zone))).toEqual([]);
});

it('isTimezone gives the same answers when asked again', () => {
  const zones = ['Asia/Tokyo', 'Asia/Nowhere'];
  expect([...zones, ...zones].map(isTimezone)).toEqual([true, false, true, false]);
});

it('answers on megabytes of text where there is no length cap', () => {
  expect(isBase64('Zm9v'.repeat(3e6))).toBe(true);
  expect(isSlug('a-'.repeat(6e6) + 'a')).toBe(true);
  expect(isJson('['.repeat(1e6))).toBe(false);
});
