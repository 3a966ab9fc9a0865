import { types } from 'node:util';
import { runInNewContext } from 'node:vm';
import Imported from 'async-validator';
import { describe, expect, it } from 'vitest';
import { bothEntries, errorsOf } from '../support/outcomes.js';

const Reference = Imported.default ?? Imported;

class Refusal extends Error {
  #status = 409;
  code = 'taken';

  get status() {
    return this.#status;
  }
}

describe.each(bothEntries)("a validator's Error in %s", (_name, Schema) => {
  const errorFor = async (rule, Class = Schema) => (await errorsOf(new Class({ v: rule }), { v: 1 }))[0];
  const calledBack = (error) => ({ validator: (_rule, _value, done) => done(error) });

  it.each([
    ['called back', calledBack],
    ['called back in a list', (error) => calledBack([error])],
    ['returned in a list', (error) => ({ validator: () => [error] })],
    ['a rejection', (error) => ({ asyncValidator: () => Promise.reject(error) })],
    ["the rule's message", (error) => ({ type: 'string', message: error })],
  ])('keeps its class and all that it has, when it is %s', async (_, toRule) => {
    const given = Object.freeze(new Refusal('no', { cause: 1 }));
    const error = await errorFor(toRule(given));
    expect(error).toBeInstanceOf(Refusal);
    expect(types.isNativeError(error)).toBe(true);
    expect([`${error}`, error.cause, error.stack, error.status]).toEqual(['Error: no', 1, given.stack, 409]);
    expect(JSON.parse(JSON.stringify(error))).toEqual({ message: 'no', code: 'taken', fieldValue: 1, field: 'v' });
    expect(await errorFor(toRule(new Refusal('no')), Reference)).toBeInstanceOf(Refusal);
  });

  it('is not written to', async () => {
    const given = new Error('no');
    const before = Object.getOwnPropertyDescriptors(given);
    (await errorFor(calledBack(given))).message = 'edited';
    expect(Object.getOwnPropertyDescriptors(given)).toEqual(before);
  });

  it('may be a DOMException, as from an aborted fetch', async () => {
    const error = await errorFor(calledBack(AbortSignal.abort().reason));
    expect(error).toBeInstanceOf(DOMException);
    expect([error.name, error.code, error.field]).toEqual(['AbortError', DOMException.ABORT_ERR, 'v']);
    expect({ ...error }.message).toMatch(/aborted/);
  });

  it('may hold other errors', async () => {
    const inner = new Error('inner');
    expect((await errorFor(calledBack(new AggregateError([inner], 'no')))).errors).toEqual([inner]);
  });

  it('may come from another realm', async () => {
    const error = await errorFor(calledBack(runInNewContext(`new TypeError('no', { cause: 1 })`)));
    expect([`${error}`, error.cause]).toEqual(['TypeError: no', 1]);
  });

  it('may name its own field', async () => {
    const given = Object.freeze(Object.assign(new Error('no'), { field: 'other' }));
    expect({ ...(await errorFor(calledBack(given))) }).toEqual({ message: 'no', field: 'other' });
  });

  it('gives only its message when it is the result itself, as in async-validator', async () => {
    const rule = () => ({ validator: () => new Refusal('no') });
    expect(await errorFor(rule())).toStrictEqual(await errorFor(rule(), Reference));
  });
});
