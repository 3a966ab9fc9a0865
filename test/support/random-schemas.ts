import fc from 'fast-check';
import { v } from '../../src/builder.js';
import Schema, { anyOf, lazy, not, optional, record, tuple, variant } from '../../src/index.js';
import { escapeKey } from '../../src/rule/path.js';

// Random schemas, each with input that is made to fit it and then sometimes spoilt. A `shape` is a rule and values for it.

const KEYS = ['a', 'b', 'c', '0', '__proto__', 'constructor', 'q"\'`${x}', 'line\n\u2028*/', 'x.y', '\\'];
const key = fc.constantFrom(...KEYS);

const odd = fc.constantFrom(
  undefined,
  null,
  '',
  ' ',
  0,
  NaN,
  -0,
  1.5,
  Infinity,
  true,
  'x',
  '5',
  [],
  {},
  1n,
  Symbol('s'),
  new Date(0),
);

export const anyInput = fc.oneof(
  odd,
  fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
    withBoxedValues: true,
    maxDepth: 2,
  }),
  fc.constant(JSON.parse('{"__proto__":{"polluted":1}}')),
);

const LEAVES = [
  ['string|min:2|max:3', 'ab', '𠮷𠮷𠮷', '𠮷', 'abcd'],
  ['trim|to_lower|email', ' A@b.co ', 'a@b'],
  ['integer|between:1,5', 1, 5, 6, '3'],
  ['number|gt:0|multiple_of:0.5', 0.5, 2, 0.3],
  ['numeric|max:10', '10', 3, '11'],
  ['boolean', true, false, 'yes'],
  ['in:a,1,"x""y"', 'a', 1, '1', 'x"y'],
  ['in:a,b|default:a', 'b'],
  ['array|distinct|max:2', [1, 2], [1, 1], [{ a: 1 }]],
  ['object', { k: 1 }],
  ['date|after:2020-01-01', '2024-03-05', new Date(2e12), '2019-01-01'],
  ['integer|coerce|default:7', '8', '1,5'],
  ['regex:/^(a|b)`"$/', 'a`"', 'c'],
  ['min:2', 2, 'ab', [1, 2], 1],
  ['accepted', 'yes', true],
  ['filled|present', 'a'],
  ['prohibited', ''],
  ['required_with:a|different:b', 'v'],
  ['', 1],
  [{ rule: 'string', max: 2, message: 'mine' }, 'ab', 'abc'],
  [{ type: 'string', min: 2, pattern: /^a/g, whitespace: true }, 'ab', 'b'],
  [{ type: 'string', required: true, len: 2 }, 'ab', '𠮷'],
  [{ type: 'number', min: 1, max: 3 }, 1, 2.5, 4],
  [{ type: 'integer', required: true, min: 1 }, 1, 1e21],
  [{ type: 'float' }, 1.5, 1],
  [{ type: 'boolean', required: true }, false],
  [{ type: 'enum', enum: ['a', 1, NaN] }, 'a', 1],
  [{ type: 'email', required: true }, 'a@b.co'],
  [{ type: 'date', min: 1 }, '2024-03-05', 0],
  [{ type: 'array', required: true, max: 1 }, [1], [1, 2]],
  [{ required: true }, 'a', 0],
  [{ pattern: '^\\d$' }, '1', 'a'],
  [[{ required: true }, { max: 2 }], 'ab'],
  [[], 1],
  [['array|not_in:a', { type: 'array', defaultField: 'to_lower' }], ['b'], ['A'], ['B']],
  [['array|in:a', { type: 'array', defaultField: anyOf('integer', 'trim') }], ['a'], [' a'], [1]],
];

/** Rarer, since some have no generated code, which a test of `compile` needs its share of. */
const RARE_LEAVES = [
  ['tel:e164', '+442079460958', '020'],
  ['url|public_host', 'https://example.com', 'http://localhost'],
  ['password:2,digit', 'a1', 'ab'],
  [v.bigint().max(5), 5n, 6n, '5', 5],
  [[v.bigint().optional(), 'not_in:0|multiple_of:2'], 2n, 0n, 3n],
  [v.set(v.string().trim()).min(2), new Set(['a', 'b']), new Set(['a', ' a']), ['a', 'b']],
  [v.map(v.string(), v.integer()).max(1), new Map([['a', 1]]), new Map([[1, 1]]), { a: 1 }],
  [v.array('integer').min(0), [], [1], ['a']],
  [v.string().min(0).alpha(), '', 'a', '1'],
  [v.integer().positive().catch(1), 2, -1],
  [v.string().default(null), 'a', null],
  [v.enum({ A: 'a', One: 1, 1: 'One' }), 'a', 1, 'One'],
  [v.rule('required|email').nullable(), 'a@b.co', null],
];

