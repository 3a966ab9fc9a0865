import type { APIGatewayProxyHandler, APIGatewayProxyHandlerV2 } from 'aws-lambda';
import express, { type Request, type RequestHandler } from 'express';
import Fastify, { type FastifyRequest } from 'fastify';
import { Hono } from 'hono';
import { expectTypeOf, test } from 'vitest';
import { compile } from '../../../src/compile.js';
import {
  expressValidator,
  fastifyValidator,
  formatResponse,
  parseLambdaEvent,
  parseRequest,
  RequestError,
  type ValidRequest,
} from '../../../src/http.js';
import Schema, { optional } from '../../../src/index.js';
import { httpEvent, restEvent } from '../../http/lambda-events.js';

const dated = new Schema({ at: 'required|date' });
const rules = { body: dated, query: compile(dated), params: { id: 'required|integer' } } as const;
type Valid = { body: { at: Date | string }; query: { at: Date }; params: { id: number } };

test('Hono', () => {
  new Hono()
    .post('/:id', async (c) => {
      expectTypeOf(await parseRequest(c.req.raw, rules, { params: c.req.param() })).toEqualTypeOf<Valid>();
      const { query } = await parseRequest(c.req.raw, { query: { page: 'integer|default:1' } });
      expectTypeOf(query).toEqualTypeOf<{ page: number }>();
      // @ts-expect-error: a rule is misspelt
      await parseRequest(c.req.raw, { query: { page: 'integr' } });
      return c.json(query);
    })
    .onError((error, c) => (error instanceof RequestError ? error.toResponse() : c.text('', 500)));
});

test('Express', () => {
  expectTypeOf<ValidRequest<typeof rules>>().toEqualTypeOf<Valid>();
  expectTypeOf(expressValidator(rules)).toExtend<RequestHandler>();
  const check = expressValidator(rules);
  express().post('/:id', check, (req) => void expectTypeOf(check.valid(req)).toEqualTypeOf<Valid>());
  const messages = (req: Request) => (req.acceptsLanguages('fr') ? {} : undefined);
  express()
    .use(expressValidator(rules, { messages }))
    .post('/:id', expressValidator(rules), (req, res) => {
      expectTypeOf(req.params.id).toEqualTypeOf<string>();
      res.json(req.body.name);
    });
});

test('Fastify', () => {
  const messages = (request: FastifyRequest) => (request.hostname ? {} : undefined);
  Fastify()
    .addHook('preHandler', fastifyValidator(rules, { messages }))
    .post('/', { preHandler: fastifyValidator(rules) }, async (request) => request.id)
    .post<{ Reply: { 200: string } }>('/', { preValidation: [fastifyValidator(rules)] }, async () => '');
  const check = fastifyValidator(rules);
  Fastify().post('/', { preHandler: check }, (req) => void expectTypeOf(check.valid(req)).toEqualTypeOf<Valid>());
  Fastify({ http2: true }).post('/', { preHandler: fastifyValidator(rules) }, async () => '');
});

test('Lambda', async () => {
  expectTypeOf(await parseLambdaEvent(restEvent, rules)).toEqualTypeOf<Valid>();
  await parseLambdaEvent(httpEvent, rules, { messages: (event) => (event.routeKey ? {} : undefined) });
  const handler = async () => new RequestError(400, '').toLambdaResponse();
  expectTypeOf(handler).toExtend<APIGatewayProxyHandler>();
  expectTypeOf(handler).toExtend<APIGatewayProxyHandlerV2>();
});

test('formatResponse', () => {
  const schema = new Schema({ id: 'integer', at: 'date', role: 'in:a,b', pets: 'array', 'pets.*.on': 'boolean' });
  expectTypeOf(formatResponse({ id: 'required|integer', at: 'required|date', role: 'in:a,b' }, {})).toEqualTypeOf<{
    id: number;
    at: string;
    role?: string;
  }>();
  expectTypeOf(formatResponse(schema, {}, { missing: 'fill' })).toEqualTypeOf<{
    id: number;
    at: string | null;
    role: string | null;
    pets: { on: boolean }[];
  }>();
  expectTypeOf(formatResponse({ id: optional('integer') }, {}).id).toEqualTypeOf<number | undefined>();
});
