import fc from 'fast-check';
import { expect, it } from 'vitest';
import Schema, { SchemaError } from '../../src/index.js';
import { fromJSONSchema, toJSONSchema } from '../../src/json-schema.js';
import { seeded } from '../support/seeded.js';
import { documents, inputs } from './random-documents.js';
import { ajvFor } from './support.js';

it('gives the verdicts of Ajv in every call, and keeps the data', async () => {
  const seen = { true: 0, false: 0 };
  await fc.assert(
    fc.asyncProperty(documents, inputs, async (document, values) => {
      const ours = fromJSONSchema(document);
      const nested = new Schema({ inner: ours });
      const theirs = ajvFor(document);
      for (const value of values) {
        const valid = theirs(value);
        seen[valid]++;
        const result = ours.safeParse(value);
        const verdicts = [result.success, ours.isValid(value), nested.isValid({ inner: value })];
        if (value?.constructor === Object) verdicts.push(await ours.validate(value).then(Boolean, () => false));
        expect(verdicts, JSON.stringify(value)).toEqual(verdicts.map(() => valid));
        if (result.success) expect(nested.parse({ inner: result.data })).toEqual({ inner: value });
      }
    }),
    seeded(300),
  );
  expect(Math.min(seen.true, seen.false) / (seen.true + seen.false)).toBeGreaterThan(0.2);
}, 600_000);

it('under coerce, gives only data that meets the document', () => {
  const settings = seeded(200);
  let converted = 0;
  fc.assert(
    fc.property(documents, inputs, (document, values) => {
      const ours = fromJSONSchema(document, { coerce: true });
      const theirs = ajvFor(document);
      for (const value of values) {
        const result = ours.safeParse(value);
        expect(ours.isValid(value)).toBe(result.success);
        if (!result.success) continue;
        converted += +!theirs(value);
        expect(theirs(result.data), JSON.stringify([value, result.data])).toBe(true);
      }
    }),
    settings,
  );
  expect(converted).toBeGreaterThan(settings.numRuns / 10);
}, 600_000);

it('exports an imported document with no more than it allows', () => {
  const seen = { before: 0, after: 0 };
  fc.assert(
    fc.property(documents, inputs, (document, values) => {
      let again;
      try {
        again = toJSONSchema(fromJSONSchema(document));
      } catch (error) {
        if (error instanceof SchemaError) return;
        throw error;
      }
      const [before, after] = [ajvFor(document), ajvFor(again)];
      for (const value of values) {
        seen.before += before(value);
        seen.after += after(value);
        expect(after(value) && !before(value), JSON.stringify([value, again])).toBe(false);
      }
    }),
    seeded(200),
  );
  expect(seen.after / seen.before).toBeGreaterThan(0.9);
}, 600_000);
