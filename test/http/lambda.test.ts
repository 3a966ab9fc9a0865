import { describe, expect, test } from 'vitest';
import { parseLambdaEvent } from '../../src/http.js';
import { httpEvent, restEvent } from './lambda-events.js';

const rules = {
  params: { id: 'string' },
  query: { 'tag.*': 'string', 'user.age': 'integer' },
  headers: { 'x-ids.*': 'integer', Cookie: 'string' },
  body: { name: 'string', file: 'file' },
};
const expected = {
  params: { id: 'a+b@c%40' },
  query: { tag: ['a,b', 'c%20'], user: { age: 7 } },
  headers: { 'x-ids': [1, 2], Cookie: 'a=1; b=2' },
  body: {},
};

test.each([
  ['a REST API', { pathParameters: { id: 'a+b%40c%2540' } }],
  ['an HTTP API', { version: '1.0', pathParameters: { id: 'a+b@c%40' } }],
])('payload 1.0 from %s', async (_, more) => {
  const event = {
    ...restEvent,
    ...more,
    headers: { 'X-Ids': '2', cookie: 'a=1; b=2' },
    multiValueHeaders: { 'X-Ids': ['1', '2'], cookie: ['a=1; b=2'] },
    queryStringParameters: { tag: 'c%20', 'user[age]': '7' },
    multiValueQueryStringParameters: { tag: ['a,b', 'c%20'], 'user[age]': ['7'] },
  };
  expect(await parseLambdaEvent(event, rules)).toEqual(expected);
});

test('payload 2.0', async () => {
  const event = {
    ...httpEvent,
    rawQueryString: 'tag=a,b&tag=c%2520&user%5Bage%5D=7',
    queryStringParameters: { tag: 'a,b,c%20', 'user[age]': '7' },
    cookies: ['a=1', 'b=2'],
    headers: { 'x-ids': '1,2' },
    pathParameters: { id: 'a+b@c%40' },
  };
  expect(await parseLambdaEvent(event, rules)).toEqual(expected);
});

describe.each([
  ['1.0', { ...restEvent, headers: null, multiValueHeaders: null }],
  ['2.0', httpEvent],
])('payload %s', (_, base) => {
  const send = (body, isBase64Encoded, type = 'application/json', options = {}) =>
    parseLambdaEvent({ ...base, headers: { 'Content-Type': type }, body, isBase64Encoded }, rules, options).then(
      (data) => data.body,
      (error) => `${error.statusCode} ${error.message}`,
    );

  test('null and missing maps are empty', async () => {
    expect(await parseLambdaEvent(base, rules)).toEqual({ params: {}, query: {}, headers: {}, body: {} });
  });

  test('text and Base64 bodies', async () => {
    expect(await send('\ufeff{"name":"Zoë"}', false, 'application/json; charset=latin1')).toEqual({ name: 'Zoë' });
    expect(
      await send(
        Buffer.from('{"name":"Zoë"}', 'utf16le').toString('base64'),
        true,
        'application/json; charset=utf-16le',
      ),
    ).toEqual({ name: 'Zoë' });
    expect(await send('{"name":"\ufffd"}', false)).toEqual({ name: '\ufffd' });
    expect(await send(btoa('name=Zo%C3%AB'), true, 'application/x-www-form-urlencoded')).toEqual({ name: 'Zoë' });
    const form = new FormData();
    form.append('file', new File([new Uint8Array([0xff, 0])], 'a.bin'));
    const upload = new Response(form);
    const base64 = Buffer.from(await upload.arrayBuffer()).toString('base64');
    const { file } = await send(base64, true, upload.headers.get('content-type'));
    expect([...new Uint8Array(await file.arrayBuffer())]).toEqual([0xff, 0]);
  });

  test('refusals', async () => {
    expect(await send('!', true)).toBe('400 The body is not valid Base64');
    expect(await send('--x\r\n\ufffdPNG', false, 'multipart/form-data; boundary=x')).toMatch(
      /^400 .*binary media types/,
    );
    expect(await send('{"name":"é"}', false, undefined, { maxBytes: 12 })).toMatch(/^413/);
    expect(await send(btoa('{}  '), true, undefined, { maxBytes: 4 })).toEqual({});
    expect(await send(btoa('{}   '), true, undefined, { maxBytes: 4 })).toMatch(/^413/);
  });

  test('toLambdaResponse', async () => {
    const messages = (event) => (event === base ? { required: '%s fehlt' } : undefined);
    const error = await parseLambdaEvent(base, { body: { name: 'required' } }, { messages }).catch((it) => it);
    expect(error.toLambdaResponse()).toEqual({
      statusCode: 422,
      headers: { 'content-type': 'application/json; charset=utf-8' },
      body: '{"message":"name fehlt","errors":{"name":["name fehlt"]}}',
      isBase64Encoded: false,
    });
  });
});

test('a load balancer with multi-value headers gets its Content-Type among those', async () => {
  const answer = (event) =>
    parseLambdaEvent({ requestContext: { elb: {} }, ...event }, { query: { q: 'required' } }).catch((it) =>
      it.toLambdaResponse(),
    );
  const type = 'application/json; charset=utf-8';
  for (const q of [[], ['%FF']]) {
    const event = { multiValueHeaders: {}, multiValueQueryStringParameters: { q } };
    expect((await answer(event)).multiValueHeaders).toEqual({ 'content-type': [type] });
  }
  const single = await answer({ headers: {} });
  expect([single.headers, single.multiValueHeaders]).toEqual([{ 'content-type': type }, undefined]);
});

test("a REST API's path parameter with bad bytes is refused", () =>
  expect(parseLambdaEvent({ ...restEvent, pathParameters: { id: '%E9' } }, rules)).rejects.toThrow('"id" of the path'));
