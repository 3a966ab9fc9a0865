import { plain, table } from './table.js';

const noDomains = [
  '',
  ':',
  ':@example.com',
  ':example.com, example.org',
  ':*.example.com',
  ':example.c0m',
  ':a.b',
  ':192.0.2.1',
  ':[...]',
];
const values = ['example.com', 'bücher.example'];

plain(
  'email',
  ['a@example.com', "o'neil+x@mail.example.org", '"a b"@example.com', '用户@例子.广告'],
  [
    'a',
    'a@',
    '@example.com',
    'a@example',
    'a..b@example.com',
    '.a@example.com',
    'a b@example.com',
    'a@example.com\n',
    ' ',
    1,
    ['a@example.com'],
  ],
  'v must be a valid email address',
);
table(
  'email_domain',
  [
    [
      `email_domain:${values}`,
      ['a@example.com', 'a@EXAMPLE.com', 'a@bücher.example'],
      [
        'a@mail.example.com',
        'a@notexample.com',
        'a@example.com.example.org',
        '"@example.com"@example.org',
        'a@ｅxample.com',
        'example.com',
        '@example.com',
      ],
      'v must be an email address at example.com, bücher.example',
      { values },
    ],
  ],
  noDomains,
);
table(
  'not_email_domain',
  [
    [
      `not_email_domain:${values}`,
      ['a@example.org', 'a@mail.example.com'],
      [
        'a@example.com',
        'a@EXAMPLE.com',
        'a@ｅxample.com',
        'a@exam\u00adple.com',
        'a@example.com。',
        'a@xn--bcher-kva.example',
        'not an address',
      ],
      'v must not be an email address at example.com, bücher.example',
      { values },
    ],
  ],
  noDomains,
);
table(
  'url',
  [
    [
      'url',
      [
        'http://example.com',
        'HTTPS://example.com:8443/a?b=c#d',
        'http://localhost',
        'http://192.0.2.1',
        'http://[2001:db8::1]/',
        'https://bücher.example',
      ],
      [
        'javascript:alert(1)',
        'javascript://example.com/%0aalert(1)',
        'data:text/plain,a',
        'ftp://example.com',
        'example.com',
        '//example.com',
        'http://',
        'http:example.com',
        ' http://example.com',
        'http://example.com/a b',
        'http://example.com:65536',
        1,
      ],
      'v must be a valid URL that starts with http or https',
      { schemes: ['http', 'https'] },
    ],
    [
      'url:https,FTP',
      ['https://example.com', 'ftp://example.com'],
      ['http://example.com'],
      'v must be a valid URL that starts with https or ftp',
      { schemes: ['https', 'ftp'] },
    ],
  ],
  [':https://', ':https,', ':1'],
);
// RFC 1123.
plain(
  'hostname',
  ['example.com', 'localhost', '3com.example', 'xn--bcher-kva.example', `${'a'.repeat(63)}.example`],
  [
    '-a.example',
    'a-.example',
    'a..example',
    'a_b.example',
    'example.com.',
    'bücher.example',
    '192.0.2.1',
    `${'a'.repeat(64)}.example`,
    `${'a.'.repeat(126)}ab`,
  ],
  'v must be a valid host name',
);
plain(
  'ip',
  ['192.0.2.1', '2001:db8::1'],
  ['192.0.2', 'example.com', '2001:db8:::1', 1],
  'v must be a valid IP address',
);
plain(
  'ipv4',
  ['0.0.0.0', '192.0.2.1', '255.255.255.255'],
  ['256.0.0.1', '192.0.2', '192.0.2.1.', '192.0.2.01', '192.0.2.0/24', '192.0.2.1\n', '::1'],
  'v must be a valid IPv4 address',
);
// RFC 4291, section 2.2.
plain(
  'ipv6',
  [
    'ABCD:EF01:2345:6789:ABCD:EF01:2345:6789',
    '2001:DB8::8:800:200C:417A',
    'FF01::101',
    '::1',
    '::',
    '::FFFF:129.144.52.38',
  ],
  ['1::2::3', '1:2:3:4:5:6:7', '1:2:3:4:5:6:7:8:9', '12345::', '[::1]', 'fe80::1%eth0', '2001:db8::/32', '192.0.2.1'],
  'v must be a valid IPv6 address',
);
plain(
  'mac_address',
  ['00:00:5e:00:53:01', '00-00-5E-00-53-01', '0000.5e00.5301'],
  ['00:00:5e:00:53', '00:00-5e:00:53:01', '00005e005301', '00:00:5g:00:53:01'],
  'v must be a valid MAC address',
);

