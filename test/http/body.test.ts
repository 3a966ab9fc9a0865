import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile.js';
import { parseRequest, RequestError } from '../../src/http.js';
import Schema, { anyOf, lazy } from '../../src/index.js';

const request = (body, type, headers = {}) =>
  new Request('http://localhost/', {
    method: 'POST',
    body,
    duplex: 'half',
    headers: { ...(type && { 'content-type': type }), ...headers },
  });
const read = (body, type, rules = { name: 'string' }, options = {}) =>
  parseRequest(request(body, type), { body: rules }, options).then(
    (data) => data.body,
    (error) => (error instanceof RequestError ? `${error.statusCode} ${error.message}` : Promise.reject(error)),
  );
const bytes = (text) => Buffer.from(text, 'latin1');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (it) => it.codePointAt(0)).buffer);
const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';

describe('JSON', () => {
  const name = 'Zoë 日本 😀';
  const json = `\r\n{"name":"${name}"}\r\n`;
  const encoders = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  };
  test.each(Object.entries(encoders))('in declared %s, with or without a mark', async (label, encode) => {
    for (const type of [`${JSON_TYPE}; charset=${label}`, `Application/LD+JSON;Charset="${label}"`])
      for (const mark of ['', '\ufeff', '\ufeff\ufeff'])
        expect(await read(encode(mark + json), type)).toEqual({ name });
  });

  test('is UTF-8 unless it says otherwise, and no other charset is guessed', async () => {
    expect(await read(Buffer.from(`\ufeff${json}`), JSON_TYPE)).toEqual({ name });
    for (const encode of [encoders['UTF-16LE'], encoders['UTF-16BE'], utf32])
      for (const text of [json, `\ufeff${json}`, '{}'])
        expect(await read(encode(text), JSON_TYPE)).toMatch(/^400 .*not valid in UTF-8 text: .*name its real charset/);
    expect(await read(utf32(json), `${JSON_TYPE}; charset=utf-32`)).toMatch(/^415 The charset "utf-32"/);
  });

  test.each([
    ['ISO-8859-1', 'Zo\xeb', 'Zoë'],
    ['windows-1252', '\x93\x80\x94', '“€”'],
    ['windows-1251', '\xdf', 'Я'],
    ['Shift_JIS', '\x95\x5c', '表'],
    ['GBK', '\xd6\xd0', '中'],
  ])('in declared %s', async (charset, text, name) => {
    expect(await read(bytes(`{"name":"${text}"}`), `${JSON_TYPE}; charset=${charset}`)).toEqual({ name });
  });

  test.each([
    ['utf-8', '\xed\xa0\x80'],
    ['shift_jis', '\x81'],
    ['gbk', '\xd6'],
  ])('bytes that are not %s are refused', async (charset, text) => {
    expect(await read(bytes(`{"name":"${text}"}`), `${JSON_TYPE}; charset=${charset}`)).toContain(
      `400 The body has bytes that are not valid in ${charset.toUpperCase()} text`,
    );
  });

  test('other refusals name their cause', async () => {
    expect(await read(bytes('{"name":"Zo\xeb"}'), JSON_TYPE)).toMatch(/^400 .*not valid in UTF-8.*its real charset/);
    expect(await read(Buffer.from('{"name":"\ud800"}', 'utf16le'), `${JSON_TYPE}; charset=utf-16le`)).toMatch(
      /^400 .*UTF-16LE/,
    );
    expect(await read('{"name":1,}', JSON_TYPE)).toMatch(/^400 The body is not valid JSON: ./);
    expect(await read('{}', `${JSON_TYPE}; charset=utf-7`)).toMatch(/^415 The charset "utf-7"/);
    expect(await read('{}', 'text/xml')).toMatch(/^415 The Content-Type "text\/xml"/);
    expect(await read(bytes('{}'), undefined)).toMatch(/^415 The body has no Content-Type/);
    await expect(parseRequest(request('x', JSON_TYPE, { 'content-encoding': 'gzip' }), { body: {} })).rejects.toThrow(
      'Content-Encoding "gzip"',
    );
  });

  test('an integer that parsing has rounded is refused, where a rule wants it exact', async () => {
    const json = '{"rows":[{"id":9007199254740993}]}';
    for (const type of ['integer', 'numeric']) {
      expect(await read(json, JSON_TYPE, { 'rows.*.id': type })).toMatch(/^400 The field "rows.0.id" .* too large/);
    }
    expect(await read(json, JSON_TYPE, { 'rows.*.id': 'number' })).toEqual({ rows: [{ id: 2 ** 53 }] });
    expect(await read(json, JSON_TYPE)).toEqual({});
  });

  test('a U+FFFD that was really sent is kept', async () => {
    expect(await read('{"name":"\ufffd"}', JSON_TYPE)).toEqual({ name: '\ufffd' });
  });

  test.each(['null', '7', '[]'])('%s is not an object', async (json) => {
    const error = await parseRequest(request(json, JSON_TYPE), { body: { a: 'string' } }).catch((it) => it);
    expect(await error.toResponse().json()).toMatchObject({ errors: { body: ['input must be an object'] } });
  });
});

