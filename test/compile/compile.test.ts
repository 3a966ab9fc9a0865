import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { v } from '../../src/builder.js';
import { compile } from '../../src/compile.js';
import { Walker } from '../../src/engine/walker.js';
import Schema, {
  anyOf,
  defineRule,
  resetValidationConfig,
  SchemaError,
  setValidationConfig,
  variant,
} from '../../src/index.js';
import { formatRules } from '../../src/rule/named/format.js';
import { codesOf, deepFreeze, errorsOf } from '../support/outcomes.js';
import { schemaAndInput } from '../support/random-schemas.js';
import { seeded } from '../support/seeded.js';

let walk;
beforeEach(() => {
  walk = vi.spyOn(Walker.prototype, 'run');
  vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => {
  vi.restoreAllMocks();
  resetValidationConfig();
});

/** The result of `action`, and whether it came without the engine's walk, and so from generated code. */
function traced(action) {
  walk.mockClear();
  return { result: action(), generated: !walk.mock.calls.length };
}

/** Shows the order of keys too. */
const layout = (value) =>
  typeof value === 'object' && value
    ? [Array.isArray(value), Object.entries(value).map(([key, it]) => [key, layout(it)])]
    : value;

it('gives the results of the ordinary engine for random schemas and input', { timeout: 0 }, () => {
  const generated = { valid: 0, invalid: 0, all: 0 };
  fc.assert(
    fc.property(schemaAndInput, ({ rules, options, input }) => {
      const schema = new Schema(rules, options);
      const compiled = compile(schema);
      const expected = schema.safeParse(deepFreeze(input));
      const parsed = traced(() => compiled.safeParse(input));
      const checked = traced(() => compiled.isValid(input));
      expect(parsed.result).toEqual(expected);
      expect(layout(parsed.result.data)).toEqual(layout(expected.data));
      expect(checked.result).toBe(expected.success);
      generated.all++;
      if (expected.success) generated.valid += parsed.generated && checked.generated;
      else generated.invalid += checked.generated;
    }),
    seeded(4000),
  );
  expect(generated.valid).toBeGreaterThan(generated.all / 10);
  expect(generated.invalid).toBeGreaterThan(generated.all / 10);
});

describe('generated code', () => {
  it.each(['"', "'", '`${process.exit(1)}`', 'a\nb\u2028', '"];throw 1;//', '__proto__', 'constructor', 'NO', ''])(
    'takes %j as text, in a key and in a value',
    (text) => {
      const compiled = compile(
        new Schema({ o: { type: 'object', fields: { [text]: { type: 'enum', enum: [text] } } } }),
      );
      const input = { o: { [text]: text } };
      const { result, generated } = traced(() => compiled.parse(input));
      expect([layout(result), generated]).toEqual([layout(input), true]);
      expect(compiled.isValid({ o: { [text]: 'other' } })).toBe(false);
    },
  );

  it.each([
    ['paths', { 'rows.*.n': 'required|integer|coerce' }, { rows: [{ n: '1' }] }],
    ['a nested schema', { v: new Schema({ a: 'trim' }) }, { v: { a: ' a' } }],
    ['anyOf', { v: anyOf('integer', 'email') }, { v: 'a@b.co' }],
    ['variant', { v: variant('k', { a: { n: 'integer' } }) }, { v: { k: 'a', n: 1 } }],
  ])('runs for %s, in every kind of call', async (_kind, rules, input) => {
    const [data, compiled] = [new Schema(rules).parse(input), compile(new Schema(rules))];
    walk.mockClear();
    expect([
      compiled.parse(input),
      await compiled.parseAsync(input),
      compiled['~standard'].validate(input).value,
    ]).toEqual([data, data, data]);
    expect(walk).not.toHaveBeenCalled();
  });

  it.each([
    ['string', 'a', true],
    ['string', ' a', true],
    ['string', '\u3000 ', false],
    ['array', [0], true],
    ['array', [], false],
    ['object', {}, true],
    ['object', { name: '' }, true],
    ['file', new File([], 'a.txt'), true],
    ['file', new File([], ''), false],
  ])('tells whether the %s %j meets required', (type, value, filled) => {
    const compiled = compile(new Schema({ v: `required|${type}` }));
    expect(traced(() => compiled.isValid({ v: value }))).toEqual({ result: filled, generated: true });
  });

  it.each([
    ...Object.keys(formatRules).map((name) => (name.endsWith('domain') ? `${name}:a.co` : name)),
    'in:a,b',
    'in:a, ',
    'array|in:a',
  ])('refuses what is not filled under required|%s', (rule) => {
    const compiled = compile(new Schema({ v: `required|${rule}` }));
    for (const value of [' ', '    ', '\n', '\u3000', []]) {
      expect(traced(() => compiled.isValid({ v: value }))).toEqual({ result: false, generated: true });
    }
  });

  it('reads no inherited property, even from a polluted prototype', () => {
    const compiled = compile(new Schema({ role: 'required' }));
    expect(compiled.isValid(Object.create({ role: 'admin' }))).toBe(false);
    Object.defineProperty(Object.prototype, 'role', { value: 'admin', configurable: true });
    const verdicts = [compiled.isValid({}), compiled.safeParse({}).success];
    delete Object.prototype.role;
    expect(verdicts).toEqual([false, false]);
  });
});

it.each([
  ['validator', (fn) => [{ v: fn }]],
  ['transform', (fn) => [{ v: { type: 'boolean', transform: fn } }]],
  ['type test', (fn) => [{ v: { type: 'email' } }, { typeValidators: { email: fn } }]],
  ['default', (fn) => [{ absent: v.boolean().default(fn) }]],
  ['defined rule', (test) => (defineRule('counted', { test }), [{ v: 'counted' }])],
])("runs a user's %s once for a value, also when another field fails", (_kind, make) => {
  const fn = vi.fn(() => true);
  const [rules, options] = make(fn);
  expect(codesOf(compile(new Schema({ ...rules, w: 'required' }, options)).safeParse({ v: 1 }))).toEqual([
    'w:required',
  ]);
  expect(fn).toHaveBeenCalledTimes(1);
});

it('keeps the rules and the configuration as they were', async () => {
  const inner = { type: 'number', min: 5 };
  setValidationConfig({ messages: { number: { min: 'before' } } });
  const compiled = compile(new Schema({ v: { type: 'object', fields: { n: inner } } }));
  inner.min = 0;
  setValidationConfig({ unknown: 'reject', messages: { number: { min: 'after' } } });
  const input = { v: { n: 1 }, extra: 1 };
  expect(compiled.safeParse(input).errors.map(({ message }) => message)).toEqual(['before']);
  expect((await errorsOf(compiled, input)).map(({ message }) => message)).toEqual(['before']);
});

it('is a Schema in every other way', () => {
  const compiled = compile(compile(new Schema({ a: 'required', b: 'required' }).refine(({ a, b }) => a !== b)));
  expect(compiled).toBeInstanceOf(Schema);
  expect(codesOf(new Schema({ v: compiled }).safeParse({ v: { a: 1, b: 1 } }))).toEqual(['v:refine']);
  const redefined = compile(new Schema({ a: 'required' }));
  redefined.define({ c: 'required' });
  expect([redefined.isValid({ a: 1 }), redefined.pick('c').isValid({ c: 1 })]).toEqual([false, true]);
  expect(() => compile({ a: 'required' })).toThrow(SchemaError);
});

it('works where code generation is forbidden', () => {
  const contents = `
    import Schema from './src/index.ts';
    import { compile } from './src/compile.ts';
    const compiled = compile(new Schema({ v: 'required|trim' }));
    let forbidden = false;
    try { new Function(''); } catch { forbidden = true; }
    console.log(JSON.stringify([forbidden, compiled.parse({ v: ' a' }), compiled.isValid({}), compiled.safeParse({}).errors[0].code]));`;
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    write: false,
  }).outputFiles;
  const printed = execFileSync(process.execPath, ['--disallow-code-generation-from-strings'], { input: text });
  expect(JSON.parse(printed)).toEqual([true, { v: 'a' }, false, 'required']);
});
