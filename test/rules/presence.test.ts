import { expect, it } from 'vitest';
import { codes, file, plain, table } from './table.js';

const blank = [null, '', ' \t\n', '\u3000', []];

plain(
  'required',
  [0, false, 'a', ' a', 'é', [null], {}, { name: '' }, file('a', 0)],
  [undefined, ...blank, file('', 0)],
  'v is required',
);
plain('filled', [undefined, 0, false, 'a'], blank, 'v must not be empty');
plain('present', ['', [], 0], [undefined], 'v must be present');
plain('prohibited', [undefined, '', ' ', [], false], ['a', 0, [1], {}], 'v must be left empty');
plain(
  'accepted',
  [true, 1, '1', 'yes', 'on', 'true'],
  [undefined, null, '', false, 0, 'no', 'YES', 2, [1]],
  'v must be accepted',
);
plain(
  'declined',
  [false, 0, '0', 'no', 'off', 'false'],
  [undefined, null, '', true, 1, 'yes', 'NO', []],
  'v must be declined',
);

table(
  'nullable',
  [
    ['nullable|integer|min:1', [null, undefined, 1], ['a'], 'v must be a whole number', {}, { code: 'integer' }],
    ['nullable|required', [1], [null], 'v is required', {}, { code: 'required' }],
    ['nullable|present', [null], [undefined], 'v must be present', {}, { code: 'present' }],
  ],
  [':x'],
);
table(
  'sometimes',
  [['sometimes|required', [undefined, 'a'], ['', null], 'v is required', {}, { code: 'required' }]],
  [':x'],
);
table(
  'bail',
  [['bail|min:3|alpha', ['abc'], ['1'], 'v must be at least 3 characters', { min: 3 }, { code: 'min' }]],
  [':x'],
);

it('reports every broken rule without bail', () => {
  expect(codes({ v: 'min:3|alpha' }, { v: '1' })).toEqual(['v:min', 'v:alpha']);
});

it('sees through an emptied value with filled', () => {
  expect(codes({ v: 'filled|integer' }, { v: '' })).toEqual(['v:filled']);
});
