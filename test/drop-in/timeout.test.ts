import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { toNaiveRules } from '../../src/forms.js';
import { parseRequest } from '../../src/http.js';
import Schema, { resetValidationConfig, SchemaError, setValidationConfig } from '../../src/index.js';
import { useValidation } from '../../src/vue.js';
import { messagesOf } from '../support/outcomes.js';

const never = () => new Promise(() => {});
const rules = { a: never };
const firstMessage = (result) => (result.errors ?? result.issues)[0].message;

/** The milliseconds that pass before a call answers, and its answer. */
async function timed(call) {
  const start = Date.now();
  const answer = call().then((message) => [Date.now() - start, message]);
  await vi.runAllTimersAsync();
  return answer;
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  resetValidationConfig();
  vi.useRealTimers();
});

describe.each([
  ['the constructor', () => new Schema(rules, { timeout: 50 })],
  ['the configuration', () => (setValidationConfig({ timeout: 50 }), new Schema(rules))],
  ['a schema that it is derived from', () => v.object({}, { timeout: 50 }).extend(rules)],
])('a timeout from %s', (_, make) => {
  it.each(
    Object.entries({
      validate: (schema) => schema.validate({}).catch(firstMessage),
      safeParseAsync: (schema) => schema.safeParseAsync({}).then(firstMessage),
      parseAsync: (schema) => schema.parseAsync({}).catch(firstMessage),
      'a call with other limits': (schema) => schema.safeParseAsync({}, { concurrency: 1 }).then(firstMessage),
      'Standard Schema': (schema) => schema['~standard'].validate({}).then(firstMessage),
      compile: (schema) => compile(schema).safeParseAsync({}).then(firstMessage),
      'a form adapter': (schema) =>
        toNaiveRules(schema, {})
          .a[0].validator()
          .catch((errors) => firstMessage({ errors })),
      useValidation: (schema) => useValidation({}, schema).validate().then(firstMessage),
      'a request': (schema) =>
        parseRequest(new Request('http://localhost/'), { query: schema }).catch(({ message }) => message),
    }),
  )('bounds %s', async (_, call) => {
    expect(await timed(() => call(make()))).toEqual([50, 'a took too long to check']);
  });

  it("yields to the call's own", async () => {
    expect((await timed(() => messagesOf(make(), {}, { timeout: 80 })))[0]).toBe(80);
    make().validate({}, { timeout: Infinity });
    expect(vi.getTimerCount()).toBe(0);
  });

  it('leaves no timer behind a synchronous call that meets a pending rule', () => {
    expect(() => make().safeParse({})).toThrow(SchemaError);
    expect(vi.getTimerCount()).toBe(0);
  });
});

it.each([
  [{ config: 10 }, 10],
  [{ config: 10, outer: 20 }, 20],
  [{ inner: 30 }, 30],
  [{ outer: 20, inner: 30 }, 30],
  [{ outer: 20, inner: 30, call: 40 }, 40],
])('a nested schema under %o waits %d ms', async ({ config, outer, inner, call }, waited) => {
  setValidationConfig({ timeout: config });
  const schema = new Schema({ b: new Schema(rules, { timeout: inner }) }, { timeout: outer });
  expect(await timed(() => messagesOf(schema, { b: {} }, { timeout: call }))).toEqual([
    waited,
    ['b.a took too long to check'],
  ]);
});

it('leaves no timer behind a validator that answers in time', async () => {
  await new Schema({ a: async () => {} }, { timeout: 50 }).validate({});
  expect(vi.getTimerCount()).toBe(0);
});
