import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseForm, toNaiveRules } from '../../src/forms.js';
import { seeded } from '../support/seeded.js';
import { trials } from './models.js';
import { variously } from './spellings.js';

const HEADS = ['a', 'b', 'home', 'rows', 'list'];
const BELOW = ['home.a', 'home.b', 'rows.0', 'rows.0.a', 'rows.0.b', 'rows.1.a', 'rows.1.b', 'list.0', 'list.1'];

const refusing = (refused) => (_rule, value) => value !== refused || 'refused';
const remote = (refused) => ({
  asyncValidator: async (_rule, value) => (value === refused ? Promise.reject('taken') : undefined),
});
const USERS = [
  [],
  [],
  [refusing('cd')],
  [remote(4)],
  [remote('cd'), refusing(4)],
  [{ rule: 'prohibited', warningOnly: true }],
];

/** What an item shows on a submit, which runs all of its rules but takes only some for errors. */
async function submit(rules) {
  const taken = rules.map((rule) => ({ ...rule })).filter(({ level }) => level !== 'warning');
  const outcomes = await Promise.allSettled(taken.map((rule) => rule.validator()));
  return outcomes.flatMap(({ reason = [] }) => reason.map(({ message }) => message));
}

const settings = seeded(300);

test(
  'a form passes just what parseForm does, whichever fields have items',
  { timeout: settings.numRuns * 200 },
  async () => {
    const verdicts = { true: 0, false: 0 };
    const agree = async ({ model, inputs }, below) => {
      const schema = variously(model, { more: ({ choices }) => USERS[choices[3] % USERS.length] });
      const options = { coerce: model.coerce };
      // One form serves all the inputs, so that nothing which it keeps may outlast an edit.
      let values;
      const rules = toNaiveRules(schema, () => values, options);
      const names = [...HEADS, ...below].filter((name) => rules[name]);
      // A library reads the required mark of each item that it draws.
      for (const name of names) void rules[name][0].required;
      for (values of inputs) {
        const { success, errors = [] } = await parseForm(schema, values, options);
        const shown = await Promise.all(names.map((name) => submit(rules[name])));
        expect(shown.flat().length === 0).toBe(success);
        verdicts[success]++;

        const ownerOf = ({ field }) => names.findLast((name) => field === name || field.startsWith(`${name}.`));
        names.forEach((name, index) => {
          const owned = errors.filter((error) => ownerOf(error) === name).map(({ message }) => message);
          if (owned.length) expect(shown[index], name).not.toEqual([]);
          expect(errors.map(({ message }) => message)).toEqual(expect.arrayContaining(shown[index]));
        });
      }
    };
    await fc.assert(fc.asyncProperty(trials(), fc.subarray(BELOW), agree), settings);
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(settings.numRuns);
  },
);
