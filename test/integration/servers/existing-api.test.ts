import { serve } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { cloneRawRequest } from 'hono/request';
import multer from 'multer';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { expressValidator, fastifyValidator, parseRequest, RequestError } from '../../../src/http.js';
import { v } from '../../../src/builder.js';
import { bare, running, withParsers } from './servers.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const SECRET = 'db-7.internal';
const PNG = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

const accidents = {
  code: Object.assign(new Error(SECRET), { code: 'ECONNREFUSED' }),
  cause: new Error(SECRET, { cause: new Error() }),
  type: new TypeError(SECRET),
  subclass: new (class DatabaseError extends Error {})(SECRET),
  object: { message: SECRET, details: null },
};
const reasons = { ...accidents, text: 'Taken', error: new Error('Taken'), shaped: { message: 'Taken' } };
const raise = (reason) => {
  throw reason;
};
const ways = {
  rejects: { asyncValidator: (_rule, name) => Promise.reject(reasons[name]) },
  throws: { validator: (_rule, name) => raise(reasons[name]) },
  callsBack: { validator: (_rule, name, callback) => void setImmediate(callback, [reasons[name]]) },
  transforms: { transform: (name) => name && raise(reasons[name]) },
};

let lookUp;
const routes = {
  ...Object.fromEntries(Object.entries(ways).map(([way, name]) => [way, { query: { name } }])),
  refined: { body: { 'rows.*': v.int().refine((_row, { signal }) => lookUp(signal)) } },
  described: { body: { 'rows.*': { asyncValidator: (...args) => lookUp(args[4].signal) } } },
  page: { query: { page: 'integer' } },
  text: { body: { text: 'string' } },
  keyed: {
    body: { 'qty.*': 'integer', 'rows.*.id': 'integer', 'one.id': 'integer', list: 'array', 'list.*': 'integer' },
  },
  upload: { body: { photo: 'mimetypes:image/*', table: 'mimetypes:text/csv' } },
};

const send = (url, body, headers = JSON_TYPE, signal?) => fetch(url, { method: 'POST', body, headers, signal });
const rows = (length) => JSON.stringify({ rows: Array.from({ length }, (_, index) => index) });
const upload = (name, ...file) => {
  const form = new FormData();
  form.append(name, new File([file[0]], file[1], { type: file[2] }));
  return form;
};

