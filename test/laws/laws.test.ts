// The laws of docs/architecture.md. `RUNS` counts schemas, each of which is tried on ten inputs.
import { isDeepStrictEqual, inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { parseForm, toNaiveRules } from '../../src/forms.js';
import Schema, { anyOf, defineRule, not, optional } from '../../src/index.js';
import { deepFreeze } from '../support/outcomes.js';
import { seeded } from '../support/seeded.js';
import { INPUTS_PER_MODEL, trials } from './models.js';
import { brokenRules } from './reference.js';
import { checksAlone, plainly, variously } from './spellings.js';

const show = (value) => inspect(value, { depth: null, breakLength: Infinity });
const run = (schema, input, { isAsync }) => (isAsync ? schema.safeParseAsync(input) : schema.safeParse(input));

/** Cheaper than `expect`, which matters over a million cases. */
function same(actual, expected, ...context) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual, context.map(show).join('\n')).toEqual(expected);
}

/** `prepare` makes the check of one input, which says whether that input put the law to the test. */
function law(name, arbitrary, prepare, runs = 1000) {
  test(name, { timeout: seeded(runs).numRuns * 200 }, async () => {
    // A call that never answers is a counterexample too.
    const settings = { ...seeded(runs), timeout: 10_000 };
    let tested = 0;
    const holds = async ({ model, inputs }) => {
      const check = prepare(model);
      for (const input of inputs) if (await check(input)) tested++;
    };
    await fc.assert(fc.asyncProperty(arbitrary, holds), settings);
    expect(tested).toBeGreaterThan((settings.numRuns * INPUTS_PER_MODEL) / 10);
  });
}

law('1. each value of the output keeps its own rules, in a patch too', trials(), (model) => {
  const whole = variously(model);
  const schemas = [whole, whole.partial(), whole.deepPartial()];
  return async (input) => {
    const results = await Promise.all(schemas.map((schema) => run(schema, input, model)));
    for (const [index, { success, data }] of results.entries())
      if (success) same(brokenRules(model, data, index > 0), [], input, data, index);
    return results[0].success;
  };
});

law('1. the rules between fields hold on the output', trials(), (model) => {
  const [schema, checker] = [variously(model), checksAlone(model)];
  return async (input) => {
    const { success, data } = await run(schema, input, model);
    if (success) same(checker.safeParse(data).errors, undefined, input, data);
    return success;
  };
});

let calls = new Map();
const count = (key) => calls.set(key, (calls.get(key) ?? 0) + 1);
// A `get` that meets a value which is still being waited for ends the call of its function, which is then asked again.
defineRule('counted', { test: (_value, _args, { field, get }) => get('a') !== Symbol() && !!count(`${field} rule`) });

law("2. a default, a transform or a user's function runs at most once for a value", trials(), (model) => {
  let made = 0;
  // A predicate is not told its row, so it may be asked once for each.
  const watch = (label, fn) => {
    const key = `${label} ${made++}`;
    return Object.defineProperty((...args) => count(key) && fn(...args), 'length', { value: fn.length });
  };
  const more = ({ name, kind, choices }) =>
    [
      ['counted', (rule) => !!count(`${rule.fullField} validator`)],
      [v[kind.type]().default(watch(`${name} default`, () => kind.fallback))],
      [
        v[kind.type]()
          .optional()
          .transform(watch(`${name} transform`, (it) => it)),
      ],
      [
        v[kind.type]()
          .optional()
          .refine(watch(`${name} refine`, model.isAsync ? async () => true : () => [])),
      ],
      [v[kind.type]().catch(watch(`${name} catch`, () => kind.fallback))],
      [
        z.any().transform(watch(`${name} schema`, (it) => it)),
        { type: 'any', transform: watch(`${name} descriptor`, (it) => it) },
      ],
    ][choices[7] % 6];
  const schema = variously(model, { watch, more });
  return async (input) => {
    calls = new Map();
    await run(schema, input, model);
    const mostFor = (key) => (key.includes('*') ? (input[key.split('.')[0]]?.length ?? 0) : 1);
    same(
      [...calls].filter(([key, times]) => times > mostFor(key)),
      [],
      input,
    );
    return calls.size > 0;
  };
});

law('3. the output passes, and comes out as it is', trials(), (model) => {
  const schema = variously(model);
  return async (input) => {
    const result = await run(schema, input, model);
    if (result.success) same(await run(schema, result.data, model), result, input);
    return result.success;
  };
});

law('4. spelling does not matter for a value that is there', trials(false), (model) => {
  const [schema, plain] = [variously(model), plainly(model)];
  return async (input) => {
    const [result, expected] = [await run(schema, input, model), plain.safeParse(input)];
    same([result.success, result.data], [expected.success, expected.data], input, result.errors, expected.errors);
    return expected.success;
  };
});

/** Each puts a rule beside a decoy, which fails, in a way that should change nothing. */
const BESIDE_A_DECOY = [
  (rule, decoy) => [not(decoy), rule],
  (rule, decoy) => [rule, not(decoy)],
  (rule, decoy) => anyOf(decoy, rule),
  (rule, decoy) => [anyOf(decoy, new Schema({})), rule],
  (rule, decoy) => [rule, anyOf(decoy, new Schema({}))],
  (rule, decoy) => [rule, anyOf(decoy, 'object')],
];

