import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { definitions } from '../../src/adapter/laravel/rules/bind.js';
import Schema, { SchemaError } from '../../src/index.js';
import { fromLaravel } from '../../src/laravel.js';
import { ruleNames } from '../../src/rule/named/catalog.js';
import { JPEG, MP4, PNG, table, upload, ZIP } from './table.js';

afterEach(() => void vi.useRealTimers());

const passes = (rules, v, beside?, options?) => fromLaravel({ v: rules }, options).isValid({ ...beside, v });
const codes = (rules, data, options?) =>
  (fromLaravel(rules, options).safeParse(data).errors ?? []).map(({ field, code }) => `${field}:${code}`);

describe.each(table)('$rules', ({ rules, passing, failing, beside }) => {
  const named = (values) => values.map((value) => [inspect(value, { breakLength: Infinity }), value]);
  const passesInTime = async (v) =>
    v instanceof File
      ? (await fromLaravel({ v: rules }).safeParseAsync({ ...beside, v })).success
      : passes(rules, v, beside);
  test.each(named(passing))('passes %s', async (_, value) => expect(await passesInTime(value)).toBe(true));
  test.each(named(failing))('fails %s', (_, value) => expect(passes(rules, value, beside)).toBe(false));
});

test('every rule has a row that can fail', () => {
  const tabled = table
    .filter(({ failing }) => failing.length)
    .flatMap(({ rules }) => [rules].flat().join('|').split('|'));
  const missing = Object.keys(definitions).filter((name) => !tabled.some((it) => it.split(':')[0] === name));
  expect(missing).toEqual(['bail', 'exclude']);
});

test("each of Laravel's names that our own rules lack points to fromLaravel", () => {
  const remote = ['exists', 'unique', 'current_password', 'active_url', 'dimensions', 'enum'];
  const lacking = [...Object.keys(definitions), ...remote].filter((name) => !ruleNames.includes(name));
  for (const name of lacking)
    expect(() => new Schema({ v: `${name}:a` }), name).toThrow(/use fromLaravel from rulewright\/laravel$/);
});

test('rules run in their order, and an implicit one that fails ends them', () => {
  expect(codes({ a: 'string|required|email', b: 'required|string' }, { a: null, b: null })).toEqual([
    'a:string',
    'a:required',
    'b:required',
  ]);
  expect(codes({ a: 'integer|min:5', b: 'integer|min:5|bail' }, { a: 'x', b: 'x' })).toEqual([
    'a:integer',
    'a:min',
    'b:integer',
  ]);
  expect(codes({ a: 'bail|array', 'a.k': 'required' }, { a: 'x' })).toEqual(['a:array', 'a.k:required']);
});

test('an issue has the name of its rule and its arguments', () => {
  expect(fromLaravel({ 'rows.*.n': 'Numeric|Between:1,5' }).safeParse({ rows: [{ n: '6' }] }).errors).toEqual([
    {
      code: 'between',
      path: ['rows', 0, 'n'],
      field: 'rows.0.n',
      message: 'rows.0.n must be between 1 and 5',
      params: { min: 1, max: 5 },
    },
  ]);
});

test('a rule object that prints as several rules is read as those', () => {
  expect(['2030-01-01', '2020-01-01'].map((day) => passes(['date_format:Y-m-d|after:2025-01-01'], day))).toEqual([
    true,
    false,
  ]);
});

