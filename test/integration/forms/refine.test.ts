// @vitest-environment jsdom
import { describe, test, expect } from 'vitest';
import Schema from '../../../src/index.js';
import { BARE, BOUND, open } from './harness.js';

const fields = { 'range.from': 'integer', 'range.to': 'integer' };
const early =
  (path) =>
  ({ range }) =>
    range.to < range.from ? [{ path, message: 'Too early' }] : [];

describe.each([...BOUND, ...BARE])('%s', (client) => {
  test.each([
    ['the object', new Schema(fields).refine(early('range.to'))],
    ['a field above', new Schema(fields).refine(early('to'), { path: 'range' })],
  ])('shows a problem that a refinement of %s returns at the field that it names', async (_, rules) => {
    const form = open(client, { rules, names: Object.keys(fields), values: { range: { from: '5', to: '1' } } });
    expect(await form.submit()).toBe('invalid');
    await form.shows({ 'range.to': 'Too early' });
    await form.type({ 'range.to': '9' });
    expect(await form.submit()).toBe('valid');
  });

  test('fails on a problem at a field that has no item', async () => {
    const rules = new Schema({ ...fields, note: 'string' }).refine(early('note'));
    const form = open(client, { rules, names: Object.keys(fields), values: { range: { from: '5', to: '1' } } });
    expect(await form.submit()).toBe('invalid');
  });
});
