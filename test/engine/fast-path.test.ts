import fc from 'fast-check';
import { expect, it } from 'vitest';
import Schema, { optional } from '../../src/index.js';
import { parseRoot, runNow } from '../../src/schema/parse.js';
import { trials } from '../laws/models.js';
import { plainly } from '../laws/spellings.js';
import { seeded } from '../support/seeded.js';

/** Whether the fast path passed the input. If it did, so must the steps, with the same keys in the same order. */
function agrees(schema, input) {
  const { fast, plan, parse } = schema._parse();
  const output = fast?.(input);
  if (!output) return false;
  const root = parseRoot(parse, input);
  expect([runNow(plan, root), JSON.stringify(output)]).toEqual([undefined, JSON.stringify(root.output)]);
  expect(output).toStrictEqual(root.output);
  return true;
}

it('what the fast path passes, the steps pass with the same output', { timeout: 600_000 }, () => {
  const settings = seeded(3000);
  let taken = 0;
  fc.assert(
    fc.property(trials(), fc.constantFrom('strip', 'keep'), ({ model, inputs }, unknown) => {
      const schema = new Schema(plainly(model).rules, { coerce: model.coerce, unknown });
      for (const input of inputs) if (agrees(schema, input)) taken++;
    }),
    settings,
  );
  expect(taken).toBeGreaterThan(settings.numRuns);
});

it.each([
  [{ 'r.*.n': 'coerce|integer|lte:r.*.max|distinct', 'r.*.max': 'integer' }, { r: [{ n: '1', max: 2, x: 0 }] }],
  [{ '*': 'trim|distinct' }, JSON.parse('{ "__proto__": " a", "b": "b" }')],
  [
    { a: 'array|same:b', b: 'array', 'b.*': 'trim' },
    { a: ['x'], b: [' x'] },
  ],
  [{ a: 'sometimes|required_with:b', b: 'nullable|string' }, { b: 'x' }],
  [{ a: optional('required_with:b'), b: 'string' }, { b: 'x' }],
])('takes %j', (rules, input) => expect(agrees(new Schema(rules), input)).toBe(true));

it.each([
  [{ '*': 'coerce|required_with:b' }, { a: null, b: 'x' }],
  [
    { 'l.*': 'coerce|required_with:b', b: 'string' },
    { l: [null], b: 'x' },
  ],
  [{ a: 'required_if:b,x' }, { b: 'x' }],
  [{ 'l.*.*': 'distinct' }, { l: [['a'], ['a']] }],
  [{ a: 'required' }, Object.create({ a: 1 })],
  [{ 'a.b': 'string' }, { a: new Map() }],
])('does not pass %j on %j', (rules, input) => expect(new Schema(rules).safeParse(input).success).toBe(false));
