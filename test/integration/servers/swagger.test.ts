import swagger from '@fastify/swagger';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { v } from '../../../src/builder.js';
import { fastifyValidator } from '../../../src/http.js';
import { variant } from '../../../src/index.js';
import { toJSONSchema } from '../../../src/json-schema.js';

test("@fastify/swagger shows a route's body, which the validator alone judges", async () => {
  const body = v
    .array(v.object({ email: v.email().trim().describe('Where to write'), age: v.int().min(18).optional() }))
    .max(10);
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(swagger, { openapi: { info: { title: 'Users', version: '1' } } });
  app.setValidatorCompiler(() => () => true);
  const users = fastifyValidator({ body });
  const schema = { body: toJSONSchema(body, { target: 'openapi-3.0', style: 'plain' }) };
  app.post('/users', { schema, preHandler: users }, async (request) => users.valid(request).body);
  const url = await app.listen({ host: '127.0.0.1', port: 0 });

  expect(app.swagger().paths['/users'].post.requestBody.content['application/json'].schema).toEqual({
    type: 'array',
    minItems: 1,
    maxItems: 10,
    items: {
      type: 'object',
      required: ['email'],
      properties: {
        email: { type: 'string', format: 'email', description: 'Where to write' },
        age: { type: 'integer', minimum: 18 },
      },
    },
  });
  const post = async (data) => {
    const response = await fetch(`${url}/users`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(data),
    });
    return [response.status, await response.json()];
  };
  expect(await post([{ email: ' ada@example.com ' }])).toEqual([200, [{ email: 'ada@example.com' }]]);
  expect(await post([{ email: 'ada@example.com', age: '20' }])).toMatchObject([
    422,
    { errors: { '0.age': ['0.age must be a whole number'] } },
  ]);
});

const pay = variant('by', { cash: {}, card: { last4: v.string().refine((it) => it !== '0000') } });

async function documented(openapi, options?) {
  const app = Fastify(options);
  onTestFinished(() => app.close());
  await app.register(swagger, { openapi: { openapi, info: { title: 'Shop', version: '1' } } });
  return app;
}

test.each([
  ['3.0.3', 'openapi-3.0', {}],
  ['3.1.0', 'draft-2020-12', { contentMediaType: 'image/png' }],
])('OpenAPI %s shows an upload', async (openapi, target, mediaType) => {
  const app = await documented(openapi);
  app.setValidatorCompiler(() => () => true);
  const body = toJSONSchema(v.object({ photo: v.file().mimetypes('image/png') }), { target, style: 'plain' });
  app.post('/photos', { schema: { consumes: ['multipart/form-data'], body } }, async () => ({}));
  await app.ready();
  const { schema } = app.swagger().paths['/photos'].post.requestBody.content['multipart/form-data'];
  expect(schema.properties).toEqual({ photo: { type: 'string', format: 'binary', ...mediaType } });
});

test("a variant is shown with its discriminator, and a response is written by Fastify's serializer", async () => {
  const app = await documented('3.0.3');
  app.setValidatorCompiler(() => () => true);
  const body = v.object({ pay, at: v.date().coerce() });
  const [input, output] = ['input', 'output'].map((io) =>
    toJSONSchema(body, { target: 'openapi-3.0', style: 'plain', io }),
  );
  const order = fastifyValidator({ body });
  app.post(
    '/',
    { schema: { body: input, response: { 200: output } }, preHandler: order },
    async (request) => order.valid(request).body,
  );

  const card = { by: 'card', last4: '1234' };
  const response = await app.inject({ method: 'POST', url: '/', payload: { pay: card, at: '2030-12-31T20:00:00Z' } });
  expect(response.json()).toEqual({ pay: card, at: '2030-12-31T20:00:00.000Z' });
  const { requestBody, responses } = app.swagger().paths['/'].post;
  const [taken, given] = [requestBody, responses[200]].map((it) => it.content['application/json'].schema.properties);
  expect(taken.pay).toEqual({ ...input.properties.pay, discriminator: { propertyName: 'by' } });
  expect(given.at).toEqual({ type: 'string', format: 'date-time' });
});

test.each([
  ['draft-07', {}],
  ['openapi-3.0', { discriminator: true }],
])("Fastify's own validator takes a variant for %s with the options %j", async (target, customOptions) => {
  const app = await documented('3.0.3', { ajv: { customOptions } });
  app.post('/', { schema: { body: toJSONSchema({ pay }, { target, style: 'plain' }) } }, async ({ body }) => body);
  const post = (it) => app.inject({ method: 'POST', url: '/', payload: { pay: it } });
  expect((await post({ by: 'card', last4: '1234' })).json()).toEqual({ pay: { by: 'card', last4: '1234' } });
  expect((await post({ by: 'card' })).statusCode).toBe(400);
});
