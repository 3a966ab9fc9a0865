import fc from 'fast-check';
import { dateText, oneOf } from './arbitraries.js';

// Random rules and data, in what Laravel 8.83 has and means as 13 does. The tables in rules.test.ts have the rest.

const pick = (...values) => fc.constantFrom(...values);

// prettier-ignore
const text = pick(
  '', ' ', 'abc', ' abc ', 'ABC', 'Zoë', 'a b', 'my_id-2', '東京', '😀😀', 'yes', 'on', 'no', 'true', 'false', 'null', 'x', 'y',
);
const numberText = pick(
  '0',
  '1',
  '2',
  '3',
  '-3',
  '25',
  '120',
  '1.5',
  '-0.5',
  ' 42 ',
  '+7',
  '007',
  '1e3',
  '.5',
  '1,000',
  '0x1A',
  '9223372036854775808',
);
const number = pick(0, 1, 2, 3, -3, 5, 25, 120, 1.5, 0.25, 12345, 1e15);
const scalar = fc.oneof(text, numberText, number, pick(true, false, null));
const list = fc.array(scalar, { maxLength: 4 });
const row = fc.record({ k: scalar, m: scalar, z: fc.oneof(scalar, list) }, { requiredKeys: [] });
const anything = fc.oneof(scalar, scalar, scalar, list, row);

const mutated = (seeds, characters) =>
  fc.tuple(oneOf(seeds), fc.nat(40), pick(0, 0, 1), pick('', '', ...characters)).map(([seed, at, dropped, added]) => {
    const index = at % (seed.length + 1);
    return seed.slice(0, index) + added + seed.slice(index + dropped);
  });

const address = mutated(
  `ada@example.com o'neil+x@mail.example.co.uk josé@münchen.de a@localhost a.b-c@x-y.io иван@пример.рф 1@2.34`,
  '..@@--__ ,;:é1+/!😀',
);
const url = mutated(
  `https://example.com/a?b=1#c ftp://user:pw@host:21/x http://localhost:8000 http://[::1]/ https://münchen.de/ü%20 s3://my_bucket foo://x.y
   http://192.0.2.1/?a[]=1`,
  ':/?#@.%-_ é[|\\^{',
);
const identifier = mutated(
  `192.0.2.1 2001:db8::1 ::ffff:192.0.2.1 1:2:3:4:5:6:7:8 01:23:45:67:89:ab 0123.4567.89ab 9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d {"a":[1]} 12.5`,
  '0fG:.-1 "',
);
const formatted = mutated(
  `2024-03-05 2024-02-29 2023-02-29 05/03/2024 09:05 09:05+02:00 09:05GMT+0200 09:05UTC 23:59:59 2024-03-05T10:30:00+02:00 2024-03-05T10:30:00.123Z 1709631000 Mar-5th 2024 03`,
  '0129-:',
);
const zone = oneOf(
  'UTC Asia/Tokyo Europe/Berlin America/Argentina/Salta America/Port-au-Prince Mars/Base Europe/ Tokyo',
);
/** Days that the clock has no part in. */
const fixedDate = dateText.filter((it) => /\b(?:19|20)\d\d[-/]\d\d?[-/]|[ ,][a-z]+ \d\d?, \d{4}/i.test(it));