const withDecoy = fc
  .tuple(trials(false), trials(), fc.nat(BESIDE_A_DECOY.length - 1))
  .map(([{ model, inputs }, other, placing]) => ({ model: { ...model, decoy: other.model, placing }, inputs }));

law('4. a branch that fails leaves no trace', withDecoy, (model) => {
  // Choices that wait for each other fail the call wherever they stand, since a branch may have failed on a misreading.
  const fields = model.decoy.fields.map((field) => ({ ...field, condition: undefined }));
  const decoy = variously({ ...model.decoy, fields, isAsync: model.isAsync }).extend({ never: 'required' });
  const around = (rule) => new Schema({ it: rule, other: 'required_if:it.a,cd,4', more: 'required_if:it.home.a,cd,4' });
  const plain = around(variously(model));
  const schema = around(BESIDE_A_DECOY[model.placing](variously(model), decoy));
  const compiled = compile(schema);
  return async (it) => {
    const input = { it };
    const expected = await run(plain, input, model);
    for (const door of [schema, compiled]) {
      const result = await run(door, input, model);
      same([result.success, result.data], [expected.success, expected.data], input, result.errors, expected.errors);
    }
    return expected.success;
  };
});

law('5. the order of fields does not matter', trials(), (model) => {
  const more = ({ choices }) =>
    choices[7] % 4 ? [] : [optional(z.any().transform((it) => (it === 'cd' ? 'ab' : it)))];
  const [schema, reversed] = [variously(model, { more }), variously(model, { more, reverse: true })];
  return async (input) => {
    const [one, other] = [await run(schema, input, model), await run(reversed, input, model)];
    same([one.success, one.data], [other.success, other.data], input, one.errors, other.errors);
    return one.success;
  };
});

const isData = (value) => typeof value === 'object' && value !== null;
/** `partial` patches no row: a list is sent whole. */
const addedKeys = (output, input, inRows) =>
  Object.keys(isData(output) && (inRows || !Array.isArray(output)) ? output : {}).flatMap((key) =>
    Object.hasOwn(Object(input), key) ? addedKeys(output[key], input[key], inRows) : key,
  );

law('6. a patch adds nothing', trials(), (model) => {
  const more = ({ kind, choices }) =>
    [
      [],
      [v[kind.type]().default(kind.fallback)],
      [z.any().default(kind.fallback)],
      [v[kind.type]().catch(kind.fallback)],
      [v[kind.type]().default(null)],
    ][choices[7] % 5];
  const isDeep = model.fields[0].choices[6] % 2;
  const schema = variously(model, { more })[isDeep ? 'deepPartial' : 'partial']();
  return async (input) => {
    const { success, data } = await run(schema, input, model);
    same(addedKeys(data, input, isDeep), [], input, data);
    return success;
  };
});

law('7. the input is never written to, not even by a transform', trials(), (model) => {
  const spoil = (data) => {
    for (const key of Object.keys(isData(data) ? data : {})) data[key] = spoil(data[key]);
    return data;
  };
  const spoiler = (name) =>
    model.isAsync
      ? v.union(['array', 'object']).optional().transform(spoil)
      : { type: name === 'home' ? 'object' : 'array', transform: spoil };
  const parents = Object.fromEntries(
    ['home', 'rows', 'list'].map((name) => [name, [model.parents[name], spoiler(name)]]),
  );
  const schema = variously({ ...model, parents });
  // A write to frozen data throws: out of the call, or in a descriptor's transform as an issue.
  return async (input) => {
    const { success, errors = [] } = await run(schema, deepFreeze(input), model);
    same(
      errors.filter(({ message }) => /read.only/.test(message)),
      [],
      input,
    );
    return success;
  };
});

law('8. every door gives one verdict', trials(), (model) => {
  const schema = variously(model);
  const compiled = compile(schema);
  const builder = v.rule(schema);
  const list = compile(v.array(schema));
  return async (input) => {
    const { success } = await schema.safeParseAsync(input);
    const verdicts = [
      (await compiled.safeParseAsync(input)).success,
      !(await schema['~standard'].validate(input)).issues,
      !(await builder['~standard'].validate(input)).issues,
      (await list.safeParseAsync([input])).success,
    ];
    for (const door of model.isAsync ? [] : [schema, compiled, builder])
      verdicts.push(door.safeParse(input).success, door.isValid(input));
    same(
      verdicts,
      verdicts.map(() => success),
      input,
    );
    return success;
  };
});

law(
  "a form's field has the errors that parseForm gives it",
  trials(),
  (model) => {
    const schema = variously(model);
    return async (input) => {
      const { errors = [] } = await parseForm(schema, input, { coerce: model.coerce });
      const rules = toNaiveRules(schema, input, { coerce: model.coerce });
      const names = model.fields
        .map(({ name }) => name.replace('*', '0'))
        .filter((name) => !errors.some(({ field }) => name.startsWith(`${field}.`)));
      for (const name of names) {
        const shown = await rules[name][0].validator().then(
          () => [],
          (list) => list.map(({ message }) => message),
        );
        same(
          shown,
          errors.filter(({ field }) => field === name).map(({ message }) => message),
          name,
          input,
        );
      }
      return names.length > 0;
    };
  },
  300,
);
