import { getEventListeners } from 'node:events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import Schema, { resetValidationConfig, SchemaError, setValidationConfig } from '../../src/index.js';
import { codesOf, messagesOf, sleep } from '../support/outcomes.js';

const check = (rule, v, options) => messagesOf(new Schema({ v: rule }, options), { v });

afterEach(() => {
  resetValidationConfig();
  vi.useRealTimers();
});

describe('literal', () => {
  const no = () => false;
  it.each([
    [{ required: true, trigger: 'blur' }, 7, ['v is not a string'], []],
    [{ min: 1 }, 7, ['v is not a string'], []],
    [{ type: 'email', max: 5 }, 'ab@cd.co', [], ['v cannot be longer than 5 characters']],
    [{ type: 'url', pattern: /^https/ }, 'http://a.co', [], ['v value http://a.co does not match pattern /^https/']],
    [{ type: 'string', enum: ['a'] }, 'b', [], ['v must be one of a']],
    [{ enum: ['a'] }, 'b', [], ['v must be one of a']],
    [{ pattern: /a/, min: 2 }, 'a', [], ['v must be at least 2 characters']],
    [
      { type: 'email', whitespace: true },
      ' ',
      ['v is not a valid email'],
      ['v is not a valid email', 'v cannot be empty'],
    ],
    [{ required: true, validator: no }, undefined, ['v fails'], ['v is required']],
    [{ required: true, validator: no }, 1, ['v fails'], ['v fails']],
    [{ type: 'number', validator: () => true }, 'a', [], ['v is not a number']],
    [{ validator: no, asyncValidator: async () => {} }, 'a', [], ['v fails']],
    [{ fields: { a: { required: true } } }, {}, ['v is not a string'], ['v.a is required']],
    [{ type: 'float' }, 3, ['v is not a float'], []],
    [{ type: 'integer' }, '', ['v is not an integer'], []],
    [{ type: 'float' }, '', ['v is not a float'], []],
    [{ type: 'enum', enum: ['a'] }, '', ['v must be one of a'], []],
    [{ type: 'integer', required: true }, '', ['v is not an integer'], ['v is required']],
    [{ transform: Number, min: 5 }, '3', ['v cannot be less than 5'], ['v cannot be less than 5']],
  ])('%o on %o', async (rule, value, byDefault, literally) => {
    expect(await check(rule, value)).toEqual(byDefault);
    expect(await check(rule, value, { literal: true })).toEqual(literally);
    setValidationConfig({ literal: true });
    expect(await check(rule, value)).toEqual(literally);
    expect(await check(rule, value, { literal: false })).toEqual(byDefault);
  });

  it('enforces constraints beside a registered type', async () => {
    Schema.register('even', (_rule, value) => value % 2 === 0);
    expect(await check({ type: 'even', min: 4 }, 2, { literal: true })).toEqual(['v cannot be less than 4']);
    expect(await check({ type: 'even', min: 4 }, 5, { literal: true })).toEqual(['v fails']);
  });
});

describe('typeValidators', () => {
  it('replace a test and keep its message, instance over global', async () => {
    const schema = new Schema({ v: { type: 'email' } });
    setValidationConfig({ typeValidators: { email: (value) => value === 'global' } });
    expect(await messagesOf(schema, { v: 'global' })).toEqual([]);
    const typeValidators = { email: (rule, value) => value === rule.wanted };
    expect(await check({ type: 'email', wanted: 'own' }, 'own', { typeValidators })).toEqual([]);
    expect(await check({ type: 'email', wanted: 'own' }, 'global', { typeValidators })).toEqual([
      'v is not a valid email',
    ]);
    resetValidationConfig();
    expect(await messagesOf(schema, { v: 'global' })).toEqual(['v is not a valid email']);
  });

  it('add types, across calls of setValidationConfig', async () => {
    setValidationConfig({ typeValidators: { zip: (value) => /^\d{5}$/.test(value) } });
    setValidationConfig({ typeValidators: { pin: () => false }, messages: { types: { pin: 'bad pin' } } });
    expect(await check({ type: 'zip' }, '123')).toEqual(['v is not a valid zip']);
    expect(await check({ type: 'zip' }, '')).toEqual([]);
    expect(await check({ type: 'zip', required: true }, '')).toEqual(['v is required']);
    expect(await check({ type: 'pin' }, '1')).toEqual(['bad pin']);
  });

  it('work in rule strings', async () => {
    expect(await check('required|zip', '1', { typeValidators: { zip: () => false } })).toEqual([
      'v is not a valid zip',
    ]);
  });

  it('do not take a promise for a pass', async () => {
    const schema = new Schema({ v: { type: 'zip' } }, { typeValidators: { zip: async () => false } });
    expect(await messagesOf(schema, { v: 1 }, { suppressValidatorError: true })).toEqual([
      'The test of type "zip" must not be asynchronous',
    ]);
  });
});

