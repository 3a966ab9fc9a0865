// Programs keep working: the release and the current build give the same results, but for the listed corrections.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { seeded } from '../support/seeded.ts';
import { corrections } from './corrections.mjs';
import { beanTrial, documentTrial } from './random/imports.mjs';
import { descriptorTrial, schemaTrial } from './random/schemas.mjs';
import { defineOwnNames } from './random/vocabulary.mjs';
import { amended, correctedFields } from './support/amend.mjs';
import { current, released, releasedRuleNames } from './support/builds.mjs';
import * as doors from './support/doors.mjs';
import { observe } from './support/observe.mjs';

beforeAll(() => {
  // Rules such as `before:now` must see one clock.
  vi.setSystemTime('2026-06-15T12:00:00Z');
  // So must an upload, which is stamped as it is read.
  class UndatedFile extends File {
    lastModified = 0;
  }
  vi.stubGlobal('File', UndatedFile);
  // The form adapters log what a rule throws.
  vi.spyOn(console, 'error').mockImplementation(() => {});
  [released, current].forEach(defineOwnNames);
});

/** As text, in which the order of keys counts too. */
const shown = (outcome) => inspect(outcome, { depth: null, breakLength: 100 });

function expectSameOutcomes(before, after, trial) {
  const expected = amended(corrections, before, after, trial);
  for (const door of Object.keys(expected)) {
    expect(shown(after[door]), `${door} of ${shown(trial.input)}`).toBe(shown(expected[door]));
  }
}

const calls = { ...doors.validateDoors, ...doors.parseDoors };

test.each([
  ['validate, the parse calls and compile', schemaTrial, calls, 4000],
  ['descriptors in both entries', descriptorTrial, doors.liteDoors, 1000],
  ['requests and responses', schemaTrial, doors.requestDoors, 500],
  ['settings', schemaTrial, doors.settingsDoors, 1000],
  ['forms', schemaTrial, doors.formDoors, 500],
  ['toJSONSchema', schemaTrial, doors.exportDoors, 400],
  ['fromJSONSchema', documentTrial, { ...calls, query: doors.requestDoors.query }, 1000],
  ['fromJSONSchema, exported again', documentTrial, doors.exportDoors, 150],
  ['fromBeanValidation', beanTrial, calls, 500],
])('as released: %s', { timeout: 0 }, async (_, trials, chosenDoors, runs) => {
  const settings = seeded(runs);
  const verdicts = new Map(Object.keys(chosenDoors).map((door) => [door, { true: 0, false: 0 }]));
  await fc.assert(
    fc.asyncProperty(trials, async (trial) => {
      const before = await observe(released, trial, chosenDoors);
      // No program relies on rules that could not be made into a schema.
      fc.pre(before !== undefined);
      const after = await observe(current, trial, chosenDoors);
      expect(after, 'the rules no longer make a schema').toBeDefined();
      trial.inputs.forEach((input, index) => {
        expectSameOutcomes(before[index], after[index], { ...trial, input });
        for (const [door, { valid }] of Object.entries(before[index]))
          if (valid !== undefined) verdicts.get(door)[valid]++;
      });
    }),
    settings,
  );
  // Builds that both threw, or refused everything, would agree as well.
  for (const [door, counts] of verdicts) {
    expect(Math.min(counts.true, counts.false), `the rarer verdict of ${door}`).toBeGreaterThan(settings.numRuns / 10);
  }
});

test('corrections leave most fields to be compared', () => {
  const trials = fc.sample(schemaTrial, { ...seeded(0), numRuns: 2000 });
  const count = (fieldsOf) => trials.reduce((sum, trial) => sum + fieldsOf(trial).length, 0);
  const corrected = count((trial) => correctedFields(corrections, { ...trial, input: trial.inputs[0] }));
  expect(corrected / count(({ fields }) => Object.keys(fields))).toBeLessThan(1 / 3);
});

test('the random schemas use every released rule', () => {
  const code = fc
    .sample(schemaTrial, { ...seeded(0), numRuns: 2000 })
    .map((trial) => trial.code)
    .join();
  expect(releasedRuleNames.filter((name) => !new RegExp(`["|]${name}[":|]`).test(code))).toEqual([]);
});
