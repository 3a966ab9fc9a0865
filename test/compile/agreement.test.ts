// Generated code against the engine, on random schemas of every kind of node.
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { compile } from '../../src/compile.js';
import { SchemaMode } from '../../src/engine/schema-mode.js';
import { fromJSONSchema } from '../../src/json-schema.js';
import { nextOf } from '../../src/tree/parts.js';
import { documents, inputs as jsonInputs } from '../json-schema/random-documents.js';
import { trials } from '../laws/models.js';
import { plainly, variously } from '../laws/spellings.js';
import { seeded } from '../support/seeded.js';
import { calls, everyKind } from './every-kind.js';

// prettier-ignore
const SPELT_KINDS = [
  'field', 'descriptor', 'container', 'schema', 'lazy', 'pipe', 'anyOf', 'when', 'variant', 'not', 'key', 'custom', 'refine',
  'transform', 'standard',
];
const DOCUMENT_KINDS = ['oneOf', 'if', 'otherKeys', 'coerced'];

let walks = 0;
const { walk } = SchemaMode.prototype;
beforeAll(() => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  // A spy would keep every call's arguments.
  SchemaMode.prototype.walk = function (...args) {
    walks++;
    return walk.apply(this, args);
  };
});
afterAll(() => {
  vi.restoreAllMocks();
  SchemaMode.prototype.walk = walk;
});

const show = (value) => inspect(value, { depth: null, breakLength: Infinity, sorted: true });

/** What a call gives, which functions of the user's it has called, and whether the engine has walked anything. */
function observe(action) {
  Object.assign(calls, { length: 0, started: 0 });
  walks = 0;
  const result = action();
  return { result, asked: calls.map(show).sort(), wasStopped: calls.started > calls.length, isGenerated: !walks };
}

/** `all`, with one item less for each of `some`. */
function without(all, some) {
  const left = [...all];
  for (const item of some) if (left.includes(item)) left.splice(left.indexOf(item), 1);
  return left;
}

function kindsIn(schema) {
  const nodes = new Set([schema._parse().tree]);
  for (const node of nodes) if (nodes.size < 200) nextOf(node).forEach((it) => nodes.add(it));
  return new Set([...nodes].map(({ kind }) => kind));
}

/** Compares the two on some inputs, and counts those that generated code has decided alone. */
function comparer() {
  const tally = { valid: 0, invalid: 0, passed: 0, refused: 0, stopped: 0, byKind: {} };
  const compare = (schema, inputs) => {
    const compiled = compile(schema);
    const kinds = kindsIn(schema);
    for (const input of inputs) {
      const expected = observe(() => schema.safeParse(input));
      const parsed = observe(() => compiled.safeParse(input));
      const checked = observe(() => compiled.isValid(input));
      const { success, errors } = expected.result;
      // The engine goes on in a branch that has failed.
      const mayAskLess = success && (kinds.has('anyOf') || kinds.has('not'));
      const unasked = mayAskLess ? without(expected.asked, parsed.asked) : [];
      // It gives up at once on input that is too deep, and starts anew where a `get` has come back to its own field.
      const asked =
        errors?.[0].code === 'max_depth' || parsed.wasStopped ? expected.asked : [...parsed.asked, ...unasked].sort();
      const ours = [parsed.result, checked.result, asked];
      const theirs = [expected.result, success, expected.asked];
      if (!isDeepStrictEqual(ours, theirs)) expect(ours, show(input)).toStrictEqual(theirs);
      tally[success ? 'valid' : 'invalid']++;
      tally.stopped += +parsed.wasStopped;
      if (!checked.isGenerated || (success && !parsed.isGenerated)) continue;
      tally[success ? 'passed' : 'refused']++;
      if (success) for (const kind of kinds) tally.byKind[kind] = (tally.byKind[kind] ?? 0) + 1;
    }
  };
  return { tally, compare };
}

function expectGenerated({ valid, invalid, passed, refused, byKind }, share, kinds = []) {
  expect(Math.min(valid, invalid)).toBeGreaterThan((valid + invalid) / 10);
  expect(Math.min(passed / valid, refused / invalid)).toBeGreaterThan(share);
  expect(kinds.filter((kind) => !(byKind[kind] > 10))).toEqual([]);
}

it("gives the engine's results, and calls the user's functions as it does", { timeout: 0 }, () => {
  const { tally, compare } = comparer();
  fc.assert(
    fc.property(everyKind, ({ make, inputs }) => compare(make(), inputs)),
    seeded(2500),
  );
  expectGenerated(tally, 0.7, SPELT_KINDS);
  expect(tally.stopped).toBeLessThan(tally.valid / 10);
});

it.each([
  ['in strings', plainly, 0.8],
  ['in every spelling', variously, 0.2],
])('agrees on rules between fields, %s', { timeout: 0 }, (_name, spell, share) => {
  const { tally, compare } = comparer();
  fc.assert(
    fc.property(trials(), ({ model, inputs }) => compare(spell({ ...model, isAsync: false }), inputs)),
    seeded(700),
  );
  expectGenerated(tally, share);
});

it('agrees on JSON Schema documents', { timeout: 0 }, () => {
  const { tally, compare } = comparer();
  const options = fc.constantFrom({}, {}, {}, { coerce: true }, { unknown: 'strip' }, { unknown: 'reject' });
  fc.assert(
    fc.property(documents, options, jsonInputs, (document, chosen, inputs) =>
      compare(fromJSONSchema(document, chosen), inputs),
    ),
    // Fewer cases do not meet every kind of node.
    seeded(300, 300),
  );
  expectGenerated(tally, 0.7, DOCUMENT_KINDS);
});
