import { file, table } from './table.js';

const oneNumber = ['', ':', ':x', ':1,2', ':0x10', ':Infinity'];
const numberOrField = ['', ':', ':1,2', ':""'];
const kb = (size) => file('a', size * 1024);
const k = (value) => [{ other: 'k' }, { beside: { k: value } }];

table(
  'min',
  [
    ['min:2', ['ab', '😀😀'], ['a', '😀', '9'], 'v must be at least 2 characters', { min: 2 }],
    ['min:2', [2, 2.5], [1.9, -5, NaN, Infinity, true, {}], 'v cannot be less than 2', { min: 2 }],
    ['numeric|min:2', ['2', '2.0', 9], ['1.5', '-10', '1.99999999999999999999'], 'v cannot be less than 2', { min: 2 }],
    ['min:2', [[1, 2]], [[], [1]], 'v must have 2 or more items', { min: 2 }],
    ['object|min:1', [{ a: 1 }], [{}], 'v must have 1 or more items', { min: 1 }],
    ['file|min:2', [kb(2)], [file('a', 2047)], 'v must be at least 2 KB', { min: 2 }],
  ],
  oneNumber,
);
table(
  'max',
  [
    ['max:2', ['99', '😀😀'], ['abc', '😀😀😀'], 'v cannot be longer than 2 characters', { max: 2 }],
    ['max:-1.5', [-1.5, -2], [-1, 0, -Infinity], 'v cannot be greater than -1.5', { max: -1.5 }],
    [
      'numeric|max:9007199254740992',
      ['9007199254740992'],
      ['9007199254740993'],
      'v cannot be greater than 9007199254740992',
      { max: 2 ** 53 },
    ],
    ['max:2', [[], [1, 2]], [[1, 2, 3]], 'v must have 2 or fewer items', { max: 2 }],
    ['max:2', [kb(2)], [file('a', 2049)], 'v must be at most 2 KB', { max: 2 }],
  ],
  oneNumber,
);
table(
  'size',
  [
    ['size:2', ['ab', '😀a'], ['a', '😀', 'abc'], 'v must be exactly 2 characters', { size: 2 }],
    ['numeric|size:2', [2, '2.00'], [3, '22'], 'v must equal 2', { size: 2 }],
    ['size:2', [[1, 2]], [[1], [1, 2, 3]], 'the number of items in v must be 2', { size: 2 }],
    ['size:2', [kb(2)], [kb(1)], 'v must be exactly 2 KB', { size: 2 }],
  ],
  oneNumber,
);
table('length', [['length:2', ['ab', [1, 2]], ['a', 'abc'], 'v must be exactly 2 characters', { size: 2 }]], oneNumber);
table(
  'between',
  [
    ['between:2,3', ['ab', 'abc'], ['a', 'abcd'], 'v must be between 2 and 3 characters', { min: 2, max: 3 }],
    ['between:-1,0', [-1, 0], [-1.1, 0.1], 'v must be between -1 and 0', { min: -1, max: 0 }],
    ['between:1,2', [[1], [1, 2]], [[], [1, 2, 3]], 'v must have between 1 and 2 items', { min: 1, max: 2 }],
    ['between:1,2', [kb(1), kb(2)], [kb(0), kb(3)], 'v must be between 1 KB and 2 KB', { min: 1, max: 2 }],
  ],
  ['', ':1', ':1,x', ':1,2,3', ':3,2'],
);
table(
  'gt',
  [
    ['gt:2', [2.1], [2, 1, NaN], 'v must be greater than 2', { gt: 2 }],
    ['gt:2', ['99', 'abc'], ['-30', ' 2 '], 'v must be greater than 2', { gt: 2 }],
    ['string|gt:2', ['abc'], ['99'], 'v must have more than 2 characters', { gt: 2 }],
    ['gt:2', [[1, 2, 3]], [[1, 2]], 'v must have more than 2 items', { gt: 2 }],
    ['gt:2', [kb(3)], [kb(2)], 'v must be more than 2 KB', { gt: 2 }],
    ['numeric|gt:k', ['10', 10], ['9', 8], 'v must be greater than k', ...k('9')],
    ['gt:k', ['abc'], ['ab'], 'v must have more than 2 characters', ...k('xy')],
    ['gt:k', [[1, 2]], [5, 'abc'], 'v must be greater than k', ...k([1])],
    ['gt:k', [undefined], [5], 'v cannot be checked because k is missing', ...k(undefined)],
    ['gt:k', [undefined], [5], 'v cannot be checked because k is missing', ...k(null)],
  ],
  numberOrField,
);
table(
  'gte',
  [
    ['gte:2', [2, 3], [1.9], 'v must be at least 2', { gte: 2 }],
    ['string|gte:2', ['ab'], ['9'], 'v must be at least 2 characters', { gte: 2 }],
    ['gte:k', [[1, 2]], [[1]], 'v must have 2 or more items', ...k([0, 0])],
  ],
  numberOrField,
);
table(
  'lt',
  [
    ['lt:0', [-0.1], [0, 1], 'v must be less than 0', { lt: 0 }],
    ['lt:2', ['a', '-10'], ['ab'], 'v must have fewer than 2 characters', { lt: 2 }],
    ['lt:2', [[1]], [[1, 2]], 'v must have fewer than 2 items', { lt: 2 }],
    ['lt:k', [kb(1)], [kb(2)], 'v must be less than 2 KB', ...k(kb(2))],
  ],
  numberOrField,
);
table(
  'lte',
  [
    ['lte:2', [2, 1], [2.1], 'v must be at most 2', { lte: 2 }],
    ['lte:2', ['ab', '-100'], ['abc'], 'v cannot be longer than 2 characters', { lte: 2 }],
    ['lte:k', [5], [6], 'v must be at most k', ...k(5)],
  ],
  numberOrField,
);
table(
  'multiple_of',
  [
    [
      'multiple_of:0.01',
      [19.99, 0, -0.07, '19.99', 1e21],
      [19.999, 0.1 + 0.2, 1e-7, 'a', true],
      'v must be a multiple of 0.01',
      { step: 0.01 },
    ],
    [
      'multiple_of:3',
      [9, -3, '9007199254740993'],
      [10, 4.5, '9007199254740992'],
      'v must be a multiple of 3',
      { step: 3 },
    ],
  ],
  [...oneNumber, ':0'],
);
table(
  'decimal',
  [
    [
      'decimal:2',
      [9.99, 9.9, 10, '9.90', '-.25'],
      [9.999, '9.9', '9.999', 'a.bc', '1.25e1'],
      'v must have 2 decimal places',
      { min: 2, max: 2 },
    ],
    ['decimal:0,2', [10, 9.9, '9.99', 1e21], [9.999, 1e-7], 'v must have at most 2 decimal places', { min: 0, max: 2 }],
  ],
  ['', ':x', ':-1', ':1.5', ':3,2', ':1,2,3'],
);
table(
  'digits',
  [
    [
      'digits:3',
      ['007', 123],
      ['12', 1234, -12, '1.2', '1e3', '１２３', '12\n', [123]],
      'v must have 3 digits',
      { digits: 3 },
    ],
  ],
  [...oneNumber, ':-1', ':1.5'],
);
table(
  'digits_between',
  [['digits_between:2,3', ['00', 123], [1, '1234', '-12'], 'v must have between 2 and 3 digits', { min: 2, max: 3 }]],
  ['', ':2', ':3,2', ':1,x'],
);
