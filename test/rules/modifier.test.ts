import { describe, expect, it } from 'vitest';
import Schema from '../../src/index.js';
import { codes, parse, table } from './table.js';

const notA = ['v must be one of a', { values: ['a'] }, { code: 'in' }];

table('trim', [['trim|in:a', [' a\n', '\u3000a', ' '], [' b ', 1], ...notA]], [':x']);
table('to_lower', [['in:a|to_lower', ['A'], ['B', 1], ...notA]], [':x']);
table(
  'to_upper',
  [['to_upper|in:A', ['a'], ['b', 1], 'v must be one of A', { values: ['A'] }, { code: 'in' }]],
  [':x'],
);
table(
  'coerce',
  [['coerce|integer|min:5', ['5'], ['4'], 'v cannot be less than 5', { min: 5 }, { code: 'min' }]],
  [':x'],
);
table(
  'default',
  [['required|in:a|default:a', [undefined, '', 'a'], ['b'], ...notA]],
  ['', ':', ':x|integer', ':1.5|integer', ':maybe|boolean', ':today|date', ':x|object'],
);

it.each([
  ['trim', ' a ', 'a'],
  ['to_lower', 'ÉI', 'éi'],
  ['to_upper', 'éi', 'ÉI'],
  ['trim|to_lower|to_upper', 5, 5],
  ['to_lower|to_upper', 'a', 'A'],
  ['to_upper|to_lower', 'A', 'a'],
  ['default:a,b', undefined, 'a,b'],
  ['string|default:""', undefined, ''],
  ['string|default:a', '', ''],
  ['integer|default:5', '', 5],
  ['integer|default:5', 0, 0],
  ['default:5|trim|integer', ' ', 5],
  ['boolean|default:false', undefined, false],
  ['array|default', undefined, []],
  ['array|default:a,b', undefined, ['a', 'b']],
  ['nullable|default:a', null, null],
  ['date|default:2024-03-05', undefined, '2024-03-05'],
  ['coerce|date|default:2024-03-05', undefined, new Date('2024-03-05')],
])('%s turns %j into %j', (rules, given, v) => {
  expect(parse(rules, given)).toEqual({ success: true, data: { v } });
});

it('makes a default list anew each time', () => {
  expect(parse('array|default:a', undefined).data.v).not.toBe(parse('array|default:a', undefined).data.v);
});

describe('coercion', () => {
  const numbers = [
    [' 42 ', 42],
    ['+7', 7],
    ['1e3', 1000],
    ['４２', 42],
    ['\u22125', -5],
    ['4.0', 4],
    [3, 3],
    ['9007199254740991', 2 ** 53 - 1],
  ];
  const march5 = new Date('2024-03-05T00:00Z');

  it.each([
    ...numbers.flatMap((pair) => [
      ['number', ...pair],
      ['integer', ...pair],
    ]),
    ['number', '.5', 0.5],
    ...['true', 'TRUE', '1', 1, 'on', 'On', 'yes', 'YES', true].map((given) => ['boolean', given, true]),
    ...['false', 'False', '0', 0, 'off', 'OFF', 'no', 'No', false].map((given) => ['boolean', given, false]),
    ...['2024-03-05', '2024-03-05T09:00:00+09:00', '2024/3/5', '2024/03/05', +march5, march5].map((given) => [
      'date',
      given,
      march5,
    ]),
    ['string', 1.5, '1.5'],
    ['string', ' ', ' '],
    ['array', 'a', ['a']],
    ['array', 0, [0]],
    ['array', ['a'], ['a']],
    ['numeric', '1.50', '1.50'],
  ])('to %s takes %j', (type, given, v) => {
    expect(parse(`coerce|${type}`, given)).toEqual({ success: true, data: { v } });
    expect(new Schema({ v: type }, { coerce: true }).parse({ v: given })).toEqual({ v });
  });

  const refusals = [
    ...['number', 'integer'].flatMap((type) => [
      [type, ['1,5', '1,000', '1.000,5', '１，５'], 'v must be a number written like 1234.5, with no commas'],
      [type, ['9007199254740993', '-9007199254740993'], 'v is too large to be read exactly'],
    ]),
    ['number', ['0x10', '12abc', true, [4], '4²', '1 000', 'Infinity', '1e999'], 'v must be a number'],
    [
      'integer',
      ['0x10', '12abc', true, [4], '.5', '9007199254740990.5', '1.00000000000000000001', '1e-400'],
      'v must be a whole number',
    ],
    ['integer', ['1e20'], 'v is too large to be read exactly'],
    ['boolean', ['y', 'maybe', '2', 2, ['true'], {}], 'v must be true or false'],
    ['date', ['03/05/2024', '5.3.24'], 'v must be a date written with the year first, like 2024-03-05'],
    [
      'date',
      ['2023-02-30', '2023/2/29', 'March 5', '1709596800000', 9e15, true, [0], new Date(NaN)],
      'v must be a valid date',
    ],
    ['string', [{}, ['a'], true, Infinity], 'v must be text'],
  ];
  it.each(refusals.flatMap(([type, values, message]) => values.map((given) => [type, given, message])))(
    'to %s refuses %j',
    (code, given, message) => {
      expect(parse(`coerce|${code}|min:1`, given).errors).toEqual([
        { code, path: ['v'], field: 'v', message, params: {} },
      ]);
    },
  );

  it.each(['string', 'number', 'integer', 'boolean', 'date', 'array'])(
    'to %s counts null as absent, unless nullable',
    (type) => {
      expect(parse(`coerce|${type}`, null).data).toStrictEqual({});
      expect(parse(`coerce|nullable|${type}`, null).data).toEqual({ v: null });
      expect(codes({ v: `coerce|present|${type}` }, { v: null })).toEqual(['v:present']);
    },
  );

  it.each(['number', 'integer', 'boolean', 'date', 'array|min:1'])('to %s counts blank text as absent', (type) => {
    expect(parse(`coerce|${type}`, ' ').data).toStrictEqual({});
    expect(codes({ v: `coerce|required|${type}` }, { v: ' ' })).toEqual(['v:required']);
  });
});
