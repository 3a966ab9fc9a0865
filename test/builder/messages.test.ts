import { describe, expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import Schema, { SchemaError } from '../../src/index.js';
import { definitions } from '../../src/rule/named/catalog.js';

const messages = (rule, a, beside = {}) =>
  v
    .object({ a: rule, b: [] })
    .safeParse({ ...beside, a })
    .errors?.map(({ message }) => message);

const png = new File(['x'], 'a.png', { type: 'image/png' });
const text = (method, value, ...args) => [v.string(), method, args, value];

// prettier-ignore
const takingText = [
  ...'alpha alphaNum alphaDash ascii lowercase uppercase password email url hostname publicHost ip ipv4 ipv6 macAddress uuid ulid hexColor json base64 slug tel iban timezone datetime time'
    .split(' ').map((method) => text(method, 'é É')),
  text('alpha', 'é', 'ascii'), text('uuid', 'x', 4), text('tel', '020 7946', 'e164'), text('url', 'x', 'https'),
  text('password', 'x', 8), text('password', 'x', 8, 'digit'), text('min', 'x', 2), text('max', 'xx', 1),
  text('size', 'x', 2), text('length', 'x', 2), text('between', 'x', 2, 3), text('regex', 'x', /y/), text('notRegex', 'x', /x/),
  text('digits', 'x', 2), text('digitsBetween', 'x', 1, 2), text('same', 'x', 'b'), text('different', 'y', 'b'),
  text('confirmed', 'x', 'b'), text('emailDomain', 'a@b.co', 'c.co'), text('notEmailDomain', 'a@b.co', 'b.co'),
  text('present', undefined), text('filled', ''), text('prohibited', 'x'),
  ...['gt', 'gte'].map((method) => [v.number(), method, [5], 1]),
  ...['lt', 'lte', 'multipleOf'].map((method) => [v.number(), method, [2], 3]),
  ...['int', 'integer', 'negative', 'nonpositive'].map((method) => [v.number(), method, [], 1.5]),
  ...['positive', 'nonnegative'].map((method) => [v.number(), method, [], -1]),
  [v.number(), 'decimal', [0], 1.5], [v.bigint(), 'min', [5n], 1n], [v.set(), 'min', [1], new Set()],
  ...['after', 'afterOrEqual'].map((method) => [v.date(), method, ['2030-01-01'], '2020-01-01']),
  ...['before', 'beforeOrEqual'].map((method) => [v.date(), method, [new Date(0)], '2020-01-01']),
  [v.boolean(), 'accepted', [], false], [v.boolean(), 'declined', [], true], [v.array(), 'distinct', [], [1, 1]],
  [v.file(), 'mimetypes', ['text/*'], png],
  ...'string email url uuid number integer int numeric boolean date file bigint'.split(' ').flatMap((start) => [[v, start, [], {}], [v, start, [], undefined]]),
  [v, 'enum', [['a']], 'b'], [v, 'enum', [{ A: 'a', B: 1 }], 'b'], [v, 'literal', [1], '1'], [v, 'array', ['integer'], 1],
  [v, 'set', ['integer'], 1], [v, 'map', ['string', 'integer'], 1],
];
// prettier-ignore
const takingObject = [
  text('in', 'x', 'a'), text('notIn', 'x', ['x']), text('startsWith', 'x', 'a'), text('endsWith', 'x', 'a'), text('contains', 'x', 'a'),
  text('confirmed', 'x'), text('dateFormat', 'x', 'Y'), [v.file(), 'extensions', ['txt'], png],
  text('requiredIf', undefined, 'b', 'y'), text('requiredUnless', undefined, 'b', 'z'), text('requiredWith', undefined, 'b'),
  text('requiredWithAll', undefined, 'b'), text('requiredWithout', undefined, 'c'), text('requiredWithoutAll', undefined, 'c'),
  text('prohibitedIf', 'x', 'b', 'y'), text('prohibitedUnless', 'x', 'b', 'z'), [v.boolean(), 'acceptedIf', ['b', 'y'], false],
];

describe('a check takes its message last', () => {
  const said = ([start, method, args, value], last) => messages(start[method](...args, last), value, { b: 'y' });

  test.each([...takingText, ...takingObject].map((row) => [row[1], row]))('%s, as { message }', (_, row) => {
    expect(said(row, { message: '{field} is off' })).toEqual(['a is off']);
  });

  test.each(takingText.map((row) => [row[1], row]))('%s, as text', (_, row) => {
    expect(said(row, 'That is off')).toEqual(['That is off']);
  });

  test('the tables leave out no check', () => {
    const names = [...takingText, ...takingObject].map(([, it]) => it.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`));
    expect(Object.keys(definitions).filter((name) => !names.includes(name))).toEqual([
      'required',
      'exclude_if',
      'exclude_unless',
    ]);
  });

  test('one word or a key will do', () => {
    expect(['short', 'errors.min', '5', '太短'].map((it) => messages(v.string().min(2, it), 'x')[0])).toEqual([
      'short',
      'errors.min',
      '5',
      '太短',
    ]);
    expect([messages(v.string().alpha('nope'), '1'), messages(v.string().password('Digits'), '1')]).toEqual([
      ['nope'],
      ['Digits'],
    ]);
  });

  test('a text that can be an argument is one', () => {
    expect(v.string().startsWith('a', 'Too short').isValid('Too short')).toBe(true);
    expect(v.url('ftp').isValid('ftp://example.com')).toBe(true);
    expect(v.string().min('2').isValid('a')).toBe(false);
  });

  test.each([
    () => v.string().alpha('asci'),
    () => v.string().password(8, 'lower', 'uper'),
    () => v.string().notEmailDomain('a.co', 'b..co'),
    () => v.file().mimetypes('image/png', 'jpeg'),
    () => v.string().min('Too short'),
    () => v.string().min(2, { error: 'Too short' }),
    () => v.uuid('v4'),
    () => v.string().tel('E.164'),
    () => v.string().alpha('ASCII'),
    () => v.string().alpha('Ascii'),
  ])('a slip in an argument is a mistake, and no message (%#)', (make) => {
    expect(() => make().parse('a')).toThrow(SchemaError);
  });

  test('min(1) words an empty value, which required refuses first', () => {
    expect([messages(v.string().min(1, 'Name it'), ''), messages(v.array().min(1, 'Add one'), [])]).toEqual([
      ['Name it'],
      ['Add one'],
    ]);
    expect(messages(v.boolean().accepted('Tick it'), undefined)).toEqual(['Tick it']);
    expect(messages(v.number().min(1, 'One or more'), undefined)).toEqual(['a is required']);
  });

  test('the index that map passes is no message', () => {
    expect(messages(v.union(['a', 'b'].map(v.literal)), 'c')).toEqual(['a must be one of a, b']);
  });
});

describe('refine', () => {
  const issues = (schema, input) =>
    schema.safeParse(input).errors?.map(({ code, path, message }) => [code, path, message]);
  const range = { from: 'integer', to: 'integer', rows: 'array' };

  test('takes its message as text', () => {
    expect(
      messages(
        v.string().refine(() => false, '{field} is off'),
        'x',
      ),
    ).toEqual(['a is off']);
    expect(
      issues(
        new Schema(range).refine(() => false, 'Off'),
        {},
      ),
    ).toEqual([['refine', [], 'Off']]);
  });

  test('may return a message, which stays as it is', async () => {
    const free = v.string().refine((name) => name === 'free' || `${name} is taken`, 'Unused');
    expect([messages(free, 'free'), messages(free, '{field} %s')]).toEqual([undefined, ['{field} %s is taken']]);
    expect(
      (
        await v
          .string()
          .refine(async () => 'Late')
          .safeParseAsync('x')
      ).errors[0].message,
    ).toBe('Late');
  });

  test('may return problems, whose paths go on from its own', async () => {
    const problems = [{ path: 'to', message: 'Early' }, { path: ['rows', 0], message: 'Odd' }, { message: 'Whole' }];
    const schema = new Schema(range).refine(({ from }) => (from ? problems : []));
    const expected = [
      ['refine', ['to'], 'Early'],
      ['refine', ['rows', 0], 'Odd'],
      ['refine', [], 'Whole'],
    ];
    expect([issues(schema, { from: 0 }), issues(compile(schema), { from: 1, rows: [1] })]).toEqual([
      undefined,
      expected,
    ]);
    expect(issues(v.object({ a: schema }), { a: { from: 1 } })[0][1]).toEqual(['a', 'to']);
    await expect(schema.validate({ from: 1 }, { suppressWarning: true })).rejects.toMatchObject({
      fields: { to: [{ message: 'Early' }] },
    });
    const below = new Schema(range).refine(() => [{ path: '1.x', message: 'Twice' }], { path: 'rows' });
    expect(issues(below, { rows: [{}, {}] })).toEqual([['refine', ['rows', 1, 'x'], 'Twice']]);
  });

  test.each([[''], [undefined], [null], [1], [{}], [[undefined]], [[true]], [new Array(1)], [[{ path: 'a' }]]])(
    'fails on %j',
    (answer) => {
      expect(
        issues(
          v.string().refine(() => answer, 'Off'),
          'x',
        ).map((it) => it[2]),
      ).toEqual(['Off']);
    },
  );
});
