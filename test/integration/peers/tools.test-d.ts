import { tool, type InferToolInput } from 'ai';
import { expectTypeOf, test } from 'vitest';
import { v } from '../../../src/builder.js';
import Schema from '../../../src/index.js';
import { withJSONSchema } from '../../../src/json-schema.js';
import { order, restaurant, type book } from './tool-recipes.js';

type Order = { dishes: string[]; coupon?: string; pay: { by: 'cash' } | { by: 'card'; last4: string } };

test('the AI SDK gives a handler the parsed type', () => {
  expectTypeOf<InferToolInput<typeof book>>().toEqualTypeOf<{ guests: number; at: Date }>();
  tool({ inputSchema: order, execute: (input) => expectTypeOf(input).toEqualTypeOf<Order>() });
  tool({
    inputSchema: withJSONSchema(new Schema({ at: 'required|coerce|date' })),
    execute: (input) => expectTypeOf(input).toEqualTypeOf<{ at: Date }>(),
  });
});

test('an MCP server gives a handler the parsed type', () => {
  const server = restaurant();
  server.registerTool('order', { inputSchema: order }, (input) => {
    expectTypeOf(input).toEqualTypeOf<Order>();
    return { content: [] };
  });
  server.registerTool(
    'count',
    { inputSchema: withJSONSchema(v.object({ n: v.int() }).transform(({ n }) => [n])) },
    (input) => {
      expectTypeOf(input).toEqualTypeOf<number[]>();
      return { content: [] };
    },
  );
  // @ts-expect-error: a Schema needs withJSONSchema
  server.registerTool('bare', { inputSchema: new Schema({ n: 'integer' }) }, () => ({ content: [] }));
});
