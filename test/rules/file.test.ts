import { expect, it } from 'vitest';
import { codes, file, table } from './table.js';

const typed = (type) => file('a', 1, type);

table(
  'mimetypes',
  [
    [
      'mimetypes:image/*,Text/Plain',
      ['image/png', 'text/plain', 'text/plain;charset=utf-8'].map(typed),
      [
        ...['text/html', 'text/plain2', 'application/image', ''].map(typed),
        'image/png',
        { name: 'a', size: 1, type: 'image/png' },
      ],
      'v must be a picture or a file of type TXT',
      { values: ['image/*', 'Text/Plain'] },
    ],
  ],
  ['', ':', ':png', ':*/*', ':image/png, image/gif'],
);
table(
  'extensions',
  [
    [
      'extensions:png,.tar.gz',
      [file('a.png'), file('A.PNG'), file('a.tar.gz')],
      [file('apng'), file('png'), file('a.png.exe'), file('a.gz'), 'a.png', { name: 'a.png' }],
      'v must be a file that ends with png, .tar.gz',
      { values: ['png', '.tar.gz'] },
    ],
  ],
  ['', ':', ':.', ':*.png', ':image/png', ':png, gif'],
);

it.each(['name', 'type', 'size'])('an object with the tag of a File and no %s is no file', (key) => {
  const rules = { v: 'extensions:png|mimetypes:image/png|max:1' };
  const v = { [Symbol.toStringTag]: 'File', name: 'a.png', type: 'image/png', size: 1 };
  expect(codes(rules, { v })).toEqual([]);
  expect(codes(rules, { v: { ...v, [key]: undefined } })).toEqual(['v:extensions']);
});
