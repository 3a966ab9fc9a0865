import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { bothEntries, deepFreeze, errorsOf, messagesOf, sleep, thrownBy } from '../support/outcomes.js';

const TYPES = 'string number boolean method regexp integer float array object enum date url hex email tel pattern any';

describe.each(bothEntries)('%s', (_name, Schema) => {
  const check = (rule, v, options) => messagesOf(new Schema({ v: rule }), { v }, options);
  let logged;
  beforeEach(() => void (logged = vi.spyOn(console, 'error').mockImplementation(() => {})));
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });

  describe('a format check does not backtrack', () => {
    it.each([
      ['url', `http://${'abcd.'.repeat(12)}test `],
      ['url', `http://${'abcd.'.repeat(400)}test `],
      ['url', `http://${'a'.repeat(2000)} `],
      ['url', `//${'a@'.repeat(1000)} `],
      ['url', `www.${'a-'.repeat(1000)}`],
      ['tel', `${'1'.repeat(31)}x`],
      ['email', `${'a.'.repeat(150)}@`],
      ['email', `a@${'a.'.repeat(150)}`],
    ])('%s on hostile text %#', async (type, text) => {
      expect(await check({ type }, text)).toEqual([`v is not a valid ${type}`]);
    });
  });

  describe('data does not collide with Object.prototype', () => {
    const names = Object.getOwnPropertyNames(Object.prototype);

    it('takes a source with no prototype', async () => {
      const source = Object.assign(Object.create(null), { v: Object.assign(Object.create(null), { a: 1 }) });
      const schema = new Schema({ v: { type: 'object', fields: { a: { type: 'string' } } }, w: { required: true } });
      expect(await messagesOf(schema, source)).toEqual(['v.a is not a string', 'w is required']);
    });

    it.each(names)('treats %s as an ordinary key', async (name) => {
      const schema = new Schema({ [name]: { type: 'string', required: true } });
      expect(await messagesOf(schema, { [name]: 'text' })).toEqual([]);
      const { errors, fields } = await schema.validate({}).catch((error) => error);
      expect(errors).toEqual([{ message: `${name} is required`, fieldValue: undefined, field: name }]);
      expect(Object.entries(fields)).toEqual([[name, errors]]);
    });

    it.each(names)('does not take %s for a type', (type) => {
      expect(() => new Schema({ v: { type } }).validate({ v: 1 })).toThrow(`Unknown rule type ${type}`);
    });
  });

  describe('no key escapes its rule', () => {
    const polluting = () => JSON.parse('{"__proto__":{"admin":true}}');

    it.each([{}, { fields: { other: { type: 'any' } } }])(
      'checks an own __proto__ under defaultField',
      async (more) => {
        const rule = { type: 'object', defaultField: { type: 'number' }, ...more };
        expect(await check(rule, polluting())).toEqual(['v.__proto__ is not a number']);
      },
    );

    it('writes a transformed __proto__ as a key', async () => {
      const rule = { type: 'object', defaultField: { type: 'object', transform: (it) => ({ ...it }) } };
      const { v } = await new Schema({ v: rule }).validate({ v: polluting() });
      expect(Object.keys(v)).toEqual(['__proto__']);
      expect([v.admin, {}.admin]).toEqual([undefined, undefined]);
    });

    it('keeps a message table from changing a prototype', async () => {
      const messages = JSON.parse('{"__proto__":{"admin":true},"types":{"__proto__":{"admin":true}}}');
      const table = new Schema({}).messages(messages);
      expect([table.admin, table.types.admin, {}.admin]).toEqual([undefined, undefined, undefined]);
    });
  });

  describe('size does not overflow the stack', () => {
    const list = (defaultField) => new Schema({ v: { type: 'array', defaultField } });
    const many = (value, length) => ({ v: new Array(length).fill(value) });

    it.each([{ first: true }, { firstFields: true }, {}])('passes 100,000 items under %o', async (options) => {
      expect(await errorsOf(list({ type: 'number' }), many(1, 100_000), options)).toEqual([]);
      expect(await errorsOf(list({ validator: (_r, _v, done) => done() }), many(1, 100_000), options)).toEqual([]);
      expect(await errorsOf(list({ asyncValidator: async () => {} }), many(1, 20_000), options)).toEqual([]);
    });

    it('reports 200,000 errors', async () => {
      expect(await errorsOf(list({ type: 'number' }), many('x', 200_000))).toHaveLength(200_000);
      expect(await check(() => new Array(200_000).fill('bad'), 1)).toHaveLength(200_000);
    });

    it('runs 50,000 rules of one field in turn', async () => {
      const rules = [...new Array(50_000).fill({ validator: () => true }), { type: 'number' }];
      expect(await check(rules, 'x', { firstFields: true })).toEqual(['v is not a number']);
    });

    it('never passes cyclic input under a cyclic descriptor', async () => {
      const [rule, value] = [{ type: 'object', fields: {} }, {}];
      rule.fields.next = rule;
      value.next = value;
      const error = await (async () => new Schema({ v: rule }).validate({ v: value }))().catch((it) => it);
      expect(error.errors).toHaveLength(1);
    });
  });

  describe('the first answer counts, once', () => {
    const taken = { asyncValidator: () => Promise.reject('taken') };
    const twice = {
      'two callbacks': (_r, _v, done) => (done(), done()),
      'a callback and true': (_r, _v, done) => (done(), true),
      'a callback and a promise': async (_r, _v, done) => done(),
      'a callback and a later error': (_r, _v, done) => (done(), void sleep().then(() => done('late'))),
    };

    describe.each([{}, { first: true }, { firstFields: true }])('under %o', (options) => {
      it.each(Object.entries(twice))('%s do not stand in for another rule', async (_kind, validator) => {
        const callback = vi.fn();
        await new Schema({ v: [{ validator }, taken] }).validate({ v: 'a' }, options, callback).catch(() => {});
        await sleep(5);
        expect(callback.mock.calls.map(([errors]) => errors.map((it) => it.message))).toEqual([['taken']]);
      });
    });

    it('keeps an error that is followed by a pass', async () => {
      expect(await check((_r, _v, done) => (done('bad'), true), 1)).toEqual(['bad']);
    });
  });

  describe('a failure never reads as a pass', () => {
    it.each([[undefined], [null], [[]], [[undefined]]])('fails on a rejection or exception with %o', async (reason) => {
      expect(await check({ asyncValidator: () => Promise.reject(reason) }, 'a')).toEqual(['v fails']);
      const validator = () => {
        throw reason;
      };
      expect(await check({ validator }, 'a')).toEqual(['v fails']);
      expect(await check({ validator, message: 'mine' }, 'a')).toEqual(['mine']);
    });

    it('fails where the message is an empty list', async () => {
      expect(await check({ required: true, message: [] }, '')).toEqual(['v fails']);
    });
  });

  describe('every answer is taken', () => {
    it('passes on callback(null)', async () => {
      expect(await check((_r, _v, done) => done(null), 1)).toEqual([]);
    });

    describe.each(['validator', 'asyncValidator'])('of %s', (key) => {
      it.each([
        ['no', ['no']],
        [false, ['v fails']],
        [new Error('no'), ['no']],
        [
          ['a', 'b'],
          ['a', 'b'],
        ],
      ])('fails on a returned %o', async (result, messages) => {
        expect(await check({ [key]: () => result }, 'a')).toEqual(messages);
      });

      it('waits for one that declares no arguments and calls back later', async () => {
        expect(await check({ [key]: (...args) => void sleep().then(() => args[2]('late')) }, 'a')).toEqual(['late']);
      });
    });

    it('waits for an asyncValidator that returns true, as Naive UI makes them do', async () => {
      const asyncValidator = (_r, _v, done) => (sleep().then(() => done('late')), true);
      expect(await check({ asyncValidator }, 'a')).toEqual(['late']);
    });
  });

  describe.each(['validator', 'asyncValidator', 'transform'])('a throwing %s', (key) => {
    const throwing = (error) => ({
      [key]() {
        throw error;
      },
    });

    it.each([new Error('boom'), 'boom', { message: 'boom' }])(
      'fails its own field with %o, and is logged',
      async (error) => {
        const schema = new Schema({ v: throwing(error), w: { required: true } });
        expect(await messagesOf(schema, { v: 'a' })).toEqual(['boom', 'w is required']);
        expect(logged.mock.calls).toEqual([[error]]);
      },
    );

    it('is not logged under suppressValidatorError', async () => {
      expect(await check(throwing('boom'), 'a', { suppressValidatorError: true })).toEqual(['boom']);
      expect(logged).not.toHaveBeenCalled();
    });

    it('goes to reportError in a window', async () => {
      vi.stubGlobal('window', { reportError: vi.fn() });
      await check(throwing('boom'), 'a');
      expect([window.reportError.mock.calls, logged.mock.calls]).toEqual([[['boom']], []]);
    });
  });

  describe('nesting loses nothing', () => {
    const trim = { type: 'string', transform: (text) => text.trim() };

    it.each([{}, { asyncValidator: () => sleep() }, { options: { first: true } }])(
      'puts nested transforms in the result, under %o',
      async (more) => {
        const row = { type: 'object', fields: { name: trim }, ...more };
        const schema = new Schema({
          rows: { type: 'array', defaultField: row },
          tags: { type: 'array', defaultField: trim },
        });
        const source = deepFreeze({ rows: [{ name: ' a ', id: 1 }], tags: [' b '], rest: {} });
        const result = await schema.validate(source);
        expect(result).toEqual({ rows: [{ name: 'a', id: 1 }], tags: ['b'], rest: {} });
        expect(result.rest).toBe(source.rest);
      },
    );

    it('keeps the transforms of two rules on one object', async () => {
      const deep = (key) => ({ type: 'object', fields: { in: { type: 'object', fields: { [key]: trim } } } });
      const result = await new Schema({ v: [deep('a'), deep('b')] }).validate({ v: { in: { a: ' a', b: ' b' } } });
      expect(result).toEqual({ v: { in: { a: 'a', b: 'b' } } });
    });

    it("keeps a nested transform out of the source that another field's validator sees", async () => {
      const w = { transform: String, validator: (_rule, _value, _done, source) => [source.v.a] };
      const schema = new Schema({ v: { type: 'object', fields: { a: trim } }, u: { transform: String }, w });
      expect(await messagesOf(schema, { v: { a: ' a' } })).toEqual([' a']);
    });

    it.each([[1], [Object.freeze({})]])(
      "does not write to %o, which another rule's transform returned",
      async (result) => {
        const inner = (rule) => ({ type: 'object', fields: { in: rule } });
        const rules = [inner({ type: 'any', transform: () => result }), inner({ type: 'object', fields: { a: trim } })];
        expect(await new Schema({ v: rules }).validate({ v: { in: { a: ' a' } } })).toEqual({ v: { in: { a: 'a' } } });
      },
    );

    it('runs a function as a nested rule', async () => {
      const no = () => false;
      expect(await check({ type: 'object', fields: { a: no, b: [no] } }, {})).toEqual(['v.a fails', 'v.b fails']);
      expect(await check({ type: 'array', defaultField: no }, [1])).toEqual(['v.0 fails']);
    });

    it('lets keys pick top-level fields only', async () => {
      const schema = new Schema({ v: { type: 'object', fields: { a: { required: true } } }, w: { required: true } });
      expect(await messagesOf(schema, { v: {} }, { keys: ['v', 'ruleless'] })).toEqual(['v.a is required']);
    });

    it('gives fieldValue at any depth', async () => {
      const nest = (rule) => ({ type: 'object', fields: { a: rule } });
      for (const rule of [{ type: 'string' }, { validator: () => false }]) {
        const [error] = await errorsOf(new Schema({ v: nest(nest(nest(rule))) }), { v: { a: { a: { a: 7 } } } });
        expect(error).toMatchObject({ field: 'v.a.a.a', fieldValue: 7 });
      }
    });
  });

  describe("the caller's objects are untouched", () => {
    it('takes frozen rules, options and data', async () => {
      const rules = deepFreeze({
        a: { pattern: /x/g },
        b: { type: 'enum' },
        c: { type: 'object', options: { first: true }, fields: { d: { transform: String, min: 3 } } },
      });
      const options = deepFreeze({ messages: { string: { min: 'short' } } });
      expect(await messagesOf(new Schema(rules), deepFreeze({ a: 'x', b: 1, c: { d: 1 } }), options)).toEqual([
        'b must be one of ',
        'short',
      ]);
    });

    it('copies a shared Error for each field', async () => {
      const shared = Object.freeze(new Error('no'));
      const validator = (_r, _v, done) => done(shared);
      const errors = await errorsOf(new Schema({ a: validator, b: validator }), { a: 1, b: 2 });
      expect(errors.map((error) => ({ ...error }))).toStrictEqual([
        { message: 'no', fieldValue: 1, field: 'a' },
        { message: 'no', fieldValue: 2, field: 'b' },
      ]);
    });

    it("keeps one call's messages out of the next", async () => {
      const schema = new Schema({ v: { required: true } });
      schema.messages({ required: 'schema' });
      expect(await messagesOf(schema, {}, { messages: { required: 'call' } })).toEqual(['call']);
      expect(await messagesOf(schema, {})).toEqual(['schema']);
    });

    it('lets two schemas share one options object', async () => {
      const [options, first] = [{}, new Schema({ v: { required: true } })];
      first.messages({ required: 'first' });
      await messagesOf(first, {}, options);
      expect(await check({ required: true }, '', options)).toEqual(['v is required']);
    });
  });

  describe('odd values crash no check', () => {
    const odd = [1n, Symbol('s'), Object.create(null), [Symbol('s')], { toString: null, valueOf: null }];

    it.each(TYPES.split(' '))('under type %s', async (type) => {
      for (const value of odd) {
        const messages = await check({ type, min: 1, pattern: /^$/, whitespace: true, enum: [Symbol('e')] }, value);
        for (const message of messages) expect(message).toMatch(/^v (is not|value|must)/);
      }
      expect(logged).not.toHaveBeenCalled();
    });

    it.each(['number', 'integer', 'float', 'date'])('a bigint or symbol is not of type %s', async (type) => {
      for (const value of [1n, Symbol('s')])
        expect(await check({ type }, value)).toEqual([expect.stringMatching(/^v is not an? /)]);
    });

    it.each([null, undefined])('takes %o as an empty source, and as no rule', async (nothing) => {
      expect(await messagesOf(new Schema({ v: { required: true } }), nothing)).toEqual(['v is required']);
      expect(await check(nothing, 1)).toEqual([]);
      expect(await check([nothing, { type: 'string' }], 1)).toEqual(['v is not a string']);
      const rule = { type: 'object', fields: { a: nothing }, defaultField: { type: 'string' } };
      expect(await check(rule, { a: 1 })).toEqual(['v.a is not a string']);
    });
  });

  describe('every exception carries errors and fields', () => {
    const bug = () => {
      throw new Error('bug');
    };
    const expectBoth = ({ errors, fields }) => expect([errors.length, Object.values(fields)]).toEqual([1, [errors]]);

    it.each([
      ['no rules', () => new Schema()],
      ['rules in an array', () => new Schema([])],
      ['a mistyped type', () => new Schema({ v: { type: 'emial' } }).validate({})],
      [
        'a nested mistyped type',
        () => new Schema({ v: { type: 'array', defaultField: { type: 'x' } } }).validate({ v: [1] }),
      ],
      ['a throwing message', () => new Schema({ v: { required: true, message: bug } }).validate({})],
      ['a throwing getter', () => new Schema({ v: {} }).validate(Object.defineProperty({}, 'v', { get: bug }))],
      ['a registered non-function', () => Schema.register('x', 1)],
    ])('for %s', (_kind, action) => expectBoth(thrownBy(action)));

    it('after the call has gone asynchronous', async () => {
      const rule = { type: 'array', asyncValidator: () => sleep(), defaultField: { type: 'x' } };
      const callback = vi.fn();
      const error = await new Schema({ v: rule }).validate({ v: [1] }, callback).catch((it) => it);
      expectBoth(error);
      expect(callback.mock.calls).toEqual([[error.errors, error.fields]]);
    });
  });
});
