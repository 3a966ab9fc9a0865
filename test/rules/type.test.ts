import { runInNewContext } from 'node:vm';
import { file, plain } from './table.js';

plain('string', ['a', '', ' '], [1, true, null, ['a'], {}, Object('a')], 'v must be text');
plain('number', [0, -1.5, 1e300], ['1', NaN, Infinity, -Infinity, 1n, true, [1], null], 'v must be a number');
plain('integer', [0, -3, 1e3], ['25', [4], 1.5, NaN, Infinity, 1n, true, null], 'v must be a whole number');
plain(
  'numeric',
  [1.5, '1.5', '-1', '+1', '.5', '5.', '1e3', '007'],
  [
    'a',
    ' ',
    ' 1',
    '1\n',
    '1,5',
    '0x10',
    '.',
    '-',
    '1e',
    '1e999',
    'Infinity',
    '４',
    '1'.repeat(1001),
    NaN,
    true,
    [1],
    null,
  ],
  'v must be a number',
);
plain('boolean', [true, false], [1, 0, 'true', 'on', null], 'v must be true or false');
plain('array', [[], [1]], ['a', {}, { length: 0 }, new Set(), null], 'v must be a list');
plain('object', [{}, { a: 1 }, Object.create(null)], [[], 'a', 1, () => {}, null], 'v must be an object');
plain(
  'date',
  [
    new Date(0),
    runInNewContext('new Date(0)'),
    '2024-02-29',
    '2000-02-29',
    '0001-01-01',
    '2024-03-05T10:30',
    '2024-03-05 10:30:00',
    '2024-03-05T10:30:00.5+09:00',
  ],
  [
    new Date(NaN),
    Object.create(Date.prototype),
    '2023-02-30',
    '2023-02-29',
    '1900-02-29',
    '2024-04-31',
    '2024-13-01',
    '2024-3-5',
    '2024/03/05',
    '20240305',
    '2024-W10-2',
    '2024-03-05  10:30',
    '2024-03-05T24:00',
    'today',
    0,
    null,
  ],
  'v must be a valid date',
);
plain(
  'file',
  [file('a.txt'), file('a.txt', 0)],
  ['a.txt', { name: 'a.txt', size: 1, type: '' }, new Blob(['a']), null],
  'v must be a file',
);
