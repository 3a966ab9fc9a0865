import { describe, expect, test, vi } from 'vitest';
import { reactive } from 'vue';
import { toElementRules } from '../../src/forms.js';
import Schema from '../../src/index.js';
import { describeField } from '../../src/inspect.js';

const rules = { rows: 'array|min:1', 'rows.*.sku': 'required|trim|distinct' };

function table(length) {
  const counted = { reads: 0 };
  const rows = new Proxy(
    Array.from({ length }, (_, index) => ({ sku: `s${index}` })),
    { get: (target, key) => (counted.reads++, target[key]) },
  );
  const bound = toElementRules(rules, reactive({ rows }));
  const check = (index) => new Promise((resolve) => bound[`rows.${index}.sku`][0].validator({}, undefined, resolve));
  const failing = async (indices) => {
    const found = [];
    for (const index of indices) if (await check(index)) found.push(index);
    return found;
  };
  return { rows, counted, failing, all: [...rows.keys()] };
}

test('checking a table reads each row a fixed number of times', async () => {
  const readsFor = async (length) => {
    const { counted, failing, all } = table(length);
    expect(await failing(all)).toEqual([]);
    return counted.reads;
  };
  const [few, more, most] = [await readsFor(100), await readsFor(200), await readsFor(300)];
  expect(most - more).toBe(more - few);
});

describe('the rows are counted anew', () => {
  test('for a field that is checked again', async () => {
    const { rows, failing, all } = table(30);
    await failing(all);
    rows[29].sku = 's20';
    expect(await failing(all)).toEqual([20, 29]);
  });

  test('for a field that has changed', async () => {
    const { rows, failing, all } = table(30);
    await failing(all.slice(0, 20));
    rows[25].sku = 's3';
    expect(await failing([25])).toEqual([25]);
  });

  test('in a later task', async () => {
    vi.useFakeTimers();
    const { rows, failing, all } = table(30);
    await failing(all.slice(0, 20));
    vi.runAllTimers();
    vi.useRealTimers();
    rows[3].sku = 's25';
    expect(await failing([25])).toEqual([25]);
  });
});

describe('the work grows in step with the form', () => {
  const namesOf = (length, name) => Array.from({ length }, (_, index) => name(index));
  const flat = (rule) => (length) => {
    const names = namesOf(length, (index) => `f${index}`);
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
    return { names, rules: each(rule), model: each('x') };
  };
  const refined = (length) => ({
    names: namesOf(length, (index) => `rows.${index}.b`),
    rules: { 'rows.*': new Schema({ a: 'integer', b: 'integer' }).refine(({ a, b }) => a < b, { path: 'b' }) },
    model: { rows: namesOf(length, (index) => ({ a: 1, b: index % 3 })) },
  });

  /** As Element does: it draws every item, and then checks them one after the other. */
  async function submit({ names, rules, model }) {
    const bound = toElementRules(rules, model);
    for (const name of names) void bound[name][0].required;
    for (const name of names) {
      const [{ validator }] = bound[name].map((rule) => ({ ...rule }));
      await new Promise((resolve) => validator({}, undefined, resolve));
    }
  }
  const describeAll = ({ names, rules, model }) => names.forEach((name) => describeField(rules, name, model));

  /** The same data, which counts how often it is read. */
  const counting = (value, count) =>
    value?.constructor === Object || Array.isArray(value)
      ? new Proxy(
          Array.isArray(value)
            ? value.map((it) => counting(it, count))
            : Object.fromEntries(Object.entries(value).map(([key, it]) => [key, counting(it, count)])),
          { get: (target, key) => (count(), target[key]) },
        )
      : value;

  test.each([
    ['a refine with a path on each row', refined, submit],
    ['flat fields', flat('required|min:2'), submit],
    ['flat fields with a condition', flat('required_if:f0,x'), submit],
    ['flat fields with a validator', flat(() => 'No'), submit],
    ['describeField', flat('required_if:f0,x'), describeAll],
  ])('for %s', async (_, make, run) => {
    const readsFor = async (length) => {
      let reads = 0;
      const { names, rules, model } = make(length);
      await run({ names, rules: counting(rules, () => reads++), model: counting(model, () => reads++) });
      return reads;
    };
    expect((await readsFor(400)) / (await readsFor(100))).toBeLessThan(4.5);
  });
});
