// Random schemas with every kind of node that rules can spell, relations and functions of the user's included.
import fc from 'fast-check';
import { z } from 'zod';
import { v } from '../../src/builder.js';
import Schema, { anyOf, defineRule, lazy, not, optional, record, tuple, variant, when } from '../../src/index.js';

/** Each call of a user's function, with all that it was shown. `started` also counts those that never ended. */
export const calls = Object.assign([], { started: 0 });

const logged = (label, fn) =>
  Object.defineProperty(
    (...args) => {
      calls.started++;
      const result = fn(...args);
      const context = args.find((it) => it?.get && it.path);
      calls.push([
        label,
        args[0]?.fullField ?? args[0],
        context && [context.path, context.parent, context.root],
        result,
      ]);
      return result;
    },
    'length',
    { value: fn.length },
  );

defineRule('short', { test: logged('short', (value, _args, _context) => `${value}`.length < 3) });
defineRule('unlike', { test: logged('unlike', (value, [name], { get }) => value !== get(name)) });

const one = fc.constantFrom;
const TEXTS = ['ab', 'cd', ' ab', 'AB', 'abcd'];
const NUMBERS = [1, 2, '2', 7];
const other = one('a', 'b', 'c', 'a.a', 'b.a', 'a.*.a', 'b.*.b', 'a.0', 'extra', 'a.extra');

/** Each is a rule, or makes one from the name of another field, and then values for it. */
const LEAVES = [
  ['required|trim|string|max:3', ...TEXTS],
  ['to_lower|not_in:abcd|default:2', ...TEXTS],
  ['nullable|coerce|integer|max:5', ...NUMBERS],
  ['integer|default:2', ...NUMBERS],
  ['sometimes|filled|string', ...TEXTS],
  ['max:3', 'ab', 2, 'abcd'],
  ['trim|distinct', ...TEXTS],
  [optional('array|distinct'), [1, 2], [1, 1]],
  ['trim|confirmed', 'ab', ' ab'],
  ['bail|string|min:2|short', ...TEXTS],
  [(name) => `required_if:${name},ab,2|trim`, ...TEXTS],
  [(name) => `required_without:${name}|coerce|integer`, ...NUMBERS],
  [(name) => `prohibited_if:${name},cd|present`, ...TEXTS],
  [(name) => `trim|different:${name}`, ...TEXTS],
  [(name) => `coerce|integer|lte:${name}?`, ...NUMBERS],
  [(name) => `unlike:${name}`, ...TEXTS],
  [{ type: 'string', required: true, max: 3 }, ...TEXTS],
  [{ validator: logged('validator', (_rule, value) => value !== 'cd') }, ...TEXTS],
  [{ type: 'string', max: 2, transform: logged('descriptor', (value) => value?.trim?.() ?? value) }, ...TEXTS],
  [{ type: 'email' }, 'ab', 'a@b.co'],
  [v.string().default(logged('default', () => 'cd')), ...TEXTS],
  [v.integer().catch(logged('catch', () => 0)), ...NUMBERS],
  [v.string().trim().nullable(), ...TEXTS],
  [
    z
      .string()
      .transform(logged('zod', (text) => text.trim()))
      .optional(),
    ...TEXTS,
  ],
];

const odd = one(undefined, undefined, undefined, null, '', ' ', 'x', 0, true, [], {}, new Date(0));
const shape = (rule, good, text) => ({
  rule,
  values: fc.oneof({ weight: 8, arbitrary: good }, odd),
  text,
  [fc.toStringMethod]: () => text,
});

const leaf = fc.tuple(fc.nat(LEAVES.length - 1), other).map(([index, name]) => {
  const [written, first, ...values] = LEAVES[index];
  const rule = typeof written === 'function' ? written(name) : written;
  const text = typeof rule === 'string' ? `'${rule}'` : `LEAVES[${index}]`;
  return shape(rule, fc.oneof(one(first), one(first, ...values)), text);
});

class Instance {}

const objectOf = (fields) =>
  fc
    .tuple(fc.tuple(...fields.map(([name, { values }]) => values.map((value) => [name, value]))), fc.nat(9))
    .map(([entries, twist]) => {
      const object = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
      if (twist === 1) return Object.assign(new Instance(), object);
      return twist > 6 ? { extra: 'ab', a_confirmation: 'ab', ...object } : object;
    });
const listOf = ({ values }) => fc.array(values, { maxLength: 3 });
const rulesOf = (fields) => Object.fromEntries(fields.map(([name, { rule }]) => [name, rule]));
const textOf = (fields) => `{ ${fields.map(([name, { text }]) => `${name}: ${text}`).join(', ')} }`;

const same = (value) => value;
const isNotCd = (value) => value !== 'cd';

/** By name, what makes a rule of one other, and of a field's name. */
const WRAPPERS = {
  optional: (rule) => optional(rule),
  not: (rule) => not(rule),
  lazy: (rule) => lazy(() => rule),
  whenValue: (rule, name) => when({ [name]: ['ab', 2] }, rule),
  whenGiven: (rule) =>
    when(
      logged('when', (parent) => parent.c !== 'cd'),
      rule,
      'prohibited',
    ),
  whenGet: (rule, name) =>
    when(
      logged('when get', (_parent, _root, get) => get(name) !== 'cd'),
      rule,
    ),
  refine: (rule) => v.rule(rule).refine(logged('refine', isNotCd)),
  refineGet: (rule, name) => v.rule(rule).refine(logged('refine get', (value, { get }) => value !== get(name))),
  transform: (rule) => v.rule(rule).transform(logged('transform', same)),
  transformGet: (rule, name) => v.rule(rule).transform(logged('transform get', (value, { get }) => get(name) ?? value)),
  requiredWith: (rule, name) => [`required_with:${name}`, rule],
};

