// What is given to an adapter by mistake often has no keys, and must not be read as "no rules" or "no input".
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { v } from '../src/builder.js';
import { formatResponse, parseLambdaEvent, parseRequest } from '../src/http.js';
import Schema from '../src/index.js';
import { fromJSONSchema } from '../src/json-schema.js';
import { fromLaravel } from '../src/laravel.js';
import { parseArgs, parseEnv } from '../src/node.js';

const rules = { a: 'integer' } as const;
const loading = Promise.resolve(rules) as never;
const request = new Request('https://example.com/?a=x');

test.each([
  ['parseRequest', () => parseRequest(request, loading)],
  ['a part of a request', () => parseRequest(request, { query: loading })],
  ['formatResponse', () => formatResponse(loading, {})],
  ['parseEnv', () => parseEnv(loading, {})],
  ['parseArgs', () => parseArgs(loading, [])],
  ['fromLaravel', () => fromLaravel(loading)],
])('%s refuses a promise of rules', async (_, run) => {
  await expect(async () => run()).rejects.toThrow('The rules are a promise: await them');
});

test.each([new Map(Object.entries(rules)), new Response('{}')])('fromLaravel refuses %s', (given) => {
  expect(() => fromLaravel(given as never)).toThrow('takes rules by field name');
});

test.each([Promise.resolve({ A: 'x' }), new Map([['A', 'x']]), 'A=x'])('%s is no environment', (env) => {
  expect(() => parseEnv(rules, env as never)).toThrow('must be an object of variables');
  expect(() => parseArgs(rules, [], { env: env as never })).toThrow('must be an object of variables');
});

test.each([request, '{"rawQueryString":"a=x"}', Promise.resolve({})])('%s is no Lambda event', async (event) => {
  await expect(parseLambdaEvent(event as never, { query: rules })).rejects.toThrow("takes a handler's event");
});

test("a library's schema is no JSON Schema, but what it exports is", () => {
  const ofZod = z.object({ a: z.number() });
  for (const schema of [new Schema(rules), v.object(rules), ofZod]) {
    for (const document of [schema, { properties: { inner: schema } }])
      expect(() => fromJSONSchema(document, { ignore: 'unknown' })).toThrow('no JSON Schema');
  }
  expect(fromJSONSchema(z.toJSONSchema(ofZod)).isValid({ a: 1 })).toBe(true);
});

test('rules with a validator for a field named then are no promise', () => {
  expect(parseEnv({ then: () => true } as never, { THEN: 'x' })).toEqual({ then: 'x' });
});

test.each([new Map([['query', rules]]), request])('%s holds no parts of a request', async (given) => {
  await expect(parseRequest(request, given as never)).rejects.toThrow('Give the rules as { body,');
});

test.each([
  ['a part that is undefined', () => parseRequest(request, { body: undefined }), 'body are undefined'],
  ['rules with no part', () => parseRequest(request, {}), 'none of params'],
])('%s is warned of once, and not in production', async (_, run, text) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  vi.stubEnv('NODE_ENV', 'production');
  await run();
  vi.unstubAllEnvs();
  expect(warn).not.toHaveBeenCalled();
  await run();
  await run();
  expect(warn.mock.calls).toEqual([[expect.stringContaining(text)]]);
});

test.each([
  ['a message in the place of a field', () => v.string().requiredWithAll('a', 'Need b'), 'read "Need b" as the name'],
  ['a size after the items', () => v.array(v.string(), 2 as never), 'v.array takes no size'],
  ['a size after the items of a set', () => v.set(v.string(), 2 as never), 'v.set takes no size'],
])('%s is a SchemaError', (_, run, text) => {
  expect(run).toThrow(text);
});

test('what only looks like such a mistake is not warned of', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  v.string().requiredWithAll('First name', 'Last name').requiredWith(['a', 'Last name']).requiredWithout('a', 'b');
  [v.string(), v.number()].map(v.array);
  await parseRequest(request, { query: { a: 'string' } });
  expect(warn).not.toHaveBeenCalled();
});
