import { describe, expect, test, vi } from 'vitest';
import { reactive } from 'vue';
import { toElementRules } from '../../src/forms.js';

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
