// Every door against `safeParse`, on random schemas of every kind of node.
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { compile } from '../../src/compile.js';
import { Walker } from '../../src/engine/walker.js';
import { SchemaError } from '../../src/index.js';
import { fromJSONSchema } from '../../src/json-schema.js';
import { survey } from '../../src/tree/survey.js';
import { documents, inputs as jsonInputs } from '../json-schema/random-documents.js';
import { trials } from '../laws/models.js';
import { plainly, variously } from '../laws/spellings.js';
import { seeded } from '../support/seeded.js';
import { calls, everyKind } from './every-kind.js';

// prettier-ignore
const SPELT_KINDS = [
  'descriptor', 'prepare', 'link', 'lazy', 'anyOf', 'when', 'variant', 'catch', 'not', 'key', 'custom', 'refine', 'transform', 'standard',
];
const DOCUMENT_KINDS = ['anyOf', 'oneOf', 'if', 'byName', 'coerced'];

let walks = 0;
const { run } = Walker.prototype;
beforeAll(() => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  // A spy would keep every call's arguments.
  Walker.prototype.run = function (...args) {
    walks++;
    return run.apply(this, args);
  };
});
afterAll(() => {
  vi.restoreAllMocks();
  Walker.prototype.run = run;
});

const show = (value) => inspect(value, { depth: null, breakLength: Infinity, sorted: true });

/** What a call gives, which functions of the user's it has called, and whether generated code has done all the walking. */
async function observe(action) {
  calls.length = 0;
  walks = 0;
  let result;
  try {
    result = await action();
  } catch (error) {
    // Two fields of a random schema may depend on each other.
    if (!(error instanceof SchemaError)) throw error;
    result = { mistake: error.message };
  }
  return { result, asked: calls.map(show), isGenerated: !walks };
}

const kindsIn = (schema) =>
  new Set(survey(schema._parse().tree, true).flatMap(({ node }) => node.steps.map((it) => it.kind)));

/** Compares the doors on some inputs, and counts what the inputs have covered. */
function comparer() {
  const tally = { valid: 0, invalid: 0, mistaken: 0, generated: 0, byKind: {} };
  const compare = async (schema, inputs) => {
    const compiled = compile(schema);
    const kinds = kindsIn(schema);
    for (const input of inputs) {
      const { result, asked } = await observe(() => schema.safeParse(input));
      const parsed = await observe(() => compiled.safeParse(input));
      const awaited = await observe(() => schema.safeParseAsync(input));
      const verdicts = [
        (await observe(() => schema.isValid(input))).result,
        (await observe(() => compiled.isValid(input))).result,
      ];
      // `isValid` stops at the first failure, and so may not come to a mistake.
      const ours = [parsed.result, parsed.asked, awaited.result, awaited.asked, verdicts.map((it) => it === true)];
      const theirs = [result, asked, result, asked, [!!result.success, !!result.success]];
      if (!isDeepStrictEqual(ours, theirs)) expect(ours, show(input)).toStrictEqual(theirs);

      tally[result.mistake ? 'mistaken' : result.success ? 'valid' : 'invalid']++;
      tally.generated += +parsed.isGenerated;
      if (result.success) for (const kind of kinds) tally.byKind[kind] = (tally.byKind[kind] ?? 0) + 1;
    }
  };
  return { tally, compare };
}

function expectCovered({ valid, invalid, mistaken, generated, byKind }, kinds = []) {
  const all = valid + invalid + mistaken;
  expect(Math.min(valid, invalid)).toBeGreaterThan(all / 10);
  expect(generated).toBeGreaterThan(all / 2);
  expect(kinds.filter((kind) => !(byKind[kind] > 10))).toEqual([]);
}

const settings = seeded(2500);

it.each([settings.seed, 1, 3, 5])(
  "gives one result, and calls the user's functions alike: seed %i",
  { timeout: 0 },
  async (seed) => {
    const { tally, compare } = comparer();
    await fc.assert(
      fc.asyncProperty(everyKind, ({ make, inputs }) => compare(make(), inputs)),
      { ...settings, seed },
    );
    expectCovered(tally, SPELT_KINDS);
  },
);

it.each([
  ['in strings', plainly],
  ['in every spelling', variously],
])('agrees on rules between fields, %s', { timeout: 0 }, async (_name, spell) => {
  const { tally, compare } = comparer();
  await fc.assert(
    fc.asyncProperty(trials(), ({ model, inputs }) => compare(spell({ ...model, isAsync: false }), inputs)),
    seeded(700),
  );
  expectCovered(tally);
});

it('agrees on JSON Schema documents', { timeout: 0 }, async () => {
  const { tally, compare } = comparer();
  const options = fc.constantFrom({}, {}, {}, { coerce: true }, { unknown: 'strip' }, { unknown: 'reject' });
  await fc.assert(
    fc.asyncProperty(documents, options, jsonInputs, (document, chosen, inputs) =>
      compare(fromJSONSchema(document, chosen), inputs),
    ),
    // Fewer cases do not meet every kind of node.
    seeded(300, 300),
  );
  expectCovered(tally, DOCUMENT_KINDS);
});
