import type { Container } from '../../rule/property.js';
import { isObject } from '../../rule/type.js';
import { limitsOf } from './limits.js';
import { bodyOf, type NodeStream, type Parsed } from './node-body.js';
import { RequestError, type LambdaResponse } from './request-error.js';
import type { CheckedParts, RequestOptions, RequestRules, ValidRequest } from './types.js';
import { queryFields } from './url-encoded.js';
import { headerMap, partsWithRules, validate, type Source } from './validate.js';

/** What the requests of Express and Fastify have in common. */
export interface ServerRequest {
  url: string;
  headers: Record<string, string | string[] | undefined>;
}

/** The rest of it, kept out of the signatures so that it does not steer the frameworks' own inference. */
interface Routed extends Parsed {
  params?: object;
  valid?: Container;
}

interface ExpressResponse {
  statusCode: number;
  setHeader(name: string, value: string): unknown;
  end(body: string): unknown;
}

interface FastifyReply {
  code(statusCode: never): unknown;
  headers(headers: Record<string, string>): unknown;
  send(body: never): unknown;
}

interface Replies {
  express: ExpressResponse;
  fastify: FastifyReply;
}

/** What is used of Node's `ServerResponse`. */
interface NodeResponse extends ExpressResponse {
  writableEnded: boolean;
  once(event: 'close', listener: () => void): unknown;
}

/** The options of `expressValidator` and `fastifyValidator`. */
export interface ValidatorOptions<Request = unknown> extends RequestOptions<Request> {
  /** With `false`, a `RequestError` goes to the framework's error handler, and is not sent. */
  respond?: boolean;
}

type Next = (error?: Error) => void;

/** What `expressValidator` and `fastifyValidator` give. */
export interface RequestValidator<Data, Framework extends keyof Replies> {
  (request: ServerRequest, reply: Replies[Framework], next: Next): void;
  /** What it left on `request.valid`, typed. Throws for a request that it has not passed. */
  valid(request: object): Data;
}

/** Node gives each byte of a URL as one character. A URL that a test has injected may have any character. */
const escaped = (url: string): string => (/[\u0100-\uffff]/.test(url) ? url : url.replace(/[\x80-\xff]/g, escape));

function signalOf(response: NodeResponse): AbortSignal {
  const controller = new AbortController();
  response.once('close', () => response.writableEnded || controller.abort());
  return controller.signal;
}

/** Adds a validator's data to that of the validators before it, which may have read other fields of the same part. */
function gather(before: Container = {}, data: object): Container {
  const parts = Object.entries(data).map(([part, fields]) => {
    const earlier = before[part];
    return [part, isObject(earlier) && isObject(fields) ? { ...earlier, ...fields } : fields];
  });
  return { ...before, ...Object.fromEntries(parts) };
}

function middleware<Data, Request extends ServerRequest, Framework extends keyof Replies>(
  rules: RequestRules,
  options: ValidatorOptions<Request>,
  rawOf: (requestOrReply: object) => unknown,
  send: (reply: Replies[Framework], answer: LambdaResponse) => void,
): RequestValidator<Data, Framework> {
  // Mistakes throw at start-up, and not at the first request.
  partsWithRules(rules);
  limitsOf(options);
  const passed = new WeakMap<object, object>();
  const handle = (given: ServerRequest, reply: Replies[Framework], next: Next): void => {
    const request = given as Request & Routed;
    const [stream, response] = [rawOf(request) as NodeStream, rawOf(reply) as NodeResponse];
    const source: Source = {
      headers: headerMap(Object.entries(request.headers)),
      signal: signalOf(response),
      params: () => request.params ?? {},
      query: () => queryFields(escaped(request.url)),
      body: (limits) => bodyOf(stream, request, limits),
    };
    const pass = (data: object): void => {
      passed.set(request, data);
      request.valid = gather(request.valid, data);
      next();
    };
    const refuse = (error: unknown): void => {
      if (!(error instanceof RequestError)) throw error;
      // Otherwise Node reads the rest of the body, however long, to get to the next request.
      if (error.statusCode === 413 && stream.httpVersionMajor === 1) response.setHeader('connection', 'close');
      if (options.respond === false) throw error;
      send(reply, error.toLambdaResponse());
    };
    validate(source, request, rules, options).then(pass, refuse).catch(next);
  };
  const valid = (request: object): Data => {
    if (!passed.has(request)) throw new TypeError('This validator has not passed the request: add it to the route');
    return passed.get(request) as Data;
  };
  return Object.assign(handle, { valid });
}

/** Middleware for Express 4 and 5, with or without a body parser. It leaves the data on `req.valid`, or answers. */
export function expressValidator<const Rules extends RequestRules, Request extends ServerRequest = ServerRequest>(
  rules: CheckedParts<Rules>,
  options: ValidatorOptions<Request> = {},
): RequestValidator<ValidRequest<Rules>, 'express'> {
  const send = (response: ExpressResponse, { statusCode, headers, body }: LambdaResponse): void => {
    response.statusCode = statusCode;
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    response.end(body);
  };
  return middleware(rules, options, (it) => it, send);
}

/** A `preHandler` hook for Fastify. It leaves the data on `request.valid`, or answers. */
export function fastifyValidator<const Rules extends RequestRules, Request extends ServerRequest = ServerRequest>(
  rules: CheckedParts<Rules>,
  options: ValidatorOptions<Request> = {},
): RequestValidator<ValidRequest<Rules>, 'fastify'> {
  const send = (reply: FastifyReply, { statusCode, headers, body }: LambdaResponse): void => {
    // Fastify types these by the route's own schema, so `FastifyReply` asks for none.
    reply.code(statusCode as never);
    reply.headers(headers);
    reply.send(body as never);
  };
  return middleware(rules, options, (it) => (it as { raw: unknown }).raw, send);
}
