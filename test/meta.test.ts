import { expect, test } from 'vitest';
import { reactive } from 'vue';
import { v } from '../src/builder.js';
import { compile } from '../src/compile.js';
import { parseForm } from '../src/forms.js';
import { parseLambdaEvent, parseRequest } from '../src/http.js';
import Schema, { defineRule } from '../src/index.js';
import { parseArgs, parseEnv } from '../src/node.js';
import { useValidation } from '../src/vue.js';

const isMine = (_value, { meta }) => meta?.id === 7;
defineRule('mine', { test: (value, _args, context) => isMine(value, context) });

const schemas = {
  defineRule: new Schema({ a: 'mine' }),
  'a refinement': new Schema({ a: v.string().refine(isMine) }).refine(isMine),
  'an extended schema': new Schema({ a: 'string', b: 'same:a|mine|default:x' }).extend(new Schema({ a: 'mine' })),
  'a validator': new Schema({ a: (_rule, value, _callback, _source, options) => isMine(value, options) }),
};

const input = { a: 'x' };
const succeeds = async (call) => (await (async () => call())().catch(() => ({ success: false }))).success !== false;
const calls = {
  safeParse: (schema, meta) => schema.safeParse(input, { meta }),
  parseAsync: (schema, meta) => schema.parseAsync(input, { meta }),
  isValid: (schema, meta) => ({ success: compile(schema).isValid(input, { meta }) }),
  validate: (schema, meta) => schema.validate(input, { meta }),
  parseForm: (schema, meta) => parseForm(schema, input, { meta }),
  useValidation: (schema, meta) => useValidation(reactive({ ...input }), schema, { meta }).validate(),
  parseRequest: (query, meta) => parseRequest(new Request('http://localhost/?a=x'), { query }, { meta }),
  parseLambdaEvent: (query, meta) =>
    parseLambdaEvent({ rawQueryString: 'a=x', meta }, { query }, { meta: (event) => event.meta }),
  parseEnv: (schema, meta) => parseEnv(schema, input, { meta }),
  parseArgs: (schema, meta) => parseArgs(schema, ['-a', 'x'], { meta }),
};

test.each(
  Object.entries(calls).flatMap((call) =>
    Object.entries(schemas).map((schema) => [call[0], schema[0], call[1], schema[1]]),
  ),
)("%s's meta reaches %s", async (_name, _where, call, schema) => {
  const verdicts = await Promise.all(
    [{ id: 7 }, { id: 8 }, undefined].map((meta) => succeeds(() => call(schema, meta))),
  );
  expect(verdicts).toEqual([true, false, false]);
});