describe('forms', () => {
  const MULTIPART = 'multipart/form-data; boundary="b b"';
  const part = (disposition, content, more = '') =>
    `--b b\r\nContent-Disposition: form-data; ${disposition}\r\n${more}\r\n${content}\r\n`;
  const form = (...parts) => bytes(`${parts.join('')}--b b--\r\n`);

  test('URL-encoded, in a charset', async () => {
    expect(await read('\ufeffname=a+b%2B%', FORM)).toEqual({ name: 'a b+%' });
    expect(await read('name=Zo%EB', `${FORM}; charset=iso-8859-1`)).toEqual({ name: 'Zoë' });
    expect(await read('name=%95%5C%83A+%83%41', `${FORM}; charset=Shift_JIS`)).toEqual({ name: '表ア ア' });
    expect(await read('name=%95', `${FORM}; charset=Shift_JIS`)).toMatch(/^400 The field "name" .* not valid/);
    expect(await read('name=ő%41%&x', FORM)).toEqual({ name: 'őA%' });
  });

  test('bad bytes are refused only in a field that has a rule', async () => {
    for (const bad of ['Zo%EB', 'Zo\xeb']) {
      expect(await read(bytes(`name=${bad}`), FORM)).toMatch(/^400 The field "name" .* not valid/);
      expect(await read(bytes(`name=%EF%BF%BD&other=${bad}`), FORM)).toEqual({ name: '\ufffd' });
    }
    expect(await read(form(part('name=name', 'a'), part('name=other', '\xff')), MULTIPART)).toEqual({ name: 'a' });
    const latin1 = form(part('name=name; filename="\xe9.txt"', 'a'));
    expect(await read(latin1, MULTIPART, { name: 'file' })).toMatch(/^400 The field "name" .* not valid/);
  });

  test.each([
    ['image/*', 'a.png', 'image/png', '<?php system($_GET[0]);', undefined],
    ['image/*', 'a.png', 'image/x-made-up', '#!/bin/sh', undefined],
    ['image/*', 'a.svg', 'image/svg+xml', '<script>', undefined],
    ['image/png', 'a.png', 'image/png', '\0\x01\x02', undefined],
    ['application/pdf', 'a.pdf', 'application/pdf', 'MZ\x90\0', undefined],
    ['text/csv', 'a.csv', 'application/vnd.ms-excel', '\xd0\xcf\x11\xe0', undefined],
    ['text/csv', 'a.xls', 'application/vnd.ms-excel', '\xd0\xcf\x11\xe0', undefined],
    ['image/*', 'a.png', 'image/png', '\xff\xd8\xff', 'image/jpeg'],
    ['image/*', 'a.tif', 'image/tiff', 'II*\0', 'image/tiff'],
    ['text/csv', 'a.CSV', 'application/vnd.ms-excel', 'a;b\r\n', 'application/vnd.ms-excel'],
    ['application/zip', 'a.zip', 'application/x-zip-compressed', 'PK\x03\x04', 'application/x-zip-compressed'],
    ['application/x-sqlite3', 'a.db', 'application/x-sqlite3', 'SQLite\0', 'application/x-sqlite3'],
  ])('under mimetypes:%s, %s sent as %s goes by its first bytes (%#)', async (types, name, sent, content, type) => {
    for (const [field, rule] of [
      ['a', 'a'],
      ['a', 'a.*'],
      ['a[]', 'a.*'],
      ['a[0][b]', 'a.*.b'],
    ]) {
      const body = form(part(`name="${field}"; filename="${name}"`, content, `Content-Type: ${sent}\r\n`));
      const data = await read(body, MULTIPART, { [rule]: `mimetypes:${types}` });
      if (type) expect([data.a].flat().map((it) => (it.b ?? it).type)).toEqual([type]);
      else expect(data).toMatch(/^422 /);
    }
  });

  test('files keep their bytes and lose their folders; an empty file input is absent', async () => {
    const content = '\xff\xd8\xff\0\r\n--b\r\n\r\n';
    const body = form(
      'a preamble\r\n',
      part('name="docs[]"; filename="C:\\x\\..\\a%22;b.bin"', content, 'content-type: Image/PNG\r\n'),
      part('name="other"; filename=""', ''),
      part('name=name', 'Zo\xeb', 'Content-Type: text/plain; charset=latin1\r\n'),
    );
    const { docs, ...rest } = await read(body, MULTIPART, {
      'docs.*': 'mimetypes:image/*',
      other: 'file',
      name: 'string',
    });
    expect([docs.length, docs[0].name, rest]).toEqual([1, 'a";b.bin', { name: 'Zoë' }]);
    expect(Buffer.from(await docs[0].arrayBuffer())).toEqual(bytes(content));
  });

  test('a file does not pass for text', async () => {
    const body = form(part('name="name"; filename="a"', 'x'));
    expect(await read(body, MULTIPART)).toBe('422 name must be text');
  });

  test.each([
    [bytes(part('name="name"', 'a')), /^400 .*no closing boundary/],
    [form(part('filename="a"', 'a')), /^400 .*no name/],
    [form(part('name="name"', '\xff')), /^400 The field "name" of the body has bytes/],
    [form(part('name="name"', 'YQ==', 'Content-Transfer-Encoding: base64\r\n')), /^415 /],
    [form(part(`name="${'a'.repeat(17_000)}"`, '')), /^400 .*headers are too long/],
    [bytes('--b b\nname\n\n--b b--'), /^400 .*CRLF/],
    [form(part('name="name"', 'a').repeat(1001)), /^413 .*1000 fields/],
  ])('a bad multipart body names its cause (%#)', async (body, cause) => {
    expect(await read(body, MULTIPART)).toMatch(cause);
  });

  test('multipart needs a boundary', async () => {
    expect(await read('x', 'multipart/form-data')).toMatch(/^400 .*needs a boundary/);
  });
});