describe.each(Object.entries({ ...bare, ...withParsers }))('%s', (name, start) => {
  const errors = [];
  let server;
  beforeAll(async () => void (server = await start(routes, {}, (error) => errors.push(error))));
  afterAll(() => server.close());
  const post = (route, ...rest) => send(`${server.url}/${route}`, ...rest);

  test.each(Object.keys(ways))("a descriptor's function that %s shows its message, but no accident", async (way) => {
    for (const [reason, error] of Object.entries(reasons)) {
      const response = await post(`${way}/1?name=${reason}`, undefined, {});
      const text = await response.text();
      if (reason in accidents || (reason === 'shaped' && way !== 'callsBack'))
        expect([response.status, text.includes(SECRET), errors.at(-1).cause]).toEqual([500, false, error]);
      else expect([response.status, JSON.parse(text).errors]).toEqual([422, { name: ['Taken'] }]);
    }
  });

  test.each(['refined', 'described'])('16 of the look-ups for 3,000 %s rows run at once', async (route) => {
    const count = { all: 0, running: 0, most: 0 };
    lookUp = async () => {
      count.all++;
      count.most = Math.max(count.most, ++count.running);
      await new Promise(setImmediate);
      count.running--;
      return true;
    };
    expect([(await post(`${route}/1`, rows(3000))).status, count]).toEqual([200, { all: 3000, running: 0, most: 16 }]);
  });

  test.each(['refined', 'described'])('a look-up for %s rows that breaks is the last to start', async (route) => {
    lookUp = vi.fn(() => Promise.reject(accidents.code));
    expect((await post(`${route}/1`, rows(3000))).status).toBe(500);
    expect(lookUp).toHaveBeenCalledTimes(16);
  });

  test.each(['refined', 'described'])('the look-ups for %s rows hear that the client has gone', async (route) => {
    const client = new AbortController();
    const signals = [];
    lookUp = (signal) => (signals.push(signal), client.abort(), new Promise(() => {}));
    await expect(post(`${route}/1`, rows(100), JSON_TYPE, client.signal)).rejects.toThrow();
    await expect.poll(() => signals.filter(({ aborted }) => aborted).length, { timeout: 20_000 }).toBe(16);
  });

  test('a tracking parameter with a stray % does not matter', async () => {
    const response = await post('page/1?page=2&utm_campaign=50%deal', undefined, {});
    expect(await response.json()).toEqual({ query: { page: 2 } });
  });

  test('U+FFFD passes, and so does a large body that the parser has let in', async () => {
    expect(await (await post('text/1', '{"text":"\ufffd"}')).json()).toEqual({ body: { text: '\ufffd' } });
    if (name in withParsers && name.startsWith('Express'))
      expect((await post('text/1', JSON.stringify({ text: 'x'.repeat(2e6) }))).status).toBe(200);
  });

  test('the keys of a form are kept, or else it is refused', async () => {
    const form = async (text) => (await post('keyed/1', text, FORM_TYPE)).json();
    for (const [text, body] of [
      ['qty[3]=1&qty[7]=2', { qty: { 3: 1, 7: 2 } }],
      ['rows[5][id]=1', { rows: { 5: { id: 1 } } }],
    ]) {
      if (name.includes('extended')) expect((await form(text)).message).toMatch(/may have lost its keys: .* array/);
      else expect(await form(text)).toEqual({ body });
    }
    if (name.includes('extended')) expect((await form('qty[3]=1&qty[7]=2&one.id=1')).message).toMatch(/may have lost/);
    expect(await form('list[3]=1&list[7]=2')).toEqual({ body: { list: [1, 2] } });
    expect(await form('qty=1&qty=2')).toEqual({ body: { qty: [1, 2] } });
  });

  test.skipIf(name === 'Fastify with its own parsers')('an upload goes by its first bytes', async () => {
    const status = async (...file) => (await post('upload/1', upload(...file), {})).status;
    expect(await status('photo', '<script>alert(1)</script>', 'a.png', 'image/png')).toBe(422);
    expect(await status('photo', PNG, 'a.png', 'image/png')).toBe(200);
    expect(await status('table', 'a;b\r\n', 'a.csv', 'application/vnd.ms-excel')).toBe(200);
  });
});

async function listening(server) {
  const { url, close } = await running(server);
  onTestFinished(close);
  return url;
}

describe('an error format of its own', () => {
  const rules = { params: { id: 'integer' }, body: { id: 'required', 'tags.*': 'string|min:2' } };
  const problem = (error) => ({
    isOurs: error instanceof RequestError,
    status: error.statusCode,
    issues: error.issues,
  });

  test.each([
    [
      'Express',
      () =>
        express()
          .post('/:id', expressValidator(rules, { respond: false }))
          .use((error, _req, res, _next) => res.json(problem(error)))
          .listen(0, '127.0.0.1'),
    ],
    [
      'Fastify',
      async () => {
        const app = Fastify().setErrorHandler(async (error) => problem(error));
        app.post('/:id', { preHandler: fastifyValidator(rules, { respond: false }) }, async () => 'passed');
        return (await app.listen({ port: 0, host: '127.0.0.1' }), app.server);
      },
    ],
  ])("is made in %s's error handler", async (_, start) => {
    const response = await send(`${await listening(await start())}/x`, '{"tags":["a"]}');
    expect(await response.json()).toMatchObject({
      isOurs: true,
      status: 422,
      issues: [
        { part: 'params', path: ['id'], code: 'integer', params: {}, message: 'id must be a whole number' },
        { part: 'body', path: ['id'], code: 'required' },
        { part: 'body', path: ['tags', 0], code: 'min', params: { min: 2 } },
      ],
    });
  });
});

