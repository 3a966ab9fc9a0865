import { once } from 'node:events';
import { connect } from 'node:net';
import express from 'express';
import Fastify from 'fastify';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { expressValidator, fastifyValidator } from '../../../src/http.js';
import Schema, { defineRule } from '../../../src/index.js';
import { bare, running, withParsers } from './servers.js';

const bug = Object.assign(new Error('password=hunter2'), { statusCode: 418 });
defineRule('throws', { test: () => Promise.reject(bug) });

const routes = {
  users: {
    params: { id: 'required|integer' },
    query: { page: 'integer|default:1', 'tags.*': 'string', 'user.name': 'string' },
    headers: { 'X-Api-Version': 'required|integer' },
    body: new Schema({
      name: 'required|string',
      age: 'integer',
      pets: 'array',
      'pets.*.age': 'integer',
      photo: 'file',
    }),
  },
  buggy: { query: { q: 'throws' } },
};
const french = { required: '%s est obligatoire' };
const options = {
  maxBytes: 2000,
  messages: ({ headers }) => ((headers.get?.('accept-language') ?? headers['accept-language']) === 'fr' ? french : {}),
};
const JSON_TYPE = { 'content-type': 'application/json' };

describe.each(Object.entries({ ...bare, ...withParsers }))('%s', (name, start) => {
  const errors = [];
  let server;
  beforeAll(async () => void (server = await start(routes, options, (error) => errors.push(error))));
  afterAll(() => server.close());
  const post = async (path, body, headers = typeof body === 'string' ? JSON_TYPE : {}) => {
    const response = await fetch(server.url + path, {
      method: 'POST',
      body,
      headers: { 'x-api-version': '2', ...headers },
      duplex: 'half',
    });
    const text = await response.text();
    return { status: response.status, type: response.headers.get('content-type'), text, json: () => JSON.parse(text) };
  };

  test('gives the data of every part', async () => {
    const response = await post('/users/7?tags[]=a&user[name]=Zo%C3%AB&x=1', '{"name":"Ada","age":36,"admin":true}');
    expect(response.json()).toEqual({
      params: { id: 7 },
      query: { page: 1, tags: ['a'], user: { name: 'Zoë' } },
      headers: { 'X-Api-Version': 2 },
      body: { name: 'Ada', age: 36 },
    });
  });

  test('answers 422 with the errors of every part, and does not coerce JSON', async () => {
    const response = await post('/users/x?page=two', '{"age":"36"}');
    expect([response.status, response.type]).toEqual([422, 'application/json; charset=utf-8']);
    expect(response.json()).toEqual({
      message: 'id must be a whole number',
      errors: {
        id: ['id must be a whole number'],
        page: ['page must be a whole number'],
        name: ['name is required'],
        age: ['age must be a whole number'],
      },
    });
  });

  test('reads no body as no fields, and words the errors for the request', async () => {
    const response = await post('/users/1', undefined, { 'accept-language': 'fr' });
    expect(response.json().errors).toEqual({ name: ['name est obligatoire'] });
  });

  test('answers 400, 413 and 415', async () => {
    expect((await post('/users/1', '{"name":')).status).toBe(400);
    expect((await post('/users/1?page=%FF', '{}')).status).toBe(400);
    if (name in bare)
      expect((await post('/users/1', Buffer.from('{"name":"Zoë"}', 'latin1'), JSON_TYPE)).status).toBe(400);
    expect((await post('/users/1', JSON.stringify({ name: 'x'.repeat(2000) }))).status).toBe(413);
    expect((await post('/users/1', '{"name":"Ada"}', { 'content-type': 'text/plain' })).status).toBe(415);
  });

  test('never parses a JSON string a second time', async () => {
    expect([400, 422]).toContain((await post('/users/1', JSON.stringify('{"name":"Ada"}'))).status);
  });

  test("hands a rule's exception to the framework, and not to the client", async () => {
    const response = await post('/buggy/1?q=a');
    expect(response.status).toBe(500);
    expect(response.text).not.toContain('hunter2');
    expect(errors.at(-1).cause).toBe(bug);
  });

  test.skipIf(name === 'Fastify with its own parsers')('coerces forms', async () => {
    const expected = { name: 'Ada', age: 36, pets: [{ age: 3 }] };
    const fields = new URLSearchParams('name=Ada&age=36&pets[0][age]=3');
    expect((await post('/users/1', fields)).json().body).toEqual(expected);
    const form = new FormData();
    for (const field of fields) form.append(...field);
    form.append('photo', new File([new Uint8Array([0xff, 0xd8, 0])], 'é.jpg', { type: 'image/jpeg' }));
    expect((await post('/users/1', form)).json().body).toEqual({ ...expected, photo: 'é.jpg image/jpeg 3' });
  });

  test.runIf(name in bare)('reads UTF-16, and counts a body that declares no length', async () => {
    const utf16 = Buffer.from('\ufeff{"name":"Zoë"}', 'utf16le');
    expect((await post('/users/1', utf16, { 'content-type': 'application/json; charset=utf-16' })).json().body).toEqual(
      { name: 'Zoë' },
    );
    expect((await post('/users/1', new Blob([' '.repeat(2001)]).stream(), JSON_TYPE)).status).toBe(413);
  });
});