describe('reading', () => {
  test('the limit is 1 MiB exactly', async () => {
    expect(await read('{}'.padEnd(2 ** 20), JSON_TYPE)).toEqual({});
    expect(await read('{}'.padEnd(2 ** 20 + 1), JSON_TYPE)).toBe('413 The body is larger than 1048576 bytes');
  });

  test('an endless stream is cancelled, and a broken one is a 400', async () => {
    let cancelled = false;
    const endless = new ReadableStream({
      pull: (stream) => stream.enqueue(new Uint8Array(999)),
      cancel: () => void (cancelled = true),
    });
    expect([await read(endless, JSON_TYPE), cancelled]).toEqual([expect.stringMatching(/^413/), true]);
    const broken = new ReadableStream({ pull: (stream) => stream.error(new Error('reset')) });
    expect(await read(broken, JSON_TYPE)).toMatch(/^400 The body ended/);
  });

  test('a body with no rules is left for the handler', async () => {
    const unread = request('text', 'text/plain');
    expect(await parseRequest(unread, { query: {} })).toEqual({ query: {} });
    expect(await unread.text()).toBe('text');
    await expect(parseRequest(unread, { body: {} })).rejects.toThrow('read already');
  });

  test('params may be a promise, and must be given', async () => {
    const rules = { params: { id: 'integer' } };
    expect(await parseRequest(request(), rules, { params: Promise.resolve({ id: '7' }) })).toEqual({
      params: { id: 7 },
    });
    await expect(parseRequest(request(), rules)).rejects.toThrow('the option params');
  });

  test('headers are lists where the rules say so, and are never unknown', async () => {
    const headers = new Schema({ 'X-Ids': 'array', 'X-Ids.*': 'integer', 'x-text': 'string' }, { unknown: 'reject' });
    const given = request(undefined, undefined, { 'x-IDS': '1, 2', 'X-Text': 'a, b', other: 'c' });
    expect((await parseRequest(given, { headers })).headers).toEqual({ 'X-Ids': [1, 2], 'x-text': 'a, b' });
  });

  test('a rule that never answers fails under timeout', async () => {
    const rules = { name: { asyncValidator: () => new Promise(() => {}) } };
    expect(await read('name=a', FORM, rules, { timeout: 1 })).toBe('422 name took too long to check');
  });
});

describe('schemas', () => {
  test('are planned once for each medium', async () => {
    let plans = 0;
    const rules = { name: lazy(() => (plans++, 'string')) };
    for (let round = 0; round < 5; round++)
      await Promise.all([read('name=a', FORM, rules), read('{}', JSON_TYPE, rules)]);
    expect(plans).toBe(2);
  });

  test('may be compiled, refined or redefined', async () => {
    const schema = new Schema({ n: 'integer' }).refine(({ n }) => n !== 2, { path: 'n' });
    expect(await read('n=1', FORM, compile(schema))).toEqual({ n: 1 });
    expect(await read('n=2', FORM, compile(schema))).toBe('422 n is not valid');
    expect(await read('n=1', FORM, schema)).toEqual({ n: 1 });
    schema.define({ n: 'integer|min:5' });
    expect(await read('n=1', FORM, schema)).toMatch(/^422/);
    expect(schema.isValid({ n: '7' })).toBe(false);
  });
});

test('a rule finds the header that it names in any letter case', async () => {
  const request = new Request('http://localhost/', { headers: { 'x-signature': 's' } });
  const signed = 'required_with:X-Signature';
  for (const rule of [signed, anyOf(signed)]) {
    await expect(parseRequest(request, { headers: { 'X-Time': rule } })).rejects.toMatchObject({ statusCode: 422 });
  }
  expect(await parseRequest(request, { headers: { key: 'required_without:X-SIGNATURE' } })).toEqual({ headers: {} });
});
