// Descriptors and rule strings that were stored as JSON under any release still make a schema. Each file holds rules
// that its release could run, sensible or not. Add to a file or add a file, but never change or remove an entry.
import { describe, expect, test } from 'vitest';
import Schema from '../../src/index.js';
import { ruleNames } from '../../src/rule/named/catalog.js';
import first from './format-1.json';
import second from './format-2.json';
import third from './format-3.json';

const inputs = [undefined, 'a', { a: 'a', b: {} }, [{}]].map((value) => ({ a: value, b: value, rows: value }));

describe.each([
  ['format 1, of commit cd7c42d', first],
  ['format 2, of commit 382cb33', second],
  ['format 3, of version 0.2.0', third],
])('%s', (_, stored) => {
  test.each(Object.entries(stored))('%s', (_name, rules) => {
    const schema = new Schema(rules);
    // The constructor leaves part of its work to the first call that needs it.
    for (const input of inputs) expect(schema.safeParse(input)).toHaveProperty('success');
  });
});

test('every named rule is among them', () => {
  const text = JSON.stringify([first, second, third]);
  expect(ruleNames.filter((name) => !new RegExp(`(?::"|\\|)${name}["|:]`).test(text))).toEqual([]);
});
