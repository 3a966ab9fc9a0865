import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parseLambdaEvent } from '../../../src/http.js';
import { fromJSONSchema } from '../../../src/json-schema.js';
import { bare, withParsers } from './servers.js';

const int64 = (schema) => ({
  body: fromJSONSchema({ type: 'object', properties: { n: { ...schema, format: 'int64' } } }),
});
const routes = {
  photos: { body: { 'photos.*': 'extensions:png,pdf' } },
  form: {
    body: {
      'user.name': 'string',
      'user.age': 'integer',
      rows: 'array',
      'rows.*.id': 'integer',
      'rows.*.name': 'string',
      ok: 'boolean',
      terms: 'sometimes|accepted',
      ids: 'array',
      'ids.*': 'integer',
    },
  },
  lists: {
    query: { 'ids.*': 'integer', 'tags.*': 'string' },
    params: { 'id.*': 'integer' },
    headers: { 'If-None-Match': 'array' },
  },
  text: { body: { n: 'coerce|string' } },
  digits: { body: { n: 'digits:16' } },
  numeric: { body: { n: 'numeric' } },
  number: { body: { n: 'number' } },
  int64: int64({ type: 'integer' }),
  number64: int64({ type: 'number' }),
  any64: int64({}),
};

describe.each(Object.entries({ ...bare, ...withParsers }))('%s', (name, start) => {
  let server;
  beforeAll(async () => void (server = await start(routes, {})));
  afterAll(() => server.close());
  async function post(path, body, headers = {}) {
    const response = await fetch(server.url + path, { method: 'POST', body, headers });
    return response.ok ? response.json() : response.status;
  }
  const form = async (text) => {
    const answer = await post('/form/1', text, { 'content-type': 'application/x-www-form-urlencoded' });
    return answer.body ?? answer;
  };
  const json = (route, number) => post(`/${route}/1`, `{"n":${number}}`, { 'content-type': 'application/json' });

  test('nests dotted names', async () => {
    expect(await form('user.name=x')).toEqual({ user: { name: 'x' } });
    expect(await form('user.name=x&user[age]=3&ids[]=1&ok=0&ok=1')).toEqual({
      user: { name: 'x', age: 3 },
      ids: [1],
      ok: true,
    });
  });

  test('fills a row until a key repeats', async () => {
    expect(await form('rows[][id]=1&rows[][name]=a')).toEqual({ rows: [{ id: 1, name: 'a' }] });
    const two = await form('rows[][id]=1&rows[][name]=a&rows[][id]=2&rows[][name]=b');
    const ragged = await form('rows[][id]=1&rows[][id]=2&rows[][name]=b');
    // The extended parser makes one row of lists, and the others lose the order of the names.
    if (name.includes('extended')) return expect([two, ragged]).toEqual([422, 422]);
    expect(two.rows).toEqual([
      { id: 1, name: 'a' },
      { id: 2, name: 'b' },
    ]);
    expect(ragged).toEqual(name in bare ? { rows: [{ id: 1 }, { id: 2, name: 'b' }] } : 400);
  });

  test('takes the last of a hidden field and a checkbox, and of nothing else', async () => {
    expect(await form('ok=0&ok=1&terms=0&terms=1')).toEqual({ ok: true, terms: '1' });
    expect(await form('ok=0')).toEqual({ ok: false });
    expect(await form('user[age]=1&user[age]=2')).toBe(422);
  });

  test('splits numbers in a URL, but not text, nor what was typed in a form', async () => {
    expect(await post('/lists/4,5?ids=1,2,3&ids=4&tags=a,b')).toMatchObject({
      query: { ids: [1, 2, 3, 4], tags: ['a,b'] },
      params: { id: [4, 5] },
    });
    for (const ids of ['1,,2', '1,000', '1,x']) expect(await post(`/lists/1?ids=${ids}`)).toBe(422);
    expect(await form('ids=1,5')).toBe(422);
  });

  test('splits a header outside its quotes', async () => {
    const { headers } = await post('/lists/1', undefined, { 'if-none-match': '"a,b", W/"c", <d,e>' });
    expect(headers['If-None-Match']).toEqual(['"a,b"', 'W/"c"', '<d,e>']);
  });

  test('refuses a number that JSON has rounded, where its digits matter', async () => {
    for (const route of ['text', 'digits', 'numeric', 'int64', 'number64', 'any64'])
      expect(await json(route, '9007199254740993'), route).toBe(400);
    for (const route of ['text', 'numeric']) expect(await json(route, '1234567890123.456789')).toBe(400);
    if (name in bare) expect(await json('numeric', '0.1234567890123456789')).toBe(400);
    for (const n of [0.1 + 0.2, 19.9, 1e-7, 2 ** 53 - 1]) expect(await json('numeric', n)).toEqual({ body: { n } });
    expect(await json('number', '1234567890123.456789')).toEqual({ body: { n: 1234567890123.4568 } });
  });

  test.skipIf(name === 'Fastify with its own parsers')('makes one file a list, and reads filename*', async () => {
    const upload = (names) =>
      post('/photos/1', `--x\r\nContent-Disposition: form-data; name=photos; ${names}\r\n\r\nabc\r\n--x--\r\n`, {
        'content-type': 'multipart/form-data; boundary=x',
      });
    const resume = { body: { photos: ['résumé.pdf text/plain 3'] } };
    expect(await upload(`filename="=?utf-8?B?csOpc3Vtw6kucGRm?="; filename*=utf-8''r%C3%A9sum%C3%A9.pdf`)).toEqual(
      resume,
    );
    expect(await upload(`filename*=UTF-8''..%2Fr%C3%A9sum%C3%A9.pdf`)).toEqual(resume);
    expect(await upload(`filename="a.png"; filename*=utf-8''a.exe`)).toBe(422);
    expect(await upload(`filename*=utf-8''%E9.pdf`)).toBe(400);
  });
});

test("a load balancer's query is decoded, and API Gateway's is not decoded twice", async () => {
  const rules = { query: { q: 'string', 'tags.*': 'string' } };
  const query = { q: 'caf%C3%A9+100%25', 'tags%5B%5D': 'a%26b' };
  const multi = Object.fromEntries(Object.entries(query).map(([name, value]) => [name, [value]]));
  const requestContext = { elb: { targetGroupArn: 'arn' } };
  for (const event of [{ queryStringParameters: query }, { multiValueQueryStringParameters: multi }]) {
    expect((await parseLambdaEvent({ ...event, requestContext }, rules)).query).toEqual({
      q: 'café 100%',
      tags: ['a&b'],
    });
    expect((await parseLambdaEvent(event, rules)).query).toEqual({ q: query.q });
  }
});
