import { plain, table } from './table.js';

const notAscii = 'v must not contain accents, non-Latin letters or unusual symbols';
const noValues = ['', ':', ':a,'];
const noPattern = ['', ':', ':abc', ':/abc', '://', ':/(/', ':/a/q'];

table(
  'alpha',
  [
    [
      'alpha',
      ['abC', 'é', 'e\u0301', '日本語', 'हिन्दी', '𠮷'],
      ['a1', 'a b', 'a\n', '😀', 1, true, ['a'], Symbol()],
      'v may only contain letters',
    ],
    ['alpha:ascii', ['abC'], ['é', '\u212a'], notAscii],
    ['alpha:ascii', [], ['a1'], 'v may only contain letters'],
  ],
  [':x', ':ascii,ascii'],
);
table(
  'alpha_num',
  [
    ['alpha_num', ['a1', 'é٣'], ['a-1', 'a_1', 'a 1', 1], 'v may only contain letters and numbers'],
    ['integer|alpha_num', [12], [-12], 'v may only contain letters and numbers'],
    ['alpha_num:ascii', ['aZ9'], ['a٣'], notAscii],
  ],
  [':x'],
);
table(
  'alpha_dash',
  [
    ['alpha_dash', ['a-1_é'], ['a.b', 'a b', 'a–b'], 'v may only contain letters, numbers, dashes and underscores'],
    ['alpha_dash:ascii', ['a-1_Z'], ['é-1'], notAscii],
  ],
  [':x'],
);
plain('ascii', ['a ~\n', '\x7f'], ['\x80', 'é', '😀', 1], notAscii);
plain('lowercase', ['abc', 'é 1', '日本'], ['aBc', 'É', 1], 'v must be in lower case');
plain('uppercase', ['ABC', 'É 1', '日本'], ['AbC', 'ß', 1], 'v must be in upper case');
table(
  'starts_with',
  [
    ['starts_with:a,"b,"', ['ax', 'b,x'], ['xa', 'Ax', 'bx'], 'v must start with a, b,', { values: ['a', 'b,'] }],
    ['starts_with:1', ['12'], [12, ['1']], 'v must start with 1', { values: ['1'] }],
    ['integer|starts_with:1', [12], [21], 'v must start with 1', { values: ['1'] }],
  ],
  noValues,
);
table(
  'ends_with',
  [['ends_with:.a,.b', ['x.a', 'x.b'], ['xa', '.ax', 'x.a\n'], 'v must end with .a, .b', { values: ['.a', '.b'] }]],
  noValues,
);
table(
  'contains',
  [
    [
      'contains:a,2',
      [['a', 2], ['2', 'b', 'a'], '2 a'],
      [['a'], ['a2'], [], 'a', 2, {}],
      'v must contain a, 2',
      { values: ['a', '2'] },
    ],
  ],
  noValues,
);
table(
  'regex',
  [
    [
      'regex:/^(a|b),c$/i|min:1',
      ['a,c', 'B,C'],
      ['a', 'a,c\n', 1],
      'v is not in the right format',
      { pattern: '/^(a|b),c$/i' },
    ],
    ['regex:/a/g', ['a', 'a', 'ba'], ['b', ['a']], 'v is not in the right format', { pattern: '/a/g' }],
    ['regex:/^[/|]\\/$/', ['//', '|/'], ['/'], 'v is not in the right format', { pattern: '/^[/|]\\/$/' }],
  ],
  noPattern,
);
table(
  'not_regex',
  [['not_regex:/a|b/g', ['c'], ['a', 'a', 'cb', 1, ['c']], 'v is not in the right format', { pattern: '/a|b/g' }]],
  noPattern,
);

const weak = (min) => `v must have at least ${min} characters, with lower case, upper case, a digit and a symbol`;
table(
  'password',
  [
    [
      'password',
      ['aB3$efgh', 'éÉ3 efgh'],
      ['aB3$efg', 'ab3$efgh', 'AB3$EFGH', 'aBc$efgh', 'aB3defgh', 'aB3$😀😀', 12345678],
      weak(8),
      { min: 8 },
    ],
    ['password:10', ['aB3$efghij'], ['aB3$efghi'], weak(10), { min: 10 }],
    [
      'password:4,letter,digit',
      ['abc1', '漢字12'],
      ['abcd', '1234', 'ab1'],
      'v must have at least 4 characters, with a letter, a digit',
      { min: 4, classes: ['letter', 'digit'] },
    ],
    [
      'password:upper,lower,symbol',
      ['Abcdefg!'],
      ['Abcdef!', 'abcdefg!', 'ABCDEFG!', 'Abcdefgh'],
      'v must have at least 8 characters, with an upper case letter, a lower case letter, a symbol',
      { min: 8, classes: ['upper', 'lower', 'symbol'] },
    ],
  ],
  [':x', ':-1', ':8,9', ':8,uper', ':lower,8', ':8,constructor'],
);
