import { readFileSync } from 'node:fs';
import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport } from '@modelcontextprotocol/server';
import { asSchema, generateText, stepCountIs, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { Ajv } from 'ajv';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { v } from '../../../src/builder.js';
import Schema, { lazy, optional, record, variant, when } from '../../../src/index.js';
import { withJSONSchema } from '../../../src/json-schema.js';
import { book, dinner, order, restaurant } from './tool-recipes.js';

const plain = (schema) => withJSONSchema(schema, { style: 'plain' });

const guests = { type: 'integer', minimum: 1 };
const at = { type: 'string', anyOf: [{ format: 'date' }, { format: 'date-time' }] };
const booking = { guests: 2, at: '2030-12-31T20:00:00+01:00' };
const booked = 'Booked for 2 at 2030-12-31T19:00:00.000Z';

const goodOrder = { dishes: 'soup,fish', coupon: 'FREE', pay: { by: 'card', last4: '1234' } };
const parsedOrder = { ...goodOrder, dishes: ['soup', 'fish'] };
const badOrders = [
  [{ ...goodOrder, coupon: 'x' }, 'No such coupon'],
  [{ ...goodOrder, dishes: 'a,b,c' }, 'Too many dishes'],
  [{ ...goodOrder, pay: { by: 'card' } }, 'pay.last4 is required'],
];

const verdicts = (document, inputs) =>
  inputs.map((it) => new Ajv({ strict: false, validateSchema: false }).validate(document, it));

test('these are the recipes of the docs', () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
  const squeezed = (code) => code.replace(/^import .*/gm, '').replace(/\s/g, '');
  const recipes = [...read('../../../docs/json-schema.md').matchAll(/```ts\n([^`]*Book a table[^]*?)```/g)];
  expect(recipes).toHaveLength(2);
  for (const [, code] of recipes) expect(squeezed(read('tool-recipes.ts'))).toContain(squeezed(code));
});

describe('the AI SDK', () => {
  /** Has a model call a tool. Gives the schema that the model was shown, and the answer that it got. */
  async function call(theTool, input) {
    const model = new MockLanguageModelV3({
      doGenerate: async () => ({
        content: [{ type: 'tool-call', toolCallId: '1', toolName: 'it', input: JSON.stringify(input) }].slice(
          model.doGenerateCalls.length - 1,
        ),
        finishReason: { unified: 'tool-calls' },
        usage: { inputTokens: {}, outputTokens: {} },
        warnings: [],
      }),
    });
    await generateText({ model, tools: { it: theTool }, prompt: 'Go on', stopWhen: stepCountIs(2) });
    const { tools, prompt } = model.doGenerateCalls[1];
    return { shown: tools[0].inputSchema, answer: prompt.at(-1).content[0].output };
  }

  test('shows the model the document, and runs the tool on parsed arguments', async () => {
    expect(await call(book, booking)).toEqual({
      shown: {
        $schema: 'http://json-schema.org/draft-07/schema#',
        type: 'object',
        properties: { guests, at: { ...at, description: 'When to arrive' } },
        required: ['guests', 'at'],
        additionalProperties: false,
      },
      answer: { type: 'text', value: booked },
    });
  });

  test('tells the model our message', async () => {
    const { answer } = await call(book, { ...booking, guests: 0 });
    expect(answer).toEqual({ type: 'error-text', value: expect.stringContaining('guests cannot be less than 1') });
  });

  test('takes refinements, a transform and a variant', async () => {
    const execute = vi.fn(() => 'ok');
    const ordering = tool({ inputSchema: order, execute });
    const { shown } = await call(ordering, goodOrder);
    expect(verdicts(shown, [goodOrder, ...badOrders.map(([it]) => it)])).toEqual([true, true, true, false]);
    for (const [input, message] of badOrders) expect((await call(ordering, input)).answer.value).toContain(message);
    expect(execute.mock.calls.map(([input]) => input)).toEqual([parsedOrder]);
  });

  const tree = v.object({ name: v.string(), child: optional(lazy(() => tree)) });

  // The SDK adds `additionalProperties: false` to each object in the document.
  test.each([
    ['a variant', v.rule(variant('by', { cash: { n: 'integer' } })), { by: 'cash', n: 1 }, { by: 'card' }],
    ['a condition', new Schema({ a: 'integer', b: when({ a: 1 }, 'required') }), { a: 1, b: 1 }, { a: 1 }],
    ['a record', v.object({ a: record('string', 'integer') }), { a: { b: 1 } }, { a: { b: 'x' } }],
    ['any object', v.object({ a: 'object' }), { a: { b: 1 } }, { a: 1 }],
    ['recursion', tree, { name: 'a', child: { name: 'b', child: { name: 'c' } } }, { name: 'a', child: {} }],
  ])('leaves room for the keys of %s', async (_, schema, valid, invalid) => {
    expect(verdicts(await asSchema(plain(schema)).jsonSchema, [valid, invalid])).toEqual([true, false]);
  });
});

describe('an MCP server', () => {
  async function connect(server) {
    const client = new Client({ name: 'test', version: '1.0.0' });
    const [near, far] = InMemoryTransport.createLinkedPair();
    await Promise.all([server.connect(far), client.connect(near)]);
    onTestFinished(() => client.close());
    return client;
  }

  const refusal = (message) => ({ isError: true, content: [{ type: 'text', text: expect.stringContaining(message) }] });

  test('lists the document, runs the tool on parsed arguments, and answers with our message', async () => {
    const client = await connect(restaurant());
    expect((await client.listTools()).tools[0].inputSchema).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: { guests, at },
      required: ['guests', 'at'],
    });
    const call = (input) => client.callTool({ name: 'book', arguments: input });
    expect((await call(booking)).content).toEqual([{ type: 'text', text: booked }]);
    expect(await call({ ...booking, guests: 0 })).toMatchObject(refusal('guests cannot be less than 1'));
  });

  test.each([
    ['a builder', order],
    ['a Schema', plain(new Schema(dinner.rules).refine(({ dishes }) => dishes.length < 3, 'Too many dishes'))],
  ])('takes refinements, a transform and a variant in %s', async (_, inputSchema) => {
    const server = restaurant();
    const handle = vi.fn(() => ({ content: [] }));
    server.registerTool('order', { inputSchema }, handle);
    const client = await connect(server);
    const [, listed] = (await client.listTools()).tools;
    expect(verdicts(listed.inputSchema, [goodOrder, ...badOrders.map(([it]) => it)])).toEqual([
      true,
      true,
      true,
      false,
    ]);
    const call = (input) => client.callTool({ name: 'order', arguments: input });
    await call(goodOrder);
    for (const [input, message] of badOrders) expect(await call(input)).toMatchObject(refusal(message));
    expect(handle.mock.calls.map(([input]) => input)).toEqual([parsedOrder]);
  });

  test('takes a variant as the arguments, and a date in the result', async () => {
    const server = restaurant();
    const inputSchema = plain(v.rule(variant('by', { cash: {} })));
    const structuredContent = { at: '2030-12-31T19:00:00.000Z' };
    const outputSchema = plain(v.object({ at: v.date().coerce() }));
    server.registerTool('pay', { inputSchema, outputSchema }, () => ({ content: [], structuredContent }));
    const client = await connect(server);
    const [, listed] = (await client.listTools()).tools;
    expect(listed.outputSchema.properties).toEqual({ at: { type: 'string', format: 'date-time' } });
    expect(await client.callTool({ name: 'pay', arguments: { by: 'cash' } })).toMatchObject({ structuredContent });
  });
});