/** Each makes a shape of one other. */
const CONTAINERS = [
  (it) => shape(v.array(it.rule).optional(), listOf(it), `v.array(${it.text})`),
  (it) => shape(['array|distinct', v.array(it.rule).min(0)], listOf(it), `['array|distinct', v.array(${it.text})]`),
  (it) => shape({ type: 'array', defaultField: it.rule }, listOf(it), `{ defaultField: ${it.text} }`),
  (it) =>
    shape(
      v.set(it.rule),
      listOf(it).map((list) => new Set(list)),
      `v.set(${it.text})`,
    ),
  (it) => shape(record('alpha', it.rule), fc.dictionary(one('a', 'b', '1'), it.values), `record(${it.text})`),
  (it) => {
    const tree = anyOf(v.array(lazy(() => tree)), it.rule);
    return shape(
      tree,
      fc.oneof(it.values, listOf(it), fc.array(listOf(it), { maxLength: 2 })),
      `nestedLists(${it.text})`,
    );
  },
  (it) => {
    const chain = new Schema({ a: it.rule, b: optional(lazy(() => chain)) });
    const link = (next) => fc.record({ a: it.values, b: next });
    return shape(chain, link(fc.option(link(one(undefined)), { nil: undefined })), `chain(${it.text})`);
  },
];

/** Each makes a shape of two others. */
const PAIRS = [
  (a, b) => shape(anyOf(a.rule, b.rule), fc.oneof(a.values, b.values), `anyOf(${a.text}, ${b.text})`),
  (a, b) => shape([a.rule, b.rule], fc.oneof(a.values, b.values), `[${a.text}, ${b.text}]`),
  (a, b) =>
    shape(
      tuple(a.rule, optional(b.rule)),
      fc.oneof(fc.tuple(a.values, b.values), fc.tuple(a.values)),
      `tuple(${a.text}, optional(${b.text}))`,
    ),
];

/** Each makes a shape of some fields. */
const OBJECTS = [
  (it) => shape(new Schema(rulesOf(it)), objectOf(it), `new Schema(${textOf(it)})`),
  (it) => shape({ type: 'object', fields: rulesOf(it) }, objectOf(it), `{ fields: ${textOf(it)} }`),
  (it) =>
    shape(
      variant('kind', { one: rulesOf(it), two: {} }),
      objectOf([...it, ['kind', { values: one('one', 'one', 'two') }]]),
      `variant(${textOf(it)})`,
    ),
];

const { fields } = fc.letrec((tie) => ({
  fields: fc.uniqueArray(fc.tuple(one('a', 'b', 'c'), tie('shape')), {
    minLength: 1,
    maxLength: 3,
    selector: ([name]) => name,
  }),
  shape: fc.oneof(
    { maxDepth: 3 },
    { weight: 10, arbitrary: leaf },
    {
      weight: 6,
      arbitrary: fc
        .tuple(one(...Object.keys(WRAPPERS)), tie('shape'), other)
        .map(([how, it, name]) => shape(WRAPPERS[how](it.rule, name), it.values, `${how}(${it.text}, '${name}')`)),
    },
    { weight: 2, arbitrary: fc.tuple(one(...CONTAINERS), tie('shape')).map(([make, it]) => make(it)) },
    { weight: 2, arbitrary: fc.tuple(one(...PAIRS), tie('shape'), tie('shape')).map(([make, a, b]) => make(a, b)) },
    fc.tuple(one(...OBJECTS), tie('fields')).map(([make, it]) => make(it)),
  ),
}));

const options = fc.record(
  {
    unknown: one('keep', 'reject'),
    coerce: one(true),
    maxDepth: one(3),
    typeValidators: one({ email: logged('type', (_rule, value) => value !== 'cd') }),
  },
  { requiredKeys: [] },
);

/** Fields at the top, and below `a.*` or `b` by path. */
export const everyKind = fc
  .tuple(fields, fc.option(fields), one('a.*.', 'b.'), fc.oneof({ weight: 2, arbitrary: one({}) }, options), fc.nat(5))
  .chain(([top, below, prefix, chosen, refines]) => {
    const head = prefix[0];
    const named = below ? top.filter(([name]) => name !== head) : top;
    const all = [...named, ...(below ?? []).map(([name, it]) => [prefix + name, it])];
    const parent = below && shape(0, head === 'a' ? listOf({ values: objectOf(below) }) : objectOf(below), '');
    const make = () => {
      const schema = new Schema(rulesOf(all), chosen);
      return refines ? schema : schema.refine(logged('whole', (data, _context) => data.c !== 'cd'));
    };
    return fc
      .array(objectOf(below ? [...named, [head, parent]] : named), { minLength: 6, maxLength: 6 })
      .map((inputs) => ({ text: textOf(all), options: chosen, isRefined: !refines, make, inputs }));
  });