test('concurrency is an option', async () => {
  lookUp = vi.fn(() => new Promise(() => {}));
  const controller = new AbortController();
  const request = new Request('http://localhost/', {
    method: 'POST',
    headers: JSON_TYPE,
    body: rows(9),
    signal: controller.signal,
  });
  const parsing = parseRequest(request, routes.refined, { concurrency: 2 });
  await vi.waitUntil(() => lookUp.mock.calls.length, 20_000);
  controller.abort();
  await expect(parsing).rejects.toThrow('The request was cancelled');
  expect(lookUp).toHaveBeenCalledTimes(2);
});

test("behind a parser, its limits hold in place of ours, but not in place of the route's own", async () => {
  const parsers = [
    express.raw({ type: 'application/json', limit: '10mb' }),
    express.urlencoded({ parameterLimit: 2000 }),
  ];
  const app = express().use(parsers);
  app.post('/', expressValidator(routes.text), (_req, res) => res.end());
  app.post('/small', expressValidator(routes.text, { maxBytes: 100 }), (_req, res) => res.end());
  const url = await listening(app.listen(0, '127.0.0.1'));
  for (const body of [[JSON.stringify({ text: 'x'.repeat(2e6) })], ['a[]=1&'.repeat(1500), FORM_TYPE]])
    expect([(await send(url, ...body)).status, (await send(`${url}/small`, ...body)).status]).toEqual([200, 413]);
});

test.each(['json', 'text', 'formData'])('Hono, after a middleware has called c.req.%s()', async (method) => {
  const app = new Hono().use(async (c, next) => (await c.req[method](), next()));
  app.post('/raw', async (c) => c.json(await parseRequest(c.req.raw, routes.text)));
  app.post('/', async (c) => c.json(await parseRequest(await cloneRawRequest(c.req), routes.text)));
  app.onError((error, c) => c.text(error.message, 500));
  const url = await listening(
    serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }),
  );
  const body = method === 'formData' ? ['text=a', FORM_TYPE] : ['{"text":"a"}'];
  expect(await (await send(`${url}/raw`, ...body)).text()).toContain('await cloneRawRequest(c.req)');
  expect(await (await send(url, ...body)).json()).toEqual({ body: { text: 'a' } });
});

test.each([
  ['single', multer().single('photo')],
  ['array', multer().array('photo')],
  ['fields', multer().fields([{ name: 'photo' }])],
])("behind Multer's %s, a rule for the file says what to do, and the other fields are checked", async (_, parser) => {
  const app = express().use(parser);
  app.post('/file', expressValidator(routes.upload));
  app.post('/text', expressValidator({ body: { n: 'integer', 'qty.*': 'integer' } }), (req, res) =>
    res.json(req.valid),
  );
  app.use((error, _req, res, _next) => res.status(500).send(error.message));
  const url = await listening(app.listen(0, '127.0.0.1'));
  const form = upload('photo', PNG, 'a.png', 'image/png');
  form.append('n', '1');
  form.append('qty[3]', '2');
  expect(await (await send(`${url}/file`, form, {})).text()).toMatch(
    /Multer .*"photo".* Take that parser off the route/,
  );
  expect(await (await send(`${url}/text`, form, {})).json()).toEqual({ body: { n: 1, qty: { 3: 2 } } });
});

test('behind Multer, a file beside the text fields of its row is not left unchecked', async () => {
  const rules = { body: { 'rows.*.photo': 'mimetypes:image/*', 'rows.*.name': 'string' } };
  const app = express().post('/', multer().any(), expressValidator(rules));
  app.use((error, _req, res, _next) => res.status(500).send(error.message));
  const form = upload('rows[0][photo]', 'no picture', 'a.png', 'image/png');
  form.append('rows[0][name]', 'a');
  expect(await (await send(await listening(app.listen(0, '127.0.0.1')), form, {})).text()).toMatch(/Multer/);
});
