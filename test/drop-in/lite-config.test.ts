import { afterEach, expect, it, vi } from 'vitest';
import Schema, { resetValidationConfig, setValidationConfig } from '../../src/index.js';
import Lite, { SchemaError } from '../../src/lite.js';
import { messagesOf, sleep, thrownBy } from '../support/outcomes.js';

afterEach(() => {
  resetValidationConfig();
  vi.restoreAllMocks();
});

it.each([
  [{ literal: true }, { type: 'email', max: 5 }, 'ada@example.com', ['a cannot be longer than 5 characters']],
  [{ typeValidators: { email: () => false } }, { type: 'email' }, 'a@b.co', ['a is not a valid email']],
  [{ singleLabelHosts: true }, { type: 'url' }, 'http://registry:5000', []],
  [{ coerce: true }, { type: 'number' }, '1', []],
  [{ unknown: 'reject' }, { type: 'object', fields: {} }, { b: 1 }, ['a.b is not allowed']],
  [{ maxDepth: 1 }, { type: 'object', fields: {} }, {}, ['a is nested too deeply']],
  [{ timeout: 1 }, { validator: () => sleep(50) }, 1, ['a took too long to check']],
])('lite follows %o, also in a schema that was made before, until it is reset', async (config, rule, a, messages) => {
  const schema = new Lite({ a: rule });
  const before = await messagesOf(schema, { a });
  expect(before).not.toEqual(messages);
  setValidationConfig(config);
  setValidationConfig({ messages: {} });
  expect(await messagesOf(schema, { a })).toEqual(messages);
  expect(await messagesOf(new Schema({ a: rule }), { a })).toEqual(messages);
  resetValidationConfig();
  expect(await messagesOf(schema, { a })).toEqual(before);
});

it('still calls back at once, with the values or the errors', async () => {
  setValidationConfig({ literal: true });
  const callback = vi.fn();
  const schema = new Lite({ a: { transform: Number, min: 2 } });
  const passing = schema.validate({ a: '2' }, callback);
  schema.validate({ a: '1' }, callback);
  const error = { message: 'a cannot be less than 2', fieldValue: 1, field: 'a' };
  expect(callback.mock.calls).toEqual([
    [null, { a: 2 }],
    [[error], { a: [error] }],
  ]);
  expect(await passing).toEqual({ a: 2 });
});

it("keeps the schema's messages, its edited rules, the call's options and its class's warning", async () => {
  setValidationConfig({ literal: true, messages: { string: { min: 'configured' } } });
  const warning = vi.spyOn(Lite, 'warning').mockImplementation(() => {});
  const schema = new Lite({ a: { required: true }, b: {}, c: { required: true } });
  schema.messages({ required: 'own' });
  schema.rules.b[0].min = 2;
  expect(await messagesOf(schema, { b: 'b' }, { keys: ['a', 'b'] })).toEqual(['own', 'configured']);
  expect(warning).toHaveBeenCalledTimes(2);
});

it('still throws what a form takes for a failure', () => {
  setValidationConfig({ literal: true });
  const error = thrownBy(() => new Lite({ a: { type: 'emial' } }).validate({}));
  expect(error).toBeInstanceOf(SchemaError);
  expect(error.fields.a).toHaveLength(1);
});