/** Rules, and the values that they are most worth trying on. */
// prettier-ignore
const FAMILIES = [
  [anything, `string integer int numeric boolean bool array array:k,m Array required filled present accepted declined prohibited
    min:2 max:3 max:\u00203 size:3 between:1,25 string:255 required_array_keys:k,m`],
  [fc.oneof(number, numberText), 'integer numeric min:0.5 max:25 size:1000 between:-3,3 multiple_of:5 multiple_of:0.5 digits:3 digits_between:1,2'],
  [fc.oneof(number, numberText), 'gt:0 gte:1.5 lt:25 lte:3 gt:other lt:other gte:other lte:other'],
  [fc.oneof(text, list), 'gt:other lt:other gte:other lte:other gt:1'],
  [fc.oneof(text, number), `alpha alpha_num alphaDash starts_with:a,2 ends_with:c,5 regex:/^.{3}$/ regex:/^.{2}$/u not_regex:~^\\w+$~ regex:/^[a-z,]+$/i`],
  [fc.oneof(text, number, pick(true, false, null), fc.array(fc.oneof(text, number), { maxLength: 2 })), 'in:abc,1,2 not_in:abc,1 in:"a\u00a0b",x in:true,25 array'],
  [anything, `same:other different:other different:other,flag confirmed in_array:other.* in_array:other required_with:other,flag
    required_with_all:other,flag required_without:other,flag required_without_all:other,flag`],
  [anything, `required_if:flag,1,abc required_if:flag,true required_if:flag,null required_unless:flag,false,0 required_unless:flag,null
    accepted_if:flag,yes declined_if:flag,1 prohibited_if:flag,true,x prohibited_unless:flag,25 requiredIf:flag,7`],
  [anything, 'exclude exclude_if:flag,1,true exclude_unless:flag,abc,null exclude_without:flag required string'],
  [address, 'email email:rfc email:strict email:filter email:filter_unicode email:rfc,filter email:rfc,spoof'],
  [url, 'url URL'],
  [identifier, 'ip ipv4 ipv6 mac_address uuid json'],
  [zone, 'timezone'],
  [fc.oneof(dateText, text, number), 'date'],
  [fc.oneof(fixedDate, pick('abc', 20240305, '20240305', 1.7e9)), 'date after:2000-01-01 before:2000-01-01 after_or_equal:other before:other date_equals:other'],
  [formatted, String.raw`date_format:Y-m-d date_format:d/m/Y date_format:H:i date_format:H:i:s date_format:Y-m-d\TH:i:sP date_format:U
    date_format:Y-m-d\TH:i:s.v\Z date_format:Y-m-d\TH:i:s.vp date_format:M-jS date_format:Y date_format:m date_format:c date_format:H:iT date_format:H:ie`],
  [oneOf('05/03/2024 5/3/2024 06/03/2024 31/02/2024 2024-03-05 abc'), 'after:other before_or_equal:other after:05/03/2024 before:2024-03-06', 'date_format:d/m/Y'],
];

const rulesOf = (names) => fc.array(pick(...names.split(/(?<!:)[ \n]+/)), { minLength: 1, maxLength: 3 });
const flags = fc.subarray(['bail', 'sometimes', 'nullable', 'required'], { maxLength: 2 });

const flat = fc.oneof(
  ...FAMILIES.map(([value, names, ...always]) =>
    fc.record({
      rules: fc.record(
        {
          own: fc
            .tuple(flags, rulesOf(names), fc.boolean())
            .map(([first, rules, isFirst]) =>
              isFirst ? [...first, ...always, ...rules] : [...always, ...rules, ...first],
            ),
          flag: pick('nullable', 'boolean', ''),
        },
        { requiredKeys: ['own'] },
      ),
      data: fc.record({ own: value, own_confirmation: value, other: value, flag: scalar }, { requiredKeys: [] }),
    }),
  ),
);

const parentRules = pick(
  'array',
  'required|array',
  'nullable|array|max:2',
  'required',
  'nullable',
  'array:k,m',
  'sometimes|array|min:1',
  'exclude_if:flag,1,true|array',
);
const rowRules =
  rulesOf(`required nullable sometimes present filled string integer array distinct distinct:strict required_with:rows.*.z
  required_if:rows.*.z,1,abc exclude_if:flag,1 exclude_unless:rows.*.z,abc,1,2 same:rows.*.z different:rows.*.z in_array:rows.*.z max:2`);
const names = fc.shuffledSubarray(
  ['rows', 'rows.*', 'rows.*.k', 'rows.*.m', 'rows.0.k', 'rows.k', 'rows.*.k.*', 'rows.length'],
  { minLength: 1, maxLength: 3 },
);
const rowValue = fc.oneof(row, row, row, scalar, fc.record({ k: list }));

const nested = fc.record({
  rules: names.chain((keys) =>
    fc.record(Object.fromEntries(keys.map((key) => [key, key === 'rows' ? parentRules : rowRules]))),
  ),
  data: fc.record(
    {
      rows: fc.oneof(
        fc.array(rowValue, { maxLength: 3 }),
        fc.array(rowValue, { maxLength: 3 }),
        anything,
        fc.record({ x: row, 7: row }),
      ),
      flag: scalar,
    },
    { requiredKeys: [] },
  ),
});

export const laravelCase = fc
  .tuple(fc.oneof({ weight: 3, arbitrary: flat }, nested), fc.boolean())
  .map(([it, middleware]) => JSON.parse(JSON.stringify({ ...it, middleware })));

/** Data as PHP holds it: a list is an object, and the order of keys is left aside. */
export const asPhp = (value) =>
  value && typeof value === 'object'
    ? Object.fromEntries(
        Object.keys(value)
          .sort()
          .map((key) => [key, asPhp(value[key])]),
      )
    : value;