// RFC 9562, appendix A.
const [v1, v4, v7] = [
  'C232AB00-9414-11EC-B3C8-9F6BDECED846',
  '919108f7-52d1-4320-9bac-f847db4148a8',
  '017F22E2-79B0-7CC3-98C4-DC0C0C07398F',
];
const nil = '00000000-0000-0000-0000-000000000000';
table(
  'uuid',
  [
    [
      'uuid',
      [v1, v4, v7, nil],
      [v4.replaceAll('-', ''), `{${v4}}`, `urn:uuid:${v4}`, v4.slice(1), v4.replace('9', 'g')],
      'v must be a valid UUID',
    ],
    ['uuid:4', [v4], [v1, v7, nil, v4.replace('-9b', '-cb')], 'v must be a valid UUID', { version: 4 }],
    ['uuid:7', [v7], [v4], 'v must be a valid UUID', { version: 7 }],
  ],
  [':0', ':9', ':v4', ':4,7'],
);
plain(
  'ulid',
  ['01ARZ3NDEKTSV4RRFFQ69G5FAV', '01arz3ndektsv4rrffq69g5fav', `7${'Z'.repeat(25)}`],
  [`8${'0'.repeat(25)}`, '01ARZ3NDEKTSV4RRFFQ69G5FAU', '01ARZ3NDEKTSV4RRFFQ69G5FA'],
  'v must be a valid ULID',
);
plain(
  'hex_color',
  ['#fff', '#FFF8', '#00ff00', '#00ff0080'],
  ['fff', '#ff', '#fffff', '#fffffff', '#ggg', 'red'],
  'v must be a valid hex color',
);
plain(
  'json',
  ['{"a":[1]}', '1', '"a"', 'null', ' [] '],
  ['{a:1}', "'a'", '[1,]', 'NaN', ' ', {}, 1],
  'v must be valid JSON',
);
// RFC 4648, section 10.
plain(
  'base64',
  ['Zg==', 'Zm8=', 'Zm9v', 'Zm9vYmFy', '+/+/'],
  ['Zg', 'Zg=', 'Z===', '====', 'Zg==Zg==', '-_-_', 'Zm9\n'],
  'v must be valid Base64',
);
plain(
  'slug',
  ['a', 'my-post-2'],
  ['-a', 'a-', 'a--b', 'A', 'a_b', 'é', 'a b'],
  'v may only contain lower case letters, numbers and dashes between them',
);
table(
  'tel',
  [
    [
      'tel',
      ['+1 (202) 555-0123', '+442079460123', '03-1234-5678'],
      ['phone', '+', '12--34', '1'.repeat(33), 2025550123],
      'v must be a valid phone number',
    ],
    [
      'tel:e164',
      ['+442079460123', '+6834002', `+${'1'.repeat(15)}`],
      [
        '442079460123',
        '+44 20 7946 0123',
        '+0442079460',
        '+123456',
        `+${'1'.repeat(16)}`,
        '+442079460123\n',
        '+４４2079460123',
      ],
      'v must be a phone number written like +442079460958',
    ],
  ],
  [':x', ':e164,e164'],
);

const LOCAL_HOSTS =
  `localhost LOCALHOST. app.localhost localhost.localdomain ｌｏｃａｌｈｏｓｔ intranet printer.local db.internal
  router.home.arpa home.arpa localhost4.localdomain4 127.0.0.1 127.1 127.0.0.1. 0x7f.1 0x7f000001 0177.0.0.1 2130706433 ①②⑦.0.0.1 127。0。0。1 %31%32%37.0.0.1
  0 0.0.0.0 10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 169.254.0.7 100.64.0.1 192.0.0.8 198.18.0.1 224.0.0.1
  255.255.255.255 [::] [::1] [0:0:0:0:0:0:0:1] [::ffff:127.0.0.1] [::ffff:a00:1] [::127.0.0.1] [64:ff9b::10.0.0.1]
  [2002:7f00:1::] [2002::1] [2001::1] [2001:0:1::1] [fc00::1] [FD12::1] [fe80::1] [fec0::1] [ff02::1] localhost..`.split(
    /\s+/,
  );
const PUBLIC_HOSTS =
  `example.com example.com. localhost.example.com 127.example.com bücher.example 8.8.8.8 172.15.0.1 172.32.0.1
  100.128.0.1 203.0.113.7 [2606:4700::1111] [2001:db8::1] [2001:4860::8888] [::ffff:8.8.8.8] [2002:808:808::]`.split(
    /\s+/,
  );
const spellings = (host) => [
  host,
  `https://${host}/`,
  `http://example.com:pw@${host}:8080?a#b`,
  `postgres://example.com,${host}/db`,
];
const NOT_PUBLIC = 'v must not point to a local or private address';
table(
  'public_host',
  [
    [
      'public_host',
      [
        ...PUBLIC_HOSTS.flatMap(spellings),
        '2606:4700::1111',
        'https://example.com/?host=localhost',
        'https://example.com#@127.0.0.1',
      ],
      [
        ...LOCAL_HOSTS.flatMap(spellings),
        '::1',
        'fe80::1%eth0',
        'http://example.com\\@127.0.0.1',
        'http://a@127.0.0.1@example.com',
        'http:127.0.0.1',
        'file://example.com/a',
        'postgres://example.com/db?h%6fst=/tmp',
        'local\thost',
        'redis://example.com?path=/tmp/s',
      ],
      NOT_PUBLIC,
    ],
    ['url|public_host', ['https://example.com'], ['http://localhost:3000', 'http://[::1]'], NOT_PUBLIC],
    ['hostname|public_host', ['example.com'], ['localhost', '0x7f000001'], NOT_PUBLIC],
  ],
  [':x'],
);
plain(
  'iban',
  ['GB82WEST12345698765432', 'DE89 3704 0044 0532 0130 00', 'no9386011117947'],
  ['GB82WEST12345698765433', 'GB82WEST1234569876543', 'GB82-WEST-1234-5698-7654-32'],
  'v must be a valid IBAN',
);
plain(
  'timezone',
  ['UTC', 'Asia/Tokyo', 'America/Argentina/Buenos_Aires'],
  ['Mars/Olympus', 'PST', '+09:00', 'asia/tokyo', 9],
  'v must be a valid time zone',
);
