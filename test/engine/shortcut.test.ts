import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { checkField } from '../../src/schema/check-field.js';
import { v } from '../../src/builder.js';
import { placeBelow, rootPlace } from '../../src/engine/place.js';
import { SchemaMode } from '../../src/engine/schema-mode.js';
import { stepOf } from '../../src/engine/steps.js';
import { runSteps, takesShortcut } from '../../src/engine/walk.js';
import Schema, { defineRule, resetValidationConfig, SchemaError, setValidationConfig } from '../../src/index.js';
import { ruleNames } from '../../src/rule/named/catalog.js';
import { isLengthWithin } from '../../src/rule/size.js';
import { passesUnplanned } from '../../src/schema/validate-plan.js';
import { RuleLowerer } from '../../src/syntax/lower.js';
import { codesOf, errorsOf, messagesOf, thrownBy } from '../support/outcomes.js';
import { seeded } from '../support/seeded.js';

afterEach(() => {
  vi.restoreAllMocks();
  resetValidationConfig();
});

const scalars = [
  ...['', ' ', '\u3000', ' a', 'a', 'ab', 'abc', '2', '12', '100', '𠮷', '𠮷𠮷', 'a𠮷', 'a@b.co', '2024-03-05', '#fff'],
  ...[0, -0, 1, 2, 3, 2.5, -1, NaN, Infinity, 2 ** 53, 1e21, true, false, null, undefined, 1n],
];

const key = (...values) => fc.oneof({ arbitrary: fc.constant([]), weight: 7 }, fc.tuple(fc.constantFrom(...values)));
const bound = key(0, 1, 2, 3, 2.5, 12, NaN, Infinity, '2', null, undefined);
const descriptor = fc
  .record({
    type: fc.constantFrom([], [undefined], ...Object.keys(Schema.validators).map((type) => [type])),
    required: key(true, false),
    min: bound,
    max: bound,
    len: bound,
    pattern: key(/^a/, /2/g, /true/, '^a'),
    enum: key(['a', 1, true, NaN], [], 'a'),
    whitespace: key(true),
    other: key(
      { trigger: 'blur' },
      { validator: () => false },
      { asyncValidator: (_rule, _value, callback) => callback('no') },
      { defaultField: 'integer' },
      { transform: () => 'x' },
      { fields: { a: 'required' } },
    ),
  })
  .map(({ other, ...keys }) => ({
    ...Object.fromEntries(Object.entries(keys).flatMap(([name, value]) => (value.length ? [[name, value[0]]] : []))),
    ...other[0],
  }));

const isWellFormed = (rule) => {
  try {
    return !!new Schema({ v: rule });
  } catch {
    return false;
  }
};
const endings = ['', ':2', ':1,3', ':a', ':w,a', ':/^a/', ':2020-01-01', ':Y-m-d', ':b.co'];
const calls = ruleNames.flatMap((name) => endings.map((ending) => name + ending)).filter(isWellFormed);
const usual = ['required', 'string', 'number', 'integer', 'numeric', 'boolean', 'min:2', 'max:2', 'between:1,3'];
const ruleString = fc
  .array(fc.oneof(fc.constantFrom(...usual), fc.constantFrom(...calls)), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join('|'))
  .filter(isWellFormed);

it.each([
  ['descriptors', fc.array(descriptor, { minLength: 1, maxLength: 2 })],
  ['rule strings', fc.oneof(ruleString, fc.tuple(ruleString, ruleString).filter(isWellFormed))],
  [
    'both',
    fc
      .oneof(
        fc.tuple(ruleString, descriptor),
        ruleString.map((rule) => [{ rule }]),
      )
      .filter(isWellFormed),
  ],
])('what a shortcut passes, its steps pass and leave as it is: %s', { timeout: 0 }, (_kind, rules) => {
  const settings = seeded(10_000);
  const schemaOptions = fc.constantFrom({}, {}, { literal: true }, { coerce: true });
  let taken = 0;
  fc.assert(
    fc.property(rules, schemaOptions, fc.boolean(), (rule, options, nested) => {
      const steps = new RuleLowerer(options).nodes(rule, 'v', nested).map(stepOf);
      const mode = new SchemaMode(new Schema({}), options, 'parse');
      for (const value of scalars) {
        if (!takesShortcut(steps, value) && !passesUnplanned({ v: [rule].flat() }, options, { v: value })) continue;
        const place = { ...placeBelow(rootPlace(mode, {}, { v: value }), ['v']), output: value };
        expect([runSteps(steps, place), place.output, steps.some((it) => it.transform)]).toEqual([
          undefined,
          value,
          false,
        ]);
        taken++;
      }
    }),
    settings,
  );
  expect(taken).toBeGreaterThan(settings.numRuns / 10);
});

it('a length is told in code points, however it is found', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '𠮷', '\ud842', '\udfb7', '\uff21') });
  const size = fc.oneof(fc.nat(12), fc.constantFrom(-Infinity, -1, 2.5, Infinity, NaN));
  fc.assert(
    fc.property(text, size, size, (it, min, max) => {
      expect(isLengthWithin(it, min, max)).toBe([...it].length >= min && [...it].length <= max);
    }),
    seeded(10_000),
  );
});