describe('in a chain of middleware', () => {
  const body = { body: { name: 'required' } };
  const serve = async (...chain) => {
    const app = express().set('env', 'test');
    const server = await running(app.post('/', ...chain, (req, res) => res.json(req.valid)).listen(0, '127.0.0.1'));
    onTestFinished(server.close);
    return server.url;
  };
  const send = (url) => fetch(`${url}/?page=2`, { method: 'POST', headers: JSON_TYPE, body: '{"name":"Ada"}' });

  test('validators add up, and share the body', async () => {
    const url = await serve([{ query: { page: 'integer' } }, body, body].map((rules) => expressValidator(rules)));
    expect(await (await send(url)).json()).toEqual({ query: { page: 2 }, body: { name: 'Ada' } });
  });

  test('validators of one part add up their fields', async () => {
    const url = await serve([body, { body: { role: 'default:guest' } }].map((rules) => expressValidator(rules)));
    expect(await (await send(url)).json()).toEqual({ body: { name: 'Ada', role: 'guest' } });
  });

  test('the bytes of express.raw are read', async () => {
    const url = await serve(express.raw({ type: '*/*' }), expressValidator(body));
    expect(await (await send(url)).json()).toEqual({ body: { name: 'Ada' } });
  });

  test('a body that something else used up is an error of the server', async () => {
    const url = await serve((req, _res, next) => req.on('end', next).resume(), expressValidator(body));
    expect((await send(url)).status).toBe(500);
  });

  test('a client that hangs up settles the validator, and never reaches the handler', async () => {
    let status;
    const answered = new Promise((resolve) => (status = resolve));
    const url = await serve((_req, res, next) => {
      res.end = () => status(res.statusCode);
      next();
      socket.destroy();
    }, expressValidator(body));
    const socket = connect(+new URL(url).port, '127.0.0.1');
    await once(socket, 'connect');
    socket.write(
      'POST / HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{"name":"A"}',
    );
    expect(await answered).toBe(400);
  });

  test("Fastify's inject works, and a refused request skips the handler", async () => {
    const app = Fastify();
    const handled = [];
    app.addHook('onSend', async () => void (await new Promise(setImmediate)));
    app.post('/', { preHandler: fastifyValidator(body) }, async (request) => handled.push(request.valid));
    expect((await app.inject({ method: 'POST', url: '/', payload: {} })).statusCode).toBe(422);
    await app.inject({ method: 'POST', url: '/', payload: { name: 'Ada' } });
    expect(handled).toEqual([{ body: { name: 'Ada' } }]);
  });
});

test.each([expressValidator, fastifyValidator])('mistakes throw at start-up', (validator) => {
  expect(() => validator({ bdy: {} })).toThrow('Did you mean "body"?');
  expect(() => validator({ body: { a: 'requird' } })).toThrow('Did you mean "required"?');
  expect(() => validator({ body: null })).toThrow('no rules');
  expect(() => validator(new Schema({}))).toThrow('{ body, query, params, headers }');
  expect(() => validator({}, { maxBytes: '1mb' })).toThrow('maxBytes must be a number');
});

test('a validator gives the data of the requests that it has passed, and of no others', async () => {
  const check = expressValidator({ query: { page: 'integer' } });
  expect(() => check.valid({ valid: { query: {} } })).toThrow('add it to the route');
  const app = express().get('/', check, (req, res) => res.json(check.valid(req)));
  const server = app.listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  try {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/?page=2`);
    expect(await response.json()).toEqual({ query: { page: 2 } });
  } finally {
    server.close();
  }
});
