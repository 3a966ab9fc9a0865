import swagger from '@fastify/swagger';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { v } from '../../../src/builder.js';
import { fastifyValidator } from '../../../src/http.js';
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