const spoilt = (good) => fc.oneof({ arbitrary: good, weight: 24 }, { arbitrary: odd, weight: 4 }, anyInput);
const shape = (rule, good) => ({ rule, values: spoilt(good), [fc.toStringMethod]: () => fc.stringify(rule) });

const leaf = fc
  .tuple(
    fc.oneof({ arbitrary: fc.constantFrom(...LEAVES), weight: 7 }, fc.constantFrom(...RARE_LEAVES)),
    fc.constantFrom('', '', 'required|', 'required|', 'nullable|', 'sometimes|required|'),
  )
  .map(([[rule, first, ...others], prefix]) =>
    shape(
      typeof rule === 'string' ? prefix + rule : rule,
      fc.oneof(fc.constant(first), fc.constantFrom(first, ...others)),
    ),
  );

/** Rules by key, and objects for them: some with a key too many, and some with their first key only inherited. */
function object(fields) {
  const entries = fc.tuple(...fields.map(([name, { values }]) => values.map((value) => [name, value])));
  return fc.tuple(entries, fc.nat(11)).map(([all, twist]) => {
    const present = all.filter(([, value]) => value !== undefined || twist === 0);
    if (twist === 1)
      return Object.setPrototypeOf(Object.fromEntries(present.slice(1)), Object.fromEntries(present.slice(0, 1)));
    if (twist === 2) return Object.setPrototypeOf(Object.fromEntries(present), null);
    return Object.fromEntries(twist === 3 ? [['extra', 1], ...present.reverse()] : present);
  });
}

const byName = (fields, name = escapeKey) => Object.fromEntries(fields.map(([it, { rule }]) => [name(it), rule]));
const list = ({ values }) => fc.array(values, { maxLength: 3 });

const { fields } = fc.letrec((tie) => ({
  fields: fc.uniqueArray(fc.tuple(key, tie('shape')), { minLength: 1, maxLength: 3, selector: ([name]) => name }),
  shape: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: leaf, weight: 24 },
    tie('fields').map((it) => shape({ type: 'object', required: true, fields: byName(it, String) }, object(it))),
    tie('fields').map((it) => shape({ type: 'object', fields: byName(it, String) }, object(it))),
    tie('fields').map((it) => shape(new Schema(byName(it)), object(it))),
    tie('shape').map((it) => shape({ type: 'array', defaultField: it.rule }, list(it))),
    tie('shape').map((it) => shape(optional(it.rule), it.values)),
    fc.oneof(
      fc.tuple(tie('shape'), tie('shape')).map(([a, b]) => shape(anyOf(a.rule, b.rule), fc.oneof(a.values, b.values))),
      fc.tuple(tie('shape'), tie('shape')).map(([a, b]) => shape(tuple(a.rule, b.rule), fc.tuple(a.values, b.values))),
      tie('shape').map((it) => shape(not(it.rule), odd)),
      tie('shape').map((it) =>
        shape(
          lazy(() => it.rule),
          it.values,
        ),
      ),
      tie('shape').map((it) => shape(record('min:1', it.rule), fc.dictionary(key, it.values, { maxKeys: 2 }))),
      tie('fields').map((it) =>
        shape(variant('kind', { one: byName(it) }), object([...it, ['kind', { values: fc.constant('one') }]])),
      ),
    ),
  ),
}));

const options = fc.record(
  {
    unknown: fc.constantFrom('strip', 'keep', 'reject'),
    coerce: fc.boolean(),
    literal: fc.boolean(),
    maxDepth: fc.constantFrom(2, 9),
  },
  { requiredKeys: [] },
);

/** Top-level fields, and the fields of `rows` and `home`, which are written as paths. */
export const schemaAndInput = fc
  .tuple(
    fields,
    fc.option(fields, { freq: 2 }),
    fc.option(fields, { freq: 2 }),
    fc.constantFrom([], 'array', 'nullable', 'required'),
    fc.oneof(fc.constant({}), options),
    fc.constantFrom(undefined, undefined, 'trim|to_upper', 'coerce|integer', 'default:b'),
  )
  .chain(([top, rows, home, parent, chosen, above]) => {
    const rules = {
      ...byName(top),
      ...(rows && { rows: parent, ...byName(rows, (name) => `rows.*.${escapeKey(name)}`) }),
      ...(home && above && { home: new Schema({ [escapeKey(home[0][0])]: above }) }),
      ...(home && byName(home, (name) => `home.${escapeKey(name)}`)),
    };
    const all = [
      ...top,
      ...(rows ? [['rows', shape(0, fc.array(spoilt(object(rows)), { maxLength: 2 }))]] : []),
      ...(home ? [['home', shape(0, object(home))]] : []),
    ];
    return spoilt(object(all)).map((input) => ({ rules, options: chosen, input }));
  });
