import { describe, expect, it } from 'vitest';
import Schema from '../../src/index.js';
import { codes, table } from './table.js';

const empty = [undefined, '', ' ', []];
const filled = ['a', 0, false];
const on = (...values) => ({ other: 'k', values });
const both = { others: ['a', 'b'] };
const noValues = ['', ':k', ':,a'];
const noFields = ['', ':', ':a,'];

/** The row of a rule whose condition does not hold. */
const idle = (rules, beside) => [rules, [...empty, ...filled], [], '', {}, { beside }];

table(
  'required_if',
  [
    ['required_if:k,a,b', filled, [...empty, null], 'v is required when k is b', on('a', 'b'), { beside: { k: 'b' } }],
    ['required_if:k,false', filled, empty, 'v is required when k is not ticked', on('false'), { beside: { k: false } }],
    ['required_if:k,null', filled, empty, 'v is required when k is empty', on('null'), { beside: { k: null } }],
    idle('required_if:k,a,b', { k: 'c' }),
    idle('required_if:k,a', {}),
    idle('required_if:k,true', { k: 2 }),
    idle('required_if:k,0', { k: true }),
    idle('required_if:k,a', { k: ['b'] }),
    ['required_if:k,0', filled, empty, 'v is required when k is not ticked', on('0'), { beside: { k: false } }],
    ['required_if:k,a', filled, empty, 'v is required when k is a', on('a'), { beside: { k: ['b', 'a'] } }],
  ],
  noValues,
);
table(
  'accepted_if',
  [
    [
      'accepted_if:k,a,b',
      [true, 1, 'on'],
      [...empty, null, false, 'a'],
      'v must be accepted when k is b',
      on('a', 'b'),
      { beside: { k: 'b' } },
    ],
    idle('accepted_if:k,a', { k: 'c' }),
    idle('accepted_if:k,a', {}),
  ],
  noValues,
);
table(
  'required_unless',
  [
    ['required_unless:k,a,b', filled, empty, 'v is required unless k is a, b', on('a', 'b'), { beside: { k: 'c' } }],
    ['required_unless:k,a', filled, empty, 'v is required unless k is a', on('a')],
    idle('required_unless:k,a,b', { k: 'b' }),
    idle('required_unless:k,null', {}),
    idle('required_unless:k,null', { k: null }),
  ],
  noValues,
);
table(
  'prohibited_if',
  [
    [
      'prohibited_if:k,1,2',
      [...empty, false],
      ['a', 0],
      'v must be left empty when k is 2',
      on('1', '2'),
      { beside: { k: 2 } },
    ],
    idle('prohibited_if:k,1', { k: 3 }),
    idle('prohibited_if:k,1', {}),
  ],
  noValues,
);
table(
  'prohibited_unless',
  [
    [
      'prohibited_unless:k,a',
      [...empty, false],
      ['a', 0],
      'v must be left empty unless k is a',
      on('a'),
      { beside: { k: 'b' } },
    ],
    ['prohibited_unless:k,a', [...empty, false], ['a', 0], 'v must be left empty unless k is a', on('a')],
    idle('prohibited_unless:k,a', { k: 'a' }),
  ],
  noValues,
);
table(
  'required_with',
  [
    ['required_with:a,b', filled, empty, 'v is required when b is filled in', both, { beside: { b: 0 } }],
    ['required_with:a,b', filled, empty, 'v is required when a is filled in', both, { beside: { a: 1, b: 1 } }],
    idle('required_with:a,b', { a: '', b: null }),
  ],
  noFields,
);
table(
  'required_with_all',
  [
    [
      'required_with_all:a,b',
      filled,
      empty,
      'v is required when a, b are all filled in',
      both,
      { beside: { a: 1, b: 1 } },
    ],
    idle('required_with_all:a,b', { a: 1, b: [] }),
  ],
  noFields,
);
table(
  'required_without',
  [
    ['required_without:a,b', filled, empty, 'v is required when b is empty', both, { beside: { a: 1, b: ' ' } }],
    ['required_without:a,b', filled, empty, 'v is required when a is empty', both],
    idle('required_without:a,b', { a: 0, b: true }),
  ],
  noFields,
);
table(
  'required_without_all',
  [
    ['required_without_all:a,b', filled, empty, 'v is required when a, b are all empty', both, { beside: { a: '' } }],
    idle('required_without_all:a,b', { b: 1 }),
  ],
  noFields,
);

