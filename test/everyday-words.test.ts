import { describe, expect, test } from 'vitest';
import Schema from '../src/index.js';
import { fromLaravel } from '../src/laravel.js';
import de from '../src/messages/locales/de.js';
import fr from '../src/messages/locales/fr.js';
import ja from '../src/messages/locales/ja.js';
import { parseEnv } from '../src/node.js';

const said = (rule, input, options?) => new Schema({ a: rule }, options).safeParse(input).errors[0].message;

const big = new File([new Uint8Array(6 * 1024 * 1024)], 'a.bin');
const small = new File(['x'], 'a.bin');

describe('a default message', () => {
  test.each([
    ['max:2048', big, 'at most 2 MB'],
    ['max:1024', big, 'at most 1 MB'],
    ['max:1023', big, 'at most 1023 KB'],
    ['max:5000', big, 'at most 4.88 MB'],
    ['min:1536', small, 'at least 1.5 MB'],
    ['between:500,2048', big, 'between 500 KB and 2 MB'],
    ['size:2048', big, 'exactly 2 MB'],
    ['size:2049', big, 'exactly 2049 KB'],
    ['lt:2048', big, 'less than 2 MB'],
    ['lte:2048', big, 'at most 2 MB'],
    ['gt:b', small, 'more than 6 MB'],
  ])('gives the size of file|%s in a unit that suits it', (rule, a, words) => {
    expect(said(`file|${rule}`, { a, b: big })).toBe(`a must be ${words}`);
  });

  test.each([
    ['image/*', 'a picture'],
    ['Video/*,audio/*', 'a video or an audio file'],
    ['application/pdf,image/*', 'a picture or a file of type PDF'],
    ['image/png,image/jpeg,image/svg+xml', 'a file of type PNG, JPEG or SVG'],
    ['application/zip,application/x-zip-compressed', 'a file of type ZIP'],
    [
      'application/msword,application/vnd.openxmlformats-officedocument.wordprocessingml.document',
      'a file of type Word',
    ],
    ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet,text/csv', 'a file of type Excel or CSV'],
    ['application/vnd.ms-powerpoint,audio/mpeg,video/mpeg', 'a file of type PowerPoint, MP3 or MPEG'],
    ['application/vnd.rar,font/*', 'a file of type RAR or FONT'],
  ])('names the files of %s', (types, words) => {
    expect(said(`mimetypes:${types}`, { a: small })).toBe(`a must be ${words}`);
  });

  test.each([
    ['required_if:b,true', { b: true }, 'a is required when b is ticked'],
    ['required_if:b,true', { b: 'on' }, 'a is required when b is ticked'],
    ['required_if:b,false', { b: 0 }, 'a is required when b is not ticked'],
    ['required_if:b,1', { b: 1 }, 'a is required when b is 1'],
    ['required_if:b,null', {}, 'a is required when b is empty'],
    ['required_unless:b,true', { b: false }, 'a is required unless b is ticked'],
    ['accepted_if:b,true', { b: true }, 'a must be accepted when b is ticked'],
    ['prohibited_if:b,false', { a: 1, b: false }, 'a must be left empty when b is not ticked'],
    ['prohibited_unless:b,x,null', { a: 1, b: 'y' }, 'a must be left empty unless b is x, empty'],
    ['required_if:b,2030-01-01', { b: new Date(2030, 0, 1) }, 'a is required when b is 2030-01-01'],
  ])('words the condition %s beside %j', (rule, input, message) => {
    expect(said(rule, input)).toBe(message);
  });

  test.each([
    ['0,2', 'at most 2 decimal places'],
    ['0,1', 'at most 1 decimal place'],
    ['1,2', '1–2 decimal places'],
    ['0', '0 decimal places'],
  ])('words decimal:%s', (args, words) => {
    expect(said(`decimal:${args}`, { a: '1.234' })).toBe(`a must have ${words}`);
  });

  test('has these words in the language of each call', () => {
    const schema = new Schema({
      a: 'file|max:2048',
      b: 'mimetypes:image/*,application/pdf',
      c: 'decimal:0,2',
      d: 'required_if:e,true',
    });
    const all = (messages) =>
      schema.safeParse({ a: big, b: small, c: 1.234, e: true }, { messages }).errors.map((it) => it.message);
    expect(all(de)).toEqual([
      'a darf höchstens 2 MB groß sein',
      'b muss ein Bild oder eine Datei vom Typ PDF sein',
      'Die Anzahl der Nachkommastellen von c muss höchstens 2 sein',
      'd ist ein Pflichtfeld, wenn e den Wert „Ja“ hat',
    ]);
    expect(all(fr)[0]).toBe('Le champ a ne doit pas dépasser 2 Mo');
    expect(all(ja)[3]).toBe('eが「はい」の場合、dは必須です');
  });
});

describe("a user's own words", () => {
  test.each([
    ['file|max:2048', 'max_file', { a: big }, '%s: %s', 'a: 2048', { max: 2048 }],
    ['file|between:1,2048', 'between_file', { a: big }, '%s: %s %s', 'a: 1 2048', { min: 1, max: 2048 }],
    ['mimetypes:image/*', 'mimetypes', { a: small }, '%s: %s {values}', 'a: image/* image/*', { values: ['image/*'] }],
    ['decimal:0,2', 'decimal', { a: 1.234 }, '%s: %s', 'a: 0–2', { min: 0, max: 2 }],
    [
      'required_if:b,true',
      'required_if',
      { b: true },
      '%s: %s %s {values}',
      'a: b true true',
      { other: 'b', values: ['true'] },
    ],
  ])('get the arguments of %s as the rule has them', (a, key, input, template, message, params) => {
    const { errors } = new Schema({ a }, { messages: { rules: { [key]: template } } }).safeParse(input);
    expect(errors.map((it) => [it.message, it.params])).toEqual([[message, params]]);
  });

  test('in valueLabels come before "ticked"', () => {
    const valueLabels = { b: { true: 'Yes' } };
    expect(said('required_if:b,true', { b: true }, { valueLabels })).toBe('a is required when b is Yes');
    expect(said('required_if:b,true', { b: 'on' }, { valueLabels })).toBe('a is required when b is Yes');
  });
});

test('a setting is true, and not ticked', () => {
  const rules = { TLS: 'boolean', CERT: 'required_if:TLS,true' };
  expect(() => parseEnv(rules, { TLS: 'true' })).toThrow('CERT is required when TLS is true');
});

test("Laravel's rules keep their arguments as they are written", () => {
  const schema = fromLaravel({
    a: 'file|max:2048',
    b: 'file|between:1,2',
    c: 'file|max:1',
    d: 'decimal:0,2',
    e: 'ascii',
  });
  expect(schema.safeParse({ a: big, b: big, c: big, d: '1.234', e: 'é' }).errors.map((it) => it.message)).toEqual([
    'a must be at most 2048 kilobytes',
    'b must be between 1 and 2 kilobytes',
    'c must be at most 1 kilobyte',
    'd must have 0-2 decimal places',
    'e may only contain ASCII characters',
  ]);
});
