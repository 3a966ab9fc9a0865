// The recipes of docs/json-schema.md, and a tool with the rules that JSON Schema lacks. tools.test-d.ts checks their types.
import { McpServer } from '@modelcontextprotocol/server';
import { tool } from 'ai';
import { v } from '../../../src/builder.js';
import Schema, { variant } from '../../../src/index.js';
import { withJSONSchema } from '../../../src/json-schema.js';

const booking = v.object({ guests: v.int().min(1), at: v.date().coerce().describe('When to arrive') });

const book = tool({
  description: 'Book a table',
  inputSchema: withJSONSchema(booking, { style: 'plain' }),
  execute: ({ guests, at }) => `Booked for ${guests} at ${at.toISOString()}`,
});

export function restaurant(): McpServer {
  const server = new McpServer({ name: 'restaurant', version: '1.0.0' });
  const rules = new Schema({ guests: 'required|integer|min:1', at: 'required|coerce|date' });
  const inputSchema = withJSONSchema(rules, { style: 'plain' });
  server.registerTool('book', { description: 'Book a table', inputSchema }, ({ guests, at }) => ({
    content: [{ type: 'text', text: `Booked for ${guests} at ${at.toISOString()}` }],
  }));
  return server;
}

const dinner = v
  .object({
    dishes: v.string().transform((text) => text.split(',')),
    coupon: v
      .string()
      .refine(async (code) => code === 'FREE', 'No such coupon')
      .optional(),
    pay: variant('by', { cash: {}, card: { last4: v.string().digits(4) } }),
  })
  .refine(({ dishes }) => dishes.length < 3, 'Too many dishes');

const order = withJSONSchema(dinner, { style: 'plain' });

export { book, dinner, order };