test('every spelling of a date that the docs list is read', () => {
  const rows = readFileSync('docs/laravel.md', 'utf8').match(/^\| (?:year|month|day) first.*\n(?:\|.*\n)+/m)[0];
  const spellings = [...rows.matchAll(/`([^`]+)`/g)].map(([, text]) => text);
  expect(spellings.length).toBeGreaterThan(40);
  expect(spellings.filter((text) => !passes('after:1971-01-01', text))).toEqual([]);
});

describe('spellings', () => {
  test.each(
    [
      ' required | Int | max: 5 ',
      'required||integer:11|max:5,x|',
      ['required', null, '', 'int', ['max', 5]],
      ['required|integer', 'max:5'],
      { 0: 'required', 2: 'integer', most: 'max:5' },
    ].map((it) => [it]),
  )('%j', (rules) => {
    expect(['5', '6', 'x', ''].map((value) => passes(rules, value))).toEqual([true, false, false, false]);
  });

  test.each([
    [{ v: 'max' }, 'Rule "max" of field "v" takes a number'],
    [{ v: 'between:1' }, 'takes two numbers'],
    [{ v: 'required_if:a' }, 'takes a field and one or more values'],
    [{ v: 'regex:/^(a|b)$/' }, 'give the rules of its field as a list'],
    [{ v: 'timezone:Mars' }, 'an area such as "Europe"'],
    [{ v: 'encoding:klingon' }, 'an encoding that this runtime can read'],
    [{ 'name_*': 'string' }, 'has a * within a key'],
    [{ v: Array(1001).fill('string') }, 'past the limit of 1000 rules'],
    [
      Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`${'*.'.repeat(at)}a${'.*'.repeat(20 - at)}`, ''])),
      'more than 50000 fields',
    ],
    ['required', 'takes rules by field name'],
    [null, 'takes rules by field name'],
  ])('a mistake is a SchemaError: %#', (rules, message) => {
    expect(() => fromLaravel(rules)).toThrow(SchemaError);
    expect(() => fromLaravel(rules)).toThrow(message);
  });

  test('a dot may be escaped, brackets are part of a key, and the request may be a list', () => {
    expect(
      codes({ 'v1\\.0': 'required', 'a[0]': 'required', 'b[]': 'required' }, { 'v1.0': 1, 'a[0]': 1, 'b[]': 1 }),
    ).toEqual([]);
    expect(codes({ '*.id': 'required|distinct' }, [{ id: 1 }, {}, { id: '1' }])).toEqual([
      '0.id:distinct',
      '1.id:required',
      '2.id:distinct',
    ]);
    expect(fromLaravel([]).parse({ a: 1 })).toEqual({});
  });
});

describe('validated data', () => {
  test.each([
    [{ a: 'array' }, { a: { k: ' x ', z: [''] }, b: 1 }, { a: { k: 'x', z: [null] } }],
    [{ a: 'array', 'a.k': 'string' }, { a: { k: 'x', z: 1 } }, { a: { k: 'x' } }],
    [{ a: 'required', 'a.k': 'string' }, { a: { k: 'x', z: 1 } }, { a: { k: 'x', z: 1 } }],
    [{ a: 'array', 'a.k': 'string' }, { a: { z: 1 } }, {}],
    [{ a: 'nullable|array', 'a.k': 'string' }, { a: null }, { a: null }],
    [{ a: 'list', 'a.*': 'integer' }, { a: [] }, { a: [] }],
    [{ a: 'list' }, { a: { 0: 'x' } }, { a: ['x'] }],
    [{ 'a.*.k': 'integer' }, { a: [{ z: 1 }, { k: '2' }] }, { a: { 1: { k: '2' } } }],
    [{ a: 'required', 'a.*': 'exclude_if:b,1' }, { a: [1, 2], b: 1 }, { a: [] }],
    [{ a: 'exclude', 'a.k': 'required', b: 'required_with:a|integer' }, { a: { z: 1 }, b: 2 }, { b: 2 }],
    [{ a: 'exclude', 'a.k': '', b: 'required_with:a.k' }, { a: { k: 1 } }, {}],
    [
      { password: 'string', a: '' },
      { password: ' x ', a: { password: '\u200b x\u00a0' } },
      { password: ' x ', a: { password: 'x' } },
    ],
    [
      { a: 'date', b: 'nullable' },
      { a: new Date(0), b: [undefined, NaN, 2n] },
      { a: '1970-01-01T00:00:00.000Z', b: [null, null, '2'] },
    ],
  ])('%j', (rules, data, expected) => {
    const before = structuredClone(data);
    expect(fromLaravel(rules).parse(data)).toStrictEqual(expected);
    expect(data).toEqual(before);
  });

  test('an excluded field is still there for the rules that name it', () => {
    expect(codes({ kind: 'exclude', vat: 'required_if:kind,company' }, { kind: 'company' })).toEqual([
      'vat:required_if',
    ]);
  });

  test('without the middleware, blank text stays, and passes all but implicit rules', () => {
    expect(fromLaravel({ a: 'integer', b: 'string' }, { middleware: false }).parse({ a: ' ', b: ' x' })).toEqual({
      a: ' ',
      b: ' x',
    });
    expect(codes({ a: 'integer' }, { a: ' ' })).toEqual(['a:integer']);
  });

  test('`__proto__` is a key like any other', () => {
    const data = JSON.parse('{"__proto__":{"k":" x"},"a":{"__proto__":{"k":1}}}');
    const parsed = fromLaravel({ '__proto__.k': 'required', a: 'array' }).parse(data);
    expect(JSON.stringify(parsed)).toBe('{"__proto__":{"k":"x"},"a":{"__proto__":{"k":1}}}');
  });
});

describe('what JSON would make of a value decides', () => {
  test.each([
    [{ 'a.*': 'string' }, { a: ['x', undefined] }, ['a.1:string']],
    [{ 'a.length': 'required' }, { a: ['x'] }, ['a.length:required']],
    [
      { 'a.0': 'required', 'b.name': 'required' },
      { a: 'text', b: upload('a.png') },
      ['a.0:required', 'b.name:required'],
    ],
    [{ a: 'nullable|date' }, { a: new Date(NaN) }, ['a:date']],
    [{ a: 'required' }, { a: { k: undefined } }, ['a:required']],
    [{ a: 'required', b: 'filled' }, { a: new Map(), b: new Set() }, ['a:required', 'b:filled']],
    [{ a: 'required' }, { a: new Set([1]) }, []],
    [{ a: 'array|max:5' }, { a: new Map() }, ['a:array', 'a:max']],
    [{ a: 'required' }, { a: upload('', '', 0) }, ['a:required']],
  ])('%j', (rules, data, expected) => expect(codes(rules, data)).toEqual(expected));
});

describe('the clock', () => {
  test("today is the application's", () => {
    vi.setSystemTime('2030-01-31T20:00:00Z');
    const days = ['2030-01-30', '2030-01-31', '2030-02-01'];
    const passing = (rules, options?) => days.filter((day) => passes(rules, day, {}, options));
    expect(passing('after_or_equal:today')).toEqual(days.slice(1));
    expect(passing('after_or_equal:today', { timeZone: 'Asia/Tokyo' })).toEqual(days.slice(2));
    expect(passing('date_format:Y-m-d|before:tomorrow')).toEqual(days.slice(0, 2));
    expect(fromLaravel({ v: 'date_equals:today' }).isValid({ v: days[2] }, { timeZone: 'Asia/Tokyo' })).toBe(true);
  });

  test.each([
    ['0', '2030-01-31 12:00'],
    ['just now', '2030-01-31 12:00'],
    ['May 5, 2031 at 10:00', '2031-05-05 10:00'],
    ['after tomorrow', '2030-02-02'],
    ['before yesterday', '2030-01-29'],
    ['next 3pm', '2030-01-31 15:00'],
    ['next 9h', '2030-02-01 09:00'],
    ['last 15:30', '2030-01-30 15:30'],
  ])('a comparison reads %j as Carbon does, though it is no `date`', (text, meaning) => {
    vi.setSystemTime('2030-01-31T12:00:00Z');
    expect(passes(`date_equals:${meaning}`, text)).toBe(true);
    expect(passes('date_equals:other', meaning, { other: text })).toBe(true);
    expect(passes('before:today', text)).toBe(meaning < '2030-01-31');
    expect(passes('date', text)).toBe(false);
  });

  test('a month that lacks the day runs over', () => {
    vi.setSystemTime('2030-01-31T00:00:00Z');
    expect(passes('date_equals:+1 month', '2030-03-03')).toBe(true);
  });

  test('a name that is also a date is read as the date', () => {
    vi.setSystemTime('2030-01-01');
    expect(passes('after:b', '2025-01-01', { b: '2020-01-01' })).toBe(false);
  });
});

test('the encoding of a file is waited for', async () => {
  const schema = fromLaravel({ v: 'file|encoding:utf-8' });
  const codesOf = async (...bytes) =>
    (await schema.safeParseAsync({ v: new File([new Uint8Array(bytes)], 'a.csv') })).errors?.[0].code;
  expect([await codesOf(0xc3, 0xa9), await codesOf(0xe9, 0x20)]).toEqual([undefined, 'encoding']);
});

describe("a file's contents", () => {
  const PROGRAM = 'MZ\x90\0\x03\0';

  test.each([
    ['image', 'a.png', 'image/png', PNG, undefined],
    ['image', 'a.png', 'image/png', JPEG, undefined],
    ['image', 'a.heic', '', '\0\0\0\x18ftypheic', undefined],
    ['image', 'a.png', 'image/png', PROGRAM, 'image'],
    ['image', 'a.png', 'image/png', '<svg onload="x()"/>', 'image'],
    ['image', 'a.avif', 'image/avif', MP4, 'image'],
    ['image', 'a.png', 'image/png', '', 'image'],
    ['mimes:png', 'a.png', 'image/png', JPEG, 'mimes'],
    ['mimes:pdf', 'a.pdf', 'application/pdf', '%PDF-1.7', undefined],
    ['mimes:pdf', 'a.pdf', 'application/pdf', '<html>', 'mimes'],
    ['mimes:docx', 'a.docx', '', ZIP, undefined],
    ['mimes:csv', 'a.csv', 'text/csv', '\xff\xfea\0', undefined],
    ['mimes:csv', 'a.csv', 'text/csv', ZIP, 'mimes'],
    ['mimes:txt', 'a.txt', 'text/plain', PROGRAM, 'mimes'],
    ['mimetypes:image/*', 'a.png', 'image/png', PROGRAM, 'mimetypes'],
    ['mimetypes:image/*', 'a.png', 'image/x-other', PROGRAM, 'mimetypes'],
    ['mimetypes:image/*', 'a.foo', 'image/x-foo', PROGRAM, 'mimetypes'],
    ['mimetypes:image/*', 'a.foo', 'image/*', PROGRAM, 'mimetypes'],
    ['mimetypes:image/*', 'a.foo', 'image/x-foo', '#!/bin/sh', 'mimetypes'],
    ['mimetypes:image/*', 'a.pdf', 'image/x-foo', '%PDF-1.7', 'mimetypes'],
    ['mimetypes:audio/*,video/*,text/*', 'a.foo', 'text/x-foo', PROGRAM, 'mimetypes'],
    ['mimetypes:image/*', 'a.tif', 'image/tiff', 'II*\0', undefined],
    ['mimetypes:audio/*', 'a.m4a', 'audio/mp4', MP4, undefined],
    ['mimetypes:audio/*', 'a.ogg', 'audio/ogg', 'OggS\0', undefined],
    ['mimetypes:video/*', 'a.mkv', 'video/x-matroska', '\x1aE\xdf\xa3', undefined],
    ['mimetypes:text/*', 'a.md', 'text/markdown', '# Title', undefined],
    ['mimetypes:image/*,image/x-tga', 'a.tga', 'image/x-tga', '\0\0\x02', undefined],
  ])('under %s, %s as %j that holds %j', async (rules, name, type, bytes, code) => {
    const { errors } = await fromLaravel({ v: rules }).safeParseAsync({ v: upload(name, type, bytes) });
    expect(errors?.[0].code).toBe(code);
  });

  test('have to be waited for, but only where there is a file', () => {
    expect(passes('nullable|image', null)).toBe(true);
    expect(() => passes('image', upload('a.png', 'image/png', PNG))).toThrow(/Async/);
  });
});
