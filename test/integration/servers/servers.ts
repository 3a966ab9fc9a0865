import { once } from 'node:events';
import formbody from '@fastify/formbody';
import { serve } from '@hono/node-server';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { expressValidator, fastifyValidator, parseRequest, RequestError } from '../../../src/http.js';

// Each server answers POST /<route>/:id with the valid data, and leaves other errors to its framework's own handler.

const show = (data) =>
  JSON.stringify(data, (_, value) => (value instanceof File ? `${value.name} ${value.type} ${value.size}` : value));

export async function running(server) {
  if (!server.listening) await once(server, 'listening');
  const close = () => new Promise((resolve) => (server.close(resolve), server.closeAllConnections()));
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

const onExpress = (express, parsers) => (routes, options, onError) => {
  const app = express();
  // Express shows stacks unless in production, and logs them unless under test.
  app.set('env', 'test');
  if (parsers) app.use(express.json({ limit: '2mb' }), express.urlencoded({ extended: parsers === 'extended' }));
  for (const [name, rules] of Object.entries(routes)) {
    app.post(`/${name}/:id`, expressValidator(rules, options), (req, res) => res.end(show(req.valid)));
  }
  app.use((error, _req, _res, next) => (onError?.(error), next(error)));
  return running(app.listen(0, '127.0.0.1'));
};

const onFastify = (parsers) => async (routes, options, onError) => {
  const app = Fastify();
  if (!parsers) {
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', (_request, _payload, done) => done(null));
  } else await app.register(formbody);
  app.addHook('onError', async (_request, _reply, error) => void onError?.(error));
  for (const [name, rules] of Object.entries(routes)) {
    app.post(`/${name}/:id`, { preHandler: fastifyValidator(rules, options) }, async (request) => show(request.valid));
  }
  await app.listen({ port: 0, host: '127.0.0.1' });
  return running(app.server);
};

function onHono(routes, options, onError) {
  const app = new Hono();
  for (const [name, rules] of Object.entries(routes)) {
    app.post(`/${name}/:id`, async (c) =>
      c.body(show(await parseRequest(c.req.raw, rules, { ...options, params: c.req.param() }))),
    );
  }
  app.onError((error, c) =>
    error instanceof RequestError ? error.toResponse() : (onError?.(error), c.text(error.stack, 500)),
  );
  return running(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }));
}

/** Servers on which the validator reads the body. */
export const bare = {
  'Express 4': onExpress(express4),
  'Express 5': onExpress(express5),
  Fastify: onFastify(false),
  Hono: onHono,
};

/** Servers on which a body parser comes first. */
export const withParsers = {
  'Express 4 with simple parsers': onExpress(express4, 'simple'),
  'Express 4 with extended parsers': onExpress(express4, 'extended'),
  'Express 5 with simple parsers': onExpress(express5, 'simple'),
  'Express 5 with extended parsers': onExpress(express5, 'extended'),
  'Fastify with its own parsers': onFastify(true),
};