it('singleLabelHosts accepts a host with no dot', async () => {
  expect(await check({ type: 'url' }, 'http://registry:5000')).toEqual(['v is not a valid url']);
  expect(await check({ type: 'url' }, 'http://registry:5000', { singleLabelHosts: true })).toEqual([]);
});

it('global messages reach a schema that has already been used', async () => {
  const schema = new Schema({ a: { required: true }, b: { min: 2 } });
  schema.messages({ string: { min: 'own' } });
  expect(await messagesOf(schema, { b: 'x' })).toEqual(['a is required', 'own']);
  setValidationConfig({ messages: { required: 'global', string: { min: 'global' } } });
  expect(await messagesOf(schema, { b: 'x' })).toEqual(['global', 'own']);
});

it.each([{ unknown: 'allow' }, { maxErrors: 0 }, { maxDepth: NaN }, { timeout: -1 }])(
  'refuses the option %o',
  (options) => {
    expect(() => new Schema({}, options)).toThrow(SchemaError);
    expect(() => setValidationConfig(options)).toThrow(SchemaError);
  },
);

describe('timeout', () => {
  it('fails what is still pending, and keeps the other answers', async () => {
    const schema = new Schema({
      slow: { validator() {}, message: 'mine' },
      quick: { asyncValidator: () => Promise.reject('no') },
    });
    expect(await messagesOf(schema, {}, { timeout: 5 })).toEqual(['slow took too long to check', 'no']);
    expect(codesOf(await schema.safeParseAsync({}, { timeout: 5 }))).toEqual(['slow:timeout', 'quick:custom']);
  });

  it('ignores a late answer', async () => {
    let answer;
    const callback = vi.fn();
    const schema = new Schema({ v: (_rule, _value, done) => void (answer = done) });
    await schema.validate({}, { timeout: 0 }, callback).catch(() => {});
    answer();
    expect(callback.mock.calls).toEqual([[[expect.objectContaining({ field: 'v' })], expect.anything()]]);
  });

  it('leaves no timer behind', async () => {
    vi.useFakeTimers();
    await new Schema({ v: async () => {} }).validate({}, { timeout: 60_000 });
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('concurrency', () => {
  const rows = (defaultField) => new Schema({ v: { type: 'array', defaultField } });

  it.each([1, 3])('keeps at most %d validators pending, and runs them all', async (concurrency) => {
    let [pending, most] = [0, 0];
    const schema = rows(async (_rule, value) => {
      most = Math.max(most, ++pending);
      await sleep();
      pending--;
      if (value % 5 === 0) throw `bad ${value}`;
    });
    const v = Array.from({ length: 11 }, (_, index) => index);
    expect(await messagesOf(schema, { v }, { concurrency })).toEqual(['bad 0', 'bad 5', 'bad 10']);
    expect(codesOf(await schema.safeParseAsync({ v }, { concurrency }))).toEqual([
      'v.0:custom',
      'v.5:custom',
      'v.10:custom',
    ]);
    expect(most).toBe(concurrency);
  });

  it('drains 100,000 queued validators that answer at once', async () => {
    const schema = rows((_rule, value) => (value ? true : sleep()));
    expect(
      await messagesOf(schema, { v: Array.from({ length: 100_000 }, (_, index) => index) }, { concurrency: 1 }),
    ).toEqual([]);
  });

  it.each([{ concurrency: 0 }, { timeout: -1 }, { timeout: NaN }])('refuses %o', (options) => {
    expect(() => rows({}).validate({}, options)).toThrow(SchemaError);
  });
});

describe('signal', () => {
  it('rejects with errors and fields, starts nothing more, and lets go of its timers', async () => {
    vi.useFakeTimers();
    const [controller, later, callback] = [new AbortController(), vi.fn(), vi.fn()];
    const options = { signal: controller.signal, first: true, timeout: 60_000 };
    const promise = new Schema({ a: async () => {}, b: later }).validate({}, options, callback);
    controller.abort();
    const error = await promise.catch((it) => it);
    expect(error).toMatchObject({ name: 'AbortError', cause: controller.signal.reason });
    expect(callback.mock.calls).toEqual([[error.errors, error.fields]]);
    expect([error.errors.length, later.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0, 0]);
  });

  it('rejects when it was aborted before the call', async () => {
    const schema = new Schema({ v: {} });
    await expect(schema.validate({}, { signal: AbortSignal.abort() })).rejects.toHaveProperty('name', 'AbortError');
    await expect(schema.parseAsync({}, { signal: AbortSignal.abort('why') })).rejects.toBe('why');
  });

  it('leaves no listener on a signal that outlives the call', async () => {
    const { signal } = new AbortController();
    const schema = new Schema({ v: async () => {} });
    await Promise.all([schema.validate({}, { signal }), schema.parseAsync({}, { signal })]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});