it.each([
  [{ type: 'email', required: true }, 'a@b.co'],
  [[{ required: true }, { min: 2, max: 5, trigger: 'blur' }], 'abc'],
  ['required|integer|between:1,5', 3],
  [v.string().min(2), 'abc'],
])('%j has a shortcut', (rule, value) => {
  expect(takesShortcut(new RuleLowerer({}).nodes(rule, 'v').map(stepOf), value)).toBe(true);
});

it('an inherited value takes no shortcut', async () => {
  const schema = new Schema({ v: { required: true }, w: {} });
  const source = Object.create({ v: 'a', w: 'a' });
  for (let call = 0; call < 3; call++) expect(await messagesOf(schema, source)).toEqual(['v is required']);
});

it('an inherited type takes no shortcut', async () => {
  const rule = Object.assign(Object.create({ type: 'number' }), { min: 1 });
  expect(await messagesOf(new Schema({ v: rule }), { v: 2 })).toEqual(['v is not a string']);
});

it('a defined rule takes no shortcut', () => {
  defineRule('never', { test: () => false });
  expect(codesOf(new Schema({ v: 'string|never' }).safeParse({ v: 'a' }))).toEqual(['v:never']);
});

it('a field with no rule has no shortcut, which would keep an absent value', () => {
  expect(new Schema({ a: [], b: [] }).parse({ a: undefined, b: 1 })).toStrictEqual({ b: 1 });
});

it.each(['ab', Object.freeze(Object.assign(() => {}, ['a', 'b']))])(
  'a shortcut never writes to the source %s',
  async (source) => {
    const schema = new Schema({ 0: 'string', 1: 'string' }, { unknown: 'strip' });
    expect(await schema.validate(source)).toEqual({ 0: 'a', 1: 'b' });
  },
);

it('a shortcut keeps what an earlier rule made of the value', () => {
  const schema = new Schema({
    v: [
      { type: 'object', fields: { a: 'trim' } },
      { type: 'object', fields: { a: 'string', b: 'string' } },
    ],
  });
  expect(schema.parse({ v: { a: ' a', b: 'b' } })).toEqual({ v: { a: 'a', b: 'b' } });
});

it("a form's field has its value, whichever of its neighbours fail", async () => {
  const rules = { 'o.a': 'integer', 'o.b': 'string', 'o.c.x': 'integer', 'o.c.y': 'trim' };
  const model = { o: { a: 'x', b: 'b', c: { x: 'x', y: ' y' } } };
  const { value } = await checkField(new Schema(rules), model, ['o'], { deep: true });
  expect(value).toEqual({ a: 'x', b: 'b', c: { x: 'x', y: 'y' } });
});

it('a pattern that throws fails its field', async () => {
  const pattern = Object.assign(/a/, { test: () => Reflect.get(undefined) });
  const errors = await errorsOf(new Schema({ v: { pattern } }), { v: 'a' }, { suppressValidatorError: true });
  expect(errors.map(({ field }) => field)).toEqual(['v']);
});

describe('the first validate', () => {
  const rules = () => ({ v: [{ required: true }, { min: 2 }] });

  it('needs no walk for a source that plainly passes', async () => {
    const walk = vi.spyOn(SchemaMode.prototype, 'walk');
    const [source, callback] = [{ v: 'ab' }, vi.fn()];
    const promise = new Schema(rules()).validate(source, callback);
    expect(callback.mock.calls).toEqual([[null, source]]);
    expect(await promise).toBe(source);
    expect(walk).not.toHaveBeenCalled();
  });

  it.each([
    ['an edited rule', (schema) => void (schema.rules.v[1].min = 3)],
    ['a rule that is not in a list', (schema) => void (schema.rules.v = { min: 3 })],
    ['a refinement', (schema) => schema.refine(() => false)],
    ['unknown keys', () => setValidationConfig({ unknown: 'reject' })],
    ['a type test', () => setValidationConfig({ typeValidators: { string: () => false } })],
    ['a path', () => new Schema({ 'w.x': { min: 2 } })],
    ['a signal', () => undefined, { signal: AbortSignal.abort() }],
  ])('heeds %s', async (what, change, options?) => {
    const schema = new Schema(rules());
    const source = { v: 'ab', 'w.x': 'ab', w: { x: 'a' } };
    expect(await errorsOf(change(schema) ?? schema, source, options)).toHaveLength(what === 'unknown keys' ? 2 : 1);
  });

  it.each(['string', 'required'])('heeds a replaced %s validator', async (type) => {
    const original = Schema.validators[type];
    Schema.register(type, () => 'replaced');
    const messages = await messagesOf(new Schema(rules()), { v: 'ab' });
    const codes = codesOf(new Schema({ ...rules(), w: [] }).safeParse({ v: 'ab' }));
    Schema.register(type, original);
    expect([messages, codes]).toEqual([['replaced'], [`v:${type}`]]);
  });

  it('strips and coerces', async () => {
    expect(await new Schema(rules(), { unknown: 'strip' }).validate({ v: 'ab', w: 1 })).toEqual({ v: 'ab' });
    expect(await new Schema({ v: 'string' }, { coerce: true }).validate({ v: 1 })).toEqual({ v: '1' });
  });

  it('makes a form error of a getter that throws', () => {
    const source = Object.defineProperty({}, 'v', { get: () => Reflect.get(undefined), enumerable: true });
    expect(thrownBy(() => new Schema(rules()).validate(source))).toBeInstanceOf(SchemaError);
  });
});
