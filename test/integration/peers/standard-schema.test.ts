import { type } from 'arktype';
import * as valibot from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import Schema, { zodRule } from '../../../src/index.js';
import { fromJSONSchema } from '../../../src/json-schema.js';
import { expectOutcome } from '../../support/expect-outcome.js';
import { messagesOf } from '../../support/outcomes.js';

describe('a Standard Schema as a rule', () => {
  describe.each([
    ['Zod', z.object({ tags: z.array(z.string().trim()) })],
    ['Valibot', valibot.object({ tags: valibot.array(valibot.pipe(valibot.string(), valibot.trim())) })],
    ['ArkType', type({ tags: 'string.trim[]' })],
  ])('%s', (_name, rule) => {
    it('gives its output', () => expectOutcome(rule, { tags: [' a '] }, { v: { tags: ['a'] } }));
    it('has its paths joined to ours', () => {
      const { errors } = new Schema({ 'rows.*': rule }).safeParse({ rows: [{ tags: ['a', 1] }] });
      expect(errors.map(({ path }) => path)).toEqual([['rows', 0, 'tags', 1]]);
    });
    it('judges an absent value', () => expectOutcome(rule, undefined, ['v:schema']));
  });

  it.each([
    [
      'Zod',
      z
        .string()
        .refine(async (it) => it === 'ok', 'no')
        .transform((it) => it.length),
    ],
    [
      'Valibot',
      valibot.pipeAsync(
        valibot.string(),
        valibot.checkAsync(async (it) => it === 'ok', 'no'),
        valibot.transform((it) => it.length),
      ),
    ],
  ])('%s may be asynchronous', async (_name, v) => {
    expect(await new Schema({ v }).parseAsync({ v: 'ok' })).toEqual({ v: 2 });
    expect(await new Schema({ v }).validate({ v: 'ok' })).toEqual({ v: 2 });
    expect(await messagesOf(new Schema({ v }), { v: 'bad' })).toEqual(['no']);
  });

  it('zodRule words the messages', async () => {
    const pair = z.object({ a: z.string() });
    const schema = new Schema({
      v: zodRule(pair, 'fixed'),
      w: zodRule(pair, (issue, path) => `${issue.code} at ${path}`),
    });
    expect(await messagesOf(schema, { v: {}, w: {} })).toEqual(['fixed', 'invalid_type at w,a']);
  });
});

it("Valibot's schema is no JSON Schema", () => {
  const schema = valibot.object({});
  for (const document of [schema, { properties: { inner: schema } }])
    expect(() => fromJSONSchema(document, { ignore: 'unknown' })).toThrow('no JSON Schema');
});