table(
  'exclude_if',
  [
    ['exclude_if:k,a|integer', [1], ['x'], 'v must be a whole number', {}, { beside: { k: 'b' }, code: 'integer' }],
    idle('exclude_if:k,a|required|integer', { k: 'a' }),
  ],
  noValues,
);
table(
  'exclude_unless',
  [
    ['exclude_unless:k,a|integer', [1], ['x'], 'v must be a whole number', {}, { beside: { k: 'a' }, code: 'integer' }],
    idle('exclude_unless:k,a|required|integer', {}),
  ],
  noValues,
);

describe('under wildcards', () => {
  it.each([
    ['required_if:r.*.k,a', { k: 'b' }, { k: 'a' }],
    ['required_unless:r.*.k,a', { k: 'a' }, { k: 'b' }],
    ['required_with:r.*.k', {}, { k: 1 }],
    ['required_with_all:r.*.k,top', {}, { k: 1 }],
    ['required_without:r.*.k', { k: 1 }, {}],
    ['required_without_all:r.*.k,none', { k: 1 }, {}],
    ['prohibited_if:r.*.k,a', { k: 'b', v: 1 }, { k: 'a', v: 1 }],
    ['prohibited_unless:r.*.k,a', { k: 'a', v: 1 }, { k: 'b', v: 1 }],
    ['same:r.*.k', { k: 1, v: 1 }, { k: 2, v: 1 }],
    ['different:r.*.k', { k: 2, v: 1 }, { k: 1, v: 1 }],
    ['confirmed', { v: 1, v_confirmation: 1 }, { v: 1, v_confirmation: 2 }],
    ['gt:r.*.k', { k: 1, v: 2 }, { k: 2, v: 2 }],
    ['lte:r.*.k', { k: 2, v: 2 }, { k: 1, v: 2 }],
    ['after:r.*.k', { k: '2020-01-01', v: '2021-01-01' }, { k: '2022-01-01', v: '2021-01-01' }],
  ])('%s reads its own row', (rules, good, bad) => {
    const code = rules.split(':')[0];
    expect(codes({ 'r.*.v': rules }, { top: 1, r: [good, bad, good] })).toEqual([`r.1.v:${code}`]);
    expect(codes({ 'r.*.v': rules }, { top: 1, r: { x: bad, y: good } })).toEqual([`r.x.v:${code}`]);
  });

  it('takes the indices in order', () => {
    const data = {
      a: [
        { max: 1, b: [{ v: 1 }] },
        { max: 5, b: [{ v: 6 }, { v: 5 }] },
      ],
    };
    expect(codes({ 'a.*.b.*.v': 'lte:a.*.max' }, data)).toEqual(['a.1.b.0.v:lte']);
  });

  it('starts a name at the root', () => {
    expect(codes({ 'r.*.v': 'required_with:k' }, { r: [{ k: 1 }] })).toEqual([]);
    expect(codes({ 'r.*.v': 'required_with:k' }, { k: 1, r: [{}] })).toEqual(['r.0.v:required_with']);
  });

  it('shows the label of the other field', () => {
    const schema = new Schema({ 'r.*.v': 'required_with:r.*.k' }, { labels: { 'r.*.v': 'Price', 'r.*.k': 'SKU' } });
    expect(schema.safeParse({ r: [{ k: 1 }] }).errors[0].message).toBe('Price is required when SKU is filled in');
  });
});
