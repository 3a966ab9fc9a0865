// Rules from one adapter, run through another.
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { z } from 'zod';
import { fromBeanValidation } from '../src/bean-validation.js';
import { v } from '../src/builder.js';
import { compile } from '../src/compile.js';
import { toNaiveRules } from '../src/forms.js';
import { expressValidator, formatResponse, parseRequest } from '../src/http.js';
import Schema, { anyOf, variant } from '../src/index.js';
import { fromJSONSchema, toJSONSchema } from '../src/json-schema.js';
import { parseArgs, parseEnv } from '../src/node.js';
import { useValidation } from '../src/vue.js';

const integer = { type: 'integer' };
const withId = { type: 'object', required: ['id'], properties: { id: integer } };
const withName = { type: 'object', required: ['name'], properties: { name: { type: 'string' } } };

const document = {
  required: ['port'],
  properties: { port: integer, ids: { anyOf: [{ type: 'array', items: integer }, { type: 'null' }] } },
};
const bean = fromBeanValidation([{ field: 'port', fieldType: 'Integer', constraints: [{ type: 'NotNull' }] }], {
  ids: 'array',
  'ids.*': 'integer',
});

describe.each([
  ['a builder', v.object({ port: v.integer(), ids: v.array(v.integer()).optional() })],
  ['an open document', fromJSONSchema(document)],
  ['a closed document', fromJSONSchema({ ...document, additionalProperties: false })],
  ['a compiled document', compile(fromJSONSchema({ ...document, additionalProperties: false }))],
  ['a bean', new Schema(bean)],
])('%s', (_, schema: Schema) => {
  const data = { port: 80, ids: [1, 2] };

  test('reads settings, and leaves other variables out', () => {
    expect(parseEnv(schema, { port: '80', ids: '1,2', TOKEN: 'secret' })).toEqual(data);
    expect(parseArgs(schema, ['--port=80', '--ids=1', '--ids=2'])).toEqual(data);
  });

  test('reads a query, and headers among those of a proxy', async () => {
    const request = new Request('https://example.com/?port=80&ids=1', {
      headers: { port: '80', ids: '1,2', via: 'x' },
    });
    const { query, headers } = await parseRequest(request, { query: schema, headers: schema });
    expect(query).toEqual({ port: 80, ids: [1] });
    expect(headers).toMatchObject(data);
  });

  test('shapes a response', () => {
    const row = { ids: ['1'], hash: 'secret' };
    expect(formatResponse(schema, { ...row, port: '80' })).toEqual({ port: 80, ids: [1] });
    expect(formatResponse(schema, row, { missing: 'fill' })).toEqual({ port: 0, ids: [1] });
    expect(() => formatResponse(schema, row)).toThrow('port is required');
  });

  test('drives a form', async () => {
    const model = reactive({ port: '' });
    const { port, ids } = toNaiveRules(schema, model);
    expect([port[0].required, ids[0].required]).toEqual([true, false]);
    expect((await useValidation(model, schema).validate()).errors).toMatchObject([{ field: 'port' }]);
  });
});

test.each([
  ['oneOf', { oneOf: [withName, withId] }],
  ['a closed object', { ...withId, additionalProperties: false }],
  ['patternProperties', { type: 'object', patternProperties: { '^i': integer } }],
  ['propertyNames', { ...withId, propertyNames: { maxLength: 9 } }],
  ['if', { type: 'object', if: { required: ['id'] }, then: withId, else: withName }],
])('a response under %s has only the keys with rules', (_, document) => {
  const row = { id: 1, hash: 'secret' };
  expect(formatResponse(fromJSONSchema(document), row)).toEqual({ id: 1 });
  expect(formatResponse(fromJSONSchema({ properties: { row: document } }), { row })).toEqual({ row: { id: 1 } });
  const map = fromJSONSchema({ additionalProperties: document });
  expect(formatResponse(map, { a: row, b: row })).toEqual({ a: { id: 1 }, b: { id: 1 } });
});

test("a response gets a builder's transform", () => {
  const card = v.object({ number: v.string().transform((text) => text.slice(-4)) });
  expect(formatResponse(card, { number: '4242424242421234' })).toEqual({ number: '1234' });
  expect(() => formatResponse(card, {})).toThrow('number is required');
});

test("a form checks a field that only a document's union names", async () => {
  const rules = toNaiveRules(fromJSONSchema({ anyOf: [withId] }), { id: 'x' });
  await expect(rules.id[0].validator()).rejects.toMatchObject([{ message: 'id must be a whole number' }]);
});

test('an imported constraint marks a row that the model does not have yet', () => {
  const rules = fromBeanValidation([{ field: 'name', fieldType: 'String', constraints: [{ type: 'NotNull' }] }]);
  expect(toNaiveRules({ 'rows.*': new Schema(rules) }, { rows: [] })['rows.0.name'][0].required).toBe(true);
});

test('an integer that JSON.parse would round is refused in a union too', async () => {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"id":9007199254740993}' };
  const send = (id) => parseRequest(new Request('https://example.com', init), { body: { id } });
  await expect(send(anyOf('uuid', 'integer'))).rejects.toMatchObject({ statusCode: 400 });
  await expect(send(anyOf('integer', 'number'))).resolves.toBeDefined();
});

test.each([
  ['Zod', z.object({ a: z.string() })],
  ['a combinator', variant('kind', { a: { b: 'required' } })],
  ['a builder', v.object({ a: v.string() }).optional()],
])('%s is refused as the rules of a whole object', (_, given) => {
  const rules = given as never;
  for (const use of [() => parseEnv(rules, {}), () => toNaiveRules(rules, {})]) {
    expect(use).toThrow('is the rule of one field');
  }
  expect(() => expressValidator({ query: rules })).toThrow(/is the rule of one field|Only a body may be any builder/);
});

test.each([
  ['Zod', z.object({ a: z.string() })],
  ['a combinator', variant('kind', { a: { b: 'required' } })],
])('%s is refused where only a builder may stand for the whole', (_, given) => {
  const rules = given as never;
  for (const use of [
    () => expressValidator({ body: rules }),
    () => expressValidator({ query: rules }),
    () => formatResponse(rules, {}),
    () => toJSONSchema(rules),
  ]) {
    expect(use).toThrow('is the rule of one field');
  }
});
